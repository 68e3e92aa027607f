"""What one gauge, or the figure typed in its place, means in its tank at a given attitude."""

from collections.abc import Callable
from dataclasses import replace

from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import level_filling
from daemon.gauges.tank_scale import TankScale
from stability.condition import Condition
from stability.geometry.waterplane import LEVEL, Waterplane
from stability.loading.masses import contents_of
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt


def level_m3(
    ship: Ship,
    entered: Condition,
    gauge: Gauge,
    others: tuple[Gauge, ...],
    attitude: Waterplane,
    *,
    rise: float = 0.0,
) -> float | None:
    """What its level means at this attitude. None if the tank or its tables cannot give it."""
    filling, space = level_filling(entered, gauge, others), ship.spaces[gauge.sensor.space or ""]
    value = (filling.value or 0.0) + (-rise if filling.measure == "ullage_m" else rise)
    found = attempt(lambda: contents_of(space, replace(filling, value=value), attitude))
    return None if isinstance(found, NotKnown) else found.volume_m3


def gauged_m3(
    ship: Ship,
    entered: Condition,
    gauge: Gauge,
    others: tuple[Gauge, ...],
    rise: float,
    attitude: Waterplane,
) -> float:
    """What the tank would hold were its level higher by this much, in the gauge's own unit."""
    return volume_by_rise(ship, entered, gauge, others, attitude)(rise)


def volume_by_rise(
    ship: Ship, entered: Condition, gauge: Gauge, others: tuple[Gauge, ...], attitude: Waterplane
) -> Callable[[float], float]:
    """As `gauged_m3`, for several rises."""
    capacity_m3 = ship.spaces[gauge.sensor.space or ""].shape.capacity_m3
    present_m3 = level_m3(ship, entered, gauge, others, attitude)
    if present_m3 is None:
        attitude = LEVEL  # She lies beyond its tables of corrections.
        present_m3 = level_m3(ship, entered, gauge, others, attitude)
    known_m3 = gauge.override.volume_m3 if gauge.override else gauge.volume_m3

    def volume_m3(rise: float) -> float:
        found_m3 = level_m3(ship, entered, gauge, others, attitude, rise=rise)
        found_m3 = (capacity_m3 if rise > 0 else 0.0) if found_m3 is None else found_m3
        if known_m3 is None:
            return found_m3
        # It was read at the attitude of its own moment, which this one may not be.
        return min(max(known_m3 + found_m3 - (present_m3 or 0.0), 0.0), capacity_m3)

    return volume_m3


def hidden_at_m3(ship: Ship, live: Condition, gauge: Gauge, *attitudes: Waterplane) -> float:
    """What could lie below a dry level gauge, or below the pipe where it is sounded by hand."""
    sensor = gauge.sensor
    if gauge.override:
        sensor = sensor.model_copy(update={"measures": "sounding", "position_m": None})
    filling = level_filling(live, replace(gauge, sensor=sensor, override=None), ())
    return max(map(TankScale.of(ship, sensor, filling, 0.0).could_hide_m3, attitudes))
