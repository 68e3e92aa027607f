"""Serial ports and TCP connections as streams of lines."""

import socket
import termios
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

import serial

from drivers.settings import Bus, Line, host_and_port

LONGEST_LINE = 512
MOST_BYTES = 4000
"""A read of this many may have left more behind."""
WAIT_S = 0.1
LINK_ERRORS = (OSError, termios.error)


class Receive(Protocol):
    def __call__(self) -> bytes:
        """Whatever has come, after a short wait. Raises one of LINK_ERRORS when the link is gone."""


class Lines:
    """Cuts bytes into lines, and keeps no more of an endless one than a sentence could fill."""

    def __init__(self) -> None:
        self._rest = b""

    def feed(self, data: bytes) -> list[bytes]:
        *lines, rest = (self._rest + data).replace(b"\r", b"\n").split(b"\n")
        self._rest = rest[-LONGEST_LINE:]
        return [line[-LONGEST_LINE:] for line in lines if line]


def serial_port(device: str, line: Line) -> serial.Serial:
    return serial.Serial(
        device,
        line.baud or 4800,
        parity=line.parity[0].upper(),
        stopbits=line.stop_bits,
        timeout=WAIT_S,
        write_timeout=5,
        exclusive=True,
    )


@contextmanager
def receiving(bus: Bus) -> Iterator[Receive]:
    if bus.kind == "nmea-serial":
        with serial_port(bus.address, bus) as port:
            yield lambda: port.read(port.in_waiting or 1)
        return
    with socket.create_connection(host_and_port(bus.address), timeout=2) as connection:
        connection.settimeout(WAIT_S)

        def receive() -> bytes:
            try:
                data = connection.recv(MOST_BYTES)
            except TimeoutError:
                return b""
            if not data:
                raise ConnectionResetError
            return data

        yield receive
