"""Shear and bending along the whole hull girder, against their limits. Hogging is positive."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from stability.afloat.equilibrium import State
from stability.criteria import PERCENT, Check, Criterion, verdict_of
from stability.quantities import Floats
from stability.ship.model import Ship
from stability.ship.strength_data import Readout
from stability.strength.buoyancy import afloat_spread
from stability.strength.curves import BESIDE_M, Curves, stations_of
from stability.strength.holds import CLAUSE, hold_limits
from stability.strength.liquids import Liquids, TableLiquid, table_liquids
from stability.strength.no_ends import allowances
from stability.strength.permissible import limit_lines, strength_gap
from stability.strength.results import ReadoutResult, StrengthCurve
from stability.strength.spreads import Endless, fixed_spread, hull_ends_m, masses_of
from stability.unknown import NotKnown
from stability.words import listed

__all__ = ["Strength", "hold_limits", "strength", "strength_gap", "unknown_readouts"]

SHEAR, BENDING = slice(0, 2), slice(2, 4)
"""Rows of the loads, which like the limits are: positive and negative shear, hogging and sagging."""
FINE_INTERVALS = 1000
"""Under a sloping limit the greatest share of it is not at a peak, so all of the curve is read."""
OUTSIDE_SHARE = 0.05
"""A read-out that is this share of her length beyond the hull has been misplaced."""
NOTICED_SHARE = 0.01

READOUTS_PLACED = Check("readouts-placed", CLAUSE, "Read-out points", "")


class Strength(NamedTuple):
    readouts: tuple[ReadoutResult, ...]
    curve: StrengthCurve
    limits: list[Criterion]
    notices: tuple[str, ...] = ()
    """What was bounded or assumed."""


class _Loads(NamedTuple):
    x_m: Floats
    shown: Floats
    bounds: list[tuple[Floats, str]]
    """The loads at their worst for each thing that is not known, and what to say of it."""
    failure_note: str

    def judged(self, check: Callable[[Floats], Criterion]) -> Criterion:
        found = check(self.shown)
        for worst, why in self.bounds:
            found = found.bounded(check(worst), why)
        return found.noting(self.failure_note) if found.status == "fail" else found


def strength(state: State) -> Strength:
    ship, masses, tabled = state.ship, masses_of(state), table_liquids(state)
    stations_m = stations_of(state, masses)
    fixed = fixed_spread(ship, masses, stations_m)
    variants = [Liquids(masses.running), *([Liquids(masses.running, tabled)] if tabled else [])]
    curves = [
        Curves.of(fixed + afloat_spread(state, each, stations_m), stations_m) for each in variants
    ]
    loads = _loads(ship, curves, tabled, masses.endless)
    lines = limit_lines(ship.strength.readouts, state.condition.state, loads.x_m)
    results, limits = [], []
    for readout in ship.strength.readouts:
        result, found = _at_readout(readout, state.condition.state, loads)
        results.append(result)
        limits += found
    limits += [*_greatest(loads, lines), *_misplaced(ship)]
    drawn_m = np.union1d(stations_m, curves[0].peaks_m())
    curve = StrengthCurve(
        *(tuple(each.round(2).tolist()) for each in (drawn_m, *curves[0].at(drawn_m)))
    )
    notices = _notices(ship, loads, lines, tabled, masses.endless)
    return Strength(tuple(results), curve, limits, tuple(notices))


def unknown_readouts(ship: Ship) -> tuple[ReadoutResult, ...]:
    return tuple(ReadoutResult(each.x_m, each.name) for each in ship.strength.readouts)


def _loads(
    ship: Ship, curves: Sequence[Curves], tabled: Sequence[TableLiquid], endless: Sequence[Endless]
) -> _Loads:
    stations_m = curves[0].stations_m
    evenly_m = np.linspace(stations_m[0], stations_m[-1], FINE_INTERVALS + 1)
    x_m = np.unique(np.concatenate([stations_m, evenly_m, *(each.peaks_m() for each in curves)]))
    rows = [np.array([s, -s, b, -b]) for s, b in (each.at(x_m) for each in curves)]
    worst, bounds, note = np.max(rows, axis=0), [], ""
    if tabled:
        why = (
            f"the slack liquid in {_tank_words(tabled)} could overload her hull as it runs with "
            "the trim. Lessen the trim, or fill or empty such tanks"
        )
        bounds.append((worst, why))
    if endless:
        worst = worst + allowances(endless, hull_ends_m(ship), x_m)
        bounds.append((worst, _endless_reason(endless)))
        if entered := [each for each in endless if each.takes_ends]:
            note = f"with {_mass_words(entered)} at a point, for want of aft_m and fore_m"
    return _Loads(x_m, rows[0], bounds, note)


def _at_readout(
    readout: Readout, state: str, loads: _Loads
) -> tuple[ReadoutResult, list[Criterion]]:
    limits = readout.limits(state)
    sides = np.searchsorted(loads.x_m, [readout.x_m - BESIDE_M, readout.x_m + BESIDE_M])
    place, key = readout.name or f"{readout.x_m:g} m", f"{readout.x_m:g}"

    def worst_of(rows: Floats, part: slice) -> tuple[int, float]:
        """The row that is nearest to its limit, on either side of the read-out, and its load."""
        found = list(enumerate(rows[part, sides].max(axis=1).tolist(), part.start))
        found = [(row, load) for row, load in found if limits[row]] or found
        return max(found, key=lambda each: each[1] / (limits[each[0]] or 1.0))

    def checked(rows: Floats, part: slice) -> Criterion:
        row, load = worst_of(rows, part)
        what = ("Shear force", "Shear force", "Hogging moment", "Sagging moment")[row]
        kind, unit = ("shear", "kN") if part is SHEAR else ("bending", "kN·m")
        check = Check(f"{kind}:{key}", CLAUSE, f"{what} at {place}", unit)
        return check.at_most(abs(max(load, 0.0)), limits[row] or 0.0)

    found, figures = [], []
    for part in (SHEAR, BENDING):
        row, load = worst_of(loads.shown, part)
        limit = limits[row]
        percent = 100 * abs(load) / limit if limit and load >= 0 else None
        figures.append((-load if row % 2 else load, limit, percent))
        if limit:
            found.append(loads.judged(lambda rows: checked(rows, part)))  # noqa: B023
    (shear_kn, shear_limit_kn, shear_percent), (bending_knm, _, bending_percent) = figures
    result = ReadoutResult(
        x_m=readout.x_m,
        name=readout.name,
        status=verdict_of(each.status for each in found),
        shear_kn=shear_kn,
        bending_knm=bending_knm,
        shear_limit_kn=shear_limit_kn,
        hogging_limit_knm=limits.hogging_knm,
        sagging_limit_knm=limits.sagging_knm,
        shear_percent=shear_percent,
        bending_percent=bending_percent,
        shear_positive_limit_kn=limits.shear_positive_kn,
        shear_negative_limit_kn=limits.shear_negative_kn,
    )
    return result, found


def _greatest(loads: _Loads, lines: Floats) -> Iterator[Criterion]:
    def checked(rows: Floats, part: slice, check: Check) -> Criterion:
        shares = (rows[part] / lines[part]).max(axis=0)
        found = check.at_most(100 * float(shares.max()), 100)
        return found.noting(f"at {loads.x_m[shares.argmax()]:.1f} m")

    for part, check in (
        (SHEAR, Check("shear:greatest", CLAUSE, "Greatest shear force", PERCENT)),
        (BENDING, Check("bending:greatest", CLAUSE, "Greatest bending moment", PERCENT)),
    ):
        if np.isfinite(lines[part]).any():
            yield loads.judged(lambda rows: checked(rows, part, check))  # noqa: B023


def _misplaced(ship: Ship) -> Iterator[Criterion]:
    """Limits that are measured from another origin would be held against the wrong part of her."""
    (aft_m, fore_m), slack_m = hull_ends_m(ship), OUTSIDE_SHARE * ship.lpp_m
    outside = [
        f"{each.x_m:g} m"
        for each in ship.strength.readouts
        if not aft_m - slack_m <= each.x_m <= fore_m + slack_m
    ]
    if outside:
        why = f"her hull does not reach the read-out at {listed(outside)}"
        yield READOUTS_PLACED.unknown(NotKnown(f"{why}. Give x_m from the aft perpendicular"))


def _notices(
    ship: Ship,
    loads: _Loads,
    lines: Floats,
    tabled: Sequence[TableLiquid],
    endless: Sequence[Endless],
) -> Iterator[str]:
    if endless:
        yield (
            f"Shear and bending are shown with {_mass_words(endless)} at a point, for want of "
            "ends. She must also pass with any straight spread about the same centre."
        )
    if tabled and ((loads.bounds[0][0] - loads.shown) / lines).max() > NOTICED_SHARE:
        yield (
            f"Shear and bending are shown with the liquid in {_tank_words(tabled)} at rest. She "
            "must also pass with it run with the trim."
        )
    shares = (loads.shown / lines).max(axis=0)
    places_m = [each.x_m for each in ship.strength.readouts] or [0.0]
    is_within = np.abs(loads.x_m - np.clip(loads.x_m, min(places_m), max(places_m))) < 1e-3
    if shares.max() > shares[is_within].max() + NOTICED_SHARE:
        yield (
            f"Her hull is most loaded at {loads.x_m[shares.argmax()]:.1f} m, beyond her read-outs, "
            "where it is held to the limits of the nearest."
        )


def _endless_reason(endless: Sequence[Endless]) -> str:
    words = f"her hull could be overloaded, by how {_mass_words(endless)} may be spread along it"
    if entered := [each for each in endless if each.takes_ends]:
        return f"{words}. Give aft_m and fore_m for {_mass_words(entered)}"
    return f"{words}. Move cargo or ballast to leave more in hand on shear and bending"


def _mass_words(endless: Sequence[Endless]) -> str:
    return listed(each.name for each in sorted(endless, key=lambda each: -abs(each.mass_t)))


def _tank_words(tabled: Sequence[TableLiquid]) -> str:
    def sway(liquid: TableLiquid) -> float:
        return liquid.surface_m2 * (liquid.at_rest.fore_m - liquid.at_rest.aft_m) ** 2

    return listed(each.id for each in sorted(tabled, key=sway, reverse=True))
