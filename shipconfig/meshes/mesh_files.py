"""Makes a sound solid of a mesh file, or refuses it with the place and the cause."""

from pathlib import Path

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.meshes import mending
from shipconfig.meshes.clipping import manifold_of, mesh_of, union
from shipconfig.meshes.mesh import Mesh, place_words, read_triangles
from shipconfig.meshes.rays import Grid, wrongly_enclosed
from shipconfig.schema.ship import MeshKeys
from stability.quantities import Floats

DOUBTFUL_SHARE = 2e-4
"""The share of a solid's volume that may be in doubt, as from slivers that cross at a seam."""


def read_mesh(folder: Path, keys: MeshKeys, is_space: bool = False) -> Mesh:
    path = folder / str(keys.mesh)
    triangles = _placed(read_triangles(path), keys)
    mesh = mending.welded(_mirrored(path, triangles) if keys.half else triangles)
    if len(mesh.faces) < 4:
        raise BadInput(path, "the mesh encloses no volume. Export it as a closed solid.")
    mesh = mending.oriented(mesh)
    if keys.cap_deck:
        mesh = mending.capped(mesh)
    _require_closed(path, mesh)
    mesh = _joined(path, _shells(mending.stitched(mesh)), is_space)
    _require_enclosed_once(path, mesh)
    return mesh


def _placed(triangles: Floats, keys: MeshKeys) -> Floats:
    axes = keys.axes or ("x", "y", "z")
    signs = np.array([-1.0 if axis.startswith("-") else 1.0 for axis in axes])
    turned = triangles[:, :, ["xyz".index(axis[-1]) for axis in axes]] * signs
    return np.asarray(turned * (keys.scale or 1.0) + (keys.origin_m or 0.0))


def _mirrored(path: Path, triangles: Floats) -> Floats:
    y_m = triangles[:, :, 1]
    y_m[np.abs(y_m) < mending.CRACK_WIDTH * np.ptp(triangles, axis=(0, 1)).max()] = 0.0
    if y_m.min() < 0 < y_m.max():
        raise BadInput(
            path,
            f"half is set, but the mesh spans y {y_m.min():.5g} to {y_m.max():.5g} m. "
            "A half lies to one side of y = 0. Check half, axes and origin_m.",
        )
    side = triangles[y_m.any(axis=1)]
    return np.concatenate([side, side[:, ::-1] * np.array([1.0, -1.0, 1.0])])


def _require_closed(path: Path, mesh: Mesh) -> None:
    for rim in mending.holes(mesh):
        corners, area_m2 = mesh.vertices[rim[:, 0]], np.abs(mending.vector_area_m2(mesh, rim))
        low, high = corners.min(axis=0), corners.max(axis=0)
        mend = "Close the hole, or remove the surface."
        if np.abs(corners[:, 1]).max() < 1e-4 * mesh.size_m:
            mend = "For half a hull, set half = true."
        elif area_m2.argmax() == 2 and high[2] > mesh.vertices[:, 2].max() - 1e-4 * mesh.size_m:
            mend = "For an open deck, set cap_deck = true."
        raise BadInput(
            path,
            f"the mesh has a hole or an inner surface near {place_words((low + high) / 2)} "
            f"({np.linalg.norm(area_m2):.2f} m²). {mend}",
        )


def _shells(mesh: Mesh) -> list[Mesh]:
    """Its separate bodies, each turned to face outwards."""
    labels = mending.components(
        len(mesh.vertices), mesh.faces[:, :2].ravel(), mesh.faces[:, 1:].ravel()
    )[mesh.faces[:, 0]]
    order = np.argsort(labels, kind="stable")
    shells = []
    for faces in np.split(mesh.faces[order], np.flatnonzero(np.diff(labels[order])) + 1):
        used, index = np.unique(faces, return_inverse=True)
        shell = Mesh(mesh.vertices[used], index.reshape(-1, 3))
        if abs(volume_m3 := shell.signed_volume_m3) > 1e-12 * shell.size_m**3:
            shells.append(shell if volume_m3 > 0 else Mesh(shell.vertices, shell.faces[:, ::-1]))
    return shells


def _joined(path: Path, shells: list[Mesh], is_space: bool) -> Mesh:
    """Their union, so that an overlap or an inner shell does not count twice."""
    if not shells:
        raise BadInput(path, "the mesh encloses no volume. Export it as a closed solid.")
    if len(shells) == 1:
        return shells[0]
    bodies = [body for body in map(manifold_of, shells) if body is not None]
    if len(bodies) < len(shells):
        starts = np.cumsum([0] + [len(shell.vertices) for shell in shells[:-1]])
        faces = [shell.faces + start for shell, start in zip(shells, starts, strict=True)]
        return Mesh(np.concatenate([shell.vertices for shell in shells]), np.concatenate(faces))
    whole = union(bodies)
    for i, body in enumerate(bodies if is_space else ()):
        if (body - union(bodies[:i] + bodies[i + 1 :])).volume() < 1e-6 * body.volume():
            raise BadInput(
                path,
                f"a shell near {place_words(shells[i].vertices.mean(axis=0))} lies within the "
                "space, and may or may not be a cavity. Remove it, and use less for a cavity.",
            )
    return mesh_of(whole)


def _require_enclosed_once(path: Path, mesh: Mesh) -> None:
    triangles, allowed_m3 = mesh.triangles, DOUBTFUL_SHARE * mesh.signed_volume_m3
    for axis in range(3):
        grid = Grid(mesh.vertices.min(axis=0), mesh.vertices.max(axis=0), axis, 64)
        volume_m3, place = wrongly_enclosed(triangles, grid)
        if place is not None and volume_m3 > allowed_m3:
            raise BadInput(
                path,
                f"the mesh overlaps itself, is open or is inside out near {place_words(place)} "
                f"(about {volume_m3:.3g} m³). Unite its parts into one closed solid.",
            )
