"""The entered condition, with what the gauges read put in its place."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from daemon.gauges.attitude import Attitudes, fixed
from daemon.gauges.board import Gauge
from daemon.gauges.wavering_tanks import SURELY_FULL_PERCENT
from drivers.settings import DRAUGHTS, Quantity
from stability.condition import Condition, Filling, Lift, Measure, MeasuredDraught
from stability.quantities import GRAVITY_M_S2
from stability.ship.model import Ship

MEASURES: dict[Quantity, Measure] = {
    "sounding": "sounding_m",
    "ullage": "ullage_m",
    "pressure": "pressure_kpa",
    "volume": "volume_m3",
    "percent": "percent",
}


def live_condition(
    ship: Ship, entered: Condition, gauges: Sequence[Gauge], attitudes: Attitudes | None = None
) -> Condition:
    """Without a record of her attitudes, she lies as her inclinometers read."""
    attitudes = attitudes or Attitudes(
        ship.lpp_m, fixed(value_of(gauges, "heel")), fixed(value_of(gauges, "pitch")), None
    )
    by_space: dict[str, list[Gauge]] = {}
    for gauge in gauges:
        by_space.setdefault(gauge.sensor.space or "", []).append(gauge)
    fillings = {each.space: each for each in entered.fillings}
    for space, own in by_space.items():
        for gauge in own:
            if gauge.sensor.measures in MEASURES:
                fillings[space] = gauged_filling(entered, gauge, own)
        if space in fillings and (temperature_c := value_of(own, "temperature")) is not None:
            fillings[space] = replace(fillings[space], temperature_c=temperature_c)
    wet = [
        space
        for space, own in by_space.items()
        if any(g.sensor.measures == "flooding" and g.used for g in own)
    ]
    heel_deg = attitudes.steady_heel_deg
    flooded = tuple(dict.fromkeys((*entered.flooded, *wet)))
    missed = faults_in_words(
        each for each in gauges if each.is_missed and each.sensor.space not in flooded
    )
    return replace(
        entered,
        fillings=tuple(fillings.values()),
        flooded=flooded,
        lifts=_lifts(ship, entered, gauges),
        sounded_heel_deg=heel_deg,
        sounded_trim_m=attitudes.steady_trim_m,
        measured_draughts=tuple(
            measured_draught(each, entered, heel_deg or 0.0)
            for each in gauges
            if each.sensor.measures in DRAUGHTS
        ),
        doubts=(*entered.doubts, *missed),
    )


def pressed_up(gauges: Iterable[Gauge]) -> list[str]:
    """A notice, since a gauge that is scaled wrongly can look the same."""
    heads = [f"{g.sensor.space} ({g.head_m:.1f} m)" for g in gauges if g.head_m and not g.override]
    return [f"Taken as full, with a head in the air pipe: {', '.join(heads)}."] if heads else []


def value_of(gauges: Iterable[Gauge], measures: Quantity) -> float | None:
    """From the first gauge of that kind that can be used."""
    return next(
        (
            each.used
            for each in gauges
            if each.sensor.measures == measures and each.used is not None
        ),
        None,
    )


def faults_in_words(gauges: Iterable[Gauge]) -> list[str]:
    by_fault: dict[str, list[str]] = {}
    for gauge in gauges:
        by_fault.setdefault(gauge.fault, []).append(gauge.sensor.id)
    return [f"{gauge_names(ids)}: {why}" for why, ids in by_fault.items()]


def gauge_names(ids: Sequence[str]) -> str:
    if len(ids) > 3:
        return f"gauges {', '.join(ids[:2])} and {len(ids) - 2} more"
    return f"gauge{'s' * (len(ids) > 1)} {', '.join(ids)}"


def gauged_filling(entered: Condition, gauge: Gauge, others: Sequence[Gauge]) -> Filling:
    filling = level_filling(entered, gauge, others)
    volume_m3 = gauge.override.volume_m3 if gauge.override else gauge.volume_m3
    if filling.value is None or volume_m3 is None:
        return filling
    return replace(filling, measure="volume_m3", value=volume_m3, position_m=None)


def level_filling(entered: Condition, gauge: Gauge, others: Sequence[Gauge]) -> Filling:
    """In the gauge's own measure."""
    sensor, value = gauge.sensor, gauge.used
    assert sensor.space
    before = next(
        (each for each in entered.fillings if each.space == sensor.space),
        Filling(sensor.space, "percent", 0),
    )
    if gauge.override:
        return replace(
            before, measure=MEASURES[gauge.override.measures], value=value, position_m=None
        )
    above = [
        each
        for each in others
        if each.sensor.space == sensor.space and each.sensor.measures == "vapour-pressure"
    ]
    if sensor.measures == "pressure" and above and value is not None:
        vapour_kpa = value_of(above, "vapour-pressure")
        value = None if vapour_kpa is None else value - vapour_kpa
    return replace(
        before,
        measure=MEASURES[sensor.measures],
        value=value,
        position_m=sensor.position_m,
        gauge=sensor.id,
        slack_below_percent=SURELY_FULL_PERCENT * gauge.wavers,
    )


def measured_draught(gauge: Gauge, entered: Condition, heel_deg: float) -> MeasuredDraught:
    sensor, height_m = gauge.sensor, gauge.used
    assert sensor.position_m
    if (
        height_m is not None
        and (gauge.override.measures if gauge.override else sensor.measures) == "draught-pressure"
    ):
        # A head is vertical, and a draught runs along her side.
        height_m /= (
            GRAVITY_M_S2 * entered.sea_density_t_m3 * math.cos(math.radians(min(abs(heel_deg), 80)))
        )
    x_m, y_m, zero_m = sensor.position_m
    return MeasuredDraught(sensor.id, x_m, y_m, None if height_m is None else zero_m + height_m)


def _lifts(ship: Ship, entered: Condition, gauges: Sequence[Gauge]) -> tuple[Lift, ...]:
    lifts = {lift.crane: lift for lift in entered.lifts}
    for gauge in gauges:
        if crane := gauge.sensor.crane:
            lift, value = lifts.get(crane, ship.cranes[crane].stowed), gauge.used
            match gauge.sensor.measures:
                case "hook-load":
                    lifts[crane] = replace(lift, hook_load_t=value and max(value, 0.0))
                case "slew":
                    lifts[crane] = replace(lift, slew_deg=value)
                case _:
                    lifts[crane] = replace(lift, outreach_m=value)
    return tuple(lifts.values())
