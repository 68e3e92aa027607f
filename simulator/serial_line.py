"""A serial cable made of two pseudo-terminals."""

import asyncio
import contextlib
import os
import tty


class SerialLine:
    """What is written to one end's device is read from the other's."""

    def __init__(self, loop: asyncio.AbstractEventLoop) -> None:
        self._loop = loop
        self._ends = os.openpty(), os.openpty()
        for (master, device), (other, _) in zip(self._ends, self._ends[::-1], strict=True):
            tty.setraw(device)
            os.set_blocking(master, False)
            loop.add_reader(master, self._carry, master, other)
        self.ship_end, self.instrument_end = (os.ttyname(device) for _, device in self._ends)
        self.is_cut = False

    def send(self, data: bytes) -> None:
        """To the instrument. With nobody listening the bytes are lost, as on a wire."""
        self._write(self._ends[1][0], data)

    def close(self) -> None:
        for master, device in self._ends:
            self._loop.remove_reader(master)
            os.close(master)
            os.close(device)

    def _carry(self, source: int, target: int) -> None:
        with contextlib.suppress(BlockingIOError):
            self._write(target, os.read(source, 4096))

    def _write(self, target: int, data: bytes) -> None:
        if not self.is_cut:
            with contextlib.suppress(BlockingIOError):
                os.write(target, data)
