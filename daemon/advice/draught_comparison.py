"""One comparison of her draughts with the entry, and how she would stand if the draughts are right."""

import math
from dataclasses import dataclass, replace
from typing import Any

from daemon.advice.observation import Observation
from daemon.short_verdict import outline
from stability.advice.cross_check import ListCheck, WeightCheck, as_lost_gm, corrections
from stability.advice.hidden_liquid import as_liquid
from stability.assess import assess, not_assessed
from stability.condition import Condition, Weight
from stability.planning.trial import by_volume
from stability.serialise import as_json
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment


@dataclass(frozen=True, eq=False)
class Comparison:
    source: str
    seen: Observation
    weight: WeightCheck | None
    heel: ListCheck | None

    @property
    def evidence(self) -> float:
        """Over 1 when no sound ship with sound gauges could show it."""
        return max((each.evidence for each in (self.weight, self.heel) if each), default=0.0)

    @property
    def is_credible(self) -> bool:
        weight = self.weight
        return bool(
            (weight and abs(weight.unexplained_t) > weight.uncertainty_t)
            or (self.heel and self.heel.is_credible)
            or self.evidence > 1
        )


@dataclass(frozen=True)
class WhatIf:
    weights: tuple[Weight, ...]
    assessment: Assessment


def unexplained_weights(ship: Ship, found: Comparison) -> tuple[Weight, ...]:
    """They are no deck cargo with a side to the wind, and the draughts do not say how far they are spread."""
    placed = corrections(ship, by_volume(ship, found.seen.condition), found.weight, found.heel)
    return tuple(replace(each, aft_m=None, fore_m=None, enclosed=True) for each in placed)


def list_at_worst(ship: Ship, found: Comparison) -> list[tuple[Weight, ...]]:
    """What would explain her list by itself, at the far end of its uncertainty.

    That is a weight off the centreline, or a G so high that she lies over further or lolls.
    """
    check = found.heel
    assert check
    most_deg = check.measured_deg + math.copysign(check.uncertainty_deg, check.unexplained_deg)
    worst = replace(check, measured_deg=most_deg)
    off_centre = unexplained_weights(ship, replace(found, weight=None, heel=worst))
    if not check.could_be_lost_gm:
        return [off_centre]
    high_up = as_lost_gm(ship, by_volume(ship, found.seen.condition), most_deg)
    return [off_centre, *filter(None, [high_up])]


def weight_at_worst(ship: Ship, found: Comparison) -> list[tuple[Weight, ...]]:
    """The same for her weight and trim. A weight may be solid or liquid."""
    check, found = found.weight, replace(found, heel=None)
    if not check or abs(check.unexplained_t) <= check.uncertainty_t:
        return [unexplained_weights(ship, found)]
    most_t = check.unexplained_t + math.copysign(check.uncertainty_t, check.unexplained_t)
    solid = unexplained_weights(ship, replace(found, weight=replace(check, unexplained_t=most_t)))
    return [solid, *filter(None, [as_liquid(ship, found.seen.condition, solid)])]


def what_if(ship: Ship, found: Comparison, live: Condition) -> WhatIf:
    """The ship with what is unexplained put where it does most harm."""
    weights = unexplained_weights(ship, found)
    condition = replace(by_volume(ship, live), measured_draughts=live.measured_draughts)
    return WhatIf(weights, assess(ship, replace(condition, weights=condition.weights + weights)))


def at_worst_words(found: Assessment) -> str:
    words = f" At worst the verdict would be {found.verdict}"
    if found.state == "harbour":
        words += f" in harbour, and {found.sea_verdict} at sea"
    if found.not_checked:
        words += f". Not checked: {'; '.join(each.title for each in found.not_checked)}"
    return f"{words}."


def has_moved(before: Comparison, now: Comparison) -> bool:
    old, new = before.seen.compared, now.seen.compared
    assert old and new
    if abs(new.gm_m - old.gm_m) > 0.02 or abs(new.displacement_t / old.displacement_t - 1) > 0.002:
        return True
    return any(
        (a is None) != (b is None)
        or (a and b and abs(a.evidence - b.evidence) > 0.1 * max(a.evidence, 5))
        for a, b in ((before.weight, now.weight), (before.heel, now.heel))
    )


def comparison_keys(found: Comparison, now_s: float) -> dict[str, Any]:
    checks = {
        name: check and as_json(check) | {"words": check.in_words(), "mismatch": check.excess > 1}
        for name, check in (("weight", found.weight), ("list", found.heel))
    }
    return {"age_s": round(now_s - found.seen.at_s), **checks}


def what_if_keys(ship: Ship, asked: Comparison, answer: WhatIf | NotKnown) -> dict[str, Any]:
    if isinstance(answer, NotKnown):
        found = not_assessed(ship, replace(asked.seen.condition, doubts=(answer.reason,)))
        return outline(found) | {"weights": []}
    weights = [weight_keys(each) for each in answer.weights]
    return outline(answer.assessment, "gm_m", "kg_margin_m") | {"weights": weights}


def weight_keys(weight: Weight) -> dict[str, Any]:
    names = ("name", "mass_t", "lcg_m", "tcg_m", "vcg_m", "aft_m", "fore_m", "enclosed")
    return {name: as_json(getattr(weight, name)) for name in names}
