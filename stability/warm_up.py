"""Runs each compiled routine once, so that no later calculation waits for the compiler."""

import numpy as np

from stability.geometry.box import BOX_FACES, box_corners
from stability.geometry.waterplane import Waterplane
from stability.ship.hulls.interface import Load
from stability.ship.model import Ship


def warm_up(ship: Ship | None = None) -> None:
    """A ship of tables alone needs none of them."""
    if ship and not ship.solids:
        return
    from stability.geometry.solid import Solid  # noqa: PLC0415
    from stability.ship.hulls.heeling import Heeling  # noqa: PLC0415

    box = Solid(box_corners((0, 10, -2, 2, 0, 2))[BOX_FACES])
    heeling = Heeling(((box, 1.0),), Load(40.0, (5.0, 0.0, 1.0), 1.0))
    heeling.curve(10.0)
    heeling.levers_m(np.array([1.0, 2.0]))
    box.aft_of(Waterplane(0.0, 0.0, 1.0), np.array([5.0]))
