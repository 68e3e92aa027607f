"""A rule set, and how one is applied to both sides of the ship."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from stability.criteria import Check, Criterion, severity
from stability.side import Side
from stability.unknown import NotKnown


@dataclass(frozen=True)
class RuleSet:
    id: str
    title: str
    source: str
    criteria: Callable[[Side], list[Criterion]]
    decides_in_harbour: bool = False

    def applied(self, sides: tuple[Side, Side]) -> list[Criterion]:
        """Each criterion once, from the side on which it is worse."""
        state = sides[0].state
        at_sea = state.condition.state == "sea" or state.ship.sea_criteria_in_harbour
        found: dict[str, list[Criterion]] = {}
        for side in sides:
            for criterion in self._to_one_side(side):
                found.setdefault(criterion.id, []).append(replace(criterion, sign=side.sign))
        return [
            replace(_worse(both), rule=self.id, decides=at_sea or self.decides_in_harbour)
            for both in found.values()
        ]

    def _to_one_side(self, side: Side) -> list[Criterion]:
        try:
            return self.criteria(side)
        except NotKnown as gap:
            return [Check("inputs", self.source, self.title, "").unknown(gap)]


def _worse(both: list[Criterion]) -> Criterion:
    first, last = both[0], both[-1]
    alike = first.status == last.status and abs((first.margin or 0) - (last.margin or 0)) < 1e-6
    return replace(first, sign=None) if alike and len(both) > 1 else min(both, key=severity)
