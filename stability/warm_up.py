"""Runs each compiled routine once, so that no later calculation waits for the compiler."""

from typing import TYPE_CHECKING

import numpy as np

from stability.condition import Weight
from stability.geometry.box import BOX_FACES, box_corners
from stability.geometry.waterplane import Waterplane
from stability.loading.masses import Loading
from stability.ship.hulls.interface import Load
from stability.ship.model import Ship
from stability.ship.spaces.space import Space

if TYPE_CHECKING:
    from stability.geometry.solid import Solid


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
    if ship is None or ship.damage_rule:
        _flood_a_box(box)


def _flood_a_box(box: "Solid") -> None:
    from stability.damage.quick import QuickSolver  # noqa: PLC0415
    from stability.geometry.solid import Solid  # noqa: PLC0415
    from stability.ship.hulls.geometry_hull import GeometryHull  # noqa: PLC0415
    from stability.ship.spaces.solid_shape import SolidShape  # noqa: PLC0415

    void = Space("Void", "void", SolidShape(Solid(box_corners((4, 5, -2, 2, 0, 2))[BOX_FACES])))
    light = Weight("Box", 40.0, 5.0, 0.0, 1.0)
    ship = Ship("Box", 10.0, 4.0, 2.0, light, GeometryHull(box, 10.0, 2.0), spaces={void.id: void})
    QuickSolver(ship, Loading(light, (), ()), 1.0).prepare([frozenset({void.id})])
