"""The monitor's background threads on a turned clock, each taking as long as it really would."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from threading import Semaphore
from typing import Any
from unittest.mock import patch

from daemon.monitor import Monitor
from stability.verdict.with_damage import damage_set

USUAL_S = 3.0
"""Each of the tanker's damage sets, and any worker that is not named below."""
TAKES_S = {"the dead gauges": 30.0, "the forecast of damage cases": 30.0, "the forecast": 1.0}
GIVES_UP = ("the dead gauges",)
"""These stop as soon as their question is withdrawn."""


class _Ended(BaseException):
    """Not an Exception, which a worker would take for a failed calculation."""


class PacedWorker:
    """Runs a watch's own `work`, and holds each slow calculation in it until its time has passed.

    Its thread runs only while `turn` waits for it, so that a voyage is the same every time.
    """

    def __init__(self, name: str, watch: Any, takes_s: float | None) -> None:
        self._name, self._watch = name, watch
        self._takes_s = takes_s or TAKES_S.get(name, USUAL_S)
        self._thread = ThreadPoolExecutor(1)
        self._go, self._stopped = Semaphore(0), Semaphore(0)
        self._job: Future[None] | None = None
        self._is_held = self._is_ended = False
        self._now_s = self._due_s = 0.0
        self._asked: object = None

    def slowed(self, calculate: Callable[..., Any]) -> Callable[..., Any]:
        def held(*arguments: Any, **options: Any) -> Any:
            self._due_s = self._now_s + self._takes_s
            self._asked, self._is_held = getattr(self._watch, "asked", None), True
            self._stopped.release()
            self._go.acquire()
            if self._is_ended:
                raise _Ended
            return calculate(*arguments, **options)

        return held

    def turn(self, now_s: float) -> None:
        self._now_s = now_s
        is_withdrawn = self._name in GIVES_UP and self._asked is not self._watch.asked
        if self._is_held and (now_s >= self._due_s or is_withdrawn):
            self._is_held = False
            self._go.release()
            self._wait()
        if not self._is_held and self._watch._wake.is_set():
            self._watch._wake.clear()
            self._job = self._thread.submit(self._watch.work)
            self._job.add_done_callback(lambda _: self._stopped.release())
            self._wait()

    def _wait(self) -> None:
        self._stopped.acquire()
        if self._job and not self._is_held:
            self._job.result()

    def close(self) -> None:
        self._is_ended = True
        self._go.release()
        self._thread.shutdown()


@contextmanager
def workers_of(
    monitor: Monitor, work_out: Callable[..., Any] = damage_set, takes_s: float | None = None
) -> Iterator[list[PacedWorker]]:
    """`takes_s` is for every calculation of a ship that is not the tanker."""
    with ExitStack() as stack:
        damage = stack.enter_context(
            closing(PacedWorker("the damage cases", monitor.damage, takes_s))
        )
        stack.enter_context(
            patch("daemon.workers.damage_watch.damage_set", damage.slowed(work_out))
        )
        workers = [damage]
        for name, worker in monitor.workers.items():
            workers.append(
                paced := stack.enter_context(closing(PacedWorker(name, worker, takes_s)))
            )
            worker._calculate = paced.slowed(worker._calculate)
        yield workers
