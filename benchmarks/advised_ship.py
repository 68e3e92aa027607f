"""The simulated tanker and the advice on a turned clock, for the campaigns.

The advice sees only her gauges. Each second's loading is floated but not judged, which is what
makes a hundred hours take minutes.
"""

from dataclasses import replace
from functools import cache

from daemon.advice.adviser import Adviser
from daemon.advice.observation import Observation
from daemon.entry import Entry
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import live_condition
from drivers.settings import CONTENTS, GaugeSettings, Sensor
from shipconfig import EXAMPLES
from shipconfig.readers.condition_file import condition_data
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.readers.ship_folder import load_ship
from simulator.scenario import Scenario
from simulator.true_ship import TrueShip
from stability.advice.cross_check import Computed
from stability.afloat.equilibrium import floated
from stability.ship.model import Ship

FOLDER = EXAMPLES / "tanker"
CONDITIONS = ("part-load", "full-load-departure", "full-load-arrival", "ballast-departure")
ROLL_COEFFICIENT = 0.38


@cache
def tanker() -> tuple[Ship, GaugeSettings]:
    ship = load_ship(FOLDER)
    ship = replace(ship, limits=replace(ship.limits, roll_coefficient=ROLL_COEFFICIENT))
    return ship, load_sensors(FOLDER, ship)


@cache
def entry_of(name: str, state: str = "harbour") -> Entry:
    data = condition_data(FOLDER / "conditions" / f"{name}.toml", tanker()[0])
    return Entry(1, {**data, "state": state})


class AdvisedShip:
    def __init__(
        self,
        scenario: Scenario,
        seed: int,
        entry: Entry,
        gauged: tuple[str, ...] | None = None,
        more: tuple[Sensor, ...] = (),
    ) -> None:
        """Tanks other than those in `gauged` are as entered, and have no gauges."""
        self.ship, settings = tanker()
        self._sensors = more + tuple(
            each
            for each in scenario.fitted(settings).sensors
            if gauged is None or each.space is None or each.space in gauged
        )
        settings = settings.model_copy(update={"sensors": self._sensors})
        self.truth = TrueShip(self.ship, settings, entry.condition, scenario, seed)
        self.adviser, self.entry, self.at_s = Adviser(self.ship, 2.0), entry, 0.0
        self._floated: tuple[object, Computed, dict[str, float]] | None = None

    def step(self) -> Observation:
        self.at_s += 1
        values = self.truth.readings(self.at_s)
        gauges = tuple(Gauge(each, "ok", values[each.id], 0.0) for each in self._sensors)
        condition = live_condition(self.ship, self.entry.condition, gauges)
        if self._floated is None or self._floated[0] != condition.fillings:
            state = floated(self.ship, condition)
            tanks = {each.space for each in self._sensors if each.measures in CONTENTS}
            self._floated = (
                condition.fillings,
                Computed(state.waterplane, state.displacement_t, state.kg_m, state.gm_m),
                {c.space.id: c.volume_m3 for c in state.loading.contents if c.space.id in tanks},
            )
        _, computed, volumes_m3 = self._floated
        return Observation(self.at_s, self.entry, gauges, condition, volumes_m3, computed, 2.0)
