"""What a caller asks of a drawing."""

from dataclasses import dataclass
from numbers import Integral, Real

from ..errors import InputError
from ..progress import Progress, silent

EFFORTS = ("fast", "balanced", "thorough", "exact")
OBJECTIVES = ("fips", "nodes")


@dataclass(frozen=True)
class Options:
    dimensions: int = 2
    effort: str = "balanced"
    seed: int = 0
    time_limit: float | None = None
    threads: int | None = None
    progress: Progress = silent
    objective: str = "fips"
    polishing: bool = False  # a search that is given earlier ranks sets out from those alone, and is short

    def __post_init__(self) -> None:
        check_whole("dimensions", self.dimensions, 1)
        check_whole("seed", self.seed, 0)
        if self.threads is not None:
            check_whole("threads", self.threads, 1)
        if self.effort not in EFFORTS:
            raise InputError(f"effort must be one of {', '.join(EFFORTS)}, not {self.effort!r}")
        if self.objective not in OBJECTIVES:
            raise InputError(f"objective must be one of {', '.join(OBJECTIVES)}, not {self.objective!r}")
        if self.time_limit is not None:
            check_amount("time_limit", self.time_limit)


def check_whole(name: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number from {least} up, not {value!r}")


def check_amount(name: str, value: object) -> None:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) < float("inf"):
        raise InputError(f"{name} must be a number from 0 up, not {value!r}")
