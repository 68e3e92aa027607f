"""Times a call, and finds the reference hulls."""

import statistics
import tempfile
import time
from collections.abc import Callable
from itertools import count
from pathlib import Path

import keelwatch
from shipconfig.writing import write_toml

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
