"""Whether a stow of timber earns what the rules allow for one: IS Code A 3.3 and U2.2.1-1."""

import numpy as np

from stability.condition import Condition, TimberCargo
from stability.quantities import Extent
from stability.ship.model import Ship

GUNWALE = 0.04
"""The share of her breadth by which a stow may fall short of it, for a rounded gunwale."""
OVERHANG = 0.005
USUAL_LENGTH = 0.6
"""The share of her length that a stow must cover, where her file does not give its ends."""
END_SLACK = 0.01
CLEAR_DECK = 0.1
"""The share of her length that may lie open between a stow and a superstructure."""
HIGHEST_HATCH_M, THINNEST_M = 3.0, 1.0
LIGHTEST_T_M3 = 0.2
"""No solid stow of timber is so light, so the mass or the box is wrong."""
STANDARD_HEIGHT_M = (75.0, 125.0), (1.8, 2.3)
"""Of a superstructure, by her length: Load Line regulation 33."""


def stow_fault(ship: Ship, timber: TimberCargo) -> str | None:
    """Why it is not the full stow that the rules speak of, if it is not."""
    box, half_m = timber.box_m, ship.breadth_m / 2
    if box.breadth_m < (1 - GUNWALE) * ship.breadth_m - 1e-9:
        return "it does not fill her breadth to within 4 %"
    if max(-box.starboard_m, box.port_m) > half_m + OVERHANG * ship.breadth_m:
        return "its box_m reaches beyond her side"
    ends_m = ship.hull.solid.extent[:2] if ship.hull.solid else (0.0, ship.lpp_m)
    slack_m = END_SLACK * ship.lpp_m
    if box.aft_m < min(ends_m[0], 0.0) - slack_m or box.fore_m > ends_m[1] + slack_m:
        return "its box_m reaches beyond her ends"
    deck_m = float(ship.hull.deck_edge_m[:, 2].min())
    if box.top_m <= ship.depth_m or not deck_m - 1 < box.bottom_m <= ship.depth_m + HIGHEST_HATCH_M:
        return "its box_m does not stand on her deck, with heights from the baseline"
    if box.top_m - max(box.bottom_m, ship.depth_m) < THINNEST_M - 1e-9:
        return f"it is less than {THINNEST_M:g} m thick"
    volume_m3 = box.length_m * box.breadth_m * (box.top_m - ship.depth_m)
    if timber.mass_t < LIGHTEST_T_M3 * volume_m3:
        return f"{timber.mass_t:g} t cannot make a solid stow of {volume_m3:.0f} m³"
    return _too_short(ship, box)


def _too_short(ship: Ship, box: Extent) -> str | None:
    """It must run between her superstructures: A 3.3.2."""
    slack_m = END_SLACK * ship.lpp_m
    if ends_m := ship.particulars.timber.stow_m:
        if box.aft_m > ends_m[0] + slack_m or box.fore_m < ends_m[1] - slack_m:
            return f"it does not reach from {ends_m[0]:g} to {ends_m[1]:g} m, her [timber] stow_m"
        return None
    mend = "if her booklet allows this stow, give its ends as stow_m in her [timber]"
    if box.length_m < USUAL_LENGTH * ship.lpp_m:
        return f"it covers under {USUAL_LENGTH:.0%} of her length ({mend})".replace("%", " %")
    houses = [each.solid.extent for each in getattr(ship.hull, "superstructures", ())]
    abaft_m = [box.aft_m - each.fore_m for each in houses if each.aft_m < box.aft_m]
    ahead_m = [each.aft_m - box.fore_m for each in houses if each.fore_m > box.fore_m]
    if max(min(abaft_m, default=0.0), min(ahead_m, default=0.0)) > CLEAR_DECK * ship.lpp_m:
        return f"it stops short of a superstructure ({mend})"
    return None


def load_line_fault(ship: Ship, timber: TimberCargo) -> str | None:
    """Load Line regulation 44 also asks for the standard height of a superstructure."""
    least_m = float(np.interp(ship.length_m, *STANDARD_HEIGHT_M))
    if timber.box_m.top_m - ship.depth_m < least_m - 1e-9:
        return stow_fault(ship, timber) or f"it stands less than {least_m:.2f} m above her deck"
    return stow_fault(ship, timber)


def buoyant_timber(ship: Ship, condition: Condition) -> Extent | None:
    """The stow, if it is a full one and her rules allow for timber."""
    timber = condition.timber
    if timber and "is-code-2008/timber" in ship.rules and not stow_fault(ship, timber):
        return timber.box_m
    return None
