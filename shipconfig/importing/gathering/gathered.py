"""All that an import is to write, and the names that it is to be written under."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from shipconfig.importing.mapping import EntryPlace, SourceKeys, TableKind
from shipconfig.importing.patterns import plain
from shipconfig.text.csv_file import Sheet

Keys = dict[str, Any]
"""The keys of one table of a TOML file."""

_NOT_IN_FILE_NAMES = re.compile(r'[/\\:*?"<>|\x00-\x1f]')


@dataclass(frozen=True)
class Gathered:
    """Tables, meshes and conditions are by their file's name, spaces by id, and read-outs by x."""

    tables: dict[str, tuple[TableKind, Sheet]] = field(default_factory=dict)
    meshes: dict[str, Path] = field(default_factory=dict)
    spaces: dict[str, Keys] = field(default_factory=dict)
    readouts: dict[float, Keys] = field(default_factory=dict)
    conditions: dict[str, Keys] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def add_to_space(self, id_: str, keys: Keys) -> None:
        self.spaces.setdefault(id_, {}).update(keys)


def file_name(pattern: str, id_: str | None, place: EntryPlace) -> str:
    """The file in the ship's folder that a pattern such as "spaces/{id}.csv" gives."""
    if "{id}" in pattern and id_ is None:
        raise place.error("its id is not known. Give space, or put {id} in file, sheet or heading.")
    name = pattern.replace("{id}", _NOT_IN_FILE_NAMES.sub("_", id_ or ""))
    path = Path(name)
    if path.is_absolute() or ".." in path.parts or not path.suffix:
        raise place.error(f'"{name}" must be a file within the ship\'s folder.', "to")
    return plain(path.as_posix())


def space_id(entry: SourceKeys, source_id: str | None) -> str | None:
    """The id in the ship, which the entry's `space` may make differ from that in the source."""
    return entry.space.replace("{id}", source_id or "") if entry.space else source_id
