"""Every kind of fault, what it can hide, and which others it can come with."""

from dataclasses import dataclass
from typing import Literal, get_args

from benchmarks.campaign.ships import Hazard
from simulator.faulty_line import GATEWAY_FAULTS, MODBUS_FAULTS, NMEA_FAULTS

Family = Literal[
    "line",
    "dead gauge",
    "lying gauge",
    "inclinometer",
    "seaway",
    "restart",
    "disk",
    "entry",
    "word",
    "override",
]
Timing = Literal["early", "late", "either"]

MODBUS_BUSES = ("modbus-rtu", "modbus-ascii", "modbus-rtu-tcp", "modbus-tcp")
NMEA_BUSES = ("nmea-serial", "nmea-tcp", "nmea-udp")
ANY = frozenset(get_args(Hazard))
GAUGED = ANY - {"deck-cargo"}
IN_A_TANK = GAUGED - {"crane"}
NOT_EMPTY = GAUGED - {"slack"}
BY_WEIGHT = ANY - {"slack", "crane"}
SLACK = frozenset({"slack"})
SILENCING = {
    "short-reply",
    "long-reply",
    "wrong-function",
    "bad-crc",
    "refusal",
    "busy",
    "dead-device",
    "unplugged",
    "no-path",
    "no-answer",
    "id-off-by-one",
    "duplicate-name",
    "malformed-number",
    "bad-checksum",
    "empty-value",
    "silence",
    "no-checksum",
}
"""The faults of a line through which no reading of the key gauge can come."""
_LATE_REPLIES = {
    "late-reply",
    "two-late-replies",
    "always-late",
    "late-after-no-answer",
    "stays-behind",
}
INCLINED = "wrong-vcg-and-a-transfer"


@dataclass(frozen=True)
class Kind:
    name: str
    family: Family
    weight: float
    hazards: frozenset[str] = ANY
    timing: Timing = "early"
    """An early fault is there as she turns. A late one comes once that should have been noticed."""
    bus: str = ""

    @property
    def title(self) -> str:
        return f"{self.bus} {self.name}".lstrip()

    @property
    def mixes_replies(self) -> bool:
        return self.name in _LATE_REPLIES

    @property
    def misleads(self) -> bool:
        """Whether it puts a believable figure in the place of a true one."""
        return self.family in ("lying gauge", "entry", "word") or self.name == "wrong-inclinometer"


def _lines() -> list[Kind]:
    gateway = (*GATEWAY_FAULTS, "stays-behind")
    return [
        Kind(
            name,
            "line",
            1.0 if name in _LATE_REPLIES else 0.35,
            hazards,
            "either",
            bus,
        )
        for buses, names, hazards in (
            (MODBUS_BUSES[:-1], MODBUS_FAULTS, GAUGED),
            (MODBUS_BUSES[-1:], gateway, GAUGED),
            (NMEA_BUSES, NMEA_FAULTS, IN_A_TANK),
        )
        for bus in buses
        for name in names
    ]


KINDS = (
    *_lines(),
    *(
        Kind(name, "dead gauge", 1.5, GAUGED, "either")
        for name in ("broken-wire", "sentinel", "not-a-number", "flagged", "stopped-heartbeat")
    ),
    Kind("jump", "lying gauge", 5, GAUGED),
    Kind("freeze", "lying gauge", 2.5, NOT_EMPTY),
    Kind("spike", "lying gauge", 2, GAUGED, "late"),
    Kind("drift", "lying gauge", 1.5, NOT_EMPTY),
    Kind("stuck", "lying gauge", 1.5, GAUGED),
    Kind("lost-inclinometer", "inclinometer", 3, ANY, "either"),
    Kind("wrong-inclinometer", "inclinometer", 2, IN_A_TANK - SLACK),
    Kind("seaway", "seaway", 5, ANY - {"crane"}),
    Kind("restart", "restart", 5, ANY, "either"),
    Kind("power-cut", "restart", 5, ANY, "either"),
    Kind("restart-on-a-full-disk", "restart", 5, ANY, "either"),
    Kind("full-disk", "disk", 3),
    Kind("undeclared-weight", "entry", 3, BY_WEIGHT),
    Kind("wrong-density", "entry", 1.5, BY_WEIGHT - {"deck-cargo"}),
    Kind("wrong-vcg", "entry", 1.5, BY_WEIGHT - {"overload"}),
    Kind(INCLINED, "entry", 0.5, frozenset({"list"})),
    Kind("harbour-under-way", "entry", 3, frozenset({"top-weight", "damage"})),
    Kind("wrong-hand-sounding", "word", 1.5, GAUGED),
    Kind("typed-figure", "word", 3, GAUGED),
    Kind("gauge-called-wrong", "word", 1.5, NOT_EMPTY),
    Kind("water-below-the-sensor", "word", 1, SLACK),
    Kind("wrongly-stripped", "word", 0.7, SLACK),
    Kind("stripped-then-wet", "word", 1.5, SLACK),
    Kind("use-the-gauge", "override", 2.5, GAUGED, "late"),
    Kind("doubt-set-aside", "override", 2.5, ANY, "late"),
)


def go_together(one: Kind, other: Kind) -> bool:
    families = {one.family, other.family}
    if len(families) == 1 or not one.hazards & other.hazards:
        return False
    if {one.bus, other.bus} & set(NMEA_BUSES) and (
        "dead gauge" in families or "wrong-hand-sounding" in (one.name, other.name)
    ):
        return False  # Those gauges die in their Modbus registers.
    if INCLINED in (one.name, other.name):
        # Anything that disturbed its two stands would only make it the plain wrong VCG.
        return bool(families & {"line", "dead gauge", "restart", "override"})
    # Each of these says for itself what the key gauge sends.
    return len(families & {"dead gauge", "lying gauge"}) < 2 and families != {"word", "lying gauge"}
