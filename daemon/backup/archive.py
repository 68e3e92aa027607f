"""A ship folder and a data folder in one file, to restore on a spare computer."""

import os
import shutil
import sqlite3
import tempfile
import time
import zipfile
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from daemon.backup.files import files_to_pack, shortcomings
from daemon.clocks import Moment, now, utc_text
from daemon.log.check import examine
from daemon.log.database import reading
from daemon.storage.data_folder import DATABASE, RESTORE_NOTE, hand_over, make_folder, sync_folder
from daemon.storage.restore_note import RestoreNote, write_note
from daemon.storage.stored_json import Later
from shipconfig.errors import BadInput

_MARK_OF_ANY_FORMAT = "keelwatch-backup-format-"
_MARK = f"{_MARK_OF_ANY_FORMAT}1"
MOST_BYTES = 4 * 2**30


def back_up(
    ship_folder: Path, data_folder: Path, target: Path, clock: Callable[[], Moment] = now
) -> None:
    """Safe while the service runs: the log is copied as of one moment."""
    try:
        with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
            copy, packed = Path(scratch) / DATABASE, Path(scratch) / "backup.zip"
            with reading(data_folder) as log:
                log.execute("VACUUM INTO ?", [str(copy)])
            is_sound = _is_log_sound(copy)
            files = {f"data/{DATABASE}": copy}
            files |= files_to_pack(ship_folder, data_folder, (target, Path(scratch)))
            if sum(path.stat().st_size for path in files.values()) > MOST_BYTES:
                too_much = f"it would hold over {MOST_BYTES >> 30} GB, which cannot be restored"
                raise BadInput(target, f"{too_much}. Move what is not hers out of the folders.")
            with zipfile.ZipFile(
                packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False
            ) as archive:
                archive.writestr(_MARK, utc_text(clock().unix_s))
                for name, path in files.items():
                    archive.write(path, name)
            packed.chmod(0o600)  # It holds the hashes of the passwords.
            with packed.open("rb") as file:
                os.fsync(file.fileno())
            packed.replace(target)
        hand_over(data_folder, target)
        sync_folder(target.parent)
    except OSError as error:
        raise BadInput(target, f"the backup cannot be written ({error.strerror}).") from error
    if not is_sound:
        raise BadInput(
            target, "it is written, but its log is damaged. Restart the service, and back up again."
        )
    if lack := next(shortcomings(ship_folder, files), ""):
        raise BadInput(target, f"it is written, but {lack}, and back up again.")


def restore_backup(
    source: Path, ship_folder: Path, data_folder: Path, clock: Callable[[], Moment] = now
) -> RestoreNote:
    """Never over anything: both folders must be new or empty. The entries are left in doubt."""
    folders = {"ship": ship_folder, "data": data_folder}
    for folder in folders.values():
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise BadInput(folder, "this is not an empty folder. Move it away, or choose another.")
    try:
        with source.open("rb") as file, _sound_archive(source, file) as archive:
            note = RestoreNote(_made_unix_s(archive), clock().unix_s)
            _unpack(archive, folders, note)
    except OSError as error:
        raise BadInput(source, f"the backup cannot be restored ({error.strerror}).") from error
    if not _is_log_sound(data_folder / DATABASE):
        raise BadInput(source, "the log in this backup is damaged. The rest has been restored.")
    return note


def _made_unix_s(archive: zipfile.ZipFile) -> float:
    """The first release left the mark empty. The date of that file is in local time."""
    try:
        return datetime.fromisoformat(archive.read(_MARK).decode()).timestamp()
    except ValueError:
        return time.mktime((*archive.getinfo(_MARK).date_time, 0, 0, -1))


def _sound_archive(source: Path, file: BinaryIO) -> zipfile.ZipFile:
    """All of it is read before anything is written."""
    is_later = False
    # A flipped bit can raise nearly any error in zipfile and its decompressors.
    with suppress(Exception):
        archive = zipfile.ZipFile(file)
        names, members = archive.namelist(), archive.infolist()
        paths = [PurePosixPath(each.filename).parts for each in _files_in(archive)]
        if (
            sum(each.file_size for each in members) <= MOST_BYTES
            and len(members) == _stated_count(file)
            and archive.testzip() is None
        ):
            if _MARK in names and f"data/{DATABASE}" in names:
                if all(len(p) > 1 and p[0] in ("ship", "data") and ".." not in p for p in paths):
                    return archive
            elif any(name.startswith(_MARK_OF_ANY_FORMAT) and name != _MARK for name in names):
                is_later = True
    if is_later:
        raise BadInput(source, "this backup is from a later version of Keelwatch. Use that one.")
    raise BadInput(source, "this is not a sound Keelwatch backup.")


def _stated_count(file: BinaryIO) -> int:
    """zipfile does not compare it, so a wrong length in the directory would hide the later files."""
    file.seek(max(0, file.seek(0, os.SEEK_END) - 2**17))
    end_record = file.read().rpartition(b"PK\x05\x06")[2]
    return int.from_bytes(end_record[6:8], "little")


def _files_in(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [each for each in archive.infolist() if each.filename != _MARK and not each.is_dir()]


def _unpack(archive: zipfile.ZipFile, folders: dict[str, Path], note: RestoreNote) -> None:
    """If it fails, as on a full disk, the folders are left empty for another try."""
    try:
        # First, so that a restore that a power cut ends leaves the entries in doubt too.
        make_folder(folders["data"])
        write_note(folders["data"], note)
        for member in _files_in(archive):
            prefix, *rest = PurePosixPath(member.filename).parts
            path = folders[prefix].joinpath(*rest)
            if path == folders["data"] / RESTORE_NOTE:
                continue
            make_folder(path.parent)
            with archive.open(member) as packed, path.open("wb") as file:
                path.chmod(0o640 if prefix == "data" else 0o644)
                if prefix == "data":
                    hand_over(folders["data"], path)
                shutil.copyfileobj(packed, file)
                file.flush()
                os.fsync(file.fileno())
            sync_folder(path.parent)
    except OSError:
        for path in [each for folder in folders.values() for each in folder.glob("*")]:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)
        raise


def _is_log_sound(path: Path) -> bool:
    """A log from a later version is sound: the service will say that it cannot use it."""
    try:
        trouble = examine(path, now()).trouble
    except (sqlite3.Error, OSError):
        return False
    return trouble is None or isinstance(trouble, Later)
