"""The mean of readings that waves and gusts disturb, and how well it is known."""

from collections.abc import Sequence

import numpy as np

BLOCKS, STUDENT_T = 4, 3.18
"""Successive readings are not independent, so the error comes from the means of a few blocks."""


def mean_and_error(values: Sequence[float]) -> tuple[float, float]:
    """The error is a bound of about 95 %. The weights taper to both ends, which takes out waves."""
    array = np.array(values)
    means = [each.mean() for each in np.array_split(array, BLOCKS)]
    mean = np.average(array, weights=np.hanning(len(array) + 2)[1:-1])
    return float(mean), STUDENT_T * float(np.std(means, ddof=1)) / BLOCKS**0.5
