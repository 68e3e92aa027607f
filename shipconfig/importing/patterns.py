"""Patterns for names and lines, such as "Tank {id} *".

`*` matches any text and `?` any one character. A field such as `{id}` matches any text and keeps
it. A field with no name, `{}`, is called "value".
"""

import re
import unicodedata
from functools import lru_cache


def plain(text: str) -> str:
    """With single spaces, and with each accented letter in one form."""
    return " ".join(unicodedata.normalize("NFC", text).split())


@lru_cache(maxsize=256)
def _compiled(pattern: str) -> re.Pattern[str]:
    parts, named = [], set()
    for part in re.split(r"(\*+|\?|\{\w*\})", plain(pattern)):
        if field := re.fullmatch(r"\{([A-Za-z]\w*|)\}", part, re.ASCII):
            name = field[1] or "value"
            parts.append(f"(?P={name})" if name in named else f"(?P<{name}>.+?)")
            named.add(name)
        else:
            parts.append(".*?" if part.startswith("*") else "." if part == "?" else re.escape(part))
    return re.compile("".join(parts), re.IGNORECASE)


def matched(pattern: str, text: str) -> dict[str, str] | None:
    """The text that each field matched, or None. Letter case and spacing do not count."""
    found = _compiled(pattern).fullmatch(plain(text[:1000]))
    return {name: value.strip() for name, value in found.groupdict().items()} if found else None
