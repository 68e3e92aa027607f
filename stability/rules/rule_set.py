"""A rule set, and how one is applied to both sides of the ship."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from stability.criteria import Check, Criterion, severity
from stability.equilibrium import State
from stability.quantities import PORT, STARBOARD
from stability.side import Side
from stability.unknown import NotKnown

UNCHECKED = "not checked against the official text"

Sides = tuple[Side, Side]


def sides_of(state: State) -> Sides:
    return Side(state, STARBOARD), Side(state, PORT)


@dataclass(frozen=True)
class RuleSet:
    id: str
    title: str
    source: str
    criteria: Callable[[Side], Iterable[Criterion]]
    """If it raises NotKnown part of the way through, the criteria before that still stand."""
    outside: Callable[[State], str | None] = lambda _: None
    """Why the ship is outside its range of validity, if she is."""
    notices: Callable[[State], Iterable[str]] = lambda _: ()
    in_harbour: Callable[[Criterion], bool] = lambda _: False
    """Which of its criteria decide in harbour as well."""
    unchecked: str = ""
    """Those of its figures that come from memory or at second hand."""

    def applied(self, sides: Sides, *, as_at_sea: bool = False) -> list[Criterion]:
        """Each criterion once, from the side on which it is worse."""
        state = sides[0].state
        ship = state.ship
        as_at_sea |= state.condition.state == "sea" or ship.sea_criteria_in_harbour
        as_at_sea |= ship.particulars.type == "gas-carrier"  # U2.1.1-4
        by_id: dict[str, list[Criterion]] = {}
        for side in sides:
            for criterion in self._to_one_side(side):
                by_id.setdefault(criterion.id, []).append(criterion.but(sign=side.sign))
        found = [
            worse.but(rule=self.id, decides=as_at_sea or self.in_harbour(worse))
            for worse in map(_worse, by_id.values())
        ]
        return [each.noting(UNCHECKED) for each in found] if self.unchecked else found

    def _to_one_side(self, side: Side) -> list[Criterion]:
        found = []
        try:
            if why := self.outside(side.state):
                gap = NotKnown(f"rule set {self.id} does not cover this ship: {why}")
                found.append(Check("scope", self.source, "Range of validity", "").unknown(gap))
            for criterion in self.criteria(side):
                found.append(criterion)
        except NotKnown as gap:
            named = NotKnown(f"rule set {self.id} cannot be checked: {gap.reason}")
            found.append(Check("inputs", self.source, self.title, "").unknown(named))
        return found


def _worse(both: list[Criterion]) -> Criterion:
    first, last = both[0], both[-1]
    alike = first.status == last.status and abs((first.margin or 0) - (last.margin or 0)) < 1e-6
    return first.but(sign=None) if alike and len(both) > 1 else min(both, key=severity)
