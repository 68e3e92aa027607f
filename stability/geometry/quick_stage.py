"""Measures one stage of flooding inside the compiled code, as `damage/stage.py` does outside it.

It knows no limit of any rule. A stage that is out of the ordinary, such as one in which she
capsizes, is left unsolved, for the straightforward solver to work out and explain.
"""

import math
from typing import NamedTuple

from stability.geometry import flotation
from stability.geometry.compiler import compiled_in_place, compiled_within
from stability.geometry.flotation import HEEL, OFFSET, PITCH, PIVOT_X, PIVOT_Y, PIVOT_Z
from stability.geometry.kernel import Pack, along, frame_at
from stability.geometry.knots import DEG, LEVER, SLOPE, area, crossing, extremes
from stability.geometry.quick_heeling import (
    Flooded,
    Traces,
    between,
    copy,
    extend,
    keep,
    residual,
    rise_of,
    solve,
    solve_on_curve,
)
from stability.geometry.slack_tanks import ShiftTable
from stability.quantities import Floats, Integers

SIGN, REST_HEEL, REST_PITCH, REST_OFFSET, END, ENDING, GREATEST, AREA, LOWEST, HEIGHT = range(10)
REST_FIGURES = 10
"""Of each of the one or two ways that she may lie. A sign of 0 marks one that is not there."""
GOES_ON, VANISHES = -2, -1
"""What ends her range, where it is not the point with that number."""
IGNORED, WEATHERTIGHT, UNPROTECTED, DUCT = range(4)
UNSOLVED, DELICATE, SOLVED = range(3)

FIRM_M_DEG, CLEAR_M = 0.004, 0.005
"""With a flatter curve at rest, or GZ nearer to nothing, a small error would move an angle far."""


class Question(NamedTuple):
    """What is to be measured."""

    points: Floats
    roles: Integers
    beyond_deg: float  # how far past her heel the curve is followed
    range_deg: float  # how much of it counts


@compiled_within
def _lowest(row: Floats, asked: Question, least_role: int) -> tuple[int, float]:
    """Of the openings that are weathertight or worse, or just unprotected: which, and how high."""
    up = frame_at(math.radians(row[HEEL]), row[PITCH]).up
    points, lowest, least = asked.points, -1, math.inf
    for i in range(len(points)):
        if least_role <= asked.roles[i] <= UNPROTECTED:
            height = along(up, points[i, 0], points[i, 1], points[i, 2]) - row[OFFSET]
            if height < least:
                lowest, least = i, height
    return lowest, least


@compiled_within
def _polish(
    pack: Pack, table: ShiftTable, ship: Flooded, traces: Traces, heel_deg: float, row: Floats
) -> int:
    """Newton steps from the curve's crossing to where GZ is truly nothing."""
    for _ in range(6):
        if not solve_on_curve(pack, table, ship, traces, heel_deg, row):
            return UNSOLVED
        lever, slope = residual(ship, row)
        if not ship.is_exact and not slope > FIRM_M_DEG:
            return DELICATE
        step_deg = -lever / slope
        if not (slope > 0 and abs(step_deg) < 0.1):
            return UNSOLVED if ship.is_exact else DELICATE
        heel_deg += step_deg
        if abs(step_deg) < (1e-5 if ship.is_exact else 0.01):
            pitch = flotation.expected_pitch(row, heel_deg)
            row[OFFSET] = flotation.offset_through_pivot(row, heel_deg, pitch)
            row[HEEL], row[PITCH] = heel_deg, pitch
            return SOLVED
    return UNSOLVED


@compiled_within
def _rising_deg(pack: Pack, table: ShiftTable, ship: Flooded, traces: Traces, sign: int) -> float:
    """Where GZ first rises through nothing on that side: infinity if never, NaN if not known."""
    side, found_deg = int(sign < 0), math.inf
    for reach_deg in (10.0, 20.0, 30.0, 90.0):
        if not extend(pack, table, ship, traces, sign, reach_deg, reach_deg + 10):
            return math.nan
        found_deg = crossing(traces.knots[side, : traces.counts[side]], 0.0, 1.0)
        if found_deg < math.inf:
            break
    return found_deg


@compiled_in_place
def _find_rests(
    pack: Pack, table: ShiftTable, ship: Flooded, traces: Traces, rests: Floats, found: Floats
) -> int:
    """Puts the solution of each way that she may lie in `rests`, and its side in `found`."""
    lever, slope = traces.knots[0, 0, LEVER], traces.knots[0, 0, SLOPE]
    could_loll_either_way = slope < 0 and abs(lever) < CLEAR_M
    if not ship.is_exact and (abs(slope) < FIRM_M_DEG or could_loll_either_way):
        return DELICATE
    copy(traces.rows[0, 0], rests[0])
    if abs(lever) > 1e-8 or slope < -1e-9:
        sign = -1 if lever > 1e-8 else 1
        heel_deg = _rising_deg(pack, table, ship, traces, sign)
        if not heel_deg < 90:
            return UNSOLVED
        outcome = _polish(pack, table, ship, traces, sign * heel_deg, rests[0])
        if outcome != SOLVED:
            return outcome
    sign = -1 if rests[0, HEEL] < 0 else 1
    found[0, SIGN], found[1, SIGN] = sign, -sign if slope < 0 or abs(rests[0, HEEL]) < 1 else 0
    copy(rests[0], rests[1])
    if slope >= 0:
        return SOLVED
    heel_deg, other = _rising_deg(pack, table, ship, traces, -sign), int(sign > 0)
    if math.isnan(heel_deg):
        return UNSOLVED
    knots = traces.knots[other, : traces.counts[other]]
    if heel_deg == math.inf or extremes(knots, 0.0, heel_deg)[1] > max(knots[0, LEVER], 0) + 1e-6:
        return SOLVED
    return _polish(pack, table, ship, traces, -sign * heel_deg, rests[1])


@compiled_in_place
def _dip(
    pack: Pack,
    table: ShiftTable,
    ship: Flooded,
    traces: Traces,
    asked: Question,
    sign: int,
    start: Floats,
) -> tuple[float, int]:
    """The least heel from `start` that puts an unprotected opening in the water, and which one."""
    side, row = int(sign < 0), traces.ahead[0]
    lowest, height = _lowest(start, asked, UNPROTECTED)
    if height <= 0:
        return abs(start[HEEL]), lowest
    rows, dry_deg = traces.rows[side], abs(start[HEEL])
    for i in range(1, traces.counts[side]):
        wet_deg = abs(rows[i, HEEL])
        if wet_deg <= dry_deg:
            continue
        lowest, depth = _lowest(rows[i], asked, UNPROTECTED)
        if depth > 0:
            dry_deg, height = wet_deg, depth
            continue
        heel_deg = dry_deg + (wet_deg - dry_deg) * height / (height - depth)
        for _ in range(40):
            guess = between(rows[i - 1], rows[i], sign * heel_deg)
            if not solve(pack, table, ship, traces, sign * heel_deg, guess, row):
                break
            lowest, height = _lowest(row, asked, UNPROTECTED)
            dry_deg, wet_deg = (heel_deg, wet_deg) if height > 0 else (dry_deg, heel_deg)
            x, y, z = asked.points[lowest]
            rise = sign * rise_of(row, x - row[PIVOT_X], y - row[PIVOT_Y], z - row[PIVOT_Z])
            heel_deg -= height / rise
            if abs(height / rise) < (1e-5 if ship.is_exact else 0.02):
                return heel_deg, lowest
            if not dry_deg < heel_deg < wet_deg:
                heel_deg = (dry_deg + wet_deg) / 2
        return math.nan, lowest
    return math.inf, lowest


@compiled_within
def _mark_ducts(
    traces: Traces, asked: Question, sign: int, start: Floats, dipped: Integers
) -> None:
    """Marks with 1 each duct that surely dips within her range, and with -1 each that may."""
    side, points = int(sign < 0), asked.points
    rows, end_deg = traces.rows[side], min(abs(start[HEEL]) + asked.range_deg, 90.0)
    for point in range(len(points)):
        if asked.roles[point] != DUCT or dipped[point] == 1:
            continue
        x, y, z = points[point]
        least = along(frame_at(math.radians(start[HEEL]), start[PITCH]).up, x, y, z) - start[OFFSET]
        for i in range(1, traces.counts[side]):
            if abs(rows[i, HEEL]) > abs(start[HEEL]) and abs(rows[i - 1, HEEL]) < end_deg:
                heel_deg = sign * min(abs(rows[i, HEEL]), end_deg)
                pitch, offset = between(rows[i - 1], rows[i], heel_deg)
                up = frame_at(math.radians(heel_deg), pitch).up
                least = min(least, along(up, x, y, z) - offset)
        if least < 0.05:
            dipped[point] = 1 if least < -0.05 else -1


@compiled_in_place
def _measure_side(
    pack: Pack,
    table: ShiftTable,
    ship: Flooded,
    traces: Traces,
    asked: Question,
    rest: Floats,
    found: Floats,
    dipped: Integers,
) -> int:
    sign = int(found[SIGN])
    side, start = int(sign < 0), rest if sign * rest[HEEL] > 0 else traces.rows[0, 0]
    reach_deg = min(10 * math.ceil((abs(rest[HEEL]) + asked.beyond_deg) / 10), 90.0)
    if not extend(pack, table, ship, traces, sign, reach_deg, abs(start[HEEL]) + asked.range_deg):
        return UNSOLVED
    knots, start_deg = traces.knots[side, : traces.counts[side]], abs(start[HEEL])
    end_deg, ending = crossing(knots, min(start_deg + 1e-3, knots[-1, DEG]), -1.0), VANISHES
    if end_deg == math.inf:
        end_deg, ending = knots[-1, DEG], GOES_ON
    dip_deg, opening = _dip(pack, table, ship, traces, asked, sign, start)
    if math.isnan(dip_deg):
        return UNSOLVED
    if dip_deg < end_deg:
        end_deg, ending = dip_deg, opening
    from_deg = start_deg + 1.5 * CLEAR_M / FIRM_M_DEG
    is_low = from_deg < end_deg and extremes(knots, from_deg, end_deg)[0] < CLEAR_M
    is_cut_short = end_deg < start_deg + asked.range_deg
    if not ship.is_exact and (ending == VANISHES or is_low or is_cut_short):
        return DELICATE
    counted_deg = min(end_deg, start_deg + asked.range_deg)
    found[REST_HEEL], found[REST_PITCH], found[REST_OFFSET] = rest[HEEL], rest[PITCH], rest[OFFSET]
    found[END], found[ENDING] = end_deg, ending
    found[GREATEST] = extremes(knots, start_deg, counted_deg)[1]
    found[AREA] = area(knots, start_deg, counted_deg)
    found[LOWEST], found[HEIGHT] = _lowest(rest, asked, WEATHERTIGHT)
    _mark_ducts(traces, asked, sign, start, dipped)
    return SOLVED


@compiled_within
def measure_stage(
    pack: Pack,
    table: ShiftTable,
    ship: Flooded,
    traces: Traces,
    asked: Question,
    upright: tuple[float, float],
    rests: Floats,
    found: Floats,
    dipped: Integers,
) -> int:
    """Fills `found` and `dipped`, from a guess at her upright pitch and offset.

    DELICATE means that it must be done again exactly.
    """
    row = traces.ahead[0]
    if not solve(pack, table, ship, traces, 0.0, upright, row):
        return UNSOLVED
    for i in range(len(ship.body.tanks)):
        copy(ship.body.surfaces[i], traces.upright_surfaces[i])
    for sign in (1, -1):
        traces.counts[int(sign < 0)] = 0
        keep(ship, traces, sign, row)
    for point in range(len(dipped)):
        dipped[point] = 0
    outcome = _find_rests(pack, table, ship, traces, rests, found)
    for i in range(2):
        if outcome == SOLVED and found[i, SIGN]:
            outcome = _measure_side(pack, table, ship, traces, asked, rests[i], found[i], dipped)
    return outcome
