"""A piecewise cubic, read exactly: its values, areas, maxima and crossings."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from stability.maths.roots import root_between
from stability.quantities import Floats, Integers
from stability.unknown import NotKnown


class Peak(NamedTuple):
    heel_deg: float
    lever_m: float


@dataclass(frozen=True, eq=False)
class PiecewiseCubic:
    """The cubic through each pair of knots that has the given slopes, in metres per degree.

    A step in the curve is two knots very close together.
    """

    heels_deg: Floats
    levers_m: Floats
    slopes: Floats

    @property
    def first_deg(self) -> float:
        return float(self.heels_deg[0])

    @property
    def last_deg(self) -> float:
        return float(self.heels_deg[-1])

    def covers(self, heel_deg: float) -> bool:
        return self.first_deg - 1e-9 <= heel_deg <= self.last_deg + 1e-9

    def at(self, heel_deg: float) -> float:
        piece, t = self._locate(heel_deg)
        a, b, c, d = self._piece(piece)
        return a + t * (b + t * (c + t * d))

    def slope_at(self, heel_deg: float) -> float:
        piece, t = self._locate(heel_deg)
        _, b, c, d = self._piece(piece)
        return (b + t * (2 * c + 3 * t * d)) / (self._knots[piece + 1] - self._knots[piece])

    def sample(self, heels_deg: Floats) -> Floats:
        piece, t = self._pieces_at(heels_deg)
        a, b, c, d = self._coefficients.take(piece, axis=1)
        levers_m: Floats = a + t * (b + t * (c + t * d))
        return levers_m

    def area(self, from_deg: float, to_deg: float) -> float:
        """The signed area in m·rad."""
        return math.radians(self._integral(to_deg) - self._integral(from_deg))

    def maximum(self, from_deg: float, to_deg: float) -> Peak:
        heels, levers = self._turns_between(from_deg, to_deg)
        highest = max(levers)
        return Peak(heels[levers.index(highest)], highest)

    def rises_through(self, level_m: float, from_deg: float, to_deg: float) -> float | None:
        """The first heel at which the curve, having been below the level, reaches it."""
        return self._crossing(level_m, from_deg, to_deg, 1)

    def falls_through(self, level_m: float, from_deg: float, to_deg: float) -> float | None:
        """The first heel at which the curve, having been above the level, comes down to it."""
        return self._crossing(level_m, from_deg, to_deg, -1)

    def _pieces_at(self, heels_deg: Floats) -> tuple[Integers, Floats]:
        piece = self.heels_deg[1:-1].searchsorted(heels_deg, side="right")
        return piece, (heels_deg - self.heels_deg[piece]) / self._widths[piece]

    @cached_property
    def _widths(self) -> Floats:
        return self.heels_deg[1:] - self.heels_deg[:-1]

    def _crossing(self, level_m: float, from_deg: float, to_deg: float, way: int) -> float | None:
        heels, levers = self._turns_between(from_deg, to_deg)
        for i in range(len(heels) - 1):
            if way * (levers[i] - level_m) < 0 <= way * (levers[i + 1] - level_m):
                return self._root(level_m, heels[i], heels[i + 1], way)
        return None

    def _root(self, level_m: float, from_deg: float, to_deg: float, way: int) -> float:
        """On a stretch that only rises or only falls: first the piece, then the place in it."""
        knots, levers = self._knots, self._values[0]
        first, last = self._locate(from_deg)[0], self._locate(to_deg)[0]
        piece = (
            bisect_left(range(last + 1), 0.0, first + 1, key=lambda i: way * (levers[i] - level_m))
            - 1
        )
        (a, b, c, d), start, width = (
            self._piece(piece),
            knots[piece],
            knots[piece + 1] - knots[piece],
        )

        def above(heel_deg: float) -> float:
            t = (heel_deg - start) / width
            return a + t * (b + t * (c + t * d)) - level_m

        low, high = max(from_deg, start), min(to_deg, knots[piece + 1])
        # The crossing may be on the knot itself, to within rounding.
        return high if way * above(high) <= 0 else root_between(above, low, high)

    def _turns_between(self, from_deg: float, to_deg: float) -> tuple[list[float], list[float]]:
        heels = [from_deg, *(heel for heel in self._turns if from_deg < heel < to_deg), to_deg]
        return heels, [self.at(heel) for heel in heels]

    @cached_property
    def _turns(self) -> list[float]:
        """The heels between which the curve only rises or only falls."""
        _, b, c, d = self._coefficients
        with np.errstate(divide="ignore", invalid="ignore"):
            q = -(c + np.copysign(np.sqrt(c * c - 3 * b * d), c))
            t = np.array([q / (3 * d), b / q])
            heels = self.heels_deg[:-1] + t * self._widths
        return sorted(heels[(t > -1e-9) & (t < 1 + 1e-9)].tolist())

    @cached_property
    def _coefficients(self) -> Floats:
        width, rise = self._widths, self.levers_m[1:] - self.levers_m[:-1]
        start, end = self.slopes[:-1] * width, self.slopes[1:] * width
        return np.array(
            [self.levers_m[:-1], start, 3 * rise - 2 * start - end, start + end - 2 * rise]
        )

    @cached_property
    def _values(self) -> tuple[Sequence[float], Sequence[float]]:
        """Levers and slopes, to be read singly at the speed of a list."""
        return cast(Sequence[float], self.levers_m.data), cast(Sequence[float], self.slopes.data)

    def _piece(self, i: int) -> tuple[float, float, float, float]:
        """One column of the coefficients."""
        levers, slopes = self._values
        width, rise = self._knots[i + 1] - self._knots[i], levers[i + 1] - levers[i]
        start, end = slopes[i] * width, slopes[i + 1] * width
        return levers[i], start, 3 * rise - 2 * start - end, start + end - 2 * rise

    @cached_property
    def _knots(self) -> list[float]:
        knots: list[float] = self.heels_deg.tolist()
        return knots

    @cached_property
    def _integrals(self) -> Floats:
        """Up to the end of each piece."""
        levers, slopes, width = self.levers_m, self.slopes, self._widths
        means = (levers[:-1] + levers[1:]) / 2 + (slopes[:-1] - slopes[1:]) * width / 12
        integrals: Floats = (means * width).cumsum()
        return integrals

    def _integral(self, heel_deg: float) -> float:
        piece, t = self._locate(heel_deg)
        a, b, c, d = self._piece(piece)
        within = (heel_deg - self._knots[piece]) * (a + t * (b / 2 + t * (c / 3 + t * d / 4)))
        return (float(self._integrals[piece - 1]) if piece else 0.0) + within

    def _locate(self, heel_deg: float) -> tuple[int, float]:
        knots = self._knots
        if not knots[0] - 1e-9 <= heel_deg <= knots[-1] + 1e-9:
            raise NotKnown(f"a heel of {abs(heel_deg):.0f}° is beyond her curve")
        piece = bisect_right(knots, heel_deg, 1, len(knots) - 1) - 1
        return piece, (heel_deg - knots[piece]) / (knots[piece + 1] - knots[piece])
