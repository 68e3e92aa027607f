"""How weight and buoyancy are spread along the ship."""

from collections.abc import Callable

import numpy as np

from stability.condition import Weight
from stability.damage.breach import breached
from stability.equilibrium import State
from stability.geometry.waterplane import Waterplane
from stability.loading import Contents
from stability.quantities import Floats
from stability.ship import Ship
from stability.unknown import NotKnown

POINT_SHARE = 0.01
"""Contents of up to this share of the displacement may act at a point, for want of an extent."""


def weight_spread(state: State, stations_m: Floats) -> Floats:
    total = _lightship(state.ship, stations_m)
    for weight in state.loading.weights:
        total += _weight(weight, stations_m)
    for contents in state.loading.contents:
        if contents.volume_m3:
            total += _contents(contents, state.displacement_t, stations_m)
    return total


def _weight(weight: Weight, stations_m: Floats) -> Floats:
    if weight.aft_m is not None and weight.fore_m is not None:
        if not weight.aft_m < weight.lcg_m < weight.fore_m:
            raise NotKnown(f"the centre of {weight.name} is not between its aft_m and fore_m")
        return trapezium(weight.mass_t, weight.lcg_m, weight.aft_m, weight.fore_m, stations_m)
    at_m = weight.lcg_m if weight.carried_at_m is None else weight.carried_at_m
    return np.outer((weight.mass_t, weight.mass_t * weight.lcg_m), stations_m > at_m)


def trapezium(
    mass_t: float, lcg_m: float, aft_m: float, fore_m: float, stations_m: Floats
) -> Floats:
    """A straight spread with this centre. One too far off for that is a triangle on a shorter base."""
    aft_m, fore_m = (
        max(aft_m, fore_m - 3 * (fore_m - lcg_m)),
        min(fore_m, aft_m + 3 * (lcg_m - aft_m)),
    )
    length_m = fore_m - aft_m
    tilt = 12 * (lcg_m - (aft_m + fore_m) / 2) / length_m
    t = np.clip((stations_m - aft_m) / length_m, 0, 1)
    mass = t + tilt * (t * t - t) / 2
    moment = aft_m * mass + length_m * (t * t / 2 + tilt * (t**3 / 3 - t * t / 4))
    return mass_t * np.array([mass, moment])


def _lightship(ship: Ship, stations_m: Floats) -> Floats:
    """A table is scaled and tilted a little, to the mass and centre of the inclining test."""
    light, blocks = ship.lightship, ship.strength.lightship_blocks
    if blocks is None:
        if light.aft_m is None:
            raise NotKnown("strength needs the lightship's distribution, or its aft_m and fore_m")
        return _weight(light, stations_m)
    aft_m, fore_m, masses_t = blocks.T
    centres_m = (aft_m + fore_m) / 2
    arms_m = centres_m - np.average(centres_m, weights=masses_t)
    shift_m = light.lcg_m - np.average(centres_m, weights=masses_t)
    masses_t = (
        masses_t
        * (1 + shift_m * arms_m / np.average(arms_m**2, weights=masses_t))
        * light.mass_t
        / masses_t.sum()
    )
    ends_m = np.clip(stations_m[:, None], aft_m, fore_m)
    parts_t = masses_t * (ends_m - aft_m) / (fore_m - aft_m)
    return np.array([parts_t.sum(axis=1), (parts_t * (aft_m + ends_m) / 2).sum(axis=1)])


def _contents(contents: Contents, displacement_t: float, stations_m: Floats) -> Floats:
    space, lcg_m = contents.space, contents.centre[0]
    if space.shape.solid and contents.level.surface_m is not None:
        spread = space.shape.solid.aft_of(
            Waterplane(0.0, 0.0, contents.level.surface_m), stations_m
        )
        if contents.volume_m3 > 1e-6:
            return spread * (contents.mass_t / min(contents.volume_m3, space.shape.capacity_m3))
    if space.length_m and space.length_m[0] < lcg_m < space.length_m[1]:
        return trapezium(contents.mass_t, lcg_m, *space.length_m, stations_m)
    if contents.mass_t > POINT_SHARE * displacement_t:
        raise NotKnown(f"strength needs the aft_m and fore_m of {space.id}, around its centre")
    return np.outer((contents.mass_t, contents.mass_t * lcg_m), stations_m > lcg_m)


def buoyancy_spread(state: State, stations_m: Floats) -> Floats:
    """At the draught and trim that give her weight with the LCB at her LCG, so that both curves close.

    That differs from her true trim only by the couple that the height of G makes along the ship.
    """
    ship, density = state.ship, state.condition.sea_density_t_m3
    spread = _from_bonjean(ship) if ship.hull.solid is None else _from_geometry(state)
    wanted = np.array([1.0, state.loading.centre[0]]) * state.displacement_t / density
    true = np.array([state.waterplane.draught_m(x_m) for x_m in (0.0, ship.lpp_m)])
    draughts, beyond = true.copy(), np.array([1e4])
    for _ in range(20):
        found = spread(draughts, beyond)[:, 0]
        slopes = np.array(
            [(spread(draughts + step, beyond)[:, 0] - found) / 1e-4 for step in 1e-4 * np.eye(2)]
        )
        step_m = np.linalg.solve(slopes.T, wanted - found)
        draughts += step_m
        if np.abs(step_m).max() < 1e-5:
            if abs((draughts - true).mean()) > 0.05 * true.mean() + 0.05:
                raise NotKnown("the Bonjean data do not agree with the hydrostatics")
            return density * spread(draughts, stations_m)
    raise NotKnown("the balance of weight and buoyancy for strength did not converge")


Spread = Callable[[Floats, Floats], Floats]
"""Volume and moment aft of each station, for a pair of draughts."""


def _from_geometry(state: State) -> Spread:
    ship = state.ship
    assert ship.hull.solid
    lost = [breached(ship, state.loading, space) for space in state.condition.flooded]
    solids = [(ship.hull.solid, 1.0), *((solid, -permeability) for solid, permeability in lost)]

    def spread(draughts_m: Floats, stations_m: Floats) -> Floats:
        slope = (draughts_m[0] - draughts_m[1]) / ship.lpp_m
        plane = Waterplane.through((0.0, 0.0, draughts_m[0]), state.heel_deg, slope)
        total: Floats = np.sum(
            [share * solid.aft_of(plane, stations_m) for solid, share in solids], axis=0
        )
        return total

    return spread


def _from_bonjean(ship: Ship) -> Spread:
    """The area is straight between the stations."""
    if not ship.strength.bonjean:
        raise NotKnown("the strength of a tables ship needs her bonjean table")
    xs = np.array([x_m for x_m, _ in ship.strength.bonjean])

    def spread(draughts_m: Floats, stations_m: Floats) -> Floats:
        local_m = draughts_m[0] + (draughts_m[1] - draughts_m[0]) * xs / ship.lpp_m
        areas = np.zeros(len(xs))
        for i, (_, table) in enumerate(ship.strength.bonjean):
            if local_m[i] > table.keys[-1]:
                table.at(local_m[i])
            areas[i] = np.interp(local_m[i], table.keys, table.columns["area_m2"])
        run = np.clip(stations_m[:, None], xs[:-1], xs[1:]) - xs[:-1]
        start, slope = areas[:-1], np.diff(areas) / np.diff(xs)
        volumes = start * run + slope * run**2 / 2
        moments = xs[:-1] * volumes + start * run**2 / 2 + slope * run**3 / 3
        return np.array([volumes.sum(axis=1), moments.sum(axis=1)])

    return spread
