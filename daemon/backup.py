"""A ship folder and a data folder in one file, to restore on a spare computer."""

import os
import sqlite3
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path, PurePosixPath

from daemon.data_folder import DATABASE, reading
from shipconfig.errors import BadInput

_MARK = "keelwatch-backup-format-1"
MOST_BYTES = 4 * 2**30


def back_up(ship_folder: Path, data_folder: Path, target: Path) -> None:
    """Safe while the service runs: the log is copied as of one moment."""
    data = data_folder.resolve()
    try:
        with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
            copy, packed = Path(scratch) / DATABASE, Path(scratch) / "backup.zip"
            with reading(data_folder) as log:
                log.execute("VACUUM INTO ?", [str(copy)])
            with zipfile.ZipFile(
                packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False
            ) as archive:
                archive.writestr(_MARK, "")
                archive.write(copy, f"data/{DATABASE}")
                for prefix, folder in (("ship", ship_folder.resolve()), ("data", data)):
                    for path in sorted(folder.rglob("*")):
                        apart = path == target.resolve() or path.is_relative_to(
                            Path(scratch).resolve()
                        )
                        apart |= path.is_relative_to(data) and (
                            prefix == "ship" or path.name.startswith(DATABASE)
                        )
                        if path.is_file() and not apart:
                            archive.write(path, f"{prefix}/{path.relative_to(folder).as_posix()}")
            packed.chmod(0o600)  # It holds the hashes of the passwords.
            with packed.open("rb") as file:
                os.fsync(file.fileno())
            packed.replace(target)
    except OSError as error:
        raise BadInput(target, f"the backup cannot be written ({error.strerror}).") from error


def restore_backup(source: Path, ship_folder: Path, data_folder: Path) -> None:
    """Never over anything: both folders must be new or empty."""
    folders = {"ship": ship_folder, "data": data_folder}
    for folder in folders.values():
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise BadInput(folder, "this is not an empty folder. Move it away, or choose another.")
    try:
        with zipfile.ZipFile(source) as archive:
            members = [
                each for each in archive.infolist() if each.filename != _MARK and not each.is_dir()
            ]
            paths = [PurePosixPath(each.filename).parts for each in members]
            is_ours = _MARK in archive.namelist() and all(
                len(p) > 1 and p[0] in folders and ".." not in p for p in paths
            )
            if (
                not is_ours
                or sum(each.file_size for each in members) > MOST_BYTES
                or archive.testzip()
            ):
                raise BadInput(source, "this is not a sound Keelwatch backup.")
            for member, (prefix, *rest) in zip(members, paths, strict=True):
                path = folders[prefix].joinpath(*rest)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(archive.read(member))
                path.chmod(0o640 if prefix == "data" else 0o644)
    except (OSError, zipfile.BadZipFile) as error:
        raise BadInput(source, f"the backup cannot be restored ({error}).") from error
    with closing(sqlite3.connect(data_folder / DATABASE)) as log:
        if log.execute("PRAGMA quick_check").fetchone()[0] != "ok":
            raise BadInput(source, "the log in this backup is damaged. The rest has been restored.")
