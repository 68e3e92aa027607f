"""The monitor with its log and its workers, started and stopped as the service does it."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from benchmarks.voyage.workers import workers_of
from daemon.clocks import Moment
from daemon.commands.monitoring import Commands
from daemon.log.writer import LogWriter
from daemon.monitor import Monitor
from drivers.settings import GaugeSettings
from stability.ship.model import Ship

WORK_S = 1.0
"""What each background calculation takes. On so small a ship that is many times too long."""


class Service:
    def __init__(
        self, ship: Ship, settings: GaugeSettings, folder: Path, clock: Callable[[], Moment]
    ) -> None:
        self._log = LogWriter(folder, clock)
        self.monitor = Monitor(ship, settings, self._log, clock)
        self.commands = Commands(self.monitor)
        self._stack = ExitStack()
        self._workers = self._stack.enter_context(workers_of(self.monitor, takes_s=WORK_S))

    def cycle(self) -> None:
        self.monitor.cycle()
        if not (self.monitor.snapshot.gauges and self.monitor.adviser.report):
            # It would then never pass, and the trial would look clean.
            raise RuntimeError("The cycle or the advice has failed.")
        for worker in self._workers:
            worker.turn(self.monitor.clock().monotonic_s)

    def write(self) -> None:
        """What its threads would have written by the next cycle."""
        self.monitor.distrust.flush()
        if self._log._wake.is_set():
            self._log._wake.clear()
            self._log.flush()

    def stop(self) -> None:
        self._stack.close()
        self.monitor.distrust.flush()
        self._log.close()


def files_in(folder: Path) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def put_back(folder: Path, files: dict[Path, bytes]) -> None:
    """Undoes whatever a clean stop wrote, which leaves what a power cut would have left."""
    for path in files_in(folder):
        path.unlink()
    for path, data in files.items():
        path.write_bytes(data)
