"""Tests the windage table against itself."""

from collections.abc import Iterator

import numpy as np

from shipconfig.checks.findings import Finding, one_finding
from shipconfig.checks.spikes import CHECK_TYPING
from stability.ship.model import Ship


def windage_findings(ship: Ship) -> Iterator[Finding]:
    if not (ship.windage and (table := ship.windage.table)):
        return
    draughts_m, areas_m2 = table.keys, table.columns["area_m2"]
    problems = [
        f"the area rises from {areas_m2[i]:g} to {areas_m2[i + 1]:g} m² "
        f"at draught_m {draughts_m[i + 1]:g}"
        for i in np.flatnonzero(np.diff(areas_m2) > 0).tolist()
    ]
    yield from one_finding("Windage", problems, CHECK_TYPING)
    submerged_at_m = draughts_m[table.columns.get("centre_m", np.inf) <= draughts_m]
    problems = [
        f"centre_m is under water at draught_m {each:g}" for each in submerged_at_m.tolist()
    ]
    yield from one_finding("Windage", problems, "Measure it from the baseline.")
