"""The tanks' rates of filling, where they lead, and levels that rise when none should."""

import math
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from daemon.advice.observation import Observation
from daemon.alerts.kinds import Cause
from daemon.workers.worker import Worker
from stability.advice.forecast import Breach, first_breach
from stability.condition import Condition
from stability.planning.trial import with_volumes
from stability.quantities import Floats
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.words import sentence

WINDOWS_S = (15.0, 60.0, 240.0)
EVERY_S, FORECAST_EVERY_S, DAMAGE_EVERY_S = 5.0, 15.0, 120.0
FAR_OFF = 8
"""A forecast waits this many times as long while the rates hold and no warning is near."""
RISE = 0.01
"""The share of its capacity by which a tank must gain. Warming oil by 10 °C does as much."""


@dataclass(frozen=True, eq=False)
class _Course:
    at_s: float
    condition: Condition
    rates_m3_s: Mapping[str, float]
    basis: object


class LevelWatch:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._series: dict[str, deque[tuple[float, float, float]]] = {}
        """Times, volumes and ripples."""
        self._looked_s = -math.inf
        self._lowest_m3: dict[str, float] = {}
        self._marked_s: dict[str, float] = {}
        self._course: _Course | None = None
        self._moving_since_s = 0.0
        self._steady: _Course | None = None
        self.rates_m3_s: dict[str, float] = {}
        self.rises_m3: dict[str, float] = {}
        self.marks_m3: dict[str, float] = {}
        """The levels that a rise is measured from. They change in steps, so as to be seldom stored."""
        self.intact = Worker[_Course, Breach | None](
            lambda asked: first_breach(ship, asked.condition, asked.rates_m3_s)
        )
        self.damaged = Worker[_Course, Breach | None](
            lambda asked: first_breach(ship, asked.condition, asked.rates_m3_s, damage=True)
        )

    def resume(self, marks_m3: Mapping[str, float]) -> None:
        """A tank may have been leaking while the service was stopped."""
        self.marks_m3, self._lowest_m3 = dict(marks_m3), dict(marks_m3)

    def observe(self, seen: Observation) -> None:
        self._series = {id_: self._series.get(id_, deque()) for id_ in seen.volumes_m3}
        ripples_m3 = {each.sensor.space: each.ripple_m3 for each in seen.gauges if each.ripple_m3}
        for id_, series in self._series.items():
            series.append((seen.at_s, seen.volumes_m3[id_], ripples_m3.get(id_, 0.0)))
            while seen.at_s - series[0][0] > WINDOWS_S[-1]:
                series.popleft()
        if not seen.entry.no_transfer:
            self._lowest_m3, self.marks_m3, self.rises_m3 = {}, {}, {}
        if seen.at_s - self._looked_s < EVERY_S:
            return
        self._looked_s, errors_m3 = seen.at_s, seen.volume_errors_m3(self._ship)
        rates, levels_m3 = {}, {}
        for id_, series in self._series.items():
            times_s, volumes_m3, ripples = np.array(series).T
            # What a filter leaves of the sloshing comes and goes with each group of waves, and
            # looks like a steady transfer.
            ripple_m3 = float(ripples.max())
            if trend := _trend(times_s - seen.at_s, volumes_m3, errors_m3[id_], ripple_m3):
                rates[id_], levels_m3[id_] = trend
            if seen.entry.no_transfer and seen.at_s - times_s[0] >= WINDOWS_S[0]:
                recent_m3 = volumes_m3[times_s >= seen.at_s - WINDOWS_S[1]]
                self._watch_for_a_rise(id_, recent_m3, max(3 * errors_m3[id_], ripple_m3))
        if not self.rates_m3_s:
            self._moving_since_s = seen.at_s
        self.rates_m3_s = rates
        self._forecast(seen, levels_m3)

    def _watch_for_a_rise(self, id_: str, recent_m3: Floats, doubt_m3: float) -> None:
        now_m3, latest_m3 = float(recent_m3.mean()), float(recent_m3[-5:].mean())
        # The mean lags, and pumping may have only just stopped, so at first it is not the mark.
        if id_ not in self._lowest_m3:
            self._lowest_m3[id_], self._marked_s[id_] = max(now_m3, latest_m3), self._looked_s
        elif self._looked_s - self._marked_s.get(id_, -math.inf) >= WINDOWS_S[1]:
            self._lowest_m3[id_] = min(self._lowest_m3[id_], now_m3 + doubt_m3 / 2)
        least_m3 = max(RISE * self._ship.spaces[id_].shape.capacity_m3, doubt_m3)
        if self._lowest_m3[id_] < self.marks_m3.get(id_, math.inf) - least_m3 / 2:
            self.marks_m3[id_] = self._lowest_m3[id_]
        rise_m3 = now_m3 - self._lowest_m3[id_]
        if rise_m3 > max(least_m3, self.rises_m3.get(id_, 0.0)):
            self.rises_m3[id_] = rise_m3

    def _forecast(self, seen: Observation, levels_m3: Mapping[str, float]) -> None:
        if not self.rates_m3_s:
            self._course = self._steady = None
            self.intact.ask(None)
            self.damaged.ask(None)
            return
        levels_m3 = {
            id_: min(max(m3, 0.0), self._ship.spaces[id_].shape.capacity_m3)
            for id_, m3 in levels_m3.items()
        }
        condition = replace(with_volumes(seen.condition, levels_m3), doubts=())
        course = self._course = _Course(seen.at_s, condition, self.rates_m3_s, seen.basis)
        asked = self.intact.asked
        is_new = not (asked and _alike(asked, course, _is_clear(self.intact)))
        if is_new or self._is_due(self.intact, FORECAST_EVERY_S):
            self.intact.ask(course)
        if not (self._steady and _alike(self._steady, course)):
            self._steady = course
        if (
            seen.damage_decides
            and seen.at_s - self._steady.at_s >= WINDOWS_S[1]
            and self._is_due(self.damaged, DAMAGE_EVERY_S)
        ):
            self.damaged.ask(course)

    def _is_due(self, worker: Worker[_Course, Breach | None], every_s: float) -> bool:
        asked, done, course = worker.asked, worker.done, self._course
        if not (asked and course):
            return True
        if done and done[0] is asked and _alike(asked, course, done[1] is None):
            near_s = FAR_OFF * every_s + 2 * 60 * self._ship.limits.warn_ahead_min
            if done[1] is None or (isinstance(done[1], Breach) and done[1].in_s > near_s):
                every_s *= FAR_OFF
        return course.at_s - asked.at_s >= every_s

    def _answers(self) -> list[tuple[float, Breach | NotKnown | None]]:
        """Those that were worked out for the present rates, with when."""
        course = self._course
        return [
            (done[0].at_s, done[1])
            for done in (self.intact.done, self.damaged.done)
            if done and course and done[0].at_s >= self._moving_since_s
            if _alike(done[0], course, done[1] is None)
        ]

    def breach(self, now_s: float) -> tuple[float, Breach] | None:
        """The soonest, with the seconds left."""
        found = [
            (max(at_s + each.in_s - now_s, 0.0), each)
            for at_s, each in self._answers()
            if isinstance(each, Breach)
        ]
        return min(found, key=lambda each: each[0], default=None)

    def causes(self, now_s: float) -> Iterator[Cause]:
        found = self.breach(now_s)
        if found and found[0] <= 60 * self._ship.limits.warn_ahead_min:
            yield Cause("limit-ahead", f"Advice: {found[1].in_words(found[1].in_s - found[0])}")
        if self.rises_m3:
            rises = ", ".join(f"{id_} by {m3:.0f} m³" for id_, m3 in self.rises_m3.items())
            words = f"No transfer is declared, but the level has risen in {rises}."
            yield Cause("level-rising", words, members=frozenset(self.rises_m3))

    def lingers(self, cause: Cause, seen: Observation) -> bool:
        if cause.code == "level-rising":
            return seen.entry.no_transfer
        found = self.breach(seen.at_s)
        if found:
            return found[0] <= 1.2 * 60 * self._ship.limits.warn_ahead_min
        return bool(self.rates_m3_s) and all(isinstance(a, NotKnown) for _, a in self._answers())

    def to_dict(self, seen: Observation) -> dict[str, Any]:
        found, answers = self.breach(seen.at_s), [each for _, each in self._answers()]
        gaps = [each.reason for each in answers if isinstance(each, NotKnown)]
        if self.rates_m3_s and not answers:
            gaps.append("the forecast is being worked out")
        damaged, course = self.damaged.done, self._course
        return {
            "rates_m3_h": {id_: 3600 * rate for id_, rate in self.rates_m3_s.items()},
            "declined": sentence(gaps[0]) if gaps else None,
            "with_damage_cases": bool(
                damaged and course and _alike(damaged[0], course, damaged[1] is None)
            ),
            "breach": found
            and {
                "in_s": round(found[0]),
                "rule": found[1].check.rule,
                "id": found[1].check.id,
                "space": found[1].tank,
                "words": found[1].in_words(found[1].in_s - found[0]),
            },
            "no_transfer": seen.entry.no_transfer,
            "rises_m3": dict(self.rises_m3),
        }


def _is_clear(worker: Worker[_Course, Breach | None]) -> bool:
    done = worker.done
    return bool(done and done[0] is worker.asked and done[1] is None)


def _alike(before: _Course, now: _Course, roughly: bool = False) -> bool:
    """Whether no rate has changed by a tenth of the fastest; `roughly`, by a third.

    That is near enough for a forecast that found nothing, and rates are no steadier in a seaway.
    """
    old, new = before.rates_m3_s, now.rates_m3_s
    allowed = (1 / 3 if roughly else 0.1) * max(map(abs, new.values()))
    return before.basis == now.basis and all(
        abs(old.get(id_, 0.0) - new.get(id_, 0.0)) <= allowed for id_ in {*old, *new}
    )


def _trend(
    times_s: Floats, volumes_m3: Floats, error_m3: float, ripple_m3: float
) -> tuple[float, float] | None:
    """The rate and the present volume, by the longest straight line that the shorter ones bear out.

    None if the level is not credibly moving.
    """
    # Under trim a wedge of liquid gathers before the gauge is wet, and then shows all at once.
    dry = np.flatnonzero(volumes_m3 <= 0)
    if len(dry):
        times_s, volumes_m3 = times_s[dry[-1] + 1 :], volumes_m3[dry[-1] + 1 :]
    if len(times_s) < 8:
        return None
    # A few readings can lie straight by chance, so the noise is judged from all of them.
    noise_m3 = 1.5 * float(np.median(np.abs(np.diff(volumes_m3, 2)))) / math.sqrt(6)
    fits: list[tuple[float, float, float, float]] = []
    for window_s in WINDOWS_S:
        t, v = times_s[times_s >= -window_s], volumes_m3[times_s >= -window_s]
        if len(t) < 8 or (fits and -t[0] <= fits[-1][3]):
            break
        spread = float(((t - t.mean()) ** 2).sum())
        rate = float((t - t.mean()) @ v) / spread
        now_m3 = float(v.mean() - rate * t.mean())
        error = max(float((v - now_m3 - rate * t).std(ddof=2)), noise_m3) / math.sqrt(spread)
        # Filtered readings lie straight however noisy the gauge, so a short line is less sure than it looks.
        if any(
            abs(rate - shorter) > 4 * its_error + 0.01 * abs(rate) + ripple_m3 / 4 / its_span_s
            for shorter, _, its_error, its_span_s in fits
        ):
            break
        fits.append((rate, now_m3, error, float(-t[0])))
    if not fits:
        return None
    rate, now_m3, error, span_s = fits[-1]
    # A level that swings with the waves fits a short line well, so the gain must outdo the swing.
    earlier_m3 = volumes_m3[(times_s < -span_s) & (times_s >= -3 * span_s)]
    swing_m3 = float(np.abs(np.diff(earlier_m3, 2)).mean()) if len(earlier_m3) > 2 else 0.0
    is_moving = abs(rate) > 6 * error and abs(rate) * span_s > max(
        error_m3 + ripple_m3, 6 * swing_m3
    )
    return (rate, now_m3) if is_moving else None
