"""Says that a data folder came from a backup. It stays until an officer confirms the entries."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from daemon.clocks import utc_text
from daemon.storage.data_folder import RESTORE_NOTE, replace_file, sync_folder
from daemon.storage.stored_json import FORMAT, Unusable, read_if_there, require, with_checksums

RESTORE_ACTION = "restore"


@dataclass(frozen=True)
class RestoreNote:
    backup_unix_s: float
    restored_unix_s: float

    @property
    def in_words(self) -> str:
        return f"restored from a backup made at {minute_text(self.backup_unix_s)}"


def minute_text(unix_s: float) -> str:
    stamp = utc_text(unix_s)
    return f"{stamp[11:16]} UTC on {stamp[:10]}"


def read_note(folder: Path) -> RestoreNote | Unusable | None:
    return read_if_there(folder / RESTORE_NOTE, _note_of)


def _note_of(stored: dict[str, Any], has_checksums: bool) -> RestoreNote:
    require(has_checksums)
    return RestoreNote(stored["backup_unix_s"], stored["restored_unix_s"])


def write_note(folder: Path, note: RestoreNote) -> None:
    replace_file(folder / RESTORE_NOTE, with_checksums({"format": FORMAT, **asdict(note)}))


def remove_note(folder: Path) -> None:
    (folder / RESTORE_NOTE).unlink(missing_ok=True)
    sync_folder(folder)
