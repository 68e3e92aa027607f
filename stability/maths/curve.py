"""Lever curves, and the ways to make one: from points, from pieces, or from another curve."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stability.maths.cubic import PiecewiseCubic
from stability.maths.levers import ConstantLever, LeverFunction
from stability.quantities import Floats


@dataclass(frozen=True, slots=True)
class GzPoint:
    heel_deg: float
    gz_m: float


@dataclass(frozen=True, eq=False)
class Curve(PiecewiseCubic):
    """A lever over heel, from which other curves are made."""

    def resampled(self, heels_deg: Floats) -> "Curve":
        """The same curve, given at other knots inside its range."""
        piece, t = self._pieces_at(heels_deg)
        width = self._widths[piece]
        a, b, c, d = self._coefficients[:, piece]
        return Curve(
            heels_deg, a + t * (b + t * (c + t * d)), (b + t * (2 * c + 3 * t * d)) / width
        )

    def between(self, from_deg: float, to_deg: float) -> "Curve":
        inside = self.heels_deg[
            (self.heels_deg > from_deg + 1e-5) & (self.heels_deg < to_deg - 1e-5)
        ]
        return self.resampled(np.concatenate(([from_deg], inside, [to_deg])))

    def as_lever(self) -> LeverFunction:
        """To draw beside another curve: NaN outside its range."""
        return lambda heels_deg: np.where(
            (heels_deg >= self.first_deg) & (heels_deg <= self.last_deg),
            self.sample(heels_deg),
            np.nan,
        )

    def at_every_degree(self) -> "Curve":
        """The same curve with knots close enough to follow any lever taken off it."""
        degrees = np.arange(math.ceil(self.first_deg), self.last_deg)
        return self.resampled(np.union1d(self.heels_deg, degrees))

    def less(self, lever: LeverFunction) -> "Curve":
        if isinstance(lever, ConstantLever):
            lowered = Curve(self.heels_deg, self.levers_m - lever.lever_m, self.slopes)
            vars(lowered).update(_knots=self._knots, _turns=self._turns, _widths=self._widths)
            return lowered
        heels, step = self.heels_deg, 1e-4
        before, at, after = lever(np.concatenate((heels - step, heels, heels + step))).reshape(
            3, -1
        )
        return Curve(heels, self.levers_m - at, self.slopes - (after - before) / (2 * step))

    def towards(self, sign: int) -> "Curve":
        """The curve with heel, and the lever that opposes it, positive to the given side."""
        if sign > 0:
            return self
        return Curve(-self.heels_deg[::-1], -self.levers_m[::-1], self.slopes[::-1])


def joined(pieces: Sequence[Curve], step_deg: float = 1e-6) -> Curve:
    """Curves that meet end to end. Each later one starts after a step, or with none shares its knot."""
    parts = [np.array([each.heels_deg, each.levers_m, each.slopes]) for each in pieces]
    for part in parts[1:]:
        part[0, 0] += step_deg
    return Curve(
        *np.concatenate([parts[0], *(p if step_deg else p[:, 1:] for p in parts[1:])], axis=1)
    )


def spline(heels_deg: Floats, levers_m: Floats, first_slope: float) -> Curve:
    """The cubic spline with the given slope at its first knot and no knot at its last but one."""
    width = np.diff(heels_deg)
    chord = np.diff(levers_m) / width
    count = len(heels_deg)
    matrix, right = np.zeros((count, count)), np.zeros(count)
    matrix[0, 0], right[0] = 1, first_slope
    for i in range(1, count - 1):
        matrix[i, i - 1 : i + 2] = width[i], 2 * (width[i - 1] + width[i]), width[i - 1]
        right[i] = 3 * (width[i] * chord[i - 1] + width[i - 1] * chord[i])
    if count == 2:
        matrix[1], right[1] = (1, 1), 2 * chord[0]
    else:
        before, last = width[-2:] ** -2.0
        matrix[-1, -3:] = before, before - last, -last
        right[-1] = 2 * (before * chord[-2] - last * chord[-1])
    return Curve(heels_deg, levers_m, np.linalg.solve(matrix, right).astype(np.float64))
