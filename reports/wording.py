"""An assessment as rows of words and figures, the same on the terminal and on paper."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from stability.criteria import Criterion, slack
from stability.damage.results import DamageResult, StageResult
from stability.strength.results import ReadoutResult
from stability.verdict.assessment import Assessment, SpaceRow, WeightRow
from stability.verdict.limit_curves import LimitPoint
from stability.words import figure_words, heel_words, offset_words, side_words, trim_words

NOT_KNOWN = "not known"
DAMAGE_APART = "Damage cases are worked out for each condition, and are not in these curves."
DAMAGE_WHEN_EMPTY = (
    "A breached tank that loses its contents can need a lower KG than this. "
    "Only the damage cases of the condition itself show whether she passes."
)
METHODS = {
    "shift": "real shift of liquid",
    "inertia": "upright inertia, GG0 · sin φ",
    "mfs": "the Mfs formula",
}
_SENSES = {"at-least": "≥", "at-most": "≤", "more-than": ">"}


class Sheet(NamedTuple):
    title: str
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]
    text_columns: tuple[int, ...] = (0,)
    """The others hold figures, and are set to the right."""
    repeats_title: bool = False
    """Whether its title heads each page that it runs over."""


def figure(value: float | None, unit: str, missing: str = NOT_KNOWN) -> str:
    return missing if value is None else figure_words(value, unit)


def _worded(value: float | None, words: Callable[[float], str]) -> str:
    return NOT_KNOWN if value is None else words(value)


def plain(value: float | None, decimals: int) -> str:
    return "–" if value is None else f"{round(value, decimals) + 0.0:.{decimals}f}"


def _side(y_m: float | None) -> str:
    if y_m is None or round(y_m, 3) == 0:
        return plain(y_m and 0.0, 3)
    return f"{abs(y_m):.3f} {'P' if y_m > 0 else 'S'}"


def loading_sheet(found: Assessment, *, moments: bool = False) -> Sheet:
    def row(
        start: tuple[str, str, str],
        mass_t: float | None,
        at: Assessment | WeightRow | SpaceRow,
        fsm_tm: float | None,
    ) -> tuple[str, ...]:
        products = (
            None if mass_t is None or arm_m is None else mass_t * arm_m
            for arm_m in (at.lcg_m, at.vcg_m)
        )
        figures = (
            plain(mass_t, 1),
            plain(at.lcg_m, 3),
            _side(at.tcg_m),
            plain(at.vcg_m, 3),
            plain(fsm_tm, 1),
        )
        return (*start, *figures, *(plain(each, 0) for each in products if moments))

    rows = [row((each.name, "", ""), each.mass_t, each, each.fsm_tm) for each in found.weights]
    rows += [
        row(
            (each.id, plain(each.percent, 1), plain(each.density_t_m3, 3)),
            each.mass_t,
            each,
            each.fsm_tm,
        )
        for each in found.spaces
        if each.mass_t != 0 or each.fsm_tm
    ]
    rows.append(row(("Displacement", "", ""), found.displacement_t, found, found.free_surface_tm))
    header = ("Item", "Full %", "t/m³", "Mass t", "LCG m", "TCG m", "VCG m", "FSM t·m")
    return Sheet("Loading", header + ("L mom. t·m", "V mom. t·m") * moments, rows)


def floating_sheet(found: Assessment) -> Sheet:
    flooding = "none" if found.is_complete else NOT_KNOWN
    if any(each.id == "flooding-angle" for each in found.not_checked):
        flooding = "not checked"
    if found.flooding_angle_deg is not None:
        flooding = f"{found.flooding_angle_deg:.1f}° to {found.flooding_side}"
    rows: list[tuple[str, ...]] = [
        ("Displacement", figure(found.displacement_t, "t")),
        ("Deadweight", figure(found.deadweight_t, "t")),
        ("LCG from the aft perpendicular", figure(found.lcg_m, "m")),
        ("TCG", _worded(found.tcg_m, offset_words)),
        ("KG", figure(found.vcg_m, "m")),
        ("Draught at the aft perpendicular", figure(found.draught_aft_m, "m")),
        ("Draught amidships", figure(found.draught_mid_m, "m")),
        ("Draught at the fore perpendicular", figure(found.draught_fore_m, "m")),
        *((f"Draught at mark {mark.id}", figure(mark.draught_m, "m")) for mark in found.marks),
        ("Trim", _worded(found.trim_m, trim_words)),
        ("Loll" if found.lolls else "Heel", _worded(found.heel_deg, heel_words)),
        ("KM", figure(found.kmt_m, "m")),
        ("GM, solid", figure(found.gm_solid_m, "m")),
        ("Free surface correction GG0", figure(found.free_surface_m, "m")),
        ("GM, corrected", figure(found.gm_m, "m")),
        (
            "KG margin, intact" if found.damage_verdict else "KG margin",
            figure(found.kg_margin_m, "m")
            + (f" ({found.kg_margin_criterion})" if found.kg_margin_criterion else ""),
        ),
        *_damage_margin_rows(found),
        ("Least freeboard", figure(found.freeboard_m, "m")),
        ("Flooding angle", flooding),
        *([("Flooding opening", found.flooding_opening)] if found.flooding_opening else []),
        ("Deck-edge angle", figure(found.deck_edge_angle_deg, "deg")),
    ]
    if found.grain_moment_tm is not None:
        rows.append(("Grain heeling moment", figure(found.grain_moment_tm, "t·m")))
    if found.lifting:
        rows += [
            ("Heeling moment of the lift", figure(abs(found.lifting.heeling_moment_tm), "t·m")),
            ("Threshold ML", figure(found.lifting.threshold_tm, "t·m")),
            ("Rise of G by the lift", figure(found.lifting.vcg_rise_percent, "%")),
        ]
    return Sheet("Floating position and stability", ("Quantity", "Value"), rows)


def gz_sheet(found: Assessment) -> Sheet:
    levers = {point.heel_deg: point.gz_m for point in found.gz}
    rows: list[tuple[str, ...]] = [
        (
            f"{heel}°",
            plain(-levers[-heel] if -heel in levers else None, 3),
            plain(levers.get(heel), 3),
        )
        for heel in (0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90)
        if heel in levers or -heel in levers
    ]
    return Sheet("Righting lever", ("Heel", "GZ to port m", "GZ to starboard m"), rows, ())


def _titled(criterion: Criterion) -> str:
    return f"{criterion.title} ({criterion.note})" if criterion.note else criterion.title


def _margin(criterion: Criterion) -> str:
    """One that is unknown may have figures, but what they leave to spare is not to be relied on."""
    if criterion.status == "unknown" and (criterion.margin or 0.0) > 0:
        return NOT_KNOWN
    return figure(criterion.margin, criterion.unit, "–")


def criteria_sheet(title: str, criteria: tuple[Criterion, ...]) -> Sheet:
    rows: list[tuple[str, ...]] = [
        (
            _titled(each),
            each.clause,
            side_words(each.sign) if each.sign else "",
            figure(each.value, each.unit, "–"),
            "–" if each.limit is None else f"{_SENSES[each.sense]} {figure(each.limit, each.unit)}",
            _margin(each),
            each.status.upper() if each.decides else f"({each.status}, shown only)",
        )
        for each in criteria
    ]
    header = ("Criterion", "Clause", "Side", "Value", "Limit", "Margin", "Result")
    return Sheet(title, header, rows, (0, 1, 2, 6))


def damage_sheet(
    results: Iterable[DamageResult], title: str = "Damage cases, worst first"
) -> Sheet:
    rows: list[tuple[str, ...]] = []
    for case in sorted(results, key=lambda each: each.rank):
        final = case.stages[-1] if case.stages else StageResult("final", case.verdict, 0.0, ())
        heel = (
            "–"
            if case.heel_deg is None
            else f"{abs(case.heel_deg):.1f}"
            + " PS"[(round(case.heel_deg, 1) != 0) * (1 + (case.heel_deg > 0))]
        )
        rows.append(
            (
                case.id,
                " ".join(case.flooded),
                plain(case.draught_aft_m, 2),
                plain(case.draught_fore_m, 2),
                heel,
                plain(final.range_deg, 1),
                plain(final.max_gz_m, 3),
                plain(final.area_m_rad, 4),
                plain(final.opening_height_m, 2),
                case.verdict.upper(),
            )
        )
    header = (
        "Case",
        "Flooded",
        "Aft m",
        "Fore m",
        "Heel °",
        "Range °",
        "GZ m",
        "Area m·rad",
        "Opening m",
        "Result",
    )
    return Sheet(title, header, rows, (0, 1, 9))


def strength_sheet(found: Assessment) -> Sheet:
    def bending(moment_knm: float | None) -> str:
        return (
            "–"
            if moment_knm is None
            else f"{abs(moment_knm):.0f} {'hog' if moment_knm >= 0 else 'sag'}"
        )

    def row(at: ReadoutResult) -> tuple[str, ...]:
        return (
            at.name or "",
            f"{at.x_m:.2f}",
            plain(at.shear_kn, 0),
            shear_limit_words(*shear_limits_kn(at)),
            plain(at.shear_percent, 1),
            bending(at.bending_knm),
            plain(at.bending_percent, 1),
            at.status.upper(),
        )

    rows = [*map(row, found.strength), *_greatest_rows(found)]
    header = (
        "Read-out",
        "x m",
        "Shear kN",
        "Its limits kN",
        "% of limit",
        "Bending kN·m",
        "% of limit",
        "Result",
    )
    return Sheet("Still-water strength", header, rows, (0, 7))


def _greatest_rows(found: Assessment) -> Iterator[tuple[str, ...]]:
    """The peaks of the whole curves, which may lie between read-outs that pass."""
    for peak in found.limits:
        if peak.id in ("shear:greatest", "bending:greatest"):
            shear, bending = (
                plain(peak.value, 1) if peak.id.startswith(kind) else ""
                for kind in ("shear", "bending")
            )
            yield (_titled(peak), "", "", "", shear, "", bending, peak.status.upper())


def shear_limits_kn(at: ReadoutResult) -> tuple[float | None, float | None]:
    """For positive and for negative shear, as magnitudes."""
    if at.shear_positive_limit_kn or at.shear_negative_limit_kn:
        return at.shear_positive_limit_kn, at.shear_negative_limit_kn
    return at.shear_limit_kn, at.shear_limit_kn


def shear_limit_words(positive_kn: float | None, negative_kn: float | None) -> str:
    signed = (("+", positive_kn), ("-", negative_kn))
    return " / ".join(f"{sign}{limit_kn:.0f}" for sign, limit_kn in signed if limit_kn) or "–"


def _damage_margin_rows(found: Assessment) -> list[tuple[str, str]]:
    if not found.damage_verdict:
        return []
    case = f" (case {found.damage_kg_margin_case})" if found.damage_kg_margin_case else ""
    return [("KG margin, damaged", figure(found.damage_kg_margin_m, "m") + case)]


def damage_curve_sheet(points: Iterable[LimitPoint]) -> Sheet:
    rows: list[tuple[str, ...]] = [
        (
            trim_words(at.trim_m),
            f"{at.draught_m:.3f}",
            plain(at.damage_max_kg_m, 3),
            plain(at.damage_min_gm_m, 3),
            at.damage_case or f"({at.damage_reason})",
        )
        for at in points
    ]
    header = ("Trim", "Draught m", "Greatest KG m", "Least GM m", "Governed by case")
    return Sheet("Limit curve for the damage cases, with every space empty", header, rows, (0, 4))


def limit_curve_sheet(points: Iterable[LimitPoint]) -> Sheet:
    rows: list[tuple[str, ...]] = [
        (
            trim_words(at.trim_m),
            f"{at.draught_m:.3f}",
            plain(at.displacement_t, 1),
            plain(at.max_kg_m, 3),
            plain(at.min_gm_m, 3),
            " ".join(filter(None, (at.rule, at.governing, at.reason and f"({at.reason})"))),
        )
        for at in points
    ]
    header = ("Trim", "Draught m", "Displacement t", "Greatest KG m", "Least GM m", "Governed by")
    return Sheet("Limit curve, corrected for free surface", header, rows, (0, 5))


def _worth_listing(limits: tuple[Criterion, ...]) -> tuple[Criterion, ...]:
    """Of a limit that each tank or read-out has, those not met and the nearest one that is."""
    nearest = {each.id.partition(":")[0]: each for each in sorted(limits, key=slack, reverse=True)}
    return tuple(each for each in limits if each.status != "pass" or each in nearest.values())


def result_sheets(found: Assessment) -> tuple[Sheet, Sheet]:
    return criteria_sheet("Criteria", found.criteria), criteria_sheet(
        "Loading limits", _worth_listing(found.limits)
    )


def sheets(found: Assessment) -> list[Sheet]:
    every = [
        loading_sheet(found),
        floating_sheet(found),
        gz_sheet(found),
        *result_sheets(found),
        strength_sheet(found),
        damage_sheet(found.damage),
    ]
    return [sheet for sheet in every if sheet.rows]
