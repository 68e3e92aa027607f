"""The KG margin of a loading that changes a little at a time, found from the last one."""

from dataclasses import dataclass, replace

from stability.afloat.equilibrium import State
from stability.condition import Condition
from stability.criteria import Criterion, slack
from stability.maths.roots import root_between
from stability.unknown import NotKnown, attempt
from stability.verdict.kg_margin import PRECISION_M, KgMargin, counted_at, kg_margin

NEAR_M = 0.02
"""How far G, a draught or her free surface may move before the whole search is made again."""
AMPLE_M = 0.2
"""A margin that is not this far above her warning always gets the whole search."""
BRACKET_M = 4 * PRECISION_M
RETRIMMED_M = 0.2
"""The most by which her change of trim, with G at its limit, is expected to move that limit."""


@dataclass
class _Anchor:
    state: State
    found: KgMargin
    level_kg_m: float | None = None
    """The last limit of corrected KG, without that change of trim."""
    retrimmed_m: float = 0.0


class FollowedMargin:
    """It judges her at two heights of G, where the whole search takes a dozen."""

    def __init__(self) -> None:
        self._anchor: _Anchor | None = None

    def __call__(self, state: State) -> KgMargin:
        anchor = self._anchor
        if anchor and _is_near(anchor, state):
            found = attempt(lambda: _followed(anchor, state))
            if not isinstance(found, NotKnown) and _key(found) == _key(anchor.found):
                return found
        self._anchor = None
        found = kg_margin(state)
        if found.rise_m > state.ship.limits.warn_kg_margin_m + AMPLE_M:
            self._anchor = _Anchor(state, found)
        return found


def _key(margin: KgMargin) -> tuple[str, str]:
    return margin.governing.rule, margin.governing.id


def _kg_m(state: State) -> float:
    return state.kg_m + state.free_surface_m


def _but_for_levels(condition: Condition) -> Condition:
    return replace(
        condition, fillings=(), measured_draughts=(), sounded_heel_deg=None, sounded_trim_m=None
    )


def _is_near(anchor: _Anchor, now: State) -> bool:
    then = anchor.state
    return (
        then.ship is now.ship
        and _but_for_levels(then.condition) == _but_for_levels(now.condition)
        and then.free_surface.bases == now.free_surface.bases
        and all(
            abs(getattr(then, name) - getattr(now, name)) < NEAR_M
            for name in ("kg_m", "tcg_m", "free_surface_m", "draught_m", "trim_m")
        )
    )


def _followed(anchor: _Anchor, state: State) -> KgMargin:
    if anchor.level_kg_m is None:
        rise_m = _limit_near(anchor.state, anchor.found.rise_m, RETRIMMED_M).rise_m
        anchor.level_kg_m = _kg_m(anchor.state) + rise_m
        anchor.retrimmed_m = anchor.found.rise_m - rise_m
    expected_m = anchor.level_kg_m - _kg_m(state)
    found = attempt(lambda: _limit_near(state, expected_m, BRACKET_M))
    if isinstance(found, NotKnown):
        found = _limit_near(state, expected_m, NEAR_M)
    anchor.level_kg_m = _kg_m(state) + found.rise_m
    return found._replace(rise_m=found.rise_m + anchor.retrimmed_m)


def _limit_near(state: State, rise_m: float, within_m: float) -> KgMargin:
    """At this waterline. Raises NotKnown unless she passes just below it and fails just above."""
    worst: dict[float, Criterion] = {}

    def slack_at(rise_m: float) -> float:
        if rise_m not in worst:
            worst[rise_m] = min(counted_at(state, rise_m), key=slack)
        return slack(worst[rise_m])

    low_m, high_m = rise_m - within_m, rise_m + within_m
    if not slack_at(low_m) > 0 > slack_at(high_m):
        raise NotKnown("the limit has moved")
    if within_m > BRACKET_M:
        root_between(slack_at, low_m, high_m, BRACKET_M)
        high_m = min(each for each in worst if slack_at(each) < 0)
        low_m = max(each for each in worst if each < high_m)
    share = slack_at(low_m) / (slack_at(low_m) - slack_at(high_m))
    return KgMargin(low_m + share * (high_m - low_m), worst[high_m])
