"""A gateway to a serial line, on a turned clock: retries, crowded buses and slow devices."""

import math
import random
import struct
from collections import deque
from itertools import pairwise

import pytest

from daemon.gauges.board import GaugeBoard
from drivers.modbus.polling import ModbusPoller
from drivers.streams import Medium
from tests.support.gauged import settings_of


class Gateway:
    """It takes the next reply that it hears for the answer, and asks again if none comes in time."""

    def __init__(self, level_mm, lag_s, wait_s=0.25, retries=0):
        self.level_mm, self.lag_s, self.wait_s, self.retries = level_mm, lag_s, wait_s, retries
        self.now_s = self.free_s = self.until_s = 0.0
        self.keeps_replies, self.heard, self.answer, self.asked = False, deque(), None, 0

    def write(self, request):
        device, at_s, self.asked = request[6], self.now_s, self.asked + 1
        while self.heard and self.heard[0][0] <= at_s and not self.keeps_replies:
            self.heard.popleft()
        body = bytes([device, 0x83, 11])
        for _ in range(self.retries + 1):
            if (lag_s := self.lag_s(device, at_s)) is not None:
                self.free_s = max(self.free_s, at_s) + lag_s
                self.heard.append((self.free_s, [round(self.level_mm(device, at_s))] * request[11]))
            if self.heard and self.heard[0][0] <= at_s + self.wait_s:
                heard_s, words = self.heard.popleft()
                at_s = max(heard_s, at_s + 0.05)
                body = struct.pack(f">BBB{len(words)}h", device, 3, 2 * len(words), *words)
                break
            at_s += self.wait_s
        self.answer = at_s, request[:4] + struct.pack(">H", len(body)) + body

    def read(self, wait_s):
        if self.answer and self.answer[0] <= self.now_s + wait_s:
            (self.now_s, data), self.answer = self.answer, None
            return data
        self.now_s += wait_s
        return b""

    def close(self):
        self.answer = None

    def wait(self, seconds):
        self.now_s += seconds

    def is_set(self):
        return self.now_s >= self.until_s

    def polled(self, devices, seconds):
        gauge = {"bus": "tcp", "measures": "heel", "register": 0, "type": "int16", "scale": 0.001}
        sensors = [{"id": str(n), "device": n, **gauge} for n in range(1, devices + 1)]
        self.settings, self.until_s, readings = settings_of(sensors=sensors), seconds, []
        medium = Medium(lambda _: self, lambda: self.now_s)
        bus, sensors = self.settings.buses[0], self.settings.sensors
        ModbusPoller(bus, sensors, readings.append, medium.clock, self, medium=medium).run()
        return readings


def wrong(gateway, readings, within_mm):
    return [
        each
        for each in readings
        if each.value is not None
        and abs(1000 * each.value - gateway.level_mm(int(each.sensor), each.at_s)) > within_mm
    ]


def longest_gap_s(readings):
    times = {each.sensor: [0.0] for each in readings}
    for each in readings:
        if each.value is not None:
            times[each.sensor].append(each.at_s)
    end_s = readings[-1].at_s
    return max(b - a for own in times.values() for a, b in pairwise([*own, end_s]))


def once(at_s, lag_s):
    """One reply is late, or lost if `lag_s` is None."""
    left = [lag_s]
    return lambda device, now_s: left.pop() if left and device == 4 and now_s > at_s else 0.05


@pytest.mark.parametrize("apart_mm", [60, 300, 1000])
@pytest.mark.parametrize(("devices", "late_s"), [(2, 0.2), (3, 0.2), (3, 0.35), (12, 0.35)])
def test_a_gateway_that_retries_swaps_no_levels(devices, late_s, apart_mm):
    for seed in range(3):
        chance = random.Random(seed)
        gateway = Gateway(
            lambda device, _, chance=chance: apart_mm * (device - 1) + chance.randint(0, 3),
            lambda _, at_s, chance=chance: late_s if at_s > 10 and chance.random() < 0.1 else 0.05,
            wait_s=0.15,
            retries=2,
        )
        readings = gateway.polled(devices, 50)
        assert wrong(gateway, readings, 10) == []
        assert sum(each.value is not None for each in readings) > 15 * devices


def test_a_retry_of_the_very_first_request_swaps_no_levels():
    lags = iter([0.05, 0.2])
    gateway = Gateway(lambda n, _: 1000 * n, lambda *_: next(lags, 0.05), 0.15, retries=2)
    assert wrong(gateway, gateway.polled(3, 2), 0) == []


def test_a_true_jump_to_a_neighbours_level_is_believed_in_its_own_round():
    gateway = Gateway(lambda n, at_s: 1000 if n == 1 or at_s > 4.9 else 0, lambda *_: 0.05)
    readings = gateway.polled(2, 8)
    assert wrong(gateway, readings, 0) == [] and longest_gap_s(readings) < 1


LEVELS = {
    "in pairs": lambda n, _: 2000 + 300 * (n // 2),
    "all alike": lambda *_: 2000,
    "sloshing": lambda n, at_s: 2000 + 300 * (-1) ** n * math.sin(math.tau * at_s / 9),
    "four filling": lambda n, at_s: 2000 + 10 * at_s * (n <= 4),
}


@pytest.mark.parametrize("levels", LEVELS)
@pytest.mark.parametrize("lag_s", [None, 0.3], ids=["lost", "late"])
def test_one_missed_reply_makes_none_of_24_gauges_stale(levels, lag_s):
    noise = random.Random(1)
    gateway = Gateway(lambda *at: LEVELS[levels](*at) + noise.randint(-3, 3), once(30, lag_s))
    readings = gateway.polled(24, 70)
    assert longest_gap_s(readings) < 3
    assert wrong(gateway, readings, 100 if levels == "sloshing" else 30) == []


@pytest.mark.parametrize("rate_mm_s", [10, 1e6])
def test_a_crowded_bus_that_stays_a_reply_behind_hides_no_change(rate_mm_s):
    """The tanks are all empty when it slips, so that nothing shows it at the time."""
    gateway = Gateway(
        lambda n, at_s: min(max(at_s - 40, 0) * rate_mm_s, 1000) * (n == 9), once(15, 0.3)
    )
    gateway.keeps_replies = True
    off = wrong(gateway, gateway.polled(24, 90), 80)
    assert len(off) <= 1 and all(each.at_s < 42 for each in off)


def faults_of(gateway, readings):
    board, found = GaugeBoard(gateway.settings, 0), set()
    for reading, following in pairwise(readings):
        board.report(reading)
        if following.at_s > 5:
            found |= {each.fault for each in board.gauges(following.at_s) if each.is_lost}
    return found


def test_a_round_that_is_too_long_is_named_with_its_setting():
    gateway = Gateway(lambda n, _: 1000 * n, lambda *_: 0.2)
    faults = faults_of(gateway, gateway.polled(18, 15))
    assert faults and all("s, too long for stale_after_s = 3" in each for each in faults)
    assert any("a round of its bus takes up to 4 s" in each for each in faults)


def test_a_device_that_answers_after_the_timeout_is_told_from_a_dead_one():
    slow = Gateway(lambda *_: 0, lambda *_: 0.7, wait_s=5)
    slow.close = lambda: setattr(slow, "free_s", 0) or Gateway.close(slow)
    assert faults_of(slow, slow.polled(1, 10)) == {
        "device 1 answers only after 0.7 s, and timeout_s is 0.5. Raise timeout_s"
    }
    dead = Gateway(lambda *_: 0, lambda *_: None, wait_s=5)
    assert faults_of(dead, dead.polled(1, 10)) == {"device 1 does not answer"}


def test_with_one_reply_in_300_lost_sloshing_gauges_are_fresh_for_99_5_percent_of_the_time():
    chance = random.Random(1)
    gateway = Gateway(
        lambda n, at_s: 3000 + 150 * (-1) ** n * math.sin(0.63 * at_s) + chance.gauss(0, 8),
        lambda *_: None if chance.random() < 1 / 300 else 0.04,
        wait_s=5,
    )
    readings = [each for each in gateway.polled(12, 300) if each.value is not None]
    times_s = [[each.at_s for each in readings if each.sensor == str(n)] for n in range(1, 13)]
    stale_s = sum(max(b - a - 3, 0) for own in times_s for a, b in pairwise([0, *own, 300]))
    assert stale_s < 0.005 * 300
