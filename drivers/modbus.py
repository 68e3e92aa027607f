"""Polls one Modbus TCP or RTU bus."""

import logging
import math
import termios
from collections.abc import Sequence
from contextlib import suppress
from threading import Event

from pymodbus.client import ModbusSerialClient, ModbusTcpClient
from pymodbus.exceptions import ConnectionException, ModbusException

from drivers.reading import Clock, Reading, Report
from drivers.registers import Batch, batches
from drivers.settings import Bus, Sensor, host_and_port

# Every failure is reported as a reading, so the library's own lines would only fill the journal.
logging.getLogger("pymodbus").setLevel(logging.CRITICAL)

_FUNCTIONS = {"holding": 3, "input": 4}
_REFUSALS = {
    1: "it does not have that function",
    2: "it does not have that register",
    3: "it does not accept the request",
    4: "it reports a failure of its own",
    6: "it is busy",
    10: "its gateway has no path to it",
    11: "it does not answer its gateway",
}
RETRY_SILENT_S = 2.0
"""How long a silent device is left alone. Only one is tried in a round, for the others' sake."""


class _Silence(Exception):
    pass


class _BadReply(Exception):
    pass


class ModbusPoller:
    def __init__(
        self, bus: Bus, sensors: Sequence[Sensor], report: Report, clock: Clock, stop: Event
    ) -> None:
        self._bus, self._report, self._clock, self._stop = bus, report, clock, stop
        self._devices: dict[int, list[Batch]] = {}
        for batch in batches(sensors):
            self._devices.setdefault(batch.device, []).append(batch)
        self._silent_since: dict[int, float] = {}
        self._misses: dict[int, int] = {}
        self._client = _client(bus)

    def run(self) -> None:
        try:
            while not self._stop.is_set():
                started_s = self._clock()
                self.poll()
                self._stop.wait(max(started_s + self._bus.poll_interval_s - self._clock(), 0.01))
        finally:
            self._client.close()  # type: ignore[no-untyped-call]

    def poll(self) -> None:
        """One round of the bus."""
        if not self._client.connect():
            for device in self._devices:
                self._fail(self._devices[device], f"{self._bus.address} cannot be opened")
            return
        due = [
            d for d, since in self._silent_since.items() if self._clock() - since >= RETRY_SILENT_S
        ]
        retried = sorted(due, key=self._silent_since.__getitem__)[:1]
        for device in [d for d in self._devices if d not in self._silent_since] + retried:
            if not self._stop.is_set():
                self._poll_device(device)

    def _poll_device(self, device: int) -> None:
        requests = self._devices[device]
        try:
            if self._misses.get(device) and self._bus.kind == "modbus-rtu":
                # RTU replies carry no number, so a late one would pass for the answer to this.
                self._exchange_and_discard(requests[0])
            for batch in requests:
                self._read(batch)
        except _Silence as silence:
            self._misses[device] = self._misses.get(device, 0) + 1
            if self._misses[device] > 1:
                self._silent_since[device] = self._clock()
            self._fail(requests, str(silence))
            self._clear_line()
        else:
            if self._silent_since.pop(device, None) is not None:
                # It may have been the line, not the device: let the others be tried at once.
                self._silent_since.clear()
            self._misses.pop(device, None)

    def _exchange_and_discard(self, batch: Batch) -> None:
        with suppress(_BadReply):
            self._exchange(batch)
        self._clear_line()

    def _clear_line(self) -> None:
        """Lets a reply that is still on its way arrive, and drops it."""
        if self._bus.kind == "modbus-rtu":
            self._stop.wait(self._bus.timeout_s / 2)  # The client drains the port before it sends.
        else:
            self._client.close()  # type: ignore[no-untyped-call]

    def _read(self, batch: Batch) -> None:
        asked_s = self._clock()
        try:
            registers = self._exchange(batch)
        except _BadReply as bad:
            for sensor in batch.sensors:
                self._report(Reading(sensor.id, asked_s, None, f"device {batch.device}: {bad}"))
            return
        for sensor in batch.sensors:
            value = sensor.scaled(batch.raw(sensor, registers))
            if math.isfinite(value):
                self._report(Reading(sensor.id, asked_s, value))
            else:
                self._report(Reading(sensor.id, asked_s, None, "it reads as not a number"))

    def _exchange(self, batch: Batch) -> list[int]:
        client = self._client
        read = (
            client.read_input_registers if batch.table == "input" else client.read_holding_registers
        )
        if self._bus.kind == "modbus-rtu":
            self._stop.wait(max(3.5 * 11 / self._bus.baud_rate, 0.00175))
        try:
            reply = read(batch.first, count=batch.count, device_id=batch.device)
        except (ConnectionException, OSError, termios.error) as error:
            client.close()  # type: ignore[no-untyped-call]
            raise _Silence(f"the connection to {self._bus.address} is lost") from error
        except ModbusException as error:
            raise _Silence(f"device {batch.device} does not answer") from error
        if reply.isError():
            code = reply.exception_code
            raise _BadReply(_REFUSALS.get(code, f"it refuses the request with code {code}"))
        # pymodbus passes both of these as a success.
        if reply.function_code != _FUNCTIONS[batch.table] or len(reply.registers) != batch.count:
            raise _Silence(f"device {batch.device} gives a reply that does not fit the request")
        return list(reply.registers)

    def _fail(self, requests: Sequence[Batch], why: str) -> None:
        for batch in requests:
            for sensor in batch.sensors:
                self._report(Reading(sensor.id, self._clock(), None, why, answered=False))


def _client(bus: Bus) -> ModbusTcpClient | ModbusSerialClient:
    if bus.kind == "modbus-tcp":
        host, port = host_and_port(bus.address)
        return ModbusTcpClient(host, port=port, timeout=bus.timeout_s, retries=0)
    return ModbusSerialClient(
        bus.address,
        baudrate=bus.baud_rate,
        parity=bus.parity[0].upper(),
        stopbits=bus.stop_bits,
        handle_local_echo=bus.echo,
        timeout=bus.timeout_s,
        retries=0,
    )
