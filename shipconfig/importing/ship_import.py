"""Runs an import. Nothing is written until all is read, and no edit of a person's is lost."""

import re
from dataclasses import dataclass
from pathlib import Path

from shipconfig.importing.axes import Dimensions
from shipconfig.importing.gathering.gather import gather
from shipconfig.importing.gathering.gathered import Gathered
from shipconfig.importing.gathering.table_text import table_text
from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import MAPPING_FILE
from shipconfig.importing.record import (
    RECORD_FILE,
    read_record,
    require_unedited_entries,
    require_unedited_file,
    write_record,
)
from shipconfig.importing.ship_entries import new_entries, with_imported_part, without_imported_part
from shipconfig.meshes.mesh import MAX_MESH_BYTES
from shipconfig.readers.condition_file import condition_from
from shipconfig.schema.ship import ShipKeys
from shipconfig.text.files import read_bytes, read_text
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import toml_text, writing


@dataclass(frozen=True)
class Imported:
    written: tuple[str, ...]
    unchanged: tuple[str, ...]
    notes: tuple[str, ...]


def import_ship(folder: Path, force: bool = False) -> Imported:
    ship_file = folder / "ship.toml"
    ship_text = read_text(ship_file)
    own = Document.parsed(ship_file, without_imported_part(ship_text))
    ship = Dimensions(_dimension(own, "lpp_m"), _dimension(own, "depth_m"))
    mapping = Document.read(folder / MAPPING_FILE)

    found = gather(folder, mapping, ship)
    files = _files_to_write(mapping, found)
    entries = new_entries(mapping, own, found)
    new_ship_text = with_imported_part(ship_text, entries)
    Document.parsed(ship_file, new_ship_text).validated(ShipKeys)

    record = read_record(folder)
    changed = {name: data for name, data in files.items() if _contents(folder / name) != data}
    if not force:
        for name in changed:
            require_unedited_file(folder, name, _contents(folder / name), record)
        require_unedited_entries(ship_file, ship_text, entries, record)
    if new_ship_text != ship_text:
        changed["ship.toml"] = new_ship_text.encode()

    for name, data in changed.items():
        _replace_file(folder / name, data)
    write_record(folder, record, files, entries)

    notes = found.notes + _notes_on_unused_files(new_ship_text, found)
    notes += [
        f"{name} is from an earlier import, and the mapping no longer makes it."
        for name in sorted(record.files.keys() - files.keys())
        if (folder / name).exists()
    ]
    unchanged = tuple(name for name in files if name not in changed)
    return Imported(tuple(changed), unchanged, tuple(notes))


def _dimension(ship: Document, key: str) -> float:
    value = ship.data.get(key)
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value <= 1000:
        raise ship.error((key,), "the import needs this, in metres. Enter it.")
    return float(value)


def _files_to_write(mapping: Document, found: Gathered) -> dict[str, bytes]:
    files = {name: table_text(sheet, kind).encode() for name, (kind, sheet) in found.tables.items()}
    files |= {name: read_bytes(path, MAX_MESH_BYTES) for name, path in found.meshes.items()}
    for name, keys in found.conditions.items():
        # Read only to refuse a condition that would not load.
        condition_from(Document(f"{mapping.path}, making {name}", keys))
        files[name] = toml_text(keys, "Written by keelwatch import.").encode()
    _require_distinct(mapping, [*files, "ship.toml", "sensors.toml", MAPPING_FILE, RECORD_FILE])
    return files


def _require_distinct(mapping: Document, names: list[str]) -> None:
    """Whatever their letter case, since the folder may be copied to a disk that ignores it."""
    seen = set()
    for name in names:
        if name.casefold() in seen:
            raise mapping.error((), f"{name} would take the place of another file. Change to.")
        seen.add(name.casefold())


def _contents(path: Path) -> bytes | None:
    return read_bytes(path, MAX_MESH_BYTES) if path.exists() else None


def _replace_file(path: Path, data: bytes) -> None:
    """In one step, so that an interrupted import leaves no file half written."""
    draft = path.with_name(f".{path.name}.part")
    with writing(path):
        draft.write_bytes(data)
        draft.replace(path)


def _notes_on_unused_files(ship_text: str, found: Gathered) -> list[str]:
    without_comments = re.sub(r"^\s*#.*", "", ship_text, flags=re.M)
    uses = {name: KINDS[kind].ship_key for name, (kind, _) in found.tables.items()}
    uses |= dict.fromkeys(found.meshes, 'mesh = "{}" under [hull]')
    return [
        f"ship.toml does not use {name} yet." + (f" Add {use.format(name)}." if use else "")
        for name, use in uses.items()
        if f'"{name}"' not in without_comments and f"'{name}'" not in without_comments
    ]
