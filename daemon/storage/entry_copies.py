"""The officers' entry is stored twice, in the log and in a file. This reads and compares the two."""

import json
import math
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from daemon.clocks import Moment
from daemon.entry import Entry
from daemon.storage.data_folder import LIVE_COPY, replace_file
from daemon.storage.stored_json import (
    Unusable,
    decoding,
    read_if_there,
    require,
    require_format,
    with_checksums,
)


@dataclass(frozen=True)
class Copy:
    entry: Entry
    has_checksum: bool
    ages_s: dict[str, float]
    """Of its hand soundings, when it was stored."""

    def contradicts(self, other: "Copy") -> bool:
        return self.entry.revision == other.entry.revision and self._figures != other._figures

    @property
    def _figures(self) -> object:
        """Without the ages, which depend on when the copy was written."""
        entry = self.entry
        typed = {id_: (each.measures, each.value) for id_, each in entry.overrides.items()}
        return entry.data, typed, entry.sea, entry.no_transfer


def copy_of(stored: dict[str, Any], has_checksum: bool, at: Moment) -> Copy:
    """Uses each part once, so that what would stop the monitor is found here."""
    with decoding():
        require_format(stored)
        entry = Entry.from_json(json.dumps(stored), at)
        require(isinstance(entry.revision, int) and 0 <= entry.revision < 2**53)
        require(entry.condition)
        require(all(math.isfinite(each.to_dict()["value"]) for each in entry.overrides.values()))
        ages_s = {id_: each["age_s"] for id_, each in stored["overrides"].items()}
        return Copy(entry, has_checksum, ages_s)


def read_live_copy(folder: Path, at: Moment) -> Copy | Unusable | None:
    return read_if_there(folder / LIVE_COPY, partial(copy_of, at=at))


def write_live_copy(folder: Path, entry: Entry) -> None:
    replace_file(folder / LIVE_COPY, with_checksums(json.loads(entry.to_json())))
