"""One thread for each bus, and one for each output."""

import logging
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from threading import Event, Thread

from drivers.mistakes import bus_mistake, gauge_mistakes
from drivers.modbus.polling import ModbusPoller
from drivers.nmea.listener import NmeaListener
from drivers.outputs.alert_links import over_serial, over_tcp, over_udp
from drivers.outputs.modbus_server import serve_modbus
from drivers.publisher import Publisher
from drivers.reading import Clock, Reading, Report
from drivers.settings import Bus, GaugeSettings, Output
from drivers.shared_buses import joined
from drivers.streams import LINK_ERRORS

_log = logging.getLogger(__name__)

_OUTPUTS = {
    "nmea-serial": over_serial,
    "nmea-tcp": over_tcp,
    "nmea-udp": over_udp,
    "modbus-server": serve_modbus,
}


def start_buses(
    settings: GaugeSettings,
    report: Report,
    clock: Clock,
    stop: Event,
    publisher: Publisher | None = None,
) -> list[Thread]:
    """Without a publisher the gauges are only read, and no output is driven."""
    settings = joined(settings)
    report = _with_faults(report, gauge_mistakes(settings))

    def drive_bus(bus: Bus) -> None:
        if why := bus_mistake(bus, settings):
            for sensor in settings.on(bus):
                report(Reading(sensor.id, clock(), None, why))
            if publisher:
                for relay in settings.relays_on(bus):
                    publisher.report_fault(relay.name, why)
        elif bus.is_modbus:
            ModbusPoller(
                bus, settings.on(bus), report, clock, stop, settings.relays_on(bus), publisher
            ).run()
        else:
            NmeaListener(bus, settings.on(bus), report, clock, stop).run()

    def drive_output(output: Output, publisher: Publisher) -> None:
        try:
            _OUTPUTS[output.kind](output, publisher, clock, stop)
        except Exception as error:
            publisher.report_fault(output.name, getattr(error, "strerror", None) or str(error))
            if not isinstance(error, LINK_ERRORS):
                raise

    work = [
        (f"bus {bus.id}", partial(drive_bus, bus))
        for bus in settings.buses
        if settings.on(bus) or settings.relays_on(bus)
    ]
    if publisher:
        names = [each.name for each in settings.outputs]
        for i, each in enumerate(settings.outputs):
            if each.kind in _OUTPUTS:
                name = f"{each.name} (number {i + 1})" if each.name in names[:i] else each.name
                work.append((name, partial(drive_output, each, _named(publisher, name))))
    return [keep_running(name, drive, stop) for name, drive in work]


def _with_faults(report: Report, faults: dict[str, str]) -> Report:
    """A gauge whose settings cannot work is still read, so that the probe can show its raw value."""

    def checked(reading: Reading) -> None:
        why = faults.get(reading.sensor)
        report(replace(reading, value=None, fault=why) if why else reading)

    return checked


def _named(publisher: Publisher, name: str) -> Publisher:
    """Under one name, a sound output would clear the fault of another."""
    return replace(publisher, report_fault=lambda _, why: publisher.report_fault(name, why))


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
