"""Shares compiled work between the processor's cores. It is the one place here that starts a thread."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Found = TypeVar("Found")

MOST_CORES = 8
_has_one_core = ContextVar("has_one_core", default=False)


def usable_cores() -> int:
    """One, for work that already shares them with other work of its kind."""
    if _has_one_core.get():
        return 1
    found = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(found or 1, MOST_CORES)


def side_by_side(parts: Sequence[Callable[[], None]]) -> None:
    """Returns once all are done, and raises whatever one of them raised."""
    with ThreadPoolExecutor(max(len(parts) - 1, 1), "damage cases") as pool:
        others = [pool.submit(part) for part in parts[1:]]
        parts[0]()
    for other in others:
        other.result()


def mapped(work: Callable[[T], Found], items: Sequence[T]) -> list[Found]:
    """While one is in compiled code, the next has Python. If one raises, no further one is begun."""
    if (cores := usable_cores()) == 1:
        return list(map(work, items))
    with ThreadPoolExecutor(min(cores, 3), "moments", _has_one_core.set, (True,)) as pool:
        return list(pool.map(work, items))
