"""What the benchmarks share: timing a call, and the ships to time it on."""

import statistics
import tempfile
import time
from collections.abc import Callable, Mapping
from itertools import count
from pathlib import Path
from typing import Any

import keelwatch
from daemon.clocks import Moment
from daemon.commands.monitoring import Commands
from daemon.log.writer import LogWriter
from daemon.monitor import Monitor
from drivers.reading import Reading
from drivers.settings import GaugeSettings
from shipconfig.text.writing import write_toml

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def median_s(call: Callable[[int], object], seconds: float = 1.5, least: int = 5) -> float:
    """After one call to warm up. Each call gets a new number, with which to change its loading."""
    call(0)
    times: list[float] = []
    for number in count(1):
        started = time.perf_counter()
        call(number)
        times.append(time.perf_counter() - started)
        if len(times) >= least and sum(times) > seconds:
            break
    return statistics.median(times)


def mesh_ship(
    mesh: Path, lpp_m: float, breadth_m: float, depth_m: float, scale: float = 1.0
) -> keelwatch.Ship:
    if not mesh.exists():
        raise SystemExit(f"This benchmark needs the reference hull {mesh}.")
    keys = {
        "format": 1,
        "name": mesh.name,
        "lpp_m": lpp_m,
        "breadth_m": breadth_m,
        "depth_m": depth_m,
        "lightship": {"mass_t": 1.0, "lcg_m": lpp_m / 2, "vcg_m": 1.0},
        "hull": {"mesh": str(mesh), "scale": scale},
    }
    with tempfile.TemporaryDirectory() as folder:
        write_toml(Path(folder) / "ship.toml", keys)
        return keelwatch.load_ship(folder)


def resident_mb(process: int | str = "self") -> float:
    line = next(
        line
        for line in Path(f"/proc/{process}/status").read_text().splitlines()
        if line.startswith("VmRSS")
    )
    return int(line.split()[1]) / 1024


def tank_barge(folder: Path, tanks: int, damage_cases: int = 0) -> dict[str, Any]:
    """Writes a barge with this many gauged tanks, and gives the keys of her sensors.toml."""
    length_m = 160 / (tanks // 2)
    spaces = [
        {
            "id": f"T{i}",
            "kind": "ballast",
            "box_m": [i // 2 * length_m, (i // 2 + 1) * length_m, *((-6, 0), (0, 6))[i % 2], 0, 2],
        }
        for i in range(tanks)
    ]
    ship = {
        "format": 1,
        "name": "Tank barge",
        "lpp_m": 160,
        "breadth_m": 24,
        "depth_m": 12,
        "rules": ["is-code-2008/general"],
        "lightship": {"mass_t": 18_000, "lcg_m": 80, "vcg_m": 7},
        "hull": {"box_m": [0, 160, -12, 12, 0, 12]},
        "spaces": spaces,
        "damage_rule": "marpol/28" if damage_cases else None,
        "damage_cases": [
            {"id": f"D{i}", "spaces": [f"T{i % tanks}", f"T{(i + 1 + i // tanks) % tanks}"]}
            for i in range(damage_cases)
        ]
        or None,
    }
    sensors = [
        {
            "id": f"T{i}",
            "bus": "tanks",
            "register": i,
            "scale": 0.001,
            "measures": "sounding",
            "space": f"T{i}",
        }
        for i in range(tanks)
    ]
    keys = {
        "buses": [{"id": "tanks", "kind": "modbus-tcp", "address": "127.0.0.1:1"}],
        "sensors": sensors,
    }
    write_toml(folder / "ship.toml", ship)
    write_toml(folder / "sensors.toml", keys)
    write_toml(folder / "seed.toml", {"name": "At sea"})
    return keys


class TurnedMonitor:
    """A ship's monitor without threads, on a clock that moves a second with each cycle."""

    def __init__(
        self,
        ship: keelwatch.Ship,
        settings: GaugeSettings,
        folder: Path,
        entered: Mapping[str, Any],
    ) -> None:
        self.seconds = 0.0
        self.monitor = Monitor(ship, settings, LogWriter(folder, self.now), self.now)
        Commands(self.monitor).enter(entered, 0, "benchmark")

    def now(self) -> Moment:
        return Moment(self.seconds, 1.8e9 + self.seconds)

    def cycle(self, values: Mapping[str, float]) -> keelwatch.Assessment:
        self.seconds += 1
        for sensor, value in values.items():
            self.monitor.board.report(Reading(sensor, self.seconds, value))
        self.monitor.cycle()
        return self.monitor.snapshot.assessment
