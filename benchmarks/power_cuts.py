"""Kills the service at random moments while it is being edited, and checks what it confirmed."""

import http.client
import random
import sqlite3
import tempfile
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from threading import Timer

from benchmarks.processes import Service, started
from daemon.storage.accounts import Accounts
from daemon.storage.doubt_flag import RAISED
from shipconfig import EXAMPLES

PASSWORD = "for this run only"


@dataclass
class Confirmed:
    edits: int = 0
    revision: int = 0
    name: str = ""
    acknowledged: set[int] = field(default_factory=set)
    losses: list[str] = field(default_factory=list)


def campaign(kills: int, seed: int) -> Confirmed:
    chance, confirmed, folder = random.Random(seed), Confirmed(), EXAMPLES / "bulk-carrier"
    with tempfile.TemporaryDirectory() as name:
        data = Path(name)
        Accounts(data).put("mate", "officer", PASSWORD)
        for kill in range(kills):
            with started("run", folder, "--data", data) as service:
                live = service.get("condition")
                if live["revision"] < confirmed.revision or (
                    live["revision"] == confirmed.revision > 0
                    and live["condition"]["name"] != confirmed.name
                ):
                    confirmed.losses.append(
                        f"kill {kill}: the condition went back to revision {live['revision']}"
                    )
                service.log_in("mate", PASSWORD)
                Timer(chance.uniform(0.05, 2.2), service.process.kill).start()
                try:
                    _work(service, live["revision"], chance, confirmed)
                except (OSError, http.client.HTTPException):
                    service.process.wait()
            confirmed.losses += [f"kill {kill}: {loss}" for loss in _losses(data, confirmed)]
    return confirmed


def _work(service: Service, revision: int, chance: random.Random, confirmed: Confirmed) -> None:
    """Edits that raise and clear alerts, and acknowledgements of whatever is listed."""
    while True:
        name = f"Edit {revision + 1}"
        cargo = {
            "name": "Cargo",
            "mass_t": chance.choice([9000, 60_000]),  # The second is beyond her tables.
            "lcg_m": 80.0,
            "vcg_m": chance.choice([6, 30]),
            "aft_m": 27,
            "fore_m": 139,
        }
        reply = service.ask(
            "PUT",
            "condition",
            {"revision": revision, "condition": {"name": name, "weights": [cargo]}},
        )
        revision = reply["revision"]
        if reply["stored"]:
            confirmed.edits, confirmed.revision, confirmed.name = (
                confirmed.edits + 1,
                revision,
                name,
            )
        for alert in service.get("status?brief")["alerts"]:
            if (
                alert["state"] in "VU"
                and service.ask("POST", f"alerts/{alert['id']}/acknowledge")["stored"]
            ):
                confirmed.acknowledged.add(alert["id"])


def _losses(data: Path, confirmed: Confirmed) -> list[str]:
    # Read-only, so that it is the service itself that meets whatever the kill left behind.
    with closing(sqlite3.connect(f"file:{data / 'keelwatch.db'}?mode=ro", uri=True)) as db:
        acknowledged = {
            alert for (alert,) in db.execute("SELECT alert FROM alerts WHERE state IN ('A', 'N')")
        }
        raised = {alert for (alert,) in db.execute("SELECT alert FROM alerts WHERE state = 'V'")}
        checks = {
            "the database is not sound": db.execute("PRAGMA integrity_check").fetchone()[0] == "ok"
            and not list(data.glob("*damaged*")),
            "the log raised a needless alert": not db.execute(
                "SELECT 1 FROM alerts WHERE code = 'log-fault'"
            ).fetchone(),
            "the entries are needlessly in doubt": not (data / RAISED).exists(),
            "an edit is lost": db.execute("SELECT coalesce(max(id), 0) FROM conditions").fetchone()[
                0
            ]
            >= confirmed.revision,
            "an alert or its acknowledgement is lost": confirmed.acknowledged
            <= acknowledged & raised,
        }
    return [loss for loss, holds in checks.items() if not holds]


def run() -> bool:
    found = campaign(200, seed=1)
    print(
        f"200 kills, over {found.edits} confirmed edits and {len(found.acknowledged)} acknowledged "
        f"alerts: {len(found.losses)} losses"
    )
    for loss in found.losses[:20]:
        print(f"  {loss}")
    return not found.losses
