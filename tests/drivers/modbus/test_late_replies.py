"""Late Modbus replies, on pseudo-terminals and loopback. Each register holds its own tank's level."""

import heapq
import itertools
import random
import time

import pytest

from drivers.modbus.device import Device
from drivers.modbus.late_replies import LateReplies
from drivers.modbus.link import Silence
from tests.support.buses import MODBUS_KINDS, modbus_line, polled, settings_on, values
from tests.support.gauged import settings_of

TIMEOUT_S = 0.04
LATE_S = 1.4 * TIMEOUT_S
TANKS = [{"id": str(100 + at), "register": at} for at in (0, 10, 20)]


def noisy_levels():
    noise = random.Random(1)
    return lambda device, first, n: [10 * (100 * device + first) + noise.randrange(3)] * n


def assert_each_has_its_own_level(readings, at_least):
    levels = [(int(each.sensor), each.value // 10) for each in readings if each.value is not None]
    assert [pair for pair in levels if pair[0] != pair[1]] == []
    assert min(len(values(readings, each.sensor)) for each in readings) >= at_least


@pytest.mark.parametrize("kind", MODBUS_KINDS)
@pytest.mark.parametrize("in_order", [False, True])
@pytest.mark.parametrize("in_a_row", [1, 2, 3])
def test_late_replies_in_a_row_never_pass_for_another_tank(tmp_path, kind, in_order, in_a_row):
    """Over TCP each miss closes the connection, so the late reply comes on the next one."""
    with modbus_line(tmp_path, kind, noisy_levels(), (in_a_row + 0.4) * TIMEOUT_S) as line:
        line.in_order = in_order
        line.script = iter([""] * 4 + ["late-reply"] * (1 if in_order else in_a_row))
        until_s = time.monotonic() + 10 * TIMEOUT_S
        rounds = itertools.takewhile(lambda n: n < 12 or time.monotonic() < until_s, range(9999))
        readings = polled(settings_on(line, TANKS, timeout_s=TIMEOUT_S), rounds)
    assert_each_has_its_own_level(readings, at_least=3)


@pytest.mark.parametrize("in_order", [False, True])
def test_a_gateway_that_passes_on_one_reply_in_ten_late_swaps_no_levels(tmp_path, in_order):
    with modbus_line(tmp_path, "modbus-tcp", noisy_levels(), LATE_S) as line:
        line.in_order, line.script = in_order, itertools.cycle([""] * 9 + ["late-reply"])
        readings = polled(settings_on(line, TANKS, timeout_s=TIMEOUT_S), 15)
    assert_each_has_its_own_level(readings, at_least=8)


def test_a_gateway_that_renumbers_a_late_reply_swaps_no_devices(tmp_path):
    tanks = [{"id": str(100 * device), "device": device, "register": 0} for device in (1, 2, 3)]
    with modbus_line(tmp_path, "modbus-tcp", noisy_levels(), LATE_S) as line:
        line.renumbers = line.in_order = True
        line.script = iter(["", "late-reply"])
        readings = polled(settings_on(line, tanks, timeout_s=TIMEOUT_S), 10)
    assert_each_has_its_own_level(readings, at_least=4)


def test_a_reply_that_follows_the_gateways_own_timeout_swaps_no_levels(tmp_path):
    with modbus_line(tmp_path, "modbus-tcp", noisy_levels(), TIMEOUT_S / 2) as line:
        line.in_order, line.script = True, iter(["", "late-after-no-answer"])
        readings = polled(settings_on(line, TANKS, timeout_s=TIMEOUT_S), 8)
    assert_each_has_its_own_level(readings, at_least=4)


@pytest.mark.parametrize("behind", [1, 4])
def test_a_gateway_that_is_replies_behind_at_the_start_swaps_no_levels(tmp_path, behind):
    with modbus_line(tmp_path, "modbus-tcp", noisy_levels(), LATE_S) as line:
        line.keeps_replies = line.in_order = True
        line.script = iter(["", "", "late-reply"] * behind)
        settings = settings_on(line, TANKS, timeout_s=TIMEOUT_S)
        polled(settings, 4)
        assert_each_has_its_own_level(polled(settings, 12), at_least=3)


def test_a_gateway_that_stays_a_reply_behind_swaps_no_levels_however_long_after(tmp_path):
    """The tanks are all empty when it slips, so that nothing shows it at the time."""
    now, levels = [0.0], {0: 0, 10: 0, 20: 0}

    def rounds():
        for n in range(30):
            now[0] += 10
            if n == 10:
                levels.update({0: 1000, 10: 1100, 20: 1200})
            yield

    with modbus_line(tmp_path, "modbus-tcp", lambda _, at, __: [levels[at]], LATE_S) as line:
        line.keeps_replies = line.in_order = True
        line.script = iter(["", "late-reply"])
        readings = polled(settings_on(line, TANKS, timeout_s=TIMEOUT_S), rounds(), lambda: now[0])
    assert_each_has_its_own_level([each for each in readings if each.at_s > 105], at_least=10)


@pytest.mark.parametrize("kind", MODBUS_KINDS)
def test_a_bus_that_is_in_step_again_goes_back_to_one_request_each(tmp_path, kind):
    asked, now, levels = [], [0.0], noisy_levels()

    def registers(*request):
        asked.append(now[0])
        return levels(*request)

    def rounds():
        for now[0] in range(0, 50, 5):
            yield

    with modbus_line(tmp_path, kind, registers) as line:
        line.script = iter([""] * 4 + ["lost"])
        polled(settings_on(line, TANKS, timeout_s=0.2), rounds(), lambda: now[0])
    assert asked.count(45) == len(TANKS)


class TurnedGateway:
    """In place of the link, on a turned clock: it answers with the next reply that it hears."""

    def __init__(self, seed, share_late, latest_s):
        self.chance, self.share_late, self.latest_s = random.Random(seed), share_late, latest_s
        self.in_order, self.keeps_replies = seed & 1, seed & 2
        self.now_s = self.free_s = self.took_s = 0.0
        self.coming, self.levels = [], noisy_levels()

    def pause(self, seconds):
        self.now_s += seconds

    def read(self, device, span, wait_s):
        while self.coming and self.coming[0][0] < self.now_s and not self.keeps_replies:
            heapq.heappop(self.coming)
        luck = self.chance.random() / self.share_late
        if not 1 < luck < 1.3:  # Some are lost as well.
            delay_s = self.chance.uniform(0.5, self.latest_s) if luck < 1 else 0.02
            self.free_s = max(self.free_s + 0.02 if self.in_order else 0, self.now_s + delay_s)
            heapq.heappush(self.coming, (self.free_s, self.levels(device, span.first, 1)))
        if not self.coming or self.coming[0][0] > self.now_s + wait_s:
            self.now_s += wait_s
            raise Silence("no answer")
        at_s, reply = heapq.heappop(self.coming)
        self.now_s = max(self.now_s + 0.002, at_s)
        return reply


def turned_run(gateway, rounds):
    settings = settings_of(sensors=[{"bus": "tcp", "measures": "heel", **each} for each in TANKS])
    device, readings = Device(1, settings.sensors, lambda: gateway.now_s), []
    late = LateReplies(settings.buses[0], device.requests, lambda: gateway.now_s, spare_s=0.75)
    for _ in range(rounds):
        started_s = gateway.now_s
        readings += device.poll(gateway, late, 0.5)
        gateway.now_s = max(gateway.now_s, started_s + 0.5)
    return readings


@pytest.mark.parametrize(("share_late", "latest_s"), [(0.1, 0.8), (0.1, 2.0), (0.02, 3.0)])
def test_no_pattern_of_late_and_lost_replies_swaps_levels(share_late, latest_s):
    for seed in range(8):
        readings = turned_run(TurnedGateway(seed, share_late, latest_s), 200)
        assert_each_has_its_own_level(readings, at_least=50)
