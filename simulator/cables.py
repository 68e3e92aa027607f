"""The far end of a bus that can be unplugged: a pseudo-terminal, a loopback port, or memory."""

import os
import select
import socket
import time
import tty
from contextlib import suppress
from pathlib import Path

WAIT_S = 0.002


class SerialCable:
    """Its address is a link to its port, which goes while it is unplugged, as a USB adapter's does."""

    def __init__(self, path: Path) -> None:
        self._path, self.address = path, str(path)
        self._ends: tuple[int, ...] = ()

    def plug(self, plugged: bool) -> None:
        if plugged and not self._ends:
            self._ends = os.openpty()
            tty.setraw(self._ends[1])
            os.set_blocking(self._ends[0], False)
            self._path.symlink_to(os.ttyname(self._ends[1]))
        elif self._ends and not plugged:
            self._path.unlink()
            for end in self._ends:
                os.close(end)
            self._ends = ()

    def read(self) -> bytes:
        ready = select.select(self._ends[:1], [], [], WAIT_S)[0]
        return b"".join(os.read(end, 512) for end in ready)

    def write(self, data: bytes) -> None:
        for end in self._ends[:1]:
            with suppress(BlockingIOError):
                os.write(end, data)

    def close(self) -> None:
        self.plug(False)


class TcpCable:
    """As a serial server does, it gives whatever it has to whoever connected last."""

    def __init__(self) -> None:
        self._server = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self._server.getsockname()[1]}"
        self._client: socket.socket | None = None
        self._is_plugged = False

    def plug(self, plugged: bool) -> None:
        """It keeps its port while it is unplugged, so that nothing else can take it."""
        self._is_plugged = plugged
        if not plugged:
            self._hang_up()

    def read(self) -> bytes:
        ends = [self._server, *filter(None, [self._client])]
        ready = select.select(ends, [], [], WAIT_S)[0]
        if self._server in ready:
            self._hang_up()
            self._client = self._server.accept()[0]
            self._client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self.plug(self._is_plugged)
        elif ready:
            with suppress(OSError):
                if data := ready[0].recv(512):
                    return data
            self._hang_up()
        return b""

    def write(self, data: bytes) -> None:
        if self._client:
            with suppress(OSError):
                self._client.sendall(data)

    def close(self) -> None:
        self._hang_up()
        self._server.close()

    def _hang_up(self) -> None:
        if self._client:
            self._client.close()
        self._client = None


class UdpCable:
    def __init__(self) -> None:
        self._sender = socket.socket(type=socket.SOCK_DGRAM)
        self._sender.bind(("127.0.0.1", 0))
        with socket.socket(type=socket.SOCK_DGRAM) as free:
            free.bind(("127.0.0.1", 0))
            self._target = free.getsockname()
        self.address = f"127.0.0.1:{self._target[1]}"
        self._is_plugged = True

    def plug(self, plugged: bool) -> None:
        self._is_plugged = plugged

    def read(self) -> bytes:
        time.sleep(WAIT_S)
        return b""

    def write(self, data: bytes) -> None:
        if self._is_plugged:
            self._sender.sendto(data, self._target)

    def close(self) -> None:
        self._sender.close()


class MemoryCable:
    """It never waits, and has a clock of its own that the instrument's end turns."""

    def __init__(self, kind: str) -> None:
        self.address, self.now_s = "memory", 0.0
        self.to_devices = self.to_instrument = b""
        self.is_plugged = True
        self._has_connection = not kind.endswith("udp")

    @property
    def is_gone(self) -> bool:
        """Whether the instrument's end can tell that it is unplugged."""
        return self._has_connection and not self.is_plugged

    def plug(self, plugged: bool) -> None:
        self.is_plugged = plugged

    def read(self) -> bytes:
        data, self.to_devices = self.to_devices, b""
        return data

    def write(self, data: bytes) -> None:
        if self.is_plugged:
            self.to_instrument += data

    def close(self) -> None:
        self.plug(False)


def cable_for(kind: str, path: Path) -> SerialCable | TcpCable | UdpCable:
    if kind.endswith("tcp"):
        return TcpCable()
    return UdpCable() if kind.endswith("udp") else SerialCable(path)
