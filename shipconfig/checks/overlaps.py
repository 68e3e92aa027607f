"""Spaces that share volume with each other, or stand outside the hull."""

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

SLIGHT_SHARE = 0.01
"""The share of a space that may stray, since two meshes facet one curved side differently."""


def _box(solid: Solid) -> Floats:
    return np.array(solid.extent).reshape(3, 2).T


def overlap_findings(ship: Ship, unclipped: Collection[str]) -> Iterator[Finding]:
    solids = {id_: space.shape.solid for id_, space in ship.spaces.items() if space.shape.solid}
    for (id_, one), (other_id, other) in combinations(solids.items(), 2):
        low, high = (
            np.maximum(_box(one)[0], _box(other)[0]),
            np.minimum(_box(one)[1], _box(other)[1]),
        )
        slight_m3 = SLIGHT_SHARE * min(one.volume_m3, other.volume_m3)
        if np.maximum(high - low, 0).prod() <= slight_m3:
            continue
        volume_m3, place = shared(one.triangles, other.triangles, Grid(low, high, 2, 40))
        if place is not None and volume_m3 > slight_m3:
            yield Finding(
                f"Space {id_}",
                f"it shares about {volume_m3:.1f} m³ with {other_id}, near {place_words(place)}. "
                "Correct one, or leave one out of the other with less.",
            )
    if not isinstance(ship.hull, GeometryHull):
        return
    bodies = (ship.hull.solid, *(each.solid for each in ship.hull.superstructures))
    hull = np.concatenate([body.triangles for body in bodies])
    aft_m, fore_m = hull[:, :, 0].min(axis=1), hull[:, :, 0].max(axis=1)
    for id_ in filter(solids.__contains__, unclipped):
        solid = solids[id_]
        low, high = _box(solid)
        near = hull[(fore_m >= low[0]) & (aft_m <= high[0])]
        volume_m3, place = shared(solid.triangles, near, Grid(low, high, 2, 40), outside=True)
        if place is not None and volume_m3 > SLIGHT_SHARE * solid.volume_m3:
            yield Finding(
                f"Space {id_}",
                f"about {volume_m3:.1f} of its {solid.volume_m3:.1f} m³ is outside the hull, near "
                f"{place_words(place)}. Check its scale, axes and origin_m.",
            )
