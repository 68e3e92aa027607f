"""A ship's tables at the steps of Annex U1.2.1 1.3.10."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stability.geometry.waterplane import LEVEL, Waterplane
from stability.maths.curve import Curve, spline
from stability.maths.levers import sine
from stability.quantities import PORT, SEA_WATER_T_M3, STARBOARD, Floats
from stability.ship.booklet_figures import (
    ASSUMED_KG,
    HydrostaticRow,
    cross_curve_m,
    floating_at,
    hydrostatic_row,
)
from stability.ship.hulls.interface import Founders, Immersion
from stability.ship.hulls.table_hull import TableHull
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from stability.unknown import NotKnown, attempt, or_none

if TYPE_CHECKING:
    from stability.geometry.solid import Solid

DRAUGHT_STEP_M, SOUNDING_STEP_M = 0.05, 0.1
HEELS_DEG = (5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 60.0, 70.0, 80.0)
SHIFT_HEELS_DEG = (1.0, 2.0, 3.5, 7.5, *HEELS_DEG, 90.0)
NEVER = Immersion(90.0, None)
CLOSEST_HEELS_DEG = 0.5
KN_MISS_M = 0.003
"""Over 20° of heel this is less than the least area that Annex U1.2.2 Table 1 tolerates."""
BONJEAN_MISS = 5e-5
"""Of her whole volume, between two stations."""


@dataclass(frozen=True)
class HullRow:
    """KN is to starboard, and NaN beyond her data."""

    hydrostatics: HydrostaticRow
    kn_m: tuple[float, ...]
    flooding: dict[int, Immersion]
    """By side; a side is left out where it is not known."""
    deck_edge_deg: float | None
    kn_curve: Curve
    """KN to both sides, as far as her data go."""

    def kn_at(self, heels_deg: Floats) -> Floats:
        return self.kn_curve.as_lever()(heels_deg)


class SoundingRow(NamedTuple):
    sounding_m: float
    volume_m3: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    inertia_m4: float


def table_draughts_m(ship: Ship) -> list[float]:
    """From under her light draught, since she trims, to 115 % of her deepest."""
    deepest_m = (
        ship.particulars.timber.summer_draught_m or ship.summer_draught_m or 0.8 * ship.depth_m
    )
    steps = range(1, math.ceil(min(1.15 * deepest_m, 0.99 * ship.depth_m) / DRAUGHT_STEP_M) + 1)
    least_m3, found = 0.85 * ship.lightship.mass_t / SEA_WATER_T_M3, []
    for draught_m in (round(i * DRAUGHT_STEP_M, 2) for i in steps):
        with suppress(NotKnown):
            if ship.hull.at_draught(draught_m).volume_m3 >= least_m3:
                found.append(draught_m)
    return found


def table_trims_m(ship: Ship, also_m: Sequence[float] = ()) -> list[float]:
    """Over her limits of trim and these trims, in round steps of about half a percent of her length."""
    if isinstance(ship.hull, TableHull):
        return list(ship.hull.hydrostatics.stations)
    step_m = min((0.1, 0.25, 0.5, 1.0), key=lambda each: abs(each - 0.005 * ship.lpp_m))
    head_m = ship.limits.max_trim_by_head_m or 0.005 * ship.lpp_m
    stern_m = ship.limits.max_trim_by_stern_m or 0.015 * ship.lpp_m
    head_m, stern_m = -min([-head_m, *also_m]), max([stern_m, *also_m])
    return [
        round(i * step_m, 2)
        for i in range(-math.ceil(max(head_m, 0) / step_m), math.ceil(stern_m / step_m) + 1)
    ]


def hull_rows(ship: Ship, draughts_m: Sequence[float], trim_m: float) -> Iterator[HullRow]:
    """A draught that her data do not reach is left out."""
    for draught_m in draughts_m:
        with suppress(NotKnown, Founders):
            yield _hull_row(ship, draught_m, trim_m)


def _hull_row(ship: Ship, draught_m: float, trim_m: float) -> HullRow:
    floating, flooding = floating_at(ship, draught_m, trim_m), {}
    for sign in (STARBOARD, PORT):
        with suppress(NotKnown):
            flooding[sign] = floating.flooding(sign) or NEVER
    return HullRow(
        hydrostatic_row(ship, draught_m, trim_m),
        tuple(cross_curve_m(ship, floating, np.array(HEELS_DEG)).tolist()),
        flooding,
        or_none(attempt(lambda: min(map(floating.deck_edge_deg, (STARBOARD, PORT))))),
        floating.curve().less(sine(-ASSUMED_KG * ship.depth_m)),
    )


def cross_curve_heels_deg(rows: Sequence[HullRow], *, refined: bool) -> list[float]:
    """The heels that every row reaches; upright and to port as well, if her two sides differ.

    Refined, they go on to 90°, and there are more wherever a spline would miss her curve: past a
    low deck edge, and at the step where a superstructure floods.
    """
    usual_deg = (*HEELS_DEG, 90.0) if refined else HEELS_DEG

    def towards(sign: int) -> list[float]:
        reach_deg = min(row.kn_curve.towards(sign).last_deg for row in rows)
        heels_deg = [0.0, *(heel for heel in usual_deg if heel <= reach_deg + 1e-9)]
        return _refined(rows, sign, heels_deg) if refined and heels_deg[1:] else heels_deg

    starboard = towards(STARBOARD)
    probes_deg = np.arange(0.0, starboard[-1] + 1e-9, CLOSEST_HEELS_DEG)
    if all(np.abs(row.kn_at(probes_deg) + row.kn_at(-probes_deg)).max() < 1e-3 for row in rows):
        return starboard[1:]
    return [-heel for heel in towards(PORT)[:0:-1]] + starboard


def _refined(rows: Sequence[HullRow], sign: int, heels_deg: list[float]) -> list[float]:
    """Halves each step in which any row's spline, drawn as a tables hull draws it, misses."""
    probes_deg = np.arange(0.0, heels_deg[-1] + 1e-9, CLOSEST_HEELS_DEG / 2)
    exact_m = [sign * row.kn_at(sign * probes_deg) for row in rows]
    knots = np.searchsorted(probes_deg, heels_deg)
    while True:
        misses_m = np.zeros_like(probes_deg)
        for row, kn_m in zip(rows, exact_m, strict=True):
            drawn = spline(probes_deg[knots], kn_m[knots], math.radians(row.hydrostatics.kmt_m))
            misses_m = np.maximum(misses_m, np.abs(drawn.sample(probes_deg) - kn_m))
        middles = [
            (low + high) // 4 * 2
            for low, high in pairwise(knots.tolist())
            if high - low > 2 and misses_m[low:high].max() > KN_MISS_M
        ]
        if not middles:
            found: list[float] = probes_deg[knots].tolist()
            return found
        knots = np.union1d(knots, middles)


def sounding_rows(space: Space, step_m: float = SOUNDING_STEP_M) -> list[SoundingRow]:
    """Upright and on an even keel."""
    shape = space.shape
    top_m = shape.level(shape.capacity_m3).sounding_m
    soundings_m = np.arange(0, top_m - step_m / 5, step_m).round(3).tolist()
    volumes_m3 = [shape.gauged_m3(each, False, None, LEVEL) for each in soundings_m]
    rows = []
    for sounding_m, volume_m3 in zip(
        [*soundings_m, top_m], [*volumes_m3, shape.capacity_m3], strict=True
    ):
        # Neither an empty nor a full tank has a surface: they take those of a film, and of a hair less.
        level = shape.level(
            min(max(volume_m3, 1e-6 * shape.capacity_m3), (1 - 1e-6) * shape.capacity_m3)
        )
        rows.append(SoundingRow(sounding_m, volume_m3, *level.centre, level.inertia_m4))
    return rows


def shifting_rows(solid: "Solid") -> Iterator[tuple[float, float, float]]:
    """Heel, volume, and the size of the moment that a liquid's shift makes, in m⁴."""
    # Imported here so that a ship made of tables alone never loads the compiler.
    from stability.ship.spaces.shifting import FILLINGS  # noqa: PLC0415

    heels_deg = sorted(sign * heel for heel in SHIFT_HEELS_DEG for sign in (PORT, STARBOARD))
    yield from ((heel_deg, 0.0, 0.0) for heel_deg in heels_deg)
    for volume_m3 in (share * solid.volume_m3 for share in (0.005, *FILLINGS, 0.99)):
        _, rest_y, rest_z = solid.holding(volume_m3).centre
        for heel_deg in heels_deg:
            _, y, z = solid.holding(volume_m3, Waterplane(heel_deg, 0.0, 0.0)).centre
            heel = math.radians(heel_deg)
            moved_m = (rest_y - y) * math.cos(heel) - (rest_z - z) * math.sin(heel)
            yield heel_deg, volume_m3, volume_m3 * abs(moved_m)


def spread_rows(solid: "Solid") -> list[tuple[float, float, float]]:
    """Station, volume, and how much of that lies aft of it. None for a space of one section."""

    def places_m(axis: int, count: int) -> Floats:
        corners_m = np.unique(solid.triangles[:, :, axis].round(3))
        evenly_m = np.linspace(corners_m[0], corners_m[-1], count).round(3)
        return np.union1d(evenly_m, corners_m) if len(corners_m) <= count else evenly_m

    x_m = places_m(0, 21)
    reach_m = np.concatenate(([x_m[0] - 1], x_m[1:-1], [x_m[-1] + 1]))
    levels_m = [*places_m(2, 11)[1:-1].tolist(), solid.extent.top_m + 1]
    aft_m3 = np.array([0 * x_m, *(solid.aft_of(Waterplane(0, 0, z), reach_m)[0] for z in levels_m)])
    if np.allclose(aft_m3, np.outer(aft_m3[:, -1], (x_m - x_m[0]) / np.ptp(x_m)), atol=0.01):
        return []
    _, rising = np.unique(aft_m3[:, -1].round(2), return_index=True)
    rising[-1] = len(aft_m3) - 1
    return [(x, row[-1], max(row[i], 0.0)) for i, x in enumerate(x_m) for row in aft_m3[rising]]


def volume_correction_m3(
    ship: Ship, space: Space, sounding_m: float, heel_deg: float, trim_m: float
) -> float:
    attitude = Waterplane.through((0.0, 0.0, 0.0), heel_deg, trim_m / ship.lpp_m)
    tilted, level = (
        space.shape.gauged_m3(sounding_m, False, None, each) for each in (attitude, LEVEL)
    )
    return tilted - level


def windage_rows(
    ship: Ship, draughts_m: Sequence[float]
) -> Iterator[tuple[float, float, float, float]]:
    """Draught, area, the height of its centre, and its lever."""
    for draught_m in draughts_m if ship.windage else ():
        with suppress(NotKnown):
            assert ship.windage
            yield draught_m, *ship.windage.at(Waterplane(0.0, 0.0, draught_m), ship.lpp_m, ())[:3]


def bonjean_rows(ship: Ship, stations: int = 44) -> list[tuple[float, float, float]]:
    """Station, draught and sectional area, for a hull given by geometry.

    There are more stations wherever a straight line between two would miss her volume.
    """
    solid, half_m = ship.hull.solid, 0.005
    assert solid
    draughts_m = np.linspace(0, ship.depth_m, 28).round(2).tolist()

    def aft_m3(places_m: Floats) -> Floats:
        return np.array([solid.aft_of(Waterplane(0, 0, each), places_m)[0] for each in draughts_m])

    ends_m = solid.extent.aft_m + half_m + 1e-3, solid.extent.fore_m - half_m - 1e-3
    places_m = np.linspace(*ends_m, stations).round(3)
    while True:
        aft, fore = aft_m3(places_m - half_m), aft_m3(places_m + half_m)
        areas_m2, steps_m = np.maximum(fore - aft, 0.0) / (2 * half_m), np.diff(places_m)
        straight_m3 = steps_m * (areas_m2[:, 1:] + areas_m2[:, :-1]) / 2
        misses_m3 = np.abs(straight_m3 - np.diff(aft + fore) / 2).max(axis=0)
        coarse = (misses_m3 > BONJEAN_MISS * solid.volume_m3) & (steps_m > 8 * half_m)
        if not coarse.any():
            break
        places_m = np.union1d(places_m, (places_m[:-1] + steps_m / 2)[coarse].round(3))
    return [
        (x_m, draught_m, area_m2)
        for x_m, at_station in zip(places_m.tolist(), areas_m2.T.tolist(), strict=True)
        for draught_m, area_m2 in zip(draughts_m, at_station, strict=True)
    ]
