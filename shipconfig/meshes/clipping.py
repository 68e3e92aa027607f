"""Boolean operations on closed meshes, through manifold3d."""

from collections.abc import Sequence

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64, OpType

from shipconfig.meshes.mesh import Mesh
from stability.quantities import Point

__all__ = ["Manifold", "convex", "manifold_of", "mesh_of", "union"]


def manifold_of(mesh: Mesh) -> Manifold | None:
    """None for a mesh with cracks, which can be integrated but not clipped."""
    faces = np.ascontiguousarray(mesh.faces, np.uint64)
    try:
        return Manifold(Mesh64(np.ascontiguousarray(mesh.vertices), faces))
    except ManifoldError:
        return None


def mesh_of(body: Manifold) -> Mesh:
    mesh = body.to_mesh64()
    return Mesh(
        np.array(mesh.vert_properties[:, :3], np.float64), np.array(mesh.tri_verts, np.int64)
    )


def convex(corners: Sequence[Point]) -> Manifold:
    return Manifold.hull_points(np.array(corners, np.float64))


def union(bodies: Sequence[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(bodies), OpType.Add)
