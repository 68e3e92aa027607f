"""The saved plans: one file for each, in the data folder. A plan is a list of conditions."""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from threading import Lock
from typing import Any

from daemon.entry import Conflict
from daemon.storage.data_folder import hand_over, make_folder, replace_file, sync_folder
from daemon.storage.stored_json import (
    FORMAT,
    Unusable,
    decoding,
    read_checked,
    require,
    with_checksums,
)
from shipconfig.errors import BadInput
from shipconfig.text.writing import writing

PLANS = "plans"
MOST_PLANS, MOST_STEPS = 500, 30


@dataclass(frozen=True)
class Plan:
    name: str
    revision: int
    by: str
    time: str
    steps: Sequence[dict[str, Any]]


class Plans:
    def __init__(self, data_folder: Path) -> None:
        self._folder = data_folder / PLANS
        self._lock = Lock()

    def listed(self) -> list[Plan]:
        """A file that cannot be read hides no other."""
        found = (_read(path) for path in self._folder.glob("*.json"))
        return sorted(filter(None, found), key=lambda plan: plan.name.casefold())

    def get(self, name: str) -> Plan | None:
        return _read(self._path(name))

    def put(self, plan: Plan) -> Plan:
        """Its revision is the one that it was made from: 0 for a new plan."""
        if not 0 < len(plan.name.strip()) <= 200:
            raise BadInput("the plan", "give it a name of at most 200 characters.")
        with self._lock, writing(self._folder):
            make_folder(self._folder)
            hand_over(self._folder.parent, self._folder)
            self._require_revision(plan.name, plan.revision)
            if not plan.revision and len(list(self._folder.glob("*.json"))) >= MOST_PLANS:
                raise BadInput("the plan", f"{MOST_PLANS} plans are saved already. Delete some.")
            stored = {"format": FORMAT, **asdict(plan), "revision": plan.revision + 1}
            replace_file(self._path(plan.name), with_checksums(stored))
        return Plan(plan.name, plan.revision + 1, plan.by, plan.time, plan.steps)

    def remove(self, name: str, revision: int) -> None:
        with self._lock, writing(self._folder):
            self._require_revision(name, revision)
            if (path := self._path(name)).exists():
                path.unlink()
                sync_folder(self._folder)

    def _require_revision(self, name: str, revision: int) -> None:
        stored = self.get(name)
        if stored is None and self._path(name).exists():
            raise Conflict(
                f'a plan "{name}" is saved but cannot be read. Save yours under another name.'
            )
        if stored and stored.revision != revision:
            raise Conflict(
                f'{stored.by} saved another version of "{name}" at {stored.time[11:16]} UTC on {stored.time[:10]}. '
                "Yours is still here: save it under another name, or open theirs."
            )

    def _path(self, name: str) -> Path:
        return (
            self._folder / f"{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:20]}.json"
        )


def read_plan(path: Path) -> Plan:
    with decoding():
        stored, _ = read_checked(path)
        del stored["format"]
        plan = Plan(**stored)
        require(all(isinstance(text, str) for text in (plan.name, plan.by, plan.time)))
        require(isinstance(plan.revision, int))
        require(all(isinstance(step, dict) for step in plan.steps))
        return plan


def _read(path: Path) -> Plan | None:
    try:
        return read_plan(path)
    except (OSError, Unusable):
        return None
