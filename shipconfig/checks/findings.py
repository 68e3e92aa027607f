"""What a check reports."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

Level = Literal["warning", "note"]


@dataclass(frozen=True)
class Finding:
    subject: str
    text: str
    level: Level = "warning"
    """A warning is a contradiction in her data. A note is a gap, or a difference within tolerance."""

    def in_words(self) -> str:
        return ": ".join(filter(None, (self.level.capitalize(), self.subject, self.text)))


def one_finding(subject: str, problems: Iterable[str], mend: str) -> Iterator[Finding]:
    """One finding for a run of like problems, so that a wrong column does not fill the screen."""
    if found := list(problems):
        more = f" There are {len(found) - 1} more like it." if len(found) > 1 else ""
        yield Finding(subject, f"{found[0]}.{more} {mend}")
