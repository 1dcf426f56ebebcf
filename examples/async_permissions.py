"""Folder permissions under asyncio: python examples/async_permissions.py [URL]

Whoever is granted a folder may read every folder inside it, at any depth. The URL must name an asyncio
driver, as in postgresql+asyncpg://localhost/app.
"""

import asyncio
import sys

import sqlalchemy as sa
from sqlalchemy.ext.asyncio import AsyncEngine, AsyncSession, create_async_engine
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from weakdom_index import aio

COMPANY, ENGINEERING, SALES, RUNBOOKS = range(1, 5)


class Base(DeclarativeBase):
    pass


class Folder(Base):
    __tablename__ = "folder"
    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    parent_id: Mapped[int | None] = mapped_column(sa.ForeignKey("folder.id"), index=True)


async def fill(engine: AsyncEngine) -> None:
    async with engine.begin() as connection:
        await connection.run_sync(Base.metadata.create_all)
        rows = [
            (COMPANY, "Company", None),
            (ENGINEERING, "Engineering", COMPANY),
            (SALES, "Sales", COMPANY),
            (RUNBOOKS, "Runbooks", ENGINEERING),
        ]
        await connection.execute(sa.insert(Folder).values(rows))


async def readable(session: AsyncSession, folders: aio.StoredGraph, granted: int) -> list[str]:
    page = sa.select(Folder.name).order_by(Folder.name).limit(20)
    return list(await session.scalars(folders.sql.restrict(page, Folder.id, granted)))


async def main(url: str = "sqlite+aiosqlite://") -> None:
    engine = create_async_engine(url)
    await fill(engine)
    attached = await aio.connect(engine).attach("folders", Folder, Folder.parent_id, Folder.id)
    await attached.build()
    async with AsyncSession(engine) as session:
        folders = await aio.connect(session).open("folders")
        print("engineers may read:", await readable(session, folders, ENGINEERING))
        runbooks = await session.get_one(Folder, RUNBOOKS)
        runbooks.parent_id = SALES
        print("runbooks, once moved:", await folders.reaches(ENGINEERING, RUNBOOKS))
        await session.rollback()
        print("runbooks, after a rollback:", await folders.reaches(ENGINEERING, RUNBOOKS))
    await engine.dispose()


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
