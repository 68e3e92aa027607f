"""One Modbus device: asks for its registers, and makes its gauges' readings of them."""

import math
import operator
from collections.abc import Iterator, Sequence
from dataclasses import replace

from drivers.conversion import converted
from drivers.modbus.byte_orders import ByteOrderCheck
from drivers.modbus.late_replies import LateReplies, Request
from drivers.modbus.link import Busy, ModbusLink, Refusal, Silence
from drivers.modbus.repeated_answers import MOST_REPEATS, Answer, Doubt
from drivers.modbus.usual_answers import UsualAnswers
from drivers.reading import Clock, Reading
from drivers.registers import Number, Span, decode, numbers_of, requests_for
from drivers.settings import Sensor

MISSES_BORNE = 2
"""Among the repeats of one request, once the device has answered it."""
MOST_RETRIES = 3
"""Of one request, by a gateway."""
CONFIRMATIONS = 8
"""Retries can pile up, and leave a bus that is never idle several replies behind."""

Numbers = dict[Number, tuple[float | Refusal, float]]
"""Each with the moment at which it was asked for."""


def _noise(sensor: Sensor) -> float:
    """More than its raw value should change from one answer to the next."""
    if sensor.measures == "flooding":
        return 0.0
    return max(0.1 / abs(sensor.scale), 0.0 if sensor.type == "float32" else 4.0)


def _flicker(sensor: Sensor) -> float:
    """A change of its raw value that is too small to matter."""
    noise = _noise(sensor)
    return min(noise, max(noise / 5, 0.0 if sensor.type == "float32" else 2.0))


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
        statuses = {own["status"]: 0.0 for own in self._numbers.values() if "status" in own}
        flickers = statuses | {self._numbers[each.id]["value"]: _flicker(each) for each in sensors}
        noises = statuses | self._noises
        self._usual = {
            request: UsualAnswers(
                [flickers.get(each, math.inf) for each in self._within[request.span]],
                [noises.get(each, math.inf) for each in self._within[request.span]],
            )
            for request in self.requests
        }
        self._too_late = ""
        """What was found when it was last given longer than the timeout."""
        self._late_reply = b""
        self._orders = {sensor.id: ByteOrderCheck(sensor) for sensor in sensors}
        self._beats: dict[str, tuple[float, float]] = {}
        self.misses = self._backlog = 0
        self.tried_s = self.waited_for_s = self.waited_out_s = self.answered_s = -math.inf
        self.slowest_s: float | None = None
        """The longest that it has lately taken to answer."""

    def poll(self, link: ModbusLink, late: LateReplies, wait_s: float) -> list[Reading]:
        """What came before a silence still counts, and the next poll starts after that request."""
        numbers: Numbers = {}
        silence = None
        if wait_s > late.timeout_s:
            self._too_late, self.waited_out_s = "", self._clock()
        for i, request in enumerate(self.requests):
            asked_s, within = self._clock(), self._within[request.span]
            values: Sequence[float | Refusal]
            try:
                values = self._values(link, late, request, wait_s)
            except Refusal as refusal:
                values = [refusal] * len(within)
            except Silence as error:
                is_slow = self._too_late and error.may_come_late and not error.received
                silence = Silence(self._too_late) if is_slow else error
                if self._late_reply and not (is_slow or error.received):
                    why = f"device {self.number} answers only after timeout_s, which is {late.timeout_s:g}"
                    silence = Silence(f"{why}. Raise timeout_s", self._late_reply)
                self.requests = self.requests[i + 1 :] + self.requests[: i + 1]
                break
            for place, each in enumerate(within):
                numbers[each] = values[place], asked_s
        self.tried_s, self._late_reply = self._clock(), b""
        if numbers:
            self.answered_s = self.tried_s
        if silence is None:
            self.misses, self._too_late = 0, ""
        elif isinstance(silence, Busy):
            self.misses = 1  # It costs the others no time, so it is never left alone.
        else:
            self.misses += 1
        return list(self._readings(numbers, silence))

    def came_unasked(self, reply: bytes) -> None:
        if self.misses and self.waited_for_s == self.tried_s:
            self._late_reply = reply

    def unanswered(self, silence: Silence) -> list[Reading]:
        return list(self._readings({}, silence))

    def _values(
        self, link: ModbusLink, late: LateReplies, request: Request, wait_s: float
    ) -> Answer:
        strays, usual = late.possible_strays(request), self._usual[request]
        usual.asking(self._clock())
        if strays and not late.excuses(request):
            return self._repeated(link, late, request, wait_s, strays)
        try:
            reply = self._ask(link, late, request, wait_s)
        except Refusal:
            if not strays:
                raise
            return self._repeated(link, late, request, wait_s, strays)
        answer = self._decoded(request.span, reply)
        if not usual.holds(answer):
            is_suspect = self._looks_anothers(late, request, answer)
            if is_suspect and not self._is_hasty(late, request):
                link.pause(late.backlog_s(MOST_RETRIES))  # Asked at once, it would stay behind.
            if is_suspect or strays:
                return self._repeated(link, late, request, wait_s, strays, reply)
        late.answered(request, reply, is_sure=not strays)
        usual.add(answer, is_sure=not strays)
        return answer

    def _looks_anothers(self, late: LateReplies, request: Request, answer: Answer) -> bool:
        """A gateway that retries makes a device answer twice, though no reply was seen to be missed."""
        usual = self._usual[request]
        others = [reply for each, reply in late.last_answers(request).items() if each != request]
        if usual.last is None:
            others = others[-1:] if late.may_have_retries else []
        elif late.is_crowded:
            others = others[-MOST_RETRIES - 1 :]  # Among so many, some level is always near.
        return any(
            usual.has_jumped_to(answer, self._decoded(request.span, each)) for each in others
        )

    def _is_hasty(self, late: LateReplies, request: Request) -> bool:
        """At the start every answer is news, and there may be no time to make sure of each."""
        usual = self._usual[request]
        return usual.last is None or (late.is_crowded and not usual.is_well_known)

    def _is_confirmed(
        self, late: LateReplies, request: Request, found: Answer, answers: Sequence[Answer]
    ) -> bool:
        """A jump to another's answer must come more often running than retries could bring it."""
        usual = self._usual[request]
        if len(answers) >= MOST_REPEATS or not self._looks_anothers(late, request, found):
            return True
        if late.has_strayed(request):
            times = 2 * CONFIRMATIONS
        elif self._is_hasty(late, request):
            times = 2
        else:
            times = MOST_RETRIES + 1 if late.is_crowded else CONFIRMATIONS
        return len(answers) >= times and all(usual.agree(each, found) for each in answers[-times:])

    def _repeated(
        self,
        link: ModbusLink,
        late: LateReplies,
        request: Request,
        wait_s: float,
        strays: int,
        first: list[int] | None = None,
    ) -> Answer:
        span, asked_s, before = request.span, self._clock(), late.asked_before(request)
        last = {
            each: self._decoded(span, reply) for each, reply in late.last_answers(request).items()
        }
        own_last, usual = last.pop(request, None), self._usual[request]
        noises = [self._noises.get(each, math.inf) for each in self._within[span]]
        most = MOST_REPEATS if strays else 0
        doubt = Doubt(strays, late.own_strays(request), noises, own_last, list(last.values()), most)
        replies = [first] if first else []
        answers: list[Answer] = [self._decoded(span, each) for each in replies]
        found, misses, refusals = None, 0, 0
        while found is None or not self._is_confirmed(late, request, found, answers):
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
        if seen := sum(not usual.agree(each, found, times=2) for each in answers):
            late.strayed(request)
            link.pause(late.backlog_s(seen))  # The replies that they displaced can now go unheard.
        likeness = [sum(map(operator.eq, each, found)) for each in answers]
        late.answered(request, replies[likeness.index(max(likeness))], is_sure=True)
        usual.add(found, is_sure=True)
        return found

    def _ask(
        self, link: ModbusLink, late: LateReplies, request: Request, wait_s: float
    ) -> list[int]:
        try:
            reply = link.read(self.number, request.span, wait_s)
            if wait_s > late.timeout_s and link.took_s > late.timeout_s:
                self._too_late = (
                    f"device {self.number} answers only after {link.took_s:.2g} s, and timeout_s "
                    f"is {late.timeout_s:g}. Raise timeout_s"
                )
                raise Silence(self._too_late)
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
            is_a_number = reading.value is not None or not sensor.sentinels
            if is_a_number and (why := self._orders[sensor.id].fault(values["value"], at_s)):
                reading = replace(reading, value=None, fault=why)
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
