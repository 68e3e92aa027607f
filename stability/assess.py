"""The one calculation that the live cycle, the command line and the reports all call."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from stability.afloat.equilibrium import settled_loading
from stability.condition import Condition
from stability.criteria import Status
from stability.limits.loading_limits import LOLL_DEG
from stability.quantities import SEA_WATER_T_M3, Floats, Point
from stability.ship.hulls.interface import Load
from stability.ship.model import Ship
from stability.strength.girder import unknown_readouts
from stability.unknown import NotKnown
from stability.verdict import damage_margin as margins
from stability.verdict import figures
from stability.verdict.assessment import Assessment
from stability.verdict.coverage import accounts, not_applicable, not_checked
from stability.verdict.findings import Findings, judged
from stability.verdict.kg_margin import MarginSearch, kg_margin
from stability.verdict.notices import notices
from stability.verdict.with_damage import damage_set, has_damage_cases, with_damage
from stability.words import sentence


def assess(ship: Ship, condition: Condition, *, damage_margin: bool = False) -> Assessment:
    """Never raises: whatever cannot be calculated makes the verdict unknown, with its reason.

    The KG margin with damage takes several times as long as all the rest, so it must be asked for.
    """
    found = with_damage_cases(ship, condition, assess_without_damage_cases(ship, condition))
    if not (damage_margin and found.damage):
        return found
    guard = Findings(ship, condition)
    margin = guard.of(
        lambda: margins.damage_margin(
            ship, condition, settled_loading(ship, condition), found.damage
        )
    )
    if margin is None:
        why = "".join(guard.doubts) or "she founders"
        notice = sentence(f"there is no KG margin with damage: {why}")
        return replace(found, notices=(*found.notices, notice))
    return replace(found, damage_kg_margin_m=margin.rise_m, damage_kg_margin_case=margin.case)


def assess_without_margin(ship: Ship, condition: Condition) -> Assessment:
    """For a search that needs only the verdict and its checks."""
    intact = assess_without_damage_cases(ship, condition, with_margin=False)
    return with_damage_cases(ship, condition, intact)


def with_damage_cases(ship: Ship, condition: Condition, intact: Assessment) -> Assessment:
    if not has_damage_cases(ship, condition):
        return intact
    results = damage_set(ship, condition)
    return (
        with_damage(ship, intact, (), results)
        if isinstance(results, NotKnown)
        else with_damage(ship, intact, results)
    )


def assess_without_damage_cases(
    ship: Ship, condition: Condition, *, with_margin: bool = True, search: MarginSearch = kg_margin
) -> Assessment:
    """The quick part. Its verdicts are not the ship's until `with_damage` has added the cases."""
    found = judged(ship, condition)
    fields = _figures(found, search if with_margin else None)
    remarks = found.of(lambda: list(notices(found)), needed=False)
    verdict, reasons = sea_verdict, sea_reasons = found.verdict()
    if condition.state == "harbour":
        sea_verdict, sea_reasons = _at_sea(found, replace(condition, state="sea"))
    return replace(
        not_assessed(ship, found.condition),
        verdict=verdict,
        reasons=reasons,
        sea_verdict=sea_verdict,
        sea_reasons=sea_reasons,
        coverage=found.coverage,
        is_complete=not found.gaps and found.plane is not None,
        notices=tuple(remarks or ()),
        criteria=tuple(found.criteria),
        limits=tuple(limit.but(rule="limits") for limit in found.limits),
        **fields,
    )


def _at_sea(in_harbour: Findings, at_sea: Condition) -> tuple[Status, tuple[str, ...]]:
    """She sails in the water of her berth, and goes on into the sea, where she floats higher."""
    verdict, reasons = judged(in_harbour.ship, at_sea, in_harbour.state).verdict()
    if verdict != "pass" or at_sea.sea_density_t_m3 >= SEA_WATER_T_M3 or not in_harbour.loading:
        return verdict, reasons
    in_salt = replace(
        at_sea,
        sea_density_t_m3=SEA_WATER_T_M3,
        fillings=in_harbour.loading.fillings_by_volume(),
        measured_draughts=(),
    )
    verdict, reasons = judged(in_harbour.ship, in_salt).verdict()
    return verdict, tuple(f"In sea water: {reason}" for reason in reasons)


def not_assessed(ship: Ship, condition: Condition) -> Assessment:
    """An assessment with no figures, whose reasons are the condition's doubts."""
    reasons = tuple(map(sentence, condition.doubts))
    guard = Findings(ship, condition)
    return Assessment(
        verdict="unknown",
        reasons=reasons,
        sea_reasons=reasons,
        coverage=guard.of(lambda: accounts(ship, condition, (), ())) or (),
        ship=ship.name,
        condition=condition.name,
        state=condition.state,
        hull_model=ship.hull.model,
        free_surface_method=ship.free_surface_method,
        sea_density_t_m3=condition.sea_density_t_m3,
        version=ship.seal.version,
        data_checksum=ship.seal.checksum,
        seal=ship.seal.status,
        flooded=condition.flooded,
        not_checked=guard.of(lambda: not_checked(ship, condition)) or (),
        not_applicable=not_applicable(ship),
    )


def gz_curve(
    ship: Ship, displacement_t: float, centre: Point, heels_deg: Sequence[float] | Floats
) -> Floats:
    """Free-trim GZ for a solid weight in sea water; NaN at a heel beyond the ship's data.

    Raises NotKnown if the draught or trim is outside her tables, and Founders if she cannot float.
    """
    heels, (x_m, y_m, z_m) = np.array(heels_deg, np.float64, ndmin=1), map(float, centre)
    volume_m3 = float(displacement_t) / SEA_WATER_T_M3
    found = ship.hull.plain_levers_m(volume_m3, (x_m, y_m, z_m), heels)
    if found is None:
        return ship.hull.afloat(Load(displacement_t, centre, SEA_WATER_T_M3)).levers_m(heels)
    return found


def _figures(found: Findings, search: MarginSearch | None) -> figures.Fields:
    """They are for information. Any criterion that needs one reports its absence itself."""
    ship, condition, state, plane = found.ship, found.condition, found.state, found.plane
    fields = {"strength": unknown_readouts(ship), "actual_damage": found.actual_damage}
    groups: list[Callable[[], figures.Fields]] = []
    if state and found.floats:
        groups += [
            lambda: figures.upright_figures(state),
            lambda: {"gz": figures.gz_points(state)},
            lambda: figures.immersion_figures(state),
            lambda: figures.deck_edge_figures(state),
            lambda: figures.peak_figures(state),
            lambda: figures.operation_figures(state),
        ]
        if plane:
            groups.append(
                lambda: {
                    "lolls": (state.gm_m < 0 and plane.heel_deg != 0) or state.loll_deg > LOLL_DEG
                }
            )
        if search and not condition.flooded and _has_a_margin(found):
            groups.append(lambda: figures.margin_figures(state, search))
    if loading := found.loading:
        surface = state.free_surface if state else None
        groups.append(lambda: figures.loading_figures(condition, loading, surface))
    groups.append(lambda: figures.draught_figures(ship, condition, plane))
    if girder := found.girder:
        groups.append(lambda: {"strength": girder.readouts, "strength_curve": girder.curve})
    for group in groups:
        fields |= found.of(group, needed=False) or {}
    return fields


def _has_a_margin(found: Findings) -> bool:
    """Not while her criteria are unknown, unless she fails and each of them at least has a value."""
    counted = [each for each in found.criteria if each.decides]
    unknown = [each for each in counted if each.status == "unknown"]
    fails = any(each.status == "fail" for each in counted)
    return not unknown or (fails and all(each.margin is not None for each in unknown))
