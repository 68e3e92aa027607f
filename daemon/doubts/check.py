"""Reasons to think that she is not loaded as her live condition says.

Each names the loadings that she might really have. It can take a pass away, and never gives one.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import product
from typing import Any

from daemon.workers.damage_watch import WORKING, DamageWatch, is_catching_up, movement
from daemon.workers.lost_ranges import Bounds, LostRanges
from stability.assess import assess_without_damage_cases
from stability.condition import Condition
from stability.criteria import Status, verdict_of
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment
from stability.words import sentence

Change = Callable[[Condition], Condition]

SLIGHT, MOST_CYCLES = 0.2, 10
"""A pass remains in force through this share of a material move, for this many cycles."""


@dataclass(frozen=True)
class Doubt:
    id: str
    words: str
    """What was found, in whole sentences."""
    mend: str
    """What an officer can do to end it."""
    dismissal: str = ""
    """What an officer declares by setting it aside; empty if that cannot be done."""
    changes: tuple[Change, ...] = ()
    """Each gives a loading that she might have. With none, she cannot pass while it lasts."""
    cause: str = ""
    """Doubts of one cause are not added up, as with a weight that both marks and gauges show."""
    spaces: tuple[str, ...] = ()
    """The tanks to confirm as stripped."""
    matters: bool = False
    """Whether it takes a pass away, now or once she sails."""

    def to_dict(self) -> dict[str, Any]:
        names = ("id", "words", "mend", "dismissal", "spaces", "matters")
        return {name: getattr(self, name) for name in names}


@dataclass
class _Tried:
    """One loading that she might have, as it was last judged without damage."""

    basis: object
    live: Assessment
    condition: Condition
    found: Assessment
    cycles: int = 0

    def still_passes(self, basis: object, live: Assessment) -> bool:
        """Judging each anew in every cycle would take a slow computer more than the cycle."""
        self.cycles += 1
        return (
            (self.found.verdict, self.found.sea_verdict) == ("pass", live.sea_verdict)
            and self.cycles < MOST_CYCLES
            and basis == self.basis
            and movement(self.live, live) <= SLIGHT
        )


class DoubtCheck:
    def __init__(self, ship: Ship, damage: DamageWatch) -> None:
        self._ship, self._damage = ship, damage
        self._intact: dict[str, _Tried] = {}
        self._asked: set[str] = set()
        self.lost_ranges = LostRanges(ship)
        self._bounds: Bounds | None = None
        self._last: tuple[Assessment, object, Assessment] | None = None

    def weighed(
        self,
        live: Condition,
        intact: Assessment,
        found: Assessment,
        doubts: Sequence[Doubt],
        remarks: Sequence[str],
        *,
        bounds: Bounds | None,
    ) -> tuple[Assessment, tuple[Doubt, ...]]:
        """Her assessment in the light of the doubts, and the doubts with whether each matters."""
        now: list[str] = []
        at_sea: list[str] = []
        notices, weighed = list(remarks), []
        self._asked, self._bounds = set(), bounds
        objections = [self._objections(each, live, intact) for each in doubts]
        if (together := _together(doubts)) and not any(here for here, _ in objections):
            joint = self._objections(together, live, intact)
            objections = [
                (joint[0], there or joint[1]) if doubt.changes else (here, there)
                for doubt, (here, there) in zip(doubts, objections, strict=True)
            ]
        for doubt, (here, there) in zip(doubts, objections, strict=True):
            matters = any(each not in ("", _WAITING) for each in (here, there))
            weighed.append(replace(doubt, matters=matters))
            now += filter(None, [here])
            at_sea += filter(None, [there])
            if not here and intact.verdict == "pass":
                notices.append(f"{doubt.words} She passes either way.")
        self._damage.want_only(self._asked)
        self.lost_ranges.ask(bounds)
        key = now, at_sea, notices
        # The same object as before, so that it is not encoded again for every browser.
        if not (self._last and self._last[0] is found and self._last[1] == key):
            self._last = found, key, withdrawn(found, now, at_sea, notices)
        return self._last[2], tuple(weighed)

    def _objections(self, doubt: Doubt, live: Condition, intact: Assessment) -> tuple[str, str]:
        """Why she cannot pass as she is, and why not at sea; empty where she can."""
        if not doubt.changes:
            return (f"{doubt.words} {doubt.mend}",) * 2
        if intact.verdict != "pass":
            return "", ""
        others = [
            self._assessed(f"{doubt.id} {i}", doubt.words, change(live), intact)
            for i, change in enumerate(doubt.changes)
        ]
        if all(each.verdict == "pass" for _, _, each in others):
            # The slow damage cases are only for loadings that pass without them.
            found = [self._in_full(*each) for each in others]
        else:
            found = [each for _, _, each in others]
        here = _objection(doubt, found)
        if intact.sea_verdict != "pass":
            return here, ""
        at_sea = [replace(e, verdict=e.sea_verdict, reasons=e.sea_reasons) for e in found]
        return here, _objection(doubt, at_sea)

    def _in_full(self, name: str, condition: Condition, intact: Assessment) -> Assessment:
        if self._bounds:
            return self.lost_ranges.judged(self._bounds, name, condition, intact)
        self._asked.add(name)
        return self._damage.included(condition, intact, name)[0]

    def _assessed(
        self, name: str, words: str, condition: Condition, live: Assessment
    ) -> tuple[str, Condition, Assessment]:
        tried, basis = self._intact.get(name), (words, _unmeasured(condition))
        if not (tried and (tried.condition == condition or tried.still_passes(basis, live))):
            found = assess_without_damage_cases(self._ship, condition, with_margin=False)
            tried = self._intact[name] = _Tried(basis, live, condition, found)
        return name, tried.condition, tried.found


def _unmeasured(condition: Condition) -> Condition:
    """Without the figures that every wave changes."""
    fillings = tuple(replace(e, value=None) if e.gauge else e for e in condition.fillings)
    return replace(
        condition,
        fillings=fillings,
        measured_draughts=(),
        sounded_heel_deg=None,
        sounded_trim_m=None,
    )


_WAITING = sentence(WORKING.reason)


def _together(doubts: Sequence[Doubt]) -> Doubt | None:
    """All at once, since two that are harmless alone may not be so together."""
    by_cause: dict[str, list[Change]] = {}
    for doubt in doubts:
        if doubt.changes:
            by_cause.setdefault(doubt.cause or doubt.id, []).extend(doubt.changes)
    if len(by_cause) < 2:
        return None

    def in_turn(changes: Sequence[Change]) -> Change:
        return lambda live: reduce(lambda condition, change: change(condition), changes, live)

    bounded = [each for each in doubts if each.changes]
    return Doubt(
        "together",
        " ".join(each.words for each in bounded),
        " ".join(dict.fromkeys(each.mend for each in bounded)),
        changes=tuple(map(in_turn, product(*by_cause.values()))),
    )


def _objection(doubt: Doubt, found: Sequence[Assessment]) -> str:
    unmet = [each for each in found if each.verdict != "pass"]
    if not (settled := [each for each in unmet if not is_catching_up(each)]):
        return _WAITING if unmet else ""
    worst = min(settled, key=lambda each: each.verdict != "fail")
    outcome = "could fail" if worst.verdict == "fail" else "cannot be judged"
    return f"{doubt.words} So she {outcome}: {worst.reasons[0]} {doubt.mend}"


def withdrawn(
    found: Assessment, now: Sequence[str], at_sea: Sequence[str], notices: Sequence[str] = ()
) -> Assessment:
    """With no pass where there is a reason against one. A fail stays a fail."""
    if not (now or at_sea or notices):
        return found

    def less(verdict: Status, reasons: Sequence[str]) -> Status:
        return verdict_of((verdict, "unknown")) if reasons else verdict

    return replace(
        found,
        verdict=less(found.verdict, now),
        reasons=tuple(dict.fromkeys((*found.reasons, *now))),
        sea_verdict=less(found.sea_verdict, at_sea),
        sea_reasons=tuple(dict.fromkeys((*found.sea_reasons, *at_sea))),
        is_complete=found.is_complete and not now,
        notices=(*notices, *found.notices),
    )
