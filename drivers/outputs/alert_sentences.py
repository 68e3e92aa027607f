"""The sentences of bridge alert management, and the older ALR."""

import time
import unicodedata
from collections.abc import Sequence

from drivers.nmea import sentences as nmea
from drivers.publisher import BridgeAlert

LONGEST_SENTENCE = 82
TITLE_CHARACTERS = 16
ENTRIES_IN_ALC = 2
CATEGORY = "B"
"""It can be judged from its text, so it may be acknowledged at the central alert display."""


def text_field(text: str, room: int) -> str:
    """As much of the text as fits, with NMEA's reserved and non-ASCII characters as ^hh."""
    field = ""
    for character in text:
        if not character.isprintable():
            character = " "
        elif ord(character) > 0xFF:
            character = (
                unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()[:1]
                or "?"
            )
        part = (
            f"^{ord(character):02X}"
            if character in "$*,!\\^~" or not character.isascii()
            else character
        )
        if len(field) + len(part) > room:
            break
        field += part
    return field


def _with_text(talker: str, kind: str, fields: Sequence[str], text: str) -> bytes:
    room = LONGEST_SENTENCE - len(nmea.framed(talker, kind, [*fields, ""]))
    return nmea.framed(talker, kind, [*fields, text_field(text, room)])


def utc_field(unix_s: float) -> str:
    return time.strftime("%H%M%S", time.gmtime(unix_s)) + f".{int(unix_s % 1 * 100):02}"


def alf(talker: str, mnemonic: str, message: int, alert: BridgeAlert) -> list[bytes]:
    which = [mnemonic, *map(str, (alert.number, alert.instance, alert.revision, alert.escalation))]
    first = [
        "2",
        "1",
        str(message % 10),
        utc_field(alert.changed_unix_s),
        CATEGORY,
        alert.priority,
        alert.state,
    ]
    return [
        _with_text(talker, "ALF", first + which, alert.title[:TITLE_CHARACTERS]),
        _with_text(
            talker, "ALF", ["2", "2", str(message % 10), "", "", "", "", *which], alert.description
        ),
    ]


def alc(talker: str, mnemonic: str, message: int, alerts: Sequence[BridgeAlert]) -> list[bytes]:
    parts = [alerts[i : i + ENTRIES_IN_ALC] for i in range(0, len(alerts), ENTRIES_IN_ALC)][
        :99
    ] or [[]]
    return [
        nmea.framed(
            talker,
            "ALC",
            [f"{len(parts):02}", f"{number:02}", f"{message % 100:02}", str(len(part))]
            + [
                str(field)
                for each in part
                for field in (mnemonic, each.number, each.instance, each.revision)
            ],
        )
        for number, part in enumerate(parts, 1)
    ]


def legacy_number(alert: BridgeAlert) -> int:
    """Three digits: the last two of its number, then its instance, up to 9."""
    return alert.number % 100 * 10 + min(alert.instance, 9)


def alr(talker: str, alert: BridgeAlert) -> bytes:
    exceeded, acknowledged = alert.state not in "UN", alert.state in "AON"
    fields = [
        utc_field(alert.changed_unix_s),
        f"{legacy_number(alert):03}",
        "VA"[exceeded],
        "VA"[acknowledged],
    ]
    return _with_text(talker, "ALR", fields, alert.title)


def no_alarm(talker: str) -> bytes:
    return nmea.framed(talker, "ALR", ["", "", "V", "V", ""])


def datagrams(source: str, count: int, message: Sequence[bytes]) -> list[bytes]:
    """IEC 61162-450: one datagram for each sentence, numbered from `count`, and grouped if several."""
    found = []
    for i, sentence in enumerate(message):
        group = f"g:{i + 1}-{len(message)}-{count % 99 + 1}," if len(message) > 1 else ""
        tag = f"{group}s:{source},n:{(count + i) % 999 + 1}".encode()
        found.append(b"UdPbC\0\\%s*%02X\\%s" % (tag, nmea.checksum(tag), sentence))
    return found
