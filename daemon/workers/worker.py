"""One slow piece of advice, worked out on a thread of its own so that it never delays the cycle."""

import logging
from collections.abc import Callable
from contextlib import suppress
from threading import Event
from typing import Generic, TypeVar

from stability.progress import Cancelled
from stability.ship.hulls.interface import Founders
from stability.unknown import NotKnown

Asked = TypeVar("Asked")
Found = TypeVar("Found")

_log = logging.getLogger(__name__)


class Worker(Generic[Asked, Found]):
    """Only the latest question is answered. An answer always comes with its own question."""

    def __init__(self, calculate: Callable[[Asked], Found]) -> None:
        self._calculate = calculate
        self._wake = Event()
        self.asked: Asked | None = None
        self.done: tuple[Asked, Found | NotKnown] | None = None
        self.share = 0.0
        """How much of the present question's work is done, if that work tells `progress`."""
        self._in_hand: Asked | None = None

    def progress(self, share: float) -> None:
        """For the calculation to call. It ends work on a question that is no longer asked."""
        if self.asked is not self._in_hand:
            raise Cancelled
        self.share = max(self.share, share)

    @property
    def is_busy(self) -> bool:
        asked, done = self.asked, self.done
        return asked is not None and not (done and done[0] is asked)

    def ask(self, question: Asked | None) -> None:
        """None withdraws the question."""
        self.asked, self.share = question, 0.0
        if question is not None:
            self._wake.set()

    def work(self) -> None:
        asked, done = self.asked, self.done
        if asked is not None and not (done and done[0] is asked):
            self._in_hand, self.share = asked, 0.0
            with suppress(Cancelled):
                self.done = asked, guarded(lambda: self._calculate(asked))

    def run(self, stop: Event) -> None:
        while not stop.is_set():
            if self._wake.wait(0.5):
                self._wake.clear()
                self.work()


def guarded(calculate: Callable[[], Found]) -> Found | NotKnown:
    try:
        return calculate()
    except NotKnown as gap:
        return gap
    except Founders as lost:
        return NotKnown(str(lost))
    except Exception as error:
        _log.exception("A calculation for advice failed")
        return NotKnown(f"the calculation failed ({type(error).__name__}: {error})")
