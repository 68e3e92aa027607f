"""Judges the other loadings that she might have over all that her lost tanks could hold."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from daemon.workers.damage_watch import RERUN, WORKING, movement
from daemon.workers.worker import Worker
from stability.advice.lost_tanks import Cleared, Doubted, Ranges, covers, envelope
from stability.assess import assess_without_damage_cases
from stability.condition import Condition
from stability.planning.trial import with_volumes
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.words import sentence

RETRY_S = 60.0
"""How often a loading that was not cleared is tried again, though little has changed."""


@dataclass(frozen=True)
class Bounds:
    """Her live loading has been cleared with anything that the lost tanks could hold."""

    at_s: float
    entry: object
    ranges: Ranges
    """What they could hold now."""
    ahead: Ranges
    """What it has been cleared for, which is no less."""
    cleared: Cleared


@dataclass(frozen=True, eq=False)
class _Question:
    bounds: Bounds
    loadings: Mapping[str, Condition]


def share_used(ship: Ship, cleared: Cleared, now: Assessment) -> float:
    """How far the loading has moved since it was cleared. Over 1, that no longer holds."""
    if not cleared.holds_for(now):
        return float("inf")
    return max(movement(cleared.worst, now), cleared.damage_cover_used(ship, now))


class LostRanges:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self.worker = Worker[_Question, dict[str, Cleared | Doubted]](self._answers)
        self._known: dict[str, tuple[Bounds, Cleared | Doubted]] = {}
        self._taken: object = None
        self._due: dict[str, Condition] = {}

    def _answers(self, asked: _Question) -> dict[str, Cleared | Doubted]:
        return {
            name: envelope(self._ship, each, asked.bounds.ahead, lambda: self.worker.asked is asked)
            for name, each in asked.loadings.items()
        }

    def judged(
        self, bounds: Bounds, name: str, condition: Condition, intact: Assessment
    ) -> Assessment:
        """`intact` passes at the filling that is shown. It keeps that only if every filling passes."""
        if share_used(self._ship, bounds.cleared, intact) <= RERUN:
            return intact
        self._take_answers()
        then, answer = self._known.get(name, (None, None))
        why, is_due = sentence(WORKING.reason), True
        if then and then.entry is bounds.entry and then.ahead.keys() == bounds.ranges.keys():
            if isinstance(answer, Doubted):
                why, is_due = answer.in_words(), bounds.at_s - then.at_s > RETRY_S
            elif answer and covers(then.ahead, bounds.ranges):
                used = share_used(self._ship, answer, self._at(answer, bounds, condition, intact))
                why = why if used > 1 else ""
                is_due = used > RERUN or not covers(then.ahead, bounds.ahead)
        if is_due:
            self._due[name] = condition
        return replace(intact, verdict="unknown", reasons=(why,)) if why else intact

    def _at(
        self, own: Cleared, bounds: Bounds, condition: Condition, intact: Assessment
    ) -> Assessment:
        if own.worst_m3 == bounds.cleared.worst_m3:
            return intact
        worst = with_volumes(condition, own.worst_m3)
        return assess_without_damage_cases(self._ship, worst, with_margin=False)

    def _take_answers(self) -> None:
        done = self.worker.done
        if done and done is not self._taken and done[0] is self.worker.asked:
            self._taken, (asked, answers) = done, done
            if isinstance(answers, NotKnown):
                failed = Doubted(next(iter(asked.bounds.ranges)), answers.reason)
                answers = dict.fromkeys(asked.loadings, failed)
            self._known |= {name: (asked.bounds, each) for name, each in answers.items()}

    def ask(self, bounds: Bounds | None) -> None:
        """Once in each cycle, for all that were found to be due."""
        due, self._due, asked = self._due, {}, self.worker.asked
        if not (bounds and due):
            # A cycle that waits for her live loading does not throw the work away.
            if bounds:
                self.worker.ask(None)
        elif not (
            asked
            and (self.worker.is_busy or self.worker.done is not self._taken)
            and asked.bounds.entry is bounds.entry
            and covers(asked.bounds.ahead, bounds.ranges)
        ):
            self.worker.ask(_Question(bounds, due))
