"""A numbered ship with her variants, and a condition of hers that is aimed near its limits."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from random import Random
from typing import Any
from unittest.mock import patch

import keelwatch
from benchmarks.properties import changes
from benchmarks.properties.conditions import random_condition
from benchmarks.properties.folders import Folder, Keys, condition_of
from benchmarks.properties.hulls import Size
from benchmarks.properties.ships import random_ship
from keelwatch import Assessment, Ship
from shipconfig.tables.export import export_tables
from shipconfig.text.writing import write_toml
from stability.booklet.tabulation import hull_rows

TABLES_SHARE = 0.35
_DRAUGHTS = (0.86, 0.91, 0.95, 0.99, 1.03, 1.08)
_TRIMS = (-0.005, 0.0, 0.005, 0.01)
"""A coarse grid around her loadings, as shares of her draught and her length."""
_WEAKEST = 0.4
"""The least scale of her strength limits. No ship is built for a load that nearly balances."""


class Vessel:
    """One ship's files and their variants, each of which is loaded only once."""

    def __init__(self, number: int) -> None:
        self.number, chance = number, Random(f"ship {number}")
        self.is_tables = chance.random() < TABLES_SHARE
        self.mesh, self.size = random_ship(chance, number)
        self._ships: dict[Folder, Ship] = {}

    def ship(self, folder: Folder) -> Ship:
        """Like spaces are shared, for the sake of the figures that they have cached."""
        if folder not in self._ships:
            ship = folder.load()
            for other, loaded in self._ships.items():
                if other.files is folder.files and other.keys["spaces"] is folder.keys["spaces"]:
                    ship = replace(ship, spaces=loaded.spaces)
            self._ships[folder] = ship
        return self._ships[folder]

    @cached_property
    def folder(self) -> Folder:
        return self.tables if self.is_tables else self.mesh

    @cached_property
    def tables(self) -> Folder:
        return self._exported(self.mesh)

    @cached_property
    def thinned_tables(self) -> Folder:
        return changes.thinned(self.tables)

    @cached_property
    def mirrored(self) -> Folder:
        mesh = replace(self.mesh, keys=changes.mirror_image(self.mesh.keys))
        return self._exported(mesh) if self.is_tables else mesh

    @cached_property
    def less_a_subject(self) -> dict[str, Folder]:
        return changes.less_a_subject(self.folder)

    @cached_property
    def less_a_key(self) -> dict[str, Folder]:
        return changes.less_a_ship_key(self.folder)

    @cached_property
    def with_more(self) -> dict[str, Folder]:
        return changes.with_more(Random(f"more {self.number}"), self.folder, self.size)

    def _exported(self, mesh: Folder) -> Folder:
        ship, size = self.ship(mesh), self.size
        draughts_m = [round(share * size.draught_m, 2) for share in _DRAUGHTS]
        trims_m = [round(share * size.length_m, 2) for share in _TRIMS]
        rows = [row for trim_m in trims_m for row in hull_rows(ship, draughts_m, trim_m)]
        with mesh.on_disk() as source:
            export_tables(source, ship, rows, source / "tables")
            return Folder.read(source / "tables")


@dataclass(frozen=True, eq=False)
class Case:
    """A ship's file and a condition. Three figures of the file are set afresh without loading it."""

    vessel: Vessel
    folder: Folder
    condition: Keys
    light_vcg_m: float
    strength_scale: float = 1.0
    light_scale: float = 1.0
    _found: list[Assessment] = field(default_factory=list, init=False, repr=False)

    @property
    def size(self) -> Size:
        return self.vessel.size

    @property
    def found(self) -> Assessment:
        """Without the KG margin, unless that was asked for first."""
        if not self._found:
            with _no_margin_search():
                self._found.append(self._assessed())
        return self._found[0]

    @cached_property
    def with_margin(self) -> Assessment:
        self._found[:] = [self._assessed()]
        return self._found[0]

    def but(self, **changed: Any) -> "Case":
        return replace(self, **changed)

    def raised(self, rise_m: float) -> "Case":
        """With the whole ship's G this much higher, by moving the lightship's."""
        light_t = self.folder.keys["lightship"]["mass_t"]
        moved_m = rise_m * (self.found.displacement_t or self.size.displacement_t) / light_t
        return self.but(light_vcg_m=max(self.light_vcg_m + moved_m, 0.01))

    def write(self, path: Path) -> None:
        keys = self.folder.keys
        folder = self.folder.but(lightship=keys["lightship"] | self._lightship)
        if "strength" in keys:
            readouts = [each | self._scaled(each) for each in keys["strength"]["readouts"]]
            folder = folder.but(strength=keys["strength"] | {"readouts": readouts})
        folder.write(path)
        write_toml(path / "conditions" / "trial.toml", self.condition)

    @property
    def _lightship(self) -> Keys:
        mass_t = self.light_scale * self.folder.keys["lightship"]["mass_t"]
        return {"vcg_m": self.light_vcg_m, "mass_t": mass_t}

    def _scaled(self, readout: Keys) -> Keys:
        return {
            key: self.strength_scale * limit
            for key, limit in readout.items()
            if key.endswith(("_kn", "_knm")) and limit
        }

    def _assessed(self) -> Assessment:
        ship = self.vessel.ship(self.folder)
        readouts = tuple(
            replace(each, **self._scaled(vars(each))) for each in ship.strength.readouts
        )
        ship = replace(
            ship,
            lightship=replace(ship.lightship, **self._lightship),
            strength=replace(ship.strength, readouts=readouts),
        )
        return keelwatch.assess(ship, condition_of(self.condition))


@contextmanager
def _no_margin_search() -> Iterator[None]:
    """The search is most of an assessment's time, and no verdict depends on it."""
    with patch("stability.verdict.figures.margin_figures", lambda *_: {}):
        yield


class Loading:
    """One numbered condition: first with G wherever it was drawn, and then aimed."""

    def __init__(self, vessel: Vessel, number: int) -> None:
        self._chance = chance = Random(f"condition {vessel.number} {number}")
        condition = random_condition(chance, vessel.ship(vessel.mesh), vessel.size)
        vcg_m = chance.uniform(0.3, 0.9) * vessel.size.depth_m
        self.drawn = Case(vessel, vessel.folder, condition, vcg_m)

    @cached_property
    def aimed(self) -> Case:
        """G within a few decimetres of its limit, and her strength limits near her loads."""
        chance, found = self._chance, self.drawn.with_margin
        spread_m = min(0.02 * self.drawn.size.breadth_m, 0.3)
        limit_m = found.kg_margin_m
        if limit_m is None:
            limit_m = (found.gm_m or 0.0) - chance.uniform(0, 0.1) * self.drawn.size.breadth_m
        used = [
            each.value / each.limit
            for each in found.limits
            if each.id.startswith(("shear", "bending")) and each.value and each.limit
        ]
        scale = max(max(used, default=1.0) * chance.uniform(0.92, 1.5), _WEAKEST)
        rise_m = limit_m + chance.uniform(-1.3, 0.7) * spread_m
        return self.drawn.raised(rise_m).but(strength_scale=scale)
