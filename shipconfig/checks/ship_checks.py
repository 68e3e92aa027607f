"""Runs every check on a ship folder.

The checks on geometry are imported only for a ship that has some, because they are slow to load.
"""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from shipconfig.checks import hull_figures, space_figures
from shipconfig.checks.bonjean import bonjean_findings
from shipconfig.checks.findings import Finding
from shipconfig.checks.gaps import gap_findings
from shipconfig.checks.windage import windage_findings
from shipconfig.readers.ship_folder import in_use
from shipconfig.schema.ship import ShipKeys
from shipconfig.tables.hull import table_hull
from shipconfig.tables.spaces import table_shape
from shipconfig.text.toml_file import Document
from stability.ship.hulls.table_hull import TableHull
from stability.ship.model import Ship
from stability.ship.spaces.table_shape import TableShape
from stability.words import sentence

if TYPE_CHECKING:
    from shipconfig.meshes.solids import Solids


def findings_of(folder: Path, ship: Ship) -> list[Finding]:
    document = Document.read(folder / "ship.toml")
    keys = document.validated(ShipKeys)
    found = [
        *_hull_and_space_findings(folder, document, keys, ship),
        *windage_findings(ship),
        *bonjean_findings(ship),
    ]
    if ship.length_doubt:
        found.append(Finding("Particulars", sentence(ship.length_doubt)))
    if ship.solids:
        from shipconfig.checks.overlaps import overlap_findings  # noqa: PLC0415

        found += overlap_findings(ship, [space.id for space in keys.spaces if space.mesh])
    return [*found, *gap_findings(folder, ship, repr(document.data))]


def _hull_and_space_findings(
    folder: Path, document: Document, keys: ShipKeys, ship: Ship
) -> Iterator[Finding]:
    """Where she has both tables and geometry, the one that she does not use is read here."""

    @cache
    def solids() -> "Solids":
        from shipconfig.meshes.solids import Solids  # noqa: PLC0415

        return Solids(folder, document, in_use(keys, "geometry"))

    hull = ship.hull
    if keys.hull.hydrostatics:
        tables = hull if isinstance(hull, TableHull) else table_hull(folder, keys)
        yield from hull_figures.table_findings(tables)
        if keys.hull.use:
            from shipconfig.checks import comparisons  # noqa: PLC0415

            yield from comparisons.hull_findings(solids().hull(), tables, keys.hull.use)
    for i, each in enumerate(keys.spaces):
        subject, space = f"Space {each.id}", ship.spaces[each.id]
        yield from space_figures.place_findings(ship, space)
        if not each.table:
            continue
        shape = space.shape
        table = shape if isinstance(shape, TableShape) else table_shape(folder, each, keys.lpp_m)
        yield from space_figures.table_findings(subject, table)
        if each.use:
            from shipconfig.checks import comparisons  # noqa: PLC0415

            yield from comparisons.space_findings(subject, solids().shape(i), table, each.use)
