"""Whether the service keeps its verdict while she is pumped: in the demo, and on a quarter of a core."""

import os
import signal
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from threading import Event, Thread
from typing import Any

import keelwatch
from benchmarks.processes import Service, started
from benchmarks.tanker import FOLDER, SEED, exchange_steps, pumped, wired_service
from benchmarks.timing import resident_mb
from shipconfig.readers.condition_file import condition_keys
from shipconfig.readers.sensors_file import load_sensors
from simulator.gauge_values import gauge_values
from stability.afloat.equilibrium import floated
from stability.assess import assess_without_damage_cases

PERIOD_S, SHARE = 0.1, 0.25


def demo(seconds: int = 120) -> bool:
    unknown_s = 0.0
    with started("demo") as service:
        service.until_verdict("pass")
        last_s = started_s = time.monotonic()
        while last_s - started_s < seconds:
            time.sleep(0.1)
            is_unknown, now_s = (
                service.get("status?brief")["verdict"] == "unknown",
                time.monotonic(),
            )
            unknown_s, last_s = unknown_s + is_unknown * (now_s - last_s), now_s
    print(f"The demo was unknown for {unknown_s:.1f} s in {seconds}", flush=True)
    return unknown_s <= 2


@contextmanager
def _held_back(process: int) -> Iterator[None]:
    """To one core, and stopped for three quarters of every tenth of a second."""
    core, ended = {min(os.sched_getaffinity(0))}, Event()
    for task in Path(f"/proc/{process}/task").iterdir():
        os.sched_setaffinity(int(task.name), core)

    def hold() -> None:
        while not ended.wait(SHARE * PERIOD_S):
            os.kill(process, signal.SIGSTOP)
            time.sleep((1 - SHARE) * PERIOD_S)
            os.kill(process, signal.SIGCONT)

    thread = Thread(target=hold)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()


def _keep_planning(service: Service, steps: list[dict[str, Any]], ended: Event) -> None:
    while not ended.is_set():
        try:
            service.ask("POST", "plans/sequence", {"steps": steps}, wait_s=3600)
        except OSError:
            if not ended.is_set():
                raise


def quarter_core(ship: keelwatch.Ship, folder: Path, seconds: int = 300) -> bool:
    """A second counts only if the panel is given a pass in it, so a late cycle counts against her."""
    start, sensors = keelwatch.load_condition(SEED), load_sensors(FOLDER, ship).sensors
    truth = [gauge_values(floated(ship, pumped(ship, start, s)), sensors) for s in range(seconds)]
    steps = [
        condition_keys(replace(each, name="Step"), assess_without_damage_cases(ship, each))
        for each in exchange_steps(ship, start)
    ]
    ended, lost, cycles = Event(), [], set()
    with wired_service(ship, folder, truth[0]) as (service, wiring):
        planner = Thread(target=_keep_planning, args=(service, steps, ended), daemon=True)
        with _held_back(service.process.pid):
            planner.start()
            started_s = time.monotonic()
            for second, values in enumerate(truth):
                wiring.show(values)
                time.sleep(max(started_s + second + 1 - time.monotonic(), 0.0))
                status = service.get("status?brief")
                cycles.add(status["cycle"])
                if status["verdict"] != "pass":
                    lost.append((second, status["assessment"]["reasons"]))
            was_planning, took_s = planner.is_alive(), time.monotonic() - started_s
            ended.set()
        memory_mb = resident_mb(service.process.pid)
    print(
        f"On a quarter of a core, pumping and planning, she kept her verdict in "
        f"{1 - len(lost) / seconds:.1%} of {seconds} looks, with {max(cycles) - min(cycles) + 1} "
        f"cycles in {took_s:.0f} s; {memory_mb:.0f} MB resident",
        *lost[:5],
        sep="\n",
    )
    return was_planning and len(lost) <= 0.01 * seconds and memory_mb < 400


def run() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        return demo() & quarter_core(keelwatch.load_ship(FOLDER), Path(folder))
