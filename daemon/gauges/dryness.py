"""Whether a level gauge is dry, and what its tank could hold all the same."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from daemon.gauges.attitude import MEASURED, Attitudes
from daemon.gauges.signal_checks import Level
from daemon.gauges.tank_scale import TankScale
from stability.quantities import Floats

STAYS_DRY, NOISE = 1.5, 6.0
"""A dry gauge stays so within this many times its accuracy and its scatter, and so does not flicker."""
SEEN_FOR_S = 30.0
"""For how long nothing must be able to hide from it. One moment's attitude can be wrong."""


class Dry(NamedTuple):
    hidden_m3: float
    was_seen_empty: bool


class Dryness:
    """Dry where nothing could hide from it, a tank is empty until its gauge is wet."""

    def __init__(self) -> None:
        self._is_dry = self._reads_nothing = False
        self._open_since: tuple[float, object] | None = None
        """Since when nothing could hide, and on what her attitude rested."""
        self._seen_empty_on: object = None

    def forget(self) -> None:
        self._open_since = self._seen_empty_on = None

    def of(
        self,
        level: Level,
        readings: Iterable[float],
        recent: Floats,
        scale: TankScale,
        attitudes: Attitudes,
    ) -> Dry | None:
        """`readings` are all that its filter holds, and `recent` those of the last roll or two."""
        margin_m = scale.accuracy_m * (STAYS_DRY if self._is_dry else 1)
        is_low = scale.height_m(level.reading) < scale.floor_m + margin_m
        # Not if that is merely for the moment that she rolls one way.
        self._is_dry = is_low and not (level.volume_m3 and _was_wet(readings, scale))
        self._reads_nothing = self._is_dry and self._has_read_nothing(recent, scale)
        if not self._is_dry:
            self.forget()
            return None
        hidden_m3 = self._hidden_m3(level.at_s, scale, attitudes)
        if not (self._reads_nothing or scale.hidden_m3):
            hidden_m3 = max(hidden_m3, scale.film_m3)
        return Dry(hidden_m3, self._seen_empty_on is not None)

    def _hidden_m3(self, at_s: float, scale: TankScale, attitudes: Attitudes) -> float:
        basis = attitudes.basis
        if self._seen_empty_on is not MEASURED and basis not in (None, self._seen_empty_on):
            self._seen_empty_on = None  # The entry that gave her attitude then may have been wrong.
        if self._seen_empty_on is not None:
            return 0.0
        hidden_m3 = scale.could_hide_m3(attitudes.for_a_wedge)
        if hidden_m3 or basis is None:
            self._open_since = None
        elif self._open_since is None or self._open_since[1] != basis:
            self._open_since = at_s, basis
        elif at_s - self._open_since[0] >= SEEN_FOR_S:
            self._seen_empty_on = basis
        return hidden_m3

    def _has_read_nothing(self, recent: Floats, scale: TankScale) -> bool:
        """A reading that stays just above nothing may be a film of liquid, or the gauge's error."""
        depths_m = scale.zero_m + scale.m_per_unit * recent - scale.floor_m
        is_noise = self._reads_nothing and depths_m.mean() < NOISE * depths_m.std()
        return bool(depths_m.min(initial=np.inf) <= 1e-9 or is_noise)


def _was_wet(readings: Iterable[float], scale: TankScale) -> bool:
    """Twice running of late. Once could be noise."""
    wet_m = scale.floor_m + 2 * scale.accuracy_m
    return any(a and b for a, b in pairwise(scale.height_m(each) > wet_m for each in readings))
