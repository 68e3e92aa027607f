"""What a start finds in the data folder, and whether the officers' last entry is surely in it."""

import sqlite3
from dataclasses import dataclass, field
from pathlib import Path

from daemon.alerts.alert_list import Alert
from daemon.clocks import Moment
from daemon.entry import Entry
from daemon.log.check import Examined, examine
from daemon.log.mark import Mark, read_mark
from daemon.storage.data_folder import (
    DATABASE,
    DISTRUST,
    LIVE_COPY,
    LOG_MARK,
    RESTORE_NOTE,
    why_out_of_reach,
)
from daemon.storage.distrust import read_parts
from daemon.storage.entry_copies import Copy, read_live_copy
from daemon.storage.restore_note import RestoreNote, minute_text, read_note
from daemon.storage.sounding_ages import Age, ages_after_a_stop, with_ages
from daemon.storage.stored_json import Later, Unusable


@dataclass
class Restored:
    entry: Entry = field(default_factory=Entry)
    alerts: list[Alert] = field(default_factory=list)
    last_alert_id: int = 0
    running_s: float = 0.0
    doubt: str = ""
    """Why a later entry may be lost."""
    unusable: dict[str, Unusable] = field(default_factory=dict)
    """The files to set aside, by name."""
    mark: Mark = field(default_factory=Mark)
    is_log_examined: bool = True
    is_copy_sound: bool = False
    """The live copy holds this entry, with its checksums."""
    ages: dict[str, Age] = field(default_factory=dict)
    note: RestoreNote | None = None
    is_note_logged: bool = False
    out_of_reach: str = ""
    """Why the folder cannot be opened."""


def restore(folder: Path, at: Moment) -> Restored:
    """Changes nothing, so that a power cut now leaves the same to be found again."""
    found, live, mark = Restored(), read_live_copy(folder, at), read_mark(folder)
    if isinstance(mark, Mark):
        found.mark = mark
    try:
        log = examine(folder / DATABASE, at)
        if _has_lost_rows(folder, log, mark, live):
            log.trouble = log.trouble or Unusable()
    except (sqlite3.Error, OSError):
        log, found.is_log_examined = Examined(), False
    note = read_note(folder)
    files = {
        DATABASE: log.trouble,
        LIVE_COPY: live,
        LOG_MARK: mark,
        DISTRUST: read_parts(folder),
        RESTORE_NOTE: note,
    }
    found.unusable = {name: each for name, each in files.items() if isinstance(each, Unusable)}
    found.alerts, found.running_s = (
        list({each.id: each for each in log.alerts}.values()),
        log.running_s,
    )
    found.last_alert_id = max([log.last_alert_id, *(alert.id for alert in log.alerts)])
    _choose_entry(found, log, live if isinstance(live, Copy) else None)
    found.ages = ages_after_a_stop(found.entry, found.mark.ages, _logged_ages_s(found, log), at)
    found.entry = with_ages(found.entry, found.ages)
    if note:
        _doubt_the_backup(found, log, note)
    if why := why_out_of_reach(folder):
        found.out_of_reach, found.doubt = why, "the data folder cannot be opened"
    return found


def _logged_ages_s(found: Restored, log: Examined) -> dict[str, float]:
    """What each hand sounding had when the entry was stored, and the running time since."""
    revision = found.entry.revision
    if not (log.newest and log.newest.entry.revision == revision):
        return {}
    since_s = log.running_s - log.in_force_from_s.get(revision, log.running_s)
    return {id_: age_s + since_s for id_, age_s in log.newest.ages_s.items()}


def _doubt_the_backup(found: Restored, log: Examined, note: RestoreNote | Unusable) -> None:
    if isinstance(note, Unusable):
        found.doubt = "the data were restored from a backup"
        return
    found.note, found.is_note_logged = note, note.restored_unix_s in log.restores_unix_s
    why = f"the data were {note.in_words}"
    # The disk may have been losing entries well before the backup was made.
    if log.newest_unix_s and log.newest and log.newest.entry.revision == found.entry.revision:
        why += f", and the last entry is of {minute_text(log.newest_unix_s)}"
    found.doubt = f"{why}, and {found.doubt}" if found.doubt else why


def _has_lost_rows(folder: Path, log: Examined, mark: object, live: object) -> bool:
    if isinstance(mark, Mark):
        return any(log.last_ids.get(table, 0) < id_ for table, id_ in mark.last_ids.items())
    # The first release kept no mark, and wrote the live copy only after the log.
    path = folder / DATABASE
    is_emptied = path.is_file() and not path.stat().st_size
    return is_emptied or (live is not None and not log.last_ids)


def _choose_entry(found: Restored, log: Examined, live: Copy | None) -> None:
    copies = list(filter(None, (log.newest, live)))
    best = max(copies, key=lambda copy: (copy.entry.revision, copy.has_checksum), default=None)
    if best:
        found.entry = best.entry
    if live and log.newest and live.contradicts(log.newest):
        found.unusable.setdefault(DATABASE if best is live else LIVE_COPY, Unusable())
        if live.has_checksum == log.newest.has_checksum:
            found.doubt = "the two stored copies of the condition differ"
    elif live:
        found.is_copy_sound = live.has_checksum and live.entry.revision == found.entry.revision
    troubles = [found.unusable[name] for name in (DATABASE, LIVE_COPY) if name in found.unusable]
    last_stored = max(found.mark.revision, log.last_ids.get("conditions", 0))
    is_last_unknown = LOG_MARK in found.unusable or (best is None and found.mark == Mark())
    if any(isinstance(each, Later) for each in troubles):
        found.doubt = "the condition was last stored by a later version of Keelwatch"
    elif found.entry.revision < last_stored or (troubles and is_last_unknown):
        found.doubt = "the newest stored copy of the condition is damaged"
