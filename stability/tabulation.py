"""A ship's tables at the steps of Annex U1.2.1 1.3.10."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stability.booklet_data import HydrostaticRow, cross_curve_m, floating_at, hydrostatic_row
from stability.geometry.waterplane import LEVEL, Waterplane
from stability.hulls.interface import Founders, Immersion
from stability.hulls.table_hull import TableHull
from stability.quantities import PORT, SEA_WATER_T_M3, STARBOARD
from stability.ship import Ship
from stability.spaces.space import Space
from stability.unknown import NotKnown, attempt, or_none

DRAUGHT_STEP_M, SOUNDING_STEP_M = 0.05, 0.1
HEELS_DEG = (5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 60.0, 70.0, 80.0)
NEVER = Immersion(90.0, None)


@dataclass(frozen=True)
class HullRow:
    """KN is to starboard, and NaN beyond her data."""

    hydrostatics: HydrostaticRow
    kn_m: tuple[float, ...]
    flooding: dict[int, Immersion]
    """By side; a side is left out where it is not known."""
    deck_edge_deg: float | None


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


def table_trims_m(ship: Ship) -> list[float]:
    """Over her limits of trim, in round steps of about half a percent of her length."""
    if isinstance(ship.hull, TableHull):
        return list(ship.hull.hydrostatics.stations)
    step_m = min((0.1, 0.25, 0.5, 1.0), key=lambda each: abs(each - 0.005 * ship.lpp_m))
    head_m = ship.limits.max_trim_by_head_m or 0.005 * ship.lpp_m
    stern_m = ship.limits.max_trim_by_stern_m or 0.015 * ship.lpp_m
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
    )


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
    """Station, draught and sectional area, for a hull given by geometry."""
    solid = ship.hull.solid
    assert solid
    places_m = np.linspace(solid.extent.aft_m + 0.05, solid.extent.fore_m - 0.05, stations).round(2)
    rows: list[tuple[float, float, float]] = []
    for draught_m in np.linspace(0, ship.depth_m, 28).round(2).tolist():
        aft, fore = (
            solid.aft_of(Waterplane(0, 0, draught_m), places_m + by)[0] for by in (-0.005, 0.005)
        )
        rows += [
            (x_m, draught_m, max(area, 0.0))
            for x_m, area in zip(places_m, (fore - aft) / 0.01, strict=True)
        ]
    return sorted(rows)
