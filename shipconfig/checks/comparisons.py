"""Geometry against tables, where she has both. The tolerances are those of Annex U1.2.2 Table 1."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shipconfig.checks.findings import Finding
from shipconfig.checks.hull_figures import heel_columns
from stability.quantities import SEA_WATER_T_M3
from stability.ship.hulls.geometry_hull import GeometryHull
from stability.ship.hulls.interface import Load
from stability.ship.hulls.table_hull import TableHull
from stability.ship.spaces.solid_shape import SolidShape
from stability.ship.spaces.table_shape import TableShape

_HYDROSTATIC_TOLERANCES = (
    # The title, the figure, the tolerance as a share, and the least tolerance in metres.
    ("volume", "volume_m3", 0.02, 0.0),
    ("LCB", "lcb_m", 0.01, 0.5),
    ("VCB", "vcb_m", 0.01, 0.05),
    ("KM", "kmt_m", 0.01, 0.05),
)
_KN_TOLERANCE_M = 0.05


class _KnDifference(NamedTuple):
    """The geometry's KN less the table's."""

    difference_m: float
    heel_deg: float
    displacement_t: float


def hull_findings(geometry: GeometryHull, tables: TableHull, use: str) -> Iterator[Finding]:
    trim_m = min(tables.hydrostatics.stations, key=abs)
    draughts_m = tables.hydrostatics.at(trim_m).keys
    draughts_m = draughts_m[(draughts_m > 0.1 * tables.depth_m) & (draughts_m < tables.depth_m)]
    if len(draughts_m):
        yield from _hydrostatic_findings(geometry, tables, draughts_m.tolist(), trim_m, use)
        yield from _kn_findings(geometry, tables, trim_m, use)


def _hydrostatic_findings(
    geometry: GeometryHull, tables: TableHull, draughts_m: list[float], trim_m: float, use: str
) -> Iterator[Finding]:
    pairs = [(geometry.at_draught(d, trim_m), tables.at_draught(d, trim_m)) for d in draughts_m]
    for title, name, share, least in _HYDROSTATIC_TOLERANCES:
        computed, printed = np.array([[getattr(each, name) for each in pair] for pair in pairs]).T
        in_tolerances = np.abs(computed - printed) / np.maximum(share * np.abs(printed), least)
        is_volume = name == "volume_m3"
        differences = 100 * (computed / printed - 1) if is_volume else computed - printed
        low, high, unit = differences.min(), differences.max(), "%" if is_volume else "m"
        text = f"the geometry's {title} less the table's is {low:+.2f} to {high:+.2f} {unit}"
        if is_volume and -2 < low <= high < 0:
            text += ", as when only the tables count the shell and appendages"
        if in_tolerances.max() > 1:
            where = f"most at {draughts_m[in_tolerances.argmax()]:g} m draught"
            mend = "Check the scale, the origin and which way the bow points."
            yield Finding("Hull", f"{text}, {where}. {mend} She uses the {use}.")
        else:
            yield Finding("Hull", f"{text}.", "note")


def _kn_findings(
    geometry: GeometryHull, tables: TableHull, trim_m: float, use: str
) -> Iterator[Finding]:
    differences = list(_kn_differences(geometry, tables, trim_m))
    if not differences:
        return
    worst = max(differences, key=lambda each: (abs(each.difference_m), each))
    text = (
        f"the geometry's KN less the table's is at most {worst.difference_m:+.2f} m, "
        f"at {worst.heel_deg:g}° and {worst.displacement_t:.0f} t."
    )
    if abs(worst.difference_m) > _KN_TOLERANCE_M:
        mend = "Check that the geometry encloses just what the booklet counts as buoyant."
        yield Finding("Hull", f"{text} {mend} She uses the {use}.")
    else:
        yield Finding("Hull", text, "note")


def _kn_differences(
    geometry: GeometryHull, tables: TableHull, trim_m: float
) -> Iterator[_KnDifference]:
    """At up to eight of the table's displacements. With G on the baseline, GZ is KN."""
    trim_m = min(tables.cross_curves.stations, key=lambda each: abs(each - trim_m))
    curves = tables.cross_curves.at(trim_m)
    nearest = int(np.abs(np.array(tables.hydrostatics.stations) - trim_m).argmin())
    upright = tables.hydrostatics.tables[nearest]
    heels_deg = {name: heel for name, heel in heel_columns(curves).items() if 0 < heel <= 60}
    if not heels_deg:
        return
    for row in np.unique(np.linspace(0, len(curves.keys) - 1, 8).astype(int)).tolist():
        at = upright.extended(curves.key, curves.keys[row])
        mass_t = at["displacement_t"]
        if not 0 < mass_t < 0.9 * geometry.solid.volume_m3 * SEA_WATER_T_M3:
            continue
        floating = geometry.afloat(Load(mass_t, (at["lcb_m"], 0.0, 0.0), SEA_WATER_T_M3))
        levers_m = floating.levers_m(np.array(list(heels_deg.values())))
        for (name, heel_deg), kn_m in zip(heels_deg.items(), levers_m.tolist(), strict=True):
            yield _KnDifference(kn_m - curves.columns[name][row], heel_deg, mass_t)


def space_findings(
    subject: str, solid: SolidShape, table: TableShape, use: str
) -> Iterator[Finding]:
    differences = []
    share = solid.capacity_m3 / table.capacity_m3 - 1
    if abs(share) > 0.02:
        differences.append(
            f"holds {solid.capacity_m3:.2f} m³ against the table's {table.capacity_m3:.2f} m³ "
            f"({100 * share:+.1f} %)"
        )
    centres = (each.level(each.capacity_m3).centre for each in (solid, table))
    for axis, computed, printed, least in zip(
        ("LCG", "TCG", "VCG"), *centres, (0.5, 0.05, 0.05), strict=True
    ):
        if abs(computed - printed) > max(0.01 * abs(printed), least):
            differences.append(f"has {axis} {computed:.2f} m against {printed:.2f} m")
    if table.holds_liquid and not differences:
        computed, printed = (each.level(each.capacity_m3 / 2).inertia_m4 for each in (solid, table))
        if abs(computed - printed) > 0.1 * printed + 1:
            differences.append(
                f"has an inertia of {computed:.1f} m⁴ half full, against {printed:.1f} m⁴"
            )
    if differences:
        cause = "The two are not the same shape."
        if len(differences) == 1 and 0.02 < share < 0.05:
            cause = "The table may deduct for structure."
        yield Finding(
            subject, f"its geometry {'; '.join(differences)}. {cause} She uses the {use}."
        )
