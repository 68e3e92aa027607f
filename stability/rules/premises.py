"""Premises that several rule sets share."""

import math

from stability.afloat.equilibrium import State
from stability.criteria import Criterion
from stability.rules.rule_set import Premise
from stability.ship.hulls.interface import Founders
from stability.words import heel_words

UPRIGHT_DEG = 0.5
"""A list up to this costs under 4 % of the area to 30°, which is within Table 1 of Annex U1.2.2."""
MOST_LIST_DEG = 3.0

TO_BOTH_SIDES = Premise("She is judged on her own GZ curve, with its list, to both sides.")
ADDS_TO_GENERAL = Premise(
    "It adds to a set of general criteria. Where she selects none, she must also meet A 2.2."
)
FROM_24_M = Premise("Written for ships of 24 m and over. A shorter ship is judged, with a notice.")


def listed_too_far(state: State) -> str | None:
    try:
        heel_deg = state.heel_deg
    except Founders:
        return None  # She fails for capsizing.
    if abs(heel_deg) <= MOST_LIST_DEG:
        return None
    return f"it is for an upright ship, and she lies {heel_words(heel_deg)}. Bring her upright"


NEARLY_UPRIGHT = Premise(
    f"She is upright, or lists by no more than {MOST_LIST_DEG:g}°.", listed_too_far
)
PAYS_FOR_HER_LIST = Premise(
    f"With a list of over {UPRIGHT_DEG:g}°, she has the GM in hand to make good the area that it costs."
)


def allowing_for_list(criterion: Criterion, state: State, per_metre: float = 1.0) -> Criterion:
    """A limit on the height of G that was worked out upright, for a ship that may not be.

    To 30°, G off the centreline by y takes y · sin 30° from the area under GZ, and G lower by z
    gives z · (1 − cos 30°) back. `per_metre` is the criterion's unit for a metre of KG.
    """
    margin, limit = criterion.margin, criterion.limit
    if criterion.status != "pass" or margin is None or limit is None:
        return criterion
    if not UPRIGHT_DEG < abs(state.heel_deg) <= MOST_LIST_DEG:
        return criterion
    spare_m = abs(state.curve.at(0.0)) / math.tan(math.radians(15))
    left = margin - spare_m * per_metre
    why = (
        f"her limit is for an upright ship. She lies {heel_words(state.heel_deg)}, which needs "
        f"{spare_m:.2f} m more GM than the limit. Bring her upright"
    )
    worst = criterion.but(status="pass" if left >= 0 else "fail", worst_margin=left)
    return criterion.bounded(worst, why)
