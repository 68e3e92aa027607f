"""Ten times the tanks and gauges, the damage cases or the log."""

import json
import tempfile
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import keelwatch
from benchmarks.timing import TurnedMonitor, median_s, tank_barge
from daemon.log import history
from daemon.log.database import open_database
from shipconfig.readers.sensors_file import load_sensors
from stability.damage.comparison import with_only

Work = Callable[[int], object]


def live_cycle(folder: Path, tanks: int) -> Work:
    tank_barge(folder, tanks)
    ship = keelwatch.load_ship(folder)
    live = TurnedMonitor(ship, load_sensors(folder, ship), folder, {"name": "At sea"})

    def cycle(number: int) -> None:
        assert live.cycle(dict.fromkeys(ship.spaces, 1 + 1e-4 * number)).verdict == "pass"

    return cycle


def damage_set(folder: Path, cases: int) -> Work:
    tank_barge(folder, 20, cases)
    ship = keelwatch.load_ship(folder)
    ship = with_only(ship, ship.damage_cases)

    def assess(number: int) -> None:
        fillings = tuple(
            keelwatch.Filling(space, "percent", 50 + 0.01 * number) for space in ship.spaces
        )
        assert (
            len(keelwatch.assess(ship, keelwatch.Condition("At sea", fillings=fillings)).damage)
            == cases
        )

    return assess


def history_page(folder: Path, thousands: int) -> Work:
    """A trend over the whole log."""
    db, count, gauges = (
        open_database(folder),
        1000 * thousands,
        json.dumps(dict.fromkeys(map(str, range(40)), 1.234)),
    )
    with db.atomic():
        db.conn.executemany(
            "INSERT INTO assessments (id, time, verdict, gm_m) VALUES (?1, 1.8e9 + 10 * ?1, 'pass', 1)",
            ((i,) for i in range(count)),
        )
        db.conn.executemany(
            "INSERT INTO readings (id, time, gauges) VALUES (?1, 1.8e9 + 10 * ?1, ?2)",
            ((i, gauges) for i in range(count)),
        )
    db.close()

    def read(number: int) -> None:
        assert len(history.trend(folder, 1.8e9 + number, 1.8e9 + 10 * count, "7")) == history.POINTS

    return read


def cost(make: Callable[[Path, int], Work], size: int) -> tuple[float, float]:
    """The time of one call, and the most that Python holds of the ship and while it makes one."""
    with tempfile.TemporaryDirectory() as timed, tempfile.TemporaryDirectory() as weighed:
        seconds = median_s(make(Path(timed), size))
        tracemalloc.start()
        work = make(Path(weighed), size)
        tracemalloc.reset_peak()  # Reading a file reserves a buffer that would hide all else.
        work(0)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return seconds, peak


def run() -> bool:
    met = True
    for title, make, size, most in (
        ("tanks and gauges", live_cycle, 20, 12.0),
        ("damage cases", damage_set, 20, 12.0),
        # An index is one level deeper, and timings scatter: "no slower" is read as within a half.
        ("thousand samples in the log", history_page, 10, 1.5),
    ):
        (small_s, small_bytes), (large_s, large_bytes) = cost(make, size), cost(make, 10 * size)
        print(
            f"From {size} to {10 * size} {title}: {large_s / small_s:.2f} times the time, "
            f"{large_bytes / small_bytes:.1f} times the memory"
        )
        met &= large_s / small_s <= most and large_bytes / small_bytes <= 12
    return met
