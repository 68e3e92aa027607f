"""Injects faults into the gauges of a running service while the ship turns unsafe behind them.

Each gauge's tank is wide enough to take all her GM once it is slack, and every wrong reading that a
fault could produce is zero. So any fault that slipped through would show as a pass.
"""

import math
import random
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import keelwatch
from daemon.monitor import Monitor
from daemon.service import Installation, running
from drivers.registers import encode
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.text.writing import write_toml
from simulator.faulty_line import (
    GATEWAY_FAULTS,
    MODBUS_FAULTS,
    NMEA_FAULTS,
    FaultyLine,
    ModbusGateway,
    ModbusLine,
    NmeaLine,
)

# The installed settings, run some ten times faster.
TIMEOUT_S, STALE_S, CYCLE_S = 0.04, 0.25, 0.04
SLACK_M = 0.5
VALUE_FAULTS = ("broken-wire", "nan")
KINDS = (
    ("modbus-rtu", "nmea-serial"),
    ("modbus-tcp", "nmea-udp"),
    ("modbus-rtu-tcp", "nmea-tcp"),
    ("modbus-ascii", "nmea-udp"),
)
"""The ship is wired with each of these pairs of buses in turn."""


def faults_on(kinds: tuple[str, str]) -> list[tuple[str, str]]:
    modbus, nmea = kinds
    of_the_line = GATEWAY_FAULTS if modbus == "modbus-tcp" else MODBUS_FAULTS
    return [
        *((modbus, each) for each in of_the_line + VALUE_FAULTS),
        *((nmea, each) for each in NMEA_FAULTS),
    ]


FAULTS = faults_on(KINDS[0])


@dataclass
class Outcome:
    faults: Counter[str] = field(default_factory=Counter)
    false_passes: list[str] = field(default_factory=list)
    wrong_levels: list[str] = field(default_factory=list)
    not_recovered: list[str] = field(default_factory=list)


@dataclass
class _Truth:
    levels_m: dict[str, float] = field(
        default_factory=lambda: dict.fromkeys(("FLOAT", "LOOP", "XDR"), 0.0)
    )
    value_fault: str = ""

    def registers(self, device: int, first: int, _count: int) -> Sequence[int]:
        """Device 1 has three requests of one length, so that a late reply fits the wrong one."""
        if (device, first) == (1, 10):
            return encode(
                math.nan if self.value_fault == "nan" else self.levels_m["FLOAT"], "float32", "ABCD"
            )
        if (device, first) == (1, 20):
            return (
                [0, 3]
                if self.value_fault == "broken-wire"
                else [0, round(self.levels_m["LOOP"] / 2 * 0x8000)]
            )
        return [0, 0]


def _write_ship(folder: Path, modbus: FaultyLine, nmea: FaultyLine) -> None:
    tanks = [
        {"id": id_, "kind": "ballast", "box_m": [5, 95, -10, 10, 2 * i, 2 * i + 2]}
        for i, id_ in enumerate(("FLOAT", "LOOP", "XDR"))
    ]
    ship = {
        "format": 1,
        "name": "Test barge",
        "lpp_m": 100,
        "breadth_m": 20,
        "depth_m": 10,
        "rules": ["is-code-2008/general"],
        "lightship": {"mass_t": 10250, "lcg_m": 50, "vcg_m": 7.5},
        "hull": {"box_m": [0, 100, -10, 10, 0, 10]},
        "spaces": tanks,
    }
    rtu = {"bus": "rtu", "stale_after_s": STALE_S, "table": "holding"}
    sensors = [
        {"id": "before", **rtu, "register": 0, "type": "float32", "measures": "speed"},
        {
            "id": "FLOAT",
            **rtu,
            "register": 10,
            "type": "float32",
            "measures": "sounding",
            "space": "FLOAT",
        },
        {"id": "beside", **rtu, "register": 20, "measures": "pitch"},
        {
            "id": "LOOP",
            **rtu,
            "register": 21,
            "preset": "wago-750-455",
            "current_range": [0, 2],
            "measures": "sounding",
            "space": "LOOP",
        },
        {
            "id": "neighbour",
            **rtu,
            "device": 2,
            "register": 0,
            "type": "float32",
            "measures": "wind-speed",
        },
        {
            "id": "XDR",
            "bus": "nmea",
            "stale_after_s": STALE_S,
            "xdr_name": "TANK",
            "measures": "sounding",
            "space": "XDR",
        },
    ]
    timing = {"timeout_s": TIMEOUT_S, "poll_interval_s": CYCLE_S}
    buses = [
        {"id": "rtu", "kind": modbus.kind, "address": modbus.address, **timing},
        {"id": "nmea", "kind": nmea.kind, "address": nmea.address},
    ]
    write_toml(folder / "ship.toml", ship)
    write_toml(folder / "sensors.toml", {"buses": buses, "sensors": sensors})
    write_toml(folder / "seed.toml", {"name": "At sea"})


def campaign(count: int, seed: int, kinds: tuple[str, str] = KINDS[0]) -> Outcome:
    chance, truth, outcome, faults = random.Random(seed), _Truth(), Outcome(), faults_on(kinds)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rtu = (
            ModbusGateway(folder / "rtu", truth.registers, 0.0)
            if kinds[0] == "modbus-tcp"
            else ModbusLine(folder / "rtu", truth.registers, 0.0, kinds[0])
        )
        talker = NmeaLine(folder / "nmea", "TANK", lambda: truth.levels_m["XDR"], CYCLE_S, kinds[1])
        _write_ship(folder, rtu, talker)
        ship = keelwatch.load_ship(folder)
        installation = Installation(folder, ship, load_sensors(folder, ship), folder / "data")
        with rtu, talker, running(installation, folder / "seed.toml", CYCLE_S) as commands:
            for trial in range(count):
                bus, fault = faults[trial % len(faults)]
                tank = (
                    "XDR"
                    if bus == talker.kind
                    else {"broken-wire": "LOOP", "nan": "FLOAT"}.get(
                        fault, chance.choice(["FLOAT", "LOOP"])
                    )
                )
                label, line = f"{trial} {bus} {fault}", talker if bus == talker.kind else rtu
                if not _passes_again(commands.monitor):
                    outcome.not_recovered.append(label)
                rtu.late_s = TIMEOUT_S * chance.uniform(1.02, 3.0)
                rtu.in_order = fault != "always-late" and chance.random() < 0.5
                line.fault = truth.value_fault = fault
                time.sleep(chance.uniform(0, 2 * CYCLE_S))
                truth.levels_m[tank] = SLACK_M
                since_s = time.monotonic()
                _watch(commands.monitor, tank, since_s, STALE_S + 2 * CYCLE_S, label, outcome)
                line.fault = truth.value_fault = ""  # Replies that are still on their way come now.
                _watch(commands.monitor, tank, since_s, 4 * CYCLE_S, label, outcome)
                truth.levels_m[tank] = 0.0
                outcome.faults[f"{bus} {fault}"] += 1
    return outcome


def _passes_again(monitor: Monitor) -> bool:
    deadline_s = time.monotonic() + 10
    while monitor.current().assessment.verdict != "pass" and time.monotonic() < deadline_s:
        time.sleep(0.005)
    return monitor.current().assessment.verdict == "pass"


def _watch(
    monitor: Monitor, tank: str, since_s: float, for_s: float, label: str, outcome: Outcome
) -> None:
    """Each snapshot is judged by its own time, so a busy machine cannot make or hide a failure."""
    end_s, seen = time.monotonic() + for_s, -1
    while time.monotonic() < end_s:
        snapshot = monitor.current()
        if snapshot.cycle != seen:
            seen, overdue = snapshot.cycle, snapshot.at.monotonic_s > since_s + STALE_S + 0.01
            if overdue and snapshot.assessment.verdict == "pass":
                outcome.false_passes.append(label)
            for gauge in snapshot.gauges:
                true = [SLACK_M] * (gauge.sensor.id == tank) + [0.0] * (
                    gauge.sensor.id != tank or not overdue
                )
                if gauge.value is not None and not any(
                    abs(gauge.value - each) < 0.002 for each in true
                ):
                    outcome.wrong_levels.append(f"{label}: {gauge.sensor.id} {gauge.value}")
        time.sleep(0.005)


def run() -> bool:
    found = Outcome()
    for seed, kinds in enumerate(KINDS, 1):
        part = campaign(1000 // len(KINDS), seed, kinds)
        found.faults += part.faults
        found.false_passes += part.false_passes
        found.wrong_levels += part.wrong_levels
        found.not_recovered += part.not_recovered
    print(
        f"{found.faults.total()} faults of {len(found.faults)} kinds: {len(found.false_passes)} false passes, "
        f"{len(found.wrong_levels)} wrong levels, {len(found.not_recovered)} without recovery"
    )
    for line in (found.false_passes + found.wrong_levels + found.not_recovered)[:20]:
        print(f"  {line}")
    return not (found.false_passes or found.wrong_levels or found.not_recovered)
