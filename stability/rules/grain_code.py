"""The International Grain Code, A 7.1."""

from collections.abc import Iterator

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, Lever
from stability.loading.masses import Contents
from stability.rules.curve_criteria import heel_under, reserve
from stability.rules.is_code_general import GM
from stability.rules.premises import ADDS_TO_GENERAL, NEARLY_UPRIGHT
from stability.rules.rule_set import Premise, RuleSet
from stability.ship.particulars import GrainData
from stability.ship.spaces.space import NOMINALLY_FULL, Space
from stability.unknown import NotKnown, attempt, given
from stability.words import listed

NEARLY_FULL_PERCENT = 90.0

GRAIN_HEEL = Check("grain-heel", "A 7.1.1", "Heel after a shift of grain", DEG)
GRAIN_AREA = Check("grain-area", "A 7.1.2", "Residual area after a shift of grain", M_RAD)


def grain_aboard(state: State) -> list[Contents]:
    return [each for each in state.loading.contents if each.filling.grain and each.volume_m3]


def heeling_moment_tm(state: State) -> float:
    holds = grain_aboard(state)
    if not holds:
        raise NotKnown("no filling of the condition is marked as grain")
    total_tm = 0.0
    for hold in holds:
        try:
            total_tm += _volumetric_m4(hold, state.ship.particulars.grain) * hold.density_t_m3
        except NotKnown as gap:
            raise NotKnown(f"{hold.space.id}: {gap.reason}") from None
    return total_tm


def _volumetric_m4(hold: Contents, booklet: GrainData) -> float:
    """With the factor for the vertical shift of B 1.3 and B 1.5, unless the booklet has it already."""
    space, stowage = hold.space, hold.filling.grain
    if stowage == "secured":
        return 0.0
    if stowage == "partly-filled":
        has_factor = booklet.factors_included and not space.shape.solid
        moment_m4 = space.shape.grain_shift_m4(hold.volume_m3) * (1.0 if has_factor else 1.12)
        # Level grain has little room to shift in a hold that is nearly full, but the voids under
        # its deck are no less than when it is filled.
        is_nearly_full = hold.percent > NEARLY_FULL_PERCENT
        return max(moment_m4, _filled_m4(space, booklet)) if is_nearly_full else moment_m4
    is_untrimmed = stowage == "untrimmed"
    full_m3 = (is_untrimmed and space.grain_untrimmed_m3) or space.shape.capacity_m3
    if hold.volume_m3 < NOMINALLY_FULL * full_m3 * (1 - 1e-9):
        mend = ", or give the hold's grain_untrimmed_m3" * (
            is_untrimmed and not space.grain_untrimmed_m3
        )
        raise NotKnown(
            f"it is marked as filled with grain but is {hold.percent:.0f} % full. "
            f"Mark it partly-filled{mend}"
        )
    if is_untrimmed:
        return given(space.grain_untrimmed_m4 or None, "its grain_untrimmed_m4")
    return _filled_m4(space, booklet)


def _filled_m4(space: Space, booklet: GrainData) -> float:
    """A filled hold still has voids under its deck, so a moment of zero is none at all."""
    moment_m4 = space.grain_filled_m4
    if moment_m4 is None and not space.shape.solid:
        moment_m4 = space.shape.grain_shift_m4(space.shape.capacity_m3)
    factor = 1.06 if booklet.centres_allow_for_voids and not booklet.factors_included else 1.0
    return factor * given(moment_m4 or None, "its grain_filled_m4")


def grain(side: Side) -> Iterator[Criterion]:
    yield GM.cited("A 7.1.3").at_least(side.gm_m, 0.30)
    upright_m = heeling_moment_tm(side.state) / side.state.displacement_t
    shift = Lever("Grain shift", lambda heels_deg: upright_m * (1 - 0.2 * heels_deg / 40))
    heel = heel_under(GRAIN_HEEL, side, shift, attempt(lambda: min(12, side.deck_edge_deg)))
    yield heel
    residual = side.curve.less(shift.at)
    start_deg = heel.value or 0.0
    widest_deg = residual.maximum(
        start_deg, max(start_deg, side.vanishing_deg or residual.last_deg)
    ).heel_deg
    still_rising = widest_deg >= residual.last_deg
    yield reserve(GRAIN_AREA, side, shift, 0.075, 40, 40 if still_rising else widest_deg)


def _notices(state: State) -> Iterator[str]:
    if abs(state.heel_deg) > 0.5:
        yield "A ship with grain must be upright before she sails."
    if secured := [
        each.space.id for each in grain_aboard(state) if each.filling.grain == "secured"
    ]:
        yield f"The grain in {listed(secured)} is marked as secured, so it is taken not to shift."


GRAIN = RuleSet(
    "grain-code",
    "Grain in bulk",
    "International Grain Code, A 7",
    grain,
    (
        ADDS_TO_GENERAL,
        NEARLY_UPRIGHT,
        Premise("A hold marked filled or untrimmed holds 98 % or more of what it then takes."),
        Premise("Grain marked secured is strapped or overstowed, and cannot shift."),
    ),
    notices=_notices,
    unchecked="the factor of 1.00 for a filled hold, and the 25° shift in a hold given by geometry",
)
