"""Each damage rule's figures: where damage is assumed, its size, and what she must survive.

All ask for her openings dry, a range of 20°, and within it a GZ of 0.1 m and an area of
0.0175 m·rad. Those common criteria are in survival.py.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from stability.ship.spaces.space import Kind

PERMEABILITY = 0.95
"""Of any space for which a rule gives no other."""
LOADED_HOLD_PERMEABILITY = 0.90
"""SOLAS XII/4, for the ship type `holds`."""
TANKER_PERMEABILITIES: Mapping[Kind, float] = {"stores": 0.60, "machinery": 0.85}
FORWARD_SHARE = 0.3
"""Bottom damage is larger within this share of her length from the forward perpendicular."""
RAKING_SHARES = 0.4, 0.6
"""Of her length: from 20,000 and from 75,000 t deadweight."""


class Standard(NamedTuple):
    """Where along her length damage is assumed."""

    bulkheads: float = math.inf
    """How many main transverse bulkheads one damage may breach."""
    breaches_engine_room_ends: bool = True
    """If not, they hold whatever their spacing. Otherwise they are bulkheads like any other."""
    floods_engine_room: bool = True


class Size(NamedTuple):
    """The greatest extent of one damage."""

    length_m: float
    across_m: float
    """The height of side damage, or the width of bottom damage."""
    penetration_m: float


def damage_length_m(length_m: float) -> float:
    return float(min(length_m ** (2 / 3) / 3, 14.5))


def side_damage(length_m: float, breadth_m: float) -> Size:
    """The same under every rule. It is measured inboard from her side at the summer waterline."""
    return Size(damage_length_m(length_m), math.inf, min(breadth_m / 5, 11.5))


def _tanker_bottom(length_m: float, breadth_m: float) -> tuple[Size, Size]:
    long_m, high_m = damage_length_m(length_m), min(breadth_m / 15, 6.0)
    return (
        Size(long_m, min(breadth_m / 6, 10.0), high_m),
        Size(min(long_m, 5.0), min(breadth_m / 6, 5.0), high_m),
    )


def _gas_carrier_bottom(length_m: float, breadth_m: float) -> tuple[Size, Size]:
    long_m, high_m = damage_length_m(length_m), min(breadth_m / 15, 2.0)
    return (
        Size(long_m, min(breadth_m / 6, 10.0), high_m),
        Size(long_m, min(breadth_m / 6, 5.0), high_m),
    )


def _oil_tanker_raking(length_m: float, breadth_m: float, deadweight_t: float) -> Size | None:
    """From the forward perpendicular, through the outer hull only."""
    if deadweight_t < 20_000:
        return None
    return Size(RAKING_SHARES[deadweight_t >= 75_000] * length_m, breadth_m / 3, 0.0)


def _gas_carrier_local_m(tank_m3: float, ship_type: str | None) -> float:
    """How deep local damage goes in the cargo area, at right angles to the shell."""
    if ship_type == "3G" or tank_m3 <= 1000:
        return 0.8
    if tank_m3 < 5000:
        return 0.75 + 0.2 * tank_m3 / 4000
    return min(0.8 + tank_m3 / 25_000, 2.0)


def _oil_tanker(length_m: float, _: str | None) -> Standard:
    if length_m > 150:
        return Standard(breaches_engine_room_ends=length_m > 225)
    return Standard(0, floods_engine_room=False)


def _chemical_tanker(length_m: float, ship_type: str | None) -> Standard:
    if ship_type == "3":
        return Standard(
            breaches_engine_room_ends=length_m > 225, floods_engine_room=length_m >= 125
        )
    return Standard(breaches_engine_room_ends=ship_type != "2" or length_m > 150)


def _gas_carrier(length_m: float, ship_type: str | None) -> Standard:
    if ship_type == "3G":
        return Standard(0, floods_engine_room=length_m >= 80)
    if ship_type == "2PG" and length_m <= 150:
        return Standard(0)
    if ship_type == "2G" and length_m <= 150:
        return Standard(breaches_engine_room_ends=False)
    return Standard()


def _reduced_freeboard(length_m: float, ship_type: str | None) -> Standard:
    return Standard(
        1 if ship_type == "B-100" else 0,
        breaches_engine_room_ends=ship_type != "B-100",
        floods_engine_room=length_m > 150,
    )


@dataclass(frozen=True, eq=False)
class SurvivalRule:
    id: str
    title: str
    source: str
    clause: str
    heel_deg: float
    dry_deck_heel_deg: float
    needs_gm: bool = False
    unchecked: str = ""
    premises: tuple[str, ...] = ()
    permeabilities: Mapping[Kind, float] = field(default_factory=dict)
    ship_types: tuple[str, ...] = ()
    standard: Callable[[float, str | None], Standard] = _oil_tanker
    """For her length and type."""
    step_m: float = 3.0
    """A longer step in a bulkhead, within the damage, breaches it."""
    bottom: Callable[[float, float], tuple[Size, Size]] | None = None
    """Forward and elsewhere, for her length and breadth."""
    raking: Callable[[float, float, float], Size | None] | None = None
    local_m: Callable[[float, str | None], float] | None = None


_OF_EVERY_RULE = (
    "Her hull, and every space that damage can reach, is given by geometry.",
    "Her cases are those of her file and all others that the rule's extents give, lesser ones "
    "included, unless damage_calculation names the approved calculation that they come from.",
    "The engine room is her largest machinery space, if that lies in the after third of her.",
    "A duct keel does not count as a step in the bulkheads that it runs through.",
    "The final criteria also apply at each stage of flooding, and to both sides after a loll.",
    "A duct acts at once only if its time is given as 60 s or less and it stays under water. "
    "One that needs valves earns no credit.",
    "An opening between two spaces must stay dry like any other, unless both are taken as flooded.",
    "Superstructures and timber give no buoyancy.",
)

_RULES = (
    SurvivalRule(
        "marpol/28",
        "Damage: oil tankers",
        "MARPOL Annex I, regulation 28",
        "Reg. 28.3",
        heel_deg=25,
        dry_deck_heel_deg=30,
        permeabilities=TANKER_PERMEABILITIES,
        standard=_oil_tanker,
        step_m=3.05,
        bottom=_tanker_bottom,
        raking=_oil_tanker_raking,
        premises=(
            *_OF_EVERY_RULE,
            "No relaxation is made for a ship of 100 m or less.",
            "The limit of heel is applied at every stage, though the rule sets it for the last.",
        ),
    ),
    SurvivalRule(
        "ibc",
        "Damage: chemical tankers",
        "IBC Code 2.9",
        "IBC 2.9",
        heel_deg=25,
        dry_deck_heel_deg=30,
        permeabilities=TANKER_PERMEABILITIES,
        ship_types=("1", "2", "3"),
        standard=_chemical_tanker,
        bottom=_tanker_bottom,
        premises=(
            *_OF_EVERY_RULE,
            "The extents and permeabilities are taken as those of MARPOL, without raking.",
            "An engine room ventilator that must stay open is given as an unprotected opening.",
            "Whether her emergency power still works is not judged.",
        ),
    ),
    SurvivalRule(
        "igc",
        "Damage: gas carriers",
        "IGC Code 2.7",
        "IGC 2.7",
        heel_deg=30,
        dry_deck_heel_deg=30,
        permeabilities=TANKER_PERMEABILITIES,
        ship_types=("1G", "2G", "2PG", "3G"),
        standard=_gas_carrier,
        bottom=_gas_carrier_bottom,
        local_m=_gas_carrier_local_m,
        premises=(
            *_OF_EVERY_RULE,
            "The range is measured from where she rests. The Code lets it start as late as 25°, "
            "or 30° with her deck dry, so this is the stricter reading.",
            "The cargo area runs from her aftmost to her foremost cargo tank or hold.",
            "An engine room ventilator that must stay open is given as an unprotected opening.",
            "Whether her emergency power still works is not judged.",
        ),
    ),
    SurvivalRule(
        "load-line/27",
        "Damage: reduced freeboard, and a bulk carrier's hold",
        "Load Line Convention, regulation 27",
        "Reg. 27(13)",
        heel_deg=15,
        dry_deck_heel_deg=17,
        needs_gm=True,
        permeabilities={"machinery": 0.85},
        ship_types=("A", "B-60", "B-100", "holds"),
        standard=_reduced_freeboard,
        premises=(
            *_OF_EVERY_RULE,
            "She is judged as she is loaded, and not in the Convention's notional condition.",
            "With the type holds, each hold floods alone as SOLAS XII/4 asks, at a permeability "
            "of 0.90 with cargo in it and 0.95 without.",
        ),
    ),
)
SURVIVAL_RULES = {rule.id: rule for rule in _RULES}
