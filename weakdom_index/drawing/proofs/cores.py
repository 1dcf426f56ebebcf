"""Core-guided MaxSAT: the OLL algorithm, which python-sat's RC2 also follows.

A *core* is a set of wishes that cannot all be met. It raises the bound, and gives way to a counter whose wish
is that only one of them fails. Unlike RC2, this finds all the cores that it can before it builds any counter,
which keeps cores small, and it lets clauses be added between calls.
"""

from typing import Any, Protocol


class Oracle(Protocol):
    last_variable: int

    def solve(self, assumptions: list[int], hurried: bool = False) -> bool | None:
        """Only a hurried call may return None."""

    def core(self) -> list[int]: ...

    def add(self, clauses: list[list[int]]) -> None: ...


class Cores:
    """Every model costs ``bound``, plus the costs of the wishes that it fails.

    ``wishes`` maps literals to their costs. Where there is a choice, cores are made of the earlier ones.
    """

    def __init__(self, oracle: Oracle, wishes: dict[int, int]) -> None:
        self.bound = 0
        self._oracle, self._wishes = oracle, wishes
        self._counters: dict[int, tuple[Any, int]] = {}  # for a wish that at most so many inputs be true
        self._least = max(wishes.values(), default=0)  # lighter wishes wait their turn

    def tighten(self, enough: int | None) -> bool:
        """Raise the bound until the oracle's model costs just that, or else return False at ``enough``."""
        found: list[tuple[list[int], int]] = []
        while self.bound != enough:
            wishes = [wish for wish, cost in self._wishes.items() if cost >= self._least]
            if self._oracle.solve(wishes, hurried=bool(found)) is False:
                found.append(self._pay(self._shrunk(wishes)))
            elif found:
                while found:
                    self._relax(*found.pop(0))
            elif len(wishes) < len(self._wishes):
                self._least = max(cost for cost in self._wishes.values() if cost < self._least) // 2
            else:
                return True
        return False

    def _refutes(self, wishes: list[int]) -> bool:
        return self._oracle.solve(wishes, hurried=True) is False

    def _shrunk(self, wishes: list[int]) -> list[int]:
        """The last core, less the wishes that it quickly proves to do without. Later ones are tried first."""
        needed: list[int] = []
        untried = _among(wishes, self._oracle.core())
        while untried:
            wish = untried.pop()
            if self._refutes(needed + untried):
                untried = _among(untried, self._oracle.core())
            else:
                needed.append(wish)
        return needed

    def _pay(self, core: list[int]) -> tuple[list[int], int]:
        cost = min(self._wishes[wish] for wish in core)
        self.bound += cost
        for wish in core:
            self._wishes[wish] -= cost
            if self._wishes[wish] == 0:
                del self._wishes[wish]
        return core, cost

    def _relax(self, core: list[int], cost: int) -> None:
        from pysat.card import ITotalizer

        for wish in core:
            if wish in self._counters:
                counter, most = self._counters[wish]
                self._wish(self._at_most(counter, most + 1), cost)
        self._oracle.add([[-wish for wish in core]])
        if len(core) == 1:
            return
        counter = ITotalizer([-wish for wish in core], ubound=1, top_id=self._oracle.last_variable)
        self._oracle.last_variable = counter.top_id
        self._oracle.add(counter.cnf.clauses)
        most = 1
        while (limit := self._at_most(counter, most)) and self._refutes([limit]):
            self.bound += cost
            most += 1
        self._wish(limit, cost)

    def _at_most(self, counter: Any, most: int) -> int:
        """The literal that limits a counter, or 0 if that is no limit."""
        if most >= len(counter.lits):
            return 0
        if most > counter.ubound:
            counter.increase(ubound=most, top_id=self._oracle.last_variable)
            self._oracle.last_variable = counter.top_id
            self._oracle.add(counter.cnf.clauses[len(counter.cnf.clauses) - counter.nof_new :])
        self._counters[-counter.rhs[most]] = counter, most
        return int(-counter.rhs[most])

    def _wish(self, literal: int, cost: int) -> None:
        if literal:
            self._wishes[literal] = self._wishes.get(literal, 0) + cost


def _among(wishes: list[int], core: list[int]) -> list[int]:
    return list(filter(set(core).__contains__, wishes))
