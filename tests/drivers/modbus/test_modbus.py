"""Every kind of Modbus bus, against pymodbus and mbpoll, and against devices that misbehave."""

import re
import subprocess
import time
from itertools import pairwise

import pytest

from daemon.gauges.board import GaugeBoard
from drivers.modbus.frames import ASCII, RTU, Frame
from shipconfig.errors import BadInput
from simulator.wiring import Wiring
from tests.support.buses import MODBUS_KINDS, driven, modbus_line, polled, settings_on, values
from tests.support.gauged import settings_of
from tests.support.needs import program
from tests.support.service import wait_for

GAUGE = {"id": "gauge", "register": 0}


def seven(_device, _first, count):
    return [7] * count


def test_frames_are_those_of_the_standards_example():
    request = Frame(0x11, 3, bytes.fromhex("006B0003"))
    assert RTU.packed(request) == bytes.fromhex("1103006B00037687")
    assert ASCII.packed(request) == b":1103006B00037E\r\n"


@pytest.mark.parametrize("kind", [*MODBUS_KINDS, "nmea-serial", "nmea-tcp", "nmea-udp"])
def test_each_kind_of_bus_is_read_and_recovers_from_a_cut(kind):
    """The Modbus devices are pymodbus's servers."""
    bus = {"id": "bus", "kind": kind, "address": "127.0.0.1:1", "poll_interval_s": 0.05}
    keys = {"register": 3, "type": "float32"} if "modbus" in kind else {"xdr_name": "ROLL"}
    gauge = {"id": "heel", "bus": "bus", "measures": "heel", **keys}
    with Wiring(settings_of([bus], [gauge])) as wiring:
        wiring.show({"heel": -2.5})
        with driven(wiring.settings) as readings:
            assert wait_for(lambda: values(readings))[0] == -2.5
            wiring.cut("bus")
            wait_for(
                lambda: not readings[-1].answered or time.monotonic() > readings[-1].at_s + 0.4
            )
            wiring.show({"heel": 1.25})
            wiring.mend("bus")
            wait_for(lambda: readings[-1].value == 1.25)


@pytest.mark.parametrize("kind", ["modbus-rtu", "modbus-tcp"])
def test_mbpoll_reads_the_same_from_the_devices_that_misbehave(tmp_path, kind):
    with modbus_line(tmp_path, kind, lambda *_: [1234]) as line:
        host, _, port = line.address.partition(":")
        how = ["-m", "tcp", "-p", port, host] if port else ["-m", "rtu", "-P", "none", host]
        said = subprocess.run(
            [program("mbpoll"), "-0", "-1", "-r", "0", *how], capture_output=True, timeout=20
        )
        assert re.search(rb"\[0\]:\s+1234", said.stdout)
        assert values(polled(settings_on(line, [GAUGE]))) == [1234]


@pytest.mark.parametrize("kind", MODBUS_KINDS[:3])
@pytest.mark.parametrize(("register", "type_"), [(768, "uint16"), (1024, "float32"), (0, "int16")])
def test_an_echo_is_never_taken_for_a_reply(tmp_path, kind, register, type_):
    gauge = {**GAUGE, "register": register, "type": type_}
    with modbus_line(tmp_path, kind, seven) as line:
        line.fault, line.dead = "echo", {1}
        (reading,) = polled(settings_on(line, [gauge], timeout_s=0.1))
    assert reading.value is None and "echo = true" in reading.fault and reading.received


@pytest.mark.parametrize("kind", MODBUS_KINDS[:3])
@pytest.mark.parametrize("fault", ["echo", "zero-before", "stray-before", "stray-after"])
def test_a_sound_reply_is_read_whatever_comes_around_it(tmp_path, kind, fault):
    with modbus_line(tmp_path, kind, seven) as line:
        line.fault = fault
        assert values(polled(settings_on(line, [{**GAUGE, "register": 768}]), 3)) == [7, 7, 7]


@pytest.mark.parametrize(
    ("kind", "fault", "words"),
    [
        ("modbus-rtu", "bad-crc", "Check baud"),
        ("modbus-ascii", "bad-crc", "checks of Modbus ASCII"),
        ("modbus-rtu-tcp", "bad-crc", "the gateway's settings"),
        ("modbus-rtu", "long-reply", "wrong length"),
        ("modbus-tcp", "wrong-function", "wrong function"),
        ("modbus-tcp", "id-off-by-one", "off by +1. If it always does, set check_transaction_id"),
    ],
)
def test_bytes_that_cannot_be_used_are_explained_and_kept(tmp_path, kind, fault, words):
    with modbus_line(tmp_path, kind, seven) as line:
        line.fault = fault
        (reading,) = polled(settings_on(line, [GAUGE], timeout_s=0.1))
    assert words in reading.fault and reading.received and not reading.answered


def test_a_gateway_with_wrong_transaction_ids_is_read_once_that_is_declared(tmp_path):
    with modbus_line(tmp_path, "modbus-tcp", seven) as line:
        line.fault = "id-off-by-one"
        assert values(polled(settings_on(line, [GAUGE], check_transaction_id=False))) == [7]


@pytest.mark.parametrize("fault", ["lost", "busy", "no-path", "no-answer"])
@pytest.mark.parametrize(("interval_s", "in_a_row"), [(0.1, 1), (0.1, 3), (0.6, 1)])
def test_a_passing_failure_takes_no_reading_away(tmp_path, fault, interval_s, in_a_row):
    with modbus_line(tmp_path, "modbus-tcp", lambda device, _, n: [100 * device] * n) as line:
        line.script = iter(["", "", ""] + [fault, ""] * in_a_row)
        gauges = [{**GAUGE, "stale_after_s": 1}, {"id": "other", "register": 0, "device": 2}]
        settings = settings_on(line, gauges, timeout_s=0.1, poll_interval_s=interval_s)
        with driven(settings) as readings:
            wait_for(lambda: len(values(readings, "gauge")) >= 3)
    board = GaugeBoard(settings, readings[0].at_s)
    for reading, following in pairwise(readings):
        board.report(reading)
        assert board.gauges(following.at_s)[0].status == "ok"
    assert any(each.fault for each in readings)


def test_a_refusal_of_the_register_is_a_fault_at_once(tmp_path):
    with modbus_line(tmp_path, "modbus-tcp", seven) as line:
        line.fault = "refusal"
        (reading,) = polled(settings_on(line, [GAUGE]))
    assert reading.answered and "failure of its own" in reading.fault


@pytest.mark.parametrize("kind", ["modbus-rtu", "modbus-tcp"])
@pytest.mark.parametrize("from_the_start", [False, True])
def test_five_devices_keep_their_rate_when_seven_lose_power(tmp_path, kind, from_the_start):
    """At 0.4 of the default times. Seven whole timeouts would be longer than stale_after_s."""
    gauges = [
        {"id": str(n), "device": n, "register": 0, "stale_after_s": 1.2} for n in range(1, 13)
    ]
    with modbus_line(tmp_path, kind, seven) as line:
        line.dead = set(range(1, 8)) if from_the_start else set()
        started_s = time.monotonic()
        with driven(settings_on(line, gauges, timeout_s=0.2, poll_interval_s=0.2)) as readings:
            wait_for(lambda: values(readings, "12"))
            line.dead = set(range(1, 8))
            wait_for(lambda: len(values(readings, "12")) > 12)
            line.dead, before = set(), len(readings)
            wait_for(lambda: all(values(readings[before:], str(n)) for n in range(1, 8)))
    for n in range(8, 13):
        times = [each.at_s for each in readings if each.sensor == str(n) and each.answered]
        gaps = sorted(later - earlier for earlier, later in pairwise([started_s, *times]))
        assert gaps[-1] < 1.2 and gaps[len(gaps) // 2] < 0.3


def test_each_request_is_dated_by_its_own_moment(tmp_path):
    now = [0.0]

    def registers(*_):
        now[0] += 1
        return [int(now[0]) - 1]

    with modbus_line(tmp_path, "modbus-rtu", registers) as line:
        gauges = [{"id": str(at), "register": at} for at in (0, 10, 20)]
        readings = polled(settings_on(line, gauges), clock=lambda: now[0])
    assert [(each.at_s, each.value) for each in readings if each.answered] == [
        (0, 0),
        (1, 1),
        (2, 2),
    ]


@pytest.mark.parametrize(
    ("keys", "stops_s", "statuses"),
    [
        ({}, 2, "waiting ok ok ok ok ok stale stale"),
        ({}, 0, "waiting waiting waiting waiting stale stale stale stale"),
        ({"heartbeat_type": "uint32"}, 0, "waiting ok ok ok ok ok ok ok"),
    ],
)
def test_a_float_gauge_goes_stale_when_its_own_heartbeat_stops(tmp_path, keys, stops_s, statuses):
    now = [0]

    def registers(_device, first, count):
        return [0x4000, 0, min(now[0], stops_s), now[0]][first : first + count]

    def rounds():
        for now[0] in range(8):
            yield

    with modbus_line(tmp_path, "modbus-rtu", registers) as line:
        gauge = {**GAUGE, "type": "float32", "heartbeat_register": 2, **keys}
        settings = settings_on(line, [gauge])
        readings = polled(settings, rounds(), lambda: now[0])
    board, found = GaugeBoard(settings, 0), []
    for second, reading in enumerate(readings):
        board.report(reading)
        found.append(board.gauges(second)[0].status)
    assert found == statuses.split()


@pytest.mark.parametrize(
    ("keys", "wet"),
    [
        ({"mask": 4}, [0, 0, 1, 1]),
        ({"mask": 0x8000, "type": "int16"}, [0, 1, 0, 1]),
        ({"mask": 4, "scale": 0.25}, [0, 0, 1, 1]),
        ({"mask": 4, "scale": -1, "offset": 1}, [1, 1, 0, 0]),
        ({"mask": 4, "scale": -0.25, "offset": 1}, [1, 1, 0, 0]),
        ({"mask": 6}, [0, 1, 1, 1]),
        ({"mask": 0x10000}, []),
    ],
)
def test_a_flooding_switch_is_wet_on_whichever_bit_it_has(tmp_path, keys, wet):
    words = iter([0, 0xFFFB, 4, 0xFFFF])
    with modbus_line(tmp_path, "modbus-rtu", lambda *_: [next(words)]) as line:
        switch = {**GAUGE, "measures": "flooding", "space": "T", **keys}
        assert values(polled(settings_on(line, [switch]), 4)) == wet


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"kind": "modbus-rtu-tcp", "address": "/dev/ttyUSB0"}, "HOST:PORT"),
        ({"kind": "nmea-udp", "address": "239.192.0.1:60001"}, "needs interface"),
        ({"kind": "modbus-rtu", "address": "unset", "data_bits": 7}, "does not go with"),
        ({"kind": "modbus-ascii", "address": "unset", "require_checksum": False}, "does not go"),
    ],
)
def test_a_setting_that_does_not_fit_its_bus_is_refused(keys, words):
    with pytest.raises(BadInput, match=words):
        settings_of([{"id": "bus", **keys}], [])
