"""Nested-group permissions with the ORM: python examples/permissions.py [URL]

A document is shared with a group, and so with every group and person inside it, at any depth. The
application keeps writing its own membership table; the index follows within each transaction.
"""

import sys

import sqlalchemy as sa
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column

import weakdom_index as wd

STAFF, ENGINEERING, DATABASES, SALES, USER = range(1, 6)


class Base(DeclarativeBase):
    pass


class Membership(Base):
    __tablename__ = "membership"
    group_id: Mapped[int] = mapped_column(primary_key=True)
    member_id: Mapped[int] = mapped_column(primary_key=True, index=True)


class Document(Base):
    __tablename__ = "document"
    id: Mapped[int] = mapped_column(primary_key=True)
    title: Mapped[str]
    shared_with: Mapped[int] = mapped_column(index=True)


def fill(engine: sa.Engine) -> None:
    Base.metadata.create_all(engine)
    nesting = [(STAFF, ENGINEERING), (STAFF, SALES), (ENGINEERING, DATABASES), (DATABASES, USER)]
    shared = [("Handbook", STAFF), ("Roadmap", ENGINEERING), ("Price list", SALES), ("Runbook", DATABASES)]
    with Session(engine) as session, session.begin():
        session.add_all(Membership(group_id=group, member_id=member) for group, member in nesting)
        session.add_all(Document(title=title, shared_with=group) for title, group in shared)


def newest_visible(session: Session, groups: wd.StoredGraph, member: int) -> list[str]:
    """One page of documents. A member is in few groups, so listing those beats testing each document."""
    allowed = Document.shared_with.in_(groups.sql.ancestors(member, include_self=True))
    return list(
        session.scalars(sa.select(Document.title).where(allowed).order_by(Document.id.desc()).limit(20))
    )


def may_read(session: Session, groups: wd.StoredGraph, member: int, title: str) -> bool:
    allowed = groups.sql.reaches(Document.shared_with, member)
    return bool(session.scalar(sa.select(allowed).where(Document.title == title)))


def main(url: str = "sqlite://") -> None:
    engine = sa.create_engine(url)
    fill(engine)
    groups = wd.connect(engine).attach("groups", Membership, Membership.group_id, Membership.member_id)
    groups.build()
    with Session(engine) as session:
        print("at first:", newest_visible(session, groups, USER))
        print("may read the price list:", may_read(session, groups, USER, "Price list"))
        session.delete(session.get(Membership, (DATABASES, USER)))
        session.add(Membership(group_id=SALES, member_id=USER))
        print("moved to sales:", newest_visible(session, groups, USER))
        session.rollback()
        print("after a rollback:", newest_visible(session, groups, USER))
    engine.dispose()


if __name__ == "__main__":
    main(*sys.argv[1:])
