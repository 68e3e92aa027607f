"""The plots of a printout: GZ, shear and bending, and limit curves."""

from collections.abc import Callable, Sequence

import numpy as np
from reportlab.graphics.shapes import Drawing

from reports.chart import Chart, Points, ticks
from reports.wording import shear_limits_kn
from stability.criteria import Criterion
from stability.maths.curve import GzPoint
from stability.verdict.assessment import Assessment
from stability.verdict.limit_curves import LimitPoint
from stability.words import side_words, trim_words

WIDE, HALF = (503.0, 200.0), (245.0, 170.0)
GZ_SCALES_M = (0.5, 1.0, 2.0, 3.0, 5.0, 8.0, 12.0, 20.0, 40.0)
"""Few scales, so that conditions can be compared by eye: Annex U1.2.1 1.3.9-2(5)."""


def governing_sign(heel_deg: float | None, criteria: Sequence[Criterion]) -> int:
    if heel_deg and abs(heel_deg) >= 0.05:
        return 1 if heel_deg > 0 else -1
    return next((each.sign for each in criteria if each.sign), 1)


def gz_plot(
    title: str,
    gz: Sequence[GzPoint],
    criteria: Sequence[Criterion],
    sign: int,
    flooding_deg: float | None = None,
    size: tuple[float, float] = WIDE,
) -> Drawing:
    heels, levers = np.array(sorted((sign * at.heel_deg, sign * at.gz_m) for at in gz)).T
    here = [each for each in criteria if each.sign in (None, sign)]
    shades = [shade for each in here for shade in each.shades if shade.lever]
    first_deg = 10 * np.floor(min([0.0, *(shade.from_deg for shade in shades)]) / 10)
    top_m = next(
        (each for each in GZ_SCALES_M if each >= 1.05 * levers[heels >= 0].max(initial=0)), 80.0
    )
    lowest_m = float(levers[(heels >= first_deg) & (heels <= 0)].min(initial=0))
    chart = Chart(
        title,
        (f"Heel to {side_words(sign)}, degrees", np.arange(first_deg, 91, 10).tolist()),
        ("m", ticks(lowest_m, top_m)),
        size,
    )
    for shade in shades:
        assert shade.lever
        span = np.linspace(shade.from_deg, shade.to_deg, 40)
        edge = 0 * span if shade.to_axis else np.interp(span, heels, levers)
        chart.shade(
            [
                *zip(span, edge, strict=True),
                *zip(span[::-1], shade.lever.at(span[::-1]), strict=True),
            ]
        )
    fine = np.arange(max(first_deg, heels[0]), heels[-1] + 0.01, 0.5)
    chart.line(list(zip(fine, np.interp(fine, heels, levers), strict=True)), key="GZ")
    for style, lever in enumerate(
        {lever.title: lever for each in here for lever in each.levers}.values(), 1
    ):
        chart.line(list(zip(fine, lever.at(fine), strict=True)), 1 + (style - 1) % 4, lever.title)
    if flooding_deg is not None:
        chart.upright(flooding_deg, f"Floods at {flooding_deg:.1f}°")
    return chart.drawing


def intact_gz_plot(found: Assessment, size: tuple[float, float] = WIDE) -> Drawing:
    sign = governing_sign(found.heel_deg, found.criteria)
    flooding_deg = found.flooding_angle_deg if found.flooding_side == side_words(sign) else None
    return gz_plot(
        "Righting lever, corrected for free surface",
        found.gz,
        found.criteria,
        sign,
        flooding_deg,
        size,
    )


def strength_plots(found: Assessment) -> tuple[Drawing, Drawing]:
    curve, points = found.strength_curve, found.strength
    assert curve

    def plot(
        title: str,
        unit: str,
        values: Sequence[float],
        bounds: list[tuple[float | None, float | None]],
    ) -> Drawing:
        upper = [
            (at.x_m, high / 1000) for at, (high, _) in zip(points, bounds, strict=True) if high
        ]
        lower = [(at.x_m, -low / 1000) for at, (_, low) in zip(points, bounds, strict=True) if low]
        line = [(x_m, value / 1000) for x_m, value in zip(curve.x_m, values, strict=True)]
        every = [value for _, value in line + upper + lower]
        across = "From the aft perpendicular, m", ticks(curve.x_m[0], curve.x_m[-1], 11)
        chart = Chart(title, across, (unit, ticks(min(every), max(every))), HALF)
        chart.line(line)
        for limit in (upper, lower):
            chart.line(_held_flat(limit, curve.x_m[0], curve.x_m[-1]), 1)
            for point in limit:
                chart.dot(*point)
        return chart.drawing

    return (
        plot(
            "Shear force and its limits",
            "MN",
            curve.shear_kn,
            list(map(shear_limits_kn, points)),
        ),
        plot(
            "Bending moment and its limits",
            "MN·m, hogging upward",
            curve.bending_knm,
            [(at.hogging_limit_knm, at.sagging_limit_knm) for at in points],
        ),
    )


def _held_flat(limit: Points, aft_m: float, fore_m: float) -> Points:
    """Beyond the outermost read-outs their limits hold."""
    if not limit:
        return []
    first, last = min(limit), max(limit)
    return [(min(aft_m, first[0]), first[1]), *sorted(limit), (max(fore_m, last[0]), last[1])]


def limit_plot(
    title: str,
    unit: str,
    points: Sequence[LimitPoint],
    value: Callable[[LimitPoint], float | None],
    size: tuple[float, float] = WIDE,
    *,
    keyed: bool = True,
) -> Drawing | str:
    known = [(at, found) for at in points if (found := value(at)) is not None]
    if not known:
        return f"{title}: no limit can be given."
    draughts, values = [at.draught_m for at, _ in known], [found for _, found in known]
    plotted = dict(known)  # The line breaks at a draught for which no limit can be given.
    headroom = 0.35 * keyed * (max(values) - min(values))
    across = "Draught amidships, m", ticks(min(draughts), max(draughts), 10)
    chart = Chart(title, across, (unit, ticks(min(values), max(values) + headroom)), size)
    for style, trim_m in enumerate(sorted({at.trim_m for at, _ in known}, key=abs)):
        chart.line(
            [(at.draught_m, plotted.get(at, np.nan)) for at in points if at.trim_m == trim_m],
            style,
            trim_words(trim_m) * keyed,
        )
    return chart.drawing
