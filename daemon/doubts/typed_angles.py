"""What her tanks hold if an inclinometer is right, and the heel or pitch typed in its place is not."""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from daemon.gauges.attitude import Attitudes, fixed
from daemon.gauges.board import Gauge
from daemon.gauges.volumes import gauged_m3
from drivers.settings import ANGLES, Quantity
from stability.condition import Condition
from stability.planning.trial import with_volumes
from stability.ship.model import Ship

STEADY_S = 30.0
"""Longer than a roll."""
STILL_DEG = 0.3
LEFT_IN_THE_MEAN = 0.1
"""The share of her swing from side to side that a mean over that time can still hold."""


class MeanAngles:
    """A typed angle is her mean one, so her rolling does not contradict it."""

    def __init__(self) -> None:
        self._recent: dict[str, deque[tuple[float, float]]] = {}

    def observe(self, now_s: float, gauges: Sequence[Gauge]) -> None:
        for gauge in gauges:
            if gauge.sensor.measures in ANGLES and gauge.value is not None:
                recent = self._recent.setdefault(gauge.sensor.id, deque())
                recent.append((now_s, gauge.value))
                while now_s - recent[0][0] > STEADY_S:
                    recent.popleft()

    def of(self, sensor_id: str) -> tuple[float, float] | None:
        """The mean, and how far out it may be. None while it could be part of one roll."""
        times_s, angles_deg = np.array(self._recent[sensor_id]).T
        swing_deg = float(np.ptp(angles_deg))
        is_still = len(times_s) >= 3 and swing_deg < STILL_DEG
        if not is_still and np.ptp(times_s) < 0.8 * STEADY_S:
            return None
        return float(angles_deg.mean()), LEFT_IN_THE_MEAN * swing_deg


def by_inclinometers(attitudes: Attitudes, angles_deg: Mapping[Quantity, float]) -> Attitudes:
    return replace(
        attitudes,
        heels=fixed(angles_deg.get("heel", attitudes.steady_heel_deg)),
        pitches=fixed(angles_deg["pitch"]) if "pitch" in angles_deg else attitudes.pitches,
    )


def read_again(
    ship: Ship, gauges: Sequence[Gauge], attitudes: Attitudes, typed_s: float, live: Condition
) -> Condition:
    """With the levels read at these attitudes, and so the soundings by hand since `typed_s`."""
    volumes_m3 = {}
    for gauge in gauges if (plane := attitudes.likeliest) else ():
        typed, space = gauge.override, gauge.sensor.space
        if typed and typed.volume_m3 and typed.unix_s >= typed_s:
            level = replace(gauge, override=replace(typed, volume_m3=None))
        elif gauge.status == "ok" and gauge.volume_m3 and not gauge.head_m:
            level = replace(gauge, volume_m3=None)
        else:
            continue
        assert space and plane
        volumes_m3[space] = gauged_m3(ship, live, level, tuple(gauges), 0.0, plane)
    return replace(
        with_volumes(live, volumes_m3),
        sounded_heel_deg=attitudes.steady_heel_deg,
        sounded_trim_m=attitudes.steady_trim_m,
    )
