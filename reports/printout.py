"""One loading condition as a booklet's page: Annex U1.2.2 1.2.2 and Annex U1.2.1 1.3.9."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reports import scope, wording
from reports.arrangement import arrangement
from reports.banners import verdict_banners
from reports.parts import Banner, Beside, Heading, Paper, Part
from reports.plots import governing_sign, gz_plot, intact_gz_plot, strength_plots
from reports.wording import METHODS, Sheet, figure
from stability.condition import Weight
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment


def printout(
    ship: Ship,
    found: Assessment,
    time: str,
    title: str = "Loading condition",
    weights: Sequence[Weight] = (),
) -> Paper:
    """The condition's weights are given so that their side views can be drawn."""
    parts = [Heading(found.condition, 1), *condition_parts(ship, found, weights)]
    return Paper(ship, title, time, parts)


def condition_parts(
    ship: Ship, found: Assessment, weights: Sequence[Weight] = ()
) -> Iterator[Part]:
    yield from verdict_banners(ship, found)
    if ship.seal.status in ("changed", "other-version"):
        yield Banner("unknown", "The seal does not match", (ship.seal.in_words(),))
    yield (
        f"{'At sea' if found.state == 'sea' else 'In harbour'}, in water of {found.sea_density_t_m3:.3f} t/m³. "
        f"Hull from {found.hull_model}; GZ at free trim, the worse side governing; free surface by "
        f"{METHODS[found.free_surface_method]}. Rules: "
        f"{', '.join(filter(None, (*ship.rules, ship.damage_rule))) or 'none'}. "
        "Lengths are from the aft perpendicular and heights from the baseline; P is port and S starboard."
    )
    covered = scope.coverage_sheet(found.not_checked, found.not_applicable, found.coverage)
    if covered.rows:
        yield covered
    yield from scope.declared_lines((), ship.damage_calculation)
    yield arrangement(ship, found, weights)
    floating, others = wording.floating_sheet(found), _hydrostatic_sheet(found)
    if len(floating.rows) < 40:
        yield Beside(floating, others)
    else:
        yield from (floating, others)
    yield wording.loading_sheet(found, moments=True)
    if len(found.gz) > 1:
        yield Beside(intact_gz_plot(found, (245.0, 200.0)), wording.gz_sheet(found))
    yield from (sheet for sheet in wording.result_sheets(found) if sheet.rows)
    if found.strength_curve:
        yield from (Beside(*strength_plots(found)), wording.strength_sheet(found))
    if found.damage:
        worst = min(found.damage, key=lambda each: each.rank)
        if len(worst.gz) > 1:
            sign = governing_sign(worst.heel_deg, worst.criteria)
            yield gz_plot(
                f"Residual GZ of the worst damage case, {worst.id}",
                worst.gz,
                worst.criteria,
                sign,
                size=(503.0, 150.0),
            )
        shown = (
            worst.criteria
            if found.damage_decides
            else tuple(replace(each, decides=False) for each in worst.criteria)
        )
        yield wording.criteria_sheet(f"Final stage of {worst.id}", shown)
        yield wording.damage_sheet(
            found.damage,
            (f"Damage cases, worst first{', shown only' * (not found.damage_decides)}"),
        )
    if found.notices:
        yield Heading("Notes")
        yield from found.notices


def _hydrostatic_sheet(found: Assessment) -> Sheet:
    def shown(value: float | None, unit: str) -> str:
        return figure(value, unit, "–")

    kg0_m = (
        None
        if found.vcg_m is None or found.free_surface_m is None
        else found.vcg_m + found.free_surface_m
    )
    rows: list[tuple[str, ...]] = [
        ("LCB", shown(found.lcb_m, "m")),
        ("KB", shown(found.vcb_m, "m")),
        ("LCF", shown(found.lcf_m, "m")),
        ("Longitudinal KM", shown(found.kml_m, "m")),
        ("TPC", shown(found.tpc_t_cm, "t/cm")),
        ("MCT", shown(found.mct_tm_cm, "t·m/cm")),
        ("KG0, corrected for free surface", shown(kg0_m, "m")),
        ("Greatest GZ", shown(found.max_gz_m, "m")),
        ("Heel of the greatest GZ", shown(found.max_gz_heel_deg, "deg")),
        (
            "Vanishing angle",
            figure(found.vanishing_angle_deg, "deg", "not reached" if found.max_gz_m else "–"),
        ),
        (
            "Water ballast",
            shown(
                found.displacement_t
                and sum(row.mass_t or 0 for row in found.spaces if row.kind == "ballast"),
                "t",
            ),
        ),
    ]
    if found.air_draught_m is not None:
        rows.append(("Air draught", shown(found.air_draught_m, "m")))
    if weather := found.weather:
        rows += [
            ("Windage area", f"{weather.area_m2:.1f} m²"),
            ("Its lever Z", shown(weather.lever_m, "m")),
            ("Steady wind lever", f"{weather.steady_lever_m:.4f} m"),
            ("Roll angle", shown(weather.roll_deg, "deg")),
            (
                "Roll period",
                "–" if weather.roll_period_s is None else f"{weather.roll_period_s:.1f} s",
            ),
        ]
    return Sheet("Hydrostatics and curve", ("Quantity", "Value"), rows)
