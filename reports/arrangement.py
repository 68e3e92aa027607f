"""The ship in profile and plan on paper, with what she carries: Annex U1.2.1 1.3.9-2(1)."""

from collections.abc import Sequence
from typing import Any

from reportlab.graphics.shapes import Circle, Drawing, Line, Polygon, Rect
from reportlab.lib import colors

from reports.chart import label
from reports.drawing import drawing, side_view
from reports.typeface import fitted
from stability.condition import Weight
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment

WIDTH_PT = 503.0
_FILLS = {"ballast": "#7cc4bb", "cargo": "#dcb877", "hold": "#dcb877", "fresh-water": "#9cc5ee"}


def arrangement(
    ship: Ship, found: Assessment | None = None, weights: Sequence[Weight] = ()
) -> Drawing:
    """Without an assessment, her spaces by name and her openings."""
    shapes = drawing(ship)
    cargo = [side_view(ship, each) for each in weights]
    views = (shapes["hull"]["profile"], *shapes["side_views"], *cargo)
    side = [point for outline in views for point in outline]
    side += [(each.head_m[0], each.head_m[2]) for each in found.cranes] if found else []
    aft_m, fore_m = min(x for x, _ in side), max(x for x, _ in side)
    centres_m = [row.vcg_m + 0.5 for row in found.weights] if found else []
    top_m, half_m = max(*(z for _, z in side), *centres_m), ship.breadth_m / 2
    plans = [group for group in _groups(shapes["spaces"]) if group] or [[]]
    scale = min((WIDTH_PT - 4) / (fore_m - aft_m), 300 / (top_m + len(plans) * 2 * half_m))
    plan_pt = 2 * half_m * scale + 6
    picture = Drawing(WIDTH_PT, top_m * scale + len(plans) * plan_pt + 6)
    left, keel = (WIDTH_PT - (fore_m + aft_m) * scale) / 2, len(plans) * plan_pt + 3
    rows = {row.id: row for row in found.spaces} if found else {}

    def outline(
        points: Sequence[Sequence[float]], base: float, fill: str | None, stroke: float
    ) -> None:
        if points:
            flat = [value for x, up in points for value in (left + x * scale, base + up * scale)]
            ink = colors.HexColor(fill) if fill else None
            picture.add(
                Polygon(
                    flat,
                    fillColor=ink,
                    strokeWidth=stroke,
                    strokeColor=colors.black if stroke else None,
                )
            )

    for view in shapes["side_views"]:
        outline(view, keel, None, 0.3)
    for view in cargo:
        outline(view, keel, _FILLS["cargo"], 0.3)
    outline(shapes["hull"]["profile"], keel, "#ffffff", 0.9)
    for space in [space for group in plans[::-1] for space in group]:
        row = rows.get(space["id"])
        if row and row.percent and space["profile"]:
            low, high = (pick(z for _, z in space["profile"]) for pick in (min, max))
            level = (
                row.surface_m
                if row.surface_m is not None
                else low + (high - low) * row.percent / 100
            )
            outline(
                [(x, min(z, level)) for x, z in space["profile"]],
                keel,
                _FILLS.get(space["kind"], "#c3b5d1"),
                0,
            )
        outline(space["profile"], keel, None, 0.3)
    for i, group in enumerate(plans):
        middle = (len(plans) - i - 0.5) * plan_pt
        outline(shapes["hull"]["plan"], middle, None, 0.9)
        for space in (each for each in group if each["plan"]):
            row = rows.get(space["id"])
            fill = _FILLS.get(space["kind"], "#c3b5d1") if row and row.percent else "#ffffff"
            outline(space["plan"], middle, fill, 0.3)
        for space in (each for each in group if each["plan"]):
            row, (x_m, y_m, _) = rows.get(space["id"]), space["centre_m"]
            room = scale * (max(x for x, _ in space["plan"]) - min(x for x, _ in space["plan"]))
            words = (
                f"{space['id']} {row.percent:.0f}%"
                if row and row.percent and room > 34
                else space["id"]
            )
            if room > 14:
                picture.add(
                    label(
                        left + x_m * scale,
                        middle + y_m * scale - 2,
                        fitted(words, room, 5),
                        "middle",
                        5,
                    )
                )
    if found is None:
        for opening in ship.hull.openings:
            ink = colors.black if opening.closure == "unprotected" else colors.white
            picture.add(
                Circle(
                    left + opening.point_m[0] * scale,
                    keel + opening.point_m[2] * scale,
                    1.6,
                    fillColor=ink,
                    strokeWidth=0.4,
                )
            )
        return picture
    for crane in found.cranes:
        boom = (crane.pedestal_m, crane.head_m)
        outline([(x_m, z_m) for x_m, _, z_m in boom], keel, None, 0.9)
    for weight in found.weights[1:]:
        picture.add(Rect(left + weight.lcg_m * scale - 2, keel + weight.vcg_m * scale - 2, 4, 4))
    if found.draught_aft_m is not None and found.trim_m is not None:
        ends = [
            (x_m, found.draught_aft_m - found.trim_m * x_m / ship.lpp_m) for x_m in (aft_m, fore_m)
        ]
        flat = [value for x_m, z_m in ends for value in (left + x_m * scale, keel + z_m * scale)]
        picture.add(Line(*flat, strokeColor=colors.HexColor("#14599a"), strokeWidth=1))
    return picture


def _groups(spaces: list[dict[str, Any]]) -> list[list[dict[str, Any]]]:
    """Ballast tanks lie under and around the rest, so they have a plan of their own."""
    by_size = sorted(spaces, key=lambda space: -space["capacity_m3"])
    return [
        [each for each in by_size if (each["kind"] == "ballast") == wanted]
        for wanted in (False, True)
    ]
