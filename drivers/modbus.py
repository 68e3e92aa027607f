"""Polls one Modbus TCP or RTU bus, and keeps the alarm relays on it."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from threading import Event

from drivers.conversion import converted
from drivers.modbus_link import ModbusLink, Refusal, Silence
from drivers.outlet import Outlet
from drivers.reading import Clock, Reading, Report
from drivers.registers import Span, decode, requests_for, spans_of
from drivers.settings import Bus, Output, Sensor

RETRY_TIMEOUTS = 6
"""A dead device is left alone for this many timeouts, so that the others keep their rate."""

Words = dict[tuple[str, int], int | Refusal]


@dataclass
class _Device:
    number: int
    sensors: list[Sensor]
    requests: list[Span]
    misses: int = 0
    tried_s: float = -math.inf
    beats: dict[str, tuple[list[int], float]] = field(default_factory=dict)


class ModbusPoller:
    def __init__(
        self,
        bus: Bus,
        sensors: Sequence[Sensor],
        report: Report,
        clock: Clock,
        stop: Event,
        relays: Sequence[Output] = (),
        outlet: Outlet | None = None,
    ) -> None:
        self._bus, self._report, self._clock, self._stop = bus, report, clock, stop
        self._relays, self._outlet = relays, outlet
        self._link = ModbusLink(bus, stop)
        self._devices = []
        for number in sorted({sensor.device for sensor in sensors}):
            own = [sensor for sensor in sensors if sensor.device == number]
            self._devices.append(_Device(number, own, requests_for(own)))

    def run(self) -> None:
        try:
            while not self._stop.is_set():
                started_s = self._clock()
                self.poll()
                self._stop.wait(max(started_s + self._bus.poll_interval_s - self._clock(), 0.005))
        finally:
            self._set_relays(stopping=True)
            self._link.close()

    def poll(self) -> None:
        """One round of the bus, with at most one device that is thought dead."""
        if not self._link.connect():
            for device in self._devices:
                self._no_answer(device, f"{self._bus.address} cannot be opened")
        else:
            rest_s = RETRY_TIMEOUTS * self._bus.timeout_s
            dead = sorted(
                (each for each in self._devices if each.misses > 1), key=lambda each: each.tried_s
            )
            alive = [each for each in self._devices if each.misses <= 1]
            # With nothing else to poll, no time is lost by trying at once.
            due = [
                each
                for each in dead[:1]
                if not alive or self._clock() - dead[-1].tried_s >= rest_s or each.misses == 2
            ]
            for device in alive + due:
                if not self._stop.is_set():
                    self._poll_device(device)
        self._set_relays()

    def _poll_device(self, device: _Device) -> None:
        asked_s = self._clock()
        try:
            words = self._words(device)
        except Silence as silence:
            device.misses, device.tried_s = device.misses + 1, self._clock()
            self._no_answer(device, str(silence))
            return
        if device.misses > 1:
            for other in self._devices:  # It may have been the line: give the others another try.
                other.misses = min(other.misses, 1)
        device.misses = 0
        for reading in self._readings(device, words, asked_s):
            self._report(reading)

    def _words(self, device: _Device) -> Words:
        """RTU replies carry no number, so a late one would pass for the answer to the next request.

        After any miss, each request is therefore made twice, and the answers stand only if the
        line then stays quiet: a device that is one reply behind still has one to send.
        """
        doubtful = self._link.is_serial and (device.misses > 0 or self._link.has_unasked_reply())
        words: Words = {}
        for span in device.requests:
            if doubtful:
                with suppress(Refusal):
                    self._link.read(device.number, span)
            try:
                words |= zip(span.addresses, self._link.read(device.number, span), strict=True)
            except Refusal as refusal:
                words |= dict.fromkeys(span.addresses, refusal)
        if doubtful:
            self._stop.wait(self._bus.timeout_s)
            if self._link.has_unasked_reply():
                raise Silence(f"device {device.number} answers too late")
        return words

    def _readings(self, device: _Device, words: Words, at_s: float) -> Iterator[Reading]:
        for sensor in device.sensors:
            found = {
                name: [words[at] for at in span.addresses]
                for name, span in spans_of(sensor).items()
            }
            refusal = next(
                (w for part in found.values() for w in part if isinstance(w, Refusal)), None
            )
            parts = {name: [w for w in part if isinstance(w, int)] for name, part in found.items()}
            if refusal:
                yield Reading(sensor.id, at_s, None, str(refusal))
            elif "heartbeat" in parts and _has_stopped(device, sensor, parts["heartbeat"], at_s):
                yield Reading(sensor.id, at_s, None, "its heartbeat has stopped")
            else:
                status = (
                    int(decode(parts["status"], sensor.status_type, sensor.byte_order))
                    if "status" in parts
                    else None
                )
                yield converted(
                    sensor, at_s, decode(parts["value"], sensor.type, sensor.byte_order), status
                )

    def _no_answer(self, device: _Device, why: str) -> None:
        for sensor in device.sensors:
            self._report(Reading(sensor.id, self._clock(), None, why, answered=False))

    def _set_relays(self, *, stopping: bool = False) -> None:
        """The only thing that Keelwatch ever writes to a bus."""
        if not self._relays or self._outlet is None:
            return
        view = self._outlet.view()
        for relay in self._relays:
            try:
                self._link.write_coil(
                    relay.device, relay.coil or 0, view.all_is_well and not stopping
                )
                if relay.heartbeat_coil is not None:
                    self._link.write_coil(relay.device, relay.heartbeat_coil, view.cycle % 2 == 1)
            except (Silence, Refusal) as failure:
                self._outlet.report_fault(relay.name, str(failure))
                for device in self._devices:
                    device.misses += device.number == relay.device and not device.misses
            else:
                self._outlet.report_fault(relay.name, "")


def _has_stopped(device: _Device, sensor: Sensor, beat: list[int], at_s: float) -> bool:
    last, since_s = device.beats.get(sensor.id, ([], at_s))
    device.beats[sensor.id] = beat, since_s if beat == last else at_s
    return beat == last and at_s - since_s > sensor.stale_after_s
