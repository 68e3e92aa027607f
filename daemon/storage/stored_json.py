"""The JSON files of the data folder: their format, and a checksum for each of their parts."""

import json
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

FORMAT = 1

T = TypeVar("T")


class Unusable(Exception):
    """What is stored cannot be used."""

    ending = "damaged"
    """What is added to the name of a file that is set aside."""
    in_words = "is damaged"


class Later(Unusable):
    ending = "later"
    in_words = "is from a later version of Keelwatch"


def checksum(value: object) -> int:
    return zlib.crc32(json.dumps(value).encode())


def with_checksums(parts: Mapping[str, Any], indent: int | None = None) -> str:
    checksums = {key: checksum(part) for key, part in parts.items()}
    return json.dumps({**parts, "checksums": checksums}, indent=indent)


@contextmanager
def decoding() -> Iterator[None]:
    """A flipped bit can lead to any error at all in the code that takes a record apart."""
    try:
        yield
    except (Unusable, OSError):
        raise
    except Exception as error:
        raise Unusable(repr(error)) from error


def require(holds: object) -> None:
    if not holds:
        raise Unusable


def require_format(stored: Mapping[str, Any]) -> None:
    if (number := stored.get("format", FORMAT)) > FORMAT:
        raise Later
    require(number == FORMAT)


def read_checked(path: Path) -> tuple[dict[str, Any], bool]:
    """Its parts, and whether they had checksums, which the first release did not write."""
    path.lstat()
    require(path.is_file())
    with decoding():
        stored = json.loads(path.read_text(encoding="utf-8"))
        require_format(stored)
        if "checksums" not in stored:
            return stored, False
        checksums = stored.pop("checksums")
        require(all(checksums[key] == checksum(part) for key, part in stored.items()))
        return stored, True


def read_if_there(path: Path, decode: Callable[[dict[str, Any], bool], T]) -> T | Unusable | None:
    """What it holds, or why that cannot be used. None if there is no such file."""
    try:
        stored, has_checksums = read_checked(path)
        with decoding():
            return decode(stored, has_checksums)
    except FileNotFoundError:
        return None
    except OSError as error:
        return Unusable(error.strerror)
    except Unusable as trouble:
        return trouble
