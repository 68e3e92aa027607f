"""Notices when two senders speak for one gauge, and do not agree."""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from drivers.reading import Reading
from drivers.settings import BEARINGS, Sensor

# By the gauge's unit: how far two senders of one quantity may differ. In any other unit it is 1.
_TOLERANCES = {"m": 0.05, "kPa": 0.5, "°C": 2.0, "m/s": 3.0, "": 0.0}
# Speed through the water and over the ground differ by the current, and the wind is gusty.
_SHARES = {"speed": 0.25, "wind-speed": 0.25}
_ANGLES_DEG = {"heading": 5.0, "wind-angle": 30.0}
MOST_SENDERS = 16
MOST_SAMPLES = 120
FEW_SAMPLES = 10
BURST_S = 0.1
"""The same value again within this time is the same sentence, sent twice."""
QUICK_S = 2.5
"""No wave goes there and back in this time."""
ZIGZAGS, ZIGZAG_HOLD_S = 6, 10.0
"""Two levels that slosh can meet for part of each roll, so the fault outlasts that."""


class Sender(NamedTuple):
    """All by which sentences can be told apart."""

    talker: str
    kind: str
    names: tuple[str, ...] = ()
    source: str = ""


class _Sample(NamedTuple):
    at_s: float
    value: float | None


class Senders:
    """Those that have lately spoken for one gauge."""

    def __init__(self, sensor: Sensor) -> None:
        self._sensor = sensor
        self._heard: dict[Sender, deque[_Sample]] = {}
        self._zigzag_s = -math.inf

    def checked(self, sender: Sender, reading: Reading) -> Reading | None:
        """None if the reading is to be passed over."""
        own = self._heard.pop(sender, deque(maxlen=MOST_SAMPLES))
        own.append(_Sample(reading.at_s, reading.value))
        known = dict(list(self._heard.items())[-MOST_SENDERS:])
        self._heard = {**known, sender: own}
        others = {
            other: samples[-1]
            for other, samples in known.items()
            if self._is_speaking(samples, reading.at_s)
        }
        if not self._sensor.xdr_name:
            # A receiver with no fix says nothing against a log that works.
            others = {other: last for other, last in others.items() if last.value is not None}
            if reading.value is None and others:
                return None
        if reading.value is None:
            return reading
        for other, last in others.items():
            if not self._agrees(own, last):
                if own[0].at_s >= last.at_s and len(own) <= 2:
                    return None  # She may only have rolled since. The next sentence will show.
                claimed = max(reading.value, last.value or 0.0, key=abs)
                return replace(reading, value=None, fault=self._why(sender, other), claimed=claimed)
        if not self._alternates(own):
            return reading
        if self._sensor.measures == "flooding":
            return replace(reading, value=1.0)  # A switch that chatters is being wetted.
        why = f"it flips between two values, as if two senders give {self._what}. Keep one"
        why += ", or if it only sloshes, have it sent more often" * bool(self._sensor.space)
        claimed = max((each.value or 0.0 for each in list(own)[-FEW_SAMPLES:]), key=abs)
        return replace(reading, value=None, fault=why, claimed=claimed)

    @property
    def _what(self) -> str:
        name = self._sensor.xdr_name
        return f"the name {name}" if name else f"the {self._sensor.measures}"

    def _why(self, sender: Sender, other: Sender) -> str:
        first, second = sorted(each.talker + each.kind for each in (sender, other))
        if sender.source != other.source:
            first, second = sorted(each.source or "one with no tag" for each in (sender, other))
            mend = "Choose one with source"
        elif sender.kind != other.kind:
            mend = "Choose one with sentence"
        else:
            mend = "Choose one with talker" if sender.talker != other.talker else "Rename one"
        return f"two senders, {first} and {second}, give {self._what} and disagree. {mend}"

    def _is_speaking(self, samples: deque[_Sample], now_s: float) -> bool:
        """A slow sender is remembered from each of its sentences to the next."""
        stale_s = self._sensor.stale_after_s
        every_s = samples[-1].at_s - samples[-2].at_s if len(samples) > 1 else 0.0
        return now_s - samples[-1].at_s <= max(stale_s, min(1.5 * every_s, 20 * stale_s))

    def _tolerance(self, size: float) -> float:
        sensor = self._sensor
        least = max(2 * (sensor.accuracy or 0.0), _TOLERANCES.get(sensor.unit, 1.0))
        if sensor.measures in BEARINGS:
            return max(least, _ANGLES_DEG.get(sensor.measures, 2.0))
        return max(least, _SHARES.get(sensor.measures, 0.01) * abs(size))

    def _agrees(self, own: deque[_Sample], other: _Sample) -> bool:
        """She moves between their sentences, so the other is held against this one's either side."""
        if other.value is None:
            return False
        before = [value for at_s, value in own if at_s <= other.at_s and value is not None][-1:]
        after = [value for at_s, value in own if at_s >= other.at_s and value is not None][:1]
        offs = [value - other.value for value in before + after]
        if self._sensor.measures in BEARINGS:
            offs = [(off + 180) % 360 - 180 for off in offs]
        tolerance = self._tolerance(max(map(abs, [other.value, *before, *after])))
        return min(offs) <= tolerance and max(offs) >= -tolerance

    def _alternates(self, own: deque[_Sample]) -> bool:
        """Two senders can be alike in everything but their values."""
        if self._sensor.measures in (*BEARINGS, "wind-speed"):
            return False
        since_s = own[-1].at_s - 20 * self._sensor.stale_after_s
        samples = [(at_s, value) for at_s, value in own if value is not None and at_s >= since_s]
        samples[1:] = [
            later
            for earlier, later in pairwise(samples)
            if later[1] != earlier[1] or later[0] - earlier[0] > BURST_S
        ]
        if self._sensor.measures != "flooding" and self._zigzags(samples[-ZIGZAGS - 2 :]):
            self._zigzag_s = own[-1].at_s
        return (
            own[-1].at_s - self._zigzag_s <= ZIGZAG_HOLD_S
            or self._has_two_levels(samples[-FEW_SAMPLES:])
            or self._has_two_levels(samples)
        )

    def _zigzags(self, samples: list[tuple[float, float]]) -> bool:
        """Each sample is far from both its neighbours, which are near each other, however they slosh."""
        return len(samples) == ZIGZAGS + 2 and all(
            after_s - before_s <= QUICK_S
            and min(abs(value - before), abs(value - after))
            > max(2 * self._tolerance(value), 3 * abs(after - before))
            for (before_s, before), (_, value), (after_s, after) in zip(
                samples, samples[1:], samples[2:], strict=False
            )
        )

    def _has_two_levels(self, samples: list[tuple[float, float]]) -> bool:
        """Waves pass through the values between, and a real change stays for more than a sample."""
        if len(samples) < 5:
            return False
        in_time = [value for _, value in samples]
        values = sorted(in_time)
        low, high = max(pairwise(values), key=lambda pair: pair[1] - pair[0])
        spread = max(low - values[0], values[-1] - high)
        # Twice the tolerance, since a coarse gauge rightly flickers by its last digit.
        if high - low <= 2 * self._tolerance(high):
            return False
        runs = [list(run) for _, run in groupby(samples, key=lambda each: each[1] > low)]
        are_steady = high - low > 8 * spread
        steps = sorted(
            _steps([value for value in in_time if value <= low])
            + _steps([value for value in in_time if value > low])
        )
        if not (are_steady or high - low > 4 * steps[len(steps) * 4 // 5]):
            return False
        lone_s = [
            run[0][0]
            for before, run, after in zip(runs, runs[1:], runs[2:], strict=False)
            if (are_steady and len(run) == 1) or after[0][0] - before[-1][0] <= QUICK_S
        ]
        if len(lone_s) < 3:
            return False
        longest_s = max(later - earlier for earlier, later in pairwise(lone_s[-3:]))
        return len(runs[-1]) == 1 or samples[-1][0] - lone_s[-1] <= 2 * longest_s


def _steps(values: Sequence[float]) -> list[float]:
    return [abs(later - earlier) for earlier, later in pairwise(values)]
