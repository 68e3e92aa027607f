"""The curves of shear and bending: where they are worked out, and their peaks in between."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stability.afloat.equilibrium import State
from stability.quantities import GRAVITY_M_S2, Floats
from stability.strength.spreads import Masses, hull_ends_m, lightship_strips

if TYPE_CHECKING:
    from stability.geometry.solid import Solid

INTERVALS = 100
BESIDE_M = 1e-7
"""A point load and a read-out are each taken just aft and just forward."""
SHORTEST_M = 1e-3
"""Stations closer than this have nothing between them but, perhaps, a point load."""


class Curves(NamedTuple):
    """Hogging is positive.

    Shear is the slope of bending. So between two stations bending is the cubic with those values
    and slopes, which is exact while the load there is straight.
    """

    stations_m: Floats
    shear_kn: Floats
    bending_knm: Floats

    @classmethod
    def of(cls, spread: Floats, stations_m: Floats) -> "Curves":
        mass_t, moment_tm = GRAVITY_M_S2 * spread
        return cls(stations_m, mass_t, stations_m * mass_t - moment_tm)

    def at(self, x_m: Floats) -> tuple[Floats, Floats]:
        """Shear and bending."""
        i = np.searchsorted(self.stations_m, x_m, side="right") - 1
        linear, square = (np.append(each, 0.0)[i] for each in self._shear_terms())
        run_m, shear_kn = x_m - self.stations_m[i], self.shear_kn[i]
        mean_kn = shear_kn + run_m * (linear / 2 + run_m * square / 3)
        return shear_kn + run_m * (linear + run_m * square), self.bending_knm[i] + run_m * mean_kn

    def peaks_m(self) -> Floats:
        """Between the stations: where the shear turns, and where it is zero."""
        linear, square = self._shear_terms()
        start_kn = self.shear_kn[:-1]
        with np.errstate(divide="ignore", invalid="ignore"):
            half = -(linear + np.copysign(np.sqrt(linear**2 - 4 * square * start_kn), linear)) / 2
            runs_m = np.array([-linear / (2 * square), start_kn / half, half / square])
        is_between = (runs_m > SHORTEST_M) & (runs_m < np.diff(self.stations_m) - SHORTEST_M)
        peaks_m: Floats = (self.stations_m[:-1] + runs_m)[is_between]
        return peaks_m

    def _shear_terms(self) -> tuple[Floats, Floats]:
        """What multiplies the distance from a station, and its square, in the shear up to the next."""
        length_m = np.diff(self.stations_m)
        per_m = np.where(length_m > SHORTEST_M, 1 / length_m, 0.0)
        rise_kn = np.diff(self.shear_kn)
        bulge_kn = 6 * (np.diff(self.bending_knm) * per_m - self.shear_kn[:-1]) - 3 * rise_kn
        return (rise_kn + bulge_kn) * per_m, -bulge_kn * per_m**2


def stations_of(state: State, masses: Masses) -> Floats:
    """Evenly along all that has weight or buoyancy, and wherever the load takes a step."""
    ship = state.ship
    at_m = [each.at_m for each in masses.points] + [each.x_m for each in ship.strength.readouts]
    steps_m = [x_m + by for x_m in at_m for by in (-BESIDE_M, BESIDE_M)]
    steps_m += [x_m for each in masses.trapezia for x_m in each.base_m]
    steps_m += [x_m for x_m, _ in ship.strength.bonjean[:1] + ship.strength.bonjean[-1:]]
    edges_m, loads_t_m = lightship_strips(ship)
    steps_m += _greatest_steps_m(edges_m, np.diff(loads_t_m, prepend=0, append=0))
    spaces = [each.space for each in masses.shaped + masses.running]
    spaces += [ship.spaces[id_] for id_ in state.condition.flooded if id_ in ship.spaces]
    for solid in (ship.hull.solid, *(each.shape.solid for each in spaces)):
        steps_m += _bulkheads_m(solid) if solid else ()
    aft_m, fore_m = hull_ends_m(ship)
    return np.union1d(np.linspace(aft_m - BESIDE_M, fore_m + BESIDE_M, INTERVALS + 1), steps_m)


@lru_cache(maxsize=1024)
def _bulkheads_m(solid: "Solid") -> tuple[float, ...]:
    """Its ends, and where faces that stand square across the ship make a step in its section."""
    square = solid.triangles[np.ptp(solid.triangles[:, :, 0], axis=1) < 1e-6]
    areas_m2 = np.cross(square[:, 1] - square[:, 0], square[:, 2] - square[:, 0])[:, 0] / 2
    places_m, which = np.unique(square[:, 0, 0].round(6), return_inverse=True)
    steps_m2 = np.bincount(which, areas_m2).astype(np.float64)
    return (*solid.extent[:2], *_greatest_steps_m(places_m, steps_m2))


def _greatest_steps_m(places_m: Floats, steps: Floats) -> list[float]:
    """A table of a thousand rows is a smooth curve with a few real steps in it."""
    greatest = np.argsort(-np.abs(steps), kind="stable")[:INTERVALS]
    return [float(places_m[i]) for i in greatest if abs(steps[i]) > 0.01]
