"""Shares compiled work between the processor's cores. It is the one place here that starts a thread."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

MOST_CORES = 8


def usable_cores() -> int:
    found = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(found or 1, MOST_CORES)


def side_by_side(parts: Sequence[Callable[[], None]]) -> None:
    """Returns once all are done, and raises whatever one of them raised."""
    with ThreadPoolExecutor(max(len(parts) - 1, 1), "damage cases") as pool:
        others = [pool.submit(part) for part in parts[1:]]
        parts[0]()
    for other in others:
        other.result()
