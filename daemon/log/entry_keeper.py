"""Follows the officers' entry onto the disk, and leaves a sign for the next start if it may not arrive."""

from pathlib import Path

from daemon.entry import Entry
from daemon.log.restoring import Restored
from daemon.storage.doubt_flag import DoubtFlag
from daemon.storage.entry_copies import write_live_copy
from daemon.storage.restore_note import remove_note


class EntryKeeper:
    """Only the log's thread writes through it. Any thread may give it an entry or a confirmation."""

    def __init__(self, folder: Path, found: Restored) -> None:
        self._folder = folder
        self.latest = self.stored = found.entry
        self._copied = found.entry if found.is_copy_sound or not found.entry.revision else None
        self._has_restore_note = bool(found.note)
        self.flag = DoubtFlag(folder)
        self.is_confirming = False
        self.lacks_more = False
        """Something else that her verdict depends on has failed to reach the disk."""
        self.doubt = self._doubt_at_start(found.doubt)
        """Why the officers' last entries may be lost. Empty if they are surely all here."""

    def _doubt_at_start(self, why: str) -> str:
        if not why and self.flag.is_raised:
            why = "the disk could not be written, or what it held could not be used"
        if not why and self.latest.revision and not self.flag.can_be_raised:
            why = "the data folder cannot be written"
        return why and f"the latest entries may have been lost, because {why}"

    @property
    def is_written(self) -> bool:
        return self.stored is self.latest and not self.is_confirming

    def confirm(self) -> None:
        if self.doubt:
            self.doubt, self.is_confirming = "", True

    def write_copy(self, entry: Entry) -> None:
        if entry is not self._copied:
            write_live_copy(self._folder, entry)
            self._copied = self.stored = entry

    def set_flag(self, awaited: Entry, *, was_in_doubt: bool, was_confirming: bool) -> None:
        """By how things stood when the write began, so that no confirmation gets ahead of its entry."""
        self.flag.set(was_in_doubt or self.lacks_more or self.stored is not awaited)
        if was_confirming and not self.flag.is_raised:
            self.is_confirming = False

    def flag_what_waits(self) -> None:
        """The log's own thread cannot do it while it hangs."""
        if self.stored is not self.latest or self.lacks_more:
            self.flag.raise_without_waiting()

    def remove_restore_note(self) -> None:
        if self._has_restore_note:
            remove_note(self._folder)
            self._has_restore_note = False
