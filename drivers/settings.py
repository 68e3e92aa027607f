"""The keys of sensors.toml. docs/gauges.md explains each."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

Name = Annotated[str, Field(min_length=1, max_length=200)]
Coordinate = Annotated[float, Field(ge=-1000, le=1000)]
RegisterType = Literal["uint16", "int16", "uint32", "int32", "float32"]
ByteOrder = Literal["ABCD", "CDAB", "BADC", "DCBA"]
Quantity = Literal[
    "sounding",
    "ullage",
    "pressure",
    "volume",
    "percent",
    "draught",
    "heel",
    "pitch",
    "hook-load",
    "slew",
    "outreach",
    "flooding",
]

UNITS: dict[Quantity, str] = {
    "sounding": "m", "ullage": "m", "pressure": "kPa", "volume": "m³", "percent": "%",
    "draught": "m", "heel": "deg", "pitch": "deg", "hook-load": "t", "slew": "deg", "outreach": "m", "flooding": "",
}  # fmt: skip
OF_THE_SHIP: tuple[Quantity, ...] = ("draught", "heel", "pitch")

OF_A_CRANE: tuple[Quantity, ...] = ("hook-load", "slew", "outreach")


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


def host_and_port(address: str) -> tuple[str, int]:
    host, _, port = address.rpartition(":")
    if not host or not (port.isascii() and port.isdigit()) or int(port) > 65535:
        raise ValueError(f'the address "{address}" must be HOST:PORT, such as 127.0.0.1:5020')
    return host.strip("[]"), int(port)


class Bus(_Section):
    id: Name
    kind: Literal["modbus-tcp", "modbus-rtu", "nmea-serial"]
    address: Name
    baud: Annotated[int, Field(ge=300, le=1_000_000)] | None = None
    parity: Literal["none", "even", "odd"] = "none"
    stop_bits: Literal[1, 2] = 1
    echo: bool = False
    timeout_s: Annotated[float, Field(ge=0.02, le=10)] = 0.5
    poll_interval_s: Annotated[float, Field(ge=0.05, le=600)] = 0.5

    @property
    def is_modbus(self) -> bool:
        return self.kind.startswith("modbus")

    @property
    def baud_rate(self) -> int:
        return self.baud or (19200 if self.is_modbus else 4800)

    @model_validator(mode="after")
    def _address(self) -> Self:
        if self.kind.endswith("tcp"):
            host_and_port(self.address)
        elif "://" in self.address:
            raise ValueError("the address must be a serial device, such as /dev/ttyUSB0")
        return self


class Sensor(_Section):
    id: Name
    bus: Name
    measures: Quantity
    space: Name | None = None
    crane: Name | None = None
    position_m: tuple[Coordinate, Coordinate, Coordinate] | None = None
    scale: float = 1.0
    offset: float = 0.0
    stale_after_s: Annotated[float, Field(ge=0.2, le=3600)] = 3.0
    device: Annotated[int, Field(ge=0, le=255)] = 1
    table: Literal["holding", "input"] = "holding"
    wire_address: Annotated[int, Field(ge=0, le=65535)] | None = Field(None, alias="register")
    type: RegisterType = "uint16"
    byte_order: ByteOrder = "ABCD"
    xdr_name: Name | None = None
    talker: Annotated[str, Field(pattern="^[A-Z][A-Z0-9]$")] | None = None

    @property
    def unit(self) -> str:
        return UNITS[self.measures]

    def scaled(self, raw: float) -> float:
        return raw * self.scale + self.offset

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        owner = (
            None
            if self.measures in OF_THE_SHIP
            else "crane"
            if self.measures in OF_A_CRANE
            else "space"
        )
        for key in ("space", "crane"):
            if key != owner and getattr(self, key):
                raise ValueError(f"a {self.measures} gauge has no {key}. Remove it")
            if key == owner and not getattr(self, key):
                raise ValueError(f"a {self.measures} gauge needs its {key}. Add it")
        if self.measures == "draught" and self.position_m is None:
            raise ValueError("a draught gauge needs position_m, the zero of its scale. Add it")
        if self.scale == 0:
            raise ValueError("a scale of 0 would always read the same. Correct it")
        return self


class GaugeSettings(_Section):
    format: Literal[1] = 1
    buses: tuple[Bus, ...] = ()
    sensors: tuple[Sensor, ...] = ()

    def on(self, bus: Bus) -> tuple[Sensor, ...]:
        return tuple(sensor for sensor in self.sensors if sensor.bus == bus.id)
