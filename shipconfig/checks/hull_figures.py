"""Tests the hull's tables against each other, by relations that hold for every hull."""

import math
from collections.abc import Iterator

import numpy as np

from shipconfig.checks.findings import Finding, one_finding
from shipconfig.checks.spikes import CHECK_TYPING, spikes
from stability.maths.tables import Table, TableSet
from stability.ship.hulls.table_hull import TableHull
from stability.unknown import NotKnown
from stability.words import trim_words


def table_findings(hull: TableHull) -> Iterator[Finding]:
    mend_tpc = "Check both, and the water's density."
    mend_kn = "Check both, and that KN is from the baseline."
    yield from one_finding("Hydrostatics", _tpc_problems(hull), mend_tpc)
    yield from one_finding("Hydrostatics", _vcb_problems(hull), CHECK_TYPING)
    yield from one_finding("Cross curves", _kn_problems(hull), mend_kn)
    yield from _spike_findings(hull)
    for tables in (*(each.angles for each in hull.flooding_tables), hull.deck_edge_angles):
        if tables:
            yield from one_finding(tables.title.capitalize(), _angle_problems(tables), CHECK_TYPING)


def heel_columns(cross_curves: Table) -> dict[str, float]:
    """The names of the columns of KN, such as "30.0", each with its heel in degrees."""
    return {name: float(name) for name in cross_curves.columns if name != cross_curves.key}


def _with_row_names(tables: TableSet) -> Iterator[tuple[Table, list[str]]]:
    """Each table, with the words for each of its rows."""
    for trim_m, table in zip(tables.stations, tables.tables, strict=True):
        trim = f", {trim_words(trim_m)}" if len(tables.stations) > 1 else ""
        yield table, [f"{table.key} {key:g}{trim}" for key in table.keys.tolist()]


def _tpc_problems(hull: TableHull) -> Iterator[str]:
    """Between two rows, the displacement grows at a rate between their TPCs."""
    for table, rows in _with_row_names(hull.hydrostatics):
        if (tpc := table.columns.get("tpc_t_cm")) is None:
            return
        steps_cm = 100 * np.diff(table.keys)
        slopes = np.diff(table.columns["displacement_t"]) / steps_cm
        # Displacements are often rounded to the tonne.
        tolerance = 0.02 * slopes + 1 / steps_cm
        low, high = np.minimum(tpc[:-1], tpc[1:]), np.maximum(tpc[:-1], tpc[1:])
        is_wrong = (slopes < low - tolerance) | (slopes > high + tolerance)
        # One wrong TPC widens the range on both sides of it, and so passes that test.
        too_high = tpc[1:-1] > 1.05 * np.maximum(slopes[:-1], slopes[1:]) + tolerance[1:]
        too_low = tpc[1:-1] < 0.95 * np.minimum(slopes[:-1], slopes[1:]) - tolerance[1:]
        is_wrong[:-1] |= too_high | too_low
        for i in np.flatnonzero(is_wrong).tolist():
            yield (
                f"up to {rows[i + 1]}, the displacement grows by {slopes[i]:.2f} t/cm, "
                f"but TPC is {tpc[i]:.2f} to {tpc[i + 1]:.2f}"
            )


def _vcb_problems(hull: TableHull) -> Iterator[str]:
    for table, rows in _with_row_names(hull.hydrostatics):
        vcb_m, kmt_m = table.columns["vcb_m"], table.columns["kmt_m"]
        for i in np.flatnonzero(np.diff(vcb_m) < -0.01).tolist():
            yield f"vcb_m falls from {vcb_m[i]:g} to {vcb_m[i + 1]:g} at {rows[i + 1]}"
        for i in np.flatnonzero(kmt_m < vcb_m - 0.01).tolist():
            yield f"kmt_m {kmt_m[i]:g} is below vcb_m {vcb_m[i]:g} at {rows[i]}"


def _kn_problems(hull: TableHull) -> Iterator[str]:
    """While her sides are all that cut the water, KN is (KM + BM tan²φ / 2) sin φ."""
    curves = hull.cross_curves
    heel_deg = min(each for each in heel_columns(curves.tables[0]).values() if each > 0)
    if heel_deg > 15:
        return
    sin, tan = math.sin(math.radians(heel_deg)), math.tan(math.radians(heel_deg))
    rise_m = tan * hull.breadth_m / 2
    for trim_m, (table, rows) in zip(curves.stations, _with_row_names(curves), strict=True):
        try:
            upright = hull.table_at(hull.hydrostatics, trim_m)
        except NotKnown:
            continue
        keys = upright.columns[table.key]
        for key, kn_m, row in zip(table.keys, table.columns[repr(heel_deg)], rows, strict=True):
            at = upright.extended(table.key, key)
            # How far her side can rise or sink before the bottom emerges or the deck immerses.
            clear_m = min(at["draught_m"], hull.depth_m - at["draught_m"]) - abs(trim_m) / 2
            if clear_m < rise_m or not keys[0] <= key <= keys[-1]:
                continue
            expected_m = (at["kmt_m"] + (at["kmt_m"] - at["vcb_m"]) * tan**2 / 2) * sin
            # Flare and a flat stern take a real hull away from that formula as the angle grows.
            if abs(kn_m - expected_m) > 0.005 + max(0.02, 0.005 * heel_deg) * expected_m:
                yield (
                    f"KN at {heel_deg:g}° is {kn_m:.3f} m at {row}, where KM {at['kmt_m']:.3f} m "
                    f"gives {expected_m:.3f} m"
                )


def _spike_findings(hull: TableHull) -> Iterator[Finding]:
    along_m, up_m = hull.lpp_m / 500, hull.breadth_m / 400
    tolerances = {"lcb_m": along_m, "lcf_m": 5 * along_m, "vcb_m": up_m, "kmt_m": 2 * up_m}
    yield from one_finding(
        "Hydrostatics", _spike_problems(hull.hydrostatics, tolerances), CHECK_TYPING
    )
    tolerances = dict.fromkeys(heel_columns(hull.cross_curves.tables[0]), 2 * up_m)
    yield from one_finding(
        "Cross curves", _spike_problems(hull.cross_curves, tolerances), CHECK_TYPING
    )


def _spike_problems(tables: TableSet, tolerances: dict[str, float]) -> Iterator[str]:
    for table, rows in _with_row_names(tables):
        for name, tolerance in tolerances.items():
            if (values := table.columns.get(name)) is None:
                continue
            title = name if name.endswith("_m") else f"KN at {float(name):g}°"
            for i in spikes(table.keys, values, tolerance):
                yield (
                    f"{title} is {values[i]:g} at {rows[i]}, "
                    f"between {values[i - 1]:g} and {values[i + 1]:g}"
                )


def _angle_problems(tables: TableSet) -> Iterator[str]:
    for table, rows in _with_row_names(tables):
        angles = table.columns["angle_deg"]
        for i in np.flatnonzero(np.diff(angles) > 1).tolist():
            yield f"the angle rises from {angles[i]:g}° to {angles[i + 1]:g}° at {rows[i + 1]}"
