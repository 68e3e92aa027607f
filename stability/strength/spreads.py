"""How weight is spread along the ship."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from stability.afloat.equilibrium import State
from stability.condition import Weight
from stability.geometry.waterplane import Waterplane
from stability.loading.masses import Contents
from stability.maths.tables import TableSet
from stability.quantities import Floats, Integers
from stability.ship.model import Ship
from stability.ship.spaces.table_shape import TableShape
from stability.unknown import NotKnown

TRACE_M3 = 1e-6
OVERHANG_SHARE = 0.05
"""Of her length: how far a weight may reach beyond her hull."""


class Trapezium(NamedTuple):
    """A straight spread with this centre."""

    mass_t: float
    lcg_m: float
    aft_m: float
    fore_m: float

    @property
    def base_m(self) -> tuple[float, float]:
        """A centre too far off for a trapezium makes a triangle on a shorter base."""
        _, lcg_m, aft_m, fore_m = self
        return max(aft_m, fore_m - 3 * (fore_m - lcg_m)), min(fore_m, aft_m + 3 * (lcg_m - aft_m))


class PointLoad(NamedTuple):
    mass_t: float
    lcg_m: float
    at_m: float
    """Where it bears on the hull."""


class Endless(NamedTuple):
    """A mass whose ends are not known. It is shown as a point load."""

    name: str
    mass_t: float
    lcg_m: float
    takes_ends: bool
    """Whether a file has keys for them. None has for passengers or for ice."""


@dataclass(frozen=True)
class Masses:
    """All that she weighs, but for a lightship given by a table, sorted by how it is spread."""

    trapezia: list[Trapezium] = field(default_factory=list)
    points: list[PointLoad] = field(default_factory=list)
    endless: list[Endless] = field(default_factory=list)
    """Each is among the points too."""
    shaped: list[Contents] = field(default_factory=list)
    """Bulk cargo and full tanks in spaces given by geometry."""
    running: list[Contents] = field(default_factory=list)
    """Slack liquid in such spaces."""


def masses_of(state: State) -> Masses:
    ship, masses = state.ship, Masses()
    _require_lightship_on_board(ship)
    if ship.strength.lightship_blocks is None:
        if not (whole := trapezium_of(ship.lightship)):
            raise NotKnown("strength needs the lightship's distribution, or its aft_m and fore_m")
        masses.trapezia.append(whole)
    for i, weight in enumerate(state.loading.weights):
        _require_on_board(ship, weight)
        _add_weight(masses, weight, is_entered=i < len(state.condition.weights))
    for contents in state.loading.contents:
        if contents.volume_m3 > TRACE_M3:
            _add_contents(masses, contents)
    return masses


def trapezium_of(weight: Weight) -> Trapezium | None:
    """None for a weight with no ends."""
    if weight.aft_m is None or weight.fore_m is None:
        return None
    if not weight.aft_m < weight.lcg_m < weight.fore_m:
        raise NotKnown(f"the centre of {weight.name} is not between its aft_m and fore_m")
    return Trapezium(weight.mass_t, weight.lcg_m, weight.aft_m, weight.fore_m)


def _require_lightship_on_board(ship: Ship) -> None:
    """It may tell of overhangs that her tables do not, but not of another ship."""
    own_m = [0.0, ship.lpp_m, *(ship.hull.solid.extent[:2] if ship.hull.solid else ())]
    own_m += [x_m for x_m, _ in ship.strength.bonjean]
    for end_m in hull_ends_m(ship):
        if max(min(own_m) - end_m, end_m - max(own_m)) > 2 * OVERHANG_SHARE * ship.lpp_m:
            raise NotKnown(
                f"the lightship ends at {end_m:g} m, far beyond her hull. Correct its aft_m and fore_m"
            )


def _require_on_board(ship: Ship, weight: Weight) -> None:
    """A mistyped end would spread the load thinly, over water."""
    (aft_m, fore_m), slack_m = hull_ends_m(ship), OVERHANG_SHARE * ship.lpp_m
    for end_m in (weight.aft_m, weight.fore_m):
        if end_m is not None and not aft_m - slack_m <= end_m <= fore_m + slack_m:
            raise NotKnown(
                f"{weight.name} ends at {end_m:g} m, far beyond her hull. Correct its aft_m and fore_m"
            )


def _add_weight(masses: Masses, weight: Weight, is_entered: bool) -> None:
    if spread := trapezium_of(weight):
        masses.trapezia.append(spread)
    elif weight.carried_at_m is not None:
        masses.points.append(PointLoad(weight.mass_t, weight.lcg_m, weight.carried_at_m))
    elif weight.mass_t:
        masses.points.append(PointLoad(weight.mass_t, weight.lcg_m, weight.lcg_m))
        masses.endless.append(Endless(weight.name, weight.mass_t, weight.lcg_m, is_entered))


def _add_contents(masses: Masses, contents: Contents) -> None:
    space, lcg_m = contents.space, contents.centre[0]
    if space.shape.solid:
        (masses.running if is_slack(contents) else masses.shaped).append(contents)
    elif isinstance(space.shape, TableShape) and space.shape.spread:
        masses.trapezia.extend(_by_its_table(contents, space.shape.spread))
    elif ends_m := ends_of(contents):
        masses.trapezia.append(Trapezium(contents.mass_t, lcg_m, *ends_m))
    else:
        masses.points.append(PointLoad(contents.mass_t, lcg_m, lcg_m))
        masses.endless.append(Endless(f"space {space.id}", contents.mass_t, lcg_m, True))


def _by_its_table(contents: Contents, spread: TableSet) -> list[Trapezium]:
    """Evenly from station to station, and tilted a little to the centre that its soundings give."""
    x_m, whole_m3 = (
        np.array(spread.stations),
        min(contents.volume_m3, contents.space.shape.capacity_m3),
    )
    parts_m3 = np.diff([np.interp(whole_m3, t.keys, t.columns["aft_m3"]) for t in spread.tables])
    if not abs(parts_m3.sum() - whole_m3) <= 0.02 * whole_m3 + 0.01 or parts_m3.sum() <= 0:
        raise NotKnown(
            f"the spread of {contents.space.id} does not add up to its volume. Correct it"
        )
    masses_t, middles_m = contents.mass_t * parts_m3 / parts_m3.sum(), (x_m[:-1] + x_m[1:]) / 2
    shift_m = contents.centre[0] - float(np.average(middles_m, weights=masses_t))
    middle_m, ends_m = (x_m[0] + x_m[-1]) / 2, (x_m[0], x_m[-1])
    if abs(shift_m) > (x_m[-1] - x_m[0]) / 6:
        raise NotKnown(f"the spread of {contents.space.id} is not about its lcg_m. Check its x_m")
    return [
        *map(Trapezium, masses_t, middles_m, x_m[:-1], x_m[1:]),
        Trapezium(contents.mass_t, middle_m + shift_m, *ends_m),
        Trapezium(-contents.mass_t, middle_m, *ends_m),
    ]


def is_slack(contents: Contents) -> bool:
    room_m3 = contents.space.shape.capacity_m3 - contents.volume_m3
    return contents.is_liquid and min(contents.volume_m3, room_m3) > TRACE_M3


def ends_of(contents: Contents) -> tuple[float, float] | None:
    """Those of its space, unless its centre belies them."""
    ends_m = contents.space.length_m
    return ends_m if ends_m and ends_m[0] < contents.centre[0] < ends_m[1] else None


@lru_cache(maxsize=8)
def hull_ends_m(ship: Ship) -> tuple[float, float]:
    ends_m = [0.0, ship.lpp_m, *(x_m for x_m, _ in ship.strength.bonjean)]
    ends_m += ship.hull.solid.extent[:2] if ship.hull.solid else ()
    ends_m += [x_m for x_m in (ship.lightship.aft_m, ship.lightship.fore_m) if x_m is not None]
    if (blocks := ship.strength.lightship_blocks) is not None:
        ends_m += [float(blocks[:, 0].min()), float(blocks[:, 1].max())]
    return min(ends_m), max(ends_m)


def fixed_spread(ship: Ship, masses: Masses, stations_m: Floats) -> Floats:
    """Of all but the liquid that runs."""
    edges_m, loads_t_m = lightship_strips(ship)
    total = strips(edges_m, loads_t_m, 0 * loads_t_m, stations_m)
    total += trapezia(masses.trapezia, stations_m)
    for mass_t, lcg_m, at_m in masses.points:
        total += np.outer((mass_t, mass_t * lcg_m), stations_m > at_m)
    for contents in masses.shaped:
        solid, surface_m = contents.space.shape.solid, contents.level.surface_m
        assert solid and surface_m is not None
        volume_m3 = min(contents.volume_m3, solid.volume_m3)
        spread = solid.aft_of(Waterplane(0.0, 0.0, surface_m), stations_m)
        total += spread * (contents.mass_t / volume_m3)
    return total


def trapezia(parts: Sequence[Trapezium], stations_m: Floats) -> Floats:
    rows = np.array([(each.mass_t, each.lcg_m, *each.base_m) for each in parts]).reshape(-1, 4)
    masses_t, lcg_m, aft_m, fore_m = rows.T
    length_m = fore_m - aft_m
    tilt = 12 * (lcg_m - (aft_m + fore_m) / 2) / length_m
    t = np.clip((stations_m[:, None] - aft_m) / length_m, 0, 1)
    mass = t + tilt * t * (t - 1) / 2
    moment = aft_m * mass + length_m * t * t * (1 / 2 + tilt * (t / 3 - 1 / 4))
    return np.array([(mass * masses_t).sum(axis=1), (moment * masses_t).sum(axis=1)])


def strips(edges_m: Floats, start: Floats, slope: Floats, stations_m: Floats) -> Floats:
    """The spread of a load that has this start and slope from each edge to the next."""

    def over(run_m: Floats, i: Integers) -> Floats:
        amount = run_m * (start[i] + slope[i] * run_m / 2)
        moment = edges_m[i] * amount + run_m * run_m * (start[i] / 2 + slope[i] * run_m / 3)
        return np.array([amount, moment])

    whole = over(np.diff(edges_m), np.arange(len(start)))
    i = np.searchsorted(edges_m[1:-1], stations_m)
    run_m = np.clip(stations_m, edges_m[0], edges_m[-1]) - edges_m[i]
    total: Floats = (whole.cumsum(axis=1) - whole)[:, i] + over(run_m, i)
    return total


@lru_cache(maxsize=8)
def lightship_strips(ship: Ship) -> tuple[Floats, Floats]:
    """The edges in her table, and the tonnes a metre between them.

    It is scaled and tilted a little, to the mass and centre of the inclining test.
    """
    light, blocks = ship.lightship, ship.strength.lightship_blocks
    if blocks is None:
        return np.array([0.0, ship.lpp_m]), np.zeros(1)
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
    edges_m, places = np.unique(np.concatenate([aft_m, fore_m]), return_inverse=True)
    loads_t_m = masses_t / (fore_m - aft_m)
    return edges_m, np.bincount(places, np.concatenate([loads_t_m, -loads_t_m])).cumsum()[:-1]
