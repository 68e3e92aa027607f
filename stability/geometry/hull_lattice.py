"""Exact cuts of the hull at the corners of a lattice, shared by every case and every loading.

At one heel, hundreds of stages of flooding lie within a few metres of draught and trim. So a cut
is read from the four exact ones around it, each with its own slopes. Where those do not agree, as
where her deck edge dips, the hull is cut at the place itself. What is read depends only on the
hull and the place, and never on which corners happen to be kept.
"""

import math
from typing import NamedTuple

import numpy as np

from stability.geometry.compiler import compiled_within
from stability.geometry.kernel import Cut, Pack, cut, frame_at
from stability.quantities import Extent, Floats, Integers

HEEL_STEP_DEG = 1.25
STEPS_IN_BREADTH = 128
"""The step in draught, and in the draught at her ends that trim gives."""
SMOOTH_M = 1e-4
"""By how much the corners' slopes may miss each other's volume and moment, as a lever."""
KEPT = 1 << 15
VALUE, BY_DEPTH, BY_PITCH, SURFACE, FIGURES = 0, 4, 8, 12, 20
"""A corner: volume and moments; their changes over a step each way; and the rest of its cut."""


class Lattice(NamedTuple):
    middle_m: float
    half_breadth_m: float
    step_m: float
    step_rad: float
    keys: Integers  # of the corner in each place; 0 for none
    corners: Floats
    cell: Floats  # room for four corners, and for what is read from them


def empty_lattice(hull: Extent) -> Lattice:
    """For one thread at a time."""
    step_m = hull.breadth_m / STEPS_IN_BREADTH
    return Lattice(
        (hull.aft_m + hull.fore_m) / 2,
        hull.breadth_m / 2,
        step_m,
        2 * step_m / hull.length_m,
        np.zeros(KEPT, np.int64),
        np.empty((KEPT, FIGURES)),
        np.empty((5, FIGURES)),
    )


@compiled_within
def _work_out(
    pack: Pack, hull: int, lattice: Lattice, heel: int, pitch: int, depth: int, corner: Floats
) -> None:
    pitch_rad = pitch * lattice.step_rad
    frame = frame_at(math.radians(heel * HEEL_STEP_DEG), pitch_rad)
    offset = depth * lattice.step_m + lattice.middle_m * pitch_rad
    part = cut(pack, hull, frame, offset)
    for k in range(4):
        corner[VALUE + k] = (part.volume, part.moment_x, part.moment_y, part.moment_z)[k]
    for k in range(6):
        corner[SURFACE + k] = part[4:10][k]
    corner[SURFACE + 6], corner[SURFACE + 7] = max(part.greatest_u - part.least_u, 0.0), 0.0
    turn = lattice.step_rad
    for at, rise, tilt in (
        (BY_DEPTH, lattice.step_m, 0.0),
        (BY_PITCH, lattice.middle_m * turn, turn),
    ):
        volume = part.area * rise - part.area_u * tilt
        u, v = part.area_u * rise - part.area_uu * tilt, part.area_v * rise - part.area_uv * tilt
        corner[at] = volume
        for k in range(3):
            corner[at + 1 + k] = u * frame.forward[k] + v * frame.port[k]
            corner[at + 1 + k] += volume * offset * frame.up[k]


@compiled_within
def _fetch_cell(pack: Pack, hull: int, lattice: Lattice, heel: int, pitch: int, depth: int) -> None:
    for i in range(4):
        row, column = pitch + (i >> 1), depth + (i & 1)
        key = ((heel + 128) << 40) + ((row + (1 << 19)) << 20) + column + (1 << 19)
        place = (heel * 10_007 + row * 211 + column) & (KEPT - 1)
        if lattice.keys[place] != key:
            _work_out(pack, hull, lattice, heel, row, column, lattice.corners[place])
            lattice.keys[place] = key
        for k in range(FIGURES):
            lattice.cell[i, k] = lattice.corners[place, k]


@compiled_within
def _unexplained_m4(cell: Floats, heel_rad: float, half_breadth_m: float) -> float:
    """The most that the slopes leave unexplained along an edge of the cell, as a heeling moment."""
    cos, sin, most = math.cos(heel_rad), math.sin(heel_rad), 0.0
    centre_v = cell[0, SURFACE + 2] / cell[0, SURFACE]
    for a, b, by in ((0, 1, BY_DEPTH), (2, 3, BY_DEPTH), (0, 2, BY_PITCH), (1, 3, BY_PITCH)):
        volume = cell[b, 0] - cell[a, 0] - (cell[a, by] + cell[b, by]) / 2
        y = cell[b, 2] - cell[a, 2] - (cell[a, by + 2] + cell[b, by + 2]) / 2
        z = cell[b, 3] - cell[a, 3] - (cell[a, by + 3] + cell[b, by + 3]) / 2
        missed = max(abs(volume) * half_breadth_m, abs(y * cos - z * sin - centre_v * volume))
        most = max(most, missed)
    return most if cell[0, SURFACE] > 1e-6 else math.inf


@compiled_within
def hull_cut(
    pack: Pack, hull: int, lattice: Lattice, heel_deg: float, pitch: float, offset: float
) -> Cut:
    """Its least and greatest u give only the waterplane's length."""
    heels, pitches = heel_deg / HEEL_STEP_DEG, pitch / lattice.step_rad
    depths = (offset - lattice.middle_m * pitch) / lattice.step_m
    if heels == math.floor(heels) and abs(pitches) < 1e5 and abs(depths) < 1e5:
        row, column, cell = math.floor(pitches), math.floor(depths), lattice.cell
        _fetch_cell(pack, hull, lattice, int(heels), row, column)
        missed_m4 = _unexplained_m4(cell, math.radians(heel_deg), lattice.half_breadth_m)
        if missed_m4 < SMOOTH_M * cell[0, VALUE]:
            read = cell[4]
            for k in range(FIGURES):
                read[k] = 0.0
            for i in range(4):
                s, t = pitches - row - (i >> 1), depths - column - (i & 1)
                weight = (1 - abs(s)) * (1 - abs(t))
                # With half of each corner's slope, the blend is exact for any quadratic.
                for k in range(4):
                    change = cell[i, BY_PITCH + k] * s + cell[i, BY_DEPTH + k] * t
                    read[k] += weight * (cell[i, k] + change / 2)
                for k in range(SURFACE, FIGURES):
                    read[k] += weight * cell[i, k]
            area, u, v, uu, vv, uv, length, _ = read[SURFACE:]
            return Cut(read[0], read[1], read[2], read[3], area, u, v, uu, vv, uv, 0.0, length)
    return cut(pack, hull, frame_at(math.radians(heel_deg), pitch), offset)
