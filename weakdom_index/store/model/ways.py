"""The two ways in which edges can be followed."""

from .definition import End


class Way(str):
    """Down leads from the source of an edge to its target, and so to descendants. Up leads to ancestors."""

    @property
    def near(self) -> End:
        """The end of an edge at which a step this way begins."""
        return "source" if self == "down" else "target"

    @property
    def far(self) -> End:
        return self.back.near

    @property
    def back(self) -> "Way":
        return UP if self == "down" else DOWN

    @property
    def relative(self) -> str:
        """What the nodes are called that this way leads to."""
        return "descendant" if self == "down" else "ancestor"

    @property
    def number(self) -> int:
        """As weakdom_touched has it."""
        return WAYS.index(self)


WAYS = DOWN, UP = Way("down"), Way("up")
