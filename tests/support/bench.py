"""The monitor on a bench: no threads, and a clock that the test turns."""

from daemon.clocks import Moment
from daemon.data_folder import open_database
from daemon.log_writer import LogWriter
from daemon.monitor import Monitor
from drivers.reading import Reading
from tests.support.gauged import SAFE, barge_keys, settings_of
from tests.support.ships import condition, ship_from


class Bench:
    def __init__(self, folder, ship=None, settings=None, entered=None, values=SAFE):
        self.seconds, self.clock_step_s = 0.0, 0.0
        self.values = dict(values)
        self.db = open_database(folder)
        self.log = LogWriter(self.db)
        ship = ship or ship_from(barge_keys())
        self.monitor = Monitor(
            ship, settings or settings_of(), entered or condition(), self.log, self.now
        )

    def now(self):
        return Moment(self.seconds, 1.8e9 + self.seconds + self.clock_step_s)

    def run(self, seconds=1, **changes):
        """Changes are by sensor id, with _ for -. None silences a gauge."""
        self.values |= {name.replace("_", "-"): value for name, value in changes.items()}
        for _ in range(seconds):
            self.seconds += 1
            for sensor, value in self.values.items():
                if value is not None:
                    self.monitor.board.report(Reading(sensor, self.seconds, value))
            self.monitor.cycle()
        return self.monitor.status()

    def states(self):
        return {alert.cause.code: alert.state for alert in self.monitor.alerts.listed()}

    def acknowledge_all(self):
        for alert in self.monitor.alerts.listed():
            self.monitor.acknowledge(alert.id)
