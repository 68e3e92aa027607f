"""Listens to one serial line for XDR sentences."""

import termios
from collections.abc import Iterator, Sequence
from threading import Event

import serial

from drivers import nmea
from drivers.reading import Clock, Reading, Report
from drivers.settings import Bus, Sensor

LONGEST_LINE = 512
REOPEN_S = 0.5


class NmeaListener:
    def __init__(
        self, bus: Bus, sensors: Sequence[Sensor], report: Report, clock: Clock, stop: Event
    ) -> None:
        self._bus, self._sensors = bus, sensors
        self._report, self._clock, self._stop = report, clock, stop

    def run(self) -> None:
        while not self._stop.is_set():
            try:
                self._listen()
            except (OSError, termios.error):
                why = f"{self._bus.address} cannot be opened"
                for sensor in self._sensors:
                    self._report(Reading(sensor.id, self._clock(), None, why, answered=False))
                self._stop.wait(REOPEN_S)

    def _listen(self) -> None:
        bus = self._bus
        parity = bus.parity[0].upper()
        with serial.Serial(
            bus.address,
            bus.baud_rate,
            parity=parity,
            stopbits=bus.stop_bits,
            timeout=0.2,
            exclusive=True,
        ) as port:
            rest = b""
            while not self._stop.is_set():
                *lines, rest = (
                    (rest + port.read(port.in_waiting or 1)).replace(b"\r", b"\n").split(b"\n")
                )
                rest = rest[-LONGEST_LINE:]
                for line in filter(None, lines):
                    for reading in readings_in(line, self._sensors, self._clock()):
                        self._report(reading)


def readings_in(line: bytes, sensors: Sequence[Sensor], at_s: float) -> Iterator[Reading]:
    sentence = nmea.parse(line)
    if sentence is None or sentence.kind != "XDR":
        return
    groups = nmea.transducers(sentence.fields)
    for sensor in sensors:
        if sensor.talker not in (None, sentence.talker):
            continue
        units = nmea.XDR_UNITS[sensor.measures]
        kinds = {kind for kind, _ in units}
        name = (sensor.xdr_name or "").casefold()
        named = {g for g in groups if g.name.strip().casefold() == name and g.kind in kinds}
        if len(named) > 1:
            yield Reading(sensor.id, at_s, None, f"two transducers are named {sensor.xdr_name}")
        elif named:
            kind, text, unit, _ = named.pop()
            value = nmea.number(text)
            if (kind, unit) not in units:
                yield Reading(
                    sensor.id, at_s, None, f'its unit "{unit}" does not fit a {sensor.measures}'
                )
            elif value is None:
                yield Reading(
                    sensor.id,
                    at_s,
                    None,
                    f'"{text}" is not a number' if text else "it sends no value",
                )
            else:
                yield Reading(sensor.id, at_s, sensor.scaled(value * units[kind, unit]))
