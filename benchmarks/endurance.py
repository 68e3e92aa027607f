"""A simulated month for memory and the log's size; then 200 gauges and 20 browsers in real time."""

import math
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from itertools import pairwise
from pathlib import Path

import keelwatch
from benchmarks.processes import started
from benchmarks.timing import resident_mb, tank_barge
from daemon.clocks import Moment
from daemon.commands.monitoring import Commands
from daemon.log.writer import LogWriter
from daemon.monitor import Monitor
from drivers.reading import Reading
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.text.writing import write_toml
from simulator.wiring import Wiring

DAY_S, STEP_S = 86_400, 10


def month(folder: Path) -> bool:
    """One cycle for each logged sample. Levels move for an hour a day, and a gauge drops out daily."""
    tank_barge(folder, 4)
    ship, now_s = keelwatch.load_ship(folder), 0.0
    settings = load_sensors(folder, ship)

    def clock() -> Moment:
        return Moment(now_s, 1.8e9 + now_s)

    monitor = Monitor(ship, settings, LogWriter(folder, clock), clock)
    commands, days = Commands(monitor), []
    commands.enter({"name": "A month"}, 0, "benchmark")
    for step in range(30 * DAY_S // STEP_S):
        now_s = float(step * STEP_S)
        level_m = 1 + 0.8 * math.sin(math.pi * min(now_s % DAY_S, 3600) / 3600)
        for sensor in settings.sensors[40_000 <= now_s % DAY_S < 40_100 :]:
            monitor.board.report(Reading(sensor.id, now_s, round(level_m, 3)))
        monitor.cycle()
        if step % 30 == 0:
            commands.command("A", lambda _: True, "benchmark")
            monitor.log.flush()
        if (step + 1) % (DAY_S // STEP_S) == 0:
            days.append((resident_mb(), (folder / "keelwatch.db").stat().st_size / 2**20))
    (early_mb, _), (_, week_mb), (late_mb, month_mb) = days[2], days[7], days[-1]
    print(
        f"A month: {early_mb:.0f} MB resident on day 3 and {late_mb:.0f} MB on day 30; the log "
        f"{week_mb:.1f} MB on day 8 and {month_mb:.1f} MB on day 30"
    )
    return late_mb < 1.03 * early_mb and month_mb < 1.5 * week_mb


def crowd(folder: Path, seconds: float = 40) -> bool:
    keys = tank_barge(folder, 200)
    with Wiring(load_sensors(folder, keelwatch.load_ship(folder))) as wiring:
        keys["buses"][0]["address"] = wiring.settings.buses[0].address
        write_toml(folder / "sensors.toml", keys)
        wiring.show({sensor.id: 1.0 for sensor in wiring.settings.sensors})
        with started(
            "run", folder, "--data", folder / "crowd", "--condition", folder / "seed.toml"
        ) as service:
            service.until_verdict("pass")
            end_s, times = time.monotonic() + seconds, {}

            def browse(_: int) -> None:
                while time.monotonic() < end_s:
                    status = service.get("status?brief")
                    times[status["cycle"]] = datetime.fromisoformat(status["time"]).timestamp()
                    time.sleep(0.5)

            with ThreadPoolExecutor(20) as pool:
                browsers = pool.map(browse, range(20))
                while time.monotonic() < end_s:
                    wiring.show(
                        {
                            sensor.id: 1 + 0.5 * math.sin(time.monotonic() / 9)
                            for sensor in wiring.settings.sensors
                        }
                    )
                    time.sleep(0.3)
                list(browsers)
    gaps = [
        (later - earlier) / (b - a) for (a, earlier), (b, later) in pairwise(sorted(times.items()))
    ]
    print(
        f"200 moving gauges and 20 clients polling as the panel does: cycles {statistics.mean(gaps):.3f} "
        f"s apart, at most {max(gaps):.3f} s"
    )
    return bool(max(gaps) < 1.2)


def run() -> bool:
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        return month(Path(first)) & crowd(Path(second))
