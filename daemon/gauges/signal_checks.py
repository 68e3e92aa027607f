"""Notices when a gauge freezes or jumps. Neither time nor a restart makes such a fault go away."""

from collections import deque
from collections.abc import Callable, Mapping
from typing import NamedTuple

from daemon.gauges.accuracy import accuracy_of
from drivers.settings import Sensor

CATCHING_UP = 1.5
"""When a pump starts, the filter lags and then moves this much faster than the level."""
LEAKED_SWING = 0.5
"""The share of the sloshing that may get through the filter."""
FIRSTS = 3
"""The middle one of these is no spike."""


class Level(NamedTuple):
    """What a gauge reads, after any filter."""

    at_s: float
    reading: float
    volume_m3: float | None = None
    """Where that was corrected for her heel and trim."""
    slack: float = 0.0
    """By how much the filter may be out, in the gauge's unit."""


Upright = Callable[[float], float]
"""What the gauge would read for a volume, were she upright."""


class SignalChecks:
    def __init__(self, sensor: Sensor, latched: Mapping[str, float]) -> None:
        self._sensor = sensor
        self.latched = dict(latched)
        """`jump`, with the reading `before` it; and the reading at which it is `frozen`."""
        self._levels: deque[Level] = deque()
        self._firsts: list[Level] = []
        """Its first levels after a start, before the filter has a whole window."""
        self._last: float | None = None
        self._changed_s = 0.0
        self._may_return_until_s = -1.0

    @property
    def fault(self) -> str:
        unit, latched = self._sensor.unit, self.latched
        if "jump" in latched:
            return f"it jumped by {latched['jump']:+.3g} {unit}, faster than is possible"
        return f"it is frozen at {latched['frozen']:.4g} {unit}" if "frozen" in latched else ""

    def begin_again(self) -> None:
        """What comes next cannot be compared with what came before. A fault stays."""
        self._levels.clear()
        self._firsts.clear()

    def check_freeze(self, at_s: float, reading: float, *, may_rest: bool) -> None:
        """`may_rest` is for a reading that can truly stand still, as that of an empty tank."""
        if reading != self._last:
            self._last, self._changed_s = reading, at_s
        if self.latched.get("frozen", reading) != reading:
            del self.latched["frozen"]
        most_s = self._sensor.freeze_after_s
        if most_s and not may_rest and at_s - self._changed_s > most_s:
            self.latched["frozen"] = reading

    def suspects(self, now: Level, upright: Upright | None) -> bool:
        """While the filter has too little to tell: whether it is further off than it has been sloshing."""
        if not self._levels and len(self._firsts) < FIRSTS:
            self._firsts.append(now)
        then = self._levels[-1] if self._levels else self._first
        then = then._replace(slack=then.slack / LEAKED_SWING)
        return bool(self._jump(then, now._replace(slack=0.0), upright))

    def could_be_a_spike(self, now: Level) -> bool:
        """After a long silence its rate allows almost anything, even a spike. The next sample will tell."""
        sensor, then = self._sensor, self._levels[-1] if self._levels else now
        is_after_silence = not sensor.filter_s and now.at_s - then.at_s > sensor.stale_after_s
        return is_after_silence and abs(now.reading - then.reading) > self._allowed(1.0, 0.0)

    @property
    def _first(self) -> Level:
        return sorted(self._firsts, key=lambda each: each.reading)[(len(self._firsts) - 1) // 2]

    def check_rate(self, now: Level, upright: Upright | None) -> None:
        rate, filter_s, levels = self._sensor.max_rate_per_s, self._sensor.filter_s, self._levels
        if not rate:
            return
        while len(levels) > 1 and now.at_s - levels[0].at_s > (filter_s or 0.0):
            levels.popleft()
        earlier = list(levels)
        if self._firsts and now.at_s - self._first.at_s <= 2 * (filter_s or 0.0):
            # It was not filtered, and may have been at the top of a wave.
            earlier.append(self._first._replace(slack=1.5 * now.slack))
        step, before = max(
            ((self._jump(then, now, upright), then) for then in earlier),
            key=lambda each: abs(each[0]),
            default=(0.0, now),
        )
        levels.append(now)
        if filter_s:
            self._follow_filtered(step, before, now, filter_s)
        elif step:
            # Time does not make a jump true. Only a jump back does, or an officer's word.
            self.latched["jump"] = self.latched.get("jump", 0.0) + step
            if abs(self.latched["jump"]) <= self._allowed(1.0, 0.0):
                del self.latched["jump"]

    def _follow_filtered(self, step: float, before: Level, now: Level, filter_s: float) -> None:
        """The filter spreads a jump out, so it is over when the gauge has jumped back to where it was."""
        latched = self.latched
        if step and "jump" not in latched:
            latched |= {"jump": step, "before": before.reading}
        if "jump" not in latched:
            return
        away = now.reading - latched.get("before", now.reading - latched["jump"])
        if step * latched["jump"] < 0:
            self._may_return_until_s = now.at_s + filter_s
        elif step and abs(away) > 1.1 * abs(latched["jump"]):
            latched["jump"] = away
        is_back = abs(away) <= self._allowed(1.0, 0.0) + 0.1 * abs(latched["jump"])
        if is_back and now.at_s <= self._may_return_until_s and not step:
            del latched["jump"]
            latched.pop("before", None)

    def _jump(self, then: Level, now: Level, upright: Upright | None) -> float:
        """A change that her rolling explains is none, and nor is one that only the heel made."""
        allowed = self._allowed(now.at_s - then.at_s, max(then.slack, now.slack))
        step = now.reading - then.reading
        if (
            abs(step) > allowed
            and upright
            and not (then.volume_m3 is None or now.volume_m3 is None)
        ):
            step = min(step, upright(now.volume_m3) - upright(then.volume_m3), key=abs)
        return step if abs(step) > allowed else 0.0

    def _allowed(self, apart_s: float, slack: float) -> float:
        """Readings can come in a burst, so a second's worth is always allowed."""
        sensor = self._sensor
        rate = (sensor.max_rate_per_s or 0.0) * (CATCHING_UP if sensor.filter_s else 1.0)
        return rate * max(apart_s, 1.0) + 2 * accuracy_of(sensor) + slack
