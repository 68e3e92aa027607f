"""The relay and the Modbus map say what they are told, and no more."""

import math
import struct
import time
from dataclasses import replace
from itertools import pairwise

import pytest

from drivers.outputs.modbus_server import registers
from drivers.publisher import Publisher, View
from tests.support.buses import MODBUS_KINDS, driven, modbus_line, polled, settings_on
from tests.support.service import wait_for

RELAY = {"kind": "relay", "bus": "bus", "coil": 3, "heartbeat_coil": 4}
WELL = View(cycle=0, is_running=True, verdict="pass", all_is_well=True)


def publisher(view, faults):
    return Publisher(view, lambda *_: False, lambda _, why: faults.append(why))


def kept(line, views, **bus):
    faults, now = [], [WELL]

    def rounds():
        for now[0] in views:
            yield

    settings = settings_on(line, [], [RELAY], timeout_s=0.1, **bus)
    polled(settings, rounds(), publisher=publisher(lambda: now[0], faults))
    return faults


@pytest.mark.parametrize("kind", MODBUS_KINDS)
def test_the_relay_is_on_only_while_all_is_well_and_the_cycle_runs(tmp_path, kind):
    views = [WELL, replace(WELL, all_is_well=False), WELL, replace(WELL, is_running=False)]
    with modbus_line(tmp_path, kind, None) as line:
        assert kept(line, views) == [""] * 4
    assert line.coils[3] == [True, False, True, False]


def test_the_heartbeat_coil_changes_whenever_there_has_been_a_cycle(tmp_path):
    with modbus_line(tmp_path, "modbus-rtu", None) as line:
        kept(line, [replace(WELL, cycle=cycle) for cycle in (0, 2, 4, 4, 7, 7)])
    assert [a != b for a, b in pairwise(line.coils[4])] == [True, True, False, True, False]


def test_a_slowly_polled_bus_does_not_slow_its_relay(tmp_path):
    well = [True]

    def view():
        return replace(WELL, cycle=time.monotonic_ns(), all_is_well=well[0])

    with modbus_line(tmp_path, "modbus-rtu", None) as line:
        with driven(settings_on(line, [], [RELAY], poll_interval_s=600), publisher(view, [])):
            wait_for(lambda: set(line.coils.get(4, [])) == {False, True})
            well[0] = False
            wait_for(lambda: not line.coils[3][-1])
            well[0] = True
            wait_for(lambda: line.coils[3][-1])
        assert not line.coils[3][-1]


@pytest.mark.parametrize("kind", MODBUS_KINDS[:3])
@pytest.mark.parametrize("declared", [False, True])
def test_an_echo_does_not_pass_for_a_relay_that_is_absent(tmp_path, kind, declared):
    with modbus_line(tmp_path, kind, None) as line:
        line.fault = "echo"
        assert kept(line, [WELL], echo=declared) == [""]
        line.dead = {1}
        (fault,) = kept(line, [WELL], echo=declared)
    assert "does not answer" in fault and ("echo = true" in fault) != declared


def test_one_lost_reply_is_no_fault_of_the_relay_but_three_are(tmp_path):
    with modbus_line(tmp_path, "modbus-tcp", None) as line:
        line.script = iter(["", "", "lost", "", "", "lost", "lost", "lost"])
        assert kept(line, [WELL] * 6) == ["", "", "device 1 does not answer"]


def floats(words):
    return struct.unpack(f">{len(words) // 2}f", struct.pack(f">{len(words)}H", *words))


@pytest.mark.parametrize("unknown", [None, math.nan, math.inf, 1e39])
def test_the_map_flags_as_valid_only_what_is_known(unknown):
    figures = {"gm_m": 1.5, "heel_deg": unknown, "trim_m": 0.0}
    words = registers(replace(WELL, figures=figures, tank_percents=(unknown, 0.0, *[50.0] * 15)))
    assert (words[3], words[30], words[31]) == (0b101, 0xFFFE, 1)
    assert floats(words[10:16]) == pytest.approx((1.5, math.nan, 0), nan_ok=True)
    assert floats(words[100:106]) == pytest.approx((math.nan, 0, 50), nan_ok=True)


def test_the_map_holds_nothing_valid_once_the_cycle_has_stopped():
    words = registers(replace(WELL, is_running=False, figures={"gm_m": 1.5}, tank_percents=(50.0,)))
    assert (words[2], words[3], words[30]) == (0, 0, 0)
    assert all(map(math.isnan, floats(words[10:30] + words[100:])))
