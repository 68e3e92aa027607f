"""The simulated gauges' side of every bus, on loopback and pseudo-terminals."""

import asyncio
from collections.abc import Callable, Coroutine, Mapping
from functools import partial
from threading import Thread
from typing import Any, Self, TypeVar

from pymodbus import FramerType
from pymodbus.constants import ExcCodes
from pymodbus.server import ModbusSerialServer, ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from drivers.conversion import raw_for
from drivers.registers import encode, spans_of
from drivers.settings import Bus, GaugeSettings, Sensor, host_and_port
from simulator.cables import UdpCable
from simulator.sentences import sentences_for
from simulator.serial_line import SerialLine

T = TypeVar("T")

NMEA_INTERVAL_S = 0.25
# A pseudo-terminal has no parity, and nothing is sent beyond loopback.
_ON_THE_BENCH = {"parity": "none", "data_bits": 8, "interface": None}
_FRAMERS = {
    "modbus-tcp": FramerType.SOCKET,
    "modbus-rtu": FramerType.RTU,
    "modbus-rtu-tcp": FramerType.RTU,
    "modbus-ascii": FramerType.ASCII,
}


class Wiring:
    """Serves whatever values it is shown. `settings` has the addresses at which it does."""

    def __init__(self, settings: GaugeSettings) -> None:
        self.settings = settings
        self._values: Mapping[str, float] = {}
        self._loop = asyncio.new_event_loop()
        self._thread = Thread(target=self._loop.run_forever, name="simulated gauges", daemon=True)
        self._servers: dict[str, ModbusTcpServer | ModbusSerialServer] = {}
        self._lines: dict[str, SerialLine] = {}
        self._muted: set[str] = set()
        self._closers: list[Callable[[], None]] = []
        self._talkers: list[asyncio.Task[None]] = []

    def __enter__(self) -> Self:
        self._thread.start()
        buses = tuple(
            bus.model_copy(update={"address": self._call(self._open(bus)), **_ON_THE_BENCH})
            for bus in self.settings.buses
        )
        self.settings = self.settings.model_copy(update={"buses": buses, "outputs": ()})
        return self

    def __exit__(self, *_: object) -> None:
        self._call(self._close())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def show(self, values: Mapping[str, float]) -> None:
        """Sets gauges, by id, to values in their own units. The others keep theirs."""
        self._values = {**self._values, **values}

    def cut(self, bus_id: str) -> None:
        if bus_id in self._lines:
            self._lines[bus_id].is_cut = True
        elif bus_id not in self._servers:
            self._muted.add(bus_id)
        else:
            self._call(self._servers.pop(bus_id).shutdown())  # type: ignore[no-untyped-call]

    def mend(self, bus_id: str) -> None:
        if bus_id in self._lines:
            self._lines[bus_id].is_cut = False
        elif bus_id in self._muted:
            self._muted.remove(bus_id)
        else:
            bus = next(bus for bus in self.settings.buses if bus.id == bus_id)
            self._call(self._listen(bus, host_and_port(bus.address)[1]))

    def _call(self, work: Coroutine[Any, Any, T]) -> T:
        return asyncio.run_coroutine_threadsafe(work, self._loop).result(10)

    async def _open(self, bus: Bus) -> str:
        if bus.is_modbus and not bus.is_serial:
            return await self._listen(bus, 0)
        if bus.kind == "nmea-tcp":
            return await self._talk_over_tcp(bus)
        if bus.kind == "nmea-udp":
            return self._talk_over_udp(bus)
        line = self._lines[bus.id] = SerialLine(self._loop)
        if bus.is_modbus:
            server = self._servers[bus.id] = ModbusSerialServer(
                self._devices(bus),
                framer=_FRAMERS[bus.kind],
                port=line.ship_end,
                baudrate=bus.baud or 19200,
                ignore_missing_devices=True,
            )
            await server.serve_forever(background=True)
        else:
            self._talkers.append(self._loop.create_task(self._talk(bus, line.send)))
        return line.instrument_end

    async def _listen(self, bus: Bus, port: int) -> str:
        server = self._servers[bus.id] = ModbusTcpServer(
            self._devices(bus), framer=_FRAMERS[bus.kind], address=("127.0.0.1", port)
        )
        await server.serve_forever(background=True)
        listener: Any = server.transport
        return f"127.0.0.1:{listener.sockets[0].getsockname()[1]}"

    async def _talk_over_tcp(self, bus: Bus) -> str:
        def talk_to(_: asyncio.StreamReader, client: asyncio.StreamWriter) -> None:
            def send(sentence: bytes) -> None:
                if not client.is_closing():
                    client.write(sentence)

            self._closers.append(client.close)
            self._talkers.append(self._loop.create_task(self._talk(bus, send)))

        server = await asyncio.start_server(talk_to, "127.0.0.1", 0)
        self._closers.append(server.close)
        return f"127.0.0.1:{server.sockets[0].getsockname()[1]}"

    def _talk_over_udp(self, bus: Bus) -> str:
        cable = UdpCable()
        self._closers.append(cable.close)
        self._talkers.append(self._loop.create_task(self._talk(bus, cable.write)))
        return cable.address

    async def _close(self) -> None:
        for close in self._closers:
            close()
        for talker in self._talkers:
            talker.cancel()
        for server in self._servers.values():
            await server.shutdown()  # type: ignore[no-untyped-call]
        await asyncio.sleep(0.01)
        for line in self._lines.values():
            line.close()

    def _devices(self, bus: Bus) -> list[SimDevice]:
        by_device: dict[int, list[Sensor]] = {}
        for sensor in self.settings.on(bus):
            by_device.setdefault(sensor.device, []).append(sensor)
        devices = []
        for device, sensors in by_device.items():
            end = max(
                span.first + span.size for sensor in sensors for span in spans_of(sensor).values()
            )
            block = SimData(0, count=end, values=0, datatype=DataType.REGISTERS)
            devices.append(
                SimDevice(device, simdata=[block], action=partial(self._answer, sensors))
            )
        return devices

    async def _answer(
        self,
        sensors: list[Sensor],
        function: int,
        start: int,
        _address: int,
        _count: int,
        registers: list[int],
        written: list[int] | list[bool] | None,
    ) -> ExcCodes | None:
        if written is not None:
            return ExcCodes.ILLEGAL_FUNCTION
        shared: dict[int, int] = {}
        for sensor in sensors:
            if (sensor.table == "input") != (function == 4):
                continue
            if sensor.id not in self._values:
                return ExcCodes.DEVICE_BUSY
            raw = raw_for(sensor, self._values[sensor.id])
            if sensor.mask and sensor.wire_address is not None:  # Switches share a register.
                raw = shared[sensor.wire_address] = shared.get(sensor.wire_address, 0) | int(raw)
            parts = {
                "value": encode(
                    max(raw, 0) if sensor.type[0] == "u" else raw, sensor.type, sensor.byte_order
                ),
                "heartbeat": [int(10 * self._loop.time()) % 65536],
            }
            for name, span in spans_of(sensor).items():
                words = parts.get(name, [0])
                registers[span.first - start : span.first - start + len(words)] = words
        return None

    async def _talk(self, bus: Bus, send: Callable[[bytes], None]) -> None:
        while True:
            for sentence in sentences_for(self.settings.on(bus), self._values):
                if bus.id not in self._muted:
                    send(sentence)
            await asyncio.sleep(NMEA_INTERVAL_S)
