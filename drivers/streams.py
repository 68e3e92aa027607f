"""Serial ports, TCP connections and UDP ports as streams of bytes and of lines."""

import errno
import os
import select
import socket
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from ipaddress import IPv4Address
from typing import NamedTuple, Protocol

import serial

from drivers.reading import Clock
from drivers.settings import Bus, Line, host_and_port

LONGEST_LINE = 512
MOST_BYTES = 4000
"""A read of this many may have left more behind."""
WAIT_S = 0.1
LISTEN_S = 0.02
"""A sentence is dated to within two of these waits."""
LINK_ERRORS = (OSError, termios.error)
_TAGGED_DATAGRAM = b"UdPbC\0"
_HELD = "another program or bus holds it"
_REASONS = {
    errno.ENOENT: "there is no such device",
    errno.EACCES: "this user has no permission to use it",
    errno.EAGAIN: _HELD,
    errno.EBUSY: _HELD,
    errno.EADDRINUSE: _HELD,
    errno.EADDRNOTAVAIL: "this computer has no such address",
    errno.ECONNREFUSED: "the connection is refused",
}


def why_not_opened(bus: Bus, error: Exception) -> str:
    code = error.args[0] if error.args else None
    if isinstance(error, TimeoutError):
        reason = "nothing answers there"
    elif isinstance(error, socket.gaierror):
        reason = "the name of its host is not known"
    elif isinstance(code, int):
        reason = _REASONS.get(code) or os.strerror(code).lower()
    else:
        reason = str(error)
    return f"{bus.address} cannot be opened: {reason}"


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


def serial_port(device: str, line: Line, baud: int = 4800, data_bits: int = 8) -> serial.Serial:
    return serial.Serial(
        device,
        line.baud or baud,
        bytesize=data_bits,
        parity=line.parity[0].upper(),
        stopbits=line.stop_bits,
        timeout=WAIT_S,
        write_timeout=5,
        exclusive=True,
    )


def udp_listener(address: str, interface: str | None, *, shared: bool) -> socket.socket:
    host, port = host_and_port(address)
    listener = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, shared)
        listener.bind((host, port))
        if IPv4Address(listener.getsockname()[0]).is_multicast:
            membership = socket.inet_aton(host) + socket.inet_aton(interface or "127.0.0.1")
            listener.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)
    except OSError:
        listener.close()
        raise
    return listener


class Port:
    """The open end of a bus. Each call raises one of LINK_ERRORS when the link is gone."""

    def __init__(self, bus: Bus) -> None:
        self._end: serial.Serial | socket.socket
        if bus.is_serial:
            self._end = serial_port(bus.address, bus, bus.line_baud, bus.data_bits)
        elif bus.kind == "nmea-udp":
            # Outside multicast, a second listener would take the datagrams from the first.
            is_group = IPv4Address(host_and_port(bus.address)[0]).is_multicast
            self._end = udp_listener(bus.address, bus.interface, shared=is_group)
        else:
            timeout_s = bus.timeout_s if bus.is_modbus else 2
            self._end = socket.create_connection(host_and_port(bus.address), timeout_s)
            self._end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._poll = select.poll()
        self._poll.register(self._end, select.POLLIN)

    def read(self, wait_s: float) -> bytes:
        """Whatever has come, as soon as anything has."""
        end = self._end
        if not self._poll.poll(1000 * wait_s):
            return b""
        if not isinstance(end, socket.socket):
            return end.read(end.in_waiting or 1)
        if end.type == socket.SOCK_DGRAM:
            data = b""
            with suppress(BlockingIOError):
                while len(data) < MOST_BYTES:
                    datagram = end.recv(0xFFFF, socket.MSG_DONTWAIT)
                    # In IEC 61162-450 a sentence never runs on into the next. A plain one may.
                    data += datagram + b"\r\n" * datagram.startswith(_TAGGED_DATAGRAM)
            return data
        if not (data := end.recv(MOST_BYTES)):
            raise ConnectionResetError
        return data

    def write(self, data: bytes) -> None:
        if isinstance(self._end, socket.socket):
            self._end.sendall(data)
        else:
            self._end.write(data)

    def close(self) -> None:
        with suppress(*LINK_ERRORS):
            self._end.close()


class OpenEnd(Protocol):
    """A Port, or a simulated one."""

    def read(self, wait_s: float) -> bytes: ...
    def write(self, data: bytes) -> None: ...
    def close(self) -> None: ...


class Medium(NamedTuple):
    """How a bus is opened, and the clock by which its reads wait."""

    open: Callable[[Bus], OpenEnd]
    clock: Clock


REAL = Medium(Port, time.monotonic)


@contextmanager
def receiving(bus: Bus, medium: Medium = REAL) -> Iterator[Receive]:
    with closing(medium.open(bus)) as port:
        yield lambda: port.read(LISTEN_S)
