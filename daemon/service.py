"""Starts and stops the threads of the service: one for each bus, the cycle, and the log."""

import logging
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from threading import Event, Thread

from daemon import clocks
from daemon.data_folder import locked, open_database, store_condition, stored_condition
from daemon.live_condition import NOTHING_ENTERED
from daemon.log_writer import LogWriter
from daemon.monitor import Monitor
from drivers.buses import start_buses
from drivers.settings import GaugeSettings
from shipconfig.condition_file import condition_data, condition_from
from stability.assess import assess
from stability.ship import Ship

_log = logging.getLogger(__name__)


@contextmanager
def running(
    ship: Ship, settings: GaugeSettings, data_folder: Path, seed: Path | None = None
) -> Iterator[Monitor]:
    """The service without its panel. The seed condition is used only by an empty data folder."""
    seed_data = condition_data(seed, ship) if seed else None
    with locked(data_folder), closing(open_database(data_folder)) as db:
        if seed_data and stored_condition(db):
            _log.warning("The data folder already holds a condition, so %s is not used.", seed)
        elif seed_data:
            store_condition(db, seed_data, clocks.now().unix_s)
        document = stored_condition(db)
        entered = condition_from(document) if document else None
        # The first call may compile the kernel. No gauge's time should run while it does.
        assess(ship, entered or NOTHING_ENTERED)

        log = LogWriter(db)
        monitor = Monitor(ship, settings, entered, log, clocks.now)
        stop, stop_log = Event(), Event()
        threads = start_buses(
            settings, monitor.board.report, lambda: clocks.now().monotonic_s, stop
        )
        threads.append(Thread(target=monitor.run, args=(stop,), name="cycle", daemon=True))
        writer = Thread(target=log.run, args=(stop_log,), name="log", daemon=True)
        threads[-1].start()
        writer.start()
        try:
            yield monitor
        finally:
            stop.set()
            for thread in threads:
                thread.join(5)
            stop_log.set()
            log.wake()
            writer.join()
