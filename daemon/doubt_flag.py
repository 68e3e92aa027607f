"""Tells the next start that an entry may be lost, when there is no room to write anything.

The flag is the name of an empty file that is made beforehand: a full disk still lets it be renamed.
If the data folder cannot be changed at all, the flag is raised outside it.
"""

import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path

from daemon.data_folder import hand_over, sync_folder

LOWERED, RAISED = "entries-kept", "entries-in-doubt"


class DoubtFlag:
    def __init__(self, folder: Path) -> None:
        self._folder, self._outside = folder, _places_outside(folder)
        self._lowered, self._raised = folder / LOWERED, folder / RAISED
        self.is_raised = os.path.lexists(self._raised) or any(map(_is_ours, self._outside))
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
                with suppress(OSError):
                    path.touch(exist_ok=False)
                    sync_folder(path.parent)
            raise
        if self.is_raised and not is_raised:
            for path in filter(_is_ours, self._outside):
                path.unlink()
        self.is_raised = is_raised

    def _rename(self, old: Path, new: Path) -> None:
        if os.path.lexists(old):
            old.replace(new)
        elif os.path.lexists(new):
            return
        else:
            new.touch(0o640, exist_ok=False)
            hand_over(self._folder, new)
        sync_folder(self._folder)


def _places_outside(folder: Path) -> list[Path]:
    """The folders that systemd gives the service, or else the one for temporary files."""
    places = [os.environ.get(name) for name in ("CACHE_DIRECTORY", "RUNTIME_DIRECTORY")]
    try:
        identity = os.fsencode(f"{folder.resolve()} {folder.stat().st_ino}")
        name = f"keelwatch-{hashlib.sha256(identity).hexdigest()[:16]}-{RAISED}"
        return [Path(each, name) for each in list(filter(None, places)) or [tempfile.gettempdir()]]
    except OSError:
        return []


def _is_ours(path: Path) -> bool:
    try:
        return path.lstat().st_uid == os.geteuid()
    except OSError:
        return False
