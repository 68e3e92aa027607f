"""A closed triangle mesh, and what lies below a plane through it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from stability.geometry.kernel import Pack, measure
from stability.geometry.slabs import aft_of
from stability.geometry.tree import build_tree
from stability.geometry.waterplane import LEVEL, Waterplane
from stability.quantities import Extent, Floats, Point


class Slice(NamedTuple):
    """The part of a solid below a plane, and its surface in that plane."""

    centre: Point
    volume_m3: float
    offset_m: float
    area_m2: float
    area_forward_m: float
    area_port_m: float
    transverse_inertia_m4: float
    longitudinal_inertia_m4: float
    length_m: float


def together(parts: Sequence[tuple[Slice, float]]) -> Slice:
    """Slices of one plane, each counted by a share, as one."""
    if len(parts) == 1:
        return parts[0][0]
    volumes = np.array([part.volume_m3 * share for part, share in parts])
    areas = np.array([part.area_m2 * share for part, share in parts])
    centres = np.array([(part.area_forward_m, part.area_port_m) for part, _ in parts])
    x, y, z = (volumes @ np.array([part.centre for part, _ in parts]) / volumes.sum()).tolist()
    middle = areas @ centres / max(areas.sum(), 1e-9)
    lengthwise, crosswise = (areas @ (centres - middle) ** 2).tolist()
    return Slice(
        (x, y, z),
        float(volumes.sum()),
        parts[0][0].offset_m,
        float(areas.sum()),
        float(middle[0]),
        float(middle[1]),
        crosswise + sum(part.transverse_inertia_m4 * share for part, share in parts),
        lengthwise + sum(part.longitudinal_inertia_m4 * share for part, share in parts),
        max(part.length_m for part, _ in parts),
    )


@dataclass(frozen=True, eq=False)
class Solid:
    triangles: Floats
    """Shape (n, 3, 3); each triangle's corners run anticlockwise seen from outside."""

    @cached_property
    def extent(self) -> Extent:
        corners = self.triangles.reshape(-1, 3)
        return Extent(*np.array([corners.min(axis=0), corners.max(axis=0)]).T.ravel().tolist())

    @cached_property
    def whole(self) -> Slice:
        return self.below(Waterplane(0.0, 0.0, self.extent.top_m + 1))

    @property
    def volume_m3(self) -> float:
        return self.whole.volume_m3

    def below(self, plane: Waterplane) -> Slice:
        return self._measure(plane, -1.0)

    def holding(self, volume_m3: float, attitude: Waterplane = LEVEL) -> Slice:
        """The slice of this volume whose surface is parallel to the given plane."""
        return self._measure(attitude, max(volume_m3, 0.0))

    def aft_of(self, plane: Waterplane, stations_m: Floats) -> Floats:
        """Two rows: the volume below the plane aft of each station, and its moment about x = 0."""
        x, y, z = plane.up
        return aft_of(
            np.ascontiguousarray(self.triangles), plane.offset_m / z, -x / z, -y / z, stations_m
        )

    def _measure(self, plane: Waterplane, volume_m3: float) -> Slice:
        heel_rad = math.radians(plane.heel_deg)
        x, y, z, volume, *rest = measure(
            self.pack, 0, heel_rad, float(plane.pitch_rad), float(plane.offset_m), float(volume_m3)
        )
        if volume < 1e-9:
            x, y, _ = self.pack.origins[0].tolist()
            return Slice((x, y, self.extent.bottom_m), 0.0, *rest)
        return Slice((x / volume, y / volume, z / volume), volume, *rest)

    @cached_property
    def pack(self) -> Pack:
        origin = np.array(self.extent).reshape(3, 2).mean(axis=1)
        corners = np.ascontiguousarray((self.triangles - origin).reshape(-1, 9))
        return Pack(*build_tree(corners), origin.reshape(1, 3), np.zeros(1, np.int64))


@lru_cache(maxsize=8)
def packed(solids: tuple[Solid, ...]) -> Pack:
    """Several solids in one pack, numbered in the order given."""
    packs = [solid.pack for solid in solids]
    if len(packs) == 1:
        return packs[0]
    starts = np.cumsum([0] + [len(pack.triangles) for pack in packs[:-1]])
    return Pack(
        np.concatenate([pack.triangles for pack in packs]),
        np.concatenate([pack.groups for pack in packs]),
        np.concatenate(
            [pack.links + np.array([0, at, at]) for pack, at in zip(packs, starts, strict=True)]
        ),
        np.concatenate([pack.origins for pack in packs]),
        np.cumsum([0] + [len(pack.groups) for pack in packs[:-1]], dtype=np.int64),
    )


@lru_cache(maxsize=8)
def numbered(solids: tuple[Solid, ...]) -> dict[Solid, int]:
    return {solid: number for number, solid in enumerate(solids)}
