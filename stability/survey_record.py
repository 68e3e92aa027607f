"""A survey as it is kept: with what the ship's file left out at the time."""

from dataclasses import dataclass

from stability.subjects import Omission
from stability.survey import Survey


@dataclass(frozen=True)
class SurveyRecord(Survey):
    not_checked: tuple[Omission, ...] | None = None
    """None in a record that does not say."""
    not_applicable: tuple[Omission, ...] = ()
    damage_calculation: str | None = None
