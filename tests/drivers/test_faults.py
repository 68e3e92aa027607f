"""Faulty devices on real pseudo-terminals."""

import math
import time
from collections import Counter
from threading import Event

import pytest

from benchmarks import fault_campaign
from drivers.buses import start_buses
from drivers.mistakes import gauge_mistakes
from drivers.modbus.polling import ModbusPoller
from drivers.registers import encode
from simulator.faulty_line import ModbusLine
from simulator.wiring import Wiring
from tests.support.gauged import settings_of
from tests.support.service import wait_for


@pytest.mark.parametrize("kinds", fault_campaign.KINDS[:2], ids="+".join)
def test_no_fault_gives_a_wrong_level_or_a_false_pass(kinds):
    faults = fault_campaign.faults_on(kinds)
    found = fault_campaign.campaign(len(faults), seed=3, kinds=kinds)
    assert len(found.faults) == len(faults)
    assert (found.false_passes, found.wrong_levels, found.not_recovered) == ([], [], [])


def poller(line, readings, clock=time.monotonic, bus=None, **keys):
    bus = {
        "id": "rtu",
        "kind": "modbus-rtu",
        "address": str(line.path),
        "timeout_s": 0.15,
        **(bus or {}),
    }
    sensors = [
        {"id": f"device {n}", "bus": "rtu", "device": n, "register": 0, "measures": "heel", **keys}
        for n in (1, 2)
    ]
    settings = settings_of([bus], sensors)
    return ModbusPoller(settings.buses[0], settings.sensors, readings.append, clock, Event())


def test_a_dead_device_is_asked_rarely_and_its_neighbour_every_round(tmp_path):
    readings, now = [], [0.0]
    with ModbusLine(tmp_path / "line", lambda *_: [7], 0) as line:
        line.fault = "dead-device"
        bus = poller(line, readings, lambda: now[0])
        for _ in range(24):
            now[0] += 0.15
            bus.poll()
    counts = Counter((each.sensor, each.answered) for each in readings)
    assert counts["device 2", True] == 24 and counts["device 1", False] <= 3 + 24 // 6


def test_an_adapter_that_echoes_works_once_that_is_declared(tmp_path):
    readings = []
    with ModbusLine(tmp_path / "line", lambda *_: [7], 0) as line:
        line.fault = "echo"
        poller(line, readings, bus={"echo": True}).poll()
    assert [each.value for each in readings] == [7, 7]


def test_a_heartbeat_that_stops_reveals_frozen_data(tmp_path):
    readings, now = [], [0.0]
    with ModbusLine(
        tmp_path / "line", lambda device, *_: [7, int(now[0]) if device == 2 else 5], 0
    ) as line:
        bus = poller(line, readings, lambda: now[0], heartbeat_register=1)
        for now[0] in (0, 2, 4):
            bus.poll()
    assert [each.fault or each.value for each in readings[-2:]] == ["its heartbeat has stopped", 7]


def test_nmea_comes_over_tcp_as_well():
    buses = [{"id": "net", "kind": "nmea-tcp", "address": "127.0.0.1:1"}]
    readings, stop = [], Event()
    with Wiring(settings_of(buses, [{"id": "log", "bus": "net", "measures": "speed"}])) as wiring:
        wiring.show({"log": 11.5})
        (thread,) = start_buses(wiring.settings, readings.append, time.monotonic, stop)
        assert wait_for(lambda: readings)[0].value == 11.5
        stop.set()
        thread.join()


def test_a_gauge_that_sent_not_a_number_is_believed_again_at_once(tmp_path):
    readings, values = [], [math.nan]
    with ModbusLine(tmp_path / "line", lambda *_: encode(values[0], "float32", "ABCD"), 0) as line:
        bus = poller(line, readings, type="float32")
        bus.poll()
        values[0] = 1.5
        bus.poll()
    assert [each.value for each in readings] == [None, None, 1.5, 1.5]


@pytest.mark.parametrize("key", ["heartbeat_register", "status_register"])
def test_a_guard_that_only_modbus_has_is_a_mistake_on_another_bus(key):
    buses = [{"id": "net", "kind": "nmea-tcp", "address": "127.0.0.1:1"}]
    sensor = {"id": "log", "bus": "net", "measures": "speed", key: 3, "fault_bits": 8}
    assert key in gauge_mistakes(settings_of(buses, [sensor]))["log"]
