"""What is easily got wrong in wiring up a Modbus gauge, on a serial line with a turned clock."""

import random
import struct

import pytest

from drivers.mistakes import mistakes_in
from drivers.modbus.frames import RTU, Frame
from drivers.modbus.polling import ModbusPoller
from drivers.registers import encode
from drivers.streams import Medium
from tests.support.gauged import settings_of

BUS = {"id": "bus", "kind": "modbus-rtu", "address": "unset"}
LEVEL = {"id": "level", "bus": "bus", "measures": "sounding", "space": "T", "register": 0}


def reply(words):
    return RTU.packed(Frame(1, 3, struct.pack(f">B{len(words)}H", 2 * len(words), *words)))


class Line:
    """`replies` gives, for a number of registers, what comes and after how long. None is a close."""

    def __init__(self, replies):
        self.replies, self.now_s, self.until_s, self.coming = replies, 0.0, 0.0, []

    def write(self, request):
        self.coming += [(self.now_s + lag_s, data) for lag_s, data in self.replies(request[5])]
        self.coming.sort(key=lambda each: each[0])

    def read(self, wait_s):
        if not (self.coming and self.coming[0][0] <= self.now_s + wait_s):
            self.now_s += wait_s + 1e-6
            return b""
        at_s, data = self.coming.pop(0)
        self.now_s = max(self.now_s, at_s)
        if data is None:
            raise ConnectionResetError
        return data

    def close(self):
        pass

    def wait(self, seconds):
        self.now_s += seconds

    def is_set(self):
        return self.now_s >= self.until_s

    def polled(self, seconds, gauge=None, **bus):
        settings = settings_of([BUS | bus], [LEVEL | (gauge or {})])
        self.until_s, readings = seconds, []
        medium = Medium(lambda _: self, lambda: self.now_s)
        bus, sensors = settings.buses[0], settings.sensors
        ModbusPoller(bus, sensors, readings.append, medium.clock, self, medium=medium).run()
        return readings


@pytest.mark.parametrize("order", ["CDAB", "BADC", "DCBA"])
def test_a_float_in_the_wrong_order_is_no_empty_tank(order):
    noise = random.Random(1)
    line = Line(lambda _: [(0.02, reply(encode(noise.gauss(1, 0.002), "float32", order)))])
    readings = line.polled(60, {"type": "float32"})
    assert all("Try byte_order" in each.fault for each in readings[4:-1])
    assert all(e.value for e in line.polled(90, {"type": "float32", "byte_order": order})[1:-1])


@pytest.mark.parametrize(
    ("status", "order", "is_valid"),
    [
        (0, None, True),
        (1, None, False),
        (256, None, False),
        (1, "ABCD", False),
        (256, "ABCD", True),
    ],
)
def test_a_flag_is_heeded_whether_or_not_its_bytes_are_swapped_too(status, order, is_valid):
    gauge = {"type": "float32", "byte_order": "DCBA", "status_register": 2, "fault_bits": 1}
    line = Line(lambda _: [(0.02, reply([0, 0, status]))])
    assert (line.polled(1, gauge | {"status_byte_order": order})[0].value == 0) == is_valid


def test_two_devices_at_one_address_are_a_fault_until_one_goes():
    def replies(size):
        quicker = [(0.005, reply([0] * size))] * (5 < line.now_s < 20)
        return [*quicker, (0.04, reply([1000] * size))]

    readings = (line := Line(replies)).polled(30)
    shared = [each for each in readings if 7 < each.at_s < 20]
    assert shared and all("two devices answer as device 1" in each.fault for each in shared)
    assert shared[0].received == reply([1000, 1000]) and readings[-2].value == 1000


def test_another_masters_replies_are_no_second_device():
    line = Line(lambda size: [(0.02, reply([1000] * size)), (0.3, reply([7] * 5))])
    assert {each.value for each in line.polled(40)[:-1]} == {1000}


def test_a_slow_serial_device_is_told_from_a_dead_one():
    last = Line(lambda _: [(0.7, reply([1]))]).polled(9, poll_interval_s=2)[-1]
    assert "Raise timeout_s" in last.fault and last.received == reply([1])


def test_bytes_that_come_before_a_close_are_shown():
    line = Line(lambda _: [(0.01, b"Port already in use"), (0.02, None)])
    first = line.polled(1, kind="modbus-rtu-tcp", address="127.0.0.1:1")[0]
    assert first.received == b"Port already in use" and "Modbus RTU" in first.fault


def test_a_long_timeout_does_not_hold_up_a_stop_and_is_warned_of_beside_a_relay():
    line = Line(lambda _: [])
    line.polled(1, timeout_s=10)
    assert line.now_s < 3
    relay = {"kind": "relay", "bus": "bus", "device": 9, "coil": 0}
    (found,) = mistakes_in(settings_of([BUS | {"timeout_s": 6}], [LEVEL], outputs=[relay]))
    assert "timeout_s = 6" in found.why
