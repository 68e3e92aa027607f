"""One thread for each bus, and one for each output."""

import logging
from collections.abc import Callable
from functools import partial
from threading import Event, Thread

from drivers.alert_links import over_serial, over_tcp, over_udp
from drivers.modbus import ModbusPoller
from drivers.modbus_server import serve_modbus
from drivers.nmea_listener import NmeaListener
from drivers.outlet import Outlet
from drivers.reading import Clock, Report
from drivers.settings import Bus, GaugeSettings, Output
from drivers.streams import LINK_ERRORS

_log = logging.getLogger(__name__)

_OUTPUTS = {
    "nmea-serial": over_serial,
    "nmea-tcp": over_tcp,
    "nmea-udp": over_udp,
    "modbus-server": serve_modbus,
}


def start_buses(
    settings: GaugeSettings, report: Report, clock: Clock, stop: Event, outlet: Outlet | None = None
) -> list[Thread]:
    """Without an outlet the gauges are only read, and no output is driven."""

    def drive_bus(bus: Bus) -> None:
        if bus.is_modbus:
            ModbusPoller(
                bus, settings.on(bus), report, clock, stop, settings.relays_on(bus), outlet
            ).run()
        else:
            NmeaListener(bus, settings.on(bus), report, clock, stop).run()

    def drive_output(output: Output, outlet: Outlet) -> None:
        try:
            _OUTPUTS[output.kind](output, outlet, clock, stop)
        except Exception as error:
            outlet.report_fault(output.name, getattr(error, "strerror", None) or str(error))
            if not isinstance(error, LINK_ERRORS):
                raise

    work = [
        (f"bus {bus.id}", partial(drive_bus, bus))
        for bus in settings.buses
        if settings.on(bus) or settings.relays_on(bus)
    ]
    if outlet:
        work += [
            (each.name, partial(drive_output, each, outlet))
            for each in settings.outputs
            if each.kind in _OUTPUTS
        ]
    return [keep_running(name, drive, stop) for name, drive in work]


def keep_running(name: str, work: Callable[[], None], stop: Event) -> Thread:
    """A thread that starts its work again whenever that ends, until it is told to stop."""

    def run() -> None:
        while not stop.is_set():
            try:
                work()
            except Exception:
                # What it should have delivered goes stale meanwhile, and that raises the alert.
                _log.exception("The thread for %s failed, and is started again", name)
            stop.wait(1.0)

    thread = Thread(target=run, name=name, daemon=True)
    thread.start()
    return thread
