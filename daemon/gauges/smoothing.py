"""Takes the waves out of a gauge's samples."""

import numpy as np

from stability.quantities import Floats


def smoothed(times_s: Floats, values: Floats) -> float:
    """The end of a straight line fitted to them, so that a steady transfer is not delayed.

    The weights taper to both ends, which is what takes out the waves.
    """
    if len(values) < 4 or times_s[0] == times_s[-1]:
        return float(values[-1])
    times_s, values = times_s - times_s[-1], _without_spikes(values)
    weights = np.sin(np.pi * times_s / times_s[0]) ** 2 + 1e-6
    weights /= weights.sum()
    mean_s, mean = weights @ times_s, weights @ values
    slope = weights @ ((times_s - mean_s) * (values - mean)) / (weights @ (times_s - mean_s) ** 2)
    return min(max(float(mean - slope * mean_s), float(values.min())), float(values.max()))


def swing(times_s: Floats, values: Floats) -> float:
    """From the lowest to the highest about their straight line."""
    if len(values) < 4 or times_s[0] == times_s[-1]:
        return 0.0
    times_s, values = times_s - times_s.mean(), _without_spikes(values)
    return float(np.ptp(values - times_s * (times_s @ values) / (times_s @ times_s)))


def _without_spikes(values: Floats) -> Floats:
    """Each is held between its neighbours, which leaves a steady change or a step as it is."""
    before, after, held = values[:-2], values[2:], values.copy()
    held[1:-1] = np.minimum(
        np.maximum(values[1:-1], np.minimum(before, after)), np.maximum(before, after)
    )
    return held
