"""A sounding by hand means what it meant as she lay when it was taken."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from daemon.entry import Entry, Override
from daemon.gauges.board import Gauge
from daemon.gauges.volumes import hidden_at_m3, level_m3
from daemon.storage.distrust import Distrust
from drivers.settings import Sensor
from stability.advice.spread import Spread, width
from stability.condition import Condition
from stability.geometry.waterplane import Waterplane
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment

SLIGHT_SHARE = 0.0025
"""Of her displacement. So little in doubt does not change how she lies."""


class HandSoundings:
    """Without inclinometers that is found by the first calculation that has the sounding in it."""

    def __init__(
        self, ship: Ship, sensors: Sequence[Sensor], entry: Entry, distrust: Distrust
    ) -> None:
        """Those that were read in other tables, or for another tank, are read again."""
        self._ship, self._distrust = ship, distrust
        kept = distrust.get("soundings")
        for sensor in sensors:
            typed, read = entry.overrides.get(sensor.id), kept.get(sensor.id, {})
            if sensor.space and typed and read.get("typed") == _key(typed) and "tank" in read:
                gauge = Gauge(sensor, "manual", override=typed)
                if read["tank"] != self._tank_of(gauge):
                    attitude = Waterplane.through((0.0, 0.0, 0.0), *read["attitude"])
                    volume_m3 = level_m3(ship, entry.condition, gauge, (), attitude)
                    kept[sensor.id] = self._record(gauge, entry.condition, volume_m3, attitude)
        distrust.put("soundings", kept)

    def _tank_of(self, gauge: Gauge) -> list[object]:
        return [self._ship.seal.checksum, gauge.sensor.space]

    def fixed(self, overrides: Mapping[str, Override]) -> dict[str, Override]:
        """With the volume of each sounding that has been read."""
        read = self._distrust.get("soundings")
        return {
            id_: replace(each, volume_m3=read[id_]["volume_m3"])
            if read.get(id_, {}).get("typed") == _key(each)
            else each
            for id_, each in overrides.items()
        }

    def read(
        self,
        gauges: Sequence[Gauge],
        condition: Condition,
        found: Assessment,
        measured: Waterplane | None,
        spread: Spread | None,
    ) -> dict[str, float]:
        """Gives what could lie unseen in each tank that was sounded as nil.

        Nothing is fixed while a lost gauge elsewhere leaves her computed attitude in doubt.
        """
        before, kept, hidden_m3 = self._distrust.get("soundings"), {}, {}
        slight_t = SLIGHT_SHARE * (found.displacement_t or 0.0)
        is_sure = not condition.doubts and not (spread and width(spread.mass_t) > slight_t)
        for gauge in gauges:
            id_, space, typed = gauge.sensor.id, gauge.sensor.space, gauge.override
            if not (space and typed and typed.measures in ("sounding", "ullage")):
                continue
            if (read := before.get(id_, {})).get("typed") == _key(typed):
                kept[id_] = read
            elif measured and typed.volume_m3 is not None:
                kept[id_] = read = self._record(gauge, condition, typed.volume_m3, measured)
            elif found.heel_deg is not None and space not in condition.flooded:
                volume_m3 = next((e.volume_m3 or 0.0 for e in found.spaces if e.id == space), 0.0)
                attitude = sounded_attitude(self._ship, condition, found)
                read = self._record(gauge, condition, volume_m3, attitude)
                if is_sure:
                    kept[id_] = read
            else:
                continue
            if read["hidden_m3"]:
                hidden_m3[space] = read["hidden_m3"]
        self._distrust.put("soundings", kept)
        return hidden_m3

    def _record(
        self, gauge: Gauge, condition: Condition, volume_m3: float | None, attitude: Waterplane
    ) -> dict[str, Any]:
        assert gauge.override
        is_nil = volume_m3 == 0
        return {
            "typed": _key(gauge.override),
            "tank": self._tank_of(gauge),
            "attitude": [attitude.heel_deg, attitude.trim_slope],
            "volume_m3": volume_m3,
            "hidden_m3": hidden_at_m3(self._ship, condition, gauge, attitude) if is_nil else 0.0,
        }


def _key(typed: Override) -> list[object]:
    return [typed.unix_s, typed.measures, typed.value]


def sounded_attitude(ship: Ship, condition: Condition, found: Assessment) -> Waterplane:
    """That at which her levels were read."""
    heel_deg = found.heel_deg if condition.sounded_heel_deg is None else condition.sounded_heel_deg
    trim_m = found.trim_m if condition.sounded_trim_m is None else condition.sounded_trim_m
    return Waterplane.through((0.0, 0.0, 0.0), heel_deg or 0.0, (trim_m or 0.0) / ship.lpp_m)
