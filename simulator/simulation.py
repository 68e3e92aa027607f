"""Runs a scenario: floats the true condition a few times a second and shows it on the gauges."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from drivers.settings import GaugeSettings
from simulator.scenario import Scenario
from simulator.true_ship import TrueShip
from simulator.wiring import Wiring
from stability.condition import Condition
from stability.ship.model import Ship

STEP_S = 0.25


@contextmanager
def simulating(
    ship: Ship, settings: GaugeSettings, start: Condition, scenario: Scenario, speed: float = 1.0
) -> Iterator[Wiring]:
    settings = scenario.fitted(settings)
    true_ship = TrueShip(ship, settings, start, scenario)
    stop = Event()
    with Wiring(settings) as wiring:

        def run() -> None:
            started_s = time.monotonic()
            while not stop.wait(STEP_S):
                wiring.show(true_ship.readings(speed * (time.monotonic() - started_s)))

        wiring.show(true_ship.readings(0.0))
        thread = Thread(target=run, name="simulated ship", daemon=True)
        thread.start()
        try:
            yield wiring
        finally:
            stop.set()
            thread.join()
