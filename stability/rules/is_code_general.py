"""IS Code 2008, A 2.2: properties of the righting lever curve."""

from collections.abc import Iterator
from dataclasses import replace

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, M
from stability.rules.curve_criteria import area
from stability.rules.premises import FROM_24_M, TO_BOTH_SIDES
from stability.rules.rule_set import RuleSet

AREA_0_30 = Check("area-0-30", "A 2.2.1", "Area under GZ to 30°", M_RAD)
AREA_0_40 = Check("area-0-40", "A 2.2.1", "Area under GZ to 40° or flooding", M_RAD)
AREA_30_40 = Check("area-30-40", "A 2.2.1", "Area from 30° to 40° or flooding", M_RAD)
GZ_30 = Check("gz-30", "A 2.2.2", "GZ at 30° or more", M)
ANGLE_MAX_GZ = Check("angle-max-gz", "A 2.2.3", "Angle of greatest GZ", DEG)
GM = Check("gm", "A 2.2.4", "GM", M)
GZ_MAX = Check("gz-max", "", "Greatest GZ", M)


def general(side: Side, least_peak_deg: float = 25, least_gm_m: float = 0.15) -> list[Criterion]:
    return [
        area(AREA_0_30, side, 0, 30, 0.055, to_flooding=False),
        area(AREA_0_40, side, 0, 40, 0.09),
        area(AREA_30_40, side, 30, 40, 0.03),
        GZ_30.at_least(side.greatest_gz(0.20, from_deg=30), 0.20),
        ANGLE_MAX_GZ.at_least(side.angle_of_greatest_gz(least_peak_deg), least_peak_deg),
        GM.at_least(side.gm_m, least_gm_m),
    ]


def cited(criteria: list[Criterion], *clauses: str) -> list[Criterion]:
    """Criteria that another rule repeats, under its own clauses: one for each, or one for all."""
    numbers = clauses * len(criteria) if len(clauses) == 1 else clauses
    return [replace(each, clause=clause) for each, clause in zip(criteria, numbers, strict=True)]


def under_24_m(state: State) -> Iterator[str]:
    if state.ship.length_m < 24:
        yield "Her general criteria were written for ships of 24 m and over."


GENERAL = RuleSet(
    "is-code-2008/general",
    "General intact criteria",
    "IS Code 2008, A 2.2",
    general,
    (TO_BOTH_SIDES, FROM_24_M),
    covers=("intact",),
    notices=under_24_m,
)
