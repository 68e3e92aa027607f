"""The monitor and its panel on a bench: no threads, and a clock that the test turns."""

from daemon.clocks import Moment
from daemon.commands.monitoring import Commands
from daemon.log.writer import LogWriter
from daemon.monitor import Monitor
from daemon.service import Installation
from daemon.storage.accounts import Accounts
from drivers.reading import Reading
from tests.support.gauged import SAFE, barge_keys, settings_of
from tests.support.ships import ship_from
from webui.app import create_app

PASSWORD = "a long enough one"


class Bench:
    def __init__(
        self,
        folder,
        ship=None,
        settings=None,
        entered=None,
        values=SAFE,
        network=None,
        ship_folder=None,
    ):
        """`entered` holds the keys of a condition; False enters none."""
        self.seconds, self.clock_step_s = 0.0, 0.0
        self.folder, self.values = folder, dict(values)
        installation = Installation(
            ship_folder or folder,
            ship or ship_from(barge_keys()),
            settings or settings_of(),
            folder,
        )
        self.log = LogWriter(folder, self.now)
        self.log.committed = lambda: self.log.flush() or not self.log.fault
        self.monitor = Monitor(installation.ship, installation.settings, self.log, self.now)
        self.commands = Commands(self.monitor)
        if entered is not False and not self.monitor.entry.data:
            self.commands.enter({"name": "Test", **(entered or {})}, 0, "test")
        self.client = create_app(installation, self.commands, network).test_client()
        self.csrf = ""

    def now(self):
        return Moment(self.seconds, 1.8e9 + self.seconds + self.clock_step_s)

    def run(self, seconds=1, **changes):
        """Changes are by sensor id, with _ for -. None silences a gauge; a function gives it by the time."""
        self.values |= {name.replace("_", "-"): value for name, value in changes.items()}
        for _ in range(seconds):
            self.seconds += 1
            for sensor, value in self.values.items():
                if value is not None:
                    self.monitor.board.report(
                        Reading(
                            sensor, self.seconds, value(self.seconds) if callable(value) else value
                        )
                    )
            self.monitor.cycle()
        return self.status()

    def status(self):
        return self.client.get("/api/v1/status").json

    def ask(self, method, path, data=None, **options):
        headers = {"X-CSRF-Token": self.csrf, **options.pop("headers", {})}
        return self.client.open(
            f"/api/v1/{path}", method=method, json=data, headers=headers, **options
        )

    def log_in(self, role="officer"):
        Accounts(self.folder).put(role, role, PASSWORD)
        self.csrf = self.ask("POST", "login", {"name": role, "password": PASSWORD}).json["csrf"]

    def states(self):
        return {alert.cause.code: alert.state for alert in self.monitor.alerts.listed()}

    def acknowledge_all(self):
        self.commands.command("A", lambda _: True, "test")

    def rows(self, table):
        self.log.flush()
        return list(self.log.db[table].rows)
