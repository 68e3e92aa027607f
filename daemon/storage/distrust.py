"""What has been found against her gauges and entries, kept so that a restart does not forget it."""

import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from threading import Lock, Thread
from typing import Any

from daemon.storage.data_folder import (
    DISTRUST,
    OVERDUE_S,
    replace_file,
    set_aside,
    why_out_of_reach,
)
from daemon.storage.stored_json import (
    FORMAT,
    Later,
    Unusable,
    read_if_there,
    require,
    with_checksums,
)

FILE = DISTRUST
_KNOWN = "what was known against her gauges and entries before this start"
LOST = f"{_KNOWN} has been lost"


class Distrust:
    """Named parts of JSON data. A thread writes them, so that a slow disk never delays the cycle."""

    def __init__(
        self, folder: Path, *, was_kept: bool, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._path, self._clock = folder / FILE, clock
        self._lock = Lock()
        self._writer: Thread | None = None
        self._writing_since_s: float | None = None
        self._parts: dict[str, Any] = {}
        self._written: dict[str, Any] | None = None
        self._out_of_reach = why_out_of_reach(folder)
        self._refusal = self._out_of_reach
        found = read_parts(folder)
        self._to_set_aside = found if isinstance(found, Unusable) else None
        if isinstance(found, dict):
            self._parts = self._written = found
            return
        if trouble := found or _set_aside_before(folder):
            self.put("lost", {"why": f"{_KNOWN} cannot be used, because {FILE} {trouble.in_words}"})
        else:
            self.put("lost", {"why": LOST} if was_kept else {})
        self.flush()

    @property
    def exists(self) -> bool:
        return self._written is not None

    @property
    def fault(self) -> str:
        why, since_s = self._refusal, self._writing_since_s
        if since_s is not None and self._clock() - since_s > OVERDUE_S:
            why = "the disk does not answer"
        return why and f"{FILE} cannot be written ({why})."

    def get(self, name: str) -> dict[str, Any]:
        return dict(self._parts.get(name, {}))

    def put(self, name: str, data: Mapping[str, Any]) -> None:
        with self._lock:
            if self._parts.get(name, {}) != data:
                self._parts = self._parts | {name: dict(data)}
            # A folder that comes within reach holds a record that this run has not read.
            if self._parts != self._written and not (self._writer or self._out_of_reach):
                self._writing_since_s = self._clock()
                self._writer = Thread(target=self._write, name="the record of distrust")
                self._writer.start()

    def flush(self, timeout_s: float = 2.0) -> None:
        if writer := self._writer:
            writer.join(timeout_s)

    def _write(self) -> None:
        """After a failure, the next `put` tries again."""
        while True:
            parts, refusal = self._parts, ""
            try:
                if self._to_set_aside:
                    set_aside(self._path, self._to_set_aside.ending)
                    self._to_set_aside = None
                replace_file(self._path, with_checksums({"format": FORMAT, "parts": parts}))
                self._written = parts
            except OSError as error:
                refusal = error.strerror or repr(error)
            with self._lock:
                self._refusal = refusal
                if refusal or self._parts is parts:
                    self._writer = self._writing_since_s = None
                    return
                self._writing_since_s = self._clock()


def read_parts(folder: Path) -> dict[str, Any] | Unusable | None:
    return read_if_there(folder / FILE, _parts_of)


def _parts_of(stored: dict[str, Any], has_checksums: bool) -> dict[str, Any]:
    require(has_checksums)
    return dict(stored["parts"])


def _set_aside_before(folder: Path) -> Unusable | None:
    """With no record in its place, the one that was last set aside shows that this is no first start."""
    with suppress(OSError):
        kept = [
            (path.lstat().st_ctime_ns, trouble)
            for trouble in (Later(), Unusable())
            for path in folder.glob(f"{FILE}.{trouble.ending}-*")
        ]
        if kept:
            return max(kept, key=lambda each: each[0])[1]
    return None
