"""Keeps the log fit to be written: sets aside what cannot be used, and begins it anew."""

import os
import sqlite3
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from sqlite_utils import Database

from daemon.clocks import Moment
from daemon.log.check import examine, salvage
from daemon.log.database import forbids_writing, is_damage, open_database
from daemon.log.mark import MARKED_TABLES
from daemon.log.restoring import Restored
from daemon.storage.data_folder import DATABASE, RESTORE_NOTE, SUSPECT, set_aside
from daemon.storage.notices import Notices
from daemon.storage.stored_json import Later, Unusable


class MendedLog:
    def __init__(
        self, folder: Path, found: Restored, notices: Notices, clock: Callable[[], Moment]
    ) -> None:
        self._folder, self._notices, self._clock = folder, notices, clock
        self._unusable, self._is_examined = dict(found.unusable), found.is_log_examined
        self._last_ids = found.mark.last_ids
        self._to_salvage: Path | None = None
        self._inode: int | None = None
        self.db: Database | None = None
        self.is_behind = False
        """The log may lack the entry or the open alerts, though no event is waiting."""

    def last_ids(self) -> dict[str, int]:
        if db := self.db:
            self._last_ids = {
                table: db.execute(f"SELECT coalesce(max(id), 0) FROM {table}").fetchone()[0]
                for table in MARKED_TABLES
            }
        return self._last_ids

    def put_aside(self, name: str) -> None:
        """If it is unusable. Nothing is written under its name until this has succeeded."""
        if not (trouble := self._unusable.get(name)):
            return
        path = self._folder / name
        found = f"{'The log' if name == DATABASE else f'The file {name}'} {trouble.in_words}."
        try:
            kept = set_aside(path, trouble.ending)
        except OSError:
            self._notices.add(found)
            raise
        is_kept = os.path.lexists(kept)
        if is_kept:
            anew = "" if name == RESTORE_NOTE else ", and a new one is begun"
            self._notices.add(f"{found} It is kept as {kept.name}{anew}.")
        elif name == DATABASE:
            self._notices.add("The log is missing, and a new one is begun.")
        del self._unusable[name]
        if name == DATABASE:
            self._last_ids, self._is_examined = {}, True
            self._to_salvage = kept if is_kept and not isinstance(trouble, Later) else None

    def use(self, revision: int, work: Callable[[Database], object] = lambda _: None) -> None:
        """Does the work again on a new log, if this one turns out to be damaged."""
        try:
            work(self._open(revision))
        except (sqlite3.Error, UnicodeError) as error:
            if isinstance(error, sqlite3.Error) and not (
                is_damage(error) or forbids_writing(self._folder / DATABASE, error)
            ):
                raise
            self.close()
            self._unusable[DATABASE] = Unusable()
            work(self._open(revision))

    def close(self) -> None:
        db, self.db = self.db, None
        if db:
            db.close()

    def _open(self, revision: int) -> Database:
        """Of a damaged log, the entries up to this revision are salvaged."""
        if os.path.lexists(self._folder / SUSPECT):
            (self._folder / SUSPECT).unlink()
            self.close()
            self._is_examined = False
        if self.db and _inode(self._folder / DATABASE) != self._inode:
            # SQLite would go on writing to a file that has been deleted.
            self.close()
            self._unusable[DATABASE] = Unusable()
        if self.db:
            return self.db
        if not self._is_examined:
            if trouble := examine(self._folder / DATABASE, self._clock()).trouble:
                self._unusable[DATABASE] = trouble
            self._is_examined = True
        self.put_aside(DATABASE)
        self.db, self.is_behind = open_database(self._folder), True
        self._inode = _inode(self._folder / DATABASE)
        damaged, self._to_salvage = self._to_salvage, None
        if damaged:
            # It stays in the file that was set aside, if there is no reading it or no room for it.
            with suppress(sqlite3.Error, Unusable, UnicodeError):
                salvage(damaged, self.db, revision)
        return self.db


def _inode(path: Path) -> int | None:
    try:
        return path.stat().st_ino
    except FileNotFoundError:
        return None
