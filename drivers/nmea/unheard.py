"""Says why a gauge is not heard, when bytes do arrive on its NMEA bus."""

import re
from collections import deque
from collections.abc import Iterator, Sequence

from drivers.nmea import sentences as nmea
from drivers.reading import Reading
from drivers.settings import Bus, Sensor

MOST_LINES = 60
LOOK_EVERY_S = 0.1
BURST_S = 0.5
"""Sentences that come as close as this are one sending."""
_NOTHING = "nothing is being received"


class Unheard:
    def __init__(self, bus: Bus, sensors: Sequence[Sensor], now_s: float) -> None:
        self._bus, self._sensors = bus, sensors
        self._lines: deque[tuple[float, bytes, nmea.Sentence | None]] = deque(maxlen=MOST_LINES)
        self._heard_s = {sensor.id: now_s for sensor in sensors}
        self._sent_s: dict[str, tuple[float, float | None]] = {}
        """When each was last sent, and how long that was after the time before."""
        self._told: dict[str, str] = {}
        self._looked_s = now_s

    def came(self, at_s: float, line: bytes, sentence: nmea.Sentence | None) -> None:
        self._lines.append((at_s, line, sentence))

    def heard(self, sensor_id: str, now_s: float) -> None:
        self._heard_s[sensor_id] = now_s
        self._told.pop(sensor_id, None)
        if sensor_id not in self._sent_s:
            self._sent_s[sensor_id] = now_s, None
        elif (gap_s := now_s - self._sent_s[sensor_id][0]) > BURST_S:
            self._sent_s[sensor_id] = now_s, gap_s

    def told(self, sensor_id: str, why: str) -> None:
        self._told[sensor_id] = why

    def explanations(self, now_s: float, unfinished: bytes) -> Iterator[Reading]:
        """Each is given when it changes. `unfinished` is what has come since the last whole line."""
        if now_s - self._looked_s < LOOK_EVERY_S:
            return
        self._looked_s = now_s
        for sensor in self._sensors:
            if now_s - self._heard_s[sensor.id] < min(sensor.stale_after_s / 2, 1.0):
                continue
            why, received = self._why(sensor, now_s, unfinished)
            if why != self._told.get(sensor.id, _NOTHING):
                self._told[sensor.id] = why
                yield Reading(sensor.id, now_s, None, why, answered=False, received=received)

    def _why(self, sensor: Sensor, now_s: float, unfinished: bytes) -> tuple[str, bytes]:
        since_s = max(self._heard_s[sensor.id], now_s - sensor.stale_after_s)
        lines = [(line, sentence) for at_s, line, sentence in self._lines if at_s > since_s]
        name = re.escape((sensor.xdr_name or "").encode())
        kinds = b"|".join(kind.encode() for kind in nmea.sentences_giving(sensor.measures))
        mention = re.compile(rb", *%s *(,|\*|$)" % name if name else rb"(%s)," % kinds, re.I)
        for line, sentence in reversed(lines):
            if mention.search(line):
                return _why_not_its(sensor, sentence) if sentence else self._unsound(line), line
        sent_s, every_s = self._sent_s.get(sensor.id, (None, None))
        is_due = sent_s is not None and now_s - sent_s < 2 * (every_s or 0.0)
        if every_s and every_s > sensor.stale_after_s and is_due:
            return (
                f"it comes only every {round(every_s, 1):g} s, and stale_after_s is "
                f"{sensor.stale_after_s:g}. Have it sent more often, or raise stale_after_s"
            ), b""
        if sound := [line for line, sentence in lines if sentence]:
            giving = " or ".join(nmea.sentences_giving(sensor.measures))
            what = f"names {sensor.xdr_name}" if name else f"gives the {sensor.measures} ({giving})"
            if every_s is None:
                what += " again" * (sent_s is not None)
                what += ". If it is seldom sent, raise stale_after_s"
            return f"sentences come, but none {what}", b"\r\n".join(list(dict.fromkeys(sound))[-4:])
        if lines:
            line = max((line for line, _ in lines), key=lambda each: (b"$" in each, len(each)))
            return self._unsound(line), line
        return (self._unsound(unfinished), unfinished) if unfinished else (_NOTHING, b"")

    def _unsound(self, line: bytes) -> str:
        if nmea.parse(line, require_checksum=False):
            if not self._bus.require_checksum:
                return "its sentences come with no end"
            return "sentences come with no checksum. To read them, set require_checksum = false"
        if nmea.has_form(line):
            return "sentences come with a wrong checksum"
        check = (
            "baud, parity and the wiring" if self._bus.is_serial else "what the sender is set to"
        )
        return f"bytes come that are not NMEA 0183 sentences. Check {check}"


def _why_not_its(sensor: Sensor, sentence: nmea.Sentence) -> str:
    if sensor.talker not in (None, sentence.talker):
        return f"it comes from talker {sentence.talker}, and talker is set to {sensor.talker}"
    if sensor.sentence not in (None, sentence.kind):
        return f"it comes in {sentence.kind}, and sentence is set to {sensor.sentence}"
    if sensor.source not in (None, sentence.source):
        came = f"from source {sentence.source}" if sentence.source else "with no source tag"
        return f"it comes {came}, and source is set to {sensor.source}"
    if sentence.kind == "MWV":
        return "MWV comes, but not with the relative wind"
    return f"{sensor.xdr_name} comes in {sentence.kind}, but not as a {sensor.measures} transducer"
