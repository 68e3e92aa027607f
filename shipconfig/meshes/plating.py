"""Adds the thickness of the shell to a moulded hull."""

import numpy as np

from shipconfig.meshes.mesh import Mesh

_DECK_SLOPE = 0.9
"""A face whose normal rises more steeply than this is deck, and stays where it is."""


def plated(mesh: Mesh, thickness_m: float) -> Mesh:
    """Each vertex goes where its faces, each moved out by the thickness, most nearly meet."""
    triangles = mesh.triangles
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    normals /= np.maximum(areas, 1e-30)[:, None]
    # The root of the area lets a narrow strake count, and a sliver in a crack not.
    weighted = np.sqrt(areas)[:, None] * normals
    outwards_m = np.where(normals[:, 2] > _DECK_SLOPE, 0.0, thickness_m)
    matrices, targets = np.zeros((len(mesh.vertices), 3, 3)), np.zeros((len(mesh.vertices), 3))
    for corner in mesh.faces.T:
        np.add.at(matrices, corner, weighted[:, :, None] * normals[:, None, :])
        np.add.at(targets, corner, weighted * outwards_m[:, None])
    moves_m = (np.linalg.pinv(matrices, rcond=1e-3, hermitian=True) @ targets[:, :, None])[:, :, 0]
    # At a knife edge, such as a fine stem, the two sides would meet far ahead of it.
    excess = np.maximum(np.linalg.norm(moves_m, axis=1) / (3 * thickness_m), 1.0)
    return Mesh(mesh.vertices + moves_m / excess[:, None], mesh.faces)
