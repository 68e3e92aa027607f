"""The example tanker's live cycle and damage set in peer curves, and what her service uses."""

import os
import shutil
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import keelwatch
from benchmarks.gz_curves import peer_curve_s
from benchmarks.processes import Service, started
from benchmarks.timing import TurnedMonitor, median_s, resident_mb
from drivers.settings import CONTENTS
from shipconfig import EXAMPLES
from shipconfig.readers.condition_file import condition_data
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_toml
from simulator.gauge_values import gauge_values
from simulator.wiring import Wiring
from stability.afloat.equilibrium import floated

FOLDER = EXAMPLES / "tanker"
SEED = FOLDER / "conditions" / "part-load.toml"
"""Her slowest condition: 22 tanks are slack."""


def readings(ship: keelwatch.Ship, number: int) -> dict[str, float]:
    """Every tank that holds anything moves by a few millimetres."""
    sensors = load_sensors(FOLDER, ship).sensors
    values = gauge_values(floated(ship, keelwatch.load_condition(SEED)), sensors)
    moving = {each.id for each in sensors if each.measures in CONTENTS and values[each.id] > 0.1}
    return {id_: value + 0.001 * (number % 5) * (id_ in moving) for id_, value in values.items()}


def speed(ship: keelwatch.Ship, folder: Path) -> bool:
    live = TurnedMonitor(
        replace(ship, damage_rule=None),
        load_sensors(FOLDER, ship),
        folder,
        condition_data(SEED, ship),
    )
    still, moved, condition = readings(ship, 0), readings(ship, 1), keelwatch.load_condition(SEED)

    def cycle(number: int) -> None:
        found = live.cycle(
            {id_: value + 0.01 * number * (moved[id_] - value) for id_, value in still.items()}
        )
        assert found.verdict == "pass" and found.kg_margin_m

    def with_damage(number: int) -> None:
        fillings = tuple(
            replace(each, value=(each.value or 0) * (1 - 1e-5 * number))
            for each in condition.fillings
        )
        found = keelwatch.assess(ship, replace(condition, fillings=fillings))
        assert found.verdict == "pass" and all(len(case.stages) >= 6 for case in found.damage)

    peer_s, cycle_s, damage_s = peer_curve_s(), median_s(cycle), median_s(with_damage)
    print(f"One of the peer's 13-angle DTMB curves: {1e3 * peer_s:.0f} ms")
    print(
        f"The tanker's live cycle, with KG margin: {1e3 * cycle_s:.0f} ms, {cycle_s / peer_s:.2f} peer curves"
    )
    print(
        f"Her {len(ship.damage_cases)} damage cases with stages: {damage_s:.2f} s, {damage_s / peer_s:.1f} peer curves"
    )
    return cycle_s <= peer_s and damage_s <= 25 * peer_s


def cpu_s(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def footprint(ship: keelwatch.Ship, folder: Path, seconds: int = 60) -> bool:
    """With one display. Restless gauges change in their last digit, so that every cycle is worked out."""
    shutil.copytree(FOLDER, folder / "ship")
    keys, steps = (
        dict(Document.read(FOLDER / "sensors.toml").data),
        [readings(ship, n) for n in range(5)],
    )
    with Wiring(load_sensors(FOLDER, ship)) as wiring:
        keys["buses"] = [bus.model_dump() for bus in wiring.settings.buses]
        write_toml(folder / "ship" / "sensors.toml", {**keys, "outputs": None})
        wiring.show(steps[0])
        with started(
            "run", folder / "ship", "--data", folder / "data", "--condition", SEED
        ) as service:
            service.until_verdict("pass")
            still, restless = (
                _share(service, wiring, each, seconds) for each in (steps[:1], steps)
            )
            memory_mb = resident_mb(service.process.pid)
    print(
        f"Her service: {memory_mb:.0f} MB resident; {still:.1%} of one core with still gauges, "
        f"{restless:.1%} with restless ones"
    )
    return memory_mb < 300 and max(still, restless) < 0.1


def _share(service: Service, wiring: Wiring, steps: list[dict[str, float]], seconds: int) -> float:
    started_s, used_s = time.monotonic(), cpu_s(service.process.pid)
    for number in range(2 * seconds):
        wiring.show(steps[number % len(steps)])
        assert service.get("status?brief")["verdict"] == "pass"
        time.sleep(0.5)
    return (cpu_s(service.process.pid) - used_s) / (time.monotonic() - started_s)


def run() -> bool:
    ship = keelwatch.load_ship(FOLDER)
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        return speed(ship, Path(first)) & footprint(ship, Path(second))
