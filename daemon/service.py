"""Starts and stops the threads of the service."""

import gc
import logging
import sys
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import Event
from typing import Any

from daemon import clocks
from daemon.commands.monitoring import Commands
from daemon.data_watch import check_data, watch_data
from daemon.log.writer import LogWriter
from daemon.monitor import CYCLE_S, Monitor
from daemon.publisher import publisher_of
from daemon.storage.data_folder import locked
from daemon.systemd import feed_watchdog
from drivers.buses import keep_running, start_buses
from drivers.settings import GaugeSettings
from shipconfig.errors import BadInput
from shipconfig.readers.condition_file import condition_data
from stability.ship.model import Ship
from stability.warm_up import warm_up

SWITCH_S = 0.001
"""The kernel gives up Python's lock for each curve, and by default would wait 5 ms to have it back."""

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Installation:
    ship_folder: Path
    ship: Ship
    settings: GaugeSettings
    data_folder: Path


def _seed_data(seed: Path, ship: Ship, log: LogWriter) -> Mapping[str, Any] | None:
    """A bad seed stops only a first start. By a later one it may long have been deleted."""
    if log.restored.entry.data:
        _log.warning("The data folder already holds a condition, so %s is not used.", seed)
        return None
    try:
        return condition_data(seed, ship)
    except BadInput as error:
        if not log.entries_doubt:
            raise
        _log.warning("%s", error)
        return None


@contextmanager
def running(
    installation: Installation, seed: Path | None = None, cycle_s: float = CYCLE_S
) -> Iterator[Commands]:
    """The service without its panel. The seed condition is used only by an empty data folder."""
    sys.setswitchinterval(SWITCH_S)
    ship, folder = installation.ship, installation.ship_folder
    with (
        locked(installation.data_folder),
        closing(LogWriter(installation.data_folder, clocks.now)) as log,
    ):
        seed_data = _seed_data(seed, ship, log) if seed else None
        warm_up(ship)  # No gauge's time should run while the kernel is loaded or compiled.
        gc.freeze()  # What is loaded by now stays, and need not be searched for garbage again.
        monitor = Monitor(ship, installation.settings, log, clocks.now)
        commands = Commands(monitor)
        commands.record(
            "service",
            "start",
            f"Keelwatch {ship.seal.version}, ship data {ship.seal.checksum}, {ship.seal.status}"
            + ", gauge settings not covered" * ship.seal.leaves_gauges_out,
        )
        if seed_data:
            commands.enter(seed_data, monitor.entry.revision, "service", confirms=False)
        check_data(monitor, folder)

        stop, stop_log = Event(), Event()
        writer = keep_running("the log", lambda: log.run(stop_log), stop_log)
        threads = [
            *start_buses(
                installation.settings,
                monitor.board.report,
                lambda: clocks.now().monotonic_s,
                stop,
                publisher_of(commands),
            ),
            keep_running("the cycle", lambda: monitor.run(stop, feed_watchdog, cycle_s), stop),
            keep_running("the damage cases", lambda: monitor.damage.run(stop), stop),
            keep_running("the damage margin", lambda: monitor.damage_margin.worker.run(stop), stop),
            *(
                keep_running(name, partial(worker.run, stop), stop)
                for name, worker in monitor.workers.items()
            ),
            keep_running("the ship's data", lambda: watch_data(monitor, folder, stop), stop),
        ]
        try:
            yield commands
        finally:
            stop.set()
            for thread in threads:
                thread.join(5)
            monitor.distrust.flush()
            stop_log.set()
            commands.record("service", "stop")
            writer.join()
