"""A serial line of Modbus or NMEA devices, written by hand so that it can misbehave on purpose."""

import heapq
import os
import select
import struct
import time
import tty
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from typing import Self

from drivers import nmea

MODBUS_FAULTS = (
    "late-reply", "always-late", "short-reply", "long-reply", "wrong-function", "echo", "stray-before",
    "stray-after", "bad-crc", "refusal", "dead-device", "dead-neighbour", "unplugged",
)  # fmt: skip
NMEA_FAULTS = (
    "short-group",
    "duplicate-name",
    "malformed-number",
    "bad-checksum",
    "empty-value",
    "silence",
    "unplugged",
)


def crc(frame: bytes) -> bytes:
    value = 0xFFFF
    for byte in frame:
        value ^= byte
        for _ in range(8):
            value = value >> 1 ^ (0xA001 if value & 1 else 0)
    return struct.pack("<H", value)


class FaultyLine:
    """`path` is a link to its port, which goes while it is unplugged, as a USB adapter's does."""

    def __init__(self, path: Path) -> None:
        self.path, self.fault = path, ""
        self._ends: tuple[int, int] | None = None
        self._due: list[tuple[float, bytes]] = []
        self._stop = Event()
        self._thread = Thread(target=self._run, name=f"faulty line {path.name}", daemon=True)

    def __enter__(self) -> Self:
        self._plug(True)
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._thread.join()
        self._plug(False)

    def send(self, data: bytes, after_s: float = 0.0) -> None:
        heapq.heappush(self._due, (time.monotonic() + after_s, data))

    def step(self, received: bytes) -> None:
        """What the devices do with the bytes that have just come, if any."""
        raise NotImplementedError

    def _run(self) -> None:
        while not self._stop.is_set():
            self._plug(self.fault != "unplugged")
            master = self._ends[:1] if self._ends else ()
            self.step(
                b"".join(os.read(end, 512) for end in select.select(master, [], [], 0.002)[0])
            )
            while self._due and self._due[0][0] <= time.monotonic():
                data = heapq.heappop(self._due)[1]
                for end in master:
                    with suppress(BlockingIOError):
                        os.write(end, data)

    def _plug(self, plugged: bool) -> None:
        if plugged and not self._ends:
            self._ends = os.openpty()
            tty.setraw(self._ends[1])
            os.set_blocking(self._ends[0], False)
            self.path.symlink_to(os.ttyname(self._ends[1]))
        elif self._ends and not plugged:
            self.path.unlink()
            for end in self._ends:
                os.close(end)
            self._ends = None


class ModbusLine(FaultyLine):
    """Faults strike device 1, but for `dead-neighbour`, which silences the others."""

    def __init__(
        self, path: Path, registers: Callable[[int, int, int], Sequence[int]], late_s: float
    ) -> None:
        super().__init__(path)
        self._registers, self.late_s = registers, late_s
        self._buffer = b""

    def step(self, received: bytes) -> None:
        self._buffer += received
        while len(self._buffer) >= 8:
            request = self._buffer[:8]
            if crc(request[:6]) != request[6:]:
                self._buffer = self._buffer[1:]
                continue
            self._buffer = self._buffer[8:]
            self._answer(request)

    def _answer(self, request: bytes) -> None:
        device, function, first, count = struct.unpack(">BBHH", request[:6])
        fault = self.fault if device == 1 or self.fault in ("echo", "dead-neighbour") else ""
        if fault == ("dead-device" if device == 1 else "dead-neighbour"):
            return
        words = list(self._registers(device, first, count))
        # A reply that slips through wrongly must read as something else, or nothing would show it.
        words = {
            "short-reply": [0] * (count - 1),
            "long-reply": [0, *words],
            "wrong-function": [0] * count,
        }.get(fault, words)
        frame = struct.pack(
            f">BBB{len(words)}H",
            device,
            7 - function if fault == "wrong-function" else function,
            2 * len(words),
            *words,
        )
        if fault == "refusal":
            frame = bytes([device, function | 0x80, 4])
        frame += crc(frame)
        if fault == "bad-crc":
            frame = frame[:3] + bytes(len(frame) - 5) + bytes([frame[-2] ^ 0x55, frame[-1]])
        before = {"echo": request, "stray-before": b"\xff\x01"}.get(fault, b"")
        self.send(
            before + frame + b"\x00\x01" * (fault == "stray-after"), self.late_s * ("late" in fault)
        )
        if fault == "late-reply":
            self.fault = ""


class NmeaLine(FaultyLine):
    """Sends one level in XDR, beside another transducer that always reads zero."""

    def __init__(self, path: Path, name: str, level_m: Callable[[], float], every_s: float) -> None:
        super().__init__(path)
        self._name, self._level_m, self._every_s = name, level_m, every_s
        self._sent_s = 0.0

    def step(self, received: bytes) -> None:
        if time.monotonic() - self._sent_s < self._every_s or self.fault == "silence":
            return
        self._sent_s, name, level = time.monotonic(), self._name, f"{self._level_m():.3f}"
        fields = {
            "short-group": f"D,0.000,M,D,{level},M,{name},D,0.000",
            "duplicate-name": f"D,0.000,M,{name},D,{level},M,{name},D,9.999,M,{name}",
            "malformed-number": f"D,D,-0.-3,M,{name}",
            "empty-value": f"D,,M,{name}",
        }.get(self.fault, f"D,0.000,M,OTHER,D,{level},M,{name}")
        sentence = nmea.framed("YX", "XDR", fields.split(","))
        self.send(
            sentence.replace(f"{level},M,{name}".encode(), f"0.001,M,{name}".encode())
            if self.fault == "bad-checksum"
            else sentence
        )
