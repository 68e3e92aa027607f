"""What has been found against her gauges and entries, kept so that a restart does not forget it."""

import json
import shutil
import zlib
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from threading import Lock, Thread
from typing import Any

from daemon.data_folder import replace_file

FILE = "distrust.json"
FORMAT = 1
LOST = "what was known against her gauges and entries before this start has been lost"


class Distrust:
    """Named parts of JSON data. A thread writes them, so that a slow disk never delays the cycle."""

    def __init__(self, folder: Path, *, was_kept: bool) -> None:
        self._path = folder / FILE
        self._lock = Lock()
        self._writer: Thread | None = None
        self._parts: dict[str, Any] = {}
        self._written: dict[str, Any] | None = None
        self.fault = ""
        try:
            self._parts = self._written = _parts_of(self._path.read_text(encoding="utf-8"))
        except FileNotFoundError:
            self.put("lost", {"why": LOST} if was_kept else {})
            self.flush()
        except (OSError, ValueError, KeyError, TypeError):
            self._set_aside()
            self.put("lost", {"why": LOST})

    @property
    def exists(self) -> bool:
        return self._written is not None

    def get(self, name: str) -> dict[str, Any]:
        return dict(self._parts.get(name, {}))

    def put(self, name: str, data: Mapping[str, Any]) -> None:
        with self._lock:
            if self._parts.get(name, {}) != data:
                self._parts = self._parts | {name: dict(data)}
            if self._parts != self._written and self._writer is None:
                self._writer = Thread(target=self._write, name="the record of distrust")
                self._writer.start()

    def flush(self, timeout_s: float = 2.0) -> None:
        if writer := self._writer:
            writer.join(timeout_s)

    def _write(self) -> None:
        """After a failure, the next `put` tries again."""
        while True:
            parts, fault = self._parts, ""
            try:
                replace_file(self._path, _text_of(parts))
                self._written = parts
            except OSError as error:
                fault = f"{FILE} cannot be written ({error.strerror})."
            with self._lock:
                self.fault = fault
                if fault or self._parts is parts:
                    self._writer = None
                    return

    def _set_aside(self) -> None:
        """By a copy, so that a power cut just now cannot leave it looking like a first start."""
        names = (self._path.with_name(f"{FILE}.unread-{n}") for n in count(1))
        with suppress(OSError):
            shutil.copy(self._path, next(name for name in names if not name.exists()))


def _text_of(parts: Mapping[str, Any]) -> str:
    return json.dumps({"format": FORMAT, "checksum": _checksum(parts), "parts": parts})


def _parts_of(text: str) -> dict[str, Any]:
    stored = json.loads(text)
    if stored["format"] != FORMAT or stored["checksum"] != _checksum(stored["parts"]):
        raise ValueError("it is damaged, or from a later version")
    return dict(stored["parts"])


def _checksum(parts: Mapping[str, Any]) -> int:
    return zlib.crc32(json.dumps(parts, sort_keys=True).encode())
