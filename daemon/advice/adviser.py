"""Runs the advice after each cycle. Advice can raise an alert, but it never gives a pass."""

import logging
from dataclasses import dataclass
from typing import Any

from daemon.advice.draughts.watch import DraughtWatch
from daemon.advice.inclining.watch import InclineWatch
from daemon.advice.levels.watch import LevelWatch
from daemon.advice.observation import Observation, observed
from daemon.advice.roll_watch import RollWatch
from daemon.advice.rolling_warnings import rolling_causes, rolling_warnings
from daemon.alerts.kinds import Cause
from daemon.snapshot import Snapshot
from daemon.workers.worker import Worker
from stability.advice.ballast import NoSolution, Proposal, ballast_advice
from stability.advice.ballast_target import Target
from stability.ship.model import Ship

ALERT_CODES = (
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
        self.ballast: Worker[BallastRequest, Proposal | NoSolution] = Worker(
            lambda asked: ballast_advice(
                ship, asked.seen.condition, asked.tanks, asked.target, self.ballast.progress
            )
        )
        self.workers: dict[str, Worker[Any, Any]] = {
            "the unexplained weight": self.draughts.what_if,
            "the forecast": self.levels.forecast.intact,
            "the forecast of damage cases": self.levels.forecast.damaged,
            "ballast advice": self.ballast,
        }
        self.seen: Observation | None = None
        self.causes: list[Cause] = []
        self.report: dict[str, Any] | None = None
        """As JSON data. It is replaced whole, so any thread may read it."""
        self._inputs_at_low_gm: object = None
        """The manual inputs when a low GM was last measured; at the start, those restored."""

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
        self.inclining.observe(seen, self.draughts.weight)
        self.roll.observe(seen)
        self.levels.observe(seen)
        by_roll = self.roll.result.measured if self.roll.result else None
        warnings = rolling_warnings(self._ship, seen, by_roll, unix_s)
        measured = [each.measured for each in (self.inclining.result, self.roll.result) if each]
        low_gms = [each for each in measured if each.is_credibly_low]
        if self._inputs_at_low_gm is None or low_gms:
            self._inputs_at_low_gm = seen.manual_inputs
        self.causes = [
            *self.draughts.causes(),
            *(
                Cause("gm-measured-low", f"Advice: {each.in_words()}", each.method)
                for each in low_gms
            ),
            *self.levels.causes(seen.at_s),
            *rolling_causes(self._ship, seen, warnings),
        ]
        self.report = {
            "draughts": self.draughts.to_dict(seen.at_s),
            "inclining": self.inclining.to_dict(seen),
            "roll_period": self.roll.to_dict(seen.at_s),
            "forecast": self.levels.to_dict(seen),
            "rolling": warnings,
        }

    def lingers(self, cause: Cause) -> bool:
        """Whether one of its alerts must stay: the cause is nearly there, or cannot be checked now."""
        seen, report = self.seen, self.report
        if cause.code not in ALERT_CODES:
            return False
        if seen is None or report is None:
            return True
        match cause.code:
            case "draught-mismatch":
                return self.draughts.lingers(cause)
            case "gm-measured-low":
                result = self.inclining.result if cause.subject == "inclining" else self.roll.result
                return result is None and seen.manual_inputs == self._inputs_at_low_gm
            case "limit-ahead":
                return self.levels.forecast.lingers(seen.at_s)
            case "level-rising":
                return seen.entry.no_transfer
            case _:
                return seen.computed is None and seen.entry.sea is not None
