"""Seals a ship's approved data, and tells whether they are still the same: Annex U1.2.2 1.1.2-7."""

import hashlib
import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Literal

from shipconfig.readers.approved_file import APPROVED_FILE
from shipconfig.schema.fields import Name, Section
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_toml
from stability.ship.seal import VERSION, Seal

SEAL_FILE = "seal.toml"
GAUGE_FILES = ("sensors.toml",)


class SealKeys(Section):
    format: Literal[1, 2]
    version: Name
    date: Name
    by: Name
    files: dict[str, str]
    gauge_files: dict[str, str] | None = None
    """From format 2 on, where none means that she was sealed as having no gauges."""


def seal_of(folder: Path, digests: Mapping[Path, str]) -> Seal:
    files = {
        Path(os.path.relpath(path, folder)).as_posix(): digest
        for path, digest in sorted(digests.items())
    }
    gauge_files = _on_disk(folder, GAUGE_FILES)
    seal = Seal(
        checksum=_checksum(files),
        files=tuple(files.items()),
        gauge_checksum=_checksum(gauge_files) if gauge_files else None,
        gauge_files=tuple(gauge_files.items()),
    )
    if not (folder / SEAL_FILE).exists():
        return seal
    keys = Document.read(folder / SEAL_FILE).validated(SealKeys)
    covers_gauges = keys.format >= 2
    changed = _differing(files, keys.files)
    if covers_gauges:
        changed += _differing(gauge_files, keys.gauge_files or {})
    return replace(
        seal,
        status="changed" if changed else "sealed" if keys.version == VERSION else "other-version",
        changed=tuple(sorted(changed)),
        sealed_version=keys.version,
        sealed_on=keys.date,
        sealed_by=keys.by,
        covers_gauges=covers_gauges,
    )


def write_seal(folder: Path, seal: Seal, by: str, date: str) -> None:
    keys = {"format": 2, "version": VERSION, "date": date, "by": by}
    write_toml(
        folder / SEAL_FILE,
        keys | {"files": dict(seal.files), "gauge_files": dict(seal.gauge_files)},
        "Written by keelwatch seal. The SHA-256 of each file of her approved data and gauge settings.",
    )


def changed_since_loading(folder: Path, seal: Seal) -> list[str]:
    """The files that have been changed, removed or added since the ship was read."""
    if not seal.files:  # She was not read from a folder.
        return []
    loaded = dict(seal.files + seal.gauge_files)
    return _differing(loaded, _on_disk(folder, {*loaded, APPROVED_FILE, *GAUGE_FILES}))


def _checksum(files: Mapping[str, str]) -> str:
    return hashlib.sha256(repr(sorted(files.items())).encode()).hexdigest()[:16]


def _differing(these: Mapping[str, str], those: Mapping[str, str]) -> list[str]:
    return sorted(name for name in {*these, *those} if these.get(name) != those.get(name))


def _on_disk(folder: Path, names: Iterable[str]) -> dict[str, str]:
    return {name: _digest(folder / name) for name in names if os.path.exists(folder / name)}


def _digest(path: Path) -> str:
    try:
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        pass
    return "unreadable"
