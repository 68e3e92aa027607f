"""Settings that can be read but cannot work: the file opens, `check` warns, and nothing is believed."""

import socket

import pytest
import serial
from click.testing import CliRunner

from drivers.conversion import converted
from drivers.mistakes import mistakes_in
from drivers.publisher import Publisher, View
from drivers.shared_buses import joined
from keelwatch.commands.check import check
from keelwatch.commands.probe import probe
from shipconfig.text.writing import write_toml
from tests.support.buses import driven, modbus_line, polled, settings_on, values
from tests.support.gauged import settings_of, write_barge
from tests.support.service import free_port, wait_for

WIDE = {"id": "wide", "bus": "tcp", "measures": "sounding", "space": "WIDE", "register": 4}
DEEP = {**WIDE, "id": "deep", "space": "DEEP"}
RELAY = {"kind": "relay", "bus": "bus", "coil": 3}
WELL = View(cycle=1, is_running=True, verdict="pass", all_is_well=True)


def publisher(faults):
    return Publisher(lambda: WELL, lambda *_: False, faults.__setitem__)


@pytest.mark.parametrize(
    ("kind", "sentinel", "raw"),
    [
        ("int16", 0xFFFF, -1),
        ("int16", 0x8000, -32768),
        ("uint16", -1, 0xFFFF),
        ("int32", 0x8000_0000, -(2**31)),
        ("float32", 0xC61C_3C00, -9999),
    ],
)
def test_a_sentinel_matches_as_a_pattern_of_bits(kind, sentinel, raw):
    (gauge,) = settings_of(sensors=[{**WIDE, "type": kind, "sentinels": [sentinel]}]).sensors
    assert "no value" in converted(gauge, 0, raw).fault
    assert converted(gauge, 0, 1).value == 1


@pytest.mark.parametrize(
    ("gauges", "key"),
    [
        ([{**WIDE, "status_register": 5, "fault_bits": 0x10000}], "fault_bits"),
        ([{**WIDE, "fault_bits": 0x10001}], "fault_bits"),
        ([{**WIDE, "sentinels": [-999.9]}], "sentinels"),
        ([{**WIDE, "sentinels": [99999]}], "sentinels"),
        ([WIDE, DEEP], "register"),
        ([{**WIDE, "type": "int32"}, {**DEEP, "register": 5}], "register"),
    ],
)
def test_a_gauge_that_cannot_work_is_a_fault_that_names_the_key(tmp_path, gauges, key):
    with modbus_line(tmp_path, "modbus-tcp", lambda *asked: [0] * asked[2]) as line:
        settings = settings_on(line, [{**each, "bus": "bus"} for each in gauges])
        with driven(settings) as readings:
            wait_for(lambda: len(readings) >= len(gauges))
    assert all(each.value is None and f"its {key}" in each.fault for each in readings)
    assert len(list(mistakes_in(settings))) == len(gauges)


@pytest.mark.parametrize(
    "gauges",
    [
        [WIDE, {**DEEP, "device": 2}],
        [WIDE, {**DEEP, "table": "input"}],
        [{**WIDE, "type": "float32"}, {**DEEP, "register": 6}],
        [{**WIDE, "mask": 0xFF}, {**DEEP, "mask": 0xFF00}],
        [{**each, "measures": "vapour-pressure"} for each in (WIDE, DEEP)],
        [{**WIDE, "preset": "rosemount-5300"}],
    ],
)
def test_sound_settings_get_no_remark(gauges):
    assert list(mistakes_in(settings_of(sensors=gauges))) == []


def test_check_warns_of_each_mistake_in_a_file_that_still_opens(tmp_path):
    write_barge(tmp_path)
    buses = [{"id": id_, "kind": "modbus-tcp", "address": "127.0.0.1:1"} for id_ in ("tcp", "bus")]
    keys = {"sensors": [WIDE, {**DEEP, "bus": "bus"}], "outputs": [{**RELAY, "heartbeat_coil": 3}]}
    write_toml(tmp_path / "sensors.toml", {"buses": buses, **keys})
    said = CliRunner().invoke(check, [str(tmp_path)]).output
    assert "Warning: Bus bus: its address is also that of bus tcp" in said
    assert "Warning: Gauge wide: its register is also that of deep" in said
    assert "its heartbeat_coil is also its coil" in said


def test_two_buses_at_one_gateway_share_a_guard_unless_their_kinds_differ(tmp_path):
    with modbus_line(tmp_path, "modbus-tcp", lambda _, first, __: [100 * first]) as line:
        kinds = {"a": "modbus-tcp", "b": "modbus-tcp", "c": "modbus-rtu-tcp"}
        settings = settings_of(
            [{"id": id_, "kind": kind, "address": line.address} for id_, kind in kinds.items()],
            [{**WIDE, "id": id_, "bus": id_, "register": 2 * n} for n, id_ in enumerate(kinds)],
        )
        with driven(settings) as readings:
            wait_for(lambda: {each.sensor for each in readings} == set(kinds))
    assert [each.bus for each in joined(settings).sensors] == ["a", "a", "c"]
    assert values(readings, "b")[0] == 200
    assert all("address of bus a" in each.fault for each in readings if each.sensor == "c")


@pytest.mark.parametrize(
    "relays",
    [[{**RELAY, "heartbeat_coil": 3}], [RELAY, {**RELAY, "coil": 4, "heartbeat_coil": 3}]],
)
def test_a_coil_with_two_uses_is_never_set(tmp_path, relays):
    faults = {}
    with modbus_line(tmp_path, "modbus-tcp", None) as line:
        polled(settings_on(line, [], relays), 2, publisher=publisher(faults))
    assert not any(map(any, line.coils.values())) and line.coils[3]
    assert ["kept dropped" in why for why in faults.values()] == [True] * len(relays)


def test_a_sound_relay_does_not_clear_the_fault_of_a_dead_one(tmp_path):
    faults = {}
    with modbus_line(tmp_path, "modbus-tcp", None) as line:
        line.dead = {1}
        settings = settings_on(line, [], [RELAY, {**RELAY, "device": 2}], timeout_s=0.3)
        polled(settings, publisher=publisher(faults))
    assert faults["relay bus device 1 coil 3"] == "device 1 does not answer"


@pytest.mark.parametrize("kind", ["modbus-rtu", "modbus-rtu-tcp"])
def test_a_relay_on_a_line_that_does_not_echo_says_to_unset_echo(tmp_path, kind):
    faults = {}
    with modbus_line(tmp_path, kind, None) as line:
        polled(
            settings_on(line, [], [RELAY], timeout_s=0.3, echo=True), publisher=publisher(faults)
        )
    assert "Set echo = false" in faults["relay bus device 1 coil 3"]


def test_a_bus_that_cannot_be_opened_gives_the_reason(tmp_path):
    with (
        modbus_line(tmp_path, "modbus-rtu", None) as line,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
    ):
        udp.bind(("127.0.0.1", 0))
        reasons = {
            ("modbus-rtu", str(tmp_path / "none")): "no such device",
            ("modbus-tcp", f"127.0.0.1:{free_port()}"): "refused",
            ("nmea-udp", f"127.0.0.1:{udp.getsockname()[1]}"): "another program",
            ("modbus-rtu", line.address): "another program",
        }
        with serial.Serial(line.address, exclusive=True):
            for (kind, address), reason in reasons.items():
                settings = settings_of([{"id": "tcp", "kind": kind, "address": address}], [WIDE])
                with driven(settings) as readings:
                    assert reason in wait_for(lambda readings=readings: readings)[0].fault


@pytest.mark.parametrize(("level_mm", "exit_code"), [(3800, 0), (30_000, 1)])
def test_probe_takes_a_head_in_the_air_pipe_for_a_full_tank(tmp_path, level_mm, exit_code):
    write_barge(tmp_path)
    with modbus_line(tmp_path, "modbus-tcp", lambda *_: [level_mm]) as line:
        buses = [{"id": "tcp", "kind": line.kind, "address": line.address}]
        write_toml(
            tmp_path / "sensors.toml", {"buses": buses, "sensors": [{**WIDE, "scale": 0.001}]}
        )
        result = CliRunner().invoke(probe, [str(tmp_path), "--seconds", "0.8"])
    assert (result.exit_code, "100.0" in result.output) == (exit_code, not exit_code)
