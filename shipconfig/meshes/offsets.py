"""A hull lofted from a table of offsets, with flat triangles between its points."""

from itertools import pairwise
from pathlib import Path

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.meshes.mesh import Mesh
from shipconfig.tables.rows import require_between, split
from shipconfig.text.csv_file import Sheet, read_sheet
from stability.quantities import Floats


def read_offsets(path: Path) -> Mesh:
    sheet = read_sheet(path, ("x_m", "z_m", "half_breadth_m"))
    require_between(sheet, "half_breadth_m", 0, 500)
    stations = [_station(rows) for _, rows in split(sheet, "x_m")]
    if len(stations) < 2:
        raise BadInput(path, "a hull needs at least two stations of x_m. Add more.")
    return loft(stations)


def _station(sheet: Sheet) -> Floats:
    """Points of (x, y, z) on the port side, from keel to deck."""
    points = np.array([sheet.columns[name] for name in ("x_m", "half_breadth_m", "z_m")]).T
    if np.ptp(points[:, 2]) == 0:
        raise sheet.error(0, f"the station at x_m {points[0, 0]:g} needs at least two heights.")
    if points[0, 2] > points[-1, 2]:
        points = points[::-1]
    # A stable sort, so that two points at one height keep the step that they describe.
    return points[np.argsort(points[:, 2], kind="stable")]


def loft(stations: list[Floats]) -> Mesh:
    """Joins the stations, mirrors them, and closes the bottom, the deck and both ends."""
    port = np.concatenate(stations)
    mirror = len(port)
    starts = np.cumsum([0] + [len(station) for station in stations]).tolist()
    runs = [list(range(first, end)) for first, end in pairwise(starts)]
    side = [face for aft, fore in pairwise(runs) for face in _strip(port, aft, fore)]
    faces = side + [(a + mirror, c + mirror, b + mirror) for a, b, c in side]
    rim = runs[0] + [run[-1] for run in runs[1:-1]] + runs[-1][::-1] + [r[0] for r in runs[-2::-1]]
    for a, b in pairwise(rim):
        faces += [(b, a, a + mirror), (b, a + mirror, b + mirror)]
    return Mesh(np.concatenate([port, port * np.array([1.0, -1.0, 1.0])]), np.array(faces))


def _strip(points: Floats, aft: list[int], fore: list[int]) -> list[tuple[int, int, int]]:
    """Triangles between two stations. Equal counts join point to point; others go by height."""
    aft_order, fore_order = points[aft, 2], points[fore, 2]
    if len(aft) == len(fore):
        aft_order = fore_order = np.arange(len(aft), dtype=np.float64)
    faces, i, j = [], 0, 0
    while i < len(aft) - 1 or j < len(fore) - 1:
        if j == len(fore) - 1 or (i < len(aft) - 1 and aft_order[i + 1] <= fore_order[j + 1]):
            faces.append((aft[i], aft[i + 1], fore[j]))
            i += 1
        else:
            faces.append((aft[i], fore[j + 1], fore[j]))
            j += 1
    return faces
