"""The one error that a user's file can cause."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path


class BadInput(ValueError):
    """Names the file, the line or key, and the mend. The command line exits with 2."""

    def __init__(self, path: Path | str, problem: str, line: int | None = None) -> None:
        super().__init__(f"{path}{f', line {line}' if line else ''}: {problem}")


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or else lists them."""
    by_folded = {choice.casefold(): choice for choice in choices}
    if nearest := get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.5):
        return f'Did you mean "{by_folded[nearest[0]]}"?'
    listed = list(by_folded.values())
    if not listed:
        return "There are none."
    return f"Choose from {', '.join(listed[:20])}{', …' if len(listed) > 20 else ''}."
