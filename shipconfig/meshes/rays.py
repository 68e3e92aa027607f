"""Probes meshes with a grid of parallel rays. It needs no sound mesh, so it can judge one."""

from typing import NamedTuple

import numpy as np

from stability.quantities import Floats, Integers

# Irrational, so that rays miss the edges and diagonals of a mesh drawn in round figures.
_OFF_CENTRE = np.array([0.5 + 2**0.5 / 100, 0.5 - 3**0.5 / 100])


class Grid(NamedTuple):
    """Rays along one axis, through a box given by its lowest and highest corners."""

    low: Floats
    high: Floats
    axis: int
    side: int
    """How many rays there are along each side."""

    @property
    def across(self) -> list[int]:
        return [(self.axis + 1) % 3, (self.axis + 2) % 3]

    @property
    def cell_m(self) -> Floats:
        return np.maximum((self.high - self.low)[self.across], 1e-9) / self.side

    def point(self, ray: int, depth_m: float) -> Floats:
        point = np.full(3, depth_m)
        steps = np.array(divmod(ray, self.side)) + _OFF_CENTRE
        point[self.across] = self.low[self.across] + steps * self.cell_m
        return point


class Hits(NamedTuple):
    """In order along each ray."""

    rays: Integers
    depths_m: Floats
    steps: Integers
    """1 where the ray goes in through the face, and -1 where it comes out."""
    faces: Integers


def hits(triangles: Floats, grid: Grid) -> Hits:
    flat = (triangles[:, :, grid.across] - grid.low[grid.across]) / grid.cell_m - _OFF_CENTRE
    first = np.ceil(flat.min(axis=1)).clip(0, grid.side).astype(np.int64)
    spans = (np.floor(flat.max(axis=1)) + 1).clip(0, grid.side).astype(np.int64) - first
    counts = spans[:, 0] * spans[:, 1]
    batches = np.cumsum(counts) // 500_000
    parts = []
    for chosen in np.split(np.arange(len(counts)), np.flatnonzero(np.diff(batches)) + 1):
        faces = np.repeat(chosen, counts[chosen])
        nth = np.arange(len(faces)) - np.repeat(
            np.cumsum(counts[chosen]) - counts[chosen], counts[chosen]
        )
        at = first[faces] + np.array(np.divmod(nth, spans[faces, 1])).T
        corners = flat[faces] - at[:, None]
        after, last = np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1)
        shares = after[:, :, 0] * last[:, :, 1] - after[:, :, 1] * last[:, :, 0]
        met = (shares > 0).all(axis=1) | (shares < 0).all(axis=1)
        faces, shares, at = faces[met], shares[met], at[met]
        depths_m = (shares * triangles[faces, :, grid.axis]).sum(axis=1) / shares.sum(axis=1)
        parts.append(
            (at[:, 0] * grid.side + at[:, 1], depths_m, np.where(shares[:, 0] < 0, 1, -1), faces)
        )
    rays, depths_m, steps, faces = (np.concatenate(each) for each in zip(*parts, strict=True))
    order = np.lexsort([depths_m, rays])
    return Hits(rays[order], depths_m[order], steps[order], faces[order])


def wrongly_enclosed(triangles: Floats, grid: Grid) -> tuple[float, Floats | None]:
    """The volume that a mesh encloses twice or inside out, or leaves open, and a place in it."""
    rays, depths_m, steps, _ = hits(triangles, grid)
    is_open = np.bincount(rays, steps, grid.side**2)[rays] != 0
    times = running(rays, steps)
    return _measured(grid, rays, depths_m, is_open | (times < 0) | (times > 1))


def shared(
    one: Floats, other: Floats, grid: Grid, outside: bool = False
) -> tuple[float, Floats | None]:
    """The volume of one mesh that is inside the other, or outside it, and a place in it."""
    a, b = hits(one, grid), hits(other, grid)
    rays, depths_m = np.concatenate([a.rays, b.rays]), np.concatenate([a.depths_m, b.depths_m])
    order = np.lexsort([depths_m, rays])
    rays, steps, is_one = (
        rays[order],
        np.concatenate([a.steps, b.steps])[order],
        order < len(a.rays),
    )
    in_one, in_other = (running(rays, steps * which) > 0 for which in (is_one, ~is_one))
    return _measured(grid, rays, depths_m[order], in_one & (in_other != outside))


def running(rays: Integers, steps: Integers) -> Integers:
    """The sum of the steps so far, begun afresh on each ray."""
    total = np.cumsum(steps)
    return np.asarray(total - (total - steps)[np.searchsorted(rays, rays)])


def _measured(
    grid: Grid, rays: Integers, depths_m: Floats, counts: "np.typing.NDArray[np.bool_]"
) -> tuple[float, Floats | None]:
    lengths_m = np.diff(depths_m) * (counts[:-1] & (np.diff(rays) == 0))
    if not lengths_m.any():
        return 0.0, None
    middle = int(np.searchsorted(np.cumsum(lengths_m), lengths_m.sum() / 2))
    place = grid.point(int(rays[middle]), float(depths_m[middle] + lengths_m[middle] / 2))
    return float(lengths_m.sum() * grid.cell_m.prod()), place
