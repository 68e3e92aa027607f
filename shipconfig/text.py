"""The one place where a user's file becomes bytes, and bytes become text."""

import codecs
import hashlib
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from shipconfig.errors import BadInput

MAX_TEXT_BYTES = 64 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


_digests: ContextVar[dict[Path, str] | None] = ContextVar("digests", default=None)


@contextmanager
def recording_digests() -> Iterator[dict[Path, str]]:
    """Gives the SHA-256 of the very bytes that are read within it."""
    digests: dict[Path, str] = {}
    token = _digests.set(digests)
    try:
        yield digests
    finally:
        _digests.reset(token)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        if not path.is_file():
            what = "is not a file" if path.exists() else "does not exist"
            raise BadInput(path, f"this {what}. Check the name and the folder.")
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as error:
        if isinstance(error, BadInput):
            raise
        raise BadInput(path, f"cannot be read ({error}).") from error
    if len(data) > most:
        raise BadInput(path, f"the file is larger than the limit of {most // 2**20} MB.")
    if (digests := _digests.get()) is not None:
        digests[path] = hashlib.sha256(data).hexdigest()
    return data


def read_text(path: Path) -> str:
    data = read_bytes(path, MAX_TEXT_BYTES)
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        raise BadInput(
            path,
            "the text is not UTF-8 or UTF-16, and its code page cannot be told for certain. "
            "Save it as UTF-8.",
            data.count(b"\n", 0, error.start) + 1,
        ) from error
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return "utf-8"
