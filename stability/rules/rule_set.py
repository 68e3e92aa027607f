"""A rule set, and how one is applied to both sides of the ship."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from stability.afloat.bounds import IN_THE_WIND, ON_THE_HULL, bounded
from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import Check, Criterion, severity
from stability.quantities import PORT, STARBOARD
from stability.unknown import NotKnown, attempt

UNCHECKED = "not checked against the official text"

SUBJECTS = ("intact", "weather", "passengers", "lifting")
"""What a rule set can answer for."""

Sides = tuple[Side, Side]


def sides_of(state: State) -> Sides:
    return Side(state, STARBOARD), Side(state, PORT)


class Premise(NamedTuple):
    """What must be so for a rule set to apply. Outside it she cannot pass by that set."""

    words: str
    broken: Callable[[State], str | None] | None = None
    """How it is not so, if it is not. Without this, whoever selects the set vouches for it."""


def _never(_: Criterion) -> bool:
    return False


@dataclass(frozen=True)
class RuleSet:
    id: str
    title: str
    source: str
    criteria: Callable[[Side], Iterable[Criterion]]
    """If it raises NotKnown part of the way through, the criteria before that are kept."""
    premises: tuple[Premise, ...]
    covers: tuple[str, ...] = ()
    """The subjects that it answers for. A set without "intact" only adds to another."""
    notices: Callable[[State], Iterable[str]] = lambda _: ()
    in_harbour: Callable[[Criterion], bool] = _never
    """Which of its criteria count towards the verdict in harbour as well."""
    unchecked: str = ""
    """Those of its figures that come from memory or at second hand."""

    def __post_init__(self) -> None:
        if strange := [subject for subject in self.covers if subject not in SUBJECTS]:
            raise ValueError(f"{self.id} covers {strange}. The subjects are {SUBJECTS}")

    def applied(self, sides: Sides, *, as_at_sea: bool = False) -> list[Criterion]:
        """Each criterion once, from the side on which it is worse."""
        state = sides[0].state
        ship = state.ship
        as_at_sea |= state.condition.state == "sea" or ship.sea_criteria_in_harbour
        as_at_sea |= ship.particulars.type == "gas-carrier"  # U2.1.1-4
        found = bounded(
            state,
            lambda each: self._to_both_sides(sides if each is state else sides_of(each)),
            ON_THE_HULL | IN_THE_WIND,
        )
        found = [
            each.but(rule=self.id, decides=as_at_sea or self.counts_in_harbour(each))
            for each in (*self._scope(state), *found)
        ]
        return [each.noting(UNCHECKED) for each in found] if self.unchecked else found

    def counts_in_harbour(self, criterion: Criterion) -> bool:
        """If any of its criteria may count there, so does whatever keeps it from judging them."""
        is_gap = criterion.id in ("scope", "inputs") and self.in_harbour is not _never
        return is_gap or self.in_harbour(criterion)

    def _scope(self, state: State) -> Iterator[Criterion]:
        check = Check("scope", self.source, "Range of validity", "")
        found = {
            each: attempt(partial(each.broken, state)) for each in self.premises if each.broken
        }
        if broken := [
            how if isinstance(how, str) else f"its premise is not answered in words: {each.words}"
            for each, how in found.items()
            if how not in (None, "") and not isinstance(how, NotKnown)
        ]:
            why = f"rule set {self.id} does not cover her: {'; '.join(broken)}"
            yield check.unknown(NotKnown(why))
        elif gaps := [each for each in found.values() if isinstance(each, NotKnown)]:
            yield self._named(check.unknown(gaps[0]))

    def _to_both_sides(self, sides: Sides) -> list[Criterion]:
        by_id: dict[str, list[Criterion]] = {}
        for side in sides:
            for criterion in self._to_one_side(side):
                by_id.setdefault(criterion.id, []).append(criterion.but(sign=side.sign))
        return [self._named(_worst(same_id)) for same_id in by_id.values()]

    def _to_one_side(self, side: Side) -> list[Criterion]:
        found = []
        try:
            for criterion in self.criteria(side):
                found.append(criterion)
            if not found:
                raise NotKnown("it gives no criterion for her")
        except NotKnown as gap:
            found.append(Check("inputs", self.source, self.title, "").unknown(gap))
        return found

    def _named(self, criterion: Criterion) -> Criterion:
        if criterion.status != "unknown" or criterion.margin is not None:
            return criterion
        return criterion.but(note=f"rule set {self.id} cannot be checked: {criterion.note}")


def _worst(same_id: list[Criterion]) -> Criterion:
    """It has no side if she does as badly on both."""
    worst = min(same_id, key=severity)
    alike = [
        each
        for each in same_id
        if each.status == worst.status and abs((each.margin or 0) - (worst.margin or 0)) < 1e-6
    ]
    return alike[0].but(sign=None) if len({each.sign for each in alike}) > 1 else worst
