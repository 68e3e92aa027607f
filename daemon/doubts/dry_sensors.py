"""A sensor above the bottom of its tank that reads dry gives a bound, and not an empty tank.

So does a nil sounding by hand, at a pipe from which her trim or list could hide a wedge.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from threading import Lock
from typing import Any

from daemon.clocks import Moment
from daemon.doubts.check import Doubt
from daemon.gauges.board import Gauge
from daemon.gauges.signal_path import UNWATCHED_S
from daemon.gauges.volumes import hidden_at_m3
from daemon.storage.distrust import Distrust
from drivers.settings import CONTENTS
from stability.condition import Condition
from stability.geometry.waterplane import Waterplane
from stability.planning.trial import HAIR, with_volumes
from stability.ship.model import Ship
from stability.words import listed

ID = "dry-sensors"
FILM_SHARE = 0.002
"""Of its tank. So little liquid matters only by its free surface, and not by where it lies."""
NOTED_EVERY_S = 60.0
"""How often it is written down that the gauge is still dry, for a restart to go by."""


class DrySensors:
    def __init__(self, ship: Ship, distrust: Distrust) -> None:
        self._ship, self._distrust = ship, distrust
        self._lock = Lock()
        self._heard_s: dict[str, float] = {}

    def confirm(self, gauges: Iterable[Gauge], by: str, at: Moment) -> None:
        with self._lock:
            stripped = self._distrust.get("stripped")
            for gauge in gauges:
                space = gauge.sensor.space or ""
                self._heard_s[space] = at.monotonic_s
                stripped[space] = {
                    "by": by,
                    "heard_at": at.unix_s,
                    "typed_at": gauge.override and gauge.override.unix_s,
                    "was_wet": _may_be_wet(gauge),
                }
            self._distrust.put("stripped", stripped)

    def _still_stripped(self, in_tanks: Sequence[Gauge], at: Moment) -> set[str]:
        with self._lock:
            before, kept = self._distrust.get("stripped"), {}
            for gauge in in_tanks:
                space = gauge.sensor.space or ""
                if isinstance(word := before.get(space), dict) and self._holds(word, gauge, at):
                    if gauge.is_dry:
                        self._heard_s[space] = at.monotonic_s
                        if abs(at.unix_s - word["heard_at"]) >= NOTED_EVERY_S:
                            word = word | {"heard_at": at.unix_s}
                    kept[space] = word
            self._distrust.put("stripped", kept)
        return set(kept)

    def _holds(self, word: Mapping[str, Any], gauge: Gauge, at: Moment) -> bool:
        """A sounding by hand is in force without its gauge, and so does what was said of it."""
        if word["typed_at"] != (gauge.override and gauge.override.unix_s):
            return False
        if _may_be_wet(gauge) and not word["was_wet"]:
            return False
        heard_s = self._heard_s.get(gauge.sensor.space or "")
        unheard_s = at.unix_s - word["heard_at"] if heard_s is None else at.monotonic_s - heard_s
        return bool(gauge.override or abs(unheard_s) <= UNWATCHED_S)

    def doubts(
        self,
        at: Moment,
        live: Condition,
        gauges: Sequence[Gauge],
        by_hand_m3: Mapping[str, float],
        attitudes: Sequence[Waterplane],
    ) -> Iterator[Doubt]:
        """`attitudes` are other ways in which she could lie than that at which the gauges were read."""
        in_tanks = [each for each in gauges if each.sensor.measures in CONTENTS]
        stripped, most_m3 = self._still_stripped(in_tanks, at), dict(by_hand_m3)
        for gauge in in_tanks:
            if gauge.status == "ok" and (space := gauge.sensor.space):
                most_m3[space] = gauge.hidden_m3
                if attitudes and _could_miss_a_wedge(gauge):
                    tilted_m3 = hidden_at_m3(self._ship, live, gauge, *attitudes)
                    most_m3[space] = max(gauge.hidden_m3, tilted_m3)
        hidden_m3 = {
            space: m3
            for space, m3 in most_m3.items()
            if m3 and space not in stripped and space not in live.flooded
        }
        if not hidden_m3:
            return
        found = [
            f"{listed(names)} the {one if len(names) == 1 else several}"
            for names, one, several in (
                ([e for e in hidden_m3 if e not in by_hand_m3], "gauge is dry", "gauges are dry"),
                ([e for e in hidden_m3 if e in by_hand_m3], "sounding is nil", "soundings are nil"),
            )
            if names
        ]
        by_hand = ", or sound it by hand" * bool(hidden_m3.keys() - by_hand_m3.keys())
        yield Doubt(
            ID,
            f"In {' and in '.join(found)}, but {max(sum(hidden_m3.values()), 1):.0f} m³ could lie below.",
            f"Confirm what is stripped{by_hand}.",
            changes=tuple(
                partial(with_volumes, volumes_m3=each) for each in self._extremes(hidden_m3)
            ),
            spaces=tuple(hidden_m3),
        )

    def _extremes(self, hidden_m3: Mapping[str, float]) -> list[dict[str, float]]:
        """Each is just slack or holds all it could: none, all, and those on one side or at one end."""
        ship = self._ship
        shapes = {id_: ship.spaces[id_].shape for id_ in hidden_m3}
        if all(m3 < FILM_SHARE * shapes[id_].capacity_m3 for id_, m3 in hidden_m3.items()):
            return [dict(hidden_m3)]
        centres = {id_: shapes[id_].level(m3).centre for id_, m3 in hidden_m3.items()}
        groups = [frozenset[str](), frozenset(hidden_m3)]
        for axis, middle_m in ((1, 0.0), (0, ship.lpp_m / 2)):
            groups += [
                frozenset(id_ for id_, at in centres.items() if sign * (at[axis] - middle_m) > 0.01)
                for sign in (1, -1)
            ]
        return [
            {
                id_: most_m3 if id_ in group else min(HAIR * shapes[id_].capacity_m3, most_m3)
                for id_, most_m3 in hidden_m3.items()
            }
            for group in dict.fromkeys(groups)
        ]


def _may_be_wet(gauge: Gauge) -> bool:
    return gauge.has_jumped or not (gauge.in_tank is None or gauge.is_dry)


def _could_miss_a_wedge(gauge: Gauge) -> bool:
    is_a_level = gauge.sensor.measures not in ("volume", "percent")
    return is_a_level and gauge.is_dry and not gauge.was_seen_empty
