"""A read-only Modbus TCP server for the alarm and monitoring system. docs/outputs.md has its map."""

import asyncio
import math
from collections.abc import Sequence
from threading import Event

from pymodbus.constants import ExcCodes
from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from drivers.publisher import Publisher, View
from drivers.reading import Clock
from drivers.registers import encode
from drivers.settings import Output, host_and_port

MAP_VERSION = 1
FIGURES = (
    "gm_m",
    "heel_deg",
    "trim_m",
    "draught_aft_m",
    "draught_fore_m",
    "displacement_t",
    "vcg_m",
    "kg_margin_m",
    "shear_percent",
    "bending_percent",
)
FIRST_FIGURE, FIRST_TANK_FLAGS, FIRST_TANK = 10, 30, 100
LARGEST_FLOAT = 3.4e38
FIRST_ALERT_NUMBER = 10001


def registers(view: View) -> list[int]:
    def known(value: float | None) -> float | None:
        is_known = view.is_running and value is not None and abs(value) < LARGEST_FLOAT
        return value if is_known else None

    figures = [known(view.figures.get(name)) for name in FIGURES]
    percents = [known(percent) for percent in view.tank_percents]
    active = [alert for alert in view.alerts if alert.state != "U"]
    kinds = sum({1 << (alert.number - FIRST_ALERT_NUMBER) for alert in active})
    words = [
        MAP_VERSION,
        view.cycle % 65536,
        ("unknown", "pass", "fail").index(view.verdict if view.is_running else "unknown"),
        _flags(figures),
        *(sum(alert.priority == priority for alert in active) for priority in "AWC"),
        sum(alert.state in "VSU" for alert in view.alerts),
        *encode(kinds % 2**32, "uint32", "ABCD"),
    ]
    tank_flags = [_flags(percents[i : i + 16]) for i in range(0, len(percents), 16)]
    for first, block in (
        (FIRST_FIGURE, _floats(figures)),
        (FIRST_TANK_FLAGS, tank_flags[: FIRST_TANK - FIRST_TANK_FLAGS]),
        (FIRST_TANK, _floats(percents)),
    ):
        words += [0] * (first - len(words)) + block
    return words


def _flags(values: Sequence[float | None]) -> int:
    return sum(1 << bit for bit, value in enumerate(values) if value is not None)


def _floats(values: Sequence[float | None]) -> list[int]:
    return [
        word
        for value in values
        for word in encode(math.nan if value is None else value, "float32", "ABCD")
    ]


def serve_modbus(output: Output, publisher: Publisher, _clock: Clock, stop: Event) -> None:
    async def answer(
        function: int, _start: int, _address: int, _count: int, block: list[int], _written: object
    ) -> ExcCodes | None:
        if function not in (3, 4):
            return ExcCodes.ILLEGAL_FUNCTION
        words = registers(publisher.view())
        block[: len(words)] = words
        return None

    async def serve() -> None:
        block = SimData(
            0,
            count=len(registers(publisher.view())),
            values=0,
            datatype=DataType.REGISTERS,
            readonly=True,
        )
        server = ModbusTcpServer(
            SimDevice(0, simdata=[block], action=answer), address=host_and_port(str(output.listen))
        )
        try:
            await server.serve_forever(background=True)
        except RuntimeError as error:
            raise OSError(f"{output.listen} cannot be listened on") from error
        publisher.report_fault(output.name, "")
        while not stop.is_set():
            await asyncio.sleep(0.2)
        await server.shutdown()  # type: ignore[no-untyped-call]

    asyncio.run(serve())
