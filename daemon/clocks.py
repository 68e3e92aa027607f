"""The two times of one moment. Intervals use the monotonic one, so a clock step cannot touch them."""

import time
from datetime import UTC, datetime
from typing import NamedTuple


class Moment(NamedTuple):
    monotonic_s: float
    unix_s: float


def now() -> Moment:
    return Moment(time.monotonic(), time.time())


def utc_text(unix_s: float) -> str:
    stamp = datetime.fromtimestamp(unix_s, UTC).isoformat(timespec="milliseconds")
    return stamp.replace("+00:00", "Z")
