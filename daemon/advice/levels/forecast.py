"""Keeps the forecast of the time to a limit up to date while tanks fill or empty."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from daemon.advice.levels.rates import Trend
from daemon.advice.observation import Observation
from daemon.alerts.kinds import Cause
from daemon.workers.worker import Worker
from stability.advice.forecast import Breach, first_breach
from stability.condition import Condition
from stability.planning.trial import with_volumes
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.words import sentence

INTACT_EVERY_S, DAMAGE_EVERY_S = 15.0, 120.0
STEADY_S = 15.0
"""How long the rates must hold before the damage cases are forecast."""
FAR_OFF = 8
"""A forecast waits this many times as long while the rates hold and no warning is near."""
CLEARS_AT = 1.2
"""The warning ends when the time left is this many times `warn_ahead_min`."""


@dataclass(frozen=True, eq=False)
class _Pumping:
    """What a forecast starts from."""

    at_s: float
    condition: Condition
    rates_m3_s: Mapping[str, float]
    manual_inputs: object
    is_for_damage: bool = False


_Forecaster = Worker[_Pumping, Breach | None]


class Countdown(NamedTuple):
    left_s: float
    breach: Breach

    def in_words(self) -> str:
        return self.breach.in_words(since_s=self.breach.in_s - self.left_s)

    def to_dict(self) -> dict[str, Any]:
        return {
            "in_s": round(self.left_s),
            "rule": self.breach.check.rule,
            "id": self.breach.check.id,
            "space": self.breach.tank,
            "words": self.in_words(),
        }


class LimitForecast:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._warn_ahead_s = 60 * ship.limits.warn_ahead_min
        self._pumping: _Pumping | None = None
        self._pumping_since_s = 0.0
        self._steady_since: _Pumping | None = None
        self.intact = _Forecaster(
            lambda asked: first_breach(ship, asked.condition, asked.rates_m3_s)
        )
        self.damaged: _Forecaster = Worker(
            lambda asked: first_breach(
                ship, asked.condition, asked.rates_m3_s, damage=True, progress=self.damaged.progress
            )
        )

    @property
    def rates_m3_s(self) -> Mapping[str, float]:
        """Of the tanks whose levels are moving."""
        return self._pumping.rates_m3_s if self._pumping else {}

    def follow(self, seen: Observation, trends: Mapping[str, Trend]) -> None:
        if self._pumping is None:
            self._pumping_since_s = seen.at_s
        if not trends:
            self._pumping = self._steady_since = None
            self.intact.ask(None)
            self.damaged.ask(None)
            return
        now = self._pumping = _pumping_of(self._ship, seen, trends)
        if not _was_asked(self.intact, now) or self._is_due(self.intact, now, INTACT_EVERY_S):
            self.intact.ask(now)
        if not (self._steady_since and _alike(self._steady_since, now)):
            self._steady_since = now
        is_steady = now.at_s - self._steady_since.at_s >= STEADY_S
        if seen.damage_decides and is_steady and not self.damaged.is_busy:
            is_current = _was_asked(self.damaged, now)
            again_s = INTACT_EVERY_S if self._has_lost_a_breach else DAMAGE_EVERY_S / 2
            if self._is_due(self.damaged, now, DAMAGE_EVERY_S if is_current else again_s):
                self.damaged.ask(replace(now, is_for_damage=True))
        if not seen.damage_decides:
            self.damaged.ask(None)

    @property
    def _has_lost_a_breach(self) -> bool:
        """Whether a damage case was forecast to fail at other rates, and has not been forecast since."""
        done = self.damaged.done
        if not (done and self.damaged.asked and done[0].at_s >= self._pumping_since_s):
            return False
        return isinstance(done[1], Breach) and not _applies(*done, self._pumping)

    def _is_due(self, worker: _Forecaster, now: _Pumping, every_s: float) -> bool:
        asked, done = worker.asked, worker.done
        if asked is None:
            return True
        if done and done[0] is asked and _applies(*done, now):
            found, near_s = done[1], FAR_OFF * every_s + 2 * self._warn_ahead_s
            if found is None or (isinstance(found, Breach) and found.in_s > near_s):
                every_s *= FAR_OFF
        return now.at_s - asked.at_s >= every_s

    def _answers(self) -> list[tuple[_Pumping, Breach | NotKnown | None]]:
        """Those that were worked out for the present rates, each with its question."""
        return [
            done
            for done in (self.intact.done, self.damaged.done)
            if done and done[0].at_s >= self._pumping_since_s and _applies(*done, self._pumping)
        ]

    def countdown(self, now_s: float, *, of_damage: bool | None = None) -> Countdown | None:
        """To the soonest breach: by either forecast, or by just one of them."""
        countdowns = [
            Countdown(max(asked.at_s + found.in_s - now_s, 0.0), found)
            for asked, found in self._answers()
            if isinstance(found, Breach) and of_damage in (None, asked.is_for_damage)
        ]
        return min(countdowns, key=lambda each: each.left_s, default=None)

    def causes(self, now_s: float) -> Iterator[Cause]:
        countdown = self.countdown(now_s)
        if countdown and countdown.left_s <= self._warn_ahead_s:
            yield Cause("limit-ahead", f"Advice: {countdown.in_words()}")

    def lingers(self, now_s: float) -> bool:
        if self._has_lost_a_breach:
            return True
        if countdown := self.countdown(now_s):
            return countdown.left_s <= CLEARS_AT * self._warn_ahead_s
        is_unknown = all(isinstance(found, NotKnown) for _, found in self._answers())
        return self._pumping is not None and is_unknown

    def to_dict(self, now_s: float) -> dict[str, Any]:
        def breach(of_damage: bool | None) -> dict[str, Any] | None:
            countdown = self.countdown(now_s, of_damage=of_damage)
            return countdown.to_dict() if countdown else None

        answers = self._answers()
        gaps = [found.reason for _, found in answers if isinstance(found, NotKnown)]
        if self._pumping and not answers:
            gaps.append("the forecast is being worked out")
        return {
            "rates_m3_h": {id_: 3600 * rate for id_, rate in self.rates_m3_s.items()},
            "declined": sentence(gaps[0]) if gaps else None,
            "with_damage_cases": any(
                asked.is_for_damage and not isinstance(found, NotKnown) for asked, found in answers
            ),
            "breach": breach(None),
            "intact_breach": breach(False),
            "damage_breach": breach(True),
        }


def _pumping_of(ship: Ship, seen: Observation, trends: Mapping[str, Trend]) -> _Pumping:
    volumes_m3 = {
        id_: min(max(trend.now_m3, 0.0), ship.spaces[id_].shape.capacity_m3)
        for id_, trend in trends.items()
    }
    condition = replace(with_volumes(seen.condition, volumes_m3), doubts=())
    rates_m3_s = {id_: trend.rate_m3_s for id_, trend in trends.items()}
    return _Pumping(seen.at_s, condition, rates_m3_s, seen.manual_inputs)


def _was_asked(worker: _Forecaster, now: _Pumping) -> bool:
    """Whether its last question, answered or not, is near enough to the present rates."""
    asked, done = worker.asked, worker.done
    if done and done[0] is asked:
        return _applies(*done, now)
    return asked is not None and _alike(asked, now)


def _applies(asked: _Pumping, found: Breach | NotKnown | None, now: _Pumping | None) -> bool:
    """Rates are no steadier in a seaway. An intact forecast is soon repeated, so if it found nothing it
    outlasts a greater change."""
    share = 1 / 3 if found is None and not asked.is_for_damage else 0.1
    return now is not None and _alike(asked, now, share)


def _alike(before: _Pumping, now: _Pumping, share: float = 0.1) -> bool:
    """Whether the entry is the same, and no rate has changed by more than this share of the fastest."""
    old, new = before.rates_m3_s, now.rates_m3_s
    allowed_m3_s = share * max(map(abs, new.values()))
    return before.manual_inputs == now.manual_inputs and all(
        abs(old.get(id_, 0.0) - new.get(id_, 0.0)) <= allowed_m3_s for id_ in {*old, *new}
    )
