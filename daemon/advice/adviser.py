"""Runs the advice after each cycle. Advice can raise an alert, but it never gives a pass."""

import logging
from dataclasses import dataclass
from typing import Any

from daemon.advice.draught_watch import DraughtWatch
from daemon.advice.incline_watch import InclineWatch, measured_keys
from daemon.advice.level_watch import LevelWatch
from daemon.advice.observation import Observation, observed
from daemon.advice.roll_watch import RollWatch, rolling_causes
from daemon.alerts.kinds import Cause
from daemon.snapshot import Snapshot
from daemon.workers.worker import Worker
from stability.advice.ballast import NoSolution, Proposal, ballast_advice
from stability.advice.ballast_target import Target
from stability.ship.model import Ship
from stability.words import sentence

ADVISED = (
    "draught-mismatch",
    "gm-measured-low",
    "limit-ahead",
    "level-rising",
    "rolling-risk",
    "gm-excessive",
)

_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class BallastRequest:
    seen: Observation
    tanks: tuple[str, ...]
    target: Target


class Adviser:
    def __init__(self, ship: Ship, under_way_kn: float) -> None:
        self._ship, self._under_way_kn = ship, under_way_kn
        self.draughts = DraughtWatch(ship)
        self.inclining = InclineWatch(ship)
        self.roll = RollWatch(ship)
        self.levels = LevelWatch(ship)
        self.ballast = Worker[BallastRequest, Proposal | NoSolution](
            lambda asked: ballast_advice(ship, asked.seen.condition, asked.tanks, asked.target)
        )
        self.workers: dict[str, Worker[Any, Any]] = {
            "the unexplained weight": self.draughts.what_if,
            "the forecast": self.levels.intact,
            "the forecast of damage cases": self.levels.damaged,
            "ballast advice": self.ballast,
        }
        self.seen: Observation | None = None
        self.causes: list[Cause] = []
        self.report: dict[str, Any] | None = None
        """As JSON data. It is replaced whole, so any thread may read it."""
        self._low_on: object = None
        """The basis on which a low GM was last measured; at the start, the one restored."""

    def update(self, snapshot: Snapshot) -> None:
        try:
            self.observe(observed(self._ship, snapshot, self._under_way_kn), snapshot.at.unix_s)
        except Exception as error:
            if self.report is not None or not self.causes:
                _log.exception("The advice failed")
            words = f"The cross-checks and forecasts have stopped ({error!r})."
            self.report, self.causes = None, [Cause("advice-fault", words)]

    def observe(self, seen: Observation, unix_s: float) -> None:
        self.seen = seen
        self.draughts.observe(seen)
        compared = self.draughts.by_gauges or self.draughts.by_marks
        self.inclining.observe(seen, compared.weight if compared else None)
        self.roll.observe(seen)
        self.levels.observe(seen)
        warnings, rolled = self.roll.warnings(seen, unix_s), self.roll.result
        measured = [each[1] for each in (self.inclining.result, rolled) if each]
        if self._low_on is None or any(each.is_credibly_low for each in measured):
            self._low_on = seen.basis
        self.causes = [
            *self.draughts.causes(),
            *(
                Cause("gm-measured-low", f"Advice: {each.in_words()}", each.method)
                for each in measured
                if each.is_credibly_low
            ),
            *self.levels.causes(seen.at_s),
            *rolling_causes(self._ship, seen, warnings),
        ]
        self.report = {
            "draughts": self.draughts.to_dict(seen.at_s),
            "inclining": self.inclining.to_dict(seen),
            "roll_period": {
                "result": rolled and measured_keys(rolled[1], seen.at_s - rolled[0]),
                "declined": sentence(self.roll.declined) if self.roll.declined else None,
            },
            "forecast": self.levels.to_dict(seen),
            "rolling": warnings,
        }

    def lingers(self, cause: Cause) -> bool:
        """Whether a cause of its own is absent only because it cannot be told just now."""
        seen, report = self.seen, self.report
        if cause.code not in ADVISED:
            return False
        if seen is None or report is None:
            return True
        match cause.code:
            case "draught-mismatch":
                return self.draughts.lingers(cause)
            case "gm-measured-low":
                result = self.inclining.result if cause.subject == "inclining" else self.roll.result
                return result is None and seen.basis == self._low_on
            case "limit-ahead" | "level-rising":
                return self.levels.lingers(cause, seen)
            case _:
                return seen.computed is None and seen.entry.sea is not None
