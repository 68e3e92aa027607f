"""Takes every gauge's samples to a believed value, those that others depend on first."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from daemon.entry import Override
from daemon.gauges.accuracy import accuracy_aboard
from daemon.gauges.attitude import MEASURED, Attitudes, Series, fixed
from daemon.gauges.board import Gauge, GaugeBoard
from daemon.gauges.cycle_result import CycleResult
from daemon.gauges.live_condition import level_filling, value_of
from daemon.gauges.signal_path import GaugeSignal, Tank
from daemon.gauges.tank_scale import TankScale
from daemon.gauges.validation import impossibility, validated
from daemon.gauges.wavering_tanks import WaveringTanks
from daemon.storage.distrust import Distrust
from drivers.settings import ANGLES, CONTENTS, GaugeSettings, Quantity
from stability.condition import Condition
from stability.ship.model import Ship

LEVELS: tuple[Quantity, ...] = ("sounding", "ullage", "pressure")
NOTE_EVERY_S = 30.0


class BelievedGauges:
    def __init__(
        self, ship: Ship, settings: GaugeSettings, board: GaugeBoard, distrust: Distrust
    ) -> None:
        self._ship, self._settings, self._board, self._distrust = ship, settings, board, distrust
        latched = distrust.get("gauges")
        self._signals = {
            each.id: GaugeSignal(each, latched.get(each.id, {})) for each in settings.sensors
        }
        self._computed: dict[str, float] = {}
        self._apart: dict[str, float] = distrust.get("apart")
        self._noted_s = -math.inf
        self._scales: dict[str, tuple[object, TankScale]] = {}
        self._wavering = WaveringTanks()
        self.attitudes = Attitudes(ship.lpp_m, None, None, None)

    def trust_again(self, sensor_id: str) -> None:
        """Forgets a jump or a freeze, once an officer has put the gauge back in use."""
        sensor = next(each for each in self._settings.sensors if each.id == sensor_id)
        self._signals[sensor_id] = GaugeSignal(sensor, {})

    def at(
        self,
        now_s: float,
        entered: Condition,
        overrides: Mapping[str, Override],
        last: CycleResult,
    ) -> tuple[Gauge, ...]:
        answers, readings = self._board.taken(now_s)
        wavering = self._wavering.among(last.assessment.spaces, now_s)

        def believed(gauge: Gauge, tank: Tank | None = None) -> Gauge:
            id_ = gauge.sensor.id
            why = partial(self._why_impossible, entered, gauge)
            is_amount = gauge.sensor.measures in ("volume", "percent")
            nothing = accuracy_aboard(self._ship, gauge.sensor) * is_amount
            signal = self._signals[id_]
            found = signal.believed(gauge, readings.get(id_, ()), now_s, why, tank, nothing)
            found = self._as_an_amount(found, nothing) if is_amount else found
            return replace(found, override=overrides[id_]) if id_ in overrides else found

        found = {g.sensor.id: believed(g) for g in answers if g.sensor.measures not in LEVELS}
        others = list(found.values())
        basis = _basis(entered, overrides, others, last)
        self.attitudes = replace(self._attitudes(now_s, others, last), basis=basis)
        for gauge in answers:
            if gauge.sensor.measures in LEVELS:
                tank = self._tank(entered, gauge, others)
                # Without the vapour's pressure it tells nothing, and the condition says so.
                found[gauge.sensor.id] = believed(gauge, tank) if tank else gauge
        latched = {id_: dict(s.checks.latched) for id_, s in self._signals.items()}
        self._distrust.put("gauges", {id_: each for id_, each in latched.items() if each})
        gauges = [found[each.sensor.id] for each in answers]
        gauges = [replace(g, wavers=True) if g.sensor.space in wavering else g for g in gauges]
        return validated(self._ship, entered, gauges, overrides, self._settings.under_way_kn)

    def _attitudes(self, now_s: float, gauges: list[Gauge], last: CycleResult) -> Attitudes:
        """A lost inclinometer leaves her lying as far from the computed angle as it last found her."""
        found, is_assumed = last.assessment, last.spread is not None
        if found.heel_deg is not None and found.trim_m is not None and not is_assumed:
            self._computed = {"heel": 0.0 if found.lolls else found.heel_deg, "pitch": found.trim_m}
        computed, kept = self._computed, self._distrust.get("attitude")
        fitted = {each.sensor.measures for each in gauges}
        heels, pitches = self._series(gauges, "heel"), self._series(gauges, "pitch")
        measured = Attitudes(self._ship.lpp_m, heels, pitches, None)
        for name, value, least in (
            ("heel", measured.steady_heel_deg, 0.3),
            ("pitch", measured.steady_trim_m, 0.002 * self._ship.lpp_m),
        ):
            if name not in fitted or value is not None:
                kept.pop(name, None)
            if value is not None and computed and not is_assumed:
                self._apart[name] = value - computed[name]
                self._note_apart(now_s, name, least)
            elif value is None and abs(apart := self._apart.pop(name, 0.0)) > least:
                kept[name] = apart
        self._distrust.put("attitude", kept)
        heel_deg, trim_m = (
            round(computed[name] + kept.get(name, 0.0), 3) if computed else None
            for name in ("heel", "pitch")
        )
        if "heel" in kept or ("pitch" in kept and heels is None):
            heels = fixed(heel_deg)
        return Attitudes(self._ship.lpp_m, heels, pitches, trim_m, heel_deg)

    def _note_apart(self, now_s: float, name: str, least: float) -> None:
        """For an inclinometer that does not come back after a restart. A seaway must not wear the disk."""
        noted, apart = self._distrust.get("apart"), self._apart[name]
        if abs(apart - noted.get(name, 0.0)) > least and now_s - self._noted_s >= NOTE_EVERY_S:
            self._distrust.put("apart", noted | {name: apart})
            self._noted_s = now_s

    def _as_an_amount(self, gauge: Gauge, nothing: float) -> Gauge:
        """A gauge of volume or percentage is dry within its accuracy, as a level gauge is."""
        sensor = gauge.sensor
        if gauge.value is None or gauge.value >= nothing:
            return replace(gauge, in_tank=gauge.value)
        capacity_m3 = self._ship.spaces[sensor.space or ""].shape.capacity_m3
        film_m3 = nothing * (capacity_m3 / 100 if sensor.measures == "percent" else 1.0)
        has_read_nothing = self._signals[sensor.id].recent[1].min() <= 0
        return replace(
            gauge, in_tank=0.0, is_dry=True, hidden_m3=0 if has_read_nothing else film_m3
        )

    def _why_impossible(self, entered: Condition, gauge: Gauge, reading: float) -> str:
        return impossibility(self._ship, entered, Gauge(gauge.sensor, "ok", reading))

    def _series(self, gauges: list[Gauge], measures: Quantity) -> Series | None:
        for gauge in gauges:
            if gauge.sensor.measures == measures and gauge.used is not None:
                recent = self._signals[gauge.sensor.id].recent
                is_fixed = gauge.override or not len(recent[0])
                return fixed(gauge.used) if is_fixed else recent
        return None

    def _tank(self, entered: Condition, gauge: Gauge, others: list[Gauge]) -> Tank | None:
        sensor = gauge.sensor
        own = [each for each in others if each.sensor.space == sensor.space]
        temperature_c = value_of(own, "temperature")
        heel_deg = min(2 * round(self.attitudes.greatest_heel_deg / 2), 45)
        key = entered, temperature_c, heel_deg
        if self._scales.get(sensor.id, (None,))[0] != key:
            filling = level_filling(entered, gauge, ())
            if temperature_c is not None:
                filling = replace(filling, temperature_c=temperature_c)
            self._scales[sensor.id] = key, TankScale.of(self._ship, sensor, filling, heel_deg)
        vapour_kpa: float | None = 0.0
        if sensor.measures == "pressure" and any(
            g.sensor.measures == "vapour-pressure" for g in own
        ):
            vapour_kpa = value_of(own, "vapour-pressure")
        if vapour_kpa is None:
            return None
        return Tank(self._scales[sensor.id][1], self.attitudes, vapour_kpa)


def _basis(
    entered: Condition, overrides: Mapping[str, Override], gauges: list[Gauge], last: CycleResult
) -> object:
    """What her attitude rests on. A typed angle, or a lost tank's share in it, is no sure ground."""
    angles = [each for each in gauges if each.sensor.measures in ANGLES]
    if any(each.override for each in angles):
        return None
    if len({each.sensor.measures for each in angles if each.used is not None}) == len(ANGLES):
        return MEASURED
    is_a_tank_lost = any(g.is_lost and g.sensor.measures in CONTENTS for g in last.gauges)
    if is_a_tank_lost or last.assessment.trim_m is None:
        return None
    return entered, {id_: each.value for id_, each in overrides.items()}
