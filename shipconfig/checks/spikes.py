"""Finds a mistyped figure in a column that should run smoothly."""

import numpy as np

from stability.quantities import Floats

CHECK_TYPING = "Check for a typing error."


def spikes(keys: Floats, values: Floats, tolerance: float) -> list[int]:
    """The rows that lie off the line between their neighbours, and put both off the other way.

    A knuckle moves one row off that line, and a step two. Only a wrong figure moves three.
    """
    # How far each inner row is from the row before it, as a share of the way to the row after.
    shares = (keys[1:-1] - keys[:-2]) / (keys[2:] - keys[:-2])
    off_line = values[1:-1] - values[:-2] - shares * (values[2:] - values[:-2])
    here = off_line[1:-1]
    # Each is positive where that neighbour is off its own line the other way.
    before, after = -off_line[:-2] * here, -off_line[2:] * here
    # A lone wrong figure moves each neighbour's line by its share. 0.6 of that allows for curvature.
    is_spike = (
        (np.abs(here) > tolerance)
        & (before > 0.6 * shares[:-2] * here**2)
        & (after > 0.6 * (1 - shares[2:]) * here**2)
        & (np.maximum(before, after) < here**2)
    )
    return [int(i) + 2 for i in np.flatnonzero(is_spike)]
