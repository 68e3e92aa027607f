"""Decides which gauges the calculation may use."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from daemon.entry import Override
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import gauged_filling, value_of
from drivers.settings import CONTENTS, DRAUGHTS, Quantity
from stability.condition import Condition
from stability.geometry.waterplane import LEVEL
from stability.loading.masses import contents_of
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt

_POSSIBLE: dict[Quantity, tuple[float, float]] = {
    "heel": (-90, 90),
    "pitch": (-45, 45),
    "slew": (-360, 360),
    "heading": (0, 360),
    "wind-angle": (0, 360),
    "wind-speed": (0, 120),
    "speed": (-30, 100),
    "temperature": (-170, 250),
    "vapour-pressure": (-50, 2000),
}


def validated(
    ship: Ship,
    entered: Condition,
    gauges: Sequence[Gauge],
    overrides: Mapping[str, Override],
    under_way_kn: float,
) -> tuple[Gauge, ...]:
    found = []
    for gauge in gauges:
        is_unchecked = gauge.value is not None and gauge.in_tank is None and not gauge.override
        if is_unchecked and (why := impossibility(ship, entered, gauge, gauges)):
            gauge = replace(gauge, status="fault", value=None, fault=why)
        if override := overrides.get(gauge.sensor.id):
            gauge = replace(gauge, status="manual", override=override)
        found.append(gauge)
    if why := why_draughts_are_unusable(entered, found, under_way_kn):
        found = [
            replace(each, status="unusable", fault=why)
            if each.sensor.measures in DRAUGHTS and not each.override
            else each
            for each in found
        ]
    return tuple(found)


def why_draughts_are_unusable(
    entered: Condition, gauges: Sequence[Gauge], under_way_kn: float
) -> str:
    """The flow along the hull falsifies them. A ship with no speed input cannot tell, and uses them."""
    if not any(each.sensor.measures == "speed" for each in gauges):
        return ""
    speed_kn = value_of(gauges, "speed")
    if speed_kn is None:
        return "her speed is not known" if entered.state == "sea" else ""
    return "she is under way" if abs(speed_kn) > under_way_kn else ""


def impossibility(
    ship: Ship, entered: Condition, gauge: Gauge, others: Sequence[Gauge] = ()
) -> str:
    """Why the figure that a gauge or its override gives cannot be true of this ship, if it cannot."""
    sensor, value = gauge.sensor, gauge.used
    assert value is not None
    if sensor.space and sensor.measures in CONTENTS:
        space = ship.spaces[sensor.space]
        filling = gauged_filling(entered, gauge, others if sensor.measures == "pressure" else ())
        if not (
            filling.density_t_m3
            or filling.density_15c_t_m3
            or filling.stowage_factor_m3_t
            or space.usual_density_t_m3
        ):
            filling = replace(
                filling, density_t_m3=1.0
            )  # That is the condition's lack, not the gauge's.
        found = (
            attempt(lambda: contents_of(space, filling, LEVEL))
            if filling.value is not None
            else None
        )
        return found.reason if isinstance(found, NotKnown) else ""
    if sensor.measures == "flooding":
        return (
            "" if value in (0, 1) else f"it reads {value:g}, which is neither dry (0) nor wet (1)"
        )
    if sensor.measures in DRAUGHTS and sensor.position_m:
        head_m = value / (10 if sensor.measures == "draught-pressure" else 1)
        if head_m <= 0:
            return "it reads no water above it"
        return (
            f"it reads {head_m:.1f} m, far above the deck"
            if sensor.position_m[2] + head_m > 1.5 * ship.depth_m
            else ""
        )
    low, high = _POSSIBLE.get(sensor.measures, (0, 0))
    if sensor.crane and sensor.measures != "slew":
        # An empty hook may read a little under zero. An overload is no fault: it must be believed.
        crane = ship.cranes[sensor.crane]
        heaviest_t = max(load_t for _, load_t in crane.load_chart)
        low, high = (
            (-0.02 * heaviest_t, 3 * heaviest_t)
            if sensor.measures == "hook-load"
            else (0, crane.boom_length_m)
        )
    return (
        ""
        if low <= value <= high
        else f"it reads {value:.4g} {sensor.unit}, outside {low:g} to {high:g}"
    )
