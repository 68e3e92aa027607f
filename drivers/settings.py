"""The keys of sensors.toml. docs/gauges.md and docs/outputs.md explain each."""

from collections.abc import Mapping
from ipaddress import IPv4Address
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from drivers.presets import PRESETS, Preset

Name = Annotated[str, Field(min_length=1, max_length=200)]
Coordinate = Annotated[float, Field(ge=-1000, le=1000)]
Address = Annotated[int, Field(ge=0, le=65535)]
Seconds = Annotated[float, Field(gt=0, le=86_400)]
Talker = Annotated[str, Field(pattern="^[A-Z][A-Z0-9]$")]
RegisterType = Literal["uint16", "int16", "uint32", "int32", "float32"]
ByteOrder = Literal["ABCD", "CDAB", "BADC", "DCBA"]
Quantity = Literal[
    "sounding",
    "ullage",
    "pressure",
    "volume",
    "percent",
    "temperature",
    "vapour-pressure",
    "flooding",
    "draught",
    "draught-pressure",
    "hook-load",
    "slew",
    "outreach",
    "heel",
    "pitch",
    "speed",
    "heading",
    "wind-speed",
    "wind-angle",
]

UNITS: dict[Quantity, str] = {
    "sounding": "m",
    "ullage": "m",
    "pressure": "kPa",
    "volume": "m³",
    "percent": "%",
    "temperature": "°C",
    "vapour-pressure": "kPa",
    "flooding": "",
    "draught": "m",
    "draught-pressure": "kPa",
    "hook-load": "t",
    "slew": "deg",
    "outreach": "m",
    "heel": "deg",
    "pitch": "deg",
    "speed": "kn",
    "heading": "deg",
    "wind-speed": "m/s",
    "wind-angle": "deg",
}
CONTENTS: tuple[Quantity, ...] = ("sounding", "ullage", "pressure", "volume", "percent")
OF_A_SPACE: tuple[Quantity, ...] = (*CONTENTS, "temperature", "vapour-pressure", "flooding")
OF_A_CRANE: tuple[Quantity, ...] = ("hook-load", "slew", "outreach")
ANGLES: tuple[Quantity, ...] = ("heel", "pitch")
DRAUGHTS: tuple[Quantity, ...] = ("draught", "draught-pressure")
NAVIGATION: tuple[Quantity, ...] = ("speed", "heading", "wind-speed", "wind-angle")
AUXILIARY: tuple[Quantity, ...] = ("heel", "pitch", *NAVIGATION)
"""The verdict can be reached without these."""
BEARINGS: tuple[Quantity, ...] = ("slew", "heading", "wind-angle")


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


def host_and_port(address: str) -> tuple[str, int]:
    host, _, port = address.rpartition(":")
    if not host or not (port.isascii() and port.isdigit()) or int(port) > 65535:
        raise ValueError(f'the address "{address}" must be HOST:PORT, such as 127.0.0.1:5020')
    return host.strip("[]"), int(port)


class Line(_Section):
    """The settings of a serial line."""

    baud: Annotated[int, Field(ge=300, le=1_000_000)] | None = None
    parity: Literal["none", "even", "odd"] = "none"
    stop_bits: Literal[1, 2] = 1


def _require_device(address: str) -> None:
    if "://" in address:
        raise ValueError("the address must be a serial device, such as /dev/ttyUSB0")


def _require_interface(address: str, interface: str | None) -> None:
    if IPv4Address(host_and_port(address)[0]).is_multicast:
        if interface is None:
            raise ValueError(
                "multicast needs interface, this computer's address on the bridge network"
            )
        IPv4Address(interface)


class Bus(Line):
    id: Name
    kind: Literal[
        "modbus-tcp",
        "modbus-rtu",
        "modbus-rtu-tcp",
        "modbus-ascii",
        "nmea-serial",
        "nmea-tcp",
        "nmea-udp",
    ]
    address: Name
    interface: Name | None = None
    data_bits: Literal[7, 8] = 8
    echo: bool = False
    check_transaction_id: bool = True
    require_checksum: bool = True
    timeout_s: Annotated[float, Field(ge=0.02, le=10)] = 0.5
    poll_interval_s: Annotated[float, Field(ge=0.02, le=600)] = 0.5

    @property
    def is_modbus(self) -> bool:
        return self.kind.startswith("modbus")

    @property
    def is_serial(self) -> bool:
        return not self.kind.endswith(("tcp", "udp"))

    @property
    def line_baud(self) -> int:
        return self.baud or (19200 if self.is_modbus else 4800)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        (_require_device if self.is_serial else host_and_port)(self.address)
        if self.kind == "nmea-udp":
            _require_interface(self.address, self.interface)
        for key, is_set, fits in (
            ("interface", self.interface, self.kind == "nmea-udp"),
            ("data_bits", self.data_bits == 7, self.kind in ("modbus-ascii", "nmea-serial")),
            ("check_transaction_id", not self.check_transaction_id, self.kind == "modbus-tcp"),
            ("require_checksum", not self.require_checksum, not self.is_modbus),
        ):
            if is_set and not fits:
                raise ValueError(f"{key} does not go with a {self.kind} bus. Remove it")
        return self


class Sensor(_Section):
    id: Name
    bus: Name
    measures: Quantity
    space: Name | None = None
    crane: Name | None = None
    position_m: tuple[Coordinate, Coordinate, Coordinate] | None = None
    preset: Preset | None = None
    scale: float = 1.0
    offset: float = 0.0
    current_range: tuple[float, float] | None = None
    valid_range: tuple[float, float] | None = None
    accuracy: Annotated[float, Field(gt=0)] | None = None
    stale_after_s: Seconds = 3.0
    filter_s: Annotated[float, Field(gt=0, le=600)] | None = None
    max_rate_per_s: Annotated[float, Field(gt=0)] | None = None
    freeze_after_s: Seconds | None = None
    device: Annotated[int, Field(ge=0, le=255)] = 1
    table: Literal["holding", "input"] = "holding"
    wire_address: Address | None = Field(None, alias="register")
    type: RegisterType = "uint16"
    byte_order: ByteOrder = "ABCD"
    mask: Annotated[int, Field(gt=0, lt=2**32)] | None = None
    sentinels: tuple[float, ...] = ()
    status_register: Address | None = None
    fault_bits: Annotated[int, Field(ge=0, lt=2**32)] = 0
    status_type: Literal["uint16", "uint32"] = "uint16"
    status_byte_order: ByteOrder | None = None
    heartbeat_register: Address | None = None
    heartbeat_type: Literal["uint16", "uint32"] | None = None
    xdr_name: Name | None = None
    sentence: Literal["VHW", "VBW", "VTG", "RMC", "HDT", "THS"] | None = None
    talker: Talker | None = None
    source: Name | None = None

    @property
    def unit(self) -> str:
        return UNITS[self.measures]

    @model_validator(mode="before")
    @classmethod
    def _from_preset(cls, keys: Any) -> Any:
        preset = keys.get("preset") if isinstance(keys, Mapping) else None
        return (
            {**PRESETS[preset], **keys} if isinstance(preset, str) and preset in PRESETS else keys
        )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for key, quantities in (("space", OF_A_SPACE), ("crane", OF_A_CRANE)):
            if self.measures not in quantities and getattr(self, key):
                raise ValueError(f"a {self.measures} gauge has no {key}. Remove it")
            if self.measures in quantities and not getattr(self, key):
                raise ValueError(f"a {self.measures} gauge needs its {key}. Add it")
        given = "heading" if self.sentence in ("HDT", "THS") else "speed"
        for wrong, problem in (
            (
                self.measures in DRAUGHTS and not self.position_m,
                "a draught gauge needs position_m, the zero of its scale",
            ),
            (
                self.heartbeat_type and self.heartbeat_register is None,
                "a heartbeat_type needs its heartbeat_register",
            ),
            (
                self.sentence and (self.measures != given or self.xdr_name),
                f"this sentence gives the {given}, and goes with no other gauge",
            ),
            (self.scale == 0, "a scale of 0 would always read the same"),
            (self.type == "float32" and self.mask, "a mask does not go with float32"),
            (
                self.status_register is not None and not self.fault_bits,
                "a status_register needs its fault_bits",
            ),
            (
                self.type == "float32" and self.fault_bits and self.status_register is None,
                "with float32, fault_bits need a status_register",
            ),
            (
                self.preset in ("wago-750-455", "adam-4017") and not self.current_range,
                "this preset needs current_range",
            ),
            (
                self.filter_s and self.measures in (*BEARINGS, "flooding"),
                f"a {self.measures} cannot be averaged by filter_s",
            ),
        ):
            if wrong:
                raise ValueError(problem)
        return self


class Output(Line):
    kind: Literal["nmea-tcp", "nmea-serial", "nmea-udp", "modbus-server", "relay"]
    listen: Name | None = None
    address: Name | None = None
    sentences: Literal["bam", "legacy", "both"] = "bam"
    talker: Talker = "U1"
    mnemonic: Annotated[str, Field(pattern="^[A-Z]{3}$")] = "XYZ"
    source: Annotated[str, Field(pattern="^[A-Z][A-Z0-9][0-9]{4}$")] | None = None
    interface: Name | None = None
    accept_commands: bool = True
    bus: Name | None = None
    device: Annotated[int, Field(ge=1, le=255)] = 1
    coil: Address | None = None
    heartbeat_coil: Address | None = None

    @property
    def name(self) -> str:
        if self.kind == "relay":
            return f"relay {self.bus} device {self.device} coil {self.coil}"
        return f"{self.kind} {self.address or self.listen}"

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needs = {
            "nmea-tcp": ("listen",),
            "modbus-server": ("listen",),
            "nmea-serial": ("address",),
            "nmea-udp": ("address",),
            "relay": ("bus", "coil"),
        }
        for key in needs[self.kind]:
            if getattr(self, key) is None:
                raise ValueError(f"a {self.kind} output needs {key}. Add it")
        if self.listen:
            host_and_port(self.listen)
        if self.address:
            (host_and_port if self.kind == "nmea-udp" else _require_device)(self.address)
        if self.kind == "nmea-udp":
            _require_interface(str(self.address), self.interface)
        return self


class GaugeSettings(_Section):
    format: Literal[1] = 1
    under_way_kn: Annotated[float, Field(gt=0, le=50)] = 2.0
    buses: tuple[Bus, ...] = ()
    sensors: tuple[Sensor, ...] = ()
    outputs: tuple[Output, ...] = ()

    def on(self, bus: Bus) -> tuple[Sensor, ...]:
        return tuple(sensor for sensor in self.sensors if sensor.bus == bus.id)

    def relays_on(self, bus: Bus) -> tuple[Output, ...]:
        return tuple(each for each in self.outputs if each.kind == "relay" and each.bus == bus.id)
