"""Mends what does not change a mesh's meaning: loose vertices, reversed faces and cracks."""

from collections import defaultdict

import numpy as np

from shipconfig.meshes.mesh import Mesh
from shipconfig.meshes.rays import Grid, hits, running
from stability.quantities import Floats, Integers

CRACK_WIDTH = 2e-5
"""The mean width of a gap, as a share of the mesh's size, up to which it is a crack, not a hole."""


def components(count: int, one: Integers, other: Integers) -> Integers:
    """For each of `count` things, the lowest-numbered that the pairs link it to."""
    labels = np.arange(count)
    while (apart := labels[one] != labels[other]).any():
        one, other = one[apart], other[apart]
        a, b = labels[one], labels[other]
        np.minimum.at(labels, np.maximum(a, b), np.minimum(a, b))
        while ((further := labels[labels]) != labels).any():
            labels = further
    return labels


def _numbered(rows: "Floats | Integers") -> tuple[Integers, Integers]:
    """The first of each distinct row, and for every row the number of its like among those."""
    order = np.lexsort(rows.T[::-1])
    is_new = np.concatenate([[True], (rows[order[1:]] != rows[order[:-1]]).any(axis=1)])
    numbers = np.empty(len(rows), np.int64)
    numbers[order] = np.cumsum(is_new) - 1
    return order[is_new], numbers


def welded(triangles: Floats) -> Mesh:
    corners = triangles.reshape(-1, 3) + 0.0
    first, numbers = _numbered(corners)
    mesh = _without_repeats(Mesh(corners[first], numbers.reshape(-1, 3)))
    loose = np.unique(open_edges(mesh))
    if not len(loose):
        return mesh
    cells = mesh.vertices[loose] / (CRACK_WIDTH / 2 * mesh.size_m)
    # Two near points share a cell in at least one of four grids, each shifted along the diagonal.
    likes = [
        first[numbers] for first, numbers in (_numbered(np.floor(cells + n / 4)) for n in range(4))
    ]
    labels = components(len(mesh.vertices), np.tile(loose, 4), loose[np.concatenate(likes)])
    return _without_repeats(Mesh(mesh.vertices, labels[mesh.faces]))


def _without_repeats(mesh: Mesh) -> Mesh:
    faces = mesh.faces[(mesh.faces != np.roll(mesh.faces, 1, axis=1)).all(axis=1)]
    if not len(faces):
        return Mesh(mesh.vertices, faces)
    turned = np.take_along_axis(faces, (faces.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1)
    single = Mesh(mesh.vertices, faces[np.sort(_numbered(turned)[0])])
    whole = Mesh(mesh.vertices, faces)
    # Two shells that overlap may rightly have a face in common.
    is_needed = len(single.faces) < len(faces) and len(open_edges(whole)) < len(open_edges(single))
    return whole if is_needed else single


def _edges(mesh: Mesh) -> tuple[Integers, Integers, Integers]:
    start, end = mesh.faces.ravel(), np.roll(mesh.faces, -1, axis=1).ravel()
    return start, end, np.minimum(start, end) * len(mesh.vertices) + np.maximum(start, end)


def open_edges(mesh: Mesh) -> Integers:
    """Rows of start and end, for the edges that no face runs back along."""
    start, end, codes = _edges(mesh)
    codes, index = np.unique(codes, return_inverse=True)
    net = np.bincount(index, np.where(start < end, 1.0, -1.0)).astype(np.int64)
    edges = np.array(np.divmod(codes, len(mesh.vertices))).T
    return np.repeat(np.where(net[:, None] > 0, edges, edges[:, ::-1]), np.abs(net), axis=0)


def patches(mesh: Mesh) -> tuple[Integers, "np.typing.NDArray[np.bool_]"]:
    """Each face's patch of joined faces, and whether it faces the other way from most of them."""
    start, _, codes = _edges(mesh)
    order = np.argsort(codes, kind="stable")
    _, first, counts = np.unique(codes[order], return_index=True, return_counts=True)
    one, other = order[first[counts == 2]], order[first[counts == 2] + 1]
    # Each face is listed twice, as it is and turned over, and is linked to the one that agrees.
    a, b = 2 * (one // 3), 2 * (other // 3) + (start[one] == start[other])
    labels = components(2 * len(mesh.faces), np.concatenate([a, a ^ 1]), np.concatenate([b, b ^ 1]))
    patch, is_turned = labels[::2] // 2, labels[::2] % 2 == 1
    return patch, is_turned != (np.bincount(patch, is_turned - 0.5)[patch] > 0)


def flipped(mesh: Mesh, which: "np.typing.NDArray[np.bool_]") -> Mesh:
    return Mesh(mesh.vertices, np.where(which[:, None], mesh.faces[:, ::-1], mesh.faces))


def oriented(mesh: Mesh) -> Mesh:
    """With each face turned to agree with its neighbours, across cracks too."""
    if not len(open_edges(mesh)):
        return mesh
    patch, is_turned = patches(mesh)
    mesh = flipped(mesh, is_turned)
    if not patch.any() or not holes(mesh):
        return mesh
    # A ray goes in at the first surface that it meets, out at the second, and so on.
    votes = np.zeros(len(patch))
    for axis in range(3):
        grid = Grid(mesh.vertices.min(axis=0), mesh.vertices.max(axis=0), axis, 200)
        rays, _, steps, faces = hits(mesh.triangles, grid)
        due = np.where(running(rays, np.ones_like(steps)) % 2, 1, -1)
        votes += np.bincount(
            patch[faces], due * steps * (np.bincount(rays)[rays] % 2 == 0), len(votes)
        )
    by_rays = flipped(mesh, votes[patch] < 0)
    return min(mesh, by_rays, key=lambda each: sum(_area_m2(each, rim) for rim in holes(each)))


def holes(mesh: Mesh) -> list[Integers]:
    """The open edges of each gap that is wider than a crack, the largest first."""
    edges = open_edges(mesh)
    rims = components(len(mesh.vertices), edges[:, 0], edges[:, 1])[edges[:, 0]]
    order = np.argsort(rims, kind="stable")
    found = np.split(edges[order], np.flatnonzero(np.diff(rims[order])) + 1) if len(edges) else []
    width_m = CRACK_WIDTH * mesh.size_m
    wide = [rim for rim in found if not _is_crack(mesh, rim, width_m)]
    return sorted(wide, key=lambda rim: -_area_m2(mesh, rim))


def vector_area_m2(mesh: Mesh, rim: Integers) -> Floats:
    ends = mesh.vertices[rim] - mesh.vertices[rim[0, 0]]
    return np.asarray(np.cross(ends[:, 0], ends[:, 1]).sum(axis=0) / 2)


def _area_m2(mesh: Mesh, rim: Integers) -> float:
    return float(np.linalg.norm(vector_area_m2(mesh, rim)))


def _is_crack(mesh: Mesh, rim: Integers, width_m: float) -> bool:
    length_m = np.linalg.norm(np.diff(mesh.vertices[rim], axis=1), axis=2).sum() / 2
    return bool(_area_m2(mesh, rim) <= width_m * length_m)


def _loops(mesh: Mesh, edges: Integers) -> list[list[int]]:
    """Where several edges leave a vertex, the one that doubles back is the crack's other lip."""
    onward = defaultdict(list)
    for start, end in edges.tolist():
        onward[start].append(end)
    loops = []
    for first in list(onward):
        path = [first]
        while onward[here := path[-1]]:
            choice = 0
            if len(onward[here]) > 1 and len(path) > 1:
                ways = mesh.vertices[onward[here]] - mesh.vertices[here]
                back = mesh.vertices[path[-2]] - mesh.vertices[here]
                choice = int(np.argmax(ways @ back / np.linalg.norm(ways, axis=1)))
            after = onward[here].pop(choice)
            if after in path:
                loops.append(path[path.index(after) :])
                del path[path.index(after) + 1 :]
            else:
                path.append(after)
    return loops


def stitched(mesh: Mesh) -> Mesh:
    """With slivers in its cracks, so that other solids can be clipped to it."""
    slivers, width_m = [], CRACK_WIDTH * mesh.size_m
    for loop in _loops(mesh, open_edges(mesh)):
        if not _is_crack(mesh, np.array([loop, np.roll(loop, -1)]).T, 50 * width_m):
            continue
        while len(loop) > 2:
            points = mesh.vertices[loop]
            back, on = np.roll(points, 1, axis=0) - points, np.roll(points, -1, axis=0) - points
            # The sharpest corner is an end of the crack, from which it closes like a zip.
            cosines = (
                (back * on).sum(axis=1) / np.linalg.norm(back, axis=1) / np.linalg.norm(on, axis=1)
            )
            i = int(np.argmax(cosines))
            slivers.append((loop[(i + 1) % len(loop)], loop[i], loop[i - 1]))
            del loop[i]
    return _with_faces(mesh, slivers)


def capped(mesh: Mesh) -> Mesh:
    """With its openings at the top closed by a deck that runs straight from side to side."""
    deck = []
    middle_m = (mesh.vertices[:, 2].min() + mesh.vertices[:, 2].max()) / 2
    for rim in holes(mesh):
        area_m2 = np.abs(vector_area_m2(mesh, rim))
        if area_m2.argmax() != 2 or mesh.vertices[rim, 2].min() < middle_m:
            continue
        for loop in _loops(mesh, rim):
            x_m = mesh.vertices[loop, 0]
            loop = np.roll(loop, -int(x_m.argmin())).tolist()
            i, j = 1, len(loop) - 1
            deck.append((loop[i], loop[0], loop[j]))
            while j - i > 1:
                if mesh.vertices[loop[i + 1], 0] <= mesh.vertices[loop[j - 1], 0]:
                    deck.append((loop[i + 1], loop[i], loop[j]))
                    i += 1
                else:
                    deck.append((loop[i], loop[j], loop[j - 1]))
                    j -= 1
    return _with_faces(mesh, deck)


def _with_faces(mesh: Mesh, more: list[tuple[int, int, int]]) -> Mesh:
    return Mesh(
        mesh.vertices, np.concatenate([mesh.faces, np.array(more, np.int64).reshape(-1, 3)])
    )
