"""Runs an import. Nothing is written until all is read, and no edit of a person's is lost."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from shipconfig.errors import BadInput
from shipconfig.importing.axes import Datum
from shipconfig.importing.gathering import Gathered, gather
from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import MAPPING_FILE
from shipconfig.importing.tables import table_text
from shipconfig.meshes.mesh import MAX_MESH_BYTES
from shipconfig.readers.condition_file import condition_from
from shipconfig.schema.fields import Section
from shipconfig.schema.ship import ShipKeys, SpaceKeys
from shipconfig.text.files import read_bytes, read_text
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import toml_text, write_toml, writing

RECORD_FILE = "imported.toml"
_BEGIN = "# Begin imported entries. To edit one by hand, move it above this line.\n"
_END = "# End imported entries.\n"
_BLOCK = re.compile(r"^# Begin imported entries.*?^# End imported entries\.\n?", re.M | re.S)


class RecordKeys(Section):
    format: Literal[1]
    files: dict[str, str]
    entries: tuple[str, ...] = ()


@dataclass(frozen=True)
class Imported:
    written: tuple[str, ...]
    unchanged: tuple[str, ...]
    notes: tuple[str, ...]


def import_ship(folder: Path, force: bool = False) -> Imported:
    ship_file = folder / "ship.toml"
    text = read_text(ship_file)
    own = Document.parsed(ship_file, _BLOCK.sub(lambda block: "\n" * block[0].count("\n"), text))
    datum = Datum(_dimension(own, "lpp_m"), _dimension(own, "depth_m"))
    mapping = Document.read(folder / MAPPING_FILE)
    found = gather(folder, mapping, datum)
    files = {name: table_text(sheet, kind).encode() for name, (kind, sheet) in found.tables.items()}
    files |= {name: read_bytes(path, MAX_MESH_BYTES) for name, path in found.meshes.items()}
    for name, keys in found.conditions.items():
        condition_from(Document(f"{mapping.path}, making {name}", keys))
        files[name] = toml_text(keys, "Written by keelwatch import.").encode()
    _require_distinct(mapping, [*files, "ship.toml", "sensors.toml", MAPPING_FILE, RECORD_FILE])
    entries = _entries(mapping, own, found)
    new_text = _with_entries(text, entries)
    Document.parsed(ship_file, new_text).validated(ShipKeys)
    record = _record(folder)
    changed = {name: data for name, data in files.items() if _held(folder / name) != data}
    if not force:
        _require_unedited(folder, changed, text, entries, record)
    if new_text != text:
        changed["ship.toml"] = new_text.encode()
    for name, data in changed.items():
        _replace(folder / name, data)
    digests = record.files | {name: _digest(data) for name, data in files.items()}
    write_toml(
        folder / RECORD_FILE,
        {"format": 1, "entries": [_digest(each.encode()) for each in entries], "files": digests},
        "Written by keelwatch import, to tell its own files from those edited since.",
    )
    notes = found.notes + _unused(new_text, found)
    notes += [
        f"{name} is from an earlier import, and the mapping no longer makes it."
        for name in sorted(record.files.keys() - files.keys())
        if (folder / name).exists()
    ]
    return Imported(tuple(changed), tuple(n for n in files if n not in changed), tuple(notes))


def _dimension(ship: Document, key: str) -> float:
    value = ship.data.get(key)
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value <= 1000:
        raise ship.error((key,), "the import needs this, in metres. Enter it.")
    return float(value)


def _require_distinct(mapping: Document, names: list[str]) -> None:
    """Whatever their letter case, since the folder may be copied to a disk that ignores it."""
    seen = set()
    for name in names:
        if name.casefold() in seen:
            raise mapping.error((), f"{name} would take the place of another file. Change to.")
        seen.add(name.casefold())


def _entries(mapping: Document, own: Document, found: Gathered) -> list[str]:
    """The spaces and read-outs that ship.toml does not already have outside the imported part."""
    strength = own.data.get("strength")
    readouts = strength.get("readouts") if isinstance(strength, dict) else None
    own_ids, own_x_m = _values(own.data.get("spaces"), "id"), _values(readouts, "x_m")
    entries = []
    for id_, keys in found.spaces.items():
        if id_ in own_ids:
            found.notes.append(f'Space "{id_}" keeps its own entry in ship.toml.')
        elif not keys.keys() & {"table", "mesh", "box_m", "corners_m"}:
            found.notes.append(f'Space "{id_}" has no table or mesh, and is left out.')
        else:
            space = _space(id_, keys, found)
            if "kind" not in space:
                problem = f'the kind of space "{id_}" is not known. Give keys.kind, or list it'
                raise mapping.error((), f'{problem} in an entry of kind "spaces".')
            Document(f'{mapping.path}, making space "{id_}"', space).validated(SpaceKeys)
            entries.append(f"[[spaces]]\n{toml_text(space)}")
    return entries + [
        f"[[strength.readouts]]\n{toml_text(keys)}"
        for x_m, keys in sorted(found.readouts.items())
        if x_m not in own_x_m
    ]


def _values(entries: Any, key: str) -> list[Any]:
    listed = entries if isinstance(entries, list) else []
    return [each.get(key) for each in listed if isinstance(each, dict)]


def _space(id_: str, keys: dict[str, Any], found: Gathered) -> dict[str, Any]:
    space = {"id": id_, **keys}
    if "mesh" in space and "table" in space:
        space.setdefault("use", "geometry")
        columns = found.tables[space["table"]][1].columns if space["table"] in found.tables else {}
        if "grain_moment_m4" in columns:
            # The voids under the deck are in the booklet, and not in the mesh.
            full = columns["volume_m3"].argmax()
            space.setdefault("grain_filled_m4", float(columns["grain_moment_m4"][full]))
    elif "table" not in space:
        space = {k: v for k, v in space.items() if k not in ("aft_m", "fore_m")}
    return space


def _with_entries(text: str, entries: list[str]) -> str:
    block = "\n".join([_BEGIN, *entries, _END]) if entries else ""
    if _BLOCK.search(text):
        return _BLOCK.sub(lambda _: block, text, count=1)
    return f"{text.rstrip()}\n\n{block}" if block else text


def _record(folder: Path) -> RecordKeys:
    if not (folder / RECORD_FILE).exists():
        return RecordKeys(format=1, files={})
    return Document.read(folder / RECORD_FILE).validated(RecordKeys)


def _held(path: Path) -> bytes | None:
    return read_bytes(path, MAX_MESH_BYTES) if path.exists() else None


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def _require_unedited(
    folder: Path, changed: dict[str, bytes], text: str, entries: list[str], record: RecordKeys
) -> None:
    mend = "Carry the change into the source or import.toml, then use --force."
    for name in changed:
        held = _held(folder / name)
        if held is not None and _digest(held) != record.files.get(name):
            problem = "this is not as the last import left it, and would be overwritten."
            raise BadInput(folder / name, f"{problem} {mend}")
    block = found[0] if (found := _BLOCK.search(text)) else ""
    for part in re.split(r"\n\s*\n", block):
        entry = part.strip() + "\n"
        if (
            entry not in ("\n", _BEGIN, _END, *entries)
            and _digest(entry.encode()) not in record.entries
        ):
            problem = (
                "an imported entry has been edited. Move it above the imported part to keep it."
            )
            line = text.count("\n", 0, text.find(entry.rstrip(), text.find(block))) + 1
            raise BadInput(
                folder / "ship.toml", f"{problem} Or use --force to lose the edit.", line
            )


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".{path.name}.part")
    with writing(path):
        draft.write_bytes(data)
        draft.replace(path)


def _unused(ship_text: str, found: Gathered) -> list[str]:
    live = re.sub(r"^\s*#.*", "", ship_text, flags=re.M)
    uses = {name: KINDS[kind].used_by for name, (kind, _) in found.tables.items()}
    uses |= dict.fromkeys(found.meshes, 'mesh = "{}" under [hull]')
    return [
        f"ship.toml does not use {name} yet." + (f" Add {use.format(name)}." if use else "")
        for name, use in uses.items()
        if f'"{name}"' not in live and f"'{name}'" not in live
    ]
