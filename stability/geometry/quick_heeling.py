"""Heels a flooded ship with as few cuts of her hull as her figures' accuracy allows.

It follows `flotation.trace`, and saves in three ways. Her hull and her intact tanks come from tables. Each
heel starts from where the last stage of the same flooding ended up. And the last small step to a
solution is taken from the waterplane, without another cut to confirm it.
"""

import math
from typing import NamedTuple

import numpy as np

from stability.geometry import flotation
from stability.geometry.compiler import compiled_in_place, compiled_within
from stability.geometry.flotation import (
    AFLOAT,
    COLUMNS,
    GZ,
    GZ_SLOPE,
    HEEL,
    OFFSET,
    PITCH,
    PITCH_SLOPE,
    PIVOT_X,
    PIVOT_Y,
    PIVOT_Z,
    STATUS,
    Body,
    Liquids,
)
from stability.geometry.hull_lattice import HEEL_STEP_DEG, Lattice, hull_cut
from stability.geometry.kernel import Pack, along, frame_at, own_inertias
from stability.geometry.knots import DEG, LEVER, SLOPE, hermite, piece_at
from stability.geometry.slack_tanks import HEEL_STEPS, ShiftTable, tabled
from stability.quantities import Floats, Integers

STEP_DEG, TOLERANCE_M = 5.0, 3e-4
"""By how much a cubic may miss its midpoint. Once that is a knot too, its error is under 1 mm."""
AREA_TOLERANCE_M_DEG = 0.02
"""The same, times the width, where only the area counts."""
LAST_STEP_M = 0.012
"""How far the last step may move her waterplane, if her mean draught were as great as BM."""
CORRECTION_HEELS_DEG = np.linspace(-90.0, 90.0, 577)
MOST_KNOTS = 1200
"""Every stretch to 90° can be halved to the finest step."""


class Flooded(NamedTuple):
    """The ship at one stage of flooding."""

    body: Body  # with the liquids of her breached spaces first
    breached: int  # how many those are
    emptied: Integers  # the tanks of the table that are not hers any more
    own_volume: float  # her weight without the flood water, over which GZ is taken
    correction: Floats  # the moment and slope of free surfaces that are not levelled, over heel
    is_exact: bool  # whether every solution is found as closely as `flotation` finds it


class Traces(NamedTuple):
    """One thread's room to work in. Of two sides, starboard is first."""

    rows: Floats  # solutions from upright outwards
    knots: Floats  # the residual curve through them
    counts: Integers
    ahead: Floats  # solutions that wait for those before them
    misses: Floats  # by heel: how far the last stage's pitch and offset were from those expected
    upright_surfaces: Floats
    lattice: Lattice


def empty_traces(liquids: int, lattice: Lattice) -> Traces:
    return Traces(
        np.empty((2, MOST_KNOTS, COLUMNS)),
        np.empty((2, MOST_KNOTS, 3)),
        np.zeros(2, np.int64),
        np.zeros((16, COLUMNS)),
        np.zeros((2 * HEEL_STEPS + 1, 2)),
        np.empty((liquids, 3)),
        lattice,
    )


@compiled_within
def copy(source: Floats, target: Floats) -> None:
    for k in range(len(source)):
        target[k] = source[k]


@compiled_in_place
def _liquids(
    pack: Pack, table: ShiftTable, ship: Flooded, heel_deg: float, pitch: float, near_m: float
) -> Liquids:
    body, frame = ship.body, frame_at(math.radians(heel_deg), pitch)
    is_tabled, intact = tabled(pack, table, heel_deg, pitch, ship.emptied, body.volume)
    count = ship.breached if is_tabled else len(body.tanks)
    found = flotation.levelled(pack, body, frame, near_m * (2 if is_tabled else 0.25), 0, count)
    if not is_tabled:
        return found
    x, y, z, uu, vv, uv, _ = intact
    return Liquids(
        found.x + x, found.y + y, found.z + z, found.uu + uu, found.vv + vv, found.uv + uv, 0.0
    )


@compiled_within
def solve(
    pack: Pack,
    table: ShiftTable,
    ship: Flooded,
    traces: Traces,
    heel_deg: float,
    guess: tuple[float, float],
    row: Floats,
) -> bool:
    """Solves one heel into `row`, from a guess at its pitch and offset."""
    body, (pitch, offset) = ship.body, guess
    row[HEEL] = heel_deg
    for _ in range(0 if ship.is_exact else 8):
        frame = frame_at(math.radians(heel_deg), pitch)
        whole = hull_cut(pack, body.buoyant[0], traces.lattice, heel_deg, pitch, offset)
        hull = flotation.with_the_rest(pack, body, frame, offset, whole)
        if not abs(hull.volume - body.volume) < 0.2 * body.volume or hull.area < 1e-6:
            break
        length_m = whole.greatest_u - whole.least_u
        bm_m = own_inertias(whole)[1] / whole.volume
        near_m = min(LAST_STEP_M * whole.volume / whole.area / bm_m, traces.lattice.step_m / 10)
        liquids = _liquids(pack, table, ship, heel_deg, pitch, near_m)
        at = flotation.balance(body, frame, hull, liquids)
        if not at.trim_stiffness > 0 or abs(pitch) > flotation.GREATEST_PITCH_RAD:
            break
        turn = at.trimming / at.trim_stiffness
        if abs(at.sinkage) + abs(turn) * length_m / 2 < near_m:
            flotation.record(row, body.volume, pitch, offset, at, turn)
            return bool(row[STATUS] == AFLOAT)
        turn = max(-0.05, min(0.05, turn))
        pitch, offset = pitch + turn, offset + at.sinkage + at.centre_u * turn
    flotation.settle_from(pack, body, heel_deg, guess[0], guess[1], row)
    return bool(row[STATUS] == AFLOAT)


@compiled_within
def rise_of(row: Floats, x: float, y: float, z: float) -> float:
    """How fast a point's height above the ship's origin grows with heel, in metres per degree."""
    forward, port, _ = frame_at(math.radians(row[HEEL]), row[PITCH])
    by_heel = math.radians(math.cos(row[PITCH])) * along(port, x, y, z)
    return float(by_heel + row[PITCH_SLOPE] * along(forward, x, y, z))


@compiled_within
def between(first: Floats, last: Floats, heel_deg: float) -> tuple[float, float]:
    """A guess at the pitch and offset between two solutions."""
    width = last[HEEL] - first[HEEL]
    t = (heel_deg - first[HEEL]) / width
    start, end = first[PITCH_SLOPE] * width, last[PITCH_SLOPE] * width
    pitch = hermite(first[PITCH], last[PITCH], start, end, t)[0]
    start = rise_of(first, first[PIVOT_X], first[PIVOT_Y], first[PIVOT_Z]) * width
    end = rise_of(last, last[PIVOT_X], last[PIVOT_Y], last[PIVOT_Z]) * width
    return pitch, hermite(first[OFFSET], last[OFFSET], start, end, t)[0]


@compiled_in_place
def solve_on_curve(
    pack: Pack, table: ShiftTable, ship: Flooded, traces: Traces, heel_deg: float, row: Floats
) -> bool:
    """At a heel to which she has been traced."""
    side = int(heel_deg < 0)
    i = piece_at(traces.knots[side, : traces.counts[side]], abs(heel_deg))
    guess = between(traces.rows[side, i], traces.rows[side, i + 1], heel_deg)
    return solve(pack, table, ship, traces, heel_deg, guess, row)


@compiled_within
def residual(ship: Flooded, row: Floats) -> tuple[float, float]:
    """GZ and its slope over her own weight, less the free surfaces that are not levelled."""
    step_deg = 180 / (len(ship.correction) - 1)
    place = (row[HEEL] + 90) / step_deg
    i = min(int(place), len(ship.correction) - 2)
    (first, start), (last, end) = ship.correction[i], ship.correction[i + 1]
    moment, slope = hermite(first, last, start * step_deg, end * step_deg, place - i)
    return (
        (row[GZ] * ship.body.volume - moment) / ship.own_volume,
        (row[GZ_SLOPE] * ship.body.volume - slope / step_deg) / ship.own_volume,
    )


@compiled_within
def keep(ship: Flooded, traces: Traces, sign: int, row: Floats) -> None:
    """Adds a solution to the end of one side's curve."""
    side = int(sign < 0)
    count = traces.counts[side]
    copy(row, traces.rows[side, count])
    lever, slope = residual(ship, row)
    knot = traces.knots[side, count]
    knot[DEG], knot[LEVER], knot[SLOPE] = sign * row[HEEL], sign * lever, slope
    traces.counts[side] += 1


@compiled_in_place
def _onward(
    pack: Pack,
    table: ShiftTable,
    ship: Flooded,
    traces: Traces,
    near: Floats,
    heel_deg: float,
    row: Floats,
) -> bool:
    miss = traces.misses[round(heel_deg / HEEL_STEP_DEG) + HEEL_STEPS]
    expected = flotation.expected_pitch(near, heel_deg)
    pitch = expected + miss[0]
    offset = flotation.offset_through_pivot(near, heel_deg, pitch) + miss[1]
    if not solve(pack, table, ship, traces, heel_deg, (pitch, offset), row):
        return False
    miss[0] = row[PITCH] - expected
    miss[1] = row[OFFSET] - flotation.offset_through_pivot(near, heel_deg, row[PITCH])
    return True


@compiled_within
def _is_only_positive(ship: Flooded, first: Floats, last: Floats, sign: int) -> bool:
    """Whether GZ stays well above nothing between two solutions, however it bends there."""
    (start, start_slope), (end, end_slope) = residual(ship, first), residual(ship, last)
    fall = abs(last[HEEL] - first[HEEL]) * max(-start_slope, end_slope, 0.0)
    return not ship.is_exact and min(sign * start, sign * end) > fall / 2 + 0.02


@compiled_within
def _is_close_enough(
    ship: Flooded, first: Floats, middle: Floats, last: Floats, counted_deg: float
) -> bool:
    """Where the curve only rises within her range, only its area counts, which a narrow error spares."""
    width = abs(last[HEEL] - first[HEEL])
    slope = min(residual(ship, first)[1], residual(ship, middle)[1], residual(ship, last)[1])
    is_for_area = not ship.is_exact and slope > 0 and abs(last[HEEL]) < counted_deg
    tolerance_m = AREA_TOLERANCE_M_DEG / width if is_for_area else TOLERANCE_M
    if not ship.is_exact and width > STEP_DEG and abs(first[HEEL]) < counted_deg < abs(last[HEEL]):
        return False  # Her greatest GZ is usually here, and one midpoint can agree by chance.
    is_narrow = width < 2 * flotation.FINEST_STEP_DEG
    return bool(is_narrow or flotation.missed_by_m(first, middle, last) <= tolerance_m)


@compiled_within
def extend(
    pack: Pack,
    table: ShiftTable,
    ship: Flooded,
    traces: Traces,
    sign: int,
    reach_deg: float,
    counted_deg: float,
) -> bool:
    """Traces one side on to a multiple of 10°. False if she has no equilibrium in trim on the way.

    Beyond `counted_deg` all that matters between two knots is that GZ does not vanish.
    """
    side, ahead = int(sign < 0), traces.ahead
    if traces.counts[side] == 1:
        for i in range(len(ship.body.tanks)):
            copy(traces.upright_surfaces[i], ship.body.surfaces[i])
    waiting = 0
    while waiting or traces.knots[side, traces.counts[side] - 1, DEG] < reach_deg:
        last, has_middle = traces.rows[side, traces.counts[side] - 1], not waiting
        if has_middle:
            for near, row in ((last, ahead[1]), (ahead[1], ahead[0])):
                if not _onward(pack, table, ship, traces, near, near[HEEL] + sign * STEP_DEG, row):
                    return False
            waiting = 1
        end, middle = ahead[waiting - 1], ahead[waiting]
        is_plain = abs(last[HEEL]) >= counted_deg and _is_only_positive(ship, last, end, sign)
        if not (has_middle or is_plain):
            heel_deg, has_middle = (last[HEEL] + end[HEEL]) / 2, True
            if not solve(pack, table, ship, traces, heel_deg, between(last, end, heel_deg), middle):
                return False
        if not (is_plain or _is_close_enough(ship, last, middle, end, counted_deg)):
            waiting += 1
            continue
        if has_middle:
            keep(ship, traces, sign, middle)
        keep(ship, traces, sign, end)
        waiting -= 1
    return True
