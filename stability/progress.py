"""How long work tells of its progress, and is cancelled."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")

Progress = Callable[[float], None]
"""Is told the share that is done. It cancels the work by raising, so no part result is ever given."""


class Cancelled(BaseException):
    """Not an Exception, so that no guard around a calculation takes it for a fault."""


def unwatched(_: float) -> None:
    """For a caller that neither shows progress nor cancels."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """For a piece of the work that runs from one share of the whole to another."""
    return lambda share: progress(start + min(share, 1.0) * (end - start))


def each_of(items: Sequence[T], progress: Progress) -> Iterator[T]:
    for done, item in enumerate(items):
        progress(done / len(items))
        yield item
