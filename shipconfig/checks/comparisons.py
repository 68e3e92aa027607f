"""Geometry against tables, where she has both. The tolerances are those of Annex U1.2.2 Table 1."""

from collections.abc import Iterator

import numpy as np

from shipconfig.checks.findings import Finding
from stability.quantities import SEA_WATER_T_M3
from stability.ship.hulls.geometry_hull import GeometryHull
from stability.ship.hulls.interface import Load
from stability.ship.hulls.table_hull import TableHull
from stability.ship.spaces.solid_shape import SolidShape
from stability.ship.spaces.table_shape import TableShape


def hull_findings(geometry: GeometryHull, tables: TableHull, use: str) -> Iterator[Finding]:
    trim_m = min(tables.hydrostatics.stations, key=abs)
    draughts_m = tables.hydrostatics.at(trim_m).keys
    draughts_m = draughts_m[(draughts_m > 0.1 * tables.depth_m) & (draughts_m < tables.depth_m)]
    pairs = [
        (geometry.at_draught(d, trim_m), tables.at_draught(d, trim_m)) for d in draughts_m.tolist()
    ]
    if not pairs:
        return
    for title, name, share, least in (
        ("volume", "volume_m3", 0.02, 0.0),
        ("LCB", "lcb_m", 0.01, 0.5),
        ("VCB", "vcb_m", 0.01, 0.05),
        ("KM", "kmt_m", 0.01, 0.05),
    ):
        own, due = np.array([[getattr(each, name) for each in pair] for pair in pairs]).T
        excess = np.abs(own - due) / np.maximum(share * np.abs(due), least)
        off, unit = (100 * (own / due - 1), "%") if title == "volume" else (own - due, "m")
        text = f"the geometry's {title} less the table's is {off.min():+.2f} to {off.max():+.2f} {unit}"
        if title == "volume" and -2 < off.min() <= off.max() < 0:
            text += ", as when only the tables count the shell and appendages"
        if excess.max() > 1:
            where = f"most at {draughts_m[excess.argmax()]:g} m draught"
            mend = "Check the scale, the origin and which way the bow points."
            yield Finding("Hull", f"{text}, {where}. {mend} She uses the {use}.")
        else:
            yield Finding("Hull", f"{text}.", "note")
    yield from _kn_findings(geometry, tables, trim_m, use)


def _kn_findings(
    geometry: GeometryHull, tables: TableHull, trim_m: float, use: str
) -> Iterator[Finding]:
    """At equal displacement, with G on the baseline."""
    trim_m = min(tables.cross_curves.stations, key=lambda each: abs(each - trim_m))
    curves = tables.cross_curves.at(trim_m)
    upright = tables.hydrostatics.tables[
        int(np.abs(np.array(tables.hydrostatics.stations) - trim_m).argmin())
    ]
    names = [name for name in curves.columns if "_" not in name and 0 < float(name) <= 60]
    worst = (0.0, 0.0, "", 0.0)
    for i in (
        np.unique(np.linspace(0, len(curves.keys) - 1, 8).astype(int)).tolist() if names else ()
    ):
        at = upright.extended(curves.key, curves.keys[i])
        mass_t = at["displacement_t"]
        if not 0 < mass_t < 0.9 * geometry.solid.volume_m3 * SEA_WATER_T_M3:
            continue
        floating = geometry.afloat(Load(mass_t, (at["lcb_m"], 0.0, 0.0), SEA_WATER_T_M3))
        levers_m = floating.levers_m(np.array([float(name) for name in names]))
        for name, lever_m in zip(names, levers_m.tolist(), strict=True):
            off_m = lever_m - curves.columns[name][i]
            worst = max(worst, (abs(off_m), off_m, name, mass_t))
    if worst[2]:
        _, off_m, name, mass_t = worst
        text = f"the geometry's KN less the table's is at most {off_m:+.2f} m, at {float(name):g}° and {mass_t:.0f} t."
        if abs(off_m) > 0.05:
            mend = "Check that the geometry encloses just what the booklet counts as buoyant."
            yield Finding("Hull", f"{text} {mend} She uses the {use}.")
        else:
            yield Finding("Hull", text, "note")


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
    for axis, own, due, least in zip(
        ("LCG", "TCG", "VCG"), *centres, (0.5, 0.05, 0.05), strict=True
    ):
        if abs(own - due) > max(0.01 * abs(due), least):
            differences.append(f"has {axis} {own:.2f} m against {due:.2f} m")
    if table.holds_liquid and not differences:
        own, due = (each.level(each.capacity_m3 / 2).inertia_m4 for each in (solid, table))
        if abs(own - due) > 0.1 * due + 1:
            differences.append(f"has an inertia of {own:.1f} m⁴ half full, against {due:.1f} m⁴")
    if differences:
        cause = "The two are not the same shape."
        if len(differences) == 1 and 0.02 < share < 0.05:
            cause = "The table may deduct for structure."
        yield Finding(
            subject, f"its geometry {'; '.join(differences)}. {cause} She uses the {use}."
        )
