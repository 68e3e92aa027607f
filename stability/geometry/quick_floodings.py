"""Takes many floodings of one loading through their stages, without leaving the compiled code.

Masses are given as volumes of the water outside.
"""

import math
from typing import NamedTuple

import numpy as np

from stability.geometry.compiler import compiled, compiled_in_place, compiled_part, compiled_within
from stability.geometry.flotation import COLUMNS, OFFSET, PITCH, Body, buoyancy
from stability.geometry.kernel import Pack, cut, fill, frame_at, own_inertias
from stability.geometry.knots import DEG, LEVER
from stability.geometry.quick_heeling import STEP_DEG, Flooded, Traces, extend
from stability.geometry.quick_stage import (
    DELICATE,
    REST_FIGURES,
    REST_HEEL,
    REST_OFFSET,
    REST_PITCH,
    SIGN,
    SOLVED,
    Question,
    measure_stage,
)
from stability.geometry.slack_tanks import ShiftTable
from stability.quantities import Floats, Integers

SOLID, PERMEABILITY, CAPACITY, CARGO_M3, CARGO, TANK, IS_FLOODED = range(7)
"""Of a breached space. TANK is its place among the slack tanks, or -1."""
VOLUME, MOMENT, SURFACE, CORRECTION, BEYOND, HAS_STAGES, SHOWN = 0, 1, 4, 5, 6, 7, 8
"""Of a flooding: what she keeps; its moments, and those of its free surfaces; and what is wanted."""
CURVE_HEELS = 37
"""Every 5° from 90° to port to 90° to starboard."""


class Batch(NamedTuple):
    hull: int
    hull_volume: float
    upright: tuple[float, float]  # a guess at her pitch and offset
    points: Floats
    corrections: Floats
    steps: int  # the final stage is the last of them
    beyond_deg: float  # of the stages before that
    range_deg: float
    needs_gm: bool  # at every stage
    floodings: Floats
    first_breaches: Integers  # of each flooding, and one past the last
    breaches: Floats
    roles: Integers  # of each point in each flooding


class Answers(NamedTuple):
    """By flooding, and then by stage: the final one, and those towards each way that she may lie."""

    rests: Floats  # a sign of 0 in the first marks a stage that was not solved
    gms_m: Floats
    dipped: Integers
    flood_m3: Floats
    curves_m: Floats


def empty_answers(batch: Batch) -> Answers:
    count, stages = len(batch.floodings), 2 * batch.steps - 1
    return Answers(
        np.zeros((count, stages, 2, REST_FIGURES)),
        np.full((count, stages), np.nan),
        np.zeros((count, stages, len(batch.points)), np.int64),
        np.zeros(count),
        np.full((count, CURVE_HEELS), np.nan),
    )


@compiled_part
def _stage(
    table: ShiftTable, batch: Batch, number: int, share: float, under_m3: Floats, surfaces: Floats
) -> Flooded:
    """With this share of the cargo out and of the final water in. At 1, by lost buoyancy."""
    flooding, intact = batch.floodings[number], table.tanks
    breaches = batch.breaches[batch.first_breaches[number] : batch.first_breaches[number + 1]]
    most = len(breaches) + len(intact.tanks)
    buoyant, shares = np.full(len(breaches) + 1, batch.hull), np.ones(len(breaches) + 1)
    tanks, volumes, densities = np.empty(most, np.int64), np.empty(most), np.empty(most)
    emptied, is_kept = np.empty(len(breaches), np.int64), np.ones(len(intact.tanks))
    volume = own_volume = flooding[VOLUME]
    lost, liquids, gone = 1, 0, 0
    for i in range(len(breaches)):
        breach = breaches[i]
        if breach[TANK] >= 0:
            emptied[gone], is_kept[int(breach[TANK])], gone = int(breach[TANK]), 0, gone + 1
        held_m3 = min((1 - share) * breach[CARGO_M3] + share * under_m3[i], breach[CAPACITY])
        if share == 1 or breach[IS_FLOODED]:
            buoyant[lost], shares[lost], lost = int(breach[SOLID]), -breach[PERMEABILITY], lost + 1
        elif held_m3 > 1e-6:
            within = (1 - share) * breach[CARGO] + share * under_m3[i] * breach[PERMEABILITY]
            tanks[liquids], volumes[liquids] = int(breach[SOLID]), held_m3
            densities[liquids], liquids = within / held_m3, liquids + 1
            volume, own_volume = volume + within, own_volume + (1 - share) * breach[CARGO]
    breached = liquids
    for i in range(len(intact.tanks)):
        if is_kept[i]:
            tanks[liquids], volumes[liquids] = intact.tanks[i], intact.liquid_volumes[i]
            densities[liquids] = intact.liquid_shares[i]
            for k in range(3):
                surfaces[liquids, k] = table.at_rest[i, k]
            liquids += 1
    body = Body(
        buoyant[:lost],
        shares[:lost],
        volume,
        flooding[MOMENT : MOMENT + 3],
        tanks[:liquids],
        volumes[:liquids],
        densities[:liquids],
        surfaces[:liquids],
    )
    correction = batch.corrections[int(flooding[CORRECTION])]
    return Flooded(body, breached, emptied[:gone], own_volume, correction, False)


@compiled_within
def _gm_m(pack: Pack, ship: Flooded, upright: Floats, surface_m4: float) -> float:
    """`surface_m4` has the heights and the free surfaces of her intact liquids."""
    body = ship.body
    below = buoyancy(pack, body, frame_at(0.0, upright[PITCH]), upright[OFFSET])
    moment = below.moment_z + math.cos(upright[PITCH]) * own_inertias(below)[1]
    moment = moment * body.volume / below.volume - body.fixed_moment[2] - surface_m4
    for i in range(ship.breached):
        level = frame_at(0.0, 0.0)
        liquid = fill(pack, body.tanks[i], level, body.liquid_volumes[i], math.inf, 0.0)[1]
        moment -= body.liquid_shares[i] * (liquid.moment_z + own_inertias(liquid)[1])
    return float(moment / ship.own_volume)


@compiled_part
def _measured(
    pack: Pack,
    table: ShiftTable,
    ship: Flooded,
    traces: Traces,
    asked: Question,
    upright: tuple[float, float],
    found: Floats,
    dipped: Integers,
) -> bool:
    rests = np.empty((2, COLUMNS))
    outcome = measure_stage(pack, table, ship, traces, asked, upright, rests, found, dipped)
    if outcome == DELICATE:
        body, breached, emptied, own_volume, correction, _ = ship
        exact = Flooded(body, breached, emptied, own_volume, correction, bool(outcome))
        outcome = measure_stage(pack, table, exact, traces, asked, upright, rests, found, dipped)
    if outcome != SOLVED:
        found[0, SIGN] = 0
    return outcome == SOLVED


@compiled_in_place
def _draw(
    pack: Pack, table: ShiftTable, ship: Flooded, traces: Traces, reach_deg: float, curve_m: Floats
) -> bool:
    for sign in (-1, 1):
        if not extend(pack, table, ship, traces, sign, reach_deg, 0.0):
            return False
        side = int(sign < 0)
        for knot in traces.knots[side, : traces.counts[side]]:
            if knot[DEG] % STEP_DEG == 0:
                curve_m[CURVE_HEELS // 2 + sign * int(knot[DEG] / STEP_DEG)] = sign * knot[LEVER]
    return True


@compiled_in_place
def _follow(
    pack: Pack, table: ShiftTable, traces: Traces, batch: Batch, number: int, answers: Answers
) -> None:
    flooding, found, dipped = batch.floodings[number], answers.rests[number], answers.dipped[number]
    breaches = batch.breaches[batch.first_breaches[number] : batch.first_breaches[number + 1]]
    under_m3, surfaces = np.zeros(len(breaches)), np.empty((len(traces.upright_surfaces), 3))
    greatest = batch.hull_volume
    for breach in breaches:
        greatest -= breach[CAPACITY] * breach[PERMEABILITY]
    if not flooding[VOLUME] < 0.999 * greatest:
        return
    traces.misses.fill(0.0)
    ship = _stage(table, batch, number, 1.0, under_m3, surfaces)
    asked = Question(batch.points, batch.roles[number], flooding[BEYOND], batch.range_deg)
    if not _measured(pack, table, ship, traces, asked, batch.upright, found[0], dipped[0]):
        return
    answers.gms_m[number, 0] = _gm_m(pack, ship, traces.rows[0, 0], flooding[SURFACE])
    final = traces.rows[0, 0, PITCH], traces.rows[0, 0, OFFSET]
    if not _draw(pack, table, ship, traces, flooding[SHOWN], answers.curves_m[number]):
        found[0, 0, SIGN] = 0
        return
    asked = Question(batch.points, batch.roles[number], batch.beyond_deg, batch.range_deg)
    for way in range(2):
        rest = found[0, way]
        if way and (not rest[SIGN] or rest[REST_HEEL] == found[0, 0, REST_HEEL]):
            break
        frame = frame_at(math.radians(rest[REST_HEEL]), rest[REST_PITCH])
        for i in range(len(breaches)):
            under_m3[i] = cut(pack, int(breaches[i, SOLID]), frame, rest[REST_OFFSET]).volume
            answers.flood_m3[number] += (way == 0) * under_m3[i] * breaches[i, PERMEABILITY]
        surfaces.fill(math.nan)
        last = before = final
        for step in range(batch.steps - 1 if flooding[HAS_STAGES] else 0, 0, -1):
            at = way * (batch.steps - 1) + step
            ship = _stage(table, batch, number, step / batch.steps, under_m3, surfaces)
            upright = 2 * last[0] - before[0], 2 * last[1] - before[1]
            if not _measured(pack, table, ship, traces, asked, upright, found[at], dipped[at]):
                continue
            before, last = last, (traces.rows[0, 0, PITCH], traces.rows[0, 0, OFFSET])
            if batch.needs_gm:
                answers.gms_m[number, at] = _gm_m(pack, ship, traces.rows[0, 0], flooding[SURFACE])
            for i in range(ship.breached):
                for k in range(3):
                    surfaces[i, k] = traces.upright_surfaces[i, k]


@compiled
def follow_floodings(
    pack: Pack, table: ShiftTable, traces: Traces, batch: Batch, numbers: Integers, answers: Answers
) -> None:
    """No flooding's answer depends on which others are among them."""
    for number in numbers:
        _follow(pack, table, traces, batch, number, answers)
