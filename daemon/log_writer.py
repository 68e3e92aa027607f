"""Writes the log on a thread of its own, so that a slow or failed disk never delays an alert."""

import json
import logging
import math
import os
import sqlite3
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from threading import Condition, Event

from sqlite_utils import Database

from daemon.alerts import Alert
from daemon.clocks import Moment
from daemon.data_folder import (
    DATABASE,
    LIVE_COPY,
    LOG_MARK,
    SUSPECT,
    forbids_writing,
    is_damage,
    open_database,
    set_aside,
)
from daemon.doubt_flag import DoubtFlag
from daemon.entry import Entry
from daemon.entry_copies import write_live_copy
from daemon.folder_check import check_files
from daemon.log_check import examine, salvage
from daemon.log_mark import MARKED_TABLES, Mark, write_mark
from daemon.log_rows import Row, insert
from daemon.log_schema import FIGURES, VOLUME
from daemon.notices import Notices
from daemon.restoring import restore
from daemon.snapshot import Snapshot
from daemon.stored_json import Later, Unusable
from daemon.thinning import MOST_BYTES, TIERS, thin

BATCH_S = 30.0
"""Samples wait this long for others, to spare the flash. Alerts and deeds are written at once."""
THIN_EVERY_S = 600.0
MOST_WAITING = 5000

_log = logging.getLogger(__name__)


class LogWriter:
    def __init__(
        self, folder: Path, clock: Callable[[], Moment], most_bytes: int = MOST_BYTES
    ) -> None:
        self.folder, self._clock, self._most_bytes = folder, clock, most_bytes
        self.db: Database | None = None
        self._events: deque[tuple[str, Row]] = deque(maxlen=10 * MOST_WAITING)
        self._samples: deque[tuple[Row, str]] = deque(maxlen=MOST_WAITING)
        self._wake, self._flushed = Event(), Condition()
        self._tier_s = [-math.inf] * len(TIERS)
        self._last_outline: object = None
        self._thinned_s = -math.inf
        self.restored = found = restore(folder, clock())
        self._started_s = clock().monotonic_s - found.running_s
        self._open_alerts = {alert.id: alert for alert in found.alerts}
        self._entry = self._stored = found.entry
        self._copied = found.entry if found.is_copy_sound or not found.entry.revision else None
        self._notices = Notices(found.mark.notices)
        self._unusable, self._is_examined = dict(found.unusable), found.is_log_examined
        self._to_salvage: Path | None = None
        self._is_behind = False
        """The log may lack the entry or the open alerts, though no event is waiting."""
        self._last_ids = found.mark.last_ids
        self._mark: Mark | None = None
        self._flag, self._is_confirming = DoubtFlag(folder), False
        self._lacks_more = False
        self.entries_doubt = self._doubt_at_start()
        """Why the officers' last entries may be lost. Empty if they are surely all here."""
        self.fault = ""
        self._start()

    def _doubt_at_start(self) -> str:
        why = self.restored.doubt
        if not why and self._flag.is_raised:
            why = "the disk could not be written, or what it held could not be used"
        if not why and self._entry.revision and not self._flag.can_be_raised:
            why = "the data folder cannot be written"
        return why and f"the latest entries may have been lost, because {why}"

    def _start(self) -> None:
        """The flag comes first: once a damaged file is set aside, nothing else tells of the doubt."""
        faults = [_fault_of(lambda: self._flag.set(bool(self.entries_doubt)))]
        for name in list(self._unusable):
            faults.append(_fault_of(partial(self._put_aside, name)))
        steps: tuple[Callable[[], object], ...] = (
            self._check_files,
            self._write_mark,
            partial(self._mended, self._open),
            self._write_mark,
        )
        self.fault = next(filter(None, [*faults, *map(_fault_of, steps)]), "")

    def confirm_entries(self) -> None:
        """An officer has entered or confirmed the condition. Call it after `entry`."""
        if self.entries_doubt:
            self.entries_doubt, self._is_confirming = "", True
            self._wake.set()

    def note_unwritten(self, *, is_lacking: bool) -> None:
        """Whether something else that her verdict depends on has failed to reach the disk."""
        if is_lacking != self._lacks_more:
            self._lacks_more = is_lacking
            self._wake.set()

    def alert(self, alert: Alert) -> None:
        data = alert.to_dict()
        row = {
            key: data[key]
            for key in ("code", "subject", "priority", "state", "title", "description")
        }
        self._open_alerts = {
            id_: each
            for id_, each in {**self._open_alerts, alert.id: alert}.items()
            if each.state != "N"
        }
        self._event("alerts", {"time": alert.changed_unix_s, "alert": alert.id, **row})

    def entry(self, entry: Entry, unix_s: float) -> None:
        self._entry = entry
        self._event(
            "conditions", {"id": entry.revision, "time": unix_s, "document": entry.to_json()}
        )

    def audit(self, unix_s: float, who: str, deed: str, detail: str) -> None:
        self._event(
            "audit", {"time": unix_s, "who": who[:200], "deed": deed, "detail": detail[:1000]}
        )

    def _event(self, table: str, row: Row) -> None:
        self._events.append((table, row))
        self._wake.set()

    def sample(self, snapshot: Snapshot) -> None:
        """Every ten seconds, and at once when the verdict, the entry or a gauge's status changes."""
        found, now_s = snapshot.assessment, snapshot.at.monotonic_s
        outline = (
            found.verdict,
            snapshot.entry.revision,
            [gauge.status for gauge in snapshot.gauges],
        )
        due = [
            tier
            for tier, (apart_s, _) in enumerate(TIERS)
            if now_s - self._tier_s[tier] >= apart_s - 0.5
        ]
        if not due and outline == self._last_outline:
            return
        for tier in range(max(due, default=-1) + 1):
            self._tier_s[tier] = now_s
        row = {
            "time": snapshot.at.unix_s,
            "running_s": now_s - self._started_s,
            "tier": max(*due, outline != self._last_outline, 0),
            "condition": snapshot.entry.revision,
            "verdict": found.verdict,
            "reasons": json.dumps(found.reasons),
            **{name: getattr(found, name) for name in FIGURES},
        }
        gauges = {
            g.sensor.id: round(g.value, 4) if g.status == "ok" and g.value is not None else g.status
            for g in snapshot.gauges
        } | {
            g.sensor.id + VOLUME: round(g.volume_m3, 3)
            for g in snapshot.gauges
            if g.status == "ok" and g.volume_m3 is not None and (g.volume_m3 or g.value)
        }
        self._samples.append((row, json.dumps(gauges, separators=(",", ":"))))
        if outline != self._last_outline:
            self._last_outline = outline
            self._wake.set()

    def fault_to_report(self) -> str:
        """What was set aside is told of once; its alert then waits to be acknowledged."""
        if self.fault:
            fault = f"Monitoring goes on, but nothing is being logged: {self.fault}."
            return f"{fault} {self._notices.untold()}".rstrip()
        # An alert that is acknowledged already would take the news in silence, so it ends first.
        if any(
            alert.cause.code == "log-fault" and alert.state in "AO"
            for alert in self._open_alerts.values()
        ):
            return ""
        return self._notices.tell()

    def committed(self, timeout_s: float = 2.0) -> bool:
        """Waits until every alert, entry and deed so far is on the disk, and says whether it is."""

        def is_written() -> bool:
            return not (self._events or self._is_confirming) and self._stored is self._entry

        with self._flushed:
            self._flushed.wait_for(lambda: is_written() or self.fault, timeout_s)
            return is_written()

    def run(self, stop: Event) -> None:
        while not stop.is_set():
            self._wake.wait(5.0 if self.fault else BATCH_S)
            self._wake.clear()
            self.flush()

    def caught_up(self, timeout_s: float = 0.5) -> None:
        """Has the waiting samples written, for someone who is about to read them."""
        with self._flushed:
            self._wake.set()
            self._flushed.wait_for(lambda: not self._samples or self.fault, timeout_s)

    def close(self) -> None:
        self._notices.forget_told()
        self.flush()
        if self.db:
            self.db.close()

    def flush(self) -> None:
        """Writes what is waiting in one transaction. If that fails, it waits for the next try."""
        # In this order, so that a confirmation is never stored without the entry that it is for.
        is_confirming, is_in_doubt = self._is_confirming, bool(self.entries_doubt)
        events, samples, entry = list(self._events), list(self._samples), self._entry

        def set_flag() -> None:
            self._flag.set(is_in_doubt or self._lacks_more or self._stored is not entry)
            if is_confirming and not self._flag.is_raised:
                self._is_confirming = False

        # Each step is tried whatever became of the one before: either copy will save the entry.
        faults = [_fault_of(partial(self._write_copy, entry)), _fault_of(set_flag)]
        log_fault = _fault_of(lambda: self._mended(partial(self._write, entry, events, samples)))
        faults += [log_fault, *map(_fault_of, (set_flag, self._tidy, self._write_mark))]
        if not log_fault:
            for queue, written in ((self._events, events), (self._samples, samples)):
                for _ in written:
                    queue.popleft()
        self.fault = next(filter(None, faults), "")
        with self._flushed:
            self._flushed.notify_all()

    def _write_copy(self, entry: Entry) -> None:
        self._put_aside(LIVE_COPY)
        if entry is not self._copied:
            write_live_copy(self.folder, entry)
            self._copied = self._stored = entry

    def _write_mark(self) -> None:
        self._put_aside(LOG_MARK)
        if self.db:
            self._last_ids = _last_ids(self.db)
        mark = Mark(self._stored.revision, self._last_ids, self._notices.unlogged())
        if self.entries_doubt and not self._flag.can_be_raised:
            mark = replace(mark, revision=max(mark.revision, self.restored.mark.revision))
        if mark != self._mark:
            write_mark(self.folder, mark)
            self._mark = mark

    def _put_aside(self, name: str) -> None:
        """If it is unusable. Nothing is written under its name until this has succeeded."""
        if not (trouble := self._unusable.get(name)):
            return
        path = self.folder / name
        found = f"{'The log' if name == DATABASE else f'The file {name}'} {trouble.in_words}."
        try:
            kept = set_aside(path, trouble.ending)
        except OSError:
            self._notices.add(found)
            raise
        is_kept = os.path.lexists(kept)
        self._notices.add(
            f"{found} It is kept as {kept.name}, and a new one is begun."
            if is_kept
            else "The log is missing, and a new one is begun."
        )
        del self._unusable[name]
        if name == DATABASE:
            self._last_ids, self._is_examined = {}, True
            self._to_salvage = kept if is_kept and not isinstance(trouble, Later) else None

    def _check_files(self) -> None:
        for notice in check_files(self.folder):
            self._notices.add(notice)

    def _mended(self, work: Callable[[], object]) -> None:
        """Does the work again on a new log, if this one turns out to be damaged."""
        try:
            work()
        except (sqlite3.Error, UnicodeError) as error:
            if isinstance(error, sqlite3.Error) and not (
                is_damage(error) or forbids_writing(self.folder / DATABASE, error)
            ):
                raise
            self._close_database()
            self._unusable[DATABASE] = Unusable()
            work()

    def _close_database(self) -> None:
        db, self.db = self.db, None
        if db:
            db.close()

    def _open(self) -> Database:
        if os.path.lexists(self.folder / SUSPECT):
            (self.folder / SUSPECT).unlink()
            self._close_database()
            self._is_examined = False
        if self.db:
            return self.db
        if not self._is_examined:
            if trouble := examine(self.folder / DATABASE, self._clock()).trouble:
                self._unusable[DATABASE] = trouble
            self._is_examined = True
        self._put_aside(DATABASE)
        self.db, self._is_behind = open_database(self.folder), True
        damaged, self._to_salvage = self._to_salvage, None
        if damaged:
            # It stays in the file that was set aside, if there is no reading it or no room for it.
            with suppress(sqlite3.Error, Unusable, UnicodeError):
                salvage(damaged, self.db, self._entry.revision)
        return self.db

    def _write(
        self, entry: Entry, events: list[tuple[str, Row]], samples: list[tuple[Row, str]]
    ) -> None:
        db = self._open()
        if events or samples or self._is_behind:
            with db.atomic():
                has_entry = self._write_rows(db, entry, events, samples)
            self._is_behind = False
            if has_entry:
                self._stored = entry
            self._notices.logged(row["description"] for table, row in events if table == "alerts")

    def _tidy(self) -> None:
        now_s = self._clock().monotonic_s
        if self.db and now_s - self._thinned_s >= THIN_EVERY_S:
            self._thinned_s = now_s
            self._check_files()
            self._mended(lambda: thin(self._open(), now_s - self._started_s, self._most_bytes))

    def _write_rows(
        self,
        db: Database,
        entry: Entry,
        events: list[tuple[str, Row]],
        samples: list[tuple[Row, str]],
    ) -> bool:
        """Says whether the log now holds the entry."""
        for table, row in events:
            with self._one_record(db, table):
                insert(db.conn, table, row)
        for row, gauges in samples:
            with self._one_record(db, "assessments"):
                id_ = insert(db.conn, "assessments", row)
                insert(db.conn, "readings", {"id": id_, "time": row["time"], "gauges": gauges})
        if not (events or self._is_behind):
            return False
        # Written whole, so that a database begun anew after damage has them too.
        db.execute("DELETE FROM open_alerts")
        for alert in self._open_alerts.values():
            with self._one_record(db, "open_alerts"):
                row = {"id": alert.id, "time": alert.changed_unix_s}
                insert(db.conn, "open_alerts", row | {"document": json.dumps(alert.to_stored())})
        with self._one_record(db, "conditions"):
            logged = db.execute("SELECT 1 FROM conditions WHERE id = ?", [entry.revision])
            if entry.revision and not logged.fetchone():
                row = {"id": entry.revision, "time": self._clock().unix_s}
                insert(db.conn, "conditions", row | {"document": entry.to_json()})
            return True
        return False

    @contextmanager
    def _one_record(self, db: Database, table: str) -> Iterator[None]:
        """A record that can never be written is left out, so that it holds up no other."""
        try:
            with db.atomic():
                yield
        except Exception as error:
            if type(error) in (sqlite3.OperationalError, sqlite3.DatabaseError):
                raise  # It is the disk or the file, and the record waits.
            _log.exception("A record of %s cannot be logged", table)
            self._notices.add(f"A record of {table} could not be logged, and is left out.")


def _last_ids(db: Database) -> dict[str, int]:
    return {
        table: db.execute(f"SELECT coalesce(max(id), 0) FROM {table}").fetchone()[0]
        for table in MARKED_TABLES
    }


def _fault_of(step: Callable[[], object]) -> str:
    """Whatever goes wrong in storing becomes an alert, and stops neither the start nor the log."""
    try:
        step()
    except (sqlite3.Error, OSError) as error:
        return getattr(error, "strerror", None) or str(error)
    except Exception as error:
        _log.exception("The log cannot be written")
        return repr(error)
    return ""
