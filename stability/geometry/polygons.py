"""The area and centre of overlapping side views, above a sloping waterline."""

from functools import lru_cache
from itertools import combinations, pairwise

from stability.quantities import Polygon

Edge = tuple[tuple[float, float], tuple[float, float]]


def area_above(
    polygons: tuple[Polygon, ...], height_m: float, slope: float
) -> tuple[float, float, float]:
    """Area, and its moments about x = 0 and z = 0, of the union above the line z = height + slope · x."""
    area = x_moment = z_moment = 0.0
    for piece in _disjoint(polygons):
        for (x0, z0), (x1, z1) in _edges(_clipped(piece, height_m, slope)):
            fan = x0 * z1 - x1 * z0
            area += fan / 2
            x_moment += fan * (x0 + x1) / 6
            z_moment += fan * (z0 + z1) / 6
    return area, x_moment, z_moment


def _edges(polygon: Polygon) -> list[Edge]:
    return list(pairwise(polygon + polygon[:1]))


def _clipped(convex: Polygon, height_m: float, slope: float) -> Polygon:
    kept = []
    for (x0, z0), (x1, z1) in _edges(convex):
        above0, above1 = z0 - height_m - slope * x0, z1 - height_m - slope * x1
        if above0 >= 0:
            kept.append((x0, z0))
        if above0 * above1 < 0:
            share = above0 / (above0 - above1)
            kept.append((x0 + share * (x1 - x0), z0 + share * (z1 - z0)))
    return tuple(kept)


@lru_cache(maxsize=32)
def _disjoint(polygons: tuple[Polygon, ...]) -> list[Polygon]:
    """The union as upright trapezia, one strip between each two x at which anything happens."""
    edges = [(i, edge) for i, polygon in enumerate(polygons) for edge in _edges(polygon)]
    edges = [(i, (min(edge), max(edge))) for i, edge in edges if edge[0][0] != edge[1][0]]
    stations = {x for _, edge in edges for x, _ in edge}
    for (_, first), (_, second) in combinations(edges, 2):
        aft, fore = max(first[0][0], second[0][0]), min(first[1][0], second[1][0])
        if aft < fore:
            gaps = [_height(first, x) - _height(second, x) for x in (aft, fore)]
            if gaps[0] * gaps[1] < 0:
                stations.add(aft + (fore - aft) * gaps[0] / (gaps[0] - gaps[1]))
    pieces: list[Polygon] = []
    for aft, fore in pairwise(sorted(stations)):
        middle = (aft + fore) / 2
        over = [(_height(e, middle), i, e) for i, e in edges if e[0][0] < middle < e[1][0]]
        inside: set[int] = set()
        floor: Polygon = ()
        for _, i, edge in sorted(over):
            line = ((aft, _height(edge, aft)), (fore, _height(edge, fore)))
            floor = floor if inside else line
            inside ^= {i}
            if not inside:
                pieces.append(floor + line[::-1])
    return pieces


def _height(edge: Edge, x: float) -> float:
    (x0, z0), (x1, z1) = edge
    return z0 + (z1 - z0) * (x - x0) / (x1 - x0)


def area_within(polygon: Polygon, window: tuple[float, float, float, float]) -> float:
    """The signed area of the part inside the ranges of its first and second coordinate."""
    left, right, low, high = window
    for height in (low, left, -high, -right):
        polygon = tuple((-b, a) for a, b in _clipped(polygon, height, 0.0))
    return sum(a0 * b1 - a1 * b0 for (a0, b0), (a1, b1) in _edges(polygon)) / 2
