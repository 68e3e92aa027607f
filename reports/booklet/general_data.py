"""The booklet's tables and curves: Annex U1.2.1 1.3.10."""

import math
from collections.abc import Iterator

from reports.banners import not_checked_banners
from reports.booklet.figures import Figures
from reports.parts import Heading, Part
from reports.plots import limit_plot
from reports.wording import DAMAGE_APART, Sheet, limit_curve_sheet, plain
from stability.booklet.tabulation import HEELS_DEG, HullRow, sounding_rows, windage_rows
from stability.quantities import PORT, SEA_WATER_T_M3, STARBOARD
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from stability.verdict.coverage import not_checked
from stability.words import trim_words

Rows = list[tuple[str, ...]]


def parts(figures: Figures) -> Iterator[Part]:
    ship, hull = figures.ship, {trim_m: rows for trim_m, rows in figures.hull.items() if rows}
    yield Heading("10.1 General data: capacities and free surface", 1)
    yield from _spaces(ship)
    yield Heading("10.2 Hydrostatics", 1)
    yield f"In sea water of {SEA_WATER_T_M3} t/m³. The draught is amidships."
    yield from (_hydrostatics(ship, trim_m, rows) for trim_m, rows in hull.items())
    yield Heading("10.3 Cross curves", 1)
    yield "KN in metres, heeling to starboard at free trim from the trim stated."
    for trim_m, rows in hull.items():
        header = ("Draught m", "Displ. t", *(f"{heel_deg:g}°" for heel_deg in HEELS_DEG))
        levers: Rows = [
            (*_start(row), *(plain(kn_m if math.isfinite(kn_m) else None, 3) for kn_m in row.kn_m))
            for row in rows
        ]
        yield Sheet(f"Cross curves, {trim_words(trim_m)}", header, levers, (), repeats_title=True)
    yield Heading("10.4 Flooding angles", 1)
    yield "The least heel at which an unprotected opening reaches the water. 90° means that none does."
    yield from (_angles(trim_m, rows) for trim_m, rows in hull.items())
    yield Heading("10.5 Windage", 1)
    draughts_m = sorted({row.hydrostatics.draught_m for rows in hull.values() for row in rows})[::5]
    areas: Rows = [
        tuple(plain(value, 2) for value in row) for row in windage_rows(ship, draughts_m)
    ]
    header = ("Draught m", "Area A m²", "Its centre above the baseline m", "Lever Z m")
    yield (
        Sheet("Without deck cargo", header, areas, ())
        if areas
        else "The ship's file gives no windage."
    )
    yield Heading("10.6 Limit curves", 1)
    yield (
        "For the intact criteria, upright and without deck cargo."
        + f" {DAMAGE_APART}" * bool(ship.damage_rule)
    )
    yield from not_checked_banners(not_checked(ship), "Chapter 8 says why.")
    yield limit_plot("Greatest KG0", "m", figures.limits, lambda at: at.max_kg_m)
    yield limit_plot("Least G0M", "m", figures.limits, lambda at: at.min_gm_m)
    yield limit_curve_sheet(figures.limits)


def _start(row: HullRow) -> tuple[str, str]:
    return plain(row.hydrostatics.draught_m, 2), plain(row.hydrostatics.displacement_t, 1)


def _spaces(ship: Ship) -> Iterator[Part]:
    if not ship.spaces:
        yield "The ship's file lists no spaces."
        return
    rows: Rows = [
        (
            space.id,
            space.name or space.kind,
            plain(shape.capacity_m3, 1),
            *(plain(at, 3) for at in shape.level(shape.capacity_m3).centre),
            plain(shape.greatest_inertia_m4 if shape.holds_liquid else None, 1),
            plain(shape.ullage_reference_m, 3),
        )
        for space in ship.spaces.values()
        if (shape := space.shape)
    ]
    header = (
        "Space",
        "Use",
        "Capacity m³",
        "LCG m",
        "TCG m",
        "VCG m",
        "Greatest I m⁴",
        "Ullage zero m",
    )
    yield Sheet("Capacities. The ullage is zero at the sounding given.", header, rows, (0, 1))
    yield from (_soundings(space) for space in ship.spaces.values() if space.is_loadable)


def _soundings(space: Space) -> Sheet:
    """In two halves, side by side."""
    rows = [
        tuple(plain(value, places) for value, places in zip(row, (2, 1, 2, 2, 2, 1), strict=True))
        for row in sounding_rows(space)
    ]
    half = math.ceil(len(rows) / 2)
    paired: Rows = [
        (*left, " ", *right)
        for left, right in zip(rows[:half], [*rows[half:], ("",) * 6], strict=False)
    ]
    header = ("Sound. m", "Vol. m³", "LCG m", "TCG m", "VCG m", "I m⁴")
    return Sheet(
        f"{f'{space.id} {space.name}'.strip()}: soundings, upright and on an even keel",
        (*header, " ", *header),
        paired,
        (),
        repeats_title=True,
    )


def _hydrostatics(ship: Ship, trim_m: float, rows: list[HullRow]) -> Sheet:
    table: Rows = [
        (
            *_start(row),
            plain(at.tpc_t_cm, 2),
            plain(at.mct_tm_cm, 2),
            plain(at.kmt_m, 3),
            plain(at.kml_m, 1),
            plain(at.lcb_m, 3),
            plain(at.lcf_m, 3),
            plain(at.vcb_m, 3),
            plain(
                at.displacement_t / (SEA_WATER_T_M3 * ship.lpp_m * ship.breadth_m * at.draught_m), 4
            ),
        )
        for row in rows
        if (at := row.hydrostatics)
    ]
    header = (
        "Draught m",
        "Displ. t",
        "TPC t/cm",
        "MCT t·m/cm",
        "KM m",
        "KML m",
        "LCB m",
        "LCF m",
        "KB m",
        "Cb",
    )
    return Sheet(f"Hydrostatics, {trim_words(trim_m)}", header, table, (), repeats_title=True)


def _angles(trim_m: float, rows: list[HullRow]) -> Sheet:
    def side(row: HullRow, sign: int) -> tuple[str, str]:
        found = row.flooding.get(sign)
        return (plain(found.heel_deg, 1), found.name or "") if found else ("–", "")

    table: Rows = [
        (*_start(row), *side(row, PORT), *side(row, STARBOARD), plain(row.deck_edge_deg, 1))
        for row in (*rows[:-1:5], rows[-1])
    ]
    header = (
        "Draught m",
        "Displ. t",
        "To port °",
        "Opening",
        "To starboard °",
        "Opening",
        "Deck edge °",
    )
    return Sheet(
        f"Flooding angles, {trim_words(trim_m)}", header, table, (3, 5), repeats_title=True
    )
