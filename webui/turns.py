"""Slow requests take turns, one of each kind at a time, so that the cycle keeps its share of the processor."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Condition
from typing import Literal

from flask import Response, abort, request

from stability.progress import Cancelled, Progress

Work = Literal["quick", "damage", "long", "curves", "printing", "history"]

PLACES: dict[Work, int] = {
    "quick": 8,
    "damage": 6,
    "long": 6,
    "curves": 4,
    "printing": 16,
    "history": 12,
}
"""How many requests of each kind may be in hand. No kind waits for another, or takes its places."""
LOOK_S = 0.1
"""How often a waiting request looks whether its browser is still there."""
CLIENT_GONE = 499


@dataclass(eq=False)
class _Place:
    is_abandoned: Callable[[], bool]
    name: str
    """By which its sender asks how far it has come."""
    share: float = 0.0

    def progress(self, share: float) -> None:
        if self.is_abandoned():
            raise Cancelled
        self.share = max(self.share, share)


class Turns:
    def __init__(self) -> None:
        self._queues: dict[Work, list[_Place]] = {work: [] for work in PLACES}
        self._moved = Condition()

    @contextmanager
    def taking(self, work: Work) -> Iterator[Progress]:
        """Waits for those that asked before. The request ends once its sender has hung up."""
        has_hung_up = request.environ.get("waitress.client_disconnected", lambda: False)
        queue, place = self._queues[work], _Place(has_hung_up, request.args.get("work", ""))
        with self._moved:
            if sum(each is queue[0] or not each.is_abandoned() for each in queue) >= PLACES[work]:
                abort(503, "The instrument is busy with other work. Try again in a moment.")
            queue.append(place)
        try:
            with self._moved:
                while queue[0] is not place and not place.is_abandoned():
                    self._moved.wait(LOOK_S)
            place.progress(0.0)
            yield place.progress
        except Cancelled:
            abort(Response(status=CLIENT_GONE))
        finally:
            with self._moved:
                queue.remove(place)
                self._moved.notify_all()

    def progress_of(self, name: str) -> dict[str, object] | None:
        with self._moved:
            for queue in self._queues.values():
                for place in queue:
                    if name and place.name == name:
                        return {"share": place.share, "is_waiting": place is not queue[0]}
        return None
