"""How soon an undeclared weight is flagged in harbour, and how often an honest ship is."""

from dataclasses import replace

import numpy as np

from benchmarks.advised_ship import CONDITIONS, AdvisedShip, entry_of, tanker
from daemon.alerts.alert_list import AlertList
from daemon.clocks import Moment
from simulator.scenario import Scenario
from simulator.sea import Sea
from stability.afloat.equilibrium import floated
from stability.condition import Weight

UNDECLARED, WITHIN_S = 0.03, 120


def _alerts_s(seed: int, share: float, seconds: int) -> list[float]:
    """When each alert was raised, in a harbour, a condition and with gauge errors drawn by lot."""
    chance, ship = np.random.default_rng([1, seed]), tanker()[0]
    entry = entry_of(CONDITIONS[seed % len(CONDITIONS)])
    displacement_t = floated(ship, entry.condition).displacement_t
    place = chance.uniform(30, 140), 0.0, chance.uniform(5, 19)
    # Even an honest entry is a little out: stores, mud, the tanks' gauges and the cargo's density.
    mass_t = displacement_t * (share or chance.normal(0, 0.003))
    sea = Sea(chance.uniform(0, 0.6), chance.uniform(3, 12), chance.uniform(0, 360))
    scenario = Scenario(
        "",
        "",
        hidden=(Weight("Hidden", mass_t, *place),),
        sea=replace(sea, wind_m_s=chance.uniform(0, 15)),
        is_noisy=True,
        sag_m=chance.normal(0, 0.05),
        density_error_t_m3=chance.normal(0, 0.002),
    )
    run, raised = AdvisedShip(scenario, seed, entry, gauged=()), {}
    alerts = AlertList(lambda alert: None)
    watch = run.adviser.draughts
    for _ in range(seconds):
        watch.observe(run.step())
        alerts.update(watch.causes(), watch.lingers, Moment(run.at_s, run.at_s))
        for alert in alerts.command("A", lambda _: True, Moment(run.at_s, run.at_s)):
            raised[alert.id] = run.at_s
        if raised and share:
            break
    return list(raised.values())


def run(runs: int = 100, hours: int = 100) -> bool:
    times_s = [found[0] for seed in range(runs) if (found := _alerts_s(seed, UNDECLARED, WITHIN_S))]
    print(
        f"An undeclared {UNDECLARED:.0%} was flagged within {WITHIN_S} s in {len(times_s)} of {runs} "
        f"runs: median {np.median(times_s):.0f} s, slowest {max(times_s):.0f} s",
        flush=True,
    )
    false = sum(len(_alerts_s(1000 + hour, 0.0, 3600)) for hour in range(hours))
    print(f"{hours} honest hours raised {false} false alerts")
    return len(times_s) >= 0.99 * runs and false <= hours / 100
