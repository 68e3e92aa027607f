"""The listed barge's gauges: one NMEA talker on loopback."""

import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import reduce
from operator import xor
from pathlib import Path
from threading import Event, Thread

_DRAUGHT_M = (740 + 1 + 20 + 2 * 16 * 1.025) / 1.025 / (40 * 8)
"""Of the departure condition: lightship, boom, cargo and ballast, over her waterplane."""
_SENSORS = {
    "WBP": 'measures = "sounding"\nspace = "WBP"',
    "WBS": 'measures = "sounding"\nspace = "WBS"',
    "AFT": 'measures = "draught"\nposition_m = [0.0, 0.0, 0.0]',
    "FORE": 'measures = "draught"\nposition_m = [40.0, 0.0, 0.0]',
    "HEEL": 'measures = "heel"',
}


class Talker:
    def __init__(self) -> None:
        self._filling_since_s: float | None = None

    def start_filling(self) -> None:
        """The port tank, at a rate that would take it over its limit in about five minutes."""
        self._filling_since_s = time.monotonic()

    def sentences(self) -> bytes:
        since_s = self._filling_since_s
        rise_m = min(0.003 * (time.monotonic() - since_s), 0.7) if since_s else 0.0
        lengths_m = {"WBP": 1.6 + rise_m, "WBS": 1.6, "AFT": _DRAUGHT_M, "FORE": _DRAUGHT_M}
        groups = [*(f"D,{m:.4f},M,{name}" for name, m in lengths_m.items()), "A,0.0,D,HEEL"]
        bodies = [f"IIXDR,{group}".encode() for group in groups]
        return b"".join(b"$%s*%02X\r\n" % (body, reduce(xor, body)) for body in bodies)


@contextmanager
def talking(ship: Path) -> Iterator[Talker]:
    """Writes her sensors.toml, which must name whichever port is free."""
    talker, stop = Talker(), Event()

    def serve(server: socket.socket) -> None:
        while not stop.is_set():
            with suppress(OSError), server.accept()[0] as link:
                while not stop.wait(0.1):
                    link.sendall(talker.sentences())

    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(0.2)
        address = f"127.0.0.1:{server.getsockname()[1]}"
        sections = [f'format = 1\n[[buses]]\nid = "bus"\nkind = "nmea-tcp"\naddress = "{address}"']
        sections += [
            f'[[sensors]]\nid = "{name}"\nbus = "bus"\nxdr_name = "{name}"\n'
            f"stale_after_s = 60.0\n{keys}"
            for name, keys in _SENSORS.items()
        ]
        (ship / "sensors.toml").write_text("\n".join(sections), "utf-8")
        thread = Thread(target=serve, args=(server,))
        thread.start()
        try:
            yield talker
        finally:
            stop.set()
            thread.join()
