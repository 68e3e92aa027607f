"""One bus, driven as the service drives it, with everything that it reports."""

import time
from contextlib import contextmanager
from threading import Event

from drivers.buses import start_buses
from drivers.modbus.polling import ModbusPoller
from simulator.faulty_line import ModbusGateway, ModbusLine
from tests.support.gauged import settings_of

MODBUS_KINDS = ("modbus-rtu", "modbus-ascii", "modbus-rtu-tcp", "modbus-tcp")


def modbus_line(folder, kind, registers, late_s=0.0):
    if kind == "modbus-tcp":
        return ModbusGateway(folder / "line", registers, late_s)
    return ModbusLine(folder / "line", registers, late_s, kind)


def settings_on(line, sensors, outputs=(), **bus):
    bus = {"id": "bus", "kind": line.kind, "address": line.address, **bus}
    sensors = [{"bus": "bus", "measures": "heel", **each} for each in sensors]
    return settings_of([bus], sensors, outputs=list(outputs))


def polled(settings, rounds=1, clock=time.monotonic, publisher=None):
    """The readings of some rounds. `rounds` may be an iterator, which acts between them."""
    readings = []
    poller = ModbusPoller(
        settings.buses[0],
        settings.sensors,
        readings.append,
        clock,
        Event(),
        settings.outputs,
        publisher,
    )
    for _ in range(rounds) if isinstance(rounds, int) else rounds:
        poller.poll()
    poller._link.close()
    return readings


@contextmanager
def driven(settings, publisher=None):
    readings, stop = [], Event()
    threads = start_buses(settings, readings.append, time.monotonic, stop, publisher)
    try:
        yield readings
    finally:
        stop.set()
        for thread in threads:
            thread.join()


def values(readings, sensor=None):
    return [
        each.value for each in readings if each.value is not None and sensor in (None, each.sensor)
    ]
