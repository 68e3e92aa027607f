"""Tells the next start that an entry may be lost, when there is no room to write anything.

The flag is the name of an empty file that is made beforehand: a full disk still lets it be renamed.
If the data folder cannot be changed at all, or does not answer, the flag is raised outside it.
"""

import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path
from threading import Lock, Thread

from daemon.storage.data_folder import hand_over, sync_folder, why_out_of_reach

LOWERED, RAISED = "entries-kept", "entries-in-doubt"


class DoubtFlag:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lowered, self._raised = folder / LOWERED, folder / RAISED
        # A folder that is out of reach can be known only by its path.
        by_path = _places_outside(os.path.abspath(folder))
        self._outside = by_path if why_out_of_reach(folder) else _places_outside(_identity(folder))
        self._heeded = {*by_path, *self._outside}
        self._raisers: dict[Path, Thread] = {}
        self._lock = Lock()
        self.is_raised = os.path.lexists(self._raised) or any(map(_is_ours, self._heeded))
        if not why_out_of_reach(folder):
            with suppress(OSError):
                self.set(self.is_raised)

    @property
    def can_be_raised(self) -> bool:
        is_there = os.path.lexists(self._lowered) or os.path.lexists(self._raised)
        return is_there and os.access(self._folder, os.W_OK)

    def set(self, is_raised: bool) -> None:
        self.is_raised |= is_raised
        try:
            self._rename(*(self._lowered, self._raised)[:: 1 if is_raised else -1])
        except OSError:
            for path in self._outside if is_raised else ():
                self._raise_at(path)
            raise
        if not is_raised:
            for path in filter(_is_ours, self._heeded):
                path.unlink()
        self.is_raised = is_raised

    def raise_without_waiting(self) -> None:
        """Each place has a thread of its own, since any of them may be on the disk that hangs."""
        with self._lock:
            for path in (self._raised, *self._outside):
                if not ((raiser := self._raisers.get(path)) and raiser.is_alive()):
                    self._raisers[path] = Thread(
                        target=self._raise_at, args=[path], name="the doubt flag", daemon=True
                    )
                    self._raisers[path].start()

    def _raise_at(self, path: Path) -> None:
        with suppress(OSError):
            if path == self._raised:
                self._rename(self._lowered, path)
            else:
                path.touch(exist_ok=False)
                sync_folder(path.parent)

    def _rename(self, old: Path, new: Path) -> None:
        if os.path.lexists(old):
            old.replace(new)
        elif os.path.lexists(new):
            return
        else:
            new.touch(0o640, exist_ok=False)
            hand_over(self._folder, new)
        sync_folder(self._folder)


def _identity(folder: Path) -> str:
    return f"{folder.resolve()} {folder.stat().st_ino}"


def _places_outside(identity: str) -> list[Path]:
    """The folders that systemd gives the service, or else the one for temporary files."""
    places = [os.environ.get(name) for name in ("CACHE_DIRECTORY", "RUNTIME_DIRECTORY")]
    name = f"keelwatch-{hashlib.sha256(os.fsencode(identity)).hexdigest()[:16]}-{RAISED}"
    try:
        return [Path(each, name) for each in list(filter(None, places)) or [tempfile.gettempdir()]]
    except OSError:
        return []


def _is_ours(path: Path) -> bool:
    try:
        return path.lstat().st_uid == os.geteuid()
    except OSError:
        return False
