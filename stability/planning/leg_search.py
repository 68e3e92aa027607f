"""Looks along one leg of a sequence for a band, however narrow, in which some check is not met."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

import numpy as np

from stability.criteria import ROUNDING, Criterion
from stability.geometry.waterplane import Waterplane
from stability.planning.leg import Leg
from stability.planning.trial import WORKED_OUT, Trial, keyed, slack_range_m3, tried
from stability.quantities import Floats
from stability.rules.lift_threshold import lift_threshold
from stability.ship.spaces.space import Space
from stability.ship.spaces.table_shape import TableShape
from stability.unknown import NotKnown

Margins = dict[str, float]
"""Each check's margin in its own unit, negative unless it is met."""

NARROWEST = 1e-4
"""The narrowest share of a leg that is searched."""
EDGES = (NARROWEST, 0.5 - NARROWEST, 0.5, 1 - NARROWEST)
"""A leg may differ at once from its steps, and what has no half way changes at its middle."""
MOST_REFINEMENTS = 150
STEEPENING = 2.0
"""Between two moments a margin may change this much faster than it does around them."""


def searched(leg: Leg, shares: Iterable[float]) -> dict[float, Trial]:
    """The quick checks at these moments, at those that can be worked out, and wherever one could dip."""
    trials: dict[float, Trial] = {}
    margins: dict[float, Margins] = {}
    wanted = sorted({*shares, *EDGES, *critical_shares(leg)})
    most = len(wanted) + MOST_REFINEMENTS
    while wanted := wanted[: most - len(trials)]:
        for share in wanted:
            trials[share], margins[share] = _tried(leg, share)
        if any(each.status == "fail" for at in wanted for each in trials[at].checks.values()):
            break
        wanted = possible_dips(margins)
    return trials


def margins_of(checks: Mapping[str, Criterion]) -> Margins:
    margins = {}
    for key, check in checks.items():
        margin = check.margin if check.worst_margin is None else check.worst_margin
        if check.status != "pass":
            margins[key] = -abs(margin or 1.0)
        elif margin is not None:
            margins[key] = max(margin, ROUNDING)
    return margins


def possible_dips(margins: Mapping[float, Margins]) -> list[float]:
    """The middle of each gap in which a margin could reach zero or a check begins, worst first."""
    shares = np.array(sorted(margins))
    keys = list({key: None for each in margins.values() for key in each})
    values = np.array([[margins[at].get(key, np.nan) for key in keys] for at in shares.tolist()])
    widths, before, after = np.diff(shares)[:, None], values[:-1], values[1:]
    # Across the narrowest gap there may be a jump, which says nothing of the slope on either side of it.
    is_open = widths > 1.5 * NARROWEST
    slopes = np.pad(np.nan_to_num(np.abs(after - before) / widths) * is_open, ((2, 2), (0, 0)))
    steepest = np.max([slopes[i : i + len(widths)] for i in range(5)], axis=0)
    lowest = 1 - STEEPENING * steepest * widths / (np.abs(before) + np.abs(after))
    # Where a check is not known it may yet fail, but no margin leads there.
    lowest[(before < 0) | (after < 0)] = np.inf
    lowest[np.isnan(before) != np.isnan(after)] = 0.0
    least = np.where(is_open & ~np.isnan(lowest), lowest, np.inf).min(axis=1, initial=np.inf)
    middles = (shares[:-1] + shares[1:]) / 2
    return [float(middles[i]) for i in np.argsort(least, kind="stable") if least[i] <= 0]


def critical_shares(leg: Leg) -> list[float]:
    """The moments at which a tank or a boom is known to be at its worst."""
    shares = []
    for before, after in leg.contents:
        from_m3, to_m3 = (each.volume_m3 if each else 0.0 for each in (before, after))
        if from_m3 != to_m3 and (contents := before or after):
            volumes_m3 = _critical_m3(contents.space, *sorted((from_m3, to_m3)))
            shares += [(each - from_m3) / (to_m3 - from_m3) for each in volumes_m3]
    for start, end in leg.lifts:
        from_deg, turn_deg = start.slew_deg or 0.0, leg.turn_deg(start, end)
        if turn_deg:
            # Square to the ship she heels most, and along it she trims most.
            quarter = math.floor(from_deg / 90)
            shares += [(90 * (quarter + i) - from_deg) / turn_deg for i in range(-2, 3)]
    return [round(share, 9) for share in shares if NARROWEST < share < 1 - NARROWEST]


def _critical_m3(space: Space, low_m3: float, high_m3: float) -> Iterator[float]:
    """Just slack, at its widest surface on the way, and in its barred band."""
    first_m3, last_m3 = slack_range_m3(space)
    yield from (first_m3, last_m3)
    volumes_m3, inertias_m4 = _surfaces(space)
    passed = (volumes_m3 > low_m3) & (volumes_m3 < min(high_m3, last_m3))
    if passed.any() and np.ptp(inertias_m4) > 1e-6 * inertias_m4.max():
        widest = passed & (inertias_m4 >= (1 - 1e-6) * inertias_m4[passed].max())
        yield from volumes_m3[widest][[0, -1]].tolist()
    if space.barred_percent:
        from_m3, to_m3 = (each / 100 * space.shape.capacity_m3 for each in space.barred_percent)
        yield from (from_m3, (max(from_m3, low_m3) + min(to_m3, high_m3)) / 2, to_m3)


@lru_cache(maxsize=1024)
def _surfaces(space: Space) -> tuple[Floats, Floats]:
    """Volume and inertia, wherever the breadth of its surface may change."""
    shape = space.shape
    if isinstance(shape, TableShape):
        volumes_m3 = shape.even_keel.columns["volume_m3"]
        return volumes_m3, shape.even_keel.columns.get("inertia_m4", 0 * volumes_m3)
    assert shape.solid
    corners = np.unique(shape.solid.triangles[:, :, 2].round(6))
    corners = corners[:: max(1, len(corners) // 100)]
    heights = np.union1d(corners[1:] - 1e-4, corners[:-1] + 1e-4)
    heights = np.union1d(heights, np.linspace(heights[0], heights[-1], 20))
    slices = [shape.solid.below(Waterplane(0.0, 0.0, z_m)) for z_m in heights.tolist()]
    volumes_m3, inertias_m4 = np.array([(s.volume_m3, s.transverse_inertia_m4) for s in slices]).T
    return volumes_m3, inertias_m4


def _tried(leg: Leg, share: float) -> tuple[Trial, Margins]:
    try:
        trial = tried(leg.ship, leg.at(share))
        lift = lift_threshold(trial.state) if trial.state and leg.lifts else None
    except Exception as error:
        # The full assessment of this moment gives the reason.
        trial, lift = Trial(keyed([WORKED_OUT.unknown(NotKnown(str(error)))])), None
    margins = margins_of(trial.checks)
    if lift and not lift.applies:
        # A dip in either of these brings the lifting rules into force.
        margins["lift moment"] = max(lift.threshold_tm - abs(lift.heeling_moment_tm), ROUNDING)
        margins["lift rise"] = max(1 - lift.vcg_rise_percent, ROUNDING)
    return trial, margins
