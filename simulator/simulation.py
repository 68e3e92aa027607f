"""Runs a scenario: floats the true condition a few times a second and shows it on the gauges."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from drivers.settings import GaugeSettings
from simulator.gauge_values import gauge_values
from simulator.scenario import Scenario, by_volume
from simulator.wiring import Wiring
from stability.condition import Condition
from stability.equilibrium import floated
from stability.ship import Ship

STEP_S = 0.25


@contextmanager
def simulating(
    ship: Ship, settings: GaugeSettings, start: Condition, scenario: Scenario, speed: float = 1.0
) -> Iterator[Wiring]:
    start = by_volume(ship, start)
    stop = Event()
    with Wiring(settings) as wiring:

        def show(elapsed_s: float) -> None:
            state = floated(ship, scenario.truth(start, elapsed_s))
            wiring.show(gauge_values(state, settings.sensors))

        def run() -> None:
            started_s = time.monotonic()
            while not stop.wait(STEP_S):
                show(speed * (time.monotonic() - started_s))

        show(0.0)
        thread = Thread(target=run, name="simulated ship", daemon=True)
        thread.start()
        try:
            yield wiring
        finally:
            stop.set()
            thread.join()
