"""The cargo loaded or discharged between an initial and a final draught survey."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from stability.advice.draught_survey import MarkReadings, Survey, marked_draughts, survey
from stability.serialise import as_json
from stability.ship.model import Ship


@dataclass(frozen=True)
class Weighing:
    """One survey, with what was aboard besides the ship and her cargo."""

    readings: MarkReadings
    survey: Survey
    deductibles_t: Mapping[str, float]
    lightship_t: float

    @property
    def net_displacement_t(self) -> float:
        return self.survey.displacement_t - sum(self.deductibles_t.values())

    def to_dict(self) -> dict[str, Any]:
        return {
            **as_json(self.survey),
            "readings": self.readings._asdict(),
            "deductibles_t": dict(self.deductibles_t),
            "net_displacement_t": self.net_displacement_t,
            "cargo_and_constant_t": self.net_displacement_t - self.lightship_t,
        }


@dataclass(frozen=True)
class CargoSurvey:
    initial: Weighing
    final: Weighing | None = None

    @property
    def cargo_t(self) -> float | None:
        """Positive when loaded."""
        if self.final is None:
            return None
        return self.final.net_displacement_t - self.initial.net_displacement_t

    def to_dict(self) -> dict[str, Any]:
        """The last survey's own figures are repeated at the top level."""
        return {
            **(self.final or self.initial).to_dict(),
            "initial": self.initial.to_dict(),
            "final": self.final and self.final.to_dict(),
            "cargo_t": self.cargo_t,
        }


def weighing(
    ship: Ship, readings: MarkReadings, density_t_m3: float, deductibles_t: Mapping[str, float]
) -> Weighing:
    found = survey(ship, marked_draughts(ship, readings), density_t_m3)
    return Weighing(readings, found, deductibles_t, ship.lightship.mass_t)
