"""The shift of one loading's slack tanks, which depends on heel and pitch alone.

Every damage case needs it at the same heels. So it is worked out exactly at each heel and pitch
of a grid, when that is first needed, and read from a cubic in pitch between two of those.
"""

import math
from typing import NamedTuple

import numpy as np

from stability.geometry.compiler import compiled_within
from stability.geometry.flotation import Body, Liquids, levelled
from stability.geometry.hull_lattice import HEEL_STEP_DEG
from stability.geometry.kernel import Pack, frame_at
from stability.quantities import Floats, Integers

HEEL_STEPS = 72
PITCH_STEP_RAD, PITCH_STEPS = 0.01, 20
"""So many steps each way from upright."""
SMOOTH_M, SMOOTH_GM_M = 1e-4, 0.05
"""The cubic is used only if its slopes account for the move of G between its ends to within the
first, and the free surface changes GM by less than the second. Otherwise the tanks are levelled."""
MOMENT, INERTIA, MOMENT_SLOPE, FIGURES = 0, 3, 6, 9


class ShiftTable(NamedTuple):
    tanks: Body  # only its liquids are used
    at_rest: Floats  # a point on each liquid's surface
    places: Integers  # in `entries`, by heel and pitch; 0 until worked out
    entries: Floats  # for each tank, and then for all together
    used: Integers
    ends: Floats  # room for the two ends of one cubic


def empty_table(tanks: Body) -> ShiftTable:
    """One thread's own. The memory of an entry is touched only once that is needed."""
    places = np.zeros((2 * HEEL_STEPS + 1, 2 * PITCH_STEPS + 1), np.int64)
    return ShiftTable(
        tanks._replace(surfaces=tanks.surfaces.copy()),
        tanks.surfaces,
        places,
        np.empty((places.size + 1, len(tanks.tanks) + 1, FIGURES)),
        np.zeros(1, np.int64),
        np.empty((2, FIGURES)),
    )


@compiled_within
def _work_out(pack: Pack, table: ShiftTable, heel_deg: float, pitch: float, entry: Floats) -> None:
    frame, count = frame_at(math.radians(heel_deg), pitch), len(table.at_rest)
    for k in range(FIGURES):
        entry[count, k] = 0.0
    for i in range(count):
        # Always from the same start, so that no result depends on which case came first.
        for k in range(3):
            table.tanks.surfaces[i, k] = table.at_rest[i, k]
        x, y, z, uu, vv, uv, _ = levelled(pack, table.tanks, frame, 4e-3, i, i + 1)
        for k in range(3):
            entry[i, MOMENT + k], entry[i, INERTIA + k] = (x, y, z)[k], (uu, vv, uv)[k]
            entry[i, MOMENT_SLOPE + k] = -uu * frame.forward[k] - uv * frame.port[k]
        for k in range(FIGURES):
            entry[count, k] += entry[i, k]


@compiled_within
def _read_ends(pack: Pack, table: ShiftTable, heel: int, pitch: int, emptied: Integers) -> None:
    entries, ends, count = table.entries, table.ends, len(table.at_rest)
    for end in range(2):
        row, column = heel + HEEL_STEPS, pitch + end + PITCH_STEPS
        if not table.places[row, column]:
            table.used[0] += 1
            table.places[row, column] = table.used[0]
            entry = entries[table.used[0]]
            _work_out(pack, table, heel * HEEL_STEP_DEG, (pitch + end) * PITCH_STEP_RAD, entry)
        place = table.places[row, column]
        for k in range(FIGURES):
            ends[end, k] = entries[place, count, k]
        for tank in emptied:
            for k in range(FIGURES):
                ends[end, k] -= entries[place, tank, k]


@compiled_within
def _moment(ends: Floats, k: int, t: float) -> tuple[float, float]:
    """From the cubic; and how much of the change between its ends their slopes leave unexplained."""
    rise = ends[1, MOMENT + k] - ends[0, MOMENT + k]
    first = ends[0, MOMENT_SLOPE + k] * PITCH_STEP_RAD
    last = ends[1, MOMENT_SLOPE + k] * PITCH_STEP_RAD
    bend = 3 * rise - 2 * first - last + t * (first + last - 2 * rise)
    return ends[0, MOMENT + k] + t * (first + t * bend), abs(rise - (first + last) / 2)


@compiled_within
def tabled(
    pack: Pack, table: ShiftTable, heel_deg: float, pitch: float, emptied: Integers, volume: float
) -> tuple[bool, Liquids]:
    """All but the emptied tanks, in a ship that displaces this volume. False if the table will not do."""
    heels, pitches = heel_deg / HEEL_STEP_DEG, pitch / PITCH_STEP_RAD
    if not (heels == math.floor(heels) and abs(heels) <= HEEL_STEPS and abs(pitches) < PITCH_STEPS):
        return False, Liquids(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    _read_ends(pack, table, int(heels), math.floor(pitches), emptied)
    ends, t = table.ends, pitches - math.floor(pitches)
    (x, lengthwise), (y, crosswise), (z, upwards) = (
        _moment(ends, 0, t), _moment(ends, 1, t), _moment(ends, 2, t),
    )  # fmt: skip
    uu = ends[0, INERTIA] + t * (ends[1, INERTIA] - ends[0, INERTIA])
    vv = ends[0, INERTIA + 1] + t * (ends[1, INERTIA + 1] - ends[0, INERTIA + 1])
    uv = ends[0, INERTIA + 2] + t * (ends[1, INERTIA + 2] - ends[0, INERTIA + 2])
    is_smooth = (
        lengthwise / 4 + crosswise + upwards < SMOOTH_M * volume
        and abs(ends[1, INERTIA + 1] - ends[0, INERTIA + 1]) < SMOOTH_GM_M * volume
    )
    return is_smooth, Liquids(x, y, z, uu, vv, uv, 0.0)
