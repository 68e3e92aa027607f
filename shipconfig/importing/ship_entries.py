"""Keeps the imported spaces and read-outs in a marked part of ship.toml."""

import re
from collections.abc import Iterator
from typing import Any

from shipconfig.importing.gathering.gathered import Gathered, Keys
from shipconfig.schema.ship import SpaceKeys
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import toml_text

_BEGIN = "# Begin imported entries. To edit one by hand, move it above this line.\n"
_END = "# End imported entries.\n"
_IMPORTED_PART = re.compile(
    r"^# Begin imported entries.*?^# End imported entries\.\n?", re.M | re.S
)


def without_imported_part(ship_text: str) -> str:
    """Its lines are left blank, so that messages about the rest give the right line."""
    return _IMPORTED_PART.sub(lambda part: "\n" * part[0].count("\n"), ship_text)


def with_imported_part(ship_text: str, entries: list[str]) -> str:
    part = "\n".join([_BEGIN, *entries, _END]) if entries else ""
    if _IMPORTED_PART.search(ship_text):
        return _IMPORTED_PART.sub(lambda _: part, ship_text, count=1)
    return f"{ship_text.rstrip()}\n\n{part}" if part else ship_text


def present_entries(ship_text: str) -> Iterator[tuple[int, str]]:
    """The line and the text of each entry that is now in the imported part."""
    if part := _IMPORTED_PART.search(ship_text):
        for paragraph in re.split(r"\n\s*\n", part[0]):
            entry = paragraph.strip() + "\n"
            if entry not in ("\n", _BEGIN, _END):
                start = ship_text.find(entry.rstrip(), part.start())
                yield ship_text.count("\n", 0, start) + 1, entry


def new_entries(mapping: Document, own: Document, found: Gathered) -> list[str]:
    """The spaces and read-outs that ship.toml does not already have outside the imported part."""
    strength = own.data.get("strength")
    readouts = strength.get("readouts") if isinstance(strength, dict) else None
    own_ids, own_x_m = _values_of(own.data.get("spaces"), "id"), _values_of(readouts, "x_m")
    entries = []
    for id_, keys in found.spaces.items():
        if id_ in own_ids:
            found.notes.append(f'Space "{id_}" keeps its own entry in ship.toml.')
        elif not keys.keys() & {"table", "mesh", "box_m", "corners_m"}:
            found.notes.append(f'Space "{id_}" has no table or mesh, and is left out.')
        else:
            space = _space_keys(id_, keys, found)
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


def _values_of(entries: Any, key: str) -> list[Any]:
    """The key's value in each entry. ship.toml is not yet validated, and may hold anything."""
    listed = entries if isinstance(entries, list) else []
    return [each.get(key) for each in listed if isinstance(each, dict)]


def _space_keys(id_: str, keys: Keys, found: Gathered) -> Keys:
    space = {"id": id_, **keys}
    if "mesh" in space and "table" in space:
        space.setdefault("use", "geometry")
        columns = found.tables[space["table"]][1].columns if space["table"] in found.tables else {}
        if "grain_moment_m4" in columns:
            # The voids under the deck are in the booklet, and not in the mesh.
            full = columns["volume_m3"].argmax()
            space.setdefault("grain_filled_m4", float(columns["grain_moment_m4"][full]))
    elif "table" not in space:
        # Geometry gives its own ends.
        space = {key: value for key, value in space.items() if key not in ("aft_m", "fore_m")}
    return space
