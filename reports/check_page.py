"""One HTML page on which an engineer can see that the ship has come in right."""

from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from reports.drawing import drawing
from shipconfig.checks.findings import Finding
from shipconfig.errors import BadInput
from shipconfig.text.writing import writing
from stability.quantities import SEA_WATER_T_M3
from stability.ship.booklet_figures import cross_curve_m, floating_at, service_draughts_m
from stability.ship.hulls.interface import Founders
from stability.ship.hulls.table_hull import TableHull
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from stability.unknown import NotKnown

MARK = "<!doctype html><!-- Written by keelwatch check. -->"

_COLOURS = {
    "ballast": "#2e8b57",
    "cargo": "#c0392b",
    "hold": "#b8860b",
    "fuel": "#7b4a2d",
    "diesel": "#d2691e",
    "lubricating-oil": "#a59a00",
    "fresh-water": "#1e78d2",
}
_STYLE = """
body { font: 15px sans-serif; margin: 2em auto; max-width: 1200px; color: #111; background: #fff }
svg { font-size: 11px; overflow: visible } text { text-anchor: middle }
figure { display: inline-block; margin: .6em 1em .6em 0; vertical-align: top }
figcaption { font-size: 13px; max-width: 215px } .warning { color: #a00 }
"""
Points = Sequence[Sequence[float]]


def write_check_page(path: Path, ship: Ship, findings: Sequence[Finding]) -> None:
    page = check_page(ship, findings)
    with writing(path):
        if path.exists() and not path.read_bytes().startswith(MARK.encode()):
            raise BadInput(path, "this exists, and is not an earlier drawing. Choose another name.")
        path.write_text(page, encoding="utf-8")


def check_page(ship: Ship, findings: Sequence[Finding]) -> str:
    outlines = drawing(ship)
    sketch = "<p>Her hull is given by tables, so its outline is only a sketch.</p>"
    kinds = sorted({space.kind for space in ship.spaces.values()})
    legend = " ".join(f'<span style="color:{_colour(k)}">■</span> {k}' for k in kinds)
    listed = "".join(
        f'<li class="{each.level}">{escape(each.in_words())}</li>' for each in findings
    )
    return "\n".join(
        [
            f'{MARK}<html lang="en"><meta charset="utf-8"><title>{escape(ship.name)}</title>',
            f"<style>{_STYLE}</style><h1>{escape(ship.name)}</h1>",
            sketch if outlines["is_sketch"] else "",
            f"<p>{legend} · ○ centre of a space given by its table · ▲ unprotected opening · "
            "△ weathertight opening · ✚ lightship · dashed: perpendiculars and summer draught</p>",
            "<h2>Profile, from starboard</h2>" + _view(ship, outlines, "profile", (0, 2), 1150),
            "<h2>Plan, port side uppermost</h2>" + _view(ship, outlines, "plan", (0, 1), 1150),
            f"<h2>Section at x {outlines['section_x_m']:.1f} m, from ahead</h2>"
            + _view(ship, outlines, "section", (1, 2), 380),
            "<h2>Hull</h2>" + "".join(_hull_plots(ship)),
            f"<h2>Findings</h2><ul>{listed or '<li>None.</li>'}</ul>",
            "<h2>Spaces</h2><p>Volume (black) and inertia (blue), over the sounding in metres.</p>",
            *(_space_plot(space) for space in ship.spaces.values()),
            "</html>\n",
        ]
    )


def _colour(kind: str) -> str:
    return _COLOURS.get(kind, "#777")


def _path(points: Points) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _view(
    ship: Ship, outlines: dict[str, Any], view: str, axes: tuple[int, int], width: int
) -> str:
    def loops(body: dict[str, Any]) -> list[Points]:
        return [each for each in (body[view] if view == "section" else [body[view]]) if each]

    def flat(point: Sequence[float]) -> list[float]:
        return [point[axes[0]], point[axes[1]]]

    hull = loops(outlines["hull"]) + (outlines["side_views"] if view == "profile" else [])
    marks = [(flat(ship.lightship.centre), "✚", "#000", "Lightship")]
    marks += [
        (
            flat(each["point_m"]),
            "▲" if each["closure"] == "unprotected" else "△",
            "#c00",
            each["id"],
        )
        for each in outlines["openings"]
    ]
    if view != "section":
        marks += [
            (flat(each["centre_m"]), "○", _colour(each["kind"]), each["id"])
            for each in outlines["spaces"]
            if not loops(each)
        ]
    drawn = hull + [loop for each in outlines["spaces"] for loop in loops(each)]
    every = np.array([point for loop in drawn for point in loop] + [mark[0] for mark in marks])
    low, high = every.min(axis=0), every.max(axis=0)
    scale = min(width, 500 * (high[0] - low[0]) / max(high[1] - low[1], 1e-3)) / max(
        high[0] - low[0], 1e-3
    )

    def placed(points: Points) -> Points:
        return list((np.array(points) - (low[0], high[1])) * (scale, -scale))

    parts = [
        f'<polygon points="{_path(placed(each))}" fill="#0000000a" stroke="#000"/>' for each in hull
    ]
    for space in outlines["spaces"]:
        colour, name = _colour(space["kind"]), escape(space["id"])
        parts += [
            f'<polygon points="{_path(placed(each))}" fill="{colour}" fill-opacity=".18" '
            f'stroke="{colour}"><title>{name}</title></polygon>'
            for each in loops(space)
        ]
    guides = [
        [(x_m, low[1]), (x_m, high[1])] for x_m in ((0, ship.lpp_m) if axes[0] == 0 else (0,))
    ]
    if axes[1] == 2 and ship.summer_draught_m:
        guides.append([(low[0], ship.summer_draught_m), (high[0], ship.summer_draught_m)])
    parts += [
        f'<polyline points="{_path(placed(g))}" stroke="#06c" stroke-dasharray="6 4"/>'
        for g in guides
    ]
    for point, sign, colour, name in marks:
        ((x, y),) = placed([point])
        parts.append(
            f'<text x="{x:.1f}" y="{y + 4:.1f}" fill="{colour}">{sign}<title>{escape(name)}</title></text>'
        )
    if view == "plan":
        parts += _names(
            [
                (placed([flat(e["centre_m"])])[0], e["id"])
                for e in sorted(outlines["spaces"], key=lambda e: -e["capacity_m3"])
            ]
        )
    height = (high[1] - low[1]) * scale
    return f'<svg width="{width}" height="{height:.0f}">{"".join(parts)}</svg>'


def _names(labels: list[tuple[Sequence[float], str]]) -> Iterator[str]:
    """Those that would lie on an earlier one are left to the tooltips."""
    taken: list[tuple[float, float, float]] = []
    for (x, y), name in labels:
        half = 3.5 * len(name)
        if all(abs(x - at) > half + wide or abs(y - up) > 11 for at, up, wide in taken):
            taken.append((x, y, half))
            yield f'<text x="{x:.1f}" y="{y - 5:.1f}">{escape(name)}</text>'


def _plot(title: str, curves: Sequence[Points], second: Points = ()) -> str:
    """The first curves share the left scale, and the second has the right one."""
    curves = [each for each in curves if len(each) > 1]
    if not curves:
        return ""
    parts = ['<rect x="38" width="140" height="110" fill="none" stroke="#bbb"/>']
    for group, colour, x, anchor in ((curves, "#000", 35, "end"), ([second], "#06c", 181, "start")):
        if not len(group[0]):
            continue
        every = np.concatenate([np.array(each) for each in group])
        low, high = every.min(axis=0), every.max(axis=0)
        for each in group:
            points = (np.array(each) - low) / np.maximum(high - low, 1e-3) * (140, -110) + (38, 110)
            parts.append(
                f'<polyline points="{_path(list(points))}" fill="none" stroke="{colour}"/>'
            )
        parts += [
            f'<text x="{x}" y="{y}" fill="{colour}" style="text-anchor:{anchor}">{_figure(value)}</text>'
            for y, value in ((110, low[1]), (9, high[1]))
        ]
    parts += [
        f'<text x="{x}" y="123">{_figure(at)}</text>' for x, at in ((38, low[0]), (178, high[0]))
    ]
    svg = f'<svg width="215" height="128">{"".join(parts)}</svg>'
    return f"<figure>{svg}<figcaption>{escape(title)}</figcaption></figure>"


def _figure(value: float) -> str:
    return f"{round(value, 0 if abs(value) >= 100 else 2) + 0.0:.12g}"


def _hull_plots(ship: Ship) -> Iterator[str]:
    hull = ship.hull
    if isinstance(hull, TableHull):
        tables = hull.hydrostatics
        rows = [
            [hull.at_draught(d, trim_m) for d in table.keys.tolist()]
            for trim_m, table in zip(tables.stations, tables.tables, strict=True)
        ]
        draughts = [table.keys.tolist() for table in tables.tables]
    else:
        draughts = [np.linspace(0.05, 0.95, 37).dot(ship.depth_m).tolist()]
        rows = [[hull.at_draught(d) for d in draughts[0]]]
    for title, name, factor in (
        ("Displacement, t", "volume_m3", SEA_WATER_T_M3),
        ("KM, m", "kmt_m", 1.0),
        ("VCB, m", "vcb_m", 1.0),
        ("LCB, m", "lcb_m", 1.0),
        ("LCF, m", "lcf_m", 1.0),
        ("TPC, t/cm", "tpc_t_cm", 1.0),
        ("MCT, t·m/cm", "mct_tm_cm", 1.0),
    ):
        curves = [
            [
                (d, factor * value)
                for d, at in zip(*pair, strict=True)
                if (value := getattr(at, name)) is not None
            ]
            for pair in zip(draughts, rows, strict=True)
        ]
        yield _plot(f"{title}, over draught{', at each trim' if len(rows) > 1 else ''}", curves)
    yield _plot("KN, m, over heel, at each draught", list(_cross_curves(ship)))
    if isinstance(hull, TableHull):
        for each in hull.flooding_tables:
            angles = [
                np.array([t.keys, t.columns["angle_deg"]]).T.tolist() for t in each.angles.tables
            ]
            yield _plot(f"Flooding angle, over {each.angles.tables[0].key}", angles)


def _cross_curves(ship: Ship) -> Iterator[Points]:
    heels_deg = np.arange(0.0, 91.0, 2.5)
    for draught_m in service_draughts_m(ship, 6):
        try:
            kn_m = cross_curve_m(ship, floating_at(ship, draught_m, 0.0), heels_deg)
        except (NotKnown, Founders):
            continue
        yield np.array([heels_deg, kn_m]).T[np.isfinite(kn_m)].tolist()


def _space_plot(space: Space) -> str:
    shape = space.shape
    volumes = (shape.capacity_m3 * np.linspace(0.001, 0.999, 60)).tolist()
    levels = [shape.level(volume_m3) for volume_m3 in volumes]
    return _plot(
        f"{space.id} {space.name}".strip() + f": {shape.capacity_m3:.1f} m³",
        [[(at.sounding_m, volume_m3) for at, volume_m3 in zip(levels, volumes, strict=True)]],
        [(at.sounding_m, at.inertia_m4) for at in levels] if shape.holds_liquid else (),
    )
