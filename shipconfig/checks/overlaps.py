"""Spaces that share volume with each other, or reach outside the hull."""

from collections.abc import Collection, Iterator
from itertools import combinations

import numpy as np

from shipconfig.checks.findings import Finding
from shipconfig.meshes.mesh import place_words
from shipconfig.meshes.rays import Grid, shared
from stability.geometry.solid import Solid
from stability.quantities import Floats
from stability.ship.hulls.geometry_hull import GeometryHull
from stability.ship.model import Ship

_TOLERANCE = 0.01
"""The share of a space that may overlap, since two meshes facet one curved side differently."""


def _box(solid: Solid) -> Floats:
    """Its lowest and its highest corner."""
    return np.array(solid.extent).reshape(3, 2).T


def overlap_findings(ship: Ship, unclipped: Collection[str]) -> Iterator[Finding]:
    """`unclipped` has the ids of the spaces that were not cut to the hull when they were read."""
    solids = {id_: space.shape.solid for id_, space in ship.spaces.items() if space.shape.solid}
    yield from _shared_volumes(solids)
    if isinstance(ship.hull, GeometryHull):
        yield from _outside_the_hull(
            ship.hull, {id_: solids[id_] for id_ in unclipped if id_ in solids}
        )


def _vertical_rays(low: Floats, high: Floats) -> Grid:
    return Grid(low, high, axis=2, side=40)


def _shared_volumes(solids: dict[str, Solid]) -> Iterator[Finding]:
    for (id_, one), (other_id, other) in combinations(solids.items(), 2):
        low, high = (
            np.maximum(_box(one)[0], _box(other)[0]),
            np.minimum(_box(one)[1], _box(other)[1]),
        )
        tolerance_m3 = _TOLERANCE * min(one.volume_m3, other.volume_m3)
        if np.maximum(high - low, 0).prod() <= tolerance_m3:
            continue
        volume_m3, place = shared(one.triangles, other.triangles, _vertical_rays(low, high))
        if place is not None and volume_m3 > tolerance_m3:
            yield Finding(
                f"Space {id_}",
                f"it shares about {volume_m3:.1f} m³ with {other_id}, near {place_words(place)}. "
                "Correct one, or leave one out of the other with less.",
            )


def _outside_the_hull(hull: GeometryHull, solids: dict[str, Solid]) -> Iterator[Finding]:
    bodies = (hull.solid, *(each.solid for each in hull.superstructures))
    triangles = np.concatenate([body.triangles for body in bodies])
    aft_m, fore_m = triangles[:, :, 0].min(axis=1), triangles[:, :, 0].max(axis=1)
    for id_, solid in solids.items():
        low, high = _box(solid)
        near = triangles[(fore_m >= low[0]) & (aft_m <= high[0])]
        volume_m3, place = shared(solid.triangles, near, _vertical_rays(low, high), outside=True)
        if place is not None and volume_m3 > _TOLERANCE * solid.volume_m3:
            yield Finding(
                f"Space {id_}",
                f"about {volume_m3:.1f} of its {solid.volume_m3:.1f} m³ is outside the hull, near "
                f"{place_words(place)}. Check its scale, axes and origin_m.",
            )
