"""What a result assumes for want of data. A notice never changes the verdict."""

from collections.abc import Iterator

from stability.afloat.equilibrium import State
from stability.condition import LEVELS
from stability.damage.survival import SURVIVAL_RULES
from stability.rules.rule_set import UNCHECKED
from stability.rules.selection import rule_notices
from stability.verdict.findings import Findings
from stability.words import sentence

HIDDEN_SHARE = 0.005
"""Liquid that dry gauges could hide is mentioned from this share of the displacement."""


def notices(found: Findings) -> Iterator[str]:
    ship, loading, state = found.ship, found.loading, found.state if found.plane else None
    if (
        ship.hull.solid
        and not ship.hull.has_flooding_data
        and any(
            each.id == "flooding-angle" and each.status == "not-checked" for each in found.coverage
        )
    ):
        yield "The ship has no unprotected openings in her file, so there is no flooding angle."
    if ship.seal.status in ("changed", "other-version") or ship.seal.leaves_gauges_out:
        yield ship.seal.in_words()
    yield from (sentence(each.notice) for each in found.bounds)
    yield from (sentence(each.words) for each in found.withheld)
    yield from found.girder.notices if found.girder else ()
    if state and ship.windage and state.upright.waterline_length_m is None:
        yield "The hydrostatics give no waterline length, so the roll is worked with Lpp."
    if ship.damage_rule and (unchecked := SURVIVAL_RULES[ship.damage_rule].unchecked):
        yield f"Damage rule {ship.damage_rule} is {UNCHECKED}: {unchecked}."
    if state and not state.condition.flooded:
        yield from dict.fromkeys(rule_notices(state))
    uncorrected = [
        each.space.id
        for each in (loading.contents if loading else ())
        if each.filling.measure in LEVELS and each.volume_m3
        if not each.space.shape.corrects_for_attitude
    ]
    if state and (hidden := _hidden_liquid(state)):
        yield hidden
    if uncorrected:
        yield f"No trim or heel corrections are given for {', '.join(uncorrected)}."


def _hidden_liquid(state: State) -> str:
    """A dry pipe is taken as an empty tank, though heel or trim can keep a wedge out of its reach."""
    wedges_m3 = {
        each.space.id: each.space.shape.gauged_m3(
            1e-3, False, each.filling.position_m, state.waterplane
        )
        for each in state.loading.contents
        if each.space.shape.solid and not each.volume_m3
        if each.filling.measure in ("sounding_m", "pressure_kpa")
    }
    total_m3 = sum(wedges_m3.values())
    if total_m3 < HIDDEN_SHARE * state.upright.volume_m3:
        return ""
    most = ", ".join(sorted(wedges_m3, key=wedges_m3.__getitem__, reverse=True)[:4])
    return (
        f"At this heel and trim, tanks that sound dry could hide {total_m3:.0f} m³, most in {most}."
    )
