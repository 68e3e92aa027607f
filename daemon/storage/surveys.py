"""Runs a survey, keeps its record in the data folder, and tells when the next one is due."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import date, timedelta
from itertools import count
from pathlib import Path
from typing import Any

from daemon.storage.data_folder import hand_over, make_folder, replace_file
from daemon.storage.stored_json import (
    FORMAT,
    Unusable,
    decoding,
    read_checked,
    require,
    with_checksums,
)
from shipconfig.readers.approved_file import load_approved
from shipconfig.readers.condition_file import load_condition
from shipconfig.text.writing import writing
from stability.condition import Condition
from stability.criteria import verdict_of
from stability.progress import Progress, each_of, unwatched
from stability.ship.model import Ship
from stability.ship.seal import Seal
from stability.survey.condition_set import check_set
from stability.survey.procedure import Step, Survey, entered_afresh, survey_steps
from stability.survey.record import SurveyRecord
from stability.survey.tolerances import Comparison
from stability.verdict.coverage import not_applicable, not_checked
from stability.verdict.subjects import Omission

SURVEYS = "surveys"
INTERVAL, NOTICE = timedelta(days=365), timedelta(days=30)


def run_survey(
    folder: Path,
    ship: Ship,
    time: str,
    *,
    every: bool = False,
    chosen: str | None = None,
    afresh: Condition | None = None,
    progress: Progress = unwatched,
) -> SurveyRecord:
    """A condition that is entered afresh must be another than the one retrieved: 1.5.1(4)."""
    approved = load_approved(folder, ship)
    first = approved.named(chosen) if chosen else approved.tests[0]
    standard = [load_condition(path, ship) for path in sorted(folder.glob("conditions/*.toml"))]
    steps = [check_set(ship, approved.tests, standard)]
    other = next((test for test in approved.tests if test is not first), first)
    tests = approved.tests if every else (other, first) if afresh else (first,)
    for test in each_of(tests, progress):
        if afresh and test is first:
            steps.append(entered_afresh(ship, test, afresh))
        elif afresh and not every:
            steps.append(next(survey_steps(ship, test)))
        else:
            steps += survey_steps(ship, test)
    progress(1.0)
    verdict = verdict_of(step.status for step in steps)
    return SurveyRecord(
        time,
        every,
        verdict,
        ship.seal.version,
        ship.seal.checksum,
        approved.source_in_words,
        tuple(steps),
        not_checked(ship),
        not_applicable(ship),
        ship.damage_calculation,
    )


def keep(data_folder: Path, survey: Survey) -> int:
    """Gives the record's number, which is never that of one that was set aside."""
    folder = data_folder / SURVEYS
    with writing(folder):
        make_folder(folder)
        hand_over(data_folder, folder)
        taken = {path.name.partition(".")[0] for path in folder.iterdir()}
        number = next(n for n in count(1) if f"{n:05}" not in taken)
        stored = {"format": FORMAT, **asdict(survey)}
        replace_file(folder / f"{number:05}.json", with_checksums(stored))
    return number


def kept(data_folder: Path) -> dict[int, SurveyRecord]:
    """By number. A record that cannot be read hides no other."""
    found = {}
    for path in sorted(data_folder.glob(f"{SURVEYS}/*.json")):
        with suppress(OSError, ValueError, Unusable):
            found[int(path.stem)] = read_record(path)
    return found


def read_record(path: Path) -> SurveyRecord:
    with decoding():
        stored, _ = read_checked(path)
        del stored["format"]
        record = _record(stored)
        require(date.fromisoformat(record.time[:10]))
        require(record.verdict in ("pass", "fail", "unknown"))
        return record


def _record(stored: dict[str, Any]) -> SurveyRecord:
    keys: dict[str, Any] = stored | {"steps": tuple(map(_step, stored["steps"]))}
    for key in ("not_checked", "not_applicable"):
        if stored.get(key) is not None:
            keys[key] = tuple(Omission(**each) for each in stored[key])
    return SurveyRecord(**keys)


def _step(stored: dict[str, Any]) -> Step:
    comparisons = tuple(Comparison(**each) for each in stored["comparisons"])
    findings = tuple((words, status) for words, status in stored["findings"])
    return Step(stored["clause"], stored["title"], stored["status"], comparisons, findings)


@dataclass(frozen=True)
class Reminder:
    is_due: bool
    words: str


def reminder(surveys: Sequence[Survey], seal: Seal, today: date) -> Reminder:
    if not surveys:
        return Reminder(True, "No test is on record. Run the installation test.")
    last = surveys[-1]
    if last.verdict != "pass":
        return Reminder(True, f"The last test, on {last.time[:10]}, did not pass.")
    if (last.version, last.checksum) != (seal.version, seal.checksum):
        return Reminder(True, "The program or the ship's data have changed since the last test.")
    due = date.fromisoformat(last.time[:10]) + INTERVAL
    return Reminder(
        today >= due - NOTICE, f"The next test {'was' if today > due else 'is'} due by {due}."
    )
