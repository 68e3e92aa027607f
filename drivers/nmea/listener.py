"""Listens to one serial line, TCP talker or UDP port for XDR, wind, speed and heading."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from threading import Event

from drivers.conversion import converted
from drivers.nmea import sentences as nmea
from drivers.nmea.senders import Sender, Senders
from drivers.nmea.unheard import Unheard
from drivers.reading import Clock, Reading, Report
from drivers.settings import Bus, Sensor
from drivers.streams import (
    LINK_ERRORS,
    MOST_BYTES,
    REAL,
    Medium,
    Receive,
    receiving,
    why_not_opened,
)

REOPEN_S = 0.5
QUIET_S = 10.0
"""A link that is silent for this long, with its gauges stale, is opened again: a dead peer does not close it."""

_WIND_UNITS = {"M": 1.0, "K": 1 / 3.6, "N": 1852 / 3600, "S": 0.44704}


class NmeaListener:
    def __init__(
        self,
        bus: Bus,
        sensors: Sequence[Sensor],
        report: Report,
        clock: Clock,
        stop: Event,
        medium: Medium = REAL,
    ) -> None:
        self._bus, self._sensors, self._medium = bus, sensors, medium
        self._report, self._clock, self._stop = report, clock, stop
        self._senders = {sensor.id: Senders(sensor) for sensor in sensors}
        self._unheard = Unheard(bus, sensors, clock())
        self._source = ""
        self._quiet_s = max([QUIET_S, *(each.stale_after_s for each in sensors)])
        self._ends_lines: set[str] = set()
        """The talkers that have sent a line end in place of a checksum."""

    def run(self) -> None:
        while not self._stop.is_set():
            why = ""
            try:
                with receiving(self._bus, self._medium) as receive:
                    why = f"the connection to {self._bus.address} is lost"
                    self._listen(receive)
            except LINK_ERRORS as error:
                why = why or why_not_opened(self._bus, error)
                for sensor in self._sensors:
                    self._report(Reading(sensor.id, self._clock(), None, why, answered=False))
                    self._unheard.told(sensor.id, why)
                self._stop.wait(REOPEN_S)

    def _listen(self, receive: Receive) -> None:
        rest = b""
        heard_s = drained_s = begun_s = self._clock()
        while not self._stop.is_set() and self._clock() - heard_s < self._quiet_s:
            asked_s, data = self._clock(), receive()
            if data:
                heard_s = self._clock()
                # The earliest that it can have come: it may have waited while this thread was held up.
                begun_s = begun_s if rest else drained_s
                lines, left = nmea.cut(rest + data)
                for line in lines:
                    self._take(line, begun_s)
                    begun_s = drained_s
                if len(left) <= len(data):
                    begun_s = drained_s
                rest = left
            if len(data) < MOST_BYTES:
                drained_s = asked_s
            is_coming = self._clock() - heard_s < QUIET_S / 4
            for reading in self._unheard.explanations(self._clock(), rest * is_coming):
                self._report(reading)

    def _take(self, line: bytes, at_s: float) -> None:
        has_end, line = line.endswith((b"\r", b"\n")), line.strip(b"\r\n")
        sentence = nmea.parse(line, require_checksum=self._bus.require_checksum)
        if sentence and b"*" not in line:
            if has_end:
                self._ends_lines.add(sentence.talker)
            elif sentence.talker in self._ends_lines:
                return  # It is cut off, perhaps in a name that is then another tank's.
        sentence = sentence and sentence._replace(source=self._source)
        now_s, self._source = self._clock(), nmea.source_in(line)
        self._unheard.came(now_s, line, sentence)
        if sentence is None:
            return
        names = tuple(each.name for each in _groups(sentence))
        sender = Sender(sentence.talker, sentence.kind, names, sentence.source)
        for reading in _readings(sentence, self._sensors, at_s):
            self._unheard.heard(reading.sensor, now_s)
            if checked := self._senders[reading.sensor].checked(sender, reading):
                self._report(replace(checked, received=line) if checked.fault else checked)


def readings_in(line: bytes, sensors: Sequence[Sensor], at_s: float) -> Iterator[Reading]:
    if sentence := nmea.parse(line):
        yield from _readings(sentence, sensors, at_s)


def _groups(sentence: nmea.Sentence) -> list[nmea.Transducer]:
    return nmea.transducers(sentence.fields) if sentence.kind == "XDR" else []


def _readings(sentence: nmea.Sentence, sensors: Sequence[Sensor], at_s: float) -> Iterator[Reading]:
    groups = _groups(sentence)
    for sensor in sensors:
        if (
            sensor.talker in (None, sentence.talker)
            and sensor.sentence in (None, sentence.kind)
            and sensor.source in (None, sentence.source)
        ):
            found = _in_xdr(sensor, groups) if sensor.xdr_name else _in_fields(sensor, sentence)
            if isinstance(found, str):
                yield Reading(sensor.id, at_s, None, found)
            elif found is not None:
                yield converted(sensor, at_s, found)


def _in_xdr(sensor: Sensor, groups: Sequence[nmea.Transducer]) -> float | str | None:
    """Its value, or its fault, or None if the sentence does not speak of it."""
    units = nmea.XDR_UNITS.get(sensor.measures, {})
    kinds, name = {kind for kind, _ in units}, (sensor.xdr_name or "").strip().casefold()
    named = {each for each in groups if each.name.casefold() == name and each.kind in kinds}
    if len(named) != 1:
        return f"two transducers are named {sensor.xdr_name}" if named else None
    kind, text, unit, _ = named.pop()
    if (kind, unit) not in units:
        return f'its unit "{unit}" does not fit a {sensor.measures}'
    return _scaled(text, units[kind, unit])


def _in_fields(sensor: Sensor, sentence: nmea.Sentence) -> float | str | None:
    if (sensor.measures, sentence.kind) not in nmea.FIELDS:
        return None
    at, valid_at = nmea.FIELDS[sensor.measures, sentence.kind]
    fields = sentence.fields + [""] * 12
    if sentence.kind == "MWV" and fields[1] != "R":
        return None  # It is the wind that she feels that heels her.
    mode = fields[nmea.MODE_FIELDS[sentence.kind]] if sentence.kind in nmea.MODE_FIELDS else ""
    if mode in nmea.NOT_MEASURED or (valid_at is not None and fields[valid_at] != "A"):
        return "its talker marks it as not valid"
    if sensor.measures != "wind-speed":
        return _scaled(fields[at], 1.0)
    return (
        _scaled(fields[at], _WIND_UNITS[fields[3]])
        if fields[3] in _WIND_UNITS
        else "its unit is not known"
    )


def _scaled(text: str, factor: float) -> float | str:
    value = nmea.number(text)
    if value is None:
        return f'"{text}" is not a number' if text else "it sends no value"
    return value * factor
