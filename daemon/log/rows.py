"""Writes a row of the log with its checksum, and tells whether a row is as it was written."""

import json
import sqlite3
from collections.abc import Mapping
from typing import Any

from daemon.log.schema import FIGURES
from daemon.storage.stored_json import checksum

Row = dict[str, Any]

_WHOLE_NUMBERS = {"id", "tier", "condition", "alert"}
_JSON = {"document": dict, "gauges": dict, "reasons": list}
_LAST_UNIX_S = 1e11


def insert(log: sqlite3.Connection, table: str, row: Row) -> int:
    """Gives its id. Raises ValueError for a row that could not be read back."""
    values = [
        # Half of a surrogate pair can come in JSON, but has no form in UTF-8.
        value.encode(errors="replace").decode() if isinstance(value, str) else value
        for value in row.values()
    ]
    marks = ", ".join("?" * len(row))
    id_ = log.execute(
        f"INSERT OR REPLACE INTO {table} ({', '.join(row)}) VALUES ({marks})", values
    ).lastrowid
    # The checksum is of the row as SQLite gives it back: 1 becomes 1.0, and NaN becomes NULL.
    found = log.execute(f"SELECT * FROM {table} WHERE id = ?", [id_])
    stored = dict(zip((name for name, *_ in found.description), found.fetchone(), strict=True))
    if not is_well_formed(stored):
        raise ValueError("it is not well formed")
    log.execute(f"UPDATE {table} SET checksum = ? WHERE id = ?", [checksum_of(stored), id_])
    return int(stored["id"])


def checksum_of(row: Mapping[str, Any]) -> int:
    return checksum([value for name, value in row.items() if name != "checksum"])


def is_sound(row: Mapping[str, Any]) -> bool:
    """A row of the first release has no checksum, and can only be judged by its form."""
    if row.get("checksum") is None:
        return is_well_formed(row)
    return not fails_checksum(row)


def fails_checksum(row: Mapping[str, Any]) -> bool:
    try:
        return row.get("checksum") is not None and row["checksum"] != checksum_of(row)
    except TypeError:
        return True


def is_well_formed(row: Mapping[str, Any]) -> bool:
    try:
        return all(_fits(name, value) for name, value in row.items() if name != "checksum")
    except (ValueError, TypeError, RecursionError):
        return False


def _fits(name: str, value: Any) -> bool:
    if name in FIGURES:
        return value is None or isinstance(value, float)
    if name in ("time", "running_s"):
        return bool(abs(value) < _LAST_UNIX_S)
    if name in _WHOLE_NUMBERS:
        return isinstance(value, int)
    if not isinstance(value, str):
        return False
    encoded = value.encode()
    return name not in _JSON or isinstance(json.loads(encoded), _JSON[name])
