"""Queues what is to be logged for a thread of its own, so that no disk can delay an alert."""

import logging
import math
import sqlite3
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from threading import Condition, Event

from sqlite_utils import Database

from daemon.alerts.alert_list import Alert
from daemon.clocks import Moment
from daemon.entry import Entry
from daemon.log.batch import Batch, write_batch
from daemon.log.entry_keeper import EntryKeeper
from daemon.log.mark import Mark, write_mark
from daemon.log.mending import MendedLog
from daemon.log.restoring import restore
from daemon.log.rows import Row
from daemon.log.samples import Sampler, sample_of
from daemon.log.thinning import MOST_BYTES, thin
from daemon.snapshot import Snapshot
from daemon.storage.data_folder import LIVE_COPY, LOG_MARK, OVERDUE_S
from daemon.storage.folder_check import check_files, clear_working_names
from daemon.storage.notices import Notices
from daemon.storage.restore_note import RESTORE_ACTION
from daemon.storage.sounding_ages import ages_of

BATCH_S = 30.0
"""Samples wait this long for others, to spare the flash. Alerts and actions are written at once."""
THIN_EVERY_S = 600.0
MOST_WAITING = 5000
LATE_S = 2.0
"""An entry that waits behind a write as slow as this is flagged as one that may be lost."""

_log = logging.getLogger(__name__)


class LogWriter:
    def __init__(
        self, folder: Path, clock: Callable[[], Moment], most_bytes: int = MOST_BYTES
    ) -> None:
        self.folder, self._clock, self._most_bytes = folder, clock, most_bytes
        self._events: deque[tuple[str, Row]] = deque(maxlen=10 * MOST_WAITING)
        self._samples: deque[tuple[Row, str]] = deque(maxlen=MOST_WAITING)
        self._wake, self._flushed = Event(), Condition()
        self._sampler, self._thinned_s = Sampler(), -math.inf
        cleared = clear_working_names(folder)
        self.restored = found = restore(folder, clock())
        self._started_s = clock().monotonic_s - found.running_s
        self._open_alerts = {alert.id: alert for alert in found.alerts}
        self._keeper = EntryKeeper(folder, found)
        self._notices = Notices([*found.mark.notices, *cleared])
        self._mended = MendedLog(folder, found, self._notices, clock)
        self._mark: Mark | None = None
        self._writing_since_s: float | None = None
        if found.note and not found.is_note_logged:
            detail = f"The data were {found.note.in_words}."
            self.audit(found.note.restored_unix_s, "command line", RESTORE_ACTION, detail)
        self._refusal = self._keep_out() if found.out_of_reach else self._start()

    @property
    def db(self) -> Database | None:
        return self._mended.db

    @property
    def fault(self) -> str:
        return "the disk does not answer" if self._writing_for_s() > OVERDUE_S else self._refusal

    def _writing_for_s(self) -> float:
        since_s = self._writing_since_s
        return 0.0 if since_s is None else self._clock().monotonic_s - since_s

    @property
    def entries_doubt(self) -> str:
        return self._keeper.doubt

    def _start(self) -> str:
        """The flag comes first: once a damaged file is set aside, nothing else tells of the doubt."""
        return _first_fault(
            partial(self._keeper.flag.set, bool(self.entries_doubt)),
            *(partial(self._mended.put_aside, name) for name in self.restored.unusable),
            self._check_files,
            self._write_mark,
            partial(self._mended.use, self._keeper.latest.revision),
            self._write_mark,
        )

    def _keep_out(self) -> str:
        """Should the folder come back, it is not locked and holds entries that this run has not read."""
        _fault_of(partial(self._keeper.flag.set, True))
        why = self.restored.out_of_reach
        return f"the data folder could not be opened ({why}). Mend it, then restart the service"

    def confirm_entries(self) -> None:
        """An officer has entered or confirmed the condition. Call it after `entry`."""
        if self.entries_doubt:
            self._keeper.confirm()
            self._wake.set()

    def note_unwritten(self, *, is_lacking: bool) -> None:
        """Whether something else that her verdict depends on has failed to reach the disk."""
        if is_lacking != self._keeper.lacks_more:
            self._keeper.lacks_more = is_lacking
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
        self._keeper.latest = entry
        self._event(
            "conditions", {"id": entry.revision, "time": unix_s, "document": entry.to_json()}
        )

    def audit(self, unix_s: float, who: str, action: str, detail: str) -> None:
        self._event(
            "audit", {"time": unix_s, "who": who[:200], "deed": action, "detail": detail[:1000]}
        )

    def _event(self, table: str, row: Row) -> None:
        self._events.append((table, row))
        self._wake.set()

    def sample(self, snapshot: Snapshot) -> None:
        """Called in every cycle."""
        if due := self._sampler.due(snapshot):
            tier, is_change = due
            running_s = snapshot.at.monotonic_s - self._started_s
            self._samples.append(sample_of(snapshot, tier, running_s))
            if is_change:
                self._wake.set()
        if self._writing_for_s() >= LATE_S:
            self._keeper.flag_what_waits()

    def fault_to_report(self) -> str:
        """What was set aside is told of once; its alert then waits to be acknowledged."""
        if why := self.fault:
            fault = f"Monitoring goes on, but nothing is being logged: {why}."
            return f"{fault} {self._notices.untold()}".rstrip()
        # An alert that is acknowledged already would take the news in silence, so it ends first.
        if any(
            alert.cause.code == "log-fault" and alert.state in "AO"
            for alert in self._open_alerts.values()
        ):
            return ""
        return self._notices.tell()

    def committed(self, timeout_s: float = LATE_S) -> bool:
        """Waits until every alert, entry and action so far is on the disk, and says whether it is."""

        def is_written() -> bool:
            return not self._events and self._keeper.is_written

        with self._flushed:
            self._flushed.wait_for(lambda: is_written() or self.fault, timeout_s)
            if not (is_written() or self._refusal or self._writing_since_s is None):
                self._keeper.flag_what_waits()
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
        self._mended.close()

    def flush(self) -> None:
        """Writes what is waiting in one transaction. If that fails, it waits for the next try."""
        self._writing_since_s = self._clock().monotonic_s
        try:
            self._refusal = self._keep_out() if self.restored.out_of_reach else self._write_all()
        finally:
            self._writing_since_s = None
        with self._flushed:
            self._flushed.notify_all()

    def _write_all(self) -> str:
        # In this order, so that a confirmation is never stored without the entry that it is for.
        is_confirming, is_in_doubt = self._keeper.is_confirming, bool(self.entries_doubt)
        events, samples, entry = list(self._events), list(self._samples), self._keeper.latest
        batch = Batch(
            events, samples, entry, list(self._open_alerts.values()), self._clock().unix_s
        )

        def set_flag() -> None:
            awaited = self._keeper.latest if self._writing_for_s() >= LATE_S else entry
            self._keeper.set_flag(awaited, was_in_doubt=is_in_doubt, was_confirming=is_confirming)

        # Each step is tried whatever became of the one before: either copy will save the entry.
        copy_fault = _first_fault(partial(self._write_copy, entry), set_flag)
        write = partial(self._write, batch)
        log_fault = _fault_of(partial(self._mended.use, entry.revision, write))
        note_fault = "" if log_fault or is_in_doubt else _fault_of(self._keeper.remove_restore_note)
        last_fault = _first_fault(set_flag, self._tidy, self._write_mark)
        if not log_fault:
            for queue, written in ((self._events, events), (self._samples, samples)):
                for _ in written:
                    queue.popleft()
        return copy_fault or log_fault or note_fault or last_fault

    def _write_copy(self, entry: Entry) -> None:
        self._mended.put_aside(LIVE_COPY)
        self._keeper.write_copy(entry)

    def _write(self, batch: Batch, db: Database) -> None:
        if batch.events or batch.samples or self._mended.is_behind:
            if write_batch(db, batch, self._notices.add, is_behind=self._mended.is_behind):
                self._keeper.stored = batch.entry
            self._mended.is_behind = False
            self._notices.logged(
                row["description"] for table, row in batch.events if table == "alerts"
            )

    def _write_mark(self) -> None:
        self._mended.put_aside(LOG_MARK)
        ages = ages_of(self._keeper.stored, self._clock(), self.restored.ages)
        mark = Mark(
            self._keeper.stored.revision, self._mended.last_ids(), self._notices.unlogged(), ages
        )
        if self.entries_doubt and not self._keeper.flag.can_be_raised:
            mark = replace(mark, revision=max(mark.revision, self.restored.mark.revision))
        if mark != self._mark:
            write_mark(self.folder, mark)
            self._mark = mark

    def _check_files(self) -> None:
        for notice in check_files(self.folder):
            self._notices.add(notice)

    def _tidy(self) -> None:
        now_s = self._clock().monotonic_s
        if self.db and now_s - self._thinned_s >= THIN_EVERY_S:
            self._thinned_s = now_s
            self._check_files()
            running_s = now_s - self._started_s
            self._mended.use(
                self._keeper.latest.revision, lambda db: thin(db, running_s, self._most_bytes)
            )


def _first_fault(*steps: Callable[[], object]) -> str:
    """Every step is tried."""
    faults = [_fault_of(step) for step in steps]
    return next(filter(None, faults), "")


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
