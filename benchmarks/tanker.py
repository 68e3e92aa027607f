"""The example tanker's live cycle, damage cases and long work in peer curves, and what her service uses."""

import gc
import os
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from random import Random

import keelwatch
from benchmarks.gz_curves import peer_curve_s
from benchmarks.processes import Service, started
from benchmarks.timing import TurnedMonitor, resident_mb
from drivers.settings import CONTENTS
from shipconfig import EXAMPLES
from shipconfig.readers.condition_file import condition_data
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_toml
from simulator.gauge_values import gauge_values
from simulator.wiring import Wiring
from stability.advice.ballast import Proposal, ballast_advice
from stability.advice.ballast_target import Target
from stability.advice.lost_tanks import Cleared, envelope
from stability.afloat.equilibrium import floated
from stability.condition import Condition
from stability.damage.comparison import cases_of
from stability.planning.sequence import check_sequence
from stability.planning.trial import by_volume, volumes_of, with_volumes
from stability.unknown import known
from stability.verdict.with_damage import damage_set
from stability.warm_up import warm_up

FOLDER = EXAMPLES / "tanker"
SEED = FOLDER / "conditions" / "part-load.toml"
"""Her slowest condition: 22 tanks are slack."""


def readings(ship: keelwatch.Ship, number: int) -> dict[str, float]:
    """Every tank that holds anything moves by a few millimetres."""
    sensors = load_sensors(FOLDER, ship).sensors
    values = gauge_values(floated(ship, keelwatch.load_condition(SEED)), sensors)
    moving = {each.id for each in sensors if each.measures in CONTENTS and values[each.id] > 0.1}
    return {id_: value + 0.001 * (number % 5) * (id_ in moving) for id_, value in values.items()}


def pumped(ship: keelwatch.Ship, start: Condition, seconds: float) -> Condition:
    """With ballast going into a pair of tanks at 2,000 m³/h."""
    held_m3 = volumes_of(by_volume(ship, start), ("WB3P", "WB3S"))
    added_m3 = 2000 / 3600 * seconds / 2
    return with_volumes(start, {id_: m3 + added_m3 for id_, m3 in held_m3.items()})


def exchange_steps(ship: keelwatch.Ship, start: Condition) -> list[Condition]:
    """Twelve steps at sea, in which pairs of ballast tanks are pumped down and up again."""
    steps = [by_volume(ship, start)]
    for number in (2, 3, 4, 5, 2, 3):
        held_m3 = volumes_of(steps[0], (f"WB{number}P", f"WB{number}S"))
        steps += [with_volumes(steps[0], {id_: 0.4 * m3 for id_, m3 in held_m3.items()}), steps[0]]
    return steps[:12]


def _in_curves(call: Callable[[int], object], clock: Callable[[], float], calls: int) -> float:
    """The mean of some calls. The peer is timed before and after, since a machine's speed drifts."""
    before_s, started_s = peer_curve_s(), clock()
    for number in range(1, calls + 1):
        call(number)
    return (clock() - started_s) / calls / ((before_s + peer_curve_s()) / 2)


def _meets(title: str, curves: float, target: float) -> bool:
    print(f"{title}: {curves:.3g} peer curves, against {target:g}", flush=True)
    return curves <= target


def damage_cases(ship: keelwatch.Ship) -> bool:
    start = keelwatch.load_condition(SEED)

    def worked(condition: Condition) -> None:
        cases = known(damage_set(ship, condition))
        assert all(case.verdict == "pass" and len(case.stages) >= 6 for case in cases)

    def with_new_loading(number: int) -> None:
        chance = Random(number)
        fillings = tuple(
            replace(
                each,
                value=(each.value or 0) * Random(f"{number} {each.space[:-1]}").uniform(0.85, 1),
            )
            for each in start.fillings
        )
        worked(replace(start, fillings=fillings, sea_density_t_m3=chance.uniform(1.02, 1.025)))

    share, after = 100 / len(cases_of(ship)), [pumped(ship, start, each) for each in range(11)]
    first = _in_curves(lambda _: worked(start), time.process_time, 1)
    new = _in_curves(with_new_loading, time.process_time, 10)
    worked(after[0])
    pumping = _in_curves(lambda second: worked(after[second]), time.process_time, 10)
    print(
        f"100 damage cases, the first time that she is worked out: {share * first:.3g} peer curves"
    )
    return all(
        [
            _meets("100 damage cases, processor time, a new loading", share * new, 8),
            _meets("The same, after one second of pumping", share * pumping, 3),
        ]
    )


def live_cycle(ship: keelwatch.Ship, folder: Path, cycles: int = 120) -> bool:
    settings, start = load_sensors(FOLDER, ship), keelwatch.load_condition(SEED)
    live = TurnedMonitor(
        replace(ship, damage_rule=None), settings, folder, condition_data(SEED, ship)
    )
    values = [
        gauge_values(floated(ship, pumped(ship, start, second)), settings.sensors)
        for second in range(cycles + 41)
    ]

    def cycle(second: int) -> None:
        found = live.cycle(values[second])
        assert found.verdict == "pass" and found.kg_margin_m

    for second in range(40):  # Her gauges' filters fill.
        cycle(second)
    curves = _in_curves(lambda second: cycle(39 + second), time.perf_counter, cycles)
    return _meets("Her live cycle while pumping, with KG margin", curves, 0.4)


def long_work(ship: keelwatch.Ship) -> bool:
    start = by_volume(ship, keelwatch.load_condition(SEED))
    failing = keelwatch.load_condition(FOLDER / "conditions" / "part-load-fails-damage.toml")
    listed = replace(start, weights=(*start.weights, keelwatch.Weight("Deck", 400, 90, 11, 17)))
    tanks = [id_ for id_, space in ship.spaces.items() if space.kind == "ballast"]

    def dead_gauge(_: int) -> None:
        cleared = envelope(ship, start, {"WB2P": (0.0, ship.spaces["WB2P"].shape.capacity_m3)})
        assert isinstance(cleared, Cleared), cleared

    def advice(condition: Condition, target: Target) -> Callable[[int], None]:
        def ask(_: int) -> None:
            found = ballast_advice(ship, condition, tanks, target)
            print(f"{found.pumped_t:.0f} t" if isinstance(found, Proposal) else found.reason)

        return ask

    def sequence(_: int) -> None:
        found = check_sequence(ship, exchange_steps(ship, start))
        assert found.verdict == "pass" and all(at.assessment.damage for at in found.passages)

    works = (
        ("One dead gauge", dead_gauge, 100),
        ("Ballast advice, from a list to upright", advice(listed, Target(upright=True)), 200),
        ("Ballast advice, from a failing damage case", advice(failing, Target()), 200),
        ("A sequence of 12 steps with damage", sequence, 400),
    )
    return all([_meets(t, _in_curves(work, time.perf_counter, 1), most) for t, work, most in works])  # noqa: C419


def cpu_s(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@contextmanager
def wired_service(
    ship: keelwatch.Ship, folder: Path, values: dict[str, float]
) -> Iterator[tuple[Service, Wiring]]:
    """Her service on simulated buses, once it has passed her."""
    shutil.copytree(FOLDER, folder / "ship")
    keys = dict(Document.read(FOLDER / "sensors.toml").data)
    with Wiring(load_sensors(FOLDER, ship)) as wiring:
        keys["buses"] = [bus.model_dump() for bus in wiring.settings.buses]
        write_toml(folder / "ship" / "sensors.toml", {**keys, "outputs": None})
        wiring.show(values)
        with started(
            "run", folder / "ship", "--data", folder / "data", "--condition", SEED
        ) as service:
            service.until_verdict("pass")
            yield service, wiring


def footprint(ship: keelwatch.Ship, folder: Path, seconds: int = 60) -> bool:
    """With one display. Restless gauges change in their last digit, so that every cycle is worked out."""
    steps = [readings(ship, number) for number in range(5)]
    with wired_service(ship, folder, steps[0]) as (service, wiring):
        service.until(lambda status: status["assessment"]["damage_kg_margin_m"])
        still, restless = (_share(service, wiring, each, seconds) for each in (steps[:1], steps))
        memory_mb = resident_mb(service.process.pid)
    print(
        f"Her service: {memory_mb:.0f} MB resident; {still:.1%} of one core with still gauges, "
        f"{restless:.1%} with restless ones"
    )
    return memory_mb < 400 and max(still, restless) < 0.1


def _share(service: Service, wiring: Wiring, steps: list[dict[str, float]], seconds: int) -> float:
    started_s, used_s = time.monotonic(), cpu_s(service.process.pid)
    for number in range(2 * seconds):
        wiring.show(steps[number % len(steps)])
        assert service.get("status?brief")["verdict"] == "pass"
        time.sleep(0.5)
    return (cpu_s(service.process.pid) - used_s) / (time.monotonic() - started_s)


def run() -> bool:
    ship = keelwatch.load_ship(FOLDER)
    warm_up(ship)
    gc.freeze()  # As the service does.
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        print(f"One of the peer's 13-angle DTMB curves: {1e3 * peer_curve_s():.0f} ms")
        is_quick = damage_cases(ship) & live_cycle(ship, Path(first)) & long_work(ship)
        return is_quick & footprint(ship, Path(second))
