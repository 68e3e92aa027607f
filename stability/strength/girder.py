"""Shear and bending along the hull girder, against their limits. Hogging is positive."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stability.criteria import PERCENT, TONNES, Check, Criterion, verdict_of
from stability.equilibrium import State
from stability.quantities import GRAVITY_M_S2, Floats
from stability.ship import Ship
from stability.strength.data import HoldLimit, Readout, ReadoutResult, StrengthCurve
from stability.strength.spreads import buoyancy_spread, weight_spread
from stability.tables import Table
from stability.unknown import NotKnown, given

CLAUSE = "Loading manual"
INTERVALS = 100
BESIDE_M = 1e-7
"""Each read-out is taken just aft and just forward, for a point load that stands on it."""


class Strength(NamedTuple):
    readouts: tuple[ReadoutResult, ...]
    curve: StrengthCurve
    limits: list[Criterion]


def strength(state: State) -> Strength:
    readouts = state.ship.strength.readouts
    beside = np.array([each.x_m + by for each in readouts for by in (-BESIDE_M, BESIDE_M)])
    stations_m = np.union1d(_curve_stations_m(state), beside)
    mass_t, moment_tm = weight_spread(state, stations_m) - buoyancy_spread(state, stations_m)
    shear_kn, bending_knm = GRAVITY_M_S2 * mass_t, GRAVITY_M_S2 * (stations_m * mass_t - moment_tm)
    results, limits = [], []
    for readout, pair in zip(
        readouts, np.searchsorted(stations_m, beside).reshape(-1, 2), strict=True
    ):
        shear, bending = (
            max(shear_kn[pair].tolist(), key=abs),
            max(bending_knm[pair].tolist(), key=abs),
        )
        result, found = _at_readout(readout, state.condition.state, shear, bending)
        results.append(result)
        limits += found
    limits += _between_readouts(readouts, state.condition.state, stations_m, shear_kn, bending_knm)
    curve = StrengthCurve(
        *(tuple(each.round(2).tolist()) for each in (stations_m, shear_kn, bending_knm))
    )
    return Strength(tuple(results), curve, limits)


def unknown_readouts(ship: Ship) -> tuple[ReadoutResult, ...]:
    return tuple(ReadoutResult(each.x_m, each.name) for each in ship.strength.readouts)


def _curve_stations_m(state: State) -> Floats:
    """Evenly along all that has weight or buoyancy, and at every bulkhead, where shear has its peaks."""
    ship = state.ship
    ends = [
        0.0,
        ship.lpp_m,
        *(x_m for x_m, _ in ship.strength.bonjean[:: max(len(ship.strength.bonjean) - 1, 1)]),
    ]
    ends += ship.hull.solid.extent[:2] if ship.hull.solid else ()
    if (blocks := ship.strength.lightship_blocks) is not None:
        ends += [blocks[:, 0].min(), blocks[:, 1].max()]
    ends += [
        x_m
        for each in (ship.lightship, *state.loading.weights)
        for x_m in (each.aft_m, each.fore_m)
        if x_m is not None
    ]
    ends += [
        x_m
        for each in state.loading.contents
        if each.volume_m3
        for x_m in each.space.length_m or ()
    ]
    return np.union1d(np.linspace(min(ends) - BESIDE_M, max(ends) + BESIDE_M, INTERVALS + 1), ends)


def _at_readout(
    readout: Readout, state: str, shear_kn: float, bending_knm: float
) -> tuple[ReadoutResult, list[Criterion]]:
    shear_limit, hogging_limit, sagging_limit = readout.limits(state)
    way, bending_limit = (
        ("Hogging", hogging_limit) if bending_knm >= 0 else ("Sagging", sagging_limit)
    )
    place, key = readout.name or f"{readout.x_m:g} m", f"{readout.x_m:g}"
    found = []
    if shear_limit:
        found.append(
            Check(f"shear:{key}", CLAUSE, f"Shear force at {place}", "kN").at_most(
                abs(shear_kn), shear_limit
            )
        )
    if bending_limit:
        check = Check(f"bending:{key}", CLAUSE, f"{way} moment at {place}", "kN·m")
        found.append(check.at_most(abs(bending_knm), bending_limit))
    result = ReadoutResult(
        readout.x_m, readout.name, verdict_of(each.status for each in found), shear_kn, bending_knm,
        shear_limit, hogging_limit, sagging_limit,
        100 * abs(shear_kn) / shear_limit if shear_limit else None,
        100 * abs(bending_knm) / bending_limit if bending_limit else None,
    )  # fmt: skip
    return result, found


def _between_readouts(
    readouts: tuple[Readout, ...],
    state: str,
    stations_m: Floats,
    shear_kn: Floats,
    bending_knm: Floats,
) -> Iterator[Criterion]:
    """A peak between two read-outs is held to the straight line between their limits."""
    shares = []
    for column, loads in enumerate((np.abs(shear_kn), bending_knm, -bending_knm)):
        points = sorted(
            (each.x_m, limit) for each in readouts if (limit := each.limits(state)[column])
        )
        xs, limits = np.array(points or [(0.0, np.inf)]).T
        shares.append(
            loads / np.interp(stations_m, xs, limits, np.inf, np.inf) if len(points) > 1 else None
        )
    for name, title, parts in (
        ("shear", "Greatest shear force", shares[:1]),
        ("bending", "Greatest bending moment", shares[1:]),
    ):
        if present := [part for part in parts if part is not None]:
            worst = np.max(present, axis=0)
            found = Check(f"{name}:greatest", CLAUSE, title, PERCENT).at_most(
                100 * float(worst.max()), 100
            )
            yield found.noting(f"at {stations_m[worst.argmax()]:.1f} m")


def hold_limits(state: State) -> Iterator[Criterion]:
    """The mass in a hold, or in adjoining holds, against the draught at its middle."""
    masses_t = {each.space.id: each.mass_t for each in state.loading.contents}
    for limit in state.ship.strength.hold_limits:
        name = " and ".join(limit.holds)
        mass_t = sum(masses_t.get(space, 0.0) for space in limit.holds + limit.double_bottom)
        most = Check(f"hold-mass:{'+'.join(limit.holds)}", CLAUSE, f"Mass in {name}", TONNES)
        try:
            row = _allowed(state, limit)
        except NotKnown as gap:
            yield most.unknown(gap, "at-most")
            continue
        yield most.at_most(mass_t, row["most_t"])
        if row["least_t"]:
            yield most._replace(id=most.id.replace("hold-mass", "least-hold-mass")).at_least(
                mass_t, row["least_t"]
            )


def _allowed(state: State, limit: HoldLimit) -> dict[str, float]:
    ends = [
        x_m
        for hold in limit.holds
        for x_m in given(state.ship.spaces[hold].length_m, f"the extent of {hold}")
    ]
    in_harbour = state.condition.state == "harbour"
    rows = np.array(limit.harbour_curve if in_harbour and limit.harbour_curve else limit.curve).T
    table = Table(
        f"mass curve of {' and '.join(limit.holds)}",
        "draught_m",
        dict(zip(("draught_m", "least_t", "most_t"), rows, strict=True)),
    )
    return table.at(state.waterplane.draught_m((min(ends) + max(ends)) / 2))
