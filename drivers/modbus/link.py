"""One Modbus connection. A reply must fit its request, and whatever else comes is explained."""

import math
import struct
from collections.abc import Callable
from contextlib import suppress
from threading import Event

from drivers.modbus.frames import (
    EXCEPTION,
    FRAMINGS,
    READ_COILS,
    READ_HOLDING,
    READ_INPUT,
    TCP,
    WRITE_COIL,
    Frame,
)
from drivers.registers import Span
from drivers.settings import Bus
from drivers.streams import LINK_ERRORS, MOST_BYTES, REAL, Medium, OpenEnd, why_not_opened

_REFUSALS = {
    1: "it does not have that function",
    2: "it does not have that register",
    3: "it does not accept the request",
    4: "it reports a failure of its own",
    5: "it is busy",
    6: "it is busy",
    10: "its gateway has no path to it",
    11: "it does not answer its gateway",
}
_BUSY, _NO_PATH, _NO_ANSWER_TO_GATEWAY = (5, 6), 10, 11
TABLES = {READ_HOLDING: "holding", READ_INPUT: "input"}
ECHO_CHECK_S = 30.0
BITS_PER_BYTE = 11
STOP_WITHIN_S = 1.0


class Silence(Exception):
    """No usable answer this time. `received` is whatever came in its place."""

    def __init__(self, why: str, received: bytes = b"", *, may_come_late: bool = True) -> None:
        super().__init__(why)
        self.received, self.may_come_late = received, may_come_late


class Busy(Silence):
    """The device is there, and asks to be tried again."""


class NoConnection(Silence):
    """Nothing could be asked."""


class Refusal(Exception):
    """The device answered that it will not."""

    def __init__(self, why: str, received: bytes = b"") -> None:
        super().__init__(why)
        self.received = received


class ModbusLink:
    def __init__(
        self,
        bus: Bus,
        stop: Event,
        on_unasked: Callable[[Frame], None] = lambda _: None,
        medium: Medium = REAL,
    ) -> None:
        self._open, self._clock = medium
        self._bus, self._stop, self._on_unasked = bus, stop, on_unasked
        self._framing = FRAMINGS[bus.kind]
        self._byte_s = BITS_PER_BYTE / bus.line_baud if bus.is_serial else 0.0
        self._port: OpenEnd | None = None
        self._unread = self._junk = b""
        self._transaction = 0
        self._echoes, self._echo_checked_s = bus.echo, -math.inf
        self._read_came_back: bool | None = None
        """Whether the line echoed the last read that could show it."""
        self.gateway_keeps_time = False
        """A gateway has reported a silent device. It holds the line until its own time is up."""
        self.took_s = 0.0
        """How long the last reply took."""

    def connect(self) -> OpenEnd:
        if self._port is None:
            try:
                self._port = self._open(self._bus)
            except LINK_ERRORS as error:
                why = why_not_opened(self._bus, error)
                raise NoConnection(why, may_come_late=False) from error
        return self._port

    def close(self) -> None:
        if self._port:
            self._port.close()
        self._port, self._unread = None, b""
        self._echoes, self._echo_checked_s = self._bus.echo, -math.inf

    def read(self, device: int, span: Span, wait_s: float) -> list[int]:
        function = READ_INPUT if span.table == "input" else READ_HOLDING
        data = self._exchange(device, function, span.first, span.size, wait_s)
        return list(struct.unpack(f">{span.size}H", data[1:]))

    def pause(self, seconds: float) -> None:
        self._stop.wait(seconds)

    def listen(self, seconds: float) -> None:
        """Whatever comes meanwhile has come unasked."""
        self.pause(seconds)
        with suppress(Silence):
            self._cleared_port()

    def as_sent(self, frame: Frame) -> bytes:
        return self._framing.packed(frame)

    def write_coil(self, device: int, coil: int, on: bool) -> None:
        wait_s = self._bus.timeout_s
        # The reply to a write is a copy of it, so only a read can show whether the line echoes.
        unchecked = self._clock() - self._echo_checked_s > ECHO_CHECK_S
        if self._framing is not TCP and not self._echoes and unchecked:
            try:
                self._exchange(device, READ_COILS, coil, 1, wait_s)
            except Refusal:
                pass
            except Silence as silence:
                if silence.received and not self._echoes:
                    self._exchange(device, WRITE_COIL, coil, 0xFF00 * on, wait_s)
                    raise
        try:
            self._exchange(device, WRITE_COIL, coil, 0xFF00 * on, wait_s)
        except Silence as silence:
            if self._bus.echo and silence.received and self._has_no_echo(device, coil):
                why = f"the line does not echo, so device {device}'s reply is taken for the echo"
                raise Silence(f"{why}. Set echo = false", silence.received) from silence
            raise

    def _has_no_echo(self, device: int, coil: int) -> bool:
        if self._read_came_back is None:
            with suppress(Silence, Refusal):
                self._exchange(device, READ_COILS, coil, 1, self._bus.timeout_s)
        return self._read_came_back is False

    def _exchange(self, device: int, function: int, first: int, word: int, wait_s: float) -> bytes:
        self._transaction = self._transaction % 0xFFFF + 1
        request = Frame(device, function, struct.pack(">HH", first, word), self._transaction)
        try:
            port = self._cleared_port()
            reply, received = self._reply(port, request, wait_s)
        except LINK_ERRORS as error:
            why, received = (
                f"the connection to {self._bus.address} is lost",
                self._unread or self._junk,
            )
            if self._unread:
                why += f": {self._why_no_frame(request, echoed=False)}"
            elif received:
                why += ", after bytes that are not Modbus. Check its port"
            self.close()
            raise Silence(why, received) from error
        if not reply.function & EXCEPTION:
            return reply.data
        code = reply.data[0]
        why = f"device {device}: {_REFUSALS.get(code, f'it refuses with code {code}')}"
        if code in _BUSY:
            raise Busy(why, received, may_come_late=False)
        if code in (_NO_PATH, _NO_ANSWER_TO_GATEWAY):
            self.gateway_keeps_time |= code == _NO_ANSWER_TO_GATEWAY
            raise Silence(why, received, may_come_late=code == _NO_ANSWER_TO_GATEWAY)
        raise Refusal(why, received)

    def _cleared_port(self) -> OpenEnd:
        """What came before the request cannot be its answer."""
        port = self.connect()
        if self._byte_s:
            self._stop.wait(max(3.5 * self._byte_s, 0.00175))
        try:
            while len(self._unread) < 4 * MOST_BYTES and (data := port.read(0)):
                self._unread += data
        except LINK_ERRORS:
            self._junk = b"" if self._framing.first_reply(self._unread) else self._unread
            self.close()  # Gateways close a connection that has lain idle, and that is no fault.
            return self.connect()
        while frame := self._next_frame():
            self._on_unasked(frame)
        self._unread, self._junk = b"", self._unread
        return port

    def _next_frame(self) -> Frame | None:
        if not (found := self._framing.first_reply(self._unread)):
            return None
        self._unread = self._unread[found[1] :]
        return found[0]

    def _reply(self, port: OpenEnd, request: Frame, wait_s: float) -> tuple[Frame, bytes]:
        sent, is_write = self._framing.packed(request), request.function == WRITE_COIL
        port.write(sent)
        asked_s, received, misfit, echoed = self._clock(), b"", "", False
        while len(received) < MOST_BYTES:
            # On a slow line a long reply may rightly still be coming when the time is up.
            on_the_wire_s = self._byte_s * (len(sent) + min(len(received), 520))
            left_s = asked_s + wait_s + on_the_wire_s - self._clock()
            if self._stop.is_set() and request.function in TABLES and left_s > STOP_WITHIN_S:
                break  # The relay is still to be dropped.
            data = port.read(min(max(left_s, 0.0), STOP_WITHIN_S))
            received, self._unread = received + data, self._unread + data
            if not echoed and (self._echoes or not is_write) and sent in self._unread:
                self._unread, echoed, self._echoes = self._unread.partition(sent)[2], True, True
            # The start of an echo can be a sound frame by itself.
            may_be_echo = not (echoed or is_write) and sent.startswith(self._unread) and left_s > 0
            while not may_be_echo and (frame := self._next_frame()):
                if not (why := self._misfit(request, frame)):
                    self.took_s = self._clock() - asked_s
                    if not is_write:
                        self._echo_checked_s, self._read_came_back = self._clock(), echoed
                    return frame, received
                misfit = why
                self._on_unasked(frame)
            if left_s <= 0:
                break
        if not (received or is_write):
            self._echo_checked_s = self._clock()
        if echoed and not is_write:
            self._read_came_back = True
        why = misfit or self._why_no_frame(request, echoed)
        if not self._bus.is_serial:
            self.close()  # A peer that has died does not close its end.
        raise Silence(why, received)

    def _misfit(self, request: Frame, reply: Frame) -> str:
        device = f"device {request.device}"
        if reply.transaction is not None and self._bus.check_transaction_id:
            off_by = (reply.transaction - self._transaction + 0x8000) % 0x10000 - 0x8000
            if off_by:
                by = f", off by {off_by:+d}" if abs(off_by) == 1 else ""
                mend = "If it always does, set check_transaction_id = false"
                return f"{device} answers under the wrong transaction id{by}. {mend}"
        # A TCP device that is asked as 0 or 255 is being asked for itself, whatever its number.
        is_anyone = self._framing is TCP and request.device in (0, 255)
        if reply.device != request.device and not is_anyone:
            return f"device {reply.device} answers in place of {device}"
        if reply.function & ~EXCEPTION != request.function:
            return f"{device} answers with the wrong function"
        if reply.function & EXCEPTION:
            return ""
        if request.function == WRITE_COIL:
            return "" if reply.data == request.data else f"{device} confirms another write"
        size = 1 if request.function == READ_COILS else 2 * int.from_bytes(request.data[2:])
        if (reply.data[0], len(reply.data) - 1) != (size, size):
            return f"{device} gives a reply of the wrong length"
        return ""

    def _why_no_frame(self, request: Frame, echoed: bool) -> str:
        device, bus = f"device {request.device}", self._bus
        if echoed and not bus.echo and not self._unread.strip(b"\0"):
            return f"{device} does not answer, and the request itself comes back. Set echo = true"
        if not (self._unread.strip(b"\0") if echoed else self._unread):
            return f"{device} does not answer"
        for other in FRAMINGS.values():
            if other is not self._framing and other.first_reply(self._unread):
                return f"{device} answers in Modbus {other.name}. Check the kind of the bus"
        check = "baud, parity and the wiring" if bus.is_serial else "the gateway's settings"
        return (
            f"bytes come when {device} is asked, but they are cut short or fail the checks of "
            f"Modbus {self._framing.name}. Check {check}"
        )
