"""Sorts a solid's triangles into nested groups and integrates each group once."""

import numpy as np

from stability.geometry.compiler import compiled
from stability.quantities import Floats, Integers

LEAF_TRIANGLES = 4


@compiled
def build_tree(corners: Floats) -> tuple[Floats, Floats, Integers]:
    """Triangles, groups and links, in the layout that `kernel.Pack` describes."""
    count = len(corners)
    order = np.arange(count)
    triangles = np.empty((count, 10))
    groups = np.zeros((2 * count, 10))
    links = np.zeros((2 * count, 3), np.int64)
    pending = [(0, count)]
    used = 0
    while pending:
        first, end = pending.pop()
        longest = 0
        for axis in range(3):
            low, high = np.inf, -np.inf
            for i in range(first, end):
                for corner in range(3):
                    low = min(low, corners[order[i], 3 * corner + axis])
                    high = max(high, corners[order[i], 3 * corner + axis])
            groups[used, axis] = (low + high) / 2
            # The slack keeps a group open whenever rounding could put one corner across a plane.
            groups[used, 3 + axis] = (high - low) / 2 + 1e-9
            # Waterplanes run nearly fore and aft, so long thin groups are crossed least often.
            if groups[used, 3 + axis] > groups[used, 3 + longest] / (8 if longest == 0 else 1):
                longest = axis
        links[used, 1], links[used, 2] = first, end
        used += 1
        if end - first > LEAF_TRIANGLES:
            _split(corners, order, first, end, longest)
            middle = (first + end) // 2
            pending.append((middle, end))
            pending.append((first, middle))

    for i in range(count):
        ax, ay, az, bx, by, bz, cx, cy, cz = corners[order[i]]
        for k in range(9):
            triangles[i, k] = corners[order[i], k]
        triangles[i, 9] = (
            ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
        )

    for group in range(used - 1, -1, -1):
        first, end = links[group, 1], links[group, 2]
        if end - first > LEAF_TRIANGLES:
            second = group + 1 + links[group + 1, 0]
            links[group, 0] = 1 + links[group + 1, 0] + links[second, 0]
            for k in range(6, 10):
                groups[group, k] = groups[group + 1, k] + groups[second, k]
            continue
        links[group, 0] = 1
        for i in range(first, end):
            groups[group, 6] += triangles[i, 9]
            for k in range(3):
                total = triangles[i, k] + triangles[i, 3 + k] + triangles[i, 6 + k]
                groups[group, 7 + k] += triangles[i, 9] * total
    return triangles, groups[:used].copy(), links[:used].copy()


@compiled
def _split(corners: Floats, order: Integers, first: int, end: int, axis: int) -> None:
    """Reorders a run of triangles so that its first half lies lower along the axis."""
    middle, low, high = (first + end) // 2, first, end - 1
    while low < high:
        pivot = _position(corners, order[middle], axis)
        i, j = low, high
        while i <= j:
            while _position(corners, order[i], axis) < pivot:
                i += 1
            while _position(corners, order[j], axis) > pivot:
                j -= 1
            if i <= j:
                order[i], order[j] = order[j], order[i]
                i, j = i + 1, j - 1
        if j < middle:
            low = i
        if middle < i:
            high = j


@compiled
def _position(corners: Floats, triangle: int, axis: int) -> float:
    return float(
        corners[triangle, axis] + corners[triangle, 3 + axis] + corners[triangle, 6 + axis]
    )
