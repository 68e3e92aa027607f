"""What was found wrong in the data folder, on its way to becoming an alert."""

from collections.abc import Iterable
from threading import Lock

MOST_IN_ONE_ALERT = 5


class Notices:
    """Added by the log's thread, and told to the cycle. Each is told once in a run."""

    def __init__(self, unlogged: Iterable[str]) -> None:
        self._untold = list(unlogged)
        self._told: list[str] = []
        self._seen = set(self._untold)
        self._lock = Lock()

    def add(self, notice: str) -> None:
        with self._lock:
            if notice not in self._seen:
                self._seen.add(notice)
                self._untold.append(notice)

    def untold(self) -> str:
        with self._lock:
            return _joined(self._untold)

    def tell(self) -> str:
        with self._lock:
            notices, self._untold = self._untold, []
            if notices:
                self._told.append(_joined(notices))
            return _joined(notices)

    def unlogged(self) -> tuple[str, ...]:
        """What the next start must tell, should the power be cut now."""
        with self._lock:
            return (*self._told, *self._untold)

    def logged(self, descriptions: Iterable[str]) -> None:
        """These alerts are on the disk."""
        written = set(descriptions)
        with self._lock:
            self._told = [each for each in self._told if each not in written]

    def forget_told(self) -> None:
        with self._lock:
            self._told = []


def _joined(notices: list[str]) -> str:
    more = len(notices) - MOST_IN_ONE_ALERT
    rest = [f"{more} more faults were found in the data folder."] if more > 0 else []
    return " ".join(notices[:MOST_IN_ONE_ALERT] + rest)
