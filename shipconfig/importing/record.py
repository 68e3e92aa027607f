"""imported.toml, by which the import tells what it wrote from what a person has edited since."""

import hashlib
from pathlib import Path
from typing import Literal

from shipconfig.errors import BadInput
from shipconfig.importing.ship_entries import present_entries
from shipconfig.schema.fields import Section
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_toml

RECORD_FILE = "imported.toml"


class RecordKeys(Section):
    format: Literal[1]
    files: dict[str, str]
    """A digest of each file, by its name."""
    entries: tuple[str, ...] = ()
    """A digest of each entry in the imported part of ship.toml."""


def read_record(folder: Path) -> RecordKeys:
    if not (folder / RECORD_FILE).exists():
        return RecordKeys(format=1, files={})
    return Document.read(folder / RECORD_FILE).validated(RecordKeys)


def write_record(
    folder: Path, earlier: RecordKeys, files: dict[str, bytes], entries: list[str]
) -> None:
    keys = {
        "format": 1,
        "entries": [_digest(each.encode()) for each in entries],
        "files": earlier.files | {name: _digest(data) for name, data in files.items()},
    }
    comment = "Written by keelwatch import, to tell its own files from those edited since."
    write_toml(folder / RECORD_FILE, keys, comment)


def require_unedited_file(
    folder: Path, name: str, present: bytes | None, record: RecordKeys
) -> None:
    if present is not None and _digest(present) != record.files.get(name):
        raise BadInput(
            folder / name,
            "this is not as the last import left it, and would be overwritten. "
            "Carry the change into the source or import.toml, then use --force.",
        )


def require_unedited_entries(
    ship_file: Path, ship_text: str, new_entries: list[str], record: RecordKeys
) -> None:
    for line, entry in present_entries(ship_text):
        if entry not in new_entries and _digest(entry.encode()) not in record.entries:
            raise BadInput(
                ship_file,
                "an imported entry has been edited. Move it above the imported part to keep it. "
                "Or use --force to lose the edit.",
                line,
            )


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]
