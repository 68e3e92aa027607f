"""What the import assumed, proved or left out, for the person who runs it to read."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from shipconfig.importing.mapping import TableKeys

_MOST_ITEMS = 20


class Note(NamedTuple):
    topic: str
    item: str


def notes_in_words(entry: TableKeys, notes: Iterable[Note]) -> Iterator[str]:
    """One sentence for each topic."""
    topics: dict[str, list[str]] = {}
    for topic, item in dict.fromkeys(notes):
        topics.setdefault(topic, []).append(item)
    for topic, items in topics.items():
        listed = ", ".join(items[:_MOST_ITEMS])
        more = f" and {len(items) - _MOST_ITEMS} more" if len(items) > _MOST_ITEMS else ""
        yield f"{Path(entry.file).name} ({entry.kind}): {topic}: {listed}{more}."
