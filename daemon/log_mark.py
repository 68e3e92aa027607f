"""How far the log had got, kept outside it.

SQLite takes a damaged journal for one that a power cut ended, and drops the rest in silence. The mark
is written after each commit, so a log that is behind it has lost something.
"""

from dataclasses import asdict, dataclass, field
from pathlib import Path

from daemon.data_folder import LOG_MARK, replace_file
from daemon.stored_json import FORMAT, Unusable, decoding, read_checked, require, with_checksums

MARKED_TABLES = ("assessments", "alerts", "audit")


@dataclass(frozen=True)
class Mark:
    revision: int = 0
    """Of the newest entry that was stored."""
    last_ids: dict[str, int] = field(default_factory=dict)
    notices: tuple[str, ...] = ()
    """What was found wrong, and is not yet in the log as an alert."""


def read_mark(folder: Path) -> Mark | Unusable | None:
    try:
        stored, has_checksums = read_checked(folder / LOG_MARK)
        require(has_checksums)
        with decoding():
            return Mark(stored["revision"], stored["last_ids"], tuple(stored["notices"]))
    except FileNotFoundError:
        return None
    except OSError as error:
        return Unusable(error.strerror)
    except Unusable as trouble:
        return trouble


def write_mark(folder: Path, mark: Mark) -> None:
    replace_file(folder / LOG_MARK, with_checksums({"format": FORMAT, **asdict(mark)}))
