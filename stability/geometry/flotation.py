"""Finds the draught and trim at which a set of solids floats at a given heel.

Masses are given as volumes of the water outside. A solution is one row of numbers, indexed by
the constants below, so that a whole curve is found without leaving the compiled code.
"""

import math
from typing import NamedTuple

import numpy as np

from stability.geometry.compiler import compiled, compiled_lean, compiled_within
from stability.geometry.kernel import (
    Cut,
    Frame,
    Pack,
    along,
    cut,
    fill,
    frame_at,
    own_inertias,
    span,
)
from stability.quantities import Floats, Integers

HEEL, PITCH, OFFSET, GZ, GZ_SLOPE, PITCH_SLOPE, PIVOT_X, PIVOT_Y, PIVOT_Z, STATUS = range(10)
COLUMNS = 10
AFLOAT, UPENDS, UNSOLVED = 1.0, 2.0, 3.0

SETTLED_M = 1e-6
"""A Newton step that moves the ends of the waterplane less than this is the last one."""
LEVER_SETTLED_M = 1e-3
"""The same where only GZ is wanted. Its error goes with the square, and so is under a micron."""
NEAR_LEVEL_M = 0.02
GREATEST_PITCH_RAD = math.radians(75)
FINEST_STEP_DEG = 0.15


class Body(NamedTuple):
    """What floats."""

    buoyant: Integers  # solids in the pack, her hull first
    shares: Floats  # of each one's volume: 1 for her hull, minus the permeability when flooded
    volume: float  # to be displaced
    fixed_moment: Floats  # of all that does not flow
    tanks: Integers  # solids with liquid that flows
    liquid_volumes: Floats
    liquid_shares: Floats  # each liquid's density over that of the water outside
    surfaces: Floats  # a point on each liquid's last surface; the next search starts there


class Liquids(NamedTuple):
    """Their moments about the ship's origin, and their surfaces' own inertias, as sea water."""

    x: float
    y: float
    z: float
    uu: float
    vv: float
    uv: float
    unlevelled: float  # the furthest that a surface was from its place


class Balance(NamedTuple):
    """How far a trial position is from equilibrium, once its draught is put right."""

    sinkage: float
    centre_u: float
    centre_v: float
    trimming: float  # moment, positive when it lifts the bow
    righting: float
    trim_stiffness: float
    heel_stiffness: float
    coupling: float
    length: float


@compiled_within
def buoyancy(pack: Pack, body: Body, frame: Frame, offset: float) -> Cut:
    return with_the_rest(pack, body, frame, offset, cut(pack, body.buoyant[0], frame, offset))


@compiled_within
def with_the_rest(pack: Pack, body: Body, frame: Frame, offset: float, hull: Cut) -> Cut:
    """The hull's own cut, with those of the body's other solids."""
    volume, mx, my, mz, area, su, sv, suu, svv, suv, least, greatest = hull
    for i in range(1, len(body.buoyant)):
        part, share = cut(pack, body.buoyant[i], frame, offset), body.shares[i]
        volume += share * part.volume
        mx += share * part.moment_x
        my += share * part.moment_y
        mz += share * part.moment_z
        area += share * part.area
        su += share * part.area_u
        sv += share * part.area_v
        suu += share * part.area_uu
        svv += share * part.area_vv
        suv += share * part.area_uv
        least, greatest = min(least, part.least_u), max(greatest, part.greatest_u)
    return Cut(volume, mx, my, mz, area, su, sv, suu, svv, suv, least, greatest)


@compiled_within
def levelled(pack: Pack, body: Body, frame: Frame, near_m: float, first: int, end: int) -> Liquids:
    """These of the body's liquids together.

    One within near_m of its level is topped up by a film, and found better at the next step.
    """
    forward, port, up = frame
    x = y = z = uu = vv = uv = unlevelled = 0.0
    surfaces = body.surfaces
    for i in range(first, end):
        guess = along(up, surfaces[i, 0], surfaces[i, 1], surfaces[i, 2])
        offset, liquid = fill(pack, body.tanks[i], frame, body.liquid_volumes[i], guess, near_m)
        share = body.liquid_shares[i]
        x += share * liquid.moment_x
        y += share * liquid.moment_y
        z += share * liquid.moment_z
        own_uu, own_vv, own_uv = own_inertias(liquid)
        uu, vv, uv = uu + share * own_uu, vv + share * own_vv, uv + share * own_uv
        if liquid.area > 1e-9:
            u, v = liquid.area_u / liquid.area, liquid.area_v / liquid.area
            film = body.liquid_volumes[i] - liquid.volume
            depth = film / liquid.area
            for k in range(3):
                surfaces[i, k] = u * forward[k] + v * port[k] + (offset + depth) * up[k]
            x += share * film * surfaces[i, 0]
            y += share * film * surfaces[i, 1]
            z += share * film * surfaces[i, 2]
            unlevelled = max(unlevelled, abs(depth))
    return Liquids(x, y, z, uu, vv, uv, unlevelled)


@compiled_within
def balance(body: Body, frame: Frame, hull: Cut, liquids: Liquids) -> Balance:
    forward, port, up = frame
    x = body.fixed_moment[0] + liquids.x - hull.moment_x
    y = body.fixed_moment[1] + liquids.y - hull.moment_y
    z = body.fixed_moment[2] + liquids.z - hull.moment_z
    uu, vv, uv = own_inertias(hull)
    short = body.volume - hull.volume
    # With no waterplane at all, as between a hull and its deckhouse, nothing is short either.
    area = max(hull.area, 1e-9)
    u, v = hull.area_u / area, hull.area_v / area
    rise = along(up, x, y, z)
    return Balance(
        short / area,
        u,
        v,
        short * u - along(forward, x, y, z),
        along(port, x, y, z) - short * v,
        uu - liquids.uu - rise,
        vv - liquids.vv - rise,
        uv - liquids.uv,
        max(hull.greatest_u - hull.least_u, 1.0),
    )


@compiled_within
def _sink(pack: Pack, body: Body, frame: Frame, guess: float) -> tuple[float, Cut]:
    """The offset at which the body displaces its volume, at a fixed heel and pitch."""
    low, high = math.inf, -math.inf
    for solid in body.buoyant:
        bottom, top = span(pack, solid, frame.up)
        low, high = min(low, bottom), max(high, top)
    offset = guess if low < guess < high else (low + high) / 2
    hull = buoyancy(pack, body, frame, offset)
    for step in range(100):
        short = body.volume - hull.volume
        if abs(short) <= 1e-11 * body.volume or high - low < 1e-12:
            break
        if short > 0:
            low = offset
        else:
            high = offset
        offset += short / hull.area
        if not low < offset < high or step > 20:
            offset = (low + high) / 2
        hull = buoyancy(pack, body, frame, offset)
    return offset, hull


@compiled_within
def record(
    row: Floats, volume: float, pitch: float, offset: float, at: Balance, turn: float
) -> None:
    """Writes a solution, with the last small step and the slopes taken from the waterplane."""
    frame = frame_at(math.radians(row[HEEL]), pitch)
    stiffness = max(at.trim_stiffness, 1e-9)
    pitch_slope = (math.sin(pitch) * at.righting - math.cos(pitch) * at.coupling) / stiffness
    slope = math.cos(pitch) * at.heel_stiffness + at.coupling * pitch_slope
    row[PITCH] = pitch + turn
    row[OFFSET] = offset + at.sinkage + at.centre_u * turn
    row[GZ] = (at.righting + at.coupling * turn) / volume
    row[GZ_SLOPE] = math.radians(slope / volume)
    row[PITCH_SLOPE] = math.radians(pitch_slope)
    for k in range(3):
        row[PIVOT_X + k] = at.centre_u * frame.forward[k] + at.centre_v * frame.port[k]
        row[PIVOT_X + k] += (offset + at.sinkage) * frame.up[k]
    row[STATUS] = AFLOAT if math.isfinite(row[GZ] + row[GZ_SLOPE]) else UNSOLVED


@compiled_within
def _newton(
    pack: Pack, body: Body, row: Floats, pitch: float, offset: float, settled_m: float
) -> bool:
    heel = math.radians(row[HEEL])
    for step in range(12):
        frame = frame_at(heel, pitch)
        hull = buoyancy(pack, body, frame, offset)
        if not abs(hull.volume - body.volume) < 0.2 * body.volume or hull.area < 1e-6:
            offset, hull = _sink(pack, body, frame, offset)
        near_m = NEAR_LEVEL_M if step < 4 else 0.0
        liquids = levelled(pack, body, frame, near_m, 0, len(body.tanks))
        at = balance(body, frame, hull, liquids)
        if not at.trim_stiffness > 0 or abs(pitch) > GREATEST_PITCH_RAD:
            return False
        turn = at.trimming / at.trim_stiffness
        if abs(at.sinkage) + abs(turn) * at.length / 2 + liquids.unlevelled < settled_m:
            record(row, body.volume, pitch, offset, at, turn)
            return True
        turn = max(-0.05, min(0.05, turn))
        pitch += turn
        offset += at.sinkage + at.centre_u * turn
    return False


@compiled_within
def _bracketed(pack: Pack, body: Body, row: Floats, pitch: float, offset: float) -> None:
    """Lets her pitch the way the moment turns her until it changes sign, then bisects."""
    heel = math.radians(row[HEEL])
    low, high = -math.inf, math.inf
    row[STATUS] = UNSOLVED
    for _ in range(300):
        frame = frame_at(heel, pitch)
        offset, hull = _sink(pack, body, frame, offset)
        if not abs(hull.volume - body.volume) < 1e-6 * body.volume:
            return
        at = balance(body, frame, hull, levelled(pack, body, frame, 0.0, 0, len(body.tanks)))
        if high - low < 1e-11:
            record(row, body.volume, pitch, offset, at, 0.0)
            return
        if at.trimming > 0:
            low = pitch
        else:
            high = pitch
        if math.isfinite(high - low):
            pitch = (low + high) / 2
        else:
            pitch += 0.02 if at.trimming > 0 else -0.02
        if abs(pitch) > GREATEST_PITCH_RAD:
            row[STATUS] = UPENDS
            return


@compiled_lean
def settle(pack: Pack, body: Body, heel_deg: float, near: Floats, row: Floats) -> None:
    """Solves one heel into `row`, starting from the solution `near` if that is one."""
    pitch, offset = 0.0, math.inf
    if near[STATUS] == AFLOAT:
        pitch = expected_pitch(near, heel_deg)
        offset = offset_through_pivot(near, heel_deg, pitch)
    settle_from(pack, body, heel_deg, pitch, offset, row)


@compiled_within
def expected_pitch(near: Floats, heel_deg: float) -> float:
    turn = near[PITCH_SLOPE] * (heel_deg - near[HEEL])
    return float(near[PITCH] + max(-0.05, min(0.05, turn)))


@compiled_within
def offset_through_pivot(near: Floats, heel_deg: float, pitch: float) -> float:
    """She turns about the centre of her waterplane."""
    up = frame_at(math.radians(heel_deg), pitch).up
    return along(up, near[PIVOT_X], near[PIVOT_Y], near[PIVOT_Z])


@compiled_within
def settle_from(
    pack: Pack, body: Body, heel_deg: float, pitch: float, offset: float, row: Floats
) -> None:
    row[HEEL] = heel_deg
    if not _newton(pack, body, row, pitch, offset, SETTLED_M):
        _bracketed(pack, body, row, pitch, offset)


@compiled_within
def missed_by_m(first: Floats, middle: Floats, last: Floats) -> float:
    """How far the cubic through two solutions is from the lever and slope half way between them."""
    width = last[HEEL] - first[HEEL]
    lever = (first[GZ] + last[GZ]) / 2 + width * (first[GZ_SLOPE] - last[GZ_SLOPE]) / 8
    slope = 1.5 * (last[GZ] - first[GZ]) / width - (first[GZ_SLOPE] + last[GZ_SLOPE]) / 4
    return float(abs(lever - middle[GZ]) + abs((slope - middle[GZ_SLOPE]) * width) / 4)


@compiled
def sweep(pack: Pack, body: Body, heels_deg: Floats, near: Floats) -> Floats:
    """Solves each heel from the one before it."""
    rows = np.zeros((len(heels_deg), COLUMNS))
    for i in range(len(heels_deg)):
        settle(pack, body, heels_deg[i], rows[i - 1] if i else near, rows[i])
    return rows


@compiled
def trace(
    pack: Pack, body: Body, start: Floats, to_deg: float, step_deg: float, tolerance_m: float
) -> Floats:
    """Solutions from `start` to a heel: at every multiple of the step, and closer where GZ bends.

    A stretch is halved until the cubic through its ends gives the lever and the slope at its
    middle. The rows end early where she has no equilibrium in trim.
    """
    way = 1.0 if to_deg > start[HEEL] else -1.0
    rows = np.empty((2048, COLUMNS))
    ahead = np.zeros((16, COLUMNS))
    for k in range(COLUMNS):
        rows[0, k] = start[k]
    done, waiting = 1, 0
    while waiting or way * (to_deg - rows[done - 1, HEEL]) > 1e-9:
        last = rows[done - 1]
        if not waiting:
            stretches = math.floor(way * last[HEEL] / (2 * step_deg) + 1e-9) + 1
            settle(pack, body, way * min(2 * step_deg * stretches, way * to_deg), last, ahead[0])
            waiting = 1
        end, middle = ahead[waiting - 1], ahead[waiting]
        width = end[HEEL] - last[HEEL]
        settle(pack, body, last[HEEL] + width / 2, last, middle)
        narrow = abs(width) < 2 * FINEST_STEP_DEG
        if end[STATUS] != AFLOAT or middle[STATUS] != AFLOAT:
            if narrow:
                break
            waiting += 1
            continue
        if missed_by_m(last, middle, end) > tolerance_m and not narrow:
            waiting += 1
            continue
        for k in range(COLUMNS):
            rows[done, k], rows[done + 1, k] = middle[k], end[k]
        done, waiting = done + 2, waiting - 1
    return rows[:done].copy()


@compiled
def solid_levers(
    triangles: Floats,
    groups: Floats,
    links: Integers,
    origins: Floats,
    roots: Integers,
    volume: float,
    centre: tuple[float, float, float],
    heels_deg: Floats,
) -> Floats:
    """GZ of a pack's one solid with a fixed weight, at heels in rising order. NaN where it is not soon found."""
    pack, none = Pack(triangles, groups, links, origins, roots), np.zeros(0)
    moment, no_tanks = volume * np.array(centre), np.zeros(0, np.int64)
    hull = np.zeros(1, np.int64)
    body = Body(hull, np.ones(1), volume, moment, no_tanks, none, none, np.zeros((0, 3)))
    levers, rows = np.full(len(heels_deg), np.nan), np.zeros((3, COLUMNS))
    settle(pack, body, 0.0, rows[1], rows[0])
    upright = int(np.sum(heels_deg < 0))
    for first, end, way in ((upright, len(heels_deg), 1), (upright - 1, -1, -1)):
        near = rows[0]
        for i in range(first, end if rows[0, STATUS] == AFLOAT else first, way):
            row = rows[1 + i % 2]
            row[HEEL], pitch = heels_deg[i], expected_pitch(near, heels_deg[i])
            offset = offset_through_pivot(near, heels_deg[i], pitch)
            if not _newton(pack, body, row, pitch, offset, LEVER_SETTLED_M):
                break
            levers[i], near = row[GZ] if row[STATUS] == AFLOAT else np.nan, row
    return levers
