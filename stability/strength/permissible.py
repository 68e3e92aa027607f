"""The permissible shear and bending at every place along her, from those at her read-outs."""

from collections.abc import Sequence

import numpy as np

from stability.quantities import Floats
from stability.ship.model import Ship
from stability.ship.strength_data import Permissible, Readout


def strength_gap(ship: Ship) -> str | None:
    """What her file leaves out of the hull girder's limits altogether, as a sentence."""
    seagoing = [each.seagoing for each in ship.strength.readouts]
    if not seagoing:
        return "Her file has no [strength]."
    if not any(each.hogging_knm and each.sagging_knm for each in seagoing):
        return "Her read-outs have no seagoing limit of bending: hogging_knm and sagging_knm."
    if not any(each.shear_positive_kn and each.shear_negative_kn for each in seagoing):
        return (
            "Her read-outs have no seagoing limit of shear: shear_kn, or shear_positive_kn and "
            "shear_negative_kn."
        )
    return None


def limit_lines(readouts: Sequence[Readout], state: str, x_m: Floats) -> Floats:
    """A row for each field of Permissible, infinite where she has no such limit.

    A line runs straight from one read-out to the next, and level beyond the outermost.
    """
    lines = _lines([(each.x_m, each.limits("harbour")) for each in readouts], x_m)
    if state == "harbour":
        return lines
    # Line by line, or a read-out with a limit for harbour alone would raise the line for the sea.
    return np.minimum(lines, _lines([(each.x_m, each.seagoing) for each in readouts], x_m))


def _lines(points: Sequence[tuple[float, Permissible]], x_m: Floats) -> Floats:
    lines = np.full((len(Permissible._fields), len(x_m)), np.inf)
    for row, line in enumerate(lines):
        least: dict[float, float] = {}
        for at_m, limits in points:
            if limit := limits[row]:
                least[at_m] = min(limit, least.get(at_m, limit))
        if least:
            places_m, values = zip(*sorted(least.items()), strict=True)
            line[:] = np.interp(x_m, places_m, values)
    return lines
