"""What a check reports, and the test for a mistyped figure that several of them share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from stability.quantities import Floats

Level = Literal["warning", "note"]


@dataclass(frozen=True)
class Finding:
    subject: str
    text: str
    level: Level = "warning"
    """A warning is a contradiction in her data. A note is a gap, or a difference within tolerance."""

    def in_words(self) -> str:
        return ": ".join(filter(None, (self.level.capitalize(), self.subject, self.text)))


def first_of(subject: str, problems: Sequence[str], mend: str) -> Iterator[Finding]:
    """One finding for a run of like problems, so that a wrong column does not fill the screen."""
    if problems:
        more = f" There are {len(problems) - 1} more like it." if len(problems) > 1 else ""
        yield Finding(subject, f"{problems[0]}.{more} {mend}")


def spikes(keys: Floats, values: Floats, least: float) -> list[int]:
    """The rows that stand off the line between their neighbours, and pull both the other way.

    A knuckle moves one row off that line, and a step two. Only a wrong figure moves three.
    """
    shares = (keys[1:-1] - keys[:-2]) / (keys[2:] - keys[:-2])
    off = values[1:-1] - values[:-2] - shares * (values[2:] - values[:-2])
    here = off[1:-1]
    before, after = -off[:-2] * here, -off[2:] * here
    is_spike = (
        (np.abs(here) > least)
        & (before > 0.6 * shares[:-2] * here**2)
        & (after > 0.6 * (1 - shares[2:]) * here**2)
        & (np.maximum(before, after) < here**2)
    )
    return [int(i) + 2 for i in np.flatnonzero(is_spike)]
