"""The server's threads, in lanes, so that what the bridge needs never waits for anything else."""

import re
from typing import Any

from waitress.task import ThreadedTaskDispatcher

from webui.turns import PLACES

_OWN_LANES = (
    # A panel asks for the ship before its first status.
    re.compile(r"/api/v1/(status|ship)"),
    # These wait for the disk before they answer, so they are kept apart from the status too.
    re.compile(r"/api/v1/alerts/(silence|\d+/acknowledge)"),
)
OWN_THREADS = 4
COMMON_THREADS = sum(PLACES.values()) + 8
"""With every slow request in its place, eight are still free for pages, logins and entries."""


class Lanes:
    """Stands in for waitress's one queue of requests."""

    def __init__(self) -> None:
        self._own = {paths: _lane(OWN_THREADS) for paths in _OWN_LANES}
        self._common = _lane(COMMON_THREADS)

    def add_task(self, channel: Any) -> None:
        path = getattr(channel.requests[0], "path", "")  # A malformed request has none.
        own = (lane for paths, lane in self._own.items() if paths.fullmatch(path))
        next(own, self._common).add_task(channel)

    def shutdown(self) -> None:
        for lane in (self._common, *self._own.values()):
            lane.shutdown()


def _lane(threads: int) -> ThreadedTaskDispatcher:
    lane = ThreadedTaskDispatcher()
    lane.set_thread_count(threads)
    return lane
