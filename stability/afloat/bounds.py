"""Figures that are missing but have a worst value. She passes only if she passes at that value."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from stability.afloat.equilibrium import State
from stability.criteria import Criterion
from stability.loading.deck_cargo import is_unseen
from stability.quantities import PORT, STARBOARD
from stability.ship.hulls.coarse_curves import MATERIAL_M
from stability.ship.hulls.interface import Doubt, Founders
from stability.ship.hulls.table_hull import TableFloating
from stability.unknown import NotKnown, attempt
from stability.words import listed

IN_THE_WIND: frozenset[Doubt] = frozenset({"side-views", "hook-loads"})
ON_THE_HULL: frozenset[Doubt] = frozenset(
    {"flooding-angles", "openings", "coarse-curves", "coarse-rows", "timber-curves"}
)
NOT_BY_THE_PEAK = frozenset(
    {
        "classnk/general",
        "classnk/weather",
        "grain-code",
        "is-code-2008/container",
        "is-code-2008/fishing",
        "is-code-2008/general",
        "is-code-2008/passenger",
        "is-code-2008/timber",
        "is-code-2008/towing",
        "is-code-2008/weather",
        "limit-curve",
        "marpol/27",
        "usl/barge",
        "usl/class-1",
        "usl/class-1-p",
        "usl/class-1-q",
        "usl/class-1-r",
        "usl/class-1-s",
        "usl/class-1-t",
        "usl/class-2",
        "usl/class-2-16-20m",
        "usl/class-2-under-16m",
    }
)
"""The rule sets with no area that ends at the greatest GZ. Any other is taken to have one."""


class Bound(NamedTuple):
    doubt: Doubt
    missing: str
    worst: str
    """What is assumed, to follow "she is judged"."""
    mend: str

    @property
    def notice(self) -> str:
        return f"{self.missing}, so she is also judged {self.worst}"

    @property
    def reason(self) -> str:
        return f"{self.missing}, and she does not pass {self.worst}. {self.mend}"


def bounds_of(state: State) -> tuple[Bound, ...]:
    return _bounds_of(state.raised_from or state)


@lru_cache(maxsize=8)
def _bounds_of(state: State) -> tuple[Bound, ...]:
    of_tables = state.floating if isinstance(state.floating, TableFloating) else None
    return *(_of_tables(state, of_tables) if of_tables else ()), *_of_the_wind(state)


def _of_tables(state: State, floating: TableFloating) -> Iterator[Bound]:
    ship, stow = state.ship, floating.load.timber
    if not (ship.hull.has_flooding_data or "flooding-angle" in ship.not_applicable):
        yield Bound(
            "flooding-angles",
            "her file has no flooding angles",
            "as if she flooded at her deck edge, or at 30° if that is sooner",
            "Give hull.flooding_angles or hull.least_flooding_angle_deg; or, if nothing can flood "
            "her, flooding-angle in [not_applicable]",
        )
    found = attempt(lambda: [*map(floating.untabulated_openings, (STARBOARD, PORT))])
    sides = [] if isinstance(found, NotKnown) else found
    if names := sorted({str(each.name) for side in sides for each in side}):
        yield Bound(
            "openings",
            f"no table of flooding angles answers for {listed(names)}",
            "at the least heel at which that could dip",
            "Give its table in hull.flooding_angles, with its id as the opening",
        )
    for_the_peak = not NOT_BY_THE_PEAK.issuperset(ship.rules)
    if attempt(lambda: floating.has_coarse_curves(for_the_peak=for_the_peak)) is True:
        yield Bound(
            "coarse-curves",
            "the heels of her cross curves are too far apart for this draught and freeboard",
            "on the curve as it could bend between them",
            "Give hull.cross_curves at closer heels",
        )
    if floating.km_excess_m > MATERIAL_M:
        yield Bound(
            "coarse-rows",
            "the draughts of her hydrostatics are too far apart for this loading",
            "with KM as it could sag between them",
            "Give hull.hydrostatics and hull.cross_curves at closer draughts",
        )
    is_vouched_for = ship.particulars.timber.stow_m or (stow and stow.length_m >= ship.lpp_m)
    if floating.hull.counts_timber(stow) and not is_vouched_for:
        yield Bound(
            "timber-curves",
            "her file does not say what length of stow her timber cross curves are for",
            "with only this stow's share of a stow of her whole length",
            "Give stow_m in her [timber]",
        )


def _of_the_wind(state: State) -> Iterator[Bound]:
    ship, condition = state.ship, state.condition
    if names := [each.name for each in condition.weights if is_unseen(ship, each)]:
        yield Bound(
            "side-views",
            f"there is no side view of {listed(names)}, above her deck",
            "with the largest that it could have",
            "Give its top_m with aft_m and fore_m, or its profile_m; or mark it enclosed",
        )
    if names := [
        each.crane for each in condition.lifts if each.hook_load_t and not each.load_area_m2
    ]:
        yield Bound(
            "hook-loads",
            f"the hook load of {listed(names)} has no wind area",
            "with that of a bulky load",
            "Give its load_area_m2",
        )


def bounded(
    state: State, judge: Callable[[State], Iterable[Criterion]], doubts: frozenset[Doubt]
) -> list[Criterion]:
    """Her criteria as entered. Each that does not also pass at the worst of these is unknown."""
    found = {(each.rule, each.id): each for each in judge(state)}
    bounds = [each for each in bounds_of(state) if each.doubt in doubts]
    as_entered = dict(found)
    causes: dict[tuple[str, str], list[Bound]] = {}
    # Each alone, so that a reason names the ones that matter, and then all together.
    for some in [[each] for each in bounds] + [bounds] * (len(bounds) > 1):
        for key, worst in _at_worst(state, judge, some, as_entered).items():
            # Some criteria arise only there, as for an opening that is otherwise never reached.
            entered = as_entered.setdefault(key, worst.but(status="pass"))
            if entered.status != "pass":
                continue
            if worst.status != "pass" and (len(some) == 1 or key not in causes):
                causes.setdefault(key, []).extend(some)
            why = ". ".join(_capital(each.reason) for each in causes.get(key, ()))
            so_far = found.get(key, entered)
            found[key] = (
                so_far.but(note=why) if so_far.status == "unknown" else so_far.bounded(worst, why)
            )
    return list(found.values())


def _at_worst(
    state: State,
    judge: Callable[[State], Iterable[Criterion]],
    bounds: list[Bound],
    as_entered: dict[tuple[str, str], Criterion],
) -> dict[tuple[str, str], Criterion]:
    try:
        worst = judge(state.at_worst(frozenset(each.doubt for each in bounds)))
        return {(each.rule, each.id): each for each in worst}
    except (Founders, NotKnown):
        return {key: each.but(status="unknown", value=None) for key, each in as_entered.items()}


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]
