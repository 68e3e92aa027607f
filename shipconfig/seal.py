"""Seals a ship's approved data, and tells whether they are still the same: Annex U1.2.2 1.1.2-7."""

import hashlib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from shipconfig.fields import Name, Section
from shipconfig.toml_file import Document
from shipconfig.writing import write_toml
from stability.seal import VERSION, Seal

SEAL_FILE = "seal.toml"


class SealKeys(Section):
    format: Literal[1]
    version: Name
    date: Name
    by: Name
    files: dict[str, str]


def seal_of(folder: Path, digests: Mapping[Path, str]) -> Seal:
    files = {
        Path(os.path.relpath(path, folder)).as_posix(): digest
        for path, digest in sorted(digests.items())
    }
    checksum = hashlib.sha256(repr(sorted(files.items())).encode()).hexdigest()[:16]
    if not (folder / SEAL_FILE).exists():
        return Seal(checksum=checksum, files=tuple(files.items()))
    keys = Document.read(folder / SEAL_FILE).validated(SealKeys)
    changed = tuple(
        sorted(
            name
            for name in files.keys() | keys.files.keys()
            if files.get(name) != keys.files.get(name)
        )
    )
    return Seal(
        "changed" if changed else "sealed" if keys.version == VERSION else "other-version",
        checksum, VERSION, changed, keys.version, keys.date, keys.by, tuple(files.items()),
    )  # fmt: skip


def write_seal(folder: Path, seal: Seal, by: str, date: str) -> None:
    keys = {"format": 1, "version": VERSION, "date": date, "by": by, "files": dict(seal.files)}
    write_toml(
        folder / SEAL_FILE,
        keys,
        "Written by keelwatch seal. The SHA-256 of each file of her approved data.",
    )


def changed_since_loading(folder: Path, seal: Seal) -> list[str]:
    def digest(name: str) -> str | None:
        try:
            with (folder / name).open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
        except OSError:
            return None

    return [name for name, loaded in seal.files if digest(name) != loaded]
