"""NMEA 0183 sentences: framing, and the transducer measurements of XDR."""

import re
from collections.abc import Sequence
from functools import reduce
from operator import xor
from typing import NamedTuple

from drivers.settings import Quantity

_SENTENCE = re.compile(
    rb"\$([A-Z][A-Z0-9])([A-Z]{3}),([\x20-\x23\x25-\x29\x2b-\x7e]*)\*([0-9A-Fa-f]{2})\s*$"
)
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


class Sentence(NamedTuple):
    talker: str
    kind: str
    fields: list[str]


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


def parse(line: bytes) -> Sentence | None:
    """None unless the line ends in a whole sentence with the right checksum."""
    found = _SENTENCE.search(line)
    if not found or checksum(line[found.start(1) : found.end(3)]) != int(found[4], 16):
        return None
    return Sentence(found[1].decode(), found[2].decode(), found[3].decode().split(","))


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
