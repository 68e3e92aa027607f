"""One Modbus connection. Each reply is checked against its request, as pymodbus does not do."""

import logging
import termios
from collections.abc import Callable
from threading import Event

from pymodbus.client import ModbusSerialClient, ModbusTcpClient
from pymodbus.exceptions import ConnectionException, ModbusException
from pymodbus.pdu import ModbusPDU

from drivers.registers import Span
from drivers.settings import Bus, host_and_port

# Every failure is reported as a reading, so the library's own lines would only fill the journal.
logging.getLogger("pymodbus").setLevel(logging.CRITICAL)

_REFUSALS = {
    1: "it does not have that function",
    2: "it does not have that register",
    3: "it does not accept the request",
    4: "it reports a failure of its own",
    6: "it is busy",
    10: "its gateway has no path to it",
    11: "it does not answer its gateway",
}
_SHORTEST_FRAME = 5


class Silence(Exception):
    """No usable answer. Whatever comes next from that device may belong to this request."""


class Refusal(Exception):
    """The device answered that it will not."""


class ModbusLink:
    def __init__(self, bus: Bus, stop: Event) -> None:
        self._bus, self._stop = bus, stop
        self._baud = bus.baud or 19200
        self.is_serial = bus.kind == "modbus-rtu"
        self._client: ModbusTcpClient | ModbusSerialClient
        if self.is_serial:
            self._client = ModbusSerialClient(
                bus.address,
                baudrate=self._baud,
                parity=bus.parity[0].upper(),
                stopbits=bus.stop_bits,
                handle_local_echo=bus.echo,
                timeout=bus.timeout_s,
                retries=0,
            )
        else:
            host, port = host_and_port(bus.address)
            self._client = ModbusTcpClient(host, port=port, timeout=bus.timeout_s, retries=0)

    def connect(self) -> bool:
        return bool(self._client.connect())

    def close(self) -> None:
        self._client.close()  # type: ignore[no-untyped-call]

    def read(self, device: int, span: Span) -> list[int]:
        client, is_input = self._client, span.table == "input"
        read = client.read_input_registers if is_input else client.read_holding_registers
        reply = self._exchange(
            device,
            4 if is_input else 3,
            lambda: read(span.first, count=span.size, device_id=device),
        )
        if len(reply.registers) != span.size:
            raise Silence(f"device {device} gives a reply of the wrong length")
        return list(reply.registers)

    def write_coil(self, device: int, coil: int, on: bool) -> None:
        self._exchange(device, 5, lambda: self._client.write_coil(coil, on, device_id=device))

    def has_unasked_reply(self) -> bool:
        port = self._client.socket if isinstance(self._client, ModbusSerialClient) else None
        try:
            return port is not None and port.in_waiting >= _SHORTEST_FRAME
        except OSError:
            return False

    def _exchange(self, device: int, function: int, ask: Callable[[], ModbusPDU]) -> ModbusPDU:
        if self.is_serial:
            self._stop.wait(max(3.5 * 11 / self._baud, 0.00175))
        try:
            reply = ask()
        except (ConnectionException, OSError, termios.error) as error:
            self.close()
            raise Silence(f"the connection to {self._bus.address} is lost") from error
        except ModbusException as error:
            if not self.is_serial:
                self.close()  # A late reply goes with its connection.
            raise Silence(f"device {device} does not answer") from error
        if reply.function_code & 0x7F != function:
            raise Silence(f"device {device} answers with the wrong function")
        if reply.isError():
            code = reply.exception_code
            raise Refusal(f"device {device}: {_REFUSALS.get(code, f'it refuses with code {code}')}")
        return reply
