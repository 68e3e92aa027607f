"""The one-second cycle."""

import logging
from collections.abc import Callable
from threading import Event
from typing import Any

from daemon.alerts import Alert, AlertList, Cause
from daemon.causes import causes_in, is_undecided
from daemon.clocks import Moment, utc_text
from daemon.gauge_board import GaugeBoard
from daemon.live_condition import NOTHING_ENTERED, live_condition, vetted
from daemon.log_writer import LogWriter
from daemon.snapshot import Snapshot
from drivers.settings import GaugeSettings
from stability.assess import assess, not_assessed
from stability.condition import Condition
from stability.ship import Ship

CYCLE_S = 1.0
STALLED_S = 3.0
"""A result older than this is withdrawn: the cycle has stopped."""

_log = logging.getLogger(__name__)


class Monitor:
    def __init__(
        self,
        ship: Ship,
        settings: GaugeSettings,
        entered: Condition | None,
        log: LogWriter,
        clock: Callable[[], Moment],
    ) -> None:
        self.ship = ship
        self.clock = clock
        self.entered = entered or NOTHING_ENTERED
        self.board = GaugeBoard(settings, clock().monotonic_s)
        self.alerts = AlertList(log.alert, log.last_alert_id)
        self._log = log
        self.snapshot = self._without_result(0, "the first calculation is under way")

    def run(self, stop: Event) -> None:
        while not stop.is_set():
            started_s = self.clock().monotonic_s
            self.cycle()
            stop.wait(max(started_s + CYCLE_S - self.clock().monotonic_s, 0.05))

    def cycle(self) -> None:
        number = self.snapshot.cycle + 1
        try:
            snapshot = self._assessed(number)
        except Exception as error:
            _log.exception("The monitoring cycle failed")
            snapshot = self._without_result(number, f"the monitoring cycle failed ({error!r})")
        causes = list(causes_in(snapshot.assessment, snapshot.gauges))
        if self._log.fault:
            description = f"Monitoring goes on, but nothing is being logged: {self._log.fault}."
            causes.append(Cause("log-fault", "", "warning", "LOG FAULT", description))
        self.alerts.update(
            causes, lambda each: is_undecided(each, snapshot.assessment), snapshot.at
        )
        self.snapshot = snapshot
        self._log.sample(snapshot)

    def acknowledge(self, alert_id: int) -> Alert | None:
        return self.alerts.acknowledge(alert_id, self.clock())

    def current(self) -> Snapshot:
        """The last result, unless it is too old to stand for the ship as she is."""
        snapshot = self.snapshot
        age_s = self.clock().monotonic_s - snapshot.at.monotonic_s
        if age_s <= STALLED_S:
            return snapshot
        return self._without_result(
            snapshot.cycle, f"no calculation has finished for {age_s:.0f} s"
        )

    def status(self) -> dict[str, Any]:
        snapshot = self.current()
        return {
            "time": utc_text(snapshot.at.unix_s),
            "cycle": snapshot.cycle,
            "verdict": snapshot.assessment.verdict,
            "assessment": snapshot.assessment_data,
            "sensors": [gauge.to_dict() for gauge in snapshot.gauges],
            "alerts": [alert.to_dict() for alert in self.alerts.listed()],
        }

    def _assessed(self, number: int) -> Snapshot:
        at, entered = self.clock(), self.entered
        gauges = tuple(
            vetted(self.ship, entered, each) for each in self.board.gauges(at.monotonic_s)
        )
        condition = live_condition(self.ship, entered, gauges)
        last = self.snapshot
        assessment = (
            last.assessment if condition == last.condition else assess(self.ship, condition)
        )
        return Snapshot(number, at, gauges, condition, assessment)

    def _without_result(self, number: int, why: str) -> Snapshot:
        blank = Condition(self.entered.name, state=self.entered.state, doubts=(why,))
        return Snapshot(number, self.clock(), (), blank, not_assessed(self.ship, blank))
