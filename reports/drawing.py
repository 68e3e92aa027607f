"""The outlines from which the ship is drawn. A tables ship is sketched from her dimensions."""

from functools import lru_cache
from typing import Any

import numpy as np

from stability.condition import Weight
from stability.geometry.outline import section, silhouette
from stability.quantities import Extent, Floats
from stability.ship.model import Ship
from stability.ship.spaces.space import Space

Outline = list[list[float]]


@lru_cache(maxsize=2)
def drawing(ship: Ship) -> dict[str, Any]:
    """Profiles are in (x, z), plans in (x, y) and sections in (y, z)."""
    x_m = _section_x_m(ship)
    solid = ship.hull.solid
    return {
        "section_x_m": x_m,
        "is_sketch": solid is None,
        "hull": _views(solid.triangles, x_m, 120) if solid else _sketch(ship),
        "side_views": [_rounded(np.array(each)) for each in ship.windage.profiles]
        if ship.windage
        else [],
        "openings": [
            {"id": each.id, "point_m": each.point_m, "closure": each.closure}
            for each in ship.hull.openings
        ],
        "spaces": [
            {
                "id": space.id,
                "name": space.name,
                "kind": space.kind,
                "capacity_m3": space.shape.capacity_m3,
                "centre_m": space.shape.level(space.shape.capacity_m3).centre,
                **_space_views(space, x_m),
            }
            for space in ship.spaces.values()
        ],
    }


def side_view(ship: Ship, weight: Weight) -> Outline:
    """Empty if it has none. One that is given by its top is drawn from the deck up."""
    if weight.profile_m:
        return [list(point) for point in weight.profile_m]
    aft_m, fore_m, top_m, deck_m = weight.aft_m, weight.fore_m, weight.top_m, ship.depth_m
    if aft_m is None or fore_m is None or top_m is None or top_m <= deck_m:
        return []
    return [[aft_m, deck_m], [fore_m, deck_m], [fore_m, top_m], [aft_m, top_m]]


def _section_x_m(ship: Ship) -> float:
    """The middle of the largest space near amidships, so that the cut misses the bulkheads."""
    middle_m = ship.lpp_m / 2
    crossed = [
        (space.shape.capacity_m3, (extent.aft_m + extent.fore_m) / 2)
        for space in ship.spaces.values()
        if (extent := space.shape.extent) and extent.aft_m <= middle_m <= extent.fore_m
    ]
    return max(crossed)[1] if crossed else middle_m


def _space_views(space: Space, x_m: float) -> dict[str, Any]:
    if space.shape.solid:
        return _views(space.shape.solid.triangles, x_m, 16)
    extent = space.shape.extent
    if extent is None:
        return {"profile": [], "plan": [], "section": []}
    return _box_views(extent, x_m)


def _views(triangles: Floats, x_m: float, stations: int) -> dict[str, Any]:
    return {
        "profile": _rounded(silhouette(triangles, 2, stations)),
        "plan": _rounded(silhouette(triangles, 1, stations)),
        "section": [_rounded(loop) for loop in section(triangles, x_m)],
    }


def _box_views(box: Extent, x_m: float) -> dict[str, Any]:
    def rectangle(left: float, right: float, low: float, high: float) -> Outline:
        return [[left, low], [right, low], [right, high], [left, high]]

    return {
        "profile": rectangle(*box[0:2], *box[4:6]),
        "plan": rectangle(*box[0:4]),
        "section": [rectangle(*box[2:6])] if box.aft_m <= x_m < box.fore_m else [],
    }


def _sketch(ship: Ship) -> dict[str, Any]:
    length, half, depth = ship.lpp_m, ship.breadth_m / 2, ship.depth_m
    profile = [
        (0.03, 0),
        (0.98, 0),
        (1, 0.2),
        (1, 0.7),
        (1.025, 1),
        (-0.025, 1),
        (-0.025, 0.65),
        (0.03, 0.45),
    ]
    side = [(-0.025, 0.6), (0.1, 1), (0.87, 1), (0.95, 0.75), (1, 0.35), (1.025, 0)]
    bilge = [(1, 1), (1, 0.1), (0.97, 0.03), (0.9, 0)]
    return {
        "profile": _rounded(np.array(profile) * (length, depth)),
        "plan": _rounded(np.array(side + [(x, -y) for x, y in side[::-1]]) * (length, half)),
        "section": [_rounded(np.array(bilge + [(-y, z) for y, z in bilge[::-1]]) * (half, depth))],
    }


def _rounded(points: Floats) -> Outline:
    outline: Outline = points.round(3).tolist()
    return outline
