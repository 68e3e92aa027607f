"""Flips a bit in a stored file or cuts it off, and starts the service.

It must start, and then either have everything or raise an alert. If it has not the last entry, it must
also say that the entries are in doubt. The data folder is as a stop left it in half of the trials, and
as a power cut left it in the others. Only damage to the cache needs a new process.
"""

import gc
import json
import os
import random
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

import keelwatch
from benchmarks.processes import started
from benchmarks.timing import tank_barge
from daemon.clocks import Moment
from daemon.commands.monitoring import Commands
from daemon.log.writer import LogWriter
from daemon.monitor import Monitor
from daemon.service import Installation, running
from daemon.storage import surveys
from daemon.storage.accounts import Accounts
from daemon.storage.plans import Plan, Plans
from drivers.reading import Reading
from drivers.settings import GaugeSettings
from shipconfig.readers.sensors_file import load_sensors
from stability.survey.procedure import Step
from stability.survey.record import SurveyRecord
from stability.survey.tolerances import Comparison

WHOLE, ALERT, DOUBT = "had everything", "raised an alert", "also doubted the entries"
STATES = ("stopped", "cut")
_TIME = "2027-01-15T08:00:00.000Z"


@dataclass
class Found:
    outcomes: Counter[str] = field(default_factory=Counter)
    failures: list[str] = field(default_factory=list)

    def add(self, harm: str, outcome: str) -> None:
        if outcome in (WHOLE, ALERT, DOUBT):
            self.outcomes[outcome] += 1
        else:
            self.failures.append(f"{harm}: {outcome}")


def damage(path: Path, chance: random.Random) -> str:
    """Much of a database is empty space, so half of the flips are in a byte that is not zero."""
    content = bytearray(path.read_bytes())
    at = chance.randrange(len(content))
    if chance.random() < 0.3:
        at = chance.choice([0, at - at % 4096, at, at])
        path.write_bytes(content[:at])
        return f"{path.name} cut off at {at}"
    if chance.random() < 0.5:
        at = chance.choice([i for i, byte in enumerate(content) if byte] or [at])
    content[at] ^= 1 << (bit := chance.randrange(8))
    path.write_bytes(content)
    return f"{path.name} with bit {bit} of byte {at} flipped"


def data_campaign(trials: int, seed: int) -> Found:
    found = Found()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tank_barge(folder, 4)
        ship = keelwatch.load_ship(folder)
        used = Installation(folder, ship, load_sensors(folder, ship), folder / "stopped")
        expected = _fill(used, folder / "cut")
        # No bus is opened. The threads overlap the half second that a stop takes.
        trial = partial(_data_trial, replace(used, settings=GaugeSettings()), expected, seed)
        with ThreadPoolExecutor(6) as pool:
            for harm, outcome in pool.map(trial, range(trials)):
                found.add(harm, outcome)
    return found


def _fill(used: Installation, cut: Path) -> dict[str, Any]:
    """Ten minutes of work, with something of every kind that is stored."""
    data, now_s, start_s = used.data_folder, 0.0, time.time() - 3600
    Accounts(data).put("mate", "officer", "for this run only")
    for name in ("Ballast voyage", "Loading"):
        Plans(data).put(Plan(name, 0, "mate", _TIME, [_condition(1500)]))
    step = Step(
        "1.5.1(1)", "Retrieved", "pass", (Comparison("GM", "m", 5.1, 5.1, 0.05, 2, "pass"),)
    )
    surveys.keep(data, SurveyRecord(_TIME, False, "pass", "1", "0" * 12, "Booklet", (step,), ()))

    def clock() -> Moment:
        return Moment(now_s, start_s + now_s)

    with closing(LogWriter(data, clock)) as log:
        commands = Commands(monitor := Monitor(used.ship, used.settings, log, clock))
        for number in range(60):
            now_s = 10.0 * number
            if number % 15 == 0:
                commands.enter(_condition(1000 + 250 * number), monitor.entry.revision, "mate")
            if number == 50:
                commands.override("T0", "sounding", 1.25, "mate")
            for sensor in used.settings.sensors:
                monitor.board.report(Reading(sensor.id, now_s, 1 + number / 1000))
            monitor.cycle()
            if number % 10 == 9:
                commands.command("A", lambda _: True, "mate")
                log.flush()
        finding = {"code": "gm-measured-low", "subject": "inclining", "size": 0.4}
        finding |= {"words": "GM is low.", "weights": None, "is_dismissed": True}
        monitor.distrust.put("evidence", {"gm-inclining": finding})
        monitor.distrust.flush()
        shutil.copytree(data, cut)
    with closing(LogWriter(data, clock)) as log:
        return _held(log)


def _condition(mass_t: float) -> dict[str, Any]:
    cargo = {"name": "Cargo", "mass_t": mass_t, "lcg_m": 80, "vcg_m": 16, "enclosed": True}
    return {"name": f"With {mass_t} t", "weights": [cargo]}


def _held(log: LogWriter) -> dict[str, Any]:
    """All that a start has, read without the program's own checks wherever that can be done."""
    folder, entry = log.folder, log.restored.entry
    typed = {id_: replace(each, age_s=0) for id_, each in entry.overrides.items()}
    held: dict[str, Any] = {
        "entry": (entry.revision, entry.by, entry.data, typed, entry.sea, entry.no_transfer),
        "open alerts": [alert.to_stored() for alert in log.restored.alerts],
        "accounts": Accounts(folder).listed()
        and json.loads((folder / "accounts.json").read_bytes())["accounts"],
        "plans": Plans(folder).listed(),
        "surveys": surveys.kept(folder),
        "distrust": json.loads((folder / "distrust.json").read_bytes())["parts"].get("evidence"),
    }
    with closing(sqlite3.connect(f"file:{folder / 'keelwatch.db'}?mode=ro", uri=True)) as db:
        for table in ("conditions", "assessments", "readings", "alerts", "audit"):
            held[table] = set(db.execute(f"SELECT * FROM {table}"))
    return held


def _data_trial(
    used: Installation, expected: dict[str, Any], seed: int, number: int
) -> tuple[str, str]:
    chance, state = random.Random(f"{seed} {number}"), STATES[number % 2]
    data = shutil.copytree(used.ship_folder / state, used.ship_folder / str(number))
    files = sorted(path for path in data.rglob("*") if path.is_file() and path.stat().st_size)
    weights = [6 if path.name in ("keelwatch.db", "keelwatch.db-wal") else 1 for path in files]
    harm = f"trial {number}, {state}, {damage(chance.choices(files, weights)[0], chance)}"
    try:
        return harm, _outcome(replace(used, data_folder=data), expected)
    except Exception as error:
        return harm, f"it did not start ({error!r})"
    finally:
        gc.unfreeze()
        shutil.rmtree(data)


def _outcome(installation: Installation, expected: dict[str, Any]) -> str:
    with running(installation, cycle_s=0.2) as commands:
        monitor, log, deadline_s = commands.monitor, commands.monitor.log, time.monotonic() + 60
        while monitor.snapshot.cycle < 1 and time.monotonic() < deadline_s:
            time.sleep(0.02)
        if monitor.snapshot.cycle < 1 or not log.committed(60) or log.fault:
            return f"it does not monitor and log ({log.fault})"
        codes = {alert.cause.code for alert in monitor.alerts.listed()}
        has_alert = bool(codes & {"log-fault", "entries-lost"})
        monitor.distrust.flush(60)
        held = _held(log)
    lost = [
        key
        for key, each in expected.items()
        if not (each <= held[key] if isinstance(each, set) else each == held[key])
    ]
    if "entry" in lost and not log.entries_doubt:
        return "the last entry is lost, and not doubted"
    if not has_alert:
        return f"no alert, though it lost {', '.join(lost)}" if lost else WHOLE
    return DOUBT if log.entries_doubt else ALERT


def cache_campaign(trials: int, seed: int) -> Found:
    """Only the files that a start reads are damaged. Each must be rebuilt, and give the same GM."""
    found, chance = Found(), random.Random(seed)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tank_barge(folder, 4)
        (folder / "sensors.toml").unlink()
        env = {**os.environ, "NUMBA_CACHE_DIR": str(folder / "cache")}
        expected_m = _gm_m(folder, env, "--condition", folder / "seed.toml")
        said = subprocess.check_output(
            [sys.executable, "-m", "keelwatch", "compile"],
            env=env | {"NUMBA_DEBUG_CACHE": "1"},
            text=True,
        )
        files = sorted(set(re.findall(r"loaded from '(.+)'", said)))
        for _ in range(trials):
            harm = damage(path := Path(chance.choice(files)), chance)
            damaged = path.read_bytes()
            try:
                is_same = abs(_gm_m(folder, env) - expected_m) < 1e-9
                is_whole = is_same and path.read_bytes() != damaged
                found.add(harm, WHOLE if is_whole else "it is not rebuilt, or gives another GM")
            except (RuntimeError, OSError) as error:
                found.add(harm, f"it did not start ({error!r})")
    return found


def _gm_m(folder: Path, env: dict[str, str], *options: object) -> float:
    with started("run", folder, "--data", folder / "data", *options, env=env) as service:
        return float(service.until_verdict("pass")["assessment"]["gm_m"])


def run() -> bool:
    failures = []
    for place, campaign, trials in (
        ("the data folder", data_campaign, 980),
        ("the cache", cache_campaign, 20),
    ):
        found = campaign(trials, seed=1)
        counts = ", ".join(f"{found.outcomes[each]} {each}" for each in (WHOLE, ALERT, DOUBT))
        print(f"{trials} damaged files in {place}: {counts}, {len(found.failures)} failed")
        failures += found.failures
    for failure in failures[:20]:
        print(f"  {failure}")
    return not failures
