"""Free surface: which tanks count, and by how much. U2.1.2-3 and Annex U1.2.1 1.3.10-3."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from stability.loading.joined_tanks import running_across_tm
from stability.loading.masses import Contents, Loading
from stability.maths.curve import Curve
from stability.maths.levers import LeverFunction, sine
from stability.quantities import Floats
from stability.ship.hulls.interface import FlowingLiquid
from stability.ship.model import FreeSurfaceMethod, Ship
from stability.ship.spaces.space import CONSUMABLES, NOMINALLY_FULL, Space
from stability.ship.spaces.table_shape import TableShape
from stability.unknown import given

Basis = Literal["none", "actual", "maximum", "nominally-full"]

SMALL_TANK_M = 0.01
"""Mfs at 30° over the light displacement, below which a tank is small: 1.3.10-3(2)(b)ii."""

_flowing = lru_cache(maxsize=2048)(FlowingLiquid.at_rest)


@dataclass(frozen=True)
class FreeSurface:
    bases: Mapping[str, Basis]
    moments_tm: Mapping[str, float]
    total_tm: float
    """Of all tanks and weights. It corrects GM whichever method corrects GZ."""
    flowing: tuple[FlowingLiquid, ...]
    """Liquids that the hull model moves itself."""
    levers: tuple[LeverFunction, ...]
    """What remains to be taken off the hull model's GZ."""
    flowing_in: tuple[str, ...]
    """The space of each of those that flow."""

    def lever_m(self, heels_deg: Floats) -> Floats:
        first, *others = [lever(heels_deg) for lever in self.levers] or [0 * heels_deg]
        return sum(others, first)


def free_surface(ship: Ship, loading: Loading, method: FreeSurfaceMethod) -> FreeSurface:
    bases = _bases(ship, loading)
    moments_tm = {
        each.space.id: _moment_tm(each, bases[each.space.id]) for each in loading.contents
    }
    displacement_t = loading.displacement_t
    upright_tm = declared_tm = sum(weight.fsm_tm for weight in loading.weights)
    flowing, levers, shifts = {}, [], []
    for contents in loading.contents:
        space, basis = contents.space, bases[contents.space.id]
        if basis == "none" or (ship.ignore_small_tanks and _is_small(ship, contents)):
            continue
        scale = contents.density_t_m3 / displacement_t
        shape, solid = space.shape, space.shape.solid
        volume_m3 = min(contents.volume_m3, NOMINALLY_FULL * space.shape.capacity_m3)
        if method == "mfs":
            levers.append(_scaled(mfs_moment(space), scale))
        elif method == "shift" and isinstance(shape, TableShape) and shape.shifting_moments:
            moment = shape.shifting_moment(None if basis == "maximum" else volume_m3)
            levers.append(_scaled(moment, scale))
        elif method == "inertia" or solid is None:
            upright_tm += moments_tm[space.id]
        elif basis != "maximum" and ship.hull.model == "geometry":
            flowing[space.id] = _flowing(solid, volume_m3, contents.density_t_m3)
        else:
            shifts.append((_shifting_moment(space, basis, volume_m3), scale))
    if shifts:
        moments, slopes = np.sum(
            [by * np.array([curve.levers_m, curve.slopes]) for curve, by in shifts], axis=0
        )
        levers.append(Curve(shifts[0][0].heels_deg, moments, slopes).sample)
    for id_, across_tm in running_across_tm(ship, loading).items():
        moments_tm[id_] += across_tm
        upright_tm += across_tm
    if upright_tm:
        levers.append(sine(upright_tm / displacement_t))
    total_tm = declared_tm + sum(moments_tm.values())
    return FreeSurface(
        bases, moments_tm, total_tm, tuple(flowing.values()), tuple(levers), tuple(flowing)
    )


def _bases(ship: Ship, loading: Loading) -> dict[str, Basis]:
    bases = {each.space.id: _basis(each) for each in loading.contents}
    for kind in CONSUMABLES:
        in_use = [
            each
            for each in loading.contents
            if each.space.kind == kind and each.is_liquid and each.volume_m3 > 0
            if each.filling.free_surface != "actual"
        ]
        for contents in _worst_pair(ship, in_use):
            bases[contents.space.id] = "maximum"
    return bases


def _basis(contents: Contents) -> Basis:
    choice, kind = contents.filling.free_surface, contents.space.kind
    if not contents.is_liquid:
        return "none"
    if choice == "maximum":
        return "maximum"
    if contents.volume_m3 <= 0:
        return "none"
    if contents.is_nominally_full:
        return "nominally-full" if kind == "cargo" else "none"
    return "maximum" if kind in CONSUMABLES and choice == "rule" else "actual"


def _worst_pair(ship: Ship, tanks: list[Contents]) -> list[Contents]:
    """The transverse pair or single tank that is taken as slack even when full: U2.1.2-3(3)."""
    groups = [
        [other for other in tanks if other is tank or _are_pair(ship, tank.space, other.space)]
        for tank in tanks
    ]
    return max(groups, key=lambda group: sum(_moment_tm(t, "maximum") for t in group), default=[])


@lru_cache(maxsize=4096)
def _are_pair(ship: Ship, first: Space, second: Space) -> bool:
    """Named as a pair, or else abreast of each other on opposite sides."""
    if first.pair or second.pair:
        return first.pair == second.id or second.pair == first.id
    (x1, y1, _), (x2, y2, _) = (s.shape.level(s.shape.capacity_m3).centre for s in (first, second))
    return y1 * y2 < 0 and abs(x1 - x2) < 0.02 * ship.lpp_m and abs(y1 + y2) < abs(y1 - y2) / 4


def _moment_tm(contents: Contents, basis: Basis) -> float:
    shape = contents.space.shape
    match basis:
        case "none":
            return 0.0
        case "actual":
            return contents.density_t_m3 * contents.level.inertia_m4
        case "maximum":
            return contents.density_t_m3 * max(shape.greatest_inertia_m4, contents.level.inertia_m4)
        case "nominally-full":
            return contents.density_t_m3 * shape.nominally_full_inertia_m4


def _is_small(ship: Ship, contents: Contents) -> bool:
    if contents.space.shape.extent is None:
        return False
    moment_tm = contents.density_t_m3 * mfs_moment(contents.space)(np.array([30.0]))[0]
    return bool(moment_tm < SMALL_TANK_M * ship.lightship.mass_t)


def mfs_moment(space: Space) -> LeverFunction:
    """Mfs for a liquid of unit density: v · b · k · √δ."""
    extent = given(space.shape.extent, f"the extent_m of {space.id}, which the Mfs formula needs,")
    volume_m3, ratio = space.shape.capacity_m3, extent.breadth_m / extent.height_m
    block = volume_m3 / (extent.length_m * extent.breadth_m * extent.height_m)

    def moment(heels_deg: Floats) -> Floats:
        heel = np.radians(np.abs(heels_deg))
        sin, cos, corner = np.sin(heel), np.cos(heel), math.atan(1 / ratio)
        shallow = sin / 12 * (1 + np.tan(np.minimum(heel, corner)) ** 2 / 2) * ratio
        # The annex prints cot θ for this second cos θ, which is too small: the unsafe side.
        cot = 1 / np.tan(np.maximum(heel, corner))
        steep = (cos + sin / ratio) / 8 - cos / (12 * ratio**2) * (1 + cot**2 / 2)
        k: Floats = np.sign(heels_deg) * np.where(heel <= corner, shallow, steep)
        return volume_m3 * extent.breadth_m * math.sqrt(block) * k

    return moment


def _shifting_moment(space: Space, basis: Basis, volume_m3: float) -> Curve:
    # Imported here so that a ship made of tables alone never loads the compiler.
    from stability.ship.spaces import shifting  # noqa: PLC0415
    from stability.ship.spaces.solid_shape import SolidShape  # noqa: PLC0415

    shape = space.shape
    assert isinstance(shape, SolidShape)
    if basis == "maximum":
        return shifting.greatest_shifting_moment(shape.solid, shape.widest_volume_m3)
    return shifting.shifting_moment(shape.solid, volume_m3)


def _scaled(moment: LeverFunction, scale: float) -> LeverFunction:
    return lambda heels_deg: scale * moment(heels_deg)
