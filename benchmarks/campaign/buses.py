"""Runs the real drivers over faulty lines in memory, and records what they report and when."""

import math
from collections.abc import Callable
from contextlib import suppress
from threading import Event

from benchmarks.campaign.scenario import DOWN_S, Scenario
from benchmarks.campaign.signals import Signals
from benchmarks.campaign.witnesses import WATCH_S
from drivers.modbus.polling import ModbusPoller
from drivers.nmea.listener import NmeaListener
from drivers.reading import Reading
from drivers.settings import Bus, GaugeSettings
from drivers.streams import Medium
from simulator.cables import MemoryCable
from simulator.faulty_line import FaultyLine, ModbusGateway, ModbusLine, NmeaLine

REPLY_S, TALKS_EVERY_S = 0.012, 0.49
_ONCE = ("late-reply", "two-late-replies", "late-after-no-answer")

Delivery = tuple[float, Reading]


class _Stopped(BaseException):
    """The service has ended. A driver must not go on with the request that it had begun."""


class _Port:
    """The instrument's end. Waiting on it turns the clock."""

    def __init__(self, cable: MemoryCable, line: FaultyLine, set_fault: Callable[[], None]) -> None:
        self._cable, self._line, self._set_fault = cable, line, set_fault
        self.until_s = math.inf

    def open(self, _: Bus) -> "_Port":
        self._turn()
        self._cable.to_instrument = b""
        return self

    def read(self, wait_s: float) -> bytes:
        cable = self._cable
        until_s = cable.now_s + wait_s
        self._turn()
        while not cable.to_instrument and cable.now_s < until_s:
            cable.now_s = min(self._line.next_due_s, until_s)
            self._turn()
        data, cable.to_instrument = cable.to_instrument, b""
        cable.now_s += 1e-6  # No call takes no time, and a driver's loops count on that.
        return data

    def write(self, data: bytes) -> None:
        self._cable.to_devices += data
        self._cable.now_s += REPLY_S

    def close(self) -> None:
        """What is still on its way goes to whoever opens it next."""

    def _turn(self) -> None:
        if self._cable.now_s > self.until_s:
            raise _Stopped
        self._set_fault()
        self._line.turn()
        if self._cable.is_gone:
            raise ConnectionResetError


class _Stop(Event):
    """It is set at a time, and waiting for it turns the clock."""

    def __init__(self, cable: MemoryCable, at_s: float) -> None:
        super().__init__()
        self._cable, self._at_s = cable, at_s

    def is_set(self) -> bool:
        return self._cable.now_s >= self._at_s

    def wait(self, timeout: float | None = None) -> bool:
        self._cable.now_s += timeout or 0.0
        return self.is_set()


class _Spoiler:
    """Puts the scenario's fault on a line. One that strikes only once is made to come again."""

    def __init__(self, scenario: Scenario, line: FaultyLine, bus: Bus) -> None:
        kind, self._line, self._chance = scenario.of("line"), line, scenario.chance(bus.id)
        self._fault = kind.name if kind and kind.bus == bus.kind else ""
        self._due_s, self._mended_s = scenario.begins_s(kind), scenario.end_s - WATCH_S + 1
        if isinstance(line, ModbusLine):
            line.late_s = bus.timeout_s * self._chance.uniform(1.02, 3.0)
            line.in_order = self._fault != "always-late" and self._chance.random() < 0.7
        if isinstance(line, ModbusGateway):
            line.keeps_replies = self._fault == "stays-behind"
            line.renumbers = self._chance.random() < 0.3

    def __call__(self) -> None:
        line = self._line
        if line.now_s >= self._mended_s:
            line.fault = ""
        elif line.now_s >= self._due_s:
            line.fault = "late-reply" if self._fault == "stays-behind" else self._fault
            again_s = self._chance.uniform(0.3, 2.5) if self._fault in _ONCE else math.inf
            self._due_s = line.now_s + again_s


def deliveries(scenario: Scenario, settings: GaugeSettings, signals: Signals) -> list[Delivery]:
    found = [each for bus in settings.buses for each in _of(bus, scenario, settings, signals)]
    return sorted(found, key=lambda each: each[0])


def _of(bus: Bus, scenario: Scenario, settings: GaugeSettings, signals: Signals) -> list[Delivery]:
    cable, sensors = MemoryCable(bus.kind), settings.on(bus)
    line = _line(bus, cable, f"TANK{scenario.vessel.key}", signals)
    port = _Port(cable, line, _Spoiler(scenario, line, bus))
    found: list[Delivery] = []

    def clock() -> float:
        return cable.now_s

    def report(reading: Reading) -> None:
        if cable.now_s <= port.until_s:
            found.append((cable.now_s, reading))

    stop_s, end_s = min(scenario.stop_s, scenario.end_s), scenario.end_s
    for from_s, until_s in ((0.0, stop_s), (stop_s + DOWN_S, end_s)):
        if sensors and from_s < until_s:
            cable.now_s = max(cable.now_s, from_s + scenario.chance(f"{bus.id} start").random() / 2)
            port.until_s = until_s
            stop, medium = _Stop(cable, until_s), Medium(port.open, clock)
            driver = ModbusPoller if bus.is_modbus else NmeaListener
            with suppress(_Stopped):
                driver(bus, sensors, report, clock, stop, medium=medium).run()
    return found


def _line(bus: Bus, cable: MemoryCable, name: str, signals: Signals) -> FaultyLine:
    if not bus.is_modbus:
        talker = NmeaLine(
            cable, name, lambda: signals.key_level_m(cable.now_s), TALKS_EVERY_S, bus.kind
        )
        talker.other_sentences = lambda: signals.other_sentences(cable.now_s)
        return talker

    def registers(device: int, first: int, count: int) -> list[int]:
        return list(signals.registers(cable.now_s, device, first, count))

    if bus.kind == "modbus-tcp":
        return ModbusGateway(cable, registers, 0.0)
    return ModbusLine(cable, registers, 0.0, bus.kind)
