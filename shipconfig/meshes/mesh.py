"""Triangle meshes, and the reading of mesh files."""

import gzip
import io
import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.text.files import read_bytes
from stability.geometry.box import BOX_FACES, box_corners
from stability.quantities import Floats, Integers

MAX_MESH_BYTES = 512 * 2**20
MAX_TRIANGLES = 5_000_000

_STL_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    faces: Integers

    @property
    def triangles(self) -> Floats:
        return self.vertices[self.faces]

    @property
    def size_m(self) -> float:
        return float(np.ptp(self.vertices, axis=0).max())

    @property
    def signed_volume_m3(self) -> float:
        return float(np.linalg.det(self.triangles - self.vertices.mean(axis=0)).sum() / 6)


def box_mesh(box_m: tuple[float, ...]) -> Mesh:
    return Mesh(box_corners(box_m), BOX_FACES)


def place_words(point: Floats) -> str:
    return (
        ", ".join(
            f"{axis} {round(at, 2) + 0.0:.2f}"
            for axis, at in zip("xyz", point.tolist(), strict=True)
        )
        + " m"
    )


def read_triangles(path: Path) -> Floats:
    """Those of an STL or OBJ file, gzipped or not, just as they are."""
    kind = path.name.casefold().removesuffix(".gz").rpartition(".")[2]
    data = read_bytes(path, MAX_MESH_BYTES)
    if kind not in ("stl", "obj"):
        raise BadInput(path, "a mesh must be an .stl or .obj file, or one of those gzipped.")
    data = _unpacked(path, data) if data.startswith(b"\x1f\x8b") else data
    count = int.from_bytes(data[80:84], "little")
    is_binary = kind == "stl" and 0 <= len(data) - 84 - 50 * count < 50
    if not is_binary:
        count = data.count(b"endfacet" if kind == "stl" else b"\nf ")
    if count > MAX_TRIANGLES:
        raise BadInput(path, f"it has more than the limit of {MAX_TRIANGLES} triangles.")
    if is_binary:
        with np.errstate(invalid="ignore"):
            triangles = np.frombuffer(data, _STL_RECORD, count, 84)["corners"].astype(np.float64)
    else:
        triangles = _from_text(path, data, kind)
    if not len(triangles) or not (np.abs(triangles) < 1e9).all():
        raise BadInput(path, "no usable triangles were found. Export it again as STL or OBJ.")
    return triangles


def _unpacked(path: Path, data: bytes) -> bytes:
    # The last four bytes state the size. They may be false, so the reading is bounded too.
    is_over = MAX_MESH_BYTES < int.from_bytes(data[-4:], "little") <= 1032 * len(data)
    try:
        data = b"" if is_over else gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_MESH_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise BadInput(path, f"cannot be unpacked ({error}). Copy the file again.") from error
    if is_over or len(data) > MAX_MESH_BYTES:
        raise BadInput(path, f"it unpacks to more than the limit of {MAX_MESH_BYTES // 2**20} MB.")
    return data


def _from_text(path: Path, data: bytes, kind: str) -> Floats:
    import trimesh  # noqa: PLC0415

    encoding = "utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
    text = data.decode(encoding, "ignore").lower().replace("\r\n", "\n").replace("\r", "\n")
    try:
        stream = io.BytesIO(text.encode("ascii", "ignore"))
        loaded = trimesh.load_mesh(stream, file_type=kind, process=False, skip_materials=True)
        return np.array(loaded.triangles, np.float64)
    except Exception as error:
        raise BadInput(path, f"not a readable {kind.upper()} file. Export it again.") from error
