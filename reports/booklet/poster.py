"""Simplified stability information for the wheelhouse: USL Code section 8B, B.2."""

import math
from collections.abc import Callable

from reports import scope
from reports.banners import not_checked_banners
from reports.booklet import notices
from reports.booklet.figures import Figures
from reports.parts import Heading, Paper, Part
from reports.plots import limit_plot
from reports.wording import Sheet, plain
from stability.verdict.coverage import not_applicable, not_checked
from stability.verdict.limit_curves import LimitPoint
from stability.words import trim_words

SIZE = (503.0, 300.0)


def posters(figures: Figures, time: str) -> dict[str, Paper]:
    """By file name, one for each of its three forms."""
    ship, light = figures.ship, figures.ship.lightship
    limits = _worst_over_trim(figures)

    def deadweight_moment_tm(at: LimitPoint) -> float | None:
        if at.max_kg_m is None or at.displacement_t is None or at.displacement_t < light.mass_t:
            return None
        return at.max_kg_m * at.displacement_t - light.mass_t * light.vcg_m

    trims_m = sorted(figures.hull)
    basis = (
        f"The curve is the worst over trims from {trim_words(trims_m[0])} to {trim_words(trims_m[-1])}. "
        "It holds for the intact ship, "
        "upright, with no deck cargo in the wind and all openings closed."
        + " Damage stability must be checked apart."
        * bool(ship.damage_rule)
    )
    tanks = [space for space in ship.spaces.values() if space.is_loadable]
    cells = [
        (
            each.id,
            plain(each.shape.capacity_m3, 1),
            plain(
                each.shape.greatest_inertia_m4
                if each.shape.holds_liquid and each.kind != "hold"
                else None,
                0,
            ),
        )
        for each in tanks
    ]
    cells += [("", "", "")] * (-len(cells) % 3)
    rows: list[tuple[str, ...]] = [
        (*cells[i], *cells[i + 1], *cells[i + 2]) for i in range(0, len(cells), 3)
    ]
    capacities = Sheet(
        "Tanks. A slack tank's free surface moment is at most its I times the density.",
        ("Tank", "m³", "I m⁴") * 3,
        rows,
        (0, 3, 6),
    )
    forms: dict[str, tuple[str, list[Part]]] = {
        "instructions": (
            "Loading instructions",
            [*list(notices.general(ship))[2:], notices.limits_sheet(ship)],
        ),
        "deadweight-moment": (
            "Greatest deadweight moment",
            [
                "Add up mass times height above the baseline for everything but the light ship, and add "
                "the free surface moment of every slack tank. She is safe BELOW the curve.",
                limit_plot(
                    "Deadweight moment", "t·m", limits, deadweight_moment_tm, SIZE, keyed=False
                ),
                _readings(limits, "t·m", deadweight_moment_tm, 0),
                basis,
            ],
        ),
        "gm": (
            "Least metacentric height",
            [
                "Work out GM, and take off the free surface moments divided by the displacement. She is "
                "safe ABOVE the curve.",
                limit_plot(
                    "GM, corrected for free surface",
                    "m",
                    limits,
                    lambda at: at.min_gm_m,
                    SIZE,
                    keyed=False,
                ),
                _readings(limits, "GM m", lambda at: at.min_gm_m, 2),
                basis,
            ],
        ),
    }
    left_out = not_checked_banners(not_checked(ship), "Chapter 8 of the booklet says why.")
    ending: list[Part] = [
        *scope.declared_lines(not_applicable(ship), None),
        *([capacities] if rows else []),
        Heading("The master's responsibility"),
        notices.RESPONSIBILITY,
        "This poster is not approved until the Authority has stamped it.",
    ]
    return {
        f"poster-{name}.pdf": Paper(
            ship, "Wheelhouse poster", time, [Heading(title, 1), *left_out, *parts, *ending]
        )
        for name, (title, parts) in forms.items()
    }


def _readings(
    limits: list[LimitPoint], unit: str, value: Callable[[LimitPoint], float | None], decimals: int
) -> Sheet:
    shown = limits[::-1][:: math.ceil(len(limits) / 11)][::-1]
    header = ("Draught m", *(plain(at.draught_m, 2) for at in shown))
    return Sheet("", header, [(unit, *(plain(value(at), decimals) for at in shown))])


def _worst_over_trim(figures: Figures) -> list[LimitPoint]:
    """At each draught the lowest KG and the highest GM. A draught with no limit at some trim has none."""
    by_draught: dict[float, list[LimitPoint]] = {}
    for at in figures.limits:
        by_draught.setdefault(at.draught_m, []).append(at)
    worst = []
    for draught_m, points in by_draught.items():
        known = [
            (at.max_kg_m * at.displacement_t, at.displacement_t, at.min_gm_m)
            for at in points
            if at.max_kg_m and at.displacement_t and at.min_gm_m is not None
        ]
        if len(known) < len(points):
            worst.append(LimitPoint(draught_m, 0.0))
            continue
        moment_tm, displacement_t, _ = min(known)
        worst.append(
            LimitPoint(
                draught_m,
                0.0,
                displacement_t,
                moment_tm / displacement_t,
                max(gm_m for *_, gm_m in known),
            )
        )
    return worst
