"""The mean of readings that waves and gusts disturb, and how well it is known."""

from collections.abc import Sequence

import numpy as np

from stability.quantities import Floats

BLOCKS, STUDENT_T = 4, 3.18
"""Successive readings are not independent, so the error comes from the means of a few blocks."""


def mean_and_error(values: Sequence[float]) -> tuple[float, float]:
    """The error is a bound of about 95 %. The weights taper to both ends, which takes out waves."""
    array = np.array(values)
    means = [each.mean() for each in np.array_split(array, BLOCKS)]
    return tapered_mean(array), STUDENT_T * float(np.std(means, ddof=1)) / BLOCKS**0.5


def mean_and_error_in_a_seaway(values: Sequence[float]) -> tuple[float, float]:
    """A block would hold a large part of one roll, so the error comes from three tapered halves."""
    array, half = np.array(values), len(values) // 2
    means = [tapered_mean(array[start : start + half]) for start in (0, half // 2, half)]
    return tapered_mean(array), float(np.ptp(means))


def tapered_mean(values: Floats) -> float:
    return float(np.average(values, weights=np.hanning(len(values) + 2)[1:-1]))
