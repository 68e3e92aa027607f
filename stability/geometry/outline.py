"""Where a plane along the ship's axes meets a mesh: deck edges, sections and silhouettes."""

import numpy as np

from stability.quantities import Floats


def crossing_points(triangles: Floats, axis: int, position_m: float) -> Floats:
    """The line segments in which the plane meets the surface, shape (n, 2, 3)."""
    below = triangles[:, :, axis] < position_m
    crossing = below.any(axis=1) & ~below.all(axis=1)
    start, below = triangles[crossing], below[crossing]
    end, end_below = np.roll(start, -1, axis=1), np.roll(below, -1, axis=1)
    ends = []
    for edges in (below & ~end_below, ~below & end_below):
        a, b = start[edges], end[edges]
        share = (position_m - a[:, axis]) / (b[:, axis] - a[:, axis])
        ends.append(a + share[:, None] * (b - a))
    return np.stack(ends, axis=1)


def section(triangles: Floats, x_m: float) -> list[Floats]:
    """The closed loops of (y, z) that make the section at x."""
    segments = crossing_points(triangles, 0, x_m)[:, :, 1:]
    unused = np.ones(len(segments), bool)
    loops = []
    while unused.any():
        chain = [int(unused.argmax())]
        unused[chain[0]] = False
        while unused.any():
            here = segments[chain[-1], 1]
            gaps = np.where(unused, np.abs(segments[:, 0] - here).sum(axis=1), np.inf)
            if np.abs(segments[chain[0], 0] - here).sum() + 1e-9 < gaps.min():
                break
            chain.append(int(gaps.argmin()))
            unused[chain[-1]] = False
        loops.append(segments[chain, 0])
    return [_corners(loop) for loop in loops if len(loop) > 2]


def silhouette(triangles: Floats, axis: int, stations: int) -> Floats:
    """The side view (axis 2) or the plan (axis 1), as one loop of (x, that coordinate)."""
    xs = triangles[:, :, 0]
    lower, upper = [], []
    spacing = (1 - np.cos(np.linspace(0, np.pi, stations))) / 2
    for x_m in (xs.min() + 1e-4 + spacing * (np.ptp(xs) - 2e-4)).tolist():
        across = crossing_points(triangles, 0, x_m)[:, :, axis]
        if across.size:
            lower.append((x_m, across.min()))
            upper.append((x_m, across.max()))
    return _corners(np.array(lower + upper[::-1]))


def _corners(loop: Floats) -> Floats:
    """The loop without repeated points, or points on a straight run."""
    distinct: Floats = loop[np.abs(loop - np.roll(loop, 1, axis=0)).sum(axis=1) > 1e-7]
    before = distinct - np.roll(distinct, 1, axis=0)
    after = np.roll(before, -1, axis=0)
    turn = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
    corners: Floats = distinct[np.abs(turn) > 1e-9]
    return corners
