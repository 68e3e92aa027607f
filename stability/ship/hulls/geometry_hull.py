"""A hull given as a closed mesh and integrated exactly."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np

from stability.geometry.decks import block_within_the_side, low_deck_edge_m, top_at_m
from stability.geometry.flotation import solid_levers
from stability.geometry.outline import crossing_points, silhouette
from stability.geometry.solid import Slice, Solid, together
from stability.geometry.waterplane import Waterplane
from stability.maths.curve import Curve
from stability.quantities import PORT, SEA_WATER_T_M3, STARBOARD, Extent, Floats, Point, Polygon
from stability.ship.hulls.interface import (
    Doubt,
    Hydrostatics,
    Immersion,
    Load,
    Opening,
    both_sides,
    not_reached,
    under_the_deck,
)
from stability.ship.hulls.staged_heeling import Buoyant, StagedHeeling, Superstructure

TIMBER_BUOYANCY = 0.75
"""U2.2.1-1(1)."""


@dataclass(frozen=True, eq=False)
class GeometryHull:
    solid: Solid
    lpp_m: float
    depth_m: float
    openings: tuple[Opening, ...] = ()
    given_deck_edge_m: tuple[Point, ...] = ()
    """Along one side; the other side is its mirror image."""
    superstructures: tuple[Superstructure, ...] = ()
    model: Literal["geometry"] = "geometry"

    @property
    def side_without_openings(self) -> int | None:
        sides = {-np.sign(each.point_m[1]) for each in self.unprotected} - {0}
        return next((-sign for sign in (STARBOARD, PORT) if sides == {sign}), None)

    @property
    def has_flooding_data(self) -> bool:
        return bool(self.unprotected)

    @cached_property
    def unprotected(self) -> tuple[Opening, ...]:
        return tuple(opening for opening in self.openings if opening.closure == "unprotected")

    @cached_property
    def deck_edge_m(self) -> Floats:
        height_m = min(self.depth_m, self.solid.extent.top_m)
        at_depth = crossing_points(self.solid.triangles, 2, height_m).reshape(-1, 3)
        given_m = both_sides(tuple(map(self._on_board, self.given_deck_edge_m)))
        rest_m = not_reached(given_m, at_depth, self.lpp_m)
        return np.concatenate([given_m, rest_m, self.low_deck_edge_m])

    def _on_board(self, point: Point) -> Point:
        """No deck edge is higher than her structure there, or as far inboard as half her side."""
        x_m, y_m, z_m = point
        solids = (self.solid, *(each.solid for each in self.superstructures))
        top_m = max(top_at_m(s.triangles, x_m + by) for s in solids for by in (-0.05, 0.05))
        side_m = float(
            np.abs(crossing_points(self.solid.triangles, 0, x_m)[:, :, 1]).max(initial=0)
        )
        return (
            x_m,
            y_m if abs(y_m) >= side_m / 2 else side_m,
            min(z_m, top_m if top_m > -math.inf else self.solid.extent.top_m),
        )

    @cached_property
    def low_deck_edge_m(self) -> Floats:
        height_m = min(self.depth_m, self.solid.extent.top_m)
        found_m = low_deck_edge_m(self.solid.triangles, self.solid.extent, self.lpp_m, height_m)
        return not_reached(both_sides(self.given_deck_edge_m), found_m, self.lpp_m)

    @cached_property
    def side_openings(self) -> tuple[Opening, ...]:
        return under_the_deck(self.openings, self.deck_edge_m)

    @cached_property
    def side_views(self) -> tuple[Polygon, ...]:
        solids = (self.solid, *(each.solid for each in self.superstructures))
        return tuple(tuple(map(tuple, silhouette(s.triangles, 2, 41).tolist())) for s in solids)

    def afloat(self, load: Load) -> "GeometryFloating":
        always: Buoyant = ((self.solid, 1.0), *((solid, -share) for solid, share in load.flooded))
        if load.timber and (stow := _timber_solid(self, load.timber)):
            always += ((stow, TIMBER_BUOYANCY),)
        return GeometryFloating(self, load, StagedHeeling(always, self.superstructures, load))

    def plain_levers_m(self, volume_m3: float, centre: Point, heels_deg: Floats) -> Floats | None:
        """With a solid weight, in one compiled call. None for anything out of the ordinary."""
        heels = heels_deg.tolist()
        is_ordinary = 0 < volume_m3 < self.solid.volume_m3 and heels == sorted(heels)
        if self.superstructures or not is_ordinary or heels_deg.ndim != 1:
            return None
        levers_m = solid_levers(*self.solid.pack, volume_m3, centre, heels_deg)
        return None if math.isnan(sum(levers_m.tolist())) else levers_m

    def at_draught(self, draught_m: float, trim_m: float = 0.0) -> Hydrostatics:
        plane = Waterplane.through((self.lpp_m / 2, 0.0, draught_m), 0.0, trim_m / self.lpp_m)
        return _hydrostatics(self.solid.below(plane), plane, SEA_WATER_T_M3, self.lpp_m)


@dataclass(frozen=True, eq=False)
class GeometryFloating:
    hull: GeometryHull
    load: Load
    heeling: StagedHeeling

    @cached_property
    def upright(self) -> Hydrostatics:
        plane = self.waterplane(0.0)
        below = together(
            [(solid.below(plane), share) for solid, share in self.heeling.buoyant_upright]
        )
        return _hydrostatics(below, plane, self.load.sea_density_t_m3, self.hull.lpp_m)

    def curve(self, reach_deg: float = 90.0) -> Curve:
        return self.heeling.curve(reach_deg)

    def levers_m(self, heels_deg: Floats) -> Floats:
        return self.heeling.levers_m(heels_deg)

    def waterplane(self, heel_deg: float) -> Waterplane:
        return self.heeling.waterplane(heel_deg)

    def flooding(self, sign: int) -> Immersion | None:
        openings = self.hull.unprotected
        found = self.heeling.immersion(np.array([each.point_m for each in openings]), sign)
        return None if found is None else Immersion(found[0], openings[found[1]].id)

    def deck_edge_deg(self, sign: int, *, with_openings: bool = True) -> float:
        below = [each.point_m for each in self.hull.side_openings if with_openings]
        found = self.heeling.immersion(np.vstack([self.hull.deck_edge_m, *below]), sign)
        return 90.0 if found is None else found[0]

    def freeboard_m(self, heel_deg: float) -> float:
        return float(self.waterplane(heel_deg).heights_m(self.hull.deck_edge_m).min())

    def at_worst(self, doubts: frozenset[Doubt]) -> "GeometryFloating":
        return self


@lru_cache(maxsize=4)
def _timber_solid(hull: GeometryHull, stow: Extent) -> Solid | None:
    """The stow, less what lies in her hull or a superstructure and what overhangs her side."""
    solids = (hull.solid, *(each.solid for each in hull.superstructures))
    above = [s.triangles[:, :, 0][s.triangles[:, :, 2] > stow.bottom_m + 1e-3] for s in solids]
    steps_m = [x_m for xs in above if len(np.unique(xs)) <= 20 for x_m in xs.tolist()]
    ends_m = np.union1d(np.linspace(stow.aft_m, stow.fore_m, 21), np.clip(steps_m, *stow[:2]))
    parts = []
    for aft_m, fore_m in pairwise(ends_m.tolist()):
        places_m = np.linspace(aft_m + 1e-4, fore_m - 1e-4, 3).tolist()
        bottom_m = max(
            stow.bottom_m, *(top_at_m(s.triangles, x_m) for s in solids for x_m in places_m)
        )
        if bottom_m < stow.top_m and fore_m - aft_m > 1e-3:
            part = stow._replace(aft_m=aft_m, fore_m=fore_m, bottom_m=bottom_m)
            parts.append(block_within_the_side(hull.solid.triangles, part))
    return Solid(np.concatenate(parts)) if parts else None


def _hydrostatics(below: Slice, plane: Waterplane, density: float, lpp_m: float) -> Hydrostatics:
    x, _, z = below.centre
    sin, cos = math.sin(plane.pitch_rad), math.cos(plane.pitch_rad)
    volume_m3 = max(below.volume_m3, 1e-9)
    return Hydrostatics(
        waterplane=plane,
        volume_m3=below.volume_m3,
        lcb_m=x,
        vcb_m=z,
        kmt_m=z + cos * below.transverse_inertia_m4 / volume_m3,
        lcf_m=cos * below.area_forward_m + sin * plane.offset_m,
        kml_m=z + cos * below.longitudinal_inertia_m4 / volume_m3,
        tpc_t_cm=below.area_m2 * density / 100,
        mct_tm_cm=below.longitudinal_inertia_m4 * density / (100 * lpp_m),
        waterline_length_m=below.length_m,
    )
