"""NMEA 0183 sentences: framing, and the transducer measurements of XDR."""

import re
from collections.abc import Sequence
from functools import reduce
from operator import xor
from typing import NamedTuple

from drivers.settings import Quantity

_SENTENCE = re.compile(
    rb"\$([A-Z][A-Z0-9])([A-Z]{3}),([\x20-\x23\x25-\x29\x2b-\x7e]*)(?:\*([0-9A-Fa-f]{2}))?\s*$"
)
# A line ends at a line end, after a sentence's checksum, or where the next sentence starts.
_LINE = re.compile(rb"\$[^$*\r\n]*\*[0-9A-Fa-f]{2}|\$?[^$\r\n]*(?:[\r\n]|(?=\$))")
LONGEST_SENTENCE = 512
_SOURCE = re.compile(rb"[\\,]s:([\w-]{1,32})[,*\\]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)", re.ASCII)

XDR_UNITS: dict[Quantity, dict[tuple[str, str], float]] = {
    "sounding": {("D", "M"): 1.0},
    "ullage": {("D", "M"): 1.0},
    "draught": {("D", "M"): 1.0},
    "pressure": {("P", "P"): 0.001, ("P", "B"): 100.0},
    "vapour-pressure": {("P", "P"): 0.001, ("P", "B"): 100.0},
    "draught-pressure": {("P", "P"): 0.001, ("P", "B"): 100.0},
    "temperature": {("C", "C"): 1.0},
    "volume": {("V", "M"): 1.0, ("E", "M"): 1.0},
    "percent": {("E", "P"): 1.0, ("V", "P"): 1.0},
    "heel": {("A", "D"): 1.0},
    "pitch": {("A", "D"): 1.0},
    "flooding": {("S", ""): 1.0},
    "slew": {("A", "D"): 1.0},
    "outreach": {("D", "M"): 1.0},
    "hook-load": {("N", "N"): 1 / 9810},
}
"""The type and unit letters that can give each quantity, and the factor to the sensor's unit."""


FIELDS: dict[tuple[Quantity, str], tuple[int, int | None]] = {
    ("wind-angle", "MWV"): (0, 4),
    ("wind-speed", "MWV"): (2, 4),
    ("heading", "HDT"): (0, None),
    ("heading", "THS"): (0, 1),
    ("speed", "VHW"): (4, None),
    ("speed", "VBW"): (0, 2),
    ("speed", "VTG"): (4, None),
    ("speed", "RMC"): (6, 1),
}
"""The field with the value, and the field that must be A for it to be valid."""
MODE_FIELDS = {"VTG": 8, "RMC": 11}
NOT_MEASURED = ("N", "V", "E", "M", "S")
"""The modes for not valid, estimated, entered by hand and simulated. Older talkers send no mode."""


class Sentence(NamedTuple):
    talker: str
    kind: str
    fields: list[str]
    source: str = ""
    """From the IEC 61162-450 tag before it."""


class Transducer(NamedTuple):
    kind: str
    value: str
    unit: str
    name: str


def checksum(body: bytes) -> int:
    return reduce(xor, body, 0)


def framed(talker: str, kind: str, fields: Sequence[str]) -> bytes:
    body = ",".join([talker + kind, *fields]).encode("ascii")
    return b"$%s*%02X\r\n" % (body, checksum(body))


def cut(data: bytes) -> tuple[list[bytes], bytes]:
    """The whole lines in the bytes, with any line end, and what is left. Some talkers send none."""
    lines, at = [], 0
    while (found := _LINE.match(data, at)) and found.end() > at:
        lines.append(found[0])
        at = found.end()
    rest = data[at:]
    if len(rest) > LONGEST_SENTENCE:
        # Without its start it is only noise, and cannot be read as a sentence that ends here.
        lines, rest = [*lines, rest[1 : LONGEST_SENTENCE + 1]], b""
    return [line for line in lines if line.strip(b"\r\n")], rest


def parse(line: bytes, *, require_checksum: bool = True) -> Sentence | None:
    """None unless the line ends in a whole sentence. A checksum that is there must be right."""
    found = _SENTENCE.search(line)
    if not found or (require_checksum and not found[4]):
        return None
    if found[4] and checksum(line[found.start(1) : found.end(3)]) != int(found[4], 16):
        return None
    fields = [field.strip() for field in found[3].decode().split(",")]
    return Sentence(found[1].decode(), found[2].decode(), fields)


def source_in(line: bytes) -> str:
    """The sender that a tag block names. `cut` gives the block as a line before its sentence."""
    found = _SOURCE.search(line) if line.endswith(b"\\") else None
    return found[1].decode() if found else ""


def has_form(line: bytes) -> bool:
    return bool(_SENTENCE.search(line))


def sentences_giving(quantity: Quantity) -> list[str]:
    return [kind for each, kind in FIELDS if each == quantity]


def transducers(fields: Sequence[str]) -> list[Transducer]:
    """The groups of an XDR sentence.

    Real talkers add stray fields and cut groups short, so each group is found by its form, a
    letter, a value, a letter and a name, and not by counting in fours.
    """
    found, i = [], 0
    while i + 4 <= len(fields):
        group = Transducer(*fields[i : i + 4])
        cut_short = _is_letter(group.name) and i + 4 < len(fields) and not _is_letter(fields[i + 4])
        if (
            _is_letter(group.kind)
            and (_is_letter(group.unit) or group[::2] == ("S", ""))
            and not (_is_letter(group.value) or cut_short)
        ):
            found.append(group)
            i += 4
        else:
            i += 1
    return found


def number(text: str) -> float | None:
    return float(text) if _NUMBER.fullmatch(text) else None


def _is_letter(field: str) -> bool:
    return len(field) == 1 and field.isalpha()
