"""How far tanks of unknown content could move the figures that are measured from outside."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stability.verdict.assessment import Assessment

Span = tuple[float, float]
NIL: Span = (0.0, 0.0)


class Spread(NamedTuple):
    """The least and the most that they could add to a figure of the filling that is assumed."""

    mass_t: Span = NIL
    moment_tm: Span = NIL
    """About amidships, positive forward."""
    heel_deg: Span = NIL
    gm_m: Span = NIL
    trim_m: Span = NIL


NO_SPREAD = Spread()


def spread_of(lpp_m: float, assumed: Assessment, possible: Sequence[Assessment]) -> Spread:
    def figures(found: Assessment) -> list[float]:
        mass_t = found.displacement_t or 0.0
        moment_tm = mass_t * ((found.lcg_m or 0.0) - lpp_m / 2)
        return [mass_t, moment_tm, found.heel_deg or 0.0, found.gm_m or 0.0, found.trim_m or 0.0]

    changes = np.array([figures(each) for each in possible]) - figures(assumed)
    return Spread(*((float(each.min()), float(each.max())) for each in changes.T))


def mean_spread(spreads: Sequence[Spread]) -> Spread:
    return Spread(*((low, high) for low, high in np.mean(spreads, axis=0).tolist()))


def width(span: Span) -> float:
    return span[1] - span[0]


def beyond(difference: float, span: Span) -> float:
    """The part of a difference that nothing in the span explains."""
    return difference - min(max(difference, span[0]), span[1])


def at_most(least: float, unseen: float) -> float:
    """A difference, were the tanks to explain as little of it as they can."""
    return least + float(np.sign(least)) * unseen
