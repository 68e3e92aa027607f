"""Closed meshes from boxes and mesh files."""

import gzip
import io
import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.text import read_bytes
from stability.geometry.box import BOX_FACES, box_corners
from stability.quantities import Floats, Integers

MAX_MESH_BYTES = 512 * 2**20

CRACK_WIDTH = 2e-5
"""The mean width of a gap, as a share of the mesh's size, up to which it is a crack, not a hole."""


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    faces: Integers

    @property
    def triangles(self) -> Floats:
        return self.vertices[self.faces]

    @property
    def signed_volume_m3(self) -> float:
        return float(np.linalg.det(self.triangles - self.vertices.mean(axis=0)).sum() / 6)


def box_mesh(box_m: tuple[float, ...]) -> Mesh:
    return Mesh(box_corners(box_m), BOX_FACES)


def read_mesh(path: Path, scale: float) -> Mesh:
    """An STL or OBJ file, gzipped or not. A mesh that is inside out is turned right."""
    triangles = _read_triangles(path) * scale
    if not len(triangles) or not np.isfinite(triangles).all():
        raise BadInput(path, "no usable triangles were found. Export it again as STL or OBJ.")
    vertices, index = np.unique(triangles.reshape(-1, 3) + 0.0, axis=0, return_inverse=True)
    faces = index.reshape(-1, 3).astype(np.int64)
    mesh = Mesh(vertices, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])
    _require_closed(path, mesh)
    if abs(mesh.signed_volume_m3) < 1e-12:
        raise BadInput(path, "the mesh encloses no volume. Export it as a closed solid.")
    return mesh if mesh.signed_volume_m3 > 0 else Mesh(vertices, mesh.faces[:, ::-1].copy())


def _read_triangles(path: Path) -> Floats:
    import trimesh  # noqa: PLC0415

    data = read_bytes(path, MAX_MESH_BYTES)
    kind = path.name.casefold().removesuffix(".gz").rpartition(".")[2]
    if kind not in ("stl", "obj"):
        raise BadInput(path, "a mesh must be an .stl or .obj file, or one of those gzipped.")
    try:
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_MESH_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise BadInput(path, f"cannot be unpacked ({error}). Copy the file again.") from error
    if len(data) > MAX_MESH_BYTES:
        raise BadInput(path, f"it unpacks to more than the limit of {MAX_MESH_BYTES // 2**20} MB.")
    try:
        loaded = trimesh.load_mesh(io.BytesIO(data), file_type=kind, process=False)
        return np.array(loaded.triangles, np.float64)
    except Exception as error:
        raise BadInput(path, f"not a readable {kind.upper()} file. Export it again.") from error


def _require_closed(path: Path, mesh: Mesh) -> None:
    """Edges that no face runs back along must lie in pairs, as the two lips of a crack do."""
    count = len(mesh.vertices)
    start, end = mesh.faces.ravel(), np.roll(mesh.faces, -1, axis=1).ravel()
    codes, index = np.unique(
        np.minimum(start, end) * count + np.maximum(start, end), return_inverse=True
    )
    net = np.bincount(index, weights=np.where(start < end, 1.0, -1.0))
    low, high = np.divmod(codes[net != 0], count)
    if not len(low):
        return
    rims = _connected(low, high)
    size_m = float(np.ptp(mesh.vertices, axis=0).max())
    for rim in np.unique(rims).tolist():
        a, b = mesh.vertices[low[rims == rim]], mesh.vertices[high[rims == rim]]
        middle = (a + b).mean(axis=0) / 2
        turns = net[net != 0][rims == rim, None]
        area_m2 = float(np.linalg.norm((turns * np.cross(a - middle, b - middle)).sum(axis=0))) / 2
        if area_m2 > CRACK_WIDTH * size_m * np.linalg.norm(b - a, axis=1).sum() / 2:
            place = ", ".join(f"{axis} {at:.2f}" for axis, at in zip("xyz", middle, strict=True))
            raise BadInput(
                path,
                f"the mesh has a hole or reversed faces near {place} m ({area_m2:.2f} m²). "
                "Close it, deck included, and turn all faces outwards.",
            )


def _connected(low: Integers, high: Integers) -> Integers:
    """A label for each edge, the same for edges that are joined."""
    parents: dict[int, int] = {}

    def root(vertex: int) -> int:
        while parents.setdefault(vertex, vertex) != vertex:
            parents[vertex] = parents[parents[vertex]]
            vertex = parents[vertex]
        return vertex

    for a, b in zip(low.tolist(), high.tolist(), strict=True):
        parents[root(a)] = root(b)
    return np.array([root(a) for a in low.tolist()])
