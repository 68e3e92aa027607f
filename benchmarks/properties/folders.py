"""A ship's folder held in memory, which the product's own loader and export read."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import keelwatch
from keelwatch import Condition, Ship
from shipconfig.readers.condition_file import condition_from
from shipconfig.schema.condition import ConditionKeys
from shipconfig.schema.ship import ShipKeys
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_toml

Keys = dict[str, Any]


def without(keys: Keys, *names: str) -> Keys:
    return {name: value for name, value in keys.items() if name not in names}


def if_read(**keys: Any) -> Keys:
    """Those of these keys that this version reads, so that the trials also run on an older one."""
    if not _READ:
        for schema in (ShipKeys.model_json_schema(), ConditionKeys.model_json_schema()):
            for section in (schema, *schema["$defs"].values()):
                _READ.update(section.get("properties", ()))
    return {name: value for name, value in keys.items() if name in _READ}


_READ: set[str] = set()


def csv_text(header: str, rows: list[tuple[float, ...]]) -> str:
    return "".join(
        f"{line}\n" for line in (header, *(",".join(f"{v:.4f}" for v in row) for row in rows))
    )


@dataclass(frozen=True, eq=False)
class Folder:
    keys: Keys
    files: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> "Folder":
        files = {
            each.relative_to(path).as_posix(): each.read_text(encoding="utf-8")
            for each in path.rglob("*.csv")
        }
        return cls(dict(Document.read(path / "ship.toml").data), files)

    def but(self, **keys: Any) -> "Folder":
        return replace(self, keys=self.keys | keys)

    def without(self, *names: str) -> "Folder":
        return replace(self, keys=without(self.keys, *names))

    def write(self, path: Path) -> None:
        write_toml(path / "ship.toml", self.keys)
        for name, text in self.files.items():
            (path / name).parent.mkdir(exist_ok=True)
            (path / name).write_text(text, encoding="utf-8")

    @contextmanager
    def on_disk(self) -> Iterator[Path]:
        with TemporaryDirectory() as name:
            self.write(Path(name))
            yield Path(name)

    def load(self) -> Ship:
        with self.on_disk() as path:
            return keelwatch.load_ship(path)


def condition_of(keys: Keys) -> Condition:
    return condition_from(Document("condition", keys))
