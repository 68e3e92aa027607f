"""One Modbus device: asks for its registers, and makes its gauges' readings of them."""

import math
import operator
from collections.abc import Iterator, Sequence

from drivers.conversion import converted
from drivers.late_replies import LateReplies, Request
from drivers.modbus_link import Busy, ModbusLink, Refusal, Silence
from drivers.reading import Clock, Reading
from drivers.registers import Number, Span, decode, numbers_of, requests_for
from drivers.repeated_answers import Answer, Doubt
from drivers.settings import Sensor

MISSES_BORNE = 2
"""Among the repeats of one request, once the device has answered it."""

Numbers = dict[Number, tuple[float | Refusal, float]]
"""Each with the moment at which it was asked for."""


def _noise(sensor: Sensor) -> float:
    """More than its raw value should change from one answer to the next."""
    if sensor.measures == "flooding":
        return 0.0
    return max(0.1 / abs(sensor.scale), 0.0 if sensor.type == "float32" else 4.0)


class Device:
    def __init__(self, number: int, sensors: Sequence[Sensor], clock: Clock) -> None:
        self.number, self.sensors, self._clock = number, sensors, clock
        self.requests = [Request(number, span) for span in requests_for(sensors)]
        self._numbers = {sensor.id: numbers_of(sensor) for sensor in sensors}
        wanted = sorted({each for own in self._numbers.values() for each in own.values()})
        self._within = {
            span: [each for each in wanted if span.holds(each.span)] for _, span in self.requests
        }
        self._noises = {self._numbers[each.id]["value"]: _noise(each) for each in sensors}
        self._beats: dict[str, tuple[float, float]] = {}
        self.misses = self._backlog = 0
        self.tried_s = self.waited_for_s = self.answered_s = -math.inf
        self.slowest_s: float | None = None
        """The longest that it has lately taken to answer."""

    def poll(self, link: ModbusLink, late: LateReplies, wait_s: float) -> list[Reading]:
        """What came before a silence still counts, and the next poll starts after that request."""
        numbers: Numbers = {}
        silence = None
        for i, request in enumerate(self.requests):
            asked_s, within = self._clock(), self._within[request.span]
            values: Sequence[float | Refusal]
            try:
                values = self._values(link, late, request, wait_s)
            except Refusal as refusal:
                values = [refusal] * len(within)
            except Silence as error:
                silence = error
                self.requests = self.requests[i + 1 :] + self.requests[: i + 1]
                break
            for place, each in enumerate(within):
                numbers[each] = values[place], asked_s
        self.tried_s = self._clock()
        if numbers:
            self.answered_s = self.tried_s
        if silence is None:
            self.misses = 0
        elif isinstance(silence, Busy):
            self.misses = 1  # It costs the others no time, so it is never left alone.
        else:
            self.misses += 1
        return list(self._readings(numbers, silence))

    def unanswered(self, silence: Silence) -> list[Reading]:
        return list(self._readings({}, silence))

    def _values(
        self, link: ModbusLink, late: LateReplies, request: Request, wait_s: float
    ) -> Answer:
        if strays := late.possible_strays(request):
            return self._repeated(link, late, request, wait_s, strays)
        reply = self._ask(link, late, request, wait_s)
        late.answered(request, reply)
        return self._decoded(request.span, reply)

    def _repeated(
        self, link: ModbusLink, late: LateReplies, request: Request, wait_s: float, strays: int
    ) -> Answer:
        span, asked_s, before = request.span, self._clock(), late.asked_before(request)
        last = {
            each: self._decoded(span, reply) for each, reply in late.last_answers(request).items()
        }
        own_last = last.pop(request, None)
        noises = [self._noises.get(each, math.inf) for each in self._within[span]]
        doubt = Doubt(strays, late.own_strays(request), noises, own_last, list(last.values()))
        replies: list[list[int]] = []
        answers: list[Answer] = []
        found, misses, refusals = None, 0, 0
        while found is None:
            try:
                replies.append(self._ask(link, late, request, wait_s))
            except Refusal:
                refusals += 1
                if refusals > strays:
                    raise
            except Silence:
                misses += 1
                if not replies or misses > MISSES_BORNE:
                    raise
            else:
                answers.append(self._decoded(span, replies[-1]))
                found = doubt.settled(answers)
        if before and before != request:
            behind = doubt.leading_strays(answers, found, last[before])
            if behind is not None:
                late.seen_behind(request, asked_s, behind)
        likeness = [sum(map(operator.eq, each, found)) for each in answers]
        late.answered(request, replies[likeness.index(max(likeness))])
        return found

    def _ask(
        self, link: ModbusLink, late: LateReplies, request: Request, wait_s: float
    ) -> list[int]:
        try:
            reply = link.read(self.number, request.span, wait_s)
        except Silence as silence:
            if silence.may_come_late:
                late.missed(request)
                self._backlog += 1
            raise
        self.slowest_s = max(link.took_s, 0.9 * (self.slowest_s or 0.0))
        if self._backlog:
            # Asked again at once, it would stay behind. Its spare replies can now go unheard.
            link.pause(late.backlog_s(self._backlog))
            self._backlog = 0
        else:
            late.took(link.took_s)
        return reply

    def _decoded(self, span: Span, registers: Sequence[int]) -> list[float]:
        return [
            decode(registers[at.first - span.first :][: at.size], kind, order)
            for at, kind, order in self._within[span]
        ]

    def _readings(self, numbers: Numbers, silence: Silence | None) -> Iterator[Reading]:
        for sensor in self.sensors:
            own = self._numbers[sensor.id]
            if silence and not all(each in numbers for each in own.values()):
                why, received = str(silence), silence.received
                yield Reading(sensor.id, self._clock(), None, why, False, received=received)
                continue
            at_s = numbers[own["value"]][1]
            parts = {name: numbers[each][0] for name, each in own.items()}
            values = {name: each for name, each in parts.items() if isinstance(each, float)}
            if refusals := [each for each in parts.values() if isinstance(each, Refusal)]:
                yield Reading(
                    sensor.id, at_s, None, str(refusals[0]), received=refusals[0].received
                )
                continue
            status = int(values["status"]) if "status" in values else None
            reading = converted(sensor, at_s, values["value"], status)
            why = self._why_old(sensor, values["heartbeat"], at_s) if "heartbeat" in values else ""
            if why and reading.value is not None:
                reading = Reading(sensor.id, at_s, None, why, answered=False, raw=reading.raw)
            yield reading

    def _why_old(self, sensor: Sensor, beat: float, at_s: float) -> str:
        """A value is new only if the heartbeat has moved since it was last looked at, not long ago."""
        last, looked_s = self._beats.get(sensor.id, (beat, -math.inf))
        self._beats[sensor.id] = beat, at_s
        if at_s - looked_s > 2 * sensor.stale_after_s:
            return "its heartbeat has not yet been seen to move"
        if beat != last:
            return ""
        if sensor.heartbeat_type is None and sensor.type == "float32":
            return 'its heartbeat has stopped. If that has 32 bits, set heartbeat_type = "uint32"'
        return "its heartbeat has stopped"
