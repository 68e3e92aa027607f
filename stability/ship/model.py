"""A ship's fixed data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from stability.condition import Weight
from stability.ship.cranes import Crane
from stability.ship.damage_layout import Connection, DamageCase
from stability.ship.hulls.interface import Hull
from stability.ship.particulars import Particulars
from stability.ship.seal import Seal
from stability.ship.spaces.space import Space
from stability.ship.strength_data import StrengthData
from stability.ship.windage import WindageModel

if TYPE_CHECKING:
    from stability.geometry.solid import Solid

FreeSurfaceMethod = Literal["shift", "inertia", "mfs"]


@dataclass(frozen=True)
class DraughtMark:
    id: str
    x_m: float
    y_m: float = 0.0
    keel_m: float = 0.0
    """How far below the baseline its scale starts."""


@dataclass(frozen=True)
class Limits:
    """Loading limits of the whole ship. Those of a single tank are with its space."""

    max_trim_by_stern_m: float | None = None
    max_trim_by_head_m: float | None = None
    min_draught_fore_m: float | None = None
    min_draught_aft_m: float | None = None
    max_heel_deg: float | None = None
    min_harbour_gm_m: float = 0.0
    warn_kg_margin_m: float = 0.05
    warn_ahead_min: float = 15.0
    draught_mismatch_percent: float = 2.0
    list_mismatch_deg: float = 2.0
    highest_cargo_m: float | None = None
    roll_coefficient: float | None = None
    max_gm_m: float | None = None


@dataclass(frozen=True, eq=False)
class Ship:
    name: str
    lpp_m: float
    breadth_m: float
    depth_m: float
    lightship: Weight
    hull: Hull
    rules: tuple[str, ...] = ()
    summer_draught_m: float | None = None
    bilge: Literal["sharp", "round"] | None = None
    bilge_keel_area_m2: float = 0.0
    spaces: Mapping[str, Space] = field(default_factory=dict)
    windage: WindageModel | None = None
    marks: tuple[DraughtMark, ...] = ()
    limits: Limits = Limits()
    free_surface_method: FreeSurfaceMethod = "shift"
    ignore_small_tanks: bool = False
    credit_past_flooding: bool = False
    sea_criteria_in_harbour: bool = False
    fictitious: bool = False
    particulars: Particulars = field(default_factory=Particulars)
    cranes: Mapping[str, Crane] = field(default_factory=dict)

    damage_rule: str | None = None
    damage_cases: tuple[DamageCase, ...] = ()
    connections: tuple[Connection, ...] = ()
    seal: Seal = field(default_factory=Seal)
    strength: StrengthData = field(default_factory=StrengthData)
    not_applicable: Mapping[str, str] = field(default_factory=dict)
    """Subjects that do not apply to her, each with its reason."""
    damage_ship_type: str | None = None
    """Her type under her damage rule, which says where damage is assumed."""
    damage_calculation: str | None = None
    """The approved calculation that her damage cases come from."""

    @cached_property
    def solids(self) -> tuple["Solid", ...]:
        """Her hull and spaces, as far as they are given by geometry."""
        shapes = (self.hull.solid, *(space.shape.solid for space in self.spaces.values()))
        return tuple(solid for solid in shapes if solid)

    @property
    def length_m(self) -> float:
        """The length by which rules set their scope: her load line length, or else Lpp."""
        return self.particulars.load_line_length_m or self.lpp_m

    @property
    def length_doubt(self) -> str | None:
        """That length sets the size of a damage and which rules apply, so a slip in it must show."""
        if 0.9 <= self.length_m / self.lpp_m <= 1.2:
            return None
        return (
            f"her load_line_length_m of {self.length_m:g} m does not fit her lpp_m of "
            f"{self.lpp_m:g} m. Correct it"
        )
