"""Slow requests take turns, one of each kind at a time, so that the cycle keeps its share of the processor."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Condition
from typing import Literal

from flask import Response, abort, request

Work = Literal["quick", "damage", "long", "printing", "history"]

PLACES: dict[Work, int] = {"quick": 8, "damage": 6, "long": 6, "printing": 16, "history": 12}
"""How many requests of each kind may be in hand. No kind waits for another, or takes its places."""
LOOK_S = 0.1
"""How often a waiting request looks whether its browser is still there."""
CLIENT_GONE = 499


@dataclass(eq=False)
class _Place:
    is_abandoned: Callable[[], bool]


class Turns:
    def __init__(self) -> None:
        self._queues: dict[Work, list[_Place]] = {work: [] for work in PLACES}
        self._moved = Condition()

    @contextmanager
    def taking(self, work: Work) -> Iterator[None]:
        """Waits for those that asked before. A request that is abandoned meanwhile is never begun."""
        queue, place = self._queues[work], _Place(_is_abandoned())
        with self._moved:
            if sum(each is queue[0] or not each.is_abandoned() for each in queue) >= PLACES[work]:
                abort(503, "The instrument is busy with other work. Try again in a moment.")
            queue.append(place)
        try:
            with self._moved:
                while queue[0] is not place and not place.is_abandoned():
                    self._moved.wait(LOOK_S)
            stop_if_abandoned()
            yield
        finally:
            with self._moved:
                queue.remove(place)
                self._moved.notify_all()


def stop_if_abandoned() -> None:
    """Ends the request if its browser has hung up."""
    if _is_abandoned()():
        abort(Response(status=CLIENT_GONE))


def _is_abandoned() -> Callable[[], bool]:
    has_hung_up: Callable[[], bool] = request.environ.get(
        "waitress.client_disconnected", lambda: False
    )
    return has_hung_up
