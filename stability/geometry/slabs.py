"""How the volume of a solid below a plane is spread along the ship."""

import numpy as np

from stability.geometry.compiler import compiled
from stability.quantities import Floats


@compiled
def aft_of(
    triangles: Floats, height: float, per_x: float, per_y: float, stations: Floats
) -> Floats:
    """Volume, and its moment about x = 0, aft of each station and below z = height + per_x·x + per_y·y.

    Each wet triangle bounds an upright prism that ends in the plane. Neither the plane nor a cut
    across the ship bounds any, so clipping the triangles is all that is needed, and it is exact.
    """
    steps = np.zeros((2, len(stations) + 1))
    partial = np.zeros((2, len(stations)))
    corners, wet, aft = np.empty((3, 3)), np.empty((4, 3)), np.empty((5, 3))
    for i in range(len(triangles)):
        for k in range(3):
            x, y, z = triangles[i, k, 0], triangles[i, k, 1], triangles[i, k, 2]
            corners[k, 0], corners[k, 1], corners[k, 2] = x, y, z - height - per_x * x - per_y * y
        count = _clip(corners, 3, 2, 0.0, wet)
        if count < 3:
            continue
        least = greatest = wet[0, 0]
        for k in range(1, count):
            least, greatest = min(least, wet[k, 0]), max(greatest, wet[k, 0])
        first, end = np.searchsorted(stations, least), np.searchsorted(stations, greatest)
        volume, moment = _prism(wet, count)
        steps[0, end] += volume
        steps[1, end] += moment
        for station in range(first, end):
            volume, moment = _prism(aft, _clip(wet, count, 0, stations[station], aft))
            partial[0, station] += volume
            partial[1, station] += moment
    for row in range(2):
        total = 0.0
        for station in range(len(stations)):
            total += steps[row, station]
            partial[row, station] += total
    return partial


@compiled
def _clip(polygon: Floats, count: int, axis: int, limit: float, out: Floats) -> int:
    """Keeps the part where the coordinate is under the limit."""
    kept = 0
    for i in range(count):
        j = (i + 1) % count
        here, there = polygon[i, axis] - limit, polygon[j, axis] - limit
        if here < 0:
            for k in range(3):
                out[kept, k] = polygon[i, k]
            kept += 1
        if (here < 0) != (there < 0):
            for k in range(3):
                out[kept, k] = polygon[i, k] + (polygon[j, k] - polygon[i, k]) * here / (
                    here - there
                )
            kept += 1
    return kept


@compiled
def _prism(polygon: Floats, count: int) -> tuple[float, float]:
    volume = moment = 0.0
    ax, ay, az = polygon[0, 0], polygon[0, 1], polygon[0, 2]
    for i in range(1, count - 1):
        bx, by, bz = polygon[i, 0], polygon[i, 1], polygon[i, 2]
        cx, cy, cz = polygon[i + 1, 0], polygon[i + 1, 1], polygon[i + 1, 2]
        area = ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2
        volume += area * (az + bz + cz) / 3
        moment += area * ((ax + bx + cx) * (az + bz + cz) + ax * az + bx * bz + cx * cz) / 12
    return volume, moment
