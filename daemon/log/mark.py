"""How far the log had got, kept outside it.

SQLite takes a damaged journal for one that a power cut ended, and drops the rest in silence. The mark
is written after each commit, so a log that is behind it has lost something.
"""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from daemon.storage.data_folder import LOG_MARK, replace_file
from daemon.storage.sounding_ages import Age
from daemon.storage.stored_json import FORMAT, Unusable, read_if_there, require, with_checksums

MARKED_TABLES = ("assessments", "alerts", "audit")


@dataclass(frozen=True)
class Mark:
    revision: int = 0
    """Of the newest entry that was stored."""
    last_ids: dict[str, int] = field(default_factory=dict)
    notices: tuple[str, ...] = ()
    """What was found wrong, and is not yet in the log as an alert."""
    ages: dict[str, Age] = field(default_factory=dict)
    """Of the hand soundings, by gauge."""


def read_mark(folder: Path) -> Mark | Unusable | None:
    return read_if_there(folder / LOG_MARK, _mark_of)


def _mark_of(stored: dict[str, Any], has_checksums: bool) -> Mark:
    require(has_checksums)
    ages = {id_: Age(**each) for id_, each in stored.get("ages", {}).items()}
    return Mark(stored["revision"], stored["last_ids"], tuple(stored["notices"]), ages)


def write_mark(folder: Path, mark: Mark) -> None:
    replace_file(folder / LOG_MARK, with_checksums({"format": FORMAT, **asdict(mark)}))
