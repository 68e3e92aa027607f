"""IS Code 2008, B 2.1: fishing vessels."""

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import Criterion
from stability.rules.is_code_general import cited, general
from stability.rules.premises import TO_BOTH_SIDES
from stability.rules.rule_set import Premise, RuleSet


def fishing(side: Side) -> list[Criterion]:
    return cited(general(side, least_gm_m=side.state.ship.particulars.fishing.min_gm_m), "B 2.1.3")


def _reduction_not_allowed(state: State) -> str | None:
    accepted = state.ship.particulars.fishing
    if (
        accepted.min_gm_m < 0.35
        and state.ship.length_m < 70
        and not accepted.complete_superstructure
    ):
        return "a GM under 0.35 m needs a length of 70 m or a complete superstructure"
    return None


FISHING = RuleSet(
    "is-code-2008/fishing",
    "Fishing vessels",
    "IS Code 2008, B 2.1",
    fishing,
    (
        TO_BOTH_SIDES,
        Premise(
            "A least GM under 0.35 m needs a length of 70 m or a complete superstructure.",
            _reduction_not_allowed,
        ),
    ),
    covers=("intact",),
    unchecked="when the least GM of 0.35 m may be reduced",
)
