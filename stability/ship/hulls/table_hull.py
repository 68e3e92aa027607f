"""A hull given by its booklet: hydrostatics and cross curves, over draught and trim."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from stability.geometry.waterplane import Waterplane
from stability.maths.curve import Curve, joined, spline
from stability.maths.levers import cosine, sine
from stability.maths.roots import root_between
from stability.maths.tables import EDGE, Table, TableSet, require_within
from stability.quantities import PORT, SEA_WATER_T_M3, STARBOARD, Extent, Floats, Point, Polygon
from stability.ship.hulls.box_section import box_dips_deg
from stability.ship.hulls.coarse_curves import missed_by_the_spline
from stability.ship.hulls.interface import (
    Doubt,
    Hydrostatics,
    Immersion,
    Load,
    Opening,
    both_sides,
    deck_height_m,
    not_reached,
    under_the_deck,
)
from stability.unknown import NotKnown, attempt, or_none
from stability.words import side_words, trim_words

SINGLE_TRIM_REACH = 0.005
"""The share of her length over which tables of one trim hold: Annex U1.2.1 1.3.10-4."""
UNSHOWN_FLOODING_DEG = 30.0
"""Without flooding angles nothing counts past her deck edge, nor past this, where the areas that
end at the flooding angle begin."""
LOW_DECK = 0.85
"""A tabulated deck-edge angle under this share of a flat deck's is more than her shape explains."""
FLARE = 1.1
"""By how much her flare could put off the angle at which a point dips."""
FLOODING_TOLERANCE_DEG = 2.0
"""Annex U1.2.2 Table 1."""


@dataclass(frozen=True, eq=False)
class FloodingTable:
    """The heel at which one opening dips, as `angle_deg`."""

    opening: str | None
    angles: TableSet
    signs: tuple[int, ...] = (STARBOARD, PORT)
    trim_range_m: tuple[float, float] | None = None
    """The trims for which the booklet gives it, where they reach beyond the table's own."""

    def is_for(self, opening: Opening, sign: int) -> bool:
        """A table with no name is the least angle of all. "Vent" is for "Vent P" and "Vent S" too."""
        name = self.opening
        is_named = name is None or name in (opening.id, opening.id.rpartition(" ")[0])
        return is_named and sign in self.signs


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
    """The flooding tables give their angles. One that has no table is bounded."""
    given_deck_edge_m: tuple[Point, ...] = ()
    timber_cross_curves: TableSet | None = None
    timber_top_m: float = 0.0
    """The height of the stow for which the timber cross curves were worked out."""
    least_flooding_deg: float | None = None
    solid: None = None
    model: Literal["tables"] = "tables"
    side_without_openings: None = None
    """A side that has no table is unknown."""

    @property
    def has_flooding_data(self) -> bool:
        return bool(self.flooding_tables or self.least_flooding_deg)

    @cached_property
    def side_openings(self) -> tuple[Opening, ...]:
        return under_the_deck(self.openings, self.deck_edge_m)

    @cached_property
    def side_views(self) -> tuple[Polygon, ...]:
        xs = np.union1d(np.clip(self.deck_edge_m[:, 0], 0, self.lpp_m), (0.0, self.lpp_m)).tolist()
        deck = ((x_m, deck_height_m(self.deck_edge_m, x_m)) for x_m in xs[::-1])
        return (((0.0, 0.0), (self.lpp_m, 0.0), *deck),)

    @cached_property
    def deck_edge_m(self) -> Floats:
        """By default a flat deck of full breadth from end to end, which errs towards less freeboard."""
        flat = tuple((x_m, self.breadth_m / 2, self.depth_m) for x_m in (0.0, self.lpp_m))
        points = self.given_deck_edge_m
        if all(abs(y_m) < self.breadth_m / 4 for _, y_m, _ in points):  # A sheer line alone.
            points = tuple((x_m, self.breadth_m / 2, z_m) for x_m, _, z_m in points)
        given_m = both_sides(points)
        return np.concatenate([given_m, not_reached(given_m, both_sides(flat), self.lpp_m)])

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

    def plain_levers_m(self, volume_m3: float, centre: Point, heels_deg: Floats) -> None:
        return None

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
    doubts: frozenset[Doubt] = frozenset()

    def at_worst(self, doubts: frozenset[Doubt]) -> "TableFloating":
        own = doubts - {"side-views", "hook-loads", "coarse-rows"}
        return replace(self, doubts=own) if own else self

    def curve(self, reach_deg: float = 90.0) -> Curve:
        return self._curve

    @cached_property
    def _curve(self) -> Curve:
        hull, stow = self.hull, self.load.timber
        both = self._cross_curves(hull.cross_curves)
        if stow and hull.timber_cross_curves and hull.counts_timber(stow):
            with_timber = self._cross_curves(hull.timber_cross_curves)
            # At worst those curves are for a stow of her whole length.
            share = min(stow.length_m / hull.lpp_m, 1.0) if "timber-curves" in self.doubts else 1.0
            both = _blended(both, with_timber, share) if share < 1 else with_timber
        _, tcg_m, vcg_m = self.load.centre
        return both.at_every_degree().less(sine(vcg_m)).less(cosine(-tcg_m))

    def _cross_curves(self, tables: TableSet) -> Curve:
        starboard, port = (self._cross_curve(*side) for side in self._kn_m(tables))
        return joined([port.towards(PORT), starboard], step_deg=0.0)

    def _kn_m(self, tables: TableSet) -> list[Floats]:
        """Heels and KN, to starboard and then to port."""
        row = self.look_up(tables)
        kn_m = {float(heel): kn for heel, kn in row.items() if heel not in self.keys}
        starboard = {heel: kn for heel, kn in kn_m.items() if heel >= 0}
        port = {-heel: -kn for heel, kn in kn_m.items() if heel <= 0}
        sides = starboard, port if any(port) else starboard
        return [np.array(sorted({0.0: 0.0, **side}.items())).T for side in sides]

    def _cross_curve(self, heels_deg: Floats, levers_m: Floats) -> Curve:
        """KN to one side. It starts with the slope KM, so that a small list agrees with GM."""
        curve = spline(heels_deg, levers_m, math.radians(self.upright.kmt_m))
        if "coarse-curves" not in self.doubts or not (
            missed := self._missed(heels_deg, for_the_peak=True)
        ):
            return curve
        close = curve.resampled(missed.heels_deg)
        return Curve(
            close.heels_deg, close.levers_m + missed.levers_m, close.slopes + missed.slopes
        )

    def _missed(self, heels_deg: Floats, *, for_the_peak: bool) -> Curve | None:
        hull = self.hull
        draught_m = self.upright.waterplane.draught_m(hull.lpp_m / 2)
        deck_m = deck_height_m(hull.deck_edge_m, hull.lpp_m / 2)
        return missed_by_the_spline(
            hull.breadth_m, deck_m, draught_m, heels_deg, for_the_peak=for_the_peak
        )

    def has_coarse_curves(self, *, for_the_peak: bool) -> bool:
        hull = self.hull
        timber = hull.timber_cross_curves if hull.counts_timber(self.load.timber) else None
        return any(
            self._missed(side[0], for_the_peak=for_the_peak)
            for side in self._kn_m(timber or hull.cross_curves)
        )

    @cached_property
    def km_excess_m(self) -> float:
        """How far a straight line between two rows overstates KM.

        BM is the waterplane's inertia over the volume, and it is the inertia that changes evenly.
        """
        columns = self.hull.table_at(self.hull.hydrostatics, self.trim_m).columns
        mass_t, masses_t = self.keys["displacement_t"], columns["displacement_t"]
        inertia = np.interp(mass_t, masses_t, (columns["kmt_m"] - columns["vcb_m"]) * masses_t)
        return max(self.upright.kmt_m - self.upright.vcb_m - float(inertia) / mass_t, 0.0)

    def levers_m(self, heels_deg: Floats) -> Floats:
        curve = self._curve
        covered = (heels_deg >= curve.first_deg) & (heels_deg <= curve.last_deg)
        return np.where(covered, curve.sample(heels_deg), np.nan)

    def waterplane(self, heel_deg: float) -> Waterplane:
        """Tables do not say how a list changes the draught on the centreline, so it does not."""
        upright = self.upright.waterplane
        return Waterplane.through((0.0, 0.0, upright.draught_m(0.0)), heel_deg, upright.trim_slope)

    def freeboard_m(self, heel_deg: float) -> float:
        """Her table of deck-edge angles may tell of a lower deck than her file's deck edge does."""
        hull = self.hull
        freeboard_m = float(self.waterplane(heel_deg).heights_m(hull.deck_edge_m).min())
        tables = None if hull.given_deck_edge_m else hull.deck_edge_angles
        row = or_none(attempt(lambda: self.look_up(tables))) if tables else None
        if row is None or row["angle_deg"] > LOW_DECK * self._straight_deg(hull.deck_edge_m):
            return freeboard_m
        edge, heel = math.radians(row["angle_deg"]), math.radians(abs(heel_deg))
        return min(freeboard_m, hull.breadth_m / 2 * math.sin(edge - heel) / math.cos(edge))

    def flooding(self, sign: int) -> Immersion | None:
        found = self._tabulated_flooding(sign)
        if "flooding-angles" in self.doubts:
            found.append(Immersion(min(self.deck_edge_deg(sign), UNSHOWN_FLOODING_DEG), None))
        if "openings" in self.doubts:
            found += self.untabulated_openings(sign)
        return min(found, key=lambda immersion: immersion.heel_deg, default=None)

    def _tabulated_flooding(self, sign: int) -> list[Immersion]:
        tables, least_deg = self.hull.flooding_tables, self.hull.least_flooding_deg
        found = [
            Immersion(self._flooding_deg(table), table.opening)
            for table in tables
            if sign in table.signs
        ]
        found += [Immersion(least_deg, None)] if least_deg else []
        if tables and not found:
            raise NotKnown(
                f"no flooding angle to {side_words(sign)} is given. Give a table for that side in hull.flooding_angles"
            )
        return found

    def _flooding_deg(self, table: FloodingTable) -> float:
        angles, trim_m = table.angles, self.trim_m
        if table.trim_range_m:
            require_within(angles.title, "trim_m", trim_m, *table.trim_range_m)
            trim_m = min(max(trim_m, angles.stations[0]), angles.stations[-1])
        try:
            rows = self.hull.table_at(angles, trim_m)
        except NotKnown as gap:
            mend = "If it holds for more trims, give its trim_range_m in hull.flooding_angles"
            raise NotKnown(f"{gap.reason}. {mend}") from None
        return rows.at(self.keys[rows.key])["angle_deg"]

    def untabulated_openings(self, sign: int) -> list[Immersion]:
        """The least heel at which each could dip that no table answers for.

        A point dips between where a straight line from the centreline puts it, and where it does
        on a box of her section. A table that gives a much later angle is not for this opening.
        """
        hull, found = self.hull, []
        for opening in hull.openings:
            x_m, y_m, z_m = opening.point_m
            if opening.closure != "unprotected" or sign * y_m > 0:
                continue
            straight_deg = self._straight_deg(np.array([opening.point_m]))
            if not (
                hull.least_flooding_deg
                or any(t.is_for(opening, sign) for t in hull.flooding_tables)
            ):
                deck_deg = self._straight_deg(hull.deck_edge_m)
                found.append(Immersion(min(straight_deg, deck_deg), opening.id))
                continue
            draught_m = self.upright.waterplane.draught_m(x_m)
            on_a_box_deg = box_dips_deg(hull.breadth_m, hull.depth_m, draught_m, abs(y_m), z_m)
            latest_deg = FLARE * max(straight_deg, on_a_box_deg) + FLOODING_TOLERANCE_DEG
            if latest_deg < min(each.heel_deg for each in self._tabulated_flooding(sign)):
                found.append(Immersion(min(straight_deg, on_a_box_deg), opening.id))
        return found

    def deck_edge_deg(self, sign: int, *, with_openings: bool = True) -> float:
        hull = self.hull
        below = [each.point_m for each in hull.side_openings if sign * each.point_m[1] <= 0]
        return min(
            self.look_up(hull.deck_edge_angles)["angle_deg"]
            if hull.deck_edge_angles and not self.belies_her_deck_edge_table
            else self._straight_deg(hull.deck_edge_m),
            self._straight_deg(np.array(below)) if below and with_openings else math.inf,
        )

    @cached_property
    def belies_her_deck_edge_table(self) -> bool:
        """Whether it gives a much greater angle than her breadth and freeboard amidships allow."""
        hull, x_m = self.hull, self.hull.lpp_m / 2
        if hull.deck_edge_angles is None:
            return False
        deck_m, half_m = deck_height_m(hull.deck_edge_m, x_m), hull.breadth_m / 2
        draught_m = self.upright.waterplane.draught_m(x_m)
        usual_deg = max(
            self._straight_deg(np.array([(x_m, half_m, deck_m)])),
            box_dips_deg(hull.breadth_m, deck_m, draught_m, half_m, deck_m),
        )
        tabulated_deg = self.look_up(hull.deck_edge_angles)["angle_deg"]
        return tabulated_deg > usual_deg / LOW_DECK + FLOODING_TOLERANCE_DEG

    def _straight_deg(self, points_m: Floats) -> float:
        """U2.3.1-1(5): the line from the waterline on the centreline to the lowest of these."""
        plane = self.upright.waterplane
        return min(
            math.degrees(math.atan2(max(z_m - plane.draught_m(x_m), 0.0), abs(y_m)))
            for x_m, y_m, z_m in points_m.tolist()
        )

    def look_up(self, tables: TableSet) -> dict[str, float]:
        table = self.hull.table_at(tables, self.trim_m)
        return table.at(self.keys[table.key])


def _blended(first: Curve, second: Curve, share: float) -> Curve:
    """This share of the way from the first curve to the second, as far as both reach."""
    low_deg, high_deg = max(first.first_deg, second.first_deg), min(first.last_deg, second.last_deg)
    heels_deg = np.union1d(first.heels_deg, second.heels_deg)
    a, b = (
        each.resampled(heels_deg[(heels_deg >= low_deg) & (heels_deg <= high_deg)])
        for each in (first, second)
    )
    return Curve(
        a.heels_deg,
        a.levers_m + share * (b.levers_m - a.levers_m),
        a.slopes + share * (b.slopes - a.slopes),
    )
