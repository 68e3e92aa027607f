"""One second of the ship, as the advice sees it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from daemon.entry import Entry
from daemon.gauges.accuracy import accuracy_aboard
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import value_of
from daemon.gauges.volumes import volume_by_rise
from daemon.snapshot import Snapshot
from drivers.settings import CONTENTS, Quantity
from stability.advice.cross_check import Computed
from stability.advice.spread import NO_SPREAD, Spread
from stability.condition import Condition
from stability.geometry.waterplane import LEVEL, Waterplane
from stability.ship.model import Ship


@dataclass(frozen=True)
class Observation:
    at_s: float
    entry: Entry
    gauges: tuple[Gauge, ...]
    condition: Condition
    volumes_m3: Mapping[str, float]
    """Of the tanks whose gauges are working."""
    computed: Computed | None
    """None unless the whole loading is known and she floats intact."""
    under_way_kn: float
    assumed: Computed | None = None
    """In place of `computed` while tank gauges are lost but bounded: the filling that is shown."""
    spread: Spread = NO_SPREAD
    """How far the tanks with lost gauges could move the assumed figures."""
    disputed: Mapping[str, bool] = field(default_factory=dict)
    """The gauges that contradict a typed figure, and whether each has been declared wrong."""
    damage_decides: bool = False
    """Whether the damage cases count towards the verdict."""

    @property
    def expected(self) -> Computed | None:
        """What a measurement is compared with, give or take `spread`."""
        return self.computed or self.assumed

    @property
    def manual_inputs(self) -> object:
        """All that was entered by hand. When it changes, earlier measurements no longer compare."""
        return self.entry.data, {id_: each.value for id_, each in self.entry.overrides.items()}

    @property
    def is_under_way(self) -> bool:
        return abs(value_of(self.gauges, "speed") or 0.0) > self.under_way_kn

    def working(self, measures: Quantity) -> Gauge | None:
        return next(
            (g for g in self.gauges if g.sensor.measures == measures and g.status == "ok"), None
        )

    def volume_errors_m3(self, ship: Ship) -> dict[str, float]:
        """What each tank gauge's accuracy comes to, at its present level."""
        errors_m3 = {}
        for gauge in self.gauges:
            sensor = gauge.sensor
            if sensor.space in self.volumes_m3 and sensor.measures in CONTENTS and sensor.space:
                error = accuracy_aboard(ship, sensor)
                # What lies below a dry sensor is a doubt of its own, and no error of the gauge.
                volume_m3 = volume_by_rise(ship, self.entry.condition, gauge, self.gauges, LEVEL)
                first, second = map(
                    volume_m3, (error, 2 * error) if gauge.is_dry else (-error, error)
                )
                errors_m3[sensor.space] = abs(second - first) / (1 if gauge.is_dry else 2)
        return errors_m3


def observed(ship: Ship, snapshot: Snapshot, under_way_kn: float) -> Observation:
    found, gauges = snapshot.assessment, snapshot.gauges
    in_tanks = [each for each in gauges if each.sensor.measures in CONTENTS]
    working = {each.sensor.space for each in in_tanks if each.status == "ok"}
    volumes_m3 = {
        row.id: row.volume_m3
        for row in found.spaces
        if row.id in working and row.volume_m3 is not None
    }
    computed, is_lost = None, any(each.is_lost for each in in_tanks)
    if snapshot.entry.data and not found.flooded and (snapshot.spread or not is_lost):
        match found.draught_aft_m, found.trim_m, found.heel_deg, found.vcg_m, found.gm_m:
            case float(aft_m), float(trim_m), float(heel_deg), float(kg_m), float(gm_m):
                plane = Waterplane.through((0.0, 0.0, aft_m), heel_deg, trim_m / ship.lpp_m)
                computed = Computed(plane, found.displacement_t or 0.0, kg_m, gm_m)
    return Observation(
        snapshot.at.monotonic_s,
        snapshot.entry,
        gauges,
        snapshot.condition,
        volumes_m3,
        None if is_lost else computed,
        under_way_kn,
        computed if is_lost else None,
        snapshot.spread or NO_SPREAD,
        snapshot.disputed,
        found.damage_decides,
    )
