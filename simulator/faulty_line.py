"""A bus of Modbus or NMEA devices, written by hand so that it can misbehave on purpose."""

import heapq
import itertools
import math
import struct
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from threading import Event, Thread
from typing import Self

from drivers.nmea import sentences as nmea
from simulator.cables import MemoryCable, cable_for

MODBUS_FAULTS = (
    "late-reply",
    "always-late",
    "short-reply",
    "long-reply",
    "wrong-function",
    "echo",
    "stray-before",
    "stray-after",
    "bad-crc",
    "refusal",
    "dead-device",
    "dead-neighbour",
    "unplugged",
    "two-late-replies",
    "zero-before",
    "busy",
)
GATEWAY_FAULTS = (
    "late-reply",
    "two-late-replies",
    "always-late",
    "short-reply",
    "wrong-function",
    "refusal",
    "dead-device",
    "dead-neighbour",
    "unplugged",
    "no-path",
    "no-answer",
    "late-after-no-answer",
    "id-off-by-one",
)
NMEA_FAULTS = (
    "short-group",
    "duplicate-name",
    "malformed-number",
    "bad-checksum",
    "empty-value",
    "silence",
    "unplugged",
    "no-checksum",
    "no-line-ends",
    "padded",
    "second-talker",
)
_EXCEPTIONS = {"refusal": 4, "busy": 6, "no-path": 10, "no-answer": 11}


def crc(frame: bytes) -> bytes:
    value = 0xFFFF
    for byte in frame:
        value ^= byte
        for _ in range(8):
            value = value >> 1 ^ (0xA001 if value & 1 else 0)
    return struct.pack("<H", value)


class FaultyLine:
    """`address` is where the instrument finds it. On a serial line that is `path`.

    With a cable in memory in place of a path, it needs no thread: whoever uses it calls `turn`.
    """

    def __init__(self, path: Path | MemoryCable, kind: str) -> None:
        self.path, self.kind, self.fault = path, kind, ""
        self._cable = cable_for(kind, path) if isinstance(path, Path) else path
        self.address = self._cable.address
        self._due: list[tuple[float, int, bytes]] = []
        self._order = itertools.count()
        self._stop = Event()
        self._thread = Thread(target=self._run, name=f"faulty {kind} line", daemon=True)

    def __enter__(self) -> Self:
        self._cable.plug(True)
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._thread.join()
        self._cable.close()

    @property
    def now_s(self) -> float:
        return self._cable.now_s if isinstance(self._cable, MemoryCable) else time.monotonic()

    @property
    def next_due_s(self) -> float:
        return self._due[0][0] if self._due else math.inf

    def send(self, data: bytes, after_s: float = 0.0) -> None:
        heapq.heappush(self._due, (self.now_s + after_s, next(self._order), data))

    def step(self, received: bytes) -> None:
        """What the devices do with the bytes that have just come, if any."""
        raise NotImplementedError

    def deliver(self, data: bytes) -> None:
        self._cable.write(data)

    def turn(self) -> None:
        self._cable.plug(self.fault != "unplugged")
        self.step(self._cable.read())
        while self.next_due_s <= self.now_s:
            self.deliver(heapq.heappop(self._due)[2])

    def _run(self) -> None:
        while not self._stop.is_set():
            self.turn()


class ModbusLine(FaultyLine):
    """Faults strike device 1, but for `dead-neighbour`, which silences the others."""

    def __init__(
        self,
        path: Path | MemoryCable,
        registers: Callable[[int, int, int], Sequence[int]],
        late_s: float,
        kind: str = "modbus-rtu",
    ) -> None:
        super().__init__(path, kind)
        self._registers, self.late_s = registers, late_s
        self._buffer, self._busy_until_s = b"", 0.0
        self.script: Iterator[str] = iter(())
        """While it lasts, it gives the fault for each request, to whichever device."""
        self.dead: set[int] = set()
        self.in_order = False
        """A late reply holds up those after it."""
        self.coils: dict[int, list[bool]] = {}
        """What has been written to each."""

    def step(self, received: bytes) -> None:
        self._buffer += received
        if self.kind == "modbus-ascii":
            *lines, self._buffer = self._buffer.split(b"\n")
            for body in (bytes.fromhex(line[1:].decode()) for line in lines):
                if sum(body) % 256 == 0:
                    self.answer(body[:6])
            return
        while len(self._buffer) >= 8:
            request = self._buffer[:8]
            if crc(request[:6]) != request[6:]:
                self._buffer = self._buffer[1:]
                continue
            self._buffer = self._buffer[8:]
            self.answer(request[:6])

    def framed(self, body: bytes, *, spoilt: bool = False) -> bytes:
        is_ascii = self.kind == "modbus-ascii"
        check = bytes([-sum(body) % 256]) if is_ascii else crc(body)
        if spoilt:
            check = bytes([-sum(body[:3]) % 256]) if is_ascii else check
            body, check = body[:3] + bytes(len(body) - 3), bytes([check[0] ^ 0x55, *check[1:]])
        return b":%s\r\n" % (body + check).hex().upper().encode() if is_ascii else body + check

    def answer(self, request: bytes) -> None:
        device, function = request[:2]
        fault = self.fault if device == 1 or self.fault in ("echo", "dead-neighbour") else ""
        if fault in ("late-reply", "two-late-replies", "late-after-no-answer"):
            self.fault = "late-reply" if fault == "two-late-replies" else ""
        fault = next(self.script, fault)
        if fault == "echo":
            self.send(self.framed(request))
        is_dead = fault == ("dead-device" if device == 1 else "dead-neighbour")
        if is_dead or fault == "lost" or device in self.dead:
            return
        if fault == "late-after-no-answer":
            self.send(self.framed(bytes([device, function | 0x80, 11])))
        frame = self.framed(self._reply(request, fault), spoilt=fault == "bad-crc")
        before = {"stray-before": b"\xff\x01", "zero-before": b"\x00"}.get(fault, b"")
        after_s = self.late_s * ("late" in fault)
        if self.in_order:
            after_s = max(after_s, self._busy_until_s + 0.003 - self.now_s)
            self._busy_until_s = self.now_s + after_s
        self.send(before + frame + b"\x00\x01" * (fault == "stray-after"), after_s)

    def _reply(self, request: bytes, fault: str) -> bytes:
        device, function, first, count = struct.unpack(">BBHH", request)
        if fault in _EXCEPTIONS:
            return bytes([device, function | 0x80, _EXCEPTIONS[fault]])
        if function == 5:
            self.coils.setdefault(first, []).append(bool(count))
            return request
        if function == 1:
            return bytes([device, 1, 1, self.coils.get(first, [False])[-1]])
        words = list(self._registers(device, first, count))
        # A reply that slips through wrongly must read as something else, or nothing would show it.
        words = {
            "short-reply": [0] * (count - 1),
            "long-reply": [0, *words],
            "wrong-function": [0] * count,
        }.get(fault, words)
        function = 7 - function if fault == "wrong-function" else function
        return struct.pack(f">BBB{len(words)}H", device, function, 2 * len(words), *words)


class ModbusGateway(ModbusLine):
    """From TCP to RTU. It passes on the next reply that it hears, under the newest transaction id."""

    def __init__(
        self,
        path: Path | MemoryCable,
        registers: Callable[[int, int, int], Sequence[int]],
        late_s: float,
    ) -> None:
        super().__init__(path, registers, late_s, "modbus-tcp")
        self.keeps_replies = False
        """A reply that nobody waits for is kept for the next request, so it stays one behind."""
        self.renumbers = False
        """It also puts the request's device number on the reply."""
        self._waiting: tuple[int, int] | None = None
        self._kept: list[bytes] = []

    def step(self, received: bytes) -> None:
        self._buffer += received
        while len(self._buffer) >= 12:
            request, self._buffer = self._buffer[:12], self._buffer[12:]
            self._waiting = int.from_bytes(request[:2]), request[6]
            self.answer(request[6:])
            if self._kept:
                self.deliver(self._kept.pop(0))

    def framed(self, body: bytes, *, spoilt: bool = False) -> bytes:
        return b"" if spoilt else body

    def deliver(self, data: bytes) -> None:
        if data and self._waiting:
            (transaction, device), self._waiting = self._waiting, None
            transaction = (transaction + (self.fault == "id-off-by-one")) % 65536
            header = struct.pack(
                ">HHHB", transaction, 0, len(data), device if self.renumbers else data[0]
            )
            super().deliver(header + data[1:])
        elif data and self.keeps_replies:
            self._kept.append(data)


class NmeaLine(FaultyLine):
    """Sends one level in XDR, beside another transducer that always reads zero."""

    def __init__(
        self,
        path: Path | MemoryCable,
        name: str,
        level_m: Callable[[], float],
        every_s: float,
        kind: str = "nmea-serial",
    ) -> None:
        super().__init__(path, kind)
        self._name, self._level_m, self._every_s = name, level_m, every_s
        self._sent_s = -math.inf
        self.other_sentences: Callable[[], bytes] = bytes
        """Sent before each level. Only a silence or a pulled plug touches them."""

    def step(self, received: bytes) -> None:
        if self.now_s - self._sent_s < self._every_s or self.fault == "silence":
            return
        self._sent_s, name, level = self.now_s, self._name, f"{self._level_m():.3f}"
        fields = {
            "short-group": f"D,0.000,M,D,{level},M,{name},D,0.000",
            "duplicate-name": f"D,0.000,M,{name},D,{level},M,{name},D,9.999,M,{name}",
            "malformed-number": f"D,D,-0.-3,M,{name}",
            "empty-value": f"D,,M,{name}",
            "padded": f"D,  {level} ,M ,{name}  ",
        }.get(self.fault, f"D,0.000,M,OTHER,D,{level},M,{name}")
        sentence = nmea.framed("YX", "XDR", fields.split(","))
        spoilt = sentence.replace(f"{level},M,{name}".encode(), f"0.001,M,{name}".encode())
        if self.fault == "bad-checksum" and nmea.parse(spoilt):
            # Other digits can have the same checksum.
            spoilt = spoilt.replace(b"0.001,M,", b"0.002,M,")
        self.send(
            self.other_sentences()
            + {
                "bad-checksum": spoilt,
                "no-checksum": spoilt.partition(b"*")[0] + b"\r\n",
                "no-line-ends": sentence.rstrip(),
                "second-talker": sentence + nmea.framed("II", "XDR", ["D", "0.000", "M", name]),
            }.get(self.fault, sentence)
        )
