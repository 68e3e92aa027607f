"""A hull given by its booklet: hydrostatics and cross curves, over draught and trim."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from stability.curve import Curve, cosine, joined, sine, spline
from stability.geometry.waterplane import Waterplane
from stability.hulls.interface import Hydrostatics, Immersion, Load, Opening, both_sides
from stability.quantities import PORT, SEA_WATER_T_M3, STARBOARD, Extent, Floats, Point
from stability.roots import root_between
from stability.tables import EDGE, Table, TableSet, require_within
from stability.unknown import NotKnown
from stability.words import side_words, trim_words

SINGLE_TRIM_REACH = 0.005
"""The share of her length over which tables of one trim hold: Annex U1.2.1 1.3.10-4."""


@dataclass(frozen=True, eq=False)
class FloodingTable:
    """The heel at which one opening dips, as `angle_deg`."""

    opening: str | None
    angles: TableSet
    signs: tuple[int, ...] = (STARBOARD, PORT)


@dataclass(frozen=True, eq=False)
class TableHull:
    """Displacements are in sea water. The cross curves have a column of KN for each heel."""

    hydrostatics: TableSet
    cross_curves: TableSet
    lpp_m: float
    breadth_m: float
    depth_m: float
    flooding_tables: tuple[FloodingTable, ...] = ()
    deck_edge_angles: TableSet | None = None
    openings: tuple[Opening, ...] = ()
    """To draw. It is the flooding tables that count."""
    given_deck_edge_m: tuple[Point, ...] = ()
    timber_cross_curves: TableSet | None = None
    timber_top_m: float = 0.0
    """The height of the stow for which the timber cross curves were worked out."""
    solid: None = None
    model: Literal["tables"] = "tables"

    @property
    def notices(self) -> tuple[str, ...]:
        if self.flooding_tables:
            return ()
        return ("The ship has no table of flooding angles in her file, so there is none.",)

    @cached_property
    def deck_edge_m(self) -> Floats:
        """By default a flat deck of full breadth from end to end, which errs towards less freeboard."""
        flat = tuple((x_m, self.breadth_m / 2, self.depth_m) for x_m in (0.0, self.lpp_m))
        return both_sides(self.given_deck_edge_m or flat)

    def counts_timber(self, stow: Extent | None) -> bool:
        return bool(stow and self.timber_cross_curves and stow.top_m >= self.timber_top_m - EDGE)

    def afloat(self, load: Load) -> "TableFloating":
        in_sea_water_t = load.displacement_t * SEA_WATER_T_M3 / load.sea_density_t_m3
        trim_m = self._trim_m(load, in_sea_water_t)
        table = self.table_at(self.hydrostatics, trim_m)
        row = table.extended("displacement_t", in_sea_water_t)
        if not table.keys[0] - EDGE <= row["draught_m"] <= table.keys[-1] + EDGE:
            raise NotKnown(
                f"the draught, for a displacement of {load.displacement_t:.0f} t, is outside the "
                f"{table.title} ({table.keys[0]:.2f} m to {table.keys[-1]:.2f} m)"
            )
        keys = {"draught_m": row["draught_m"], "displacement_t": in_sea_water_t}
        upright = self._hydrostatics(row, trim_m, load.sea_density_t_m3)
        return TableFloating(self, load, upright, trim_m, keys)

    def at_draught(self, draught_m: float, trim_m: float = 0.0) -> Hydrostatics:
        row = self.table_at(self.hydrostatics, trim_m).at(draught_m)
        return self._hydrostatics(row, trim_m, SEA_WATER_T_M3)

    def table_at(self, tables: TableSet, trim_m: float) -> Table:
        if len(tables.stations) > 1:
            return tables.at(trim_m)
        reach_m, station_m = SINGLE_TRIM_REACH * self.lpp_m, tables.stations[0]
        require_within(tables.title, "trim_m", trim_m, station_m - reach_m, station_m + reach_m)
        return tables.tables[0]

    def _trim_m(self, load: Load, in_sea_water_t: float) -> float:
        """The trim that puts the centre of buoyancy vertically under the centre of gravity."""
        lcg_m, _, vcg_m = load.centre
        trims = self.hydrostatics.stations

        def lever_m(trim_m: float) -> float:
            row = self.hydrostatics.at(trim_m).extended("displacement_t", in_sea_water_t)
            return row["lcb_m"] - lcg_m + (vcg_m - row["vcb_m"]) * trim_m / self.lpp_m

        levers = [lever_m(trim_m) for trim_m in trims]
        if len(trims) == 1:
            row = self.hydrostatics.tables[0].extended("displacement_t", in_sea_water_t)
            return trims[0] + levers[0] * in_sea_water_t / (100 * row["mct_tm_cm"])
        for i in range(len(trims) - 1):
            if levers[i] * levers[i + 1] <= 0:
                return root_between(lever_m, trims[i], trims[i + 1])
        end, inner = (-1, -2) if levers[0] > 0 else (0, 1)
        if abs(levers[end] * (trims[end] - trims[inner])) <= EDGE * abs(
            levers[end] - levers[inner]
        ):
            return trims[end]
        displacements = self.hydrostatics.tables[end].columns["displacement_t"]
        if not displacements[0] <= in_sea_water_t <= displacements[-1]:
            return trims[end]  # The caller reports the draught, which is the first cause.
        raise NotKnown(
            f"the trim is outside the {self.hydrostatics.title} ({trim_words(trims[0])} to "
            f"{trim_words(trims[-1])}): she is further by the {'stern' if end else 'head'}"
        )

    def _hydrostatics(self, row: dict[str, float], trim_m: float, density: float) -> Hydrostatics:
        x_m, lcb_m = self.lpp_m / 2, row["lcb_m"]
        if len(self.hydrostatics.stations) == 1:
            # Such a table gives the draught at the centre of flotation.
            x_m = row["lcf_m"]
            moment_tm = 100 * row["mct_tm_cm"] * (trim_m - self.hydrostatics.stations[0])
            lcb_m -= moment_tm / row["displacement_t"]
        ratio = density / SEA_WATER_T_M3
        return Hydrostatics(
            waterplane=Waterplane.through((x_m, 0.0, row["draught_m"]), 0.0, trim_m / self.lpp_m),
            volume_m3=row["displacement_t"] / SEA_WATER_T_M3,
            lcb_m=lcb_m,
            vcb_m=row["vcb_m"],
            kmt_m=row["kmt_m"],
            lcf_m=row.get("lcf_m"),
            kml_m=row.get("kml_m"),
            tpc_t_cm=row["tpc_t_cm"] * ratio if "tpc_t_cm" in row else None,
            mct_tm_cm=row["mct_tm_cm"] * ratio if "mct_tm_cm" in row else None,
            waterline_length_m=row.get("lwl_m"),
        )


@dataclass(frozen=True, eq=False)
class TableFloating:
    hull: TableHull
    load: Load
    upright: Hydrostatics
    trim_m: float
    keys: dict[str, float]
    """The draught and the displacement in sea water, either of which a table may be keyed by."""

    def curve(self, reach_deg: float = 90.0) -> Curve:
        return self._curve

    @cached_property
    def _curve(self) -> Curve:
        hull = self.hull
        with_timber = hull.timber_cross_curves if hull.counts_timber(self.load.timber) else None
        row = self.look_up(with_timber or hull.cross_curves)
        kn_m = {float(heel): kn for heel, kn in row.items() if heel not in self.keys}
        starboard = self._cross_curve({heel: kn for heel, kn in kn_m.items() if heel >= 0})
        to_port = {-heel: -kn for heel, kn in kn_m.items() if heel <= 0}
        port = (self._cross_curve(to_port) if any(to_port) else starboard).towards(PORT)
        both = joined([port, starboard], step_deg=0.0)
        _, tcg_m, vcg_m = self.load.centre
        return both.at_every_degree().less(sine(vcg_m)).less(cosine(-tcg_m))

    def _cross_curve(self, kn_m: dict[float, float]) -> Curve:
        """KN to one side. It starts with the slope KM, so that a small list agrees with GM."""
        heels_deg, levers_m = np.array(sorted({0.0: 0.0, **kn_m}.items())).T
        return spline(heels_deg, levers_m, math.radians(self.upright.kmt_m))

    def levers_m(self, heels_deg: Floats) -> Floats:
        curve = self._curve
        covered = (heels_deg >= curve.first_deg) & (heels_deg <= curve.last_deg)
        return np.where(covered, curve.sample(heels_deg), np.nan)

    def waterplane(self, heel_deg: float) -> Waterplane:
        """Tables do not say how a list changes the draught on the centreline, so it does not."""
        upright = self.upright.waterplane
        return Waterplane.through((0.0, 0.0, upright.draught_m(0.0)), heel_deg, upright.trim_slope)

    def flooding(self, sign: int) -> Immersion | None:
        tables = self.hull.flooding_tables
        found = [
            Immersion(self.look_up(table.angles)["angle_deg"], table.opening)
            for table in tables
            if sign in table.signs
        ]
        if tables and not found:
            raise NotKnown(f"no flooding angle to {side_words(sign)} is given")
        return min(found, key=lambda immersion: immersion.heel_deg, default=None)

    def deck_edge_deg(self, sign: int) -> float:
        hull = self.hull
        if hull.deck_edge_angles:
            return self.look_up(hull.deck_edge_angles)["angle_deg"]
        # U2.3.1-1(5): the line from the waterline on the centreline to the deck edge.
        plane = self.upright.waterplane
        return min(
            math.degrees(math.atan2(max(z_m - plane.draught_m(x_m), 0.0), abs(y_m)))
            for x_m, y_m, z_m in hull.deck_edge_m.tolist()
        )

    def look_up(self, tables: TableSet) -> dict[str, float]:
        table = self.hull.table_at(tables, self.trim_m)
        return table.at(self.keys[table.key])
