"""The waterline at which buoyancy balances weight, and how that buoyancy is spread."""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np

from stability.afloat.equilibrium import State
from stability.geometry.waterplane import Waterplane
from stability.loading.breach import breached
from stability.quantities import Floats
from stability.ship.model import Ship
from stability.ship.strength_data import StrengthData
from stability.strength.liquids import Liquids
from stability.strength.spreads import strips
from stability.unknown import NotKnown

Spread = Callable[[Waterplane, Floats], Floats]
"""Volume and moment aft of each station, below a waterplane."""

_WHOLE_M = np.array([1e4])
_STEP_M = 1e-4


def afloat_spread(state: State, liquids: Liquids, stations_m: Floats) -> Floats:
    """The liquids less the buoyancy, with both surfaces level and the LCB at her LCG.

    So both curves close. The trim differs from her true one only by the couple that the height of
    G makes along the ship.
    """
    ship = state.ship
    spread = _from_bonjean(ship) if ship.hull.solid is None else _from_geometry(state)
    plane = _balanced(state, spread, liquids)
    if not liquids.tabled:
        _require_agreement(state, plane)
    buoyancy = state.condition.sea_density_t_m3 * spread(plane, stations_m)
    net: Floats = liquids.spread(plane, stations_m) - buoyancy
    return net


def _balanced(state: State, spread: Spread, liquids: Liquids) -> Waterplane:
    lpp_m, density = state.ship.lpp_m, state.condition.sea_density_t_m3
    mass_t = state.displacement_t

    def plane_at(place_m: Floats) -> Waterplane:
        draught_m, trim_m = place_m.tolist()
        return Waterplane.through((lpp_m / 2, 0.0, draught_m), state.heel_deg, trim_m / lpp_m)

    @cache
    def weight_at(trim_m: float) -> Floats:
        run_tm = liquids.moment_tm(plane_at(np.array([0.0, trim_m])))
        return np.array([mass_t, mass_t * state.loading.centre[0] + run_tm])

    def excess(place_m: Floats) -> Floats:
        found: Floats = weight_at(place_m[1]) - density * spread(plane_at(place_m), _WHOLE_M)[:, 0]
        return found

    true = state.waterplane
    place_m = np.array([true.draught_m(lpp_m / 2), true.trim_slope * lpp_m])
    slopes, moved_m = np.eye(2), np.inf
    for count in range(20):
        found = excess(place_m)
        if moved_m > 0.05 or count > 3:
            slopes = np.array([found - excess(place_m + by) for by in _STEP_M * np.eye(2)]).T
        if not np.linalg.det(slopes):
            break
        step_m = _STEP_M * np.linalg.solve(slopes, found)
        place_m, moved_m = place_m + step_m, np.abs(step_m).max()
        if moved_m < 1e-5:
            return plane_at(place_m)
    raise NotKnown("the balance of weight and buoyancy for strength did not converge")


def _require_agreement(state: State, plane: Waterplane) -> None:
    """A table that is short, or measured from another origin, balances at another waterline."""
    true, middle_m = state.waterplane, state.ship.lpp_m / 2
    draught_m = true.draught_m(middle_m)
    is_deeper = abs(plane.draught_m(middle_m) - draught_m) > 0.05 * draught_m + 0.05
    is_trimmed = abs(plane.trim_slope - true.trim_slope) > 0.01 + abs(true.trim_slope) / 2
    if is_deeper or (is_trimmed and state.ship.hull.solid is None):
        raise NotKnown("the Bonjean data do not agree with the hydrostatics")


def _from_geometry(state: State) -> Spread:
    """Timber on deck is left out: she does not pass with it in the water."""
    # Imported here so that a ship made of tables alone never loads the compiler.
    from stability.ship.hulls.geometry_hull import GeometryHull  # noqa: PLC0415

    ship, hull = state.ship, state.ship.hull
    assert isinstance(hull, GeometryHull)
    lost = [breached(ship, state.loading, space) for space in state.condition.flooded]
    solids = [(hull.solid, 1.0), *((solid, -permeability) for solid, permeability in lost)]
    solids += [
        (each.solid, 1.0)
        for each in hull.superstructures
        if all(state.waterplane.height_m(point) > 0 for point in each.floods_at_m)
    ]

    def spread(plane: Waterplane, stations_m: Floats) -> Floats:
        total: Floats = np.sum(
            [share * solid.aft_of(plane, stations_m) for solid, share in solids], axis=0
        )
        return total

    return spread


def _from_bonjean(ship: Ship) -> Spread:
    """The area is straight between the stations."""
    bonjean = ship.strength.bonjean
    if not bonjean:
        raise NotKnown("the strength of a tables ship needs her bonjean table")
    xs, lows_m, highs_m, offsets_m, draughts_m, areas_m2 = _end_to_end(ship.strength)

    def spread(plane: Waterplane, stations_m: Floats) -> Floats:
        local_m = plane.draught_m(0.0) - plane.trim_slope * xs
        for i in np.flatnonzero(local_m > highs_m).tolist():
            bonjean[i][1].at(local_m[i])  # Raises, with the table's range.
        areas = np.interp(np.clip(local_m, lows_m, highs_m) + offsets_m, draughts_m, areas_m2)
        return strips(xs, areas[:-1], np.diff(areas) / np.diff(xs), stations_m)

    return spread


@lru_cache(maxsize=8)
def _end_to_end(data: StrengthData) -> tuple[Floats, ...]:
    """Every station's table on one scale of draught, each at its offset, to be read all at once."""
    xs, lows_m, highs_m = np.array([(x_m, t.keys[0], t.keys[-1]) for x_m, t in data.bonjean]).T
    offsets_m = (highs_m.max() - lows_m.min() + 1) * np.arange(len(xs))
    tables = [table for _, table in data.bonjean]
    draughts_m = np.concatenate([t.keys + by for t, by in zip(tables, offsets_m, strict=True)])
    areas_m2 = np.concatenate([table.columns["area_m2"] for table in tables])
    return xs, lows_m, highs_m, offsets_m, draughts_m, areas_m2
