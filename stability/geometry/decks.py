"""Finds the weather deck of a mesh: its edge where it lies low, and its breadth."""

import numpy as np

from stability.geometry.outline import crossing_points
from stability.quantities import Extent, Floats

BESIDE_M = 1e-4
MOST_STATIONS = 60
FLAT = 0.7
"""A face is a deck if its normal is at least this near to the vertical."""
LOWEST = 0.3
"""No deck lies below this share of the depth. Bilge keels and skegs do."""


def low_deck_edge_m(triangles: Floats, extent: Extent, lpp_m: float, depth_m: float) -> Floats:
    """Points on every deck that lies below the depth, with nothing of the hull above it.

    What is narrow and at either end is the top of a bulb or a rudder, and what is narrow and at
    her side is a fender. What does not reach towards her side is a ramp or a well, and has no edge.
    """
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    heights_m = triangles[:, :, 2]
    faces = triangles[
        (normals[:, 2] > FLAT * np.linalg.norm(normals, axis=1) + 1e-12)
        & (heights_m.min(axis=1) < depth_m - 1e-3)
        & (heights_m.max(axis=1) > LOWEST * depth_m)
    ]
    xs = np.unique(faces[:, :, 0].round(5))
    if len(xs) > MOST_STATIONS:
        lowest = faces.reshape(-1, 3)[faces[:, :, 2].argmin(), 0]
        xs = np.union1d(np.quantile(xs, np.linspace(0, 1, MOST_STATIONS), method="nearest"), lowest)
    found = [np.zeros((0, 3))]
    for x_m in np.concatenate([xs - BESIDE_M, xs + BESIDE_M]).tolist():
        section = crossing_points(triangles, 0, x_m)
        decks = _open_to_the_sky(section, faces, x_m)
        is_at_an_end = not 0.05 * lpp_m < x_m < 0.95 * lpp_m
        for side in (decks[decks[:, :, 1].max(axis=1) > 0], decks[decks[:, :, 1].min(axis=1) < 0]):
            breadth_m = np.abs(side[:, 0, 1] - side[:, 1, 1]).sum()
            reach_m = np.abs(side[:, :, 1]).max(initial=0.0)
            is_a_deck = (
                breadth_m > 0.05 * extent.breadth_m
                and reach_m > 0.7 * np.abs(section[:, :, 1]).max(initial=0.0)
                and not (is_at_an_end and reach_m < 0.2 * extent.breadth_m)
            )
            if is_a_deck:
                points = side.reshape(-1, 3)
                found.append(points[points[:, 2] < depth_m - 1e-3])
    return np.concatenate(found)


def _open_to_the_sky(section: Floats, faces: Floats, x_m: float) -> Floats:
    """The segments of these faces at this station over which the section has nothing."""
    decks = crossing_points(faces, 0, x_m)
    _, y_m, z_m = decks.mean(axis=1).T
    (y0, z0), (y1, z1) = section[:, 0, 1:].T, section[:, 1, 1:].T
    spans = (y0 < y_m[:, None]) != (y1 < y_m[:, None])
    over_m = z0 + (z1 - z0) * (y_m[:, None] - y0) / np.where(y1 == y0, 1.0, y1 - y0)
    uncovered: Floats = decks[~(spans & (over_m > z_m[:, None] + 1e-3)).any(axis=1)]
    return uncovered


def top_at_m(triangles: Floats, x_m: float) -> float:
    """The highest point of the section here; minus infinity where there is none."""
    return float(crossing_points(triangles, 0, x_m)[:, :, 2].max(initial=-np.inf))


def block_within_the_side(triangles: Floats, block: Extent) -> Floats:
    """The block as a closed mesh, cut back in plan to where the hull is under it."""
    rings = []
    for x_m in (block.aft_m, block.fore_m):
        inside_m = min(max(x_m, block.aft_m + BESIDE_M), block.fore_m - BESIDE_M)
        across = crossing_points(triangles, 0, inside_m)[:, :, 1]
        low_m, high_m = (
            np.clip((across.min(), across.max()), block.starboard_m, block.port_m)
            if across.size
            else (0.0, 0.0)
        )
        rings.append(
            [
                (x_m, low_m, block.bottom_m),
                (x_m, high_m, block.bottom_m),
                (x_m, high_m, block.top_m),
                (x_m, low_m, block.top_m),
            ]
        )
    aft, fore = rings
    quads = [aft[::-1], fore, *([aft[i - 1], aft[i], fore[i], fore[i - 1]] for i in range(4))]
    corners = np.array(quads, np.float64)
    return np.concatenate([corners[:, :3], corners[:, (0, 2, 3)]])
