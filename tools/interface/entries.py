"""The lines of a list, and what it means for one list to keep the promises of another."""

from collections.abc import Iterator, Set
from typing import Any

_REQUIRES = " requires "


def requirement(owner: str, name: str) -> str:
    """The owner must be an entry too. Unlike other entries, this one may go but may not come."""
    return f"{owner}{_REQUIRES}{name}"


def breaks(released: Set[str], today: Set[str]) -> list[str]:
    gone = [f"gone: {each}" for each in released - today if _REQUIRES not in each]
    demanded = [
        f"newly required: {each}"
        for each in today - released
        if _REQUIRES in each and each.partition(_REQUIRES)[0] in released
    ]
    return sorted(gone + demanded)


def json_paths(value: Any, path: str = "") -> Iterator[str]:
    """Every key, such as .alerts and .alerts[].code."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield f"{path}.{key}"
            yield from json_paths(each, f"{path}.{key}")
    elif isinstance(value, list):
        for each in value:
            yield from json_paths(each, f"{path}[]")


class Listing:
    def __init__(self) -> None:
        self.entries: set[str] = set()
        self.problems: list[str] = []
        """What could not be reached. The rest is still listed, so that every loss is named."""

    def add_json(self, source: str, value: Any) -> None:
        self.entries |= {f"json {source} {path}" for path in set(json_paths(value))}
