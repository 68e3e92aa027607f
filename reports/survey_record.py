"""The record of a survey, to be signed."""

from typing import TYPE_CHECKING

from reports import scope
from reports.wording import Sheet
from stability.ship.model import Ship
from stability.survey.procedure import Step, Survey
from stability.survey.record import SurveyRecord
from stability.words import sentence

if TYPE_CHECKING:
    from reports.parts import Paper, Part

MOST_FAULTS = 10
NOT_RECORDED = "This record does not say whether the ship's file left any subject unchecked."


def step_sheet(step: Step) -> Sheet:
    title = f"{step.clause} {step.title}"
    if not step.comparisons:
        return Sheet(
            title,
            ("Check", "Result"),
            [(words, status.upper()) for words, status in step.findings],
            (0, 1),
        )
    rows: list[tuple[str, ...]] = [
        (
            each.title,
            each.worded(each.approved),
            each.worded(each.found),
            each.worded(None if each.found is None else each.found - each.approved, 1),
            f"± {each.worded(each.tolerance, 1)}",
            each.status.upper(),
        )
        for each in step.comparisons
    ]
    return Sheet(
        title, ("Figure", "Stored", "Found", "Difference", "Allowed", "Result"), rows, (0, 5)
    )


def faults_of(survey: Survey) -> list[str]:
    return list(dict.fromkeys(sentence(fault) for step in survey.steps for fault in step.faults))


def survey_record(ship: Ship, survey: SurveyRecord) -> "Paper":
    from reports.banners import not_checked_banners  # noqa: PLC0415
    from reports.parts import Banner, Heading, Paper  # noqa: PLC0415

    faults = faults_of(survey)
    lines = faults[:MOST_FAULTS] + [f"And {len(faults) - MOST_FAULTS} more: see the tables."] * (
        len(faults) > MOST_FAULTS
    )
    basis = (
        "Her hull is given by tables, so results must agree to the last digit that is stored (1.2.3-1)."
        if ship.hull.model == "tables"
        else (
            "Her hull is given by geometry, so results must agree within Table 1, by the greater of its two "
            "values (1.2.3-2)."
        )
    )
    blank = "_" * 38
    parts: list[Part] = [
        Heading("Test of the stability computer", 1),
        Banner(
            survey.verdict,
            f"The test {'is passed' if survey.verdict == 'pass' else 'is NOT passed'}",
            tuple(lines),
        ),
        *(
            [NOT_RECORDED]
            if survey.not_checked is None
            else not_checked_banners(survey.not_checked, *scope.why_lines(survey.not_checked))
        ),
        *scope.declared_lines(survey.not_applicable, survey.damage_calculation),
        f"{'Special survey, with all test conditions' if survey.is_special else 'Installation or periodical test'}, by "
        f"ClassNK Guidance Annex U1.2.2 1.5. Run at {survey.time} with Keelwatch {survey.version} and "
        f"ship data {survey.checksum}.",
        f"{survey.source} {basis}",
        Sheet(
            "Steps",
            ("Clause", "Step", "Result"),
            [(each.clause, each.title, each.status.upper()) for each in survey.steps],
            (0, 1, 2),
        ),
        Heading("Signatures"),
        *(
            line
            for who in ("Master", "Surveyor")
            for line in (" ", f"{who}, name: {blank}    Signature: {blank}")
        ),
        " ",
        f"Place and date: {blank}",
        Heading("Results in full", 1),
        *map(step_sheet, survey.steps),
    ]
    return Paper(ship, "Survey record", survey.time, parts)
