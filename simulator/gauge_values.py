"""What perfect gauges would read on a ship afloat."""

import math
from collections.abc import Iterable

from drivers.settings import CONTENTS, NAVIGATION, Sensor
from stability.afloat.equilibrium import State
from stability.geometry.waterplane import Waterplane
from stability.loading.allowances import crane_positions
from stability.loading.masses import Contents
from stability.maths.roots import root_between
from stability.quantities import GRAVITY_M_S2
from stability.ship.spaces.space import Space


def gauge_values(
    state: State, sensors: Iterable[Sensor], plane: Waterplane | None = None
) -> dict[str, float]:
    """`plane` is how she lies this instant, if the waves have moved her from her rest."""
    plane = plane or state.waterplane
    contents = {each.space.id: each for each in state.loading.contents}
    return {
        sensor.id: (
            _in_tank(
                sensor,
                state.ship.spaces[sensor.space],
                contents.get(sensor.space),
                plane,
            )
            if sensor.space and sensor.measures in CONTENTS
            else _of_ship(sensor, state, plane)
        )
        for sensor in sensors
        if sensor.measures not in NAVIGATION or sensor.measures == "speed"
    }


def _of_ship(sensor: Sensor, state: State, plane: Waterplane) -> float:
    if sensor.measures == "speed":
        return 0.0
    if sensor.measures == "flooding":
        return float(sensor.space in state.condition.flooded)
    if sensor.measures in ("temperature", "vapour-pressure"):
        filling = next(
            (each for each in state.condition.fillings if each.space == sensor.space), None
        )
        return (
            ((filling and filling.temperature_c) or 15.0)
            if sensor.measures == "temperature"
            else 0.0
        )
    if sensor.crane:
        lift = next(
            at
            for crane, at in crane_positions(state.ship, state.condition)
            if crane.id == sensor.crane
        )
        return {"hook-load": lift.hook_load_t, "slew": lift.slew_deg}.get(
            sensor.measures, lift.outreach_m
        ) or 0.0
    if sensor.measures == "heel":
        return plane.heel_deg
    if sensor.measures == "pitch":
        return math.degrees(plane.pitch_rad)
    assert sensor.position_m
    x_m, y_m, zero_m = sensor.position_m
    per_m = (
        GRAVITY_M_S2 * state.condition.sea_density_t_m3 * plane.up[2]
        if sensor.measures == "draught-pressure"
        else 1.0
    )
    return per_m * max(plane.draught_m(x_m, y_m) - zero_m, 0.0)


def _in_tank(sensor: Sensor, space: Space, contents: Contents | None, plane: Waterplane) -> float:
    shape, volume_m3 = space.shape, contents.volume_m3 if contents else 0.0
    if sensor.measures in ("volume", "percent"):
        return volume_m3 * (100 / shape.capacity_m3 if sensor.measures == "percent" else 1)
    height_m = _sounding_m(space, volume_m3, sensor, plane)
    if sensor.measures == "ullage":
        if sensor.position_m and shape.pipe_m:
            return sensor.position_m[2] - shape.pipe_m[2] - height_m
        return (shape.ullage_reference_m or 0.0) - height_m
    if sensor.position_m and shape.pipe_m:
        height_m = max(height_m + shape.pipe_m[2] - sensor.position_m[2], 0.0)
    if sensor.measures == "pressure" and contents:
        return height_m * plane.up[2] * contents.density_t_m3 * GRAVITY_M_S2
    return height_m


def _sounding_m(space: Space, volume_m3: float, sensor: Sensor, plane: Waterplane) -> float:
    """The height of the surface at the gauge, above the zero of the space's own pipe."""
    shape = space.shape
    top_m = shape.level(shape.capacity_m3).sounding_m
    if volume_m3 <= 0:
        return 0.0
    if shape.solid and shape.pipe_m:
        x_m, y_m, _ = sensor.position_m or shape.pipe_m
        offset_m = shape.solid.holding(min(volume_m3, shape.capacity_m3), plane).offset_m
        surface_m = Waterplane(plane.heel_deg, plane.pitch_rad, offset_m).draught_m(x_m, y_m)
        return min(max(surface_m - shape.pipe_m[2], 0.0), top_m)
    zero = (*sensor.position_m[:2], shape.pipe_m[2]) if sensor.position_m and shape.pipe_m else None

    def surplus_m3(sounding_m: float) -> float:
        return shape.gauged_m3(sounding_m, False, zero, plane) - volume_m3

    return top_m if surplus_m3(top_m) <= 0 else root_between(surplus_m3, 0.0, top_m, 1e-6)
