"""Smooths one gauge's readings, and notices when they freeze or jump."""

from collections import deque
from dataclasses import replace

import numpy as np

from drivers.reading import Reading
from drivers.settings import Sensor


class SignalChecks:
    def __init__(self, sensor: Sensor) -> None:
        self._sensor = sensor
        self._window: deque[tuple[float, float]] = deque()
        self._last: tuple[float, float] | None = None
        self._changed_s = 0.0
        self._jump = 0.0

    def checked(self, reading: Reading) -> Reading:
        if reading.value is None:
            return reading
        why = self._fault(reading.at_s, reading.value)
        self._last = reading.at_s, reading.value
        if why:
            self._window.clear()
            return replace(reading, value=None, fault=why)
        if self._sensor.filter_s:
            self._window.append(self._last)
            while reading.at_s - self._window[0][0] > self._sensor.filter_s:
                self._window.popleft()
        return reading

    def _fault(self, at_s: float, value: float) -> str:
        sensor = self._sensor
        last_s, last = self._last or (at_s, value)
        if value != last or self._last is None:
            self._changed_s = at_s
        if sensor.max_rate_per_s:
            # Readings can come in a burst, so a second's worth is always allowed.
            allowed = sensor.max_rate_per_s * max(at_s - last_s, 1.0)
            if abs(value - last) > allowed:
                self._jump += value - last
            # Time does not make a jump true. Only a jump back does, or an officer's sounding.
            if abs(self._jump) > allowed:
                return f"it jumped by {self._jump:+.3g} {sensor.unit}, faster than is possible"
            self._jump = 0.0
        if sensor.freeze_after_s and value and at_s - self._changed_s > sensor.freeze_after_s:
            return f"it is frozen at {value:.4g} {sensor.unit}"
        return ""

    def smoothed(self, latest: float) -> float:
        """The end of a straight line fitted to the window, so that a steady transfer is not delayed.

        The weights taper to both ends, which is what takes out the waves.
        """
        if len(self._window) < 4:
            return latest
        times, values = np.array(self._window).T
        times = times - times[-1]
        if times[0] == 0:
            return latest
        weights = np.sin(np.pi * times / times[0]) ** 2 + 1e-6
        mean_s, mean = np.average(times, weights=weights), np.average(values, weights=weights)
        slope = weights @ ((times - mean_s) * (values - mean)) / (weights @ (times - mean_s) ** 2)
        return float(np.clip(mean - slope * mean_s, values.min(), values.max()))
