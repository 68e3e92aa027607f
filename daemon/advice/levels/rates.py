"""Each tank's rate of filling, from straight lines through its recent volumes."""

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from daemon.advice.observation import Observation
from stability.quantities import Floats

SHORT_S, MINUTE_S, LONG_S = 15.0, 60.0, 240.0
"""The spans of time through which a line is fitted."""
LEAST_READINGS = 8


class Record(NamedTuple):
    """One tank's readings over the long span."""

    times_s: Floats
    volumes_m3: Floats
    ripple_m3: float
    """The most that a filter has left of the sloshing.

    It comes and goes with each group of waves, and looks like a steady transfer.
    """


class Trend(NamedTuple):
    """A straight line through a tank's volumes."""

    rate_m3_s: float
    now_m3: float
    rate_error_m3_s: float
    span_s: float


class LevelHistory:
    """A tank whose gauge stops working is forgotten."""

    def __init__(self) -> None:
        self._readings: dict[str, deque[tuple[float, float, float]]] = {}

    def add(self, seen: Observation) -> None:
        self._readings = {id_: self._readings.get(id_, deque()) for id_ in seen.volumes_m3}
        ripples_m3 = {each.sensor.space: each.ripple_m3 for each in seen.gauges if each.ripple_m3}
        for id_, readings in self._readings.items():
            readings.append((seen.at_s, seen.volumes_m3[id_], ripples_m3.get(id_, 0.0)))
            while seen.at_s - readings[0][0] > LONG_S:
                readings.popleft()

    def records(self) -> dict[str, Record]:
        records = {}
        for id_, readings in self._readings.items():
            times_s, volumes_m3, ripples_m3 = np.array(readings).T
            records[id_] = Record(times_s, volumes_m3, float(ripples_m3.max()))
        return records


def trend_of(record: Record, now_s: float, gauge_error_m3: float) -> Trend | None:
    """None if the level is not credibly moving."""
    times_s, volumes_m3 = record.times_s - now_s, record.volumes_m3
    # Under trim a wedge of liquid gathers before the gauge is wet, and then shows all at once.
    dry = np.flatnonzero(volumes_m3 <= 0)
    if len(dry):
        times_s, volumes_m3 = times_s[dry[-1] + 1 :], volumes_m3[dry[-1] + 1 :]
    trend = _longest_line(times_s, volumes_m3, record.ripple_m3)
    if trend is None:
        return None
    # A level that swings with the waves fits a short line well, so the gain must outdo the swing.
    earlier_m3 = volumes_m3[(times_s < -trend.span_s) & (times_s >= -3 * trend.span_s)]
    swing_m3 = float(np.abs(np.diff(earlier_m3, 2)).mean()) if len(earlier_m3) > 2 else 0.0
    least_gain_m3 = max(gauge_error_m3 + record.ripple_m3, 6 * swing_m3)
    rate_m3_s = abs(trend.rate_m3_s)
    is_moving = rate_m3_s > 6 * trend.rate_error_m3_s and rate_m3_s * trend.span_s > least_gain_m3
    return trend if is_moving else None


def _longest_line(times_s: Floats, volumes_m3: Floats, ripple_m3: float) -> Trend | None:
    """The longest that the shorter ones agree with. The times end at zero."""
    if len(times_s) < LEAST_READINGS:
        return None
    # A few readings can lie straight by chance, so the noise is judged from all of them.
    noise_m3 = 1.5 * float(np.median(np.abs(np.diff(volumes_m3, 2)))) / math.sqrt(6)
    lines: list[Trend] = []
    for span_s in (SHORT_S, MINUTE_S, LONG_S):
        inside = times_s >= -span_s
        if inside.sum() < LEAST_READINGS or (lines and -times_s[inside][0] <= lines[-1].span_s):
            break
        line = _least_squares(times_s[inside], volumes_m3[inside], noise_m3)
        if any(_contradicts(shorter, line, ripple_m3) for shorter in lines):
            break
        lines.append(line)
    return lines[-1] if lines else None


def _least_squares(times_s: Floats, volumes_m3: Floats, noise_m3: float) -> Trend:
    from_mean_s = times_s - times_s.mean()
    squares_s2 = float((from_mean_s**2).sum())
    rate_m3_s = float(from_mean_s @ volumes_m3) / squares_s2
    now_m3 = float(volumes_m3.mean() - rate_m3_s * times_s.mean())
    scatter_m3 = float((volumes_m3 - now_m3 - rate_m3_s * times_s).std(ddof=2))
    error_m3_s = max(scatter_m3, noise_m3) / math.sqrt(squares_s2)
    return Trend(rate_m3_s, now_m3, error_m3_s, float(-times_s[0]))


def _contradicts(shorter: Trend, longer: Trend, ripple_m3: float) -> bool:
    """Filtered readings lie straight however noisy the gauge, so a short line is less sure than it looks."""
    allowed_m3_s = (
        4 * shorter.rate_error_m3_s + 0.01 * abs(longer.rate_m3_s) + ripple_m3 / 4 / shorter.span_s
    )
    return abs(longer.rate_m3_s - shorter.rate_m3_s) > allowed_m3_s
