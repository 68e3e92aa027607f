"""The entered condition, with what the gauges read put in its place."""

from collections.abc import Sequence
from dataclasses import replace

from daemon.gauge_board import Gauge
from drivers.settings import Quantity
from stability.condition import Condition, Filling, Lift, Measure, MeasuredDraught
from stability.cranes import Crane
from stability.geometry.waterplane import LEVEL
from stability.loading import contents_of
from stability.ship import Ship
from stability.unknown import NotKnown, attempt

MEASURES: dict[Quantity, Measure] = {
    "sounding": "sounding_m",
    "ullage": "ullage_m",
    "pressure": "pressure_kpa",
    "volume": "volume_m3",
    "percent": "percent",
}
NOTHING_ENTERED = Condition(
    "No condition entered",
    doubts=("no loading condition has been entered: start the service once with --condition",),
)


def vetted(ship: Ship, entered: Condition, gauge: Gauge) -> Gauge:
    """The gauge, turned to a fault if what it reads cannot be true of this ship."""
    sensor, value = gauge.sensor, gauge.value
    if value is None:
        return gauge
    why = ""
    if sensor.measures == "flooding":
        why = "" if value in (0, 1) else f"it reads {value:g}, which is neither dry (0) nor wet (1)"
    elif sensor.space:
        # Any density will do where none is entered: that is the condition's fault, not the gauge's.
        filling = _filling(entered, gauge)
        space = ship.spaces[sensor.space]
        if not (filling.density_t_m3 or space.usual_density_t_m3):
            filling = replace(filling, density_t_m3=1.0)
        found = attempt(lambda: contents_of(space, filling, LEVEL))
        why = found.reason if isinstance(found, NotKnown) else ""
    elif sensor.position_m and sensor.measures == "draught":
        if value <= 0:
            why = "it reads no water above it"
        elif sensor.position_m[2] + value > 1.5 * ship.depth_m:
            why = f"it reads {value:.2f} m, far above the deck"
    elif sensor.crane:
        why = _crane_fault(ship.cranes[sensor.crane], sensor.measures, value)
    elif abs(value) > 90:
        why = f"it reads {value:.0f}°"
    return replace(gauge, status="fault", value=None, fault=why) if why else gauge


def _crane_fault(crane: Crane, measures: Quantity, value: float) -> str:
    """An empty hook may read a little under zero. An overload is no fault: it must be believed."""
    heaviest_t = max(load_t for _, load_t in crane.load_chart)
    low, high = {"hook-load": (-0.02 * heaviest_t, 3 * heaviest_t), "slew": (-360, 360)}.get(
        measures, (0, crane.boom_length_m)
    )
    return "" if low <= value <= high else f"it reads {value:.1f}, outside {low:g} to {high:g}"


def _lifts(ship: Ship, entered: Condition, gauges: Sequence[Gauge]) -> tuple[Lift, ...]:
    lifts = {lift.crane: lift for lift in entered.lifts}
    for gauge in gauges:
        if crane := gauge.sensor.crane:
            lift, value = lifts.get(crane, ship.cranes[crane].stowed), gauge.value
            match gauge.sensor.measures:
                case "hook-load":
                    lifts[crane] = replace(lift, hook_load_t=value and max(value, 0.0))
                case "slew":
                    lifts[crane] = replace(lift, slew_deg=value)
                case _:
                    lifts[crane] = replace(lift, outreach_m=value)
    return tuple(lifts.values())


def live_condition(ship: Ship, entered: Condition, gauges: Sequence[Gauge]) -> Condition:
    gauged = {
        g.sensor.space: _filling(entered, g)
        for g in gauges
        if g.sensor.space and g.sensor.measures in MEASURES
    }
    wet = [
        g.sensor.space
        for g in gauges
        if g.sensor.space and g.sensor.measures == "flooding" and g.value
    ]
    fillings = [gauged.pop(filling.space, filling) for filling in entered.fillings]
    draughts = [
        MeasuredDraught(g.sensor.id, *at[:2], None if g.value is None else at[2] + g.value)
        for g in gauges
        if g.sensor.measures == "draught" and (at := g.sensor.position_m)
    ]
    lost: dict[str, list[str]] = {}
    for gauge in gauges:
        if gauge.value is None:
            lost.setdefault(gauge.fault, []).append(gauge.sensor.id)
    doubts = [f"{gauge_names(ids)}: {why}" for why, ids in lost.items()]
    return replace(
        entered,
        fillings=(*fillings, *gauged.values()),
        flooded=tuple(dict.fromkeys((*entered.flooded, *wet))),
        lifts=_lifts(ship, entered, gauges),
        measured_draughts=tuple(draughts),
        doubts=(*entered.doubts, *doubts),
    )


def gauge_names(ids: Sequence[str]) -> str:
    if len(ids) > 3:
        return f"gauges {', '.join(ids[:2])} and {len(ids) - 2} more"
    return f"gauge{'s' * (len(ids) > 1)} {', '.join(ids)}"


def _filling(entered: Condition, gauge: Gauge) -> Filling:
    sensor = gauge.sensor
    assert sensor.space
    blank = Filling(sensor.space, "percent", 0.0)
    return replace(
        next((each for each in entered.fillings if each.space == sensor.space), blank),
        measure=MEASURES[sensor.measures],
        value=gauge.value,
        position_m=sensor.position_m,
        gauge=sensor.id,
    )
