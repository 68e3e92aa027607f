"""A box as a closed mesh."""

import itertools

import numpy as np

from stability.quantities import Floats

BOX_FACES = np.array([
    (0, 1, 3), (0, 3, 2), (4, 6, 7), (4, 7, 5), (0, 4, 5), (0, 5, 1),
    (2, 3, 7), (2, 7, 6), (0, 2, 6), (0, 6, 4), (1, 5, 7), (1, 7, 3),
])  # fmt: skip


def box_corners(box_m: tuple[float, ...]) -> Floats:
    return np.array(list(itertools.product(box_m[0:2], box_m[2:4], box_m[4:6])), np.float64)
