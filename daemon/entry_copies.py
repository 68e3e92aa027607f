"""The officers' entry is stored twice, in the log and in a file. This reads and compares the two."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from daemon.clocks import Moment
from daemon.data_folder import LIVE_COPY, replace_file
from daemon.entry import Entry
from daemon.stored_json import (
    Unusable,
    decoding,
    read_checked,
    require,
    require_format,
    with_checksums,
)


@dataclass(frozen=True)
class Copy:
    entry: Entry
    has_checksum: bool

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
        return Copy(entry, has_checksum)


def read_live_copy(folder: Path, at: Moment) -> Copy | Unusable | None:
    try:
        return copy_of(*read_checked(folder / LIVE_COPY), at)
    except FileNotFoundError:
        return None
    except OSError as error:
        return Unusable(error.strerror)
    except Unusable as trouble:
        return trouble


def write_live_copy(folder: Path, entry: Entry) -> None:
    replace_file(folder / LIVE_COPY, with_checksums(json.loads(entry.to_json())))
