"""The mass in a hold, or in adjoining holds, against the draught there."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

import numpy as np

from stability.afloat.equilibrium import State
from stability.condition import Weight
from stability.criteria import TONNES, Check, Criterion
from stability.loading.deck_cargo import TALLEST, is_unseen
from stability.maths.tables import Table
from stability.quantities import Extent, Stretch
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from stability.ship.strength_data import HoldLimit, MassCurve
from stability.strength.no_ends import most_beyond
from stability.strength.spreads import hull_ends_m, trapezia, trapezium_of
from stability.unknown import NotKnown, attempt, given, known
from stability.words import listed

CLAUSE = "Loading manual"

Placement = Literal["in", "perhaps", "out"]


class Counted(NamedTuple):
    """How much of a weight is in the holds. The inner two differ if it may be in another space."""

    least_t: float
    low_t: float
    high_t: float
    most_t: float


def hold_limits(state: State) -> Iterator[Criterion]:
    for limit in state.ship.strength.hold_limits:
        key, title = "+".join(limit.holds), f"Mass in {' and '.join(limit.holds)}"
        most = Check(f"hold-mass:{key}", CLAUSE, title, TONNES)
        try:
            yield from _judged(state, limit, most, most._replace(id=f"least-hold-mass:{key}"))
        except NotKnown as gap:
            yield most.unknown(gap, "at-most")


def _judged(state: State, limit: HoldLimit, most: Check, least: Check) -> Iterator[Criterion]:
    least_t, most_t = _allowed_t(state, limit)
    spaces = limit.holds + limit.double_bottom
    contents_t = sum(each.mass_t for each in state.loading.contents if each.space.id in spaces)
    weights = [(each, _counted(state.ship, limit, each)) for each in state.condition.weights]
    total = Counted(*(contents_t + sum(part[i] for _, part in weights) for i in range(4)))
    doubtful = [each for each, part in weights if part.most_t - part.least_t > 1e-6]
    names = [each.name for each, part in weights if part.high_t]
    note = f"with {listed(names)}" if names else ""
    pairs = [(most.at_most(total.low_t, most_t), most.at_most(total.most_t, most_t))]
    if least_t:
        pairs += [(least.at_least(total.high_t, least_t), least.at_least(total.least_t, least_t))]
    for shown, worst in pairs:
        if not doubtful:
            yield shown.noting(note)
        elif shown.status == "fail":
            yield shown.noting(_doubt_words(limit, doubtful))
        else:
            yield shown.noting(note).bounded(worst, _doubt_words(limit, doubtful))


def _doubt_words(limit: HoldLimit, doubtful: Sequence[Weight]) -> str:
    holds = " and ".join(limit.holds)
    words = f"it is not known how much of {listed(each.name for each in doubtful)} is in {holds}"
    if endless := [each.name for each in doubtful if each.aft_m is None]:
        return f"{words}. Give aft_m and fore_m for {listed(endless)}"
    return (
        f"{words}. Check that vcg_m is from the baseline. Enter what is in a space as its filling, "
        "show where a weight stands by its profile_m, and give a hold with a table its extent_m"
    )


def _allowed_t(state: State, limit: HoldLimit) -> tuple[float, float]:
    """At sea by the stricter curve. The one for the sea serves where that for harbour stops."""
    middles_m = [sum(_length_m(state.ship.spaces[hold])) / 2 for hold in limit.holds]
    draught_m = state.waterplane.draught_m(sum(middles_m) / len(middles_m))

    def read(curve: MassCurve) -> tuple[float, float]:
        columns = dict(zip(("draught_m", "least_t", "most_t"), np.array(curve).T, strict=True))
        row = Table(f"mass curve of {' and '.join(limit.holds)}", "draught_m", columns).at(
            draught_m
        )
        return row["least_t"], row["most_t"]

    harbour = attempt(lambda: read(limit.harbour_curve or limit.curve))
    if isinstance(harbour, NotKnown):
        return read(limit.curve)
    if state.condition.state == "harbour":
        return harbour
    sea = attempt(lambda: read(limit.curve))
    return max(known(sea)[0], harbour[0]), min(known(sea)[1], harbour[1])


def _length_m(hold: Space) -> Stretch:
    return given(hold.length_m, f"the extent of {hold.id}, as its aft_m and fore_m,")


def _counted(ship: Ship, limit: HoldLimit, weight: Weight) -> Counted:
    surely, perhaps = _stretches(ship, limit, weight)
    if not perhaps or not weight.mass_t:
        return Counted(0.0, 0.0, 0.0, 0.0)
    least, low, _ = _shares(ship, weight, surely)
    _, high, most = _shares(ship, weight, perhaps)
    return Counted(*sorted(weight.mass_t * share for share in (least, low, high, most)))


def _shares(ship: Ship, weight: Weight, stretches: Sequence[Stretch]) -> tuple[float, float, float]:
    """How much of it is within them: at least, as it is entered, and at most."""
    ends_m = np.array(stretches).ravel()
    if spread := trapezium_of(weight):
        aft = trapezia([spread._replace(mass_t=1.0)], ends_m)[0]
        share = float((aft[1::2] - aft[::2]).sum())
        return share, share, share
    beyond = most_beyond(weight.lcg_m, hull_ends_m(ship), ends_m).reshape(-1, 2)
    for (aft_m, fore_m), outside in zip(stretches, beyond, strict=True):
        if aft_m < weight.lcg_m < fore_m:
            return max(1 - float(outside.sum()), 0.0), 1.0, 1.0
    is_on_bulkhead = weight.lcg_m in ends_m
    return 0.0, 0.0, 1.0 if is_on_bulkhead else min(float(beyond.max(axis=1).sum()), 1.0)


def _stretches(ship: Ship, limit: HoldLimit, weight: Weight) -> tuple[list[Stretch], list[Stretch]]:
    """Where along her a weight at this height and offset is surely in these holds, and where it may be."""

    def places(holds: Sequence[Space]) -> list[tuple[Stretch, Placement]]:
        found = (
            (hold, _placement(ship, hold, weight, bool(limit.double_bottom))) for hold in holds
        )
        return [(_length_m(hold), placement) for hold, placement in found if placement != "out"]

    own = places([ship.spaces[id_] for id_ in limit.holds])
    if not own:
        return [], []
    others = [
        each.length_m
        for each in ship.spaces.values()
        if each.kind == "hold" and each.id not in limit.holds and each.length_m
        if _placement(ship, each, weight, with_bottom=False) != "out"
    ]
    sure = [stretch for stretch, placement in own if placement == "in"]
    return _covered(sure, others), _covered([stretch for stretch, _ in own], [])


def _covered(by: Sequence[Stretch], but_not: Sequence[Stretch]) -> list[Stretch]:
    def is_covered(part: Stretch) -> bool:
        x_m = sum(part) / 2
        return any(a < x_m < b for a, b in by) and not any(a < x_m < b for a, b in but_not)

    parts = pairwise(sorted({x_m for each in (*by, *but_not) for x_m in each}))
    runs = [list(run) for covered, run in groupby(parts, is_covered) if covered]
    return [(run[0][0], run[-1][1]) for run in runs]


def _placement(ship: Ship, hold: Space, weight: Weight, with_bottom: bool) -> Placement:
    """By its height and offset alone. `with_bottom` says that the double bottom counts too."""
    box, is_given = _section(ship, hold), hold.shape.extent is not None
    if not box.starboard_m <= weight.tcg_m <= box.port_m:
        return "out"
    if weight.mass_t < 0 or weight.name.startswith("Unexplained "):
        return "perhaps"  # The draughts do not tell its height.
    deck_m = min(box.top_m, ship.depth_m)
    if weight.vcg_m > deck_m:
        # It may stand in the hatchway or beside it, or rise from the hold through an open hatch.
        return (
            "perhaps"
            if weight.vcg_m <= box.top_m or _may_reach_below(ship, weight, deck_m)
            else "out"
        )
    if weight.vcg_m < box.bottom_m:
        # A solid weight cannot lie in the double bottom: its height may be from the hold's floor.
        is_misplaced = not weight.fsm_tm and not _has_a_hold_below(ship, hold)
        return "perhaps" if with_bottom or is_misplaced or not is_given else "out"
    return "in"


def _has_a_hold_below(ship: Ship, hold: Space) -> bool:
    box = _section(ship, hold)
    others = (e.shape.extent for e in ship.spaces.values() if e.kind in ("hold", "cargo"))
    return any(
        each.bottom_m < box.bottom_m and each.aft_m < box.fore_m and box.aft_m < each.fore_m
        for each in others
        if each
    )


def _may_reach_below(ship: Ship, weight: Weight, deck_m: float) -> bool:
    if weight.profile_m:
        return min(z_m for _, z_m in weight.profile_m) < deck_m - 0.5
    if weight.top_m is not None:
        return weight.top_m - deck_m > TALLEST * (weight.vcg_m - deck_m)
    return is_unseen(ship, weight) and weight.vcg_m < deck_m + 0.5  # Too low to stand on it.


@lru_cache(maxsize=256)
def _section(ship: Ship, hold: Space) -> Extent:
    """Without an extent it is as broad as the ship, and its table tells its floor and its top."""
    if extent := hold.shape.extent:
        return extent
    low, full = (hold.shape.level(share * hold.shape.capacity_m3) for share in (1e-3, 1.0))
    floor_m = min(each.centre[2] - each.sounding_m / 2 for each in (low, full))
    top_m = max(full.centre[2] + full.sounding_m / 2, full.surface_m or 0.0, ship.depth_m)
    return Extent(*_length_m(hold), -ship.breadth_m / 2, ship.breadth_m / 2, floor_m, top_m)
