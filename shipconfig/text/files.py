"""The one place where a user's file becomes bytes, and bytes become text."""

import codecs
import hashlib
import logging
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from shipconfig.errors import BadInput
from shipconfig.text.code_pages import code_page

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
            is_over = path.stat().st_size > most
            data = b"" if is_over else file.read(most + 1)
    except (OSError, ValueError) as error:
        if isinstance(error, BadInput):
            raise
        raise BadInput(path, f"cannot be read ({error}).") from error
    if is_over or len(data) > most:
        raise BadInput(path, f"the file is larger than the limit of {most // 2**20} MB.")
    if (digests := _digests.get()) is not None:
        digests[path] = hashlib.sha256(data).hexdigest()
    return data


def read_text(path: Path, encoding: str | None = None) -> str:
    data = read_bytes(path, MAX_TEXT_BYTES)
    try:
        text = data.decode(encoding or _encoding(data))
    except LookupError as error:
        raise BadInput(path, f'the encoding "{encoding}" is not known. Check it.') from error
    except UnicodeError as error:
        text = _in_code_page(path, data, encoding, getattr(error, "start", 0))
    if "\0" in text.rstrip("\0"):
        raise BadInput(path, "this is not a text file. Save it as text, in UTF-8.")
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text)


def _in_code_page(path: Path, data: bytes, stated: str | None, at: int) -> str:
    line = data.count(b"\n", 0, at) + 1
    is_legacy = not stated and _encoding(data) == "utf-8" and b"\0" not in data
    page = code_page(data.removeprefix(codecs.BOM_UTF8)) if is_legacy else None
    try:
        text = data.removeprefix(codecs.BOM_UTF8).decode(page or "ascii")
    except (UnicodeError, LookupError) as error:
        problem = f"the text is not {stated or 'UTF-8 or UTF-16, nor in a known code page'}."
        raise BadInput(path, f"{problem} Save it as UTF-8.", line) from error
    if word := re.search(r"\w{0,20}[^\W\x00-\xbf]\w{0,20}", text):
        warning = '%s is not UTF-8, and is read as %s. If "%s" is misspelt, save it as UTF-8.'
        logging.getLogger(__name__).warning(warning, path, page, word[0])
    return text


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return "utf-8"
