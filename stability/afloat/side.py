"""The GZ curve to one side, as the rules speak of it. Angles are positive towards that side."""

import math
from dataclasses import dataclass
from functools import cached_property

from stability.afloat.equilibrium import State
from stability.maths.cubic import Peak
from stability.maths.curve import Curve
from stability.ship.hulls.interface import Founders
from stability.unknown import Figure, NotKnown, attempt, known
from stability.words import side_words


@dataclass(frozen=True, eq=False)
class Side:
    state: State
    sign: int

    @cached_property
    def curve(self) -> Curve:
        return self.state.curve.towards(self.sign)

    @property
    def gm_m(self) -> float:
        return self.state.gm_m

    @cached_property
    def heel_deg(self) -> float:
        """Her resting heel: negative if she lists the other way. A loll can fall to either side."""
        try:
            heel_deg = self.sign * self.state.heel_deg
        except Founders:
            return 0.0  # She fails for capsizing. Measured from upright, the criteria show why.
        if heel_deg < 0 and self.gm_m < 0:
            other = self.curve.rises_through(0.0, 0.0, self.curve.last_deg)
            return heel_deg if other is None else other
        return heel_deg

    @property
    def start_deg(self) -> float:
        """Where areas start: at the list on its own side, and upright on the other."""
        return max(self.heel_deg, 0.0)

    @property
    def list_deg(self) -> float:
        """Her list, to whichever side."""
        return abs(self.heel_deg)

    @property
    def flooding_angle_deg(self) -> float:
        """Infinite where nothing floods."""
        immersion = known(self.state.immersions.flooding[self.sign])
        return math.inf if immersion is None else immersion.heel_deg

    @property
    def deck_edge_deg(self) -> float:
        return known(self.state.immersions.deck_edge_deg[self.sign])

    @property
    def credit_deg(self) -> float:
        """The heel beyond which the curve counts for nothing."""
        return math.inf if self.state.ship.credit_past_flooding else self.flooding_angle_deg

    @cached_property
    def vanishing_deg(self) -> float | None:
        """Where GZ falls back to zero; None if it is still positive where the curve ends."""
        return self.curve.falls_through(0.0, self.start_deg + 1e-6, self.curve.last_deg)

    def require(self, heel_deg: float) -> float:
        """The heel itself, if the curve reaches it."""
        if not self.curve.covers(heel_deg):
            sign, end_deg = (
                (1, self.curve.last_deg) if heel_deg > 0 else (-1, -self.curve.first_deg)
            )
            data = "cross curves" if self.state.ship.hull.model == "tables" else "solved curve"
            raise NotKnown(
                f"a heel of {abs(heel_deg):.0f}° to {side_words(sign * self.sign)} is outside the "
                f"{data} (to {end_deg:.0f}°)"
            )
        return heel_deg

    def gz_m(self, heel_deg: float) -> float:
        """Nothing, at a heel that earns no credit. Raises NotKnown beyond her data."""
        credit_deg = (self if heel_deg >= 0 else Side(self.state, -self.sign)).credit_deg
        return self.curve.at(self.require(heel_deg)) if abs(heel_deg) <= credit_deg else 0.0

    def area(
        self,
        to_deg: float,
        from_deg: float = 0.0,
        *,
        to_flooding: bool = False,
        enough: float = math.inf,
    ) -> Figure:
        """The area under GZ in m·rad. With `to_flooding` it always stops at the flooding angle.

        A curve that ends sooner gives the area that it has, if that is already `enough`.
        """

        def calculate() -> float:
            end_deg = min(to_deg, self.flooding_angle_deg if to_flooding else self.credit_deg)
            start_deg, last_deg = max(from_deg, self.start_deg), self.curve.last_deg
            if start_deg < last_deg < end_deg:
                least = self.curve.area(start_deg, last_deg) - self._most_lost(end_deg)
                if least >= enough:
                    return least
            return self.curve.area(start_deg, self.require(end_deg)) if end_deg > start_deg else 0.0

        return attempt(calculate)

    def _most_lost(self, end_deg: float) -> float:
        """What the unknown end of the curve could take away. GZ falls no faster than BG a radian."""
        state, last_deg = self.state, self.curve.last_deg
        beyond = math.radians(end_deg - last_deg)
        fall_m = max(
            state.kg_m + state.free_surface_m - state.upright.vcb_m,
            -math.degrees(self.curve.slope_at(last_deg)),
        )
        return max(fall_m * beyond**2 / 2 - self.curve.at(last_deg) * beyond, 0.0)

    def peak(self, from_deg: float = 0.0) -> Peak:
        """The greatest GZ that earns credit. A hump beyond the vanishing angle earns none."""
        start_deg = max(from_deg, self.start_deg)
        if self.credit_deg < start_deg:
            return Peak(self.credit_deg, 0.0)
        end_deg = min(self.credit_deg, self.vanishing_deg or self.curve.last_deg)
        return self.curve.maximum(self.require(start_deg), max(start_deg, end_deg))

    @property
    def is_cut_short(self) -> bool:
        """Whether the data end while the curve still earns credit."""
        last_deg = self.curve.last_deg
        return self.vanishing_deg is None and last_deg < min(self.credit_deg, 90.0)

    def greatest_gz(self, enough_m: float, from_deg: float = 0.0) -> Figure:
        """The greatest GZ. Less than `enough_m` on a curve that ends still rising proves nothing."""

        def calculate() -> float:
            peak = self.peak(from_deg)
            if peak.lever_m < enough_m:
                self._require_past(peak)
            return peak.lever_m

        return attempt(calculate)

    def angle_of_greatest_gz(self, enough_deg: float) -> Figure:
        def calculate() -> float:
            peak = self.peak()
            if peak.heel_deg < enough_deg:
                self._require_past(peak)
            return peak.heel_deg

        return attempt(calculate)

    def range_deg(self, enough_deg: float) -> Figure:
        """From her list to where GZ vanishes or stops earning credit."""

        def calculate() -> float:
            if self.peak().lever_m <= 0:
                return 0.0
            found_deg = (
                min(self.credit_deg, self.vanishing_deg or self.curve.last_deg) - self.start_deg
            )
            if found_deg < enough_deg and self.is_cut_short:
                self.require(self.start_deg + enough_deg)
            return found_deg

        return attempt(calculate)

    def reserve_end_deg(self, residual: Curve, first_deg: float, *limits_deg: float) -> float:
        """The least of the flooding angle, the second crossing with a lever, and any limits."""
        second_deg = residual.falls_through(0.0, first_deg + 1e-6, residual.last_deg)
        return max(
            first_deg,
            min(
                self.flooding_angle_deg,
                math.inf if second_deg is None else second_deg,
                90.0,
                *limits_deg,
            ),
        )

    def _require_past(self, peak: Peak) -> None:
        if self.is_cut_short and peak.heel_deg >= self.curve.last_deg:
            self.require(self.curve.last_deg + 5)

    def heel_under(self, residual: Curve) -> float | None:
        """Where she rests once a heeling lever is taken off GZ; None if it overturns her."""
        start_deg = self.heel_deg
        if residual.at(start_deg) >= 0:
            return start_deg
        found = residual.rises_through(0.0, start_deg, self.vanishing_deg or residual.last_deg)
        if found is None and self.vanishing_deg is None and residual.last_deg < 90:
            self.require(residual.last_deg + 5)
        return found
