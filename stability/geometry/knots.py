"""Reads a residual GZ curve inside the compiled code, as `maths/cubic.py` does outside it.

A curve is rows of heel, lever and slope, from upright outwards, all positive towards its side.
"""

import math

from stability.geometry.compiler import compiled_within
from stability.quantities import Floats

DEG, LEVER, SLOPE = range(3)


@compiled_within
def hermite(first: float, last: float, start: float, end: float, t: float) -> tuple[float, float]:
    """The value and slope at t of the cubic from 0 to 1 with these two values and two slopes."""
    rise = last - first
    c, d = 3 * rise - 2 * start - end, start + end - 2 * rise
    return first + t * (start + t * (c + t * d)), start + t * (2 * c + 3 * t * d)


@compiled_within
def piece_at(knots: Floats, heel_deg: float) -> int:
    piece = 0
    while piece < len(knots) - 2 and knots[piece + 1, DEG] <= heel_deg:
        piece += 1
    return piece


@compiled_within
def on_piece(knots: Floats, i: int, heel_deg: float) -> tuple[float, float]:
    """The lever, and its slope in metres per degree."""
    width = knots[i + 1, DEG] - knots[i, DEG]
    start, end = knots[i, SLOPE] * width, knots[i + 1, SLOPE] * width
    t = (heel_deg - knots[i, DEG]) / width
    lever, slope = hermite(knots[i, LEVER], knots[i + 1, LEVER], start, end, t)
    return lever, slope / width


@compiled_within
def _stops(knots: Floats, i: int, from_deg: float, to_deg: float) -> tuple[float, ...]:
    """Four heels on a piece, in order, between which it only rises or only falls."""
    low, high = max(knots[i, DEG], from_deg), min(knots[i + 1, DEG], to_deg)
    width, rise = knots[i + 1, DEG] - knots[i, DEG], knots[i + 1, LEVER] - knots[i, LEVER]
    b, end = knots[i, SLOPE] * width, knots[i + 1, SLOPE] * width
    c, d = 3 * rise - 2 * b - end, b + end - 2 * rise
    if not c * c - 3 * b * d >= 0:
        return low, low, low, high
    q = -(c + math.copysign(math.sqrt(c * c - 3 * b * d), c))
    first, second = knots[i, DEG] + width * q / (3 * d), knots[i, DEG] + width * b / q
    first = first if low < first < high else low
    second = second if low < second < high else low
    return low, min(first, second), max(first, second), high


@compiled_within
def crossing(knots: Floats, from_deg: float, way: float) -> float:
    """The first heel at which GZ rises to nothing, or with a way of -1 falls to it. Else infinity."""
    for i in range(piece_at(knots, from_deg), len(knots) - 1):
        stops = _stops(knots, i, from_deg, math.inf)
        before = way * on_piece(knots, i, stops[0])[0]
        for k in range(1, 4):
            low, high = stops[k - 1], stops[k]
            is_knot = high == knots[i + 1, DEG]
            after = way * (knots[i + 1, LEVER] if is_knot else on_piece(knots, i, high)[0])
            if before < 0 <= after:
                while high - low > 1e-9:
                    if way * on_piece(knots, i, (low + high) / 2)[0] < 0:
                        low = (low + high) / 2
                    else:
                        high = (low + high) / 2
                return high
            before = after
    return math.inf


@compiled_within
def extremes(knots: Floats, from_deg: float, to_deg: float) -> tuple[float, float]:
    """The least lever and the greatest."""
    least, greatest = math.inf, -math.inf
    for i in range(piece_at(knots, from_deg), piece_at(knots, to_deg) + 1):
        for heel_deg in _stops(knots, i, from_deg, to_deg):
            lever = on_piece(knots, i, heel_deg)[0]
            least, greatest = min(least, lever), max(greatest, lever)
    return least, greatest


@compiled_within
def area(knots: Floats, from_deg: float, to_deg: float) -> float:
    """In m·rad. Simpson's rule is exact for a cubic."""
    total = 0.0
    for i in range(piece_at(knots, from_deg), piece_at(knots, to_deg) + 1):
        low, high = max(knots[i, DEG], from_deg), min(knots[i + 1, DEG], to_deg)
        ends = on_piece(knots, i, low)[0] + on_piece(knots, i, high)[0]
        total += (high - low) * (ends + 4 * on_piece(knots, i, (low + high) / 2)[0]) / 6
    return math.radians(total)
