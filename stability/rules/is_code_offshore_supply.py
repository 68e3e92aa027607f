"""IS Code 2008, B 2.4: offshore supply vessels, in place of A 2.2."""

from collections.abc import Iterator

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import M_RAD, Check, Criterion, M
from stability.rules.curve_criteria import area_to_peak, stern_freeboard
from stability.rules.is_code_general import cited, general
from stability.rules.premises import TO_BOTH_SIDES
from stability.rules.rule_set import Premise, RuleSet

AREA_TO_PEAK = Check("area-0-max", "", "Area under GZ to its greatest, or 30°", M_RAD)
STERN_FREEBOARD = Check("stern-freeboard", "B 2.4", "Freeboard at the stern", M)


def early_peak(side: Side, clause: str) -> list[Criterion]:
    """The criteria of a wide hull whose greatest GZ may come as early as 15°."""
    to_peak = AREA_TO_PEAK.guarded(lambda check: area_to_peak(check, side))
    return cited([to_peak, *general(side, least_peak_deg=15)[2:]], clause)


def offshore_supply(side: Side) -> Iterator[Criterion]:
    yield from early_peak(side, "B 2.4.5")
    yield STERN_FREEBOARD.guarded(lambda check: stern_freeboard(check, side.state))


def _wrong_length(state: State) -> str | None:
    length_m = state.ship.length_m
    return None if 24 <= length_m <= 100 else f"she is {length_m:g} m long, outside 24 to 100 m"


OFFSHORE_SUPPLY = RuleSet(
    "is-code-2008/offshore-supply",
    "Offshore supply vessels",
    "IS Code 2008, B 2.4",
    offshore_supply,
    (TO_BOTH_SIDES, Premise("She is from 24 to 100 m long.", _wrong_length)),
    covers=("intact",),
    unchecked="the stern freeboard, and that there is no area to 40°",
)
