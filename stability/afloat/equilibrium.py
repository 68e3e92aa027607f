"""Floats a condition: the loading, its GZ curve and the heel at which she comes to rest."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from stability.afloat.free_surface import FreeSurface, free_surface
from stability.condition import LEVELS, Condition, Lift
from stability.geometry.waterplane import Waterplane
from stability.loading.allowances import crane_positions, side_ice_t
from stability.loading.breach import breached
from stability.loading.deck_cargo import Unseen, assumed_hook_area_m2, unseen
from stability.loading.masses import Loading, load
from stability.loading.timber import buoyant_timber
from stability.maths.curve import Curve
from stability.maths.levers import LeverFunction, cosine, sine
from stability.quantities import PORT, STARBOARD, Floats, Polygon
from stability.ship.hulls.interface import Doubt, Floating, Founders, Hydrostatics, Immersion, Load
from stability.ship.hulls.table_hull import TableFloating
from stability.ship.model import Ship
from stability.ship.windage import Windage
from stability.unknown import Figure, NotKnown, attempt, given
from stability.words import side_words

UPRIGHT_M = 1e-8
"""An upright lever smaller than this is rounding, not a list."""


@dataclass(frozen=True, eq=False)
class Immersions:
    """The angles at which things dip. They do not depend on the height of G."""

    floating: Floating

    @cached_property
    def flooding(self) -> dict[int, Immersion | NotKnown | None]:
        return {
            STARBOARD: attempt(lambda: self.floating.flooding(STARBOARD)),
            PORT: attempt(lambda: self.floating.flooding(PORT)),
        }

    @cached_property
    def deck_edge_deg(self) -> dict[int, Figure]:
        return {
            STARBOARD: attempt(lambda: self.floating.deck_edge_deg(STARBOARD)),
            PORT: attempt(lambda: self.floating.deck_edge_deg(PORT)),
        }


@dataclass(frozen=True, eq=False)
class State:
    """The ship afloat in one condition. This is what a rule set judges."""

    ship: Ship
    condition: Condition
    loading: Loading
    free_surface: FreeSurface
    floating: Floating
    immersions: Immersions
    raised_from: "State | None" = None
    rise_m: float = 0.0
    to_port_m: float = 0.0
    doubts: frozenset[Doubt] = frozenset()
    """The kinds of missing figure that are taken at their worst."""
    _variants: dict[tuple[Lift, ...] | frozenset[Doubt], "State"] = field(
        default_factory=dict, repr=False
    )

    def raised(self, rise_m: float) -> "State":
        """The same ship at the same waterline, with G higher."""
        return replace(self, raised_from=self.raised_from or self, rise_m=self.rise_m + rise_m)

    def shifted(self, to_port_m: float) -> "State":
        """The same ship at the same waterline, with G further to port."""
        return replace(self.raised(0.0), to_port_m=self.to_port_m + to_port_m)

    def judged_as(self, condition: Condition) -> "State":
        """The same loading, afloat as it is, under a condition that differs in no weight."""
        return replace(self, condition=condition, _variants={})

    def at_worst(self, doubts: frozenset[Doubt]) -> "State":
        base = self.raised_from or self
        if doubts not in base._variants:
            floating = base.floating.at_worst(doubts)
            base._variants[doubts] = replace(
                base,
                floating=floating,
                immersions=base.immersions if floating is base.floating else Immersions(floating),
                doubts=doubts,
                _variants={},
            )
        worst = base._variants[doubts]
        rise_m = self.rise_m + worst._unseen_ice_rise_m
        if "coarse-rows" in doubts and isinstance(base.floating, TableFloating):
            rise_m += base.floating.km_excess_m
        return worst.raised(rise_m).shifted(self.to_port_m) if rise_m or self.to_port_m else worst

    @cached_property
    def _unseen_ice_rise_m(self) -> float:
        """By the ice on the side views that were assumed."""
        if not (self.condition.icing and "side-views" in self.doubts):
            return 0.0
        most, least = self.windage, replace(self, doubts=self.doubts - {"side-views"}).windage
        moment_m3 = sum(
            sign * side.area_m2 * (side.centre_m - self.kg_m)
            for sign, side in ((1, most), (-1, least))
        )
        return max(side_ice_t(self.condition.icing, moment_m3), 0.0) / self.displacement_t

    def with_lifts(self, lifts: tuple[Lift, ...]) -> "State":
        """The same ship, with the same contents in her tanks, but with her cranes otherwise."""
        if lifts not in self._variants:
            fillings = self.loading.fillings_by_volume()
            other = floated(self.ship, replace(self.condition, fillings=fillings, lifts=lifts))
            self._variants[lifts] = other.at_worst(self.doubts) if self.doubts else other
        other = self._variants[lifts]
        return (
            other.raised(self.rise_m * self.displacement_t / other.displacement_t)
            if self.rise_m
            else other
        )

    def freeboard_m(self, heel_deg: float = 0.0) -> float:
        """The least height of the deck edge above the water."""
        return self.floating.freeboard_m(heel_deg)

    @property
    def upright(self) -> Hydrostatics:
        return self.floating.upright

    @property
    def displacement_t(self) -> float:
        return self.loading.displacement_t

    @property
    def draught_m(self) -> float:
        """Upright, amidships."""
        return self.upright.waterplane.draught_m(self.ship.lpp_m / 2)

    @property
    def trim_m(self) -> float:
        return self.upright.waterplane.trim_slope * self.ship.lpp_m

    @property
    def waterline_length_m(self) -> float:
        return self.upright.waterline_length_m or self.ship.lpp_m

    @property
    def kg_m(self) -> float:
        return self.loading.centre[2] + self.rise_m

    @property
    def tcg_m(self) -> float:
        return self.loading.centre[1] + self.to_port_m

    @property
    def gm_solid_m(self) -> float:
        return self.upright.kmt_m - self.kg_m

    @property
    def free_surface_m(self) -> float:
        """GG0."""
        return self.free_surface.total_tm / self.displacement_t

    @property
    def gm_m(self) -> float:
        return self.gm_solid_m - self.free_surface_m

    @cached_property
    def windage(self) -> Windage:
        if self.raised_from:
            return self.raised_from.windage
        return self.windage_at(self.upright.waterplane)

    def windage_at(self, upright: Waterplane) -> Windage:
        model = given(self.ship.windage, "the ship's windage")
        cranes = tuple(
            part
            for crane, lift in crane_positions(self.ship, self.condition)
            for part in crane.windage(self._with_area(lift))
        )
        side = model.at(upright, self.ship.lpp_m, self.side_views, cranes + self._unseen.areas)
        return side.with_iced_rigging() if self.condition.icing else side

    @property
    def side_views(self) -> tuple[Polygon, ...]:
        return self.loading.side_views + self._unseen.views

    @cached_property
    def _unseen(self) -> Unseen:
        return unseen(self.ship, self.condition.weights if "side-views" in self.doubts else ())

    def _with_area(self, lift: Lift) -> Lift:
        if lift.load_area_m2 or not (lift.hook_load_t and "hook-loads" in self.doubts):
            return lift
        return replace(lift, load_area_m2=assumed_hook_area_m2(lift.hook_load_t))

    @cached_property
    def curve(self) -> Curve:
        """GZ to both sides, corrected for free surface."""
        if self.raised_from:
            curve = self.raised_from.curve.less(sine(self.rise_m))
            return curve.less(cosine(-self.to_port_m)) if self.to_port_m else curve
        return self._corrected(90.0)

    def levers_m(self, heels_deg: Floats) -> Floats:
        """The corrected GZ, solved at just these heels rather than read from the curve."""
        corrections = (*self.free_surface.levers, sine(self.rise_m), cosine(-self.to_port_m))
        return self.floating.levers_m(heels_deg) - sum(lever(heels_deg) for lever in corrections)

    @cached_property
    def heel_deg(self) -> float:
        """Her list or loll. A loll that could fall either way is given to starboard."""
        if self.raised_from:
            return resting_heel_deg(self.curve)
        near = self._corrected(10.0)
        try:
            return polished_heel_deg(near, resting_heel_deg(near), self.levers_m)
        except NotKnown:
            return polished_heel_deg(self.curve, resting_heel_deg(self.curve), self.levers_m)

    @property
    def loll_deg(self) -> float:
        """The heel that she would take with no list: 0 where her corrected GZ rises from upright."""
        if self.curve.slope_at(0.0) >= -1e-9:
            return 0.0
        centred = self.curve.less(cosine(self.curve.at(0.0)))
        sides = centred.towards(STARBOARD), centred.towards(PORT)
        return max(
            (each.at(0.1) < 0 and (each.rises_through(0.0, 0.1, each.last_deg) or each.last_deg))
            or 0.0
            for each in sides
        )

    @cached_property
    def waterplane(self) -> Waterplane:
        return self.floating.waterplane(self.heel_deg)

    def _corrected(self, reach_deg: float) -> Curve:
        curve = self.floating.curve(reach_deg).at_every_degree()
        return curve.less(self.free_surface.lever_m) if self.free_surface.levers else curve


def polished_heel_deg(curve: Curve, heel_deg: float, levers_m: LeverFunction) -> float:
    """Newton steps on the solver's own lever, to remove the error of interpolation."""
    slope = curve.slope_at(heel_deg)
    for _ in range(3 if heel_deg and slope > 0 else 0):
        step_deg = float(levers_m(np.array([heel_deg]))[0]) / slope
        if not 1e-6 < abs(step_deg) < 0.2:
            break
        heel_deg -= step_deg
    return heel_deg


def resting_heel_deg(curve: Curve) -> float:
    """Where she stops when let go from upright."""
    upright_m = curve.at(0.0)
    if abs(upright_m) <= UPRIGHT_M and curve.slope_at(0.0) >= -1e-9:
        return 0.0
    sign = PORT if upright_m > UPRIGHT_M else STARBOARD
    side = curve.towards(sign)
    found = side.rises_through(0.0, 0.0, side.last_deg)
    if found is not None:
        return sign * found
    if side.last_deg >= 90:
        raise Founders(f"she capsizes to {side_words(sign)}: GZ never rights her")
    raise NotKnown(
        f"the heel is outside the cross curves: she has no equilibrium within "
        f"{side.last_deg:.0f}° to {side_words(sign)}"
    )


def afloat(ship: Ship, condition: Condition, loading: Loading) -> State:
    if loading.gaps:
        more = f"; and {len(loading.gaps) - 3} more" if len(loading.gaps) > 3 else ""
        raise NotKnown("; ".join(gap.reason for gap in loading.gaps[:3]) + more)
    if not (loading.displacement_t > 0 and np.isfinite(loading.centre).all()):
        raise NotKnown("the weights do not add up to a displacement with a centre")
    surface = free_surface(
        ship, loading, "shift" if condition.flooded else ship.free_surface_method
    )
    floating = ship.hull.afloat(
        Load(
            loading.displacement_t,
            loading.centre,
            condition.sea_density_t_m3,
            surface.flowing,
            buoyant_timber(ship, condition),
            tuple(breached(ship, loading, space) for space in condition.flooded),
        )
    )
    return State(ship, condition, loading, surface, floating, Immersions(floating))


def settled_loading(ship: Ship, condition: Condition) -> Loading:
    """The loading whose soundings, read at the trim and heel that it gives, give it back.

    Broyden's method on whichever of heel and trim was not measured.
    Plain repetition crawls when GM is small.
    """
    measured = condition.sounded_heel_deg, condition.sounded_trim_m
    trial, free = (
        np.array([each or 0.0 for each in measured]),
        np.array([each is None for each in measured]),
    )

    def read_at(heel_deg: float, trim_m: float) -> Loading:
        return load(
            ship, condition, Waterplane.through((0.0, 0.0, 0.0), heel_deg, trim_m / ship.lpp_m)
        )

    loading = read_at(*trial)
    if (
        loading.gaps
        or not free.any()
        or not any(
            each.filling.measure in LEVELS
            and (each.space.shape.corrects_for_attitude or each.filling.position_m)
            for each in loading.contents
        )
    ):
        return loading
    step, last_miss, inverse = np.zeros(2), np.zeros(2), np.eye(2)
    for _ in range(30):
        try:
            state = afloat(ship, condition, loading)
            miss = free * (
                np.array([state.heel_deg, state.waterplane.trim_slope * ship.lpp_m]) - trial
            )
        except (Founders, NotKnown):
            return loading  # Floating it again gives the caller the same cause.
        if np.abs(miss).max() < 1e-5:
            return loading
        change = inverse @ (last_miss - miss)
        if step @ change > 0.05 * (step @ step):
            inverse += np.outer(step - change, step @ inverse) / (step @ change)
        step, last_miss = inverse @ miss, miss
        trial = trial + step
        loading = read_at(*trial)
    gap = NotKnown("the soundings and the heel and trim that they give do not settle")
    return replace(loading, gaps=(gap,))


def floated(ship: Ship, condition: Condition) -> State:
    """The condition afloat. Raises NotKnown or Founders."""
    return afloat(ship, condition, settled_loading(ship, condition))
