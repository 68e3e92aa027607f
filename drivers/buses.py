"""One thread for each bus."""

import logging
from threading import Event, Thread

from drivers.modbus import ModbusPoller
from drivers.nmea_listener import NmeaListener
from drivers.reading import Clock, Report
from drivers.settings import Bus, GaugeSettings

_log = logging.getLogger(__name__)


def start_buses(settings: GaugeSettings, report: Report, clock: Clock, stop: Event) -> list[Thread]:
    def keep_running(bus: Bus) -> None:
        driver = ModbusPoller if bus.is_modbus else NmeaListener
        while not stop.is_set():
            try:
                driver(bus, settings.on(bus), report, clock, stop).run()
            except Exception:
                # Its gauges go stale meanwhile, and that raises the alert.
                _log.exception("The driver of bus %s failed, and is started again", bus.id)
                stop.wait(1.0)

    threads = [
        Thread(target=keep_running, args=(bus,), name=f"bus {bus.id}", daemon=True)
        for bus in settings.buses
        if settings.on(bus)
    ]
    for thread in threads:
        thread.start()
    return threads
