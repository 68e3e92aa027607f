"""A survey as it is kept: with what the ship's file left out at the time."""

from dataclasses import dataclass

from stability.survey.procedure import Survey
from stability.verdict.subjects import Omission


@dataclass(frozen=True)
class SurveyRecord(Survey):
    not_checked: tuple[Omission, ...] | None = None
    """None in a record that does not say."""
    not_applicable: tuple[Omission, ...] = ()
    damage_calculation: str | None = None
