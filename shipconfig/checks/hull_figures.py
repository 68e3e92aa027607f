"""Tests the hull's tables against each other, by relations that hold for every hull."""

import math
from collections.abc import Iterator

import numpy as np

from shipconfig.checks.findings import Finding, first_of, spikes
from stability.maths.tables import Table, TableSet
from stability.ship.hulls.table_hull import TableHull
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.words import trim_words

_TYPING = "Check for a typing error."


def _tables(tables: TableSet) -> Iterator[tuple[Table, list[str]]]:
    """Each table, with the words for each of its rows."""
    for trim_m, table in zip(tables.stations, tables.tables, strict=True):
        trim = f", {trim_words(trim_m)}" if len(tables.stations) > 1 else ""
        yield table, [f"{table.key} {key:g}{trim}" for key in table.keys.tolist()]


def table_findings(hull: TableHull) -> Iterator[Finding]:
    yield from first_of(
        "Hydrostatics", list(_tpc_problems(hull)), "Check both, and the water's density."
    )
    yield from first_of("Hydrostatics", list(_vcb_problems(hull)), _TYPING)
    yield from first_of(
        "Cross curves", list(_kn_problems(hull)), "Check both, and that KN is from the baseline."
    )
    length_m, breadth_m = hull.lpp_m / 500, hull.breadth_m / 400
    least = {"lcb_m": length_m, "lcf_m": 5 * length_m, "vcb_m": breadth_m, "kmt_m": 2 * breadth_m}
    yield from first_of("Hydrostatics", list(_spikes(hull.hydrostatics, least)), _TYPING)
    heels = {name: 2 * breadth_m for name in hull.cross_curves.tables[0].columns if "_" not in name}
    yield from first_of("Cross curves", list(_spikes(hull.cross_curves, heels)), _TYPING)
    for tables in (*(each.angles for each in hull.flooding_tables), hull.deck_edge_angles):
        if tables:
            yield from first_of(tables.title.capitalize(), list(_angle_problems(tables)), _TYPING)


def _tpc_problems(hull: TableHull) -> Iterator[str]:
    for table, rows in _tables(hull.hydrostatics):
        if (tpc := table.columns.get("tpc_t_cm")) is None:
            return
        steps_cm = 100 * np.diff(table.keys)
        slopes = np.diff(table.columns["displacement_t"]) / steps_cm
        # Displacements are often rounded to the tonne.
        slack = 0.02 * slopes + 1 / steps_cm
        low, high = np.minimum(tpc[:-1], tpc[1:]), np.maximum(tpc[:-1], tpc[1:])
        is_odd = (slopes < low - slack) | (slopes > high + slack)
        # One wrong TPC widens the range on both sides of it, and so passes that test.
        is_odd[:-1] |= (tpc[1:-1] > 1.05 * np.maximum(slopes[:-1], slopes[1:]) + slack[1:]) | (
            tpc[1:-1] < 0.95 * np.minimum(slopes[:-1], slopes[1:]) - slack[1:]
        )
        for i in np.flatnonzero(is_odd).tolist():
            yield (
                f"up to {rows[i + 1]}, the displacement grows by {slopes[i]:.2f} t/cm, "
                f"but TPC is {tpc[i]:.2f} to {tpc[i + 1]:.2f}"
            )


def _vcb_problems(hull: TableHull) -> Iterator[str]:
    for table, rows in _tables(hull.hydrostatics):
        vcb_m, kmt_m = table.columns["vcb_m"], table.columns["kmt_m"]
        for i in np.flatnonzero(np.diff(vcb_m) < -0.01).tolist():
            yield f"vcb_m falls from {vcb_m[i]:g} to {vcb_m[i + 1]:g} at {rows[i + 1]}"
        for i in np.flatnonzero(kmt_m < vcb_m - 0.01).tolist():
            yield f"kmt_m {kmt_m[i]:g} is below vcb_m {vcb_m[i]:g} at {rows[i]}"


def _kn_problems(hull: TableHull) -> Iterator[str]:
    """While her sides are all that cut the water, KN is (KM + BM tan²φ / 2) sin φ."""
    curves = hull.cross_curves
    heel_deg = min(float(n) for n in curves.tables[0].columns if "_" not in n and float(n) > 0)
    sin, tan = math.sin(math.radians(heel_deg)), math.tan(math.radians(heel_deg))
    rise_m = tan * hull.breadth_m / 2
    for trim_m, (table, rows) in zip(curves.stations, _tables(curves), strict=True):
        try:
            upright = hull.table_at(hull.hydrostatics, trim_m)
        except NotKnown:
            continue
        keys = upright.columns[table.key]
        for key, kn_m, row in zip(table.keys, table.columns[repr(heel_deg)], rows, strict=True):
            at = upright.extended(table.key, key)
            clear_m = min(at["draught_m"], hull.depth_m - at["draught_m"]) - abs(trim_m) / 2
            if heel_deg > 15 or clear_m < rise_m or not keys[0] <= key <= keys[-1]:
                continue
            due_m = (at["kmt_m"] + (at["kmt_m"] - at["vcb_m"]) * tan**2 / 2) * sin
            # Flare and a flat stern part a real hull from that formula as the angle grows.
            if abs(kn_m - due_m) > 0.005 + max(0.02, 0.005 * heel_deg) * due_m:
                yield (
                    f"KN at {heel_deg:g}° is {kn_m:.3f} m at {row}, where KM {at['kmt_m']:.3f} m "
                    f"gives {due_m:.3f} m"
                )


def _spikes(tables: TableSet, least: dict[str, float]) -> Iterator[str]:
    for table, rows in _tables(tables):
        for name in filter(table.columns.__contains__, least):
            values = table.columns[name]
            title = name if "_" in name else f"KN at {float(name):g}°"
            for i in spikes(table.keys, values, least[name]):
                yield f"{title} is {values[i]:g} at {rows[i]}, between {values[i - 1]:g} and {values[i + 1]:g}"


def _angle_problems(tables: TableSet) -> Iterator[str]:
    for table, rows in _tables(tables):
        angles = table.columns["angle_deg"]
        for i in np.flatnonzero(np.diff(angles) > 1).tolist():
            yield f"the angle rises from {angles[i]:g}° to {angles[i + 1]:g}° at {rows[i + 1]}"


def windage_findings(ship: Ship) -> Iterator[Finding]:
    if ship.windage and (table := ship.windage.table):
        areas = table.columns["area_m2"]
        problems = [
            f"the area rises from {areas[i]:g} to {areas[i + 1]:g} m² at draught_m {table.keys[i + 1]:g}"
            for i in np.flatnonzero(np.diff(areas) > 0).tolist()
        ]
        yield from first_of("Windage", problems, _TYPING)
        sunk = table.keys[table.columns.get("centre_m", np.inf) <= table.keys]
        problems = [f"centre_m is under water at draught_m {each:g}" for each in sunk.tolist()]
        yield from first_of("Windage", problems, "Measure it from the baseline.")


def bonjean_findings(ship: Ship) -> Iterator[Finding]:
    stations = ship.strength.bonjean
    if not stations:
        return
    draught_m = ship.summer_draught_m or 0.6 * ship.depth_m
    try:
        due = ship.hull.at_draught(draught_m)
    except NotKnown:
        return
    x_m = np.linspace(stations[0][0], stations[-1][0], 2000)
    areas = [np.interp(draught_m, table.keys, table.columns["area_m2"]) for _, table in stations]
    curve = np.interp(x_m, [x for x, _ in stations], areas)
    volume_m3 = float(np.trapezoid(curve, x_m))
    lcb_m = float(np.trapezoid(curve * x_m, x_m)) / max(volume_m3, 1e-9)
    if abs(volume_m3 / due.volume_m3 - 1) > 0.02 or abs(lcb_m - due.lcb_m) > 0.005 * ship.lpp_m:
        yield Finding(
            "Bonjean table",
            f"at {draught_m:g} m it gives {volume_m3:.0f} m³ with LCB {lcb_m:.2f} m, and the hull "
            f"{due.volume_m3:.0f} m³ with LCB {due.lcb_m:.2f} m. Check the stations' positions, "
            "and that the areas are for both sides.",
        )
