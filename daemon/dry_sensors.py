"""A sensor above the bottom of its tank that reads dry gives a bound, and not an empty tank."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from threading import Lock

from daemon.distrust import Distrust
from daemon.doubts import Doubt
from daemon.gauge_board import Gauge
from drivers.settings import CONTENTS
from stability.advice.trial import HAIR, with_volumes
from stability.ship import Ship
from stability.words import listed

ID = "dry-sensors"


class DrySensors:
    def __init__(self, ship: Ship, distrust: Distrust) -> None:
        self._ship, self._distrust = ship, distrust
        self._lock = Lock()

    def confirm(self, spaces: Iterable[str], by: str) -> None:
        with self._lock:
            self._distrust.put(
                "stripped", self._distrust.get("stripped") | dict.fromkeys(spaces, by)
            )

    def doubts(self, gauges: Sequence[Gauge], flooded: Sequence[str]) -> Iterator[Doubt]:
        in_tanks = [each for each in gauges if each.sensor.measures in CONTENTS]
        wet = {g.sensor.space for g in in_tanks if _may_have_been_wet(g)}
        with self._lock:
            stripped = {k: by for k, by in self._distrust.get("stripped").items() if k not in wet}
            self._distrust.put("stripped", stripped)
        hidden_m3 = {
            space: each.hidden_m3
            for each in in_tanks
            if each.status == "ok" and each.hidden_m3 and (space := each.sensor.space)
            if space not in stripped and space not in flooded
        }
        if not hidden_m3:
            return
        names, are = listed(hidden_m3), "gauge is" if len(hidden_m3) == 1 else "gauges are"
        yield Doubt(
            ID,
            f"In {names} the {are} dry, but {sum(hidden_m3.values()):.0f} m³ could lie below.",
            "Confirm what is stripped, or sound it by hand.",
            changes=tuple(
                partial(with_volumes, volumes_m3=each) for each in self._extremes(hidden_m3)
            ),
            spaces=tuple(hidden_m3),
        )

    def _extremes(self, hidden_m3: Mapping[str, float]) -> list[dict[str, float]]:
        """Each is just slack or holds all it could: none, all, and those on one side or at one end."""
        ship = self._ship
        shapes = {id_: ship.spaces[id_].shape for id_ in hidden_m3}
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


def _may_have_been_wet(gauge: Gauge) -> bool:
    return bool(gauge.override or gauge.has_jumped or not (gauge.in_tank is None or gauge.is_dry))
