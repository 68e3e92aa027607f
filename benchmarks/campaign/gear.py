"""The buses and gauges that a trial's ship is fitted with."""

import random
from dataclasses import dataclass, replace
from typing import Any

from benchmarks.campaign.kinds import INCLINED, MODBUS_BUSES, NMEA_BUSES, Kind
from benchmarks.campaign.ships import CRANE, HOOK, HOOK_ACCURACY_T, TANKS, Vessel
from drivers.settings import CONTENTS, GaugeSettings, Quantity
from shipconfig.text.toml_file import Document
from stability.quantities import GRAVITY_M_S2, SEA_WATER_T_M3

MODBUS, NMEA = "modbus", "nmea"
HEEL, PITCH, SPEED, TWIN = "heel", "pitch", "speed", "twin"
RAISED_M = 0.3
ROLL_PERIODS_S = (4.3, 5.5)
FULL_SCALE = 50.0
"""Of a 16-bit register, in metres of level or tonnes on the hook."""
_SIGNALS = {
    "broken-wire": "loop",
    "wrong-hand-sounding": "loop",
    "sentinel": "integer",
    "not-a-number": "float",
    "flagged": "status",
    "stopped-heartbeat": "heartbeat",
}
_DRY_SENSORS = {"water-below-the-sensor", "wrongly-stripped", "stripped-then-wet"}


@dataclass(frozen=True)
class Gear:
    """Her tank gauges are all alike, so that one's reply can pass for another's."""

    modbus: str
    nmea: str
    is_key_on_nmea: bool
    has_twin: bool
    """The key gauge shares its bus with only one other, which the verdict does not need, and whose
    reply looks like a safe one of its own. So a swap of the two spoils nothing but the key figure."""
    measures: Quantity
    signal: str
    stale_after_s: float
    filter_s: float
    has_max_rate: bool
    freeze_after_s: float
    raised_m: float
    to_port_m: float
    """How far each sensor is from the middle of its tank."""
    has_heel: bool
    has_pitch: bool
    has_draughts: bool
    has_log: bool


def drawn_gear(chance: random.Random, vessel: Vessel, kinds: list[Kind]) -> Gear:
    """At random, but for what its faults need."""
    names = {each.name for each in kinds}
    bus = next((each.bus for each in kinds if each.bus), "")
    signal = next((_SIGNALS[each.name] for each in kinds if each.name in _SIGNALS), "")
    is_on_nmea = bus in NMEA_BUSES or (not (bus or signal) and chance.random() < 0.2)
    measures = CONTENTS
    if is_on_nmea:
        measures = ("sounding",)
    elif names & _DRY_SENSORS:
        measures = ("sounding", "pressure")
    if names & {"wrong-density", "wrong-inclinometer"}:
        # A pressure gauge weighs the liquid, and so would undo most of the one and part of the other.
        measures = tuple(each for each in measures if each != "pressure")
    if "wrong-inclinometer" in names:
        measures = tuple(each for each in measures if each in ("sounding", "ullage"))
    has_heel = INCLINED in names or any(each.family == "inclinometer" for each in kinds)
    has_heel = has_heel or chance.random() < 0.7
    gear = Gear(
        modbus=bus if bus in MODBUS_BUSES else chance.choice(MODBUS_BUSES),
        nmea=bus if bus in NMEA_BUSES else chance.choice(NMEA_BUSES),
        is_key_on_nmea=is_on_nmea and vessel.key in TANKS,
        has_twin=any(each.mixes_replies for each in kinds) and chance.random() < 0.7,
        measures=chance.choice(measures),
        signal=signal or chance.choice(("integer", "float", "loop", "status", "heartbeat")),
        stale_after_s=chance.choice((3.0, 3.0, 2.0)),
        filter_s=chance.choice((0.0, 0.0, 0.0, 4.0)),
        has_max_rate=chance.random() < (0.85 if names & {"jump", "spike"} else 0.5),
        freeze_after_s=4.0 * (chance.random() < (0.85 if "freeze" in names else 0.2)),
        raised_m=0.1 * (vessel.hazard != "slack" and chance.random() < 0.3),
        to_port_m=chance.choice((-0.7, 0.7) if "wrong-inclinometer" in names else (-0.7, 0.0, 0.7)),
        has_heel=has_heel,
        has_pitch=has_heel and chance.random() < 0.5,
        has_draughts=chance.random() < (0.75 if any(each.misleads for each in kinds) else 0.4),
        has_log=chance.random() < 0.85,
    )
    if names & _DRY_SENSORS:
        gear = replace(gear, raised_m=RAISED_M)
    return replace(gear, filter_s=2 * max(ROLL_PERIODS_S)) if "seaway" in names else gear


def per_figure(vessel: Vessel, gear: Gear, id_: str) -> float:
    """By how much a gauge's reading changes with a metre of level, or a tonne on the hook."""
    if id_ == HOOK:
        return 1.0
    return {
        "pressure": SEA_WATER_T_M3 * GRAVITY_M_S2,
        "volume": vessel.area_m2(id_),
        "percent": 100 / (vessel.boxes[id_].top_m - vessel.boxes[id_].bottom_m),
    }.get(gear.measures, 1.0)


def settings_for(vessel: Vessel, gear: Gear, max_rate_per_s: float) -> GaugeSettings:
    """Each gauge has the id of its figure. The key one is asked for just after one like it."""
    gauged = [id_ for id_ in (*TANKS, HOOK) if id_ in vessel.loading.figures]
    gauged.sort(key=lambda id_: id_ == vessel.key)
    sensors = []
    for place, id_ in enumerate(gauged):
        keys = _of_a_figure(vessel, gear, id_, max_rate_per_s)
        if gear.is_key_on_nmea if id_ == vessel.key else gear.has_twin:
            keys |= {"bus": NMEA, "xdr_name": f"TANK{id_}"}
        else:
            keys |= _registers(gear.signal, 10 * place, per_figure(vessel, gear, id_), id_)
            keys |= {"bus": MODBUS, "device": 1 if id_ in gauged[-2:] else 2}
        sensors.append(keys)
    if gear.has_twin:
        twin = _registers(gear.signal, 0, per_figure(vessel, gear, vessel.key), vessel.key)
        sensors.append(twin | {"id": TWIN, "measures": "wind-angle", "bus": MODBUS})
    angles = [HEEL] * gear.has_heel + [PITCH] * gear.has_pitch
    sensors += [{"id": e, "measures": e, "bus": NMEA, "xdr_name": e.upper()} for e in angles]
    sensors += [{"id": SPEED, "measures": SPEED, "bus": NMEA}] * gear.has_log
    for place, share in enumerate((0.05, 0.5, 0.95) * gear.has_draughts):
        keys = {"id": f"draught {place}", "measures": "draught"}
        keys |= {"position_m": [share * vessel.ship.lpp_m, 0, 0]}
        if gear.has_twin:
            sensors.append(keys | {"bus": NMEA, "xdr_name": f"DRAFT{place}"})
        else:
            sensors.append(keys | {"bus": MODBUS, "device": 3, "register": place, "scale": 0.001})
    buses = [
        {
            "id": id_,
            "kind": kind,
            "address": "127.0.0.1:1" if kind[-3:] in ("tcp", "udp") else "none",
        }
        for id_, kind in ((MODBUS, gear.modbus), (NMEA, gear.nmea))
    ]
    sensors = [each | {"stale_after_s": gear.stale_after_s} for each in sensors]
    return Document("her gauges", {"buses": buses, "sensors": sensors}).validated(GaugeSettings)


def _of_a_figure(vessel: Vessel, gear: Gear, id_: str, max_rate_per_s: float) -> dict[str, Any]:
    checks = {
        "filter_s": gear.filter_s,
        "max_rate_per_s": gear.has_max_rate * max_rate_per_s * per_figure(vessel, gear, id_),
        "freeze_after_s": gear.freeze_after_s,
    }
    keys: dict[str, Any] = {"id": id_} | {name: value for name, value in checks.items() if value}
    if id_ == HOOK:
        return keys | {"measures": "hook-load", "crane": CRANE, "accuracy": HOOK_ACCURACY_T}
    box = vessel.boxes[id_]
    if gear.measures not in ("volume", "percent"):
        zero_m = box.top_m if gear.measures == "ullage" else box.bottom_m + gear.raised_m
        y_m = (box.starboard_m + box.port_m) / 2 + gear.to_port_m
        keys["position_m"] = [(box.aft_m + box.fore_m) / 2, y_m, zero_m]
    return keys | {"measures": gear.measures, "space": id_}


def _registers(signal: str, first: int, per_figure: float, id_: str) -> dict[str, Any]:
    signals: dict[str, dict[str, Any]] = {
        "integer": {"scale": FULL_SCALE * per_figure / 50_000},
        "float": {"type": "float32", "byte_order": "CDAB"},
        "loop": {
            "preset": "adam-4017",
            "current_range": [0, (30 if id_ == HOOK else 6) * per_figure],
        },
        "status": {"type": "float32", "status_register": first + 2, "fault_bits": 1},
        "heartbeat": {"type": "float32", "heartbeat_register": first + 2},
    }
    return {"register": first, **signals[signal]}
