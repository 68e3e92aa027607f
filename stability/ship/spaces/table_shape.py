"""A space whose contents are read from its sounding table."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability.geometry.waterplane import Waterplane
from stability.maths.levers import LeverFunction
from stability.maths.tables import Table, TableSet
from stability.quantities import Extent, Floats, Point
from stability.ship.spaces.space import NOMINALLY_FULL, Level, require_in_tank
from stability.unknown import given


@dataclass(frozen=True, eq=False)
class TableShape:
    """Every table is keyed by `sounding_m`.

    `even_keel` has volume_m3, lcg_m, tcg_m, vcg_m and, for a tank, inertia_m4. `over_trim` has
    volume_m3. A correction table has correction_m or correction_m3, to be added.
    """

    even_keel: Table
    lpp_m: float
    over_trim: TableSet | None = None
    corrections: tuple[TableSet, ...] = ()
    extent: Extent | None = None
    pipe_m: Point | None = None
    ullage_reference_m: float | None = None
    given_full_inertia_m4: float | None = None
    shifting_moments: TableSet | None = None
    """By heel: the liquid's volume times the sideways move of its centre, as moment_m4."""
    spread: TableSet | None = None
    """By x_m: how much of each volume lies aft of it, as aft_m3."""
    solid: None = None

    @property
    def capacity_m3(self) -> float:
        return float(self.even_keel.columns["volume_m3"][-1])

    @property
    def corrected_for(self) -> frozenset[str]:
        """Of `trim_m` and `heel_deg`."""
        return frozenset(each.across for each in (self.over_trim, *self.corrections) if each)

    @property
    def corrects_for_attitude(self) -> bool:
        return bool(self.corrected_for)

    @property
    def holds_liquid(self) -> bool:
        return "inertia_m4" in self.even_keel.columns

    def level(self, volume_m3: float) -> Level:
        volumes = self.even_keel.columns["volume_m3"]
        x, y, z, inertia_m4, sounding_m = (
            float(np.interp(volume_m3, volumes, column)) for column in self._columns
        )
        if not 0 < volume_m3 < self.capacity_m3:
            inertia_m4 = 0.0
        zero_m = self.pipe_m[2] if self.pipe_m else self.extent.bottom_m if self.extent else None
        return Level(
            (x, y, z), inertia_m4, sounding_m, None if zero_m is None else zero_m + sounding_m
        )

    @cached_property
    def _columns(self) -> list[Floats]:
        """The columns, mended where tables print zero for "none".

        An empty tank has no centre and a full one has no surface. Interpolating towards those
        zeros would move the first tonnes to the origin, and fade the free surface out long
        before the tank is full.
        """
        table = self.even_keel.columns
        x, y, z = (table[name].copy() for name in ("lcg_m", "tcg_m", "vcg_m"))
        inertia = table.get("inertia_m4", np.zeros_like(x)).copy()
        first = int(np.argmax(table["volume_m3"] > 0))
        if first and not (x[0] or y[0] or z[0]):
            x[:first], y[:first], z[:first] = x[first], y[first], z[first]
        if first and inertia[0] == 0:
            inertia[:first] = inertia[first]
        if inertia[-1] == 0:
            inertia[-1] = inertia[-2]
        return [x, y, z, inertia, self.even_keel.keys]

    def gauged_m3(
        self, reading_m: float, is_ullage: bool, zero: Point | None, attitude: Waterplane
    ) -> float:
        sounding_m = self._sounding_at_pipe(reading_m, is_ullage, zero, attitude)
        if sounding_m <= 0:
            return 0.0
        stations = {"trim_m": attitude.trim_slope * self.lpp_m, "heel_deg": attitude.heel_deg}
        rows = [
            _within_tank(tables.at(stations[tables.across]), sounding_m, self.even_keel)
            for tables in self.corrections
        ]
        sounding_m += sum(row.get("correction_m", 0.0) for row in rows)
        table = self.over_trim.at(stations["trim_m"]) if self.over_trim else self.even_keel
        volume_m3 = _within_tank(table, sounding_m, self.even_keel)["volume_m3"]
        volume_m3 += sum(row.get("correction_m3", 0.0) for row in rows)
        return min(max(volume_m3, 0.0), self.capacity_m3)

    def _sounding_at_pipe(
        self, reading_m: float, is_ullage: bool, zero: Point | None, attitude: Waterplane
    ) -> float:
        top_m = max(float(self.even_keel.keys[-1]), self.ullage_reference_m or 0.0)
        if zero is None:
            sounding_m = reading_m
            if is_ullage:
                sounding_m = given(self.ullage_reference_m, "its ullage_reference_m") - reading_m
            require_in_tank(reading_m, is_ullage, sounding_m, top_m)
            return sounding_m
        pipe = given(self.pipe_m, "its sounding_pipe_m")
        z = zero[2] + (-reading_m if is_ullage else reading_m)
        require_in_tank(reading_m, is_ullage, z - pipe[2], top_m)
        if z <= pipe[2] or (not is_ullage and reading_m <= 0):
            return 0.0
        surface = Waterplane.through((zero[0], zero[1], z), attitude.heel_deg, attitude.trim_slope)
        return surface.draught_m(pipe[0], pipe[1]) - pipe[2]

    def shifting_moment(self, volume_m3: float | None) -> LeverFunction:
        """In m⁴, over heel. Without a volume, that of whichever filling is worst at each heel.

        It is the moment over the sine of the heel that is interpolated, since that changes slowly.
        Beyond the table the moment is no less than at its last heel.
        """
        tables = given(self.shifting_moments, "its shifting_moments")

        def moment_m4(table: Table) -> float:
            moments = table.columns["moment_m4"]
            return float(moments.max()) if volume_m3 is None else table.at(volume_m3)["moment_m4"]

        heels, moments = np.array(tables.stations), np.array(list(map(moment_m4, tables.tables)))
        if heels[0] > 0:
            heels, moments = np.append(-heels[::-1], heels), np.append(moments[::-1], moments)
        inertias_m4 = moments / np.abs(np.sin(np.radians(heels)))
        return lambda heels_deg: (
            np.interp(heels_deg, heels, inertias_m4) * np.sin(np.radians(heels_deg))
        )

    def grain_shift_m4(self, volume_m3: float) -> float:
        columns = self.even_keel.columns
        moments = given(columns.get("grain_moment_m4"), "the grain_moment_m4 of its table")
        return float(np.interp(volume_m3, columns["volume_m3"], moments))

    @property
    def greatest_inertia_m4(self) -> float:
        return float(self._columns[3].max())

    @property
    def nominally_full_inertia_m4(self) -> float:
        """A table cannot be heeled: the booklet's figure if given, else the upright surface."""
        if self.given_full_inertia_m4 is not None:
            return self.given_full_inertia_m4
        return self.level(NOMINALLY_FULL * self.capacity_m3).inertia_m4


def _within_tank(table: Table, sounding_m: float, even_keel: Table) -> dict[str, float]:
    """A row of the table. Liquid above the tank's top stands in its pipe and adds nothing."""
    full_m = max(float(even_keel.keys[-1]), float(table.keys[-1]))
    return table.at(min(max(sounding_m, 0.0), full_m))
