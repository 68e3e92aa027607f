"""The survey test. It works on copies, so monitoring goes on meanwhile."""

from dataclasses import asdict, replace
from datetime import date
from typing import Any

from flask import Blueprint, Response, abort, jsonify

from daemon.storage import surveys
from daemon.storage.plans import Plans
from reports.survey_record import faults_of, step_sheet, survey_record
from shipconfig.errors import BadInput
from shipconfig.readers.approved_file import load_approved
from stability.serialise import as_json
from stability.survey.record import SurveyRecord
from webui.context import Context, body, field
from webui.routes.printing import offered


def add_routes(api: Blueprint, context: Context) -> None:
    ship_folder, data_folder = context.installation.ship_folder, context.installation.data_folder

    def record(number: int) -> SurveyRecord:
        return surveys.kept(data_folder).get(number) or abort(404, "There is no such record.")

    def outline(number: int, survey: SurveyRecord) -> dict[str, Any]:
        return {
            "number": number,
            **as_json(replace(survey, steps=())),
            "steps": len(survey.steps),
            "faults": faults_of(survey),
        }

    def in_full(number: int, survey: SurveyRecord) -> Response:
        steps = [{"status": step.status, **step_sheet(step)._asdict()} for step in survey.steps]
        return jsonify(outline(number, survey) | {"steps": steps})

    @api.get("/surveys")
    def listed() -> Response:
        kept, today = surveys.kept(data_folder), date.fromisoformat(context.time_in_words()[:10])
        reminder = surveys.reminder(list(kept.values()), context.ship.seal, today)
        return jsonify(
            {"reminder": asdict(reminder), "records": [outline(*each) for each in kept.items()]}
        )

    @api.get("/surveys/conditions")
    def conditions() -> Response:
        try:
            approved = load_approved(ship_folder, context.ship)
        except BadInput as error:
            return jsonify({"source": str(error).removeprefix(f"{ship_folder}/"), "conditions": []})
        listed = [{"id": test.id, "name": test.condition.name} for test in approved.tests]
        return jsonify({"source": approved.source_in_words, "conditions": listed})

    @api.post("/surveys")
    def run() -> Response:
        who, afresh = context.access.require("officer"), None
        if body().get("afresh"):
            plan = Plans(data_folder).get(field("afresh", str)) or abort(
                404, "There is no such plan."
            )
            afresh = context.condition(plan.steps[0])
        chosen = field("condition", str) if body().get("condition") else None
        with context.turns.taking("long") as progress:
            survey = surveys.run_survey(
                ship_folder,
                context.ship,
                context.time_in_words(),
                every=body().get("all") is True,
                chosen=chosen,
                afresh=afresh,
                progress=progress,
            )
        number = surveys.keep(data_folder, survey)
        context.commands.record(who, "survey", f"record {number}: {survey.verdict}")
        return in_full(number, survey)

    @api.get("/surveys/<int:number>")
    def one(number: int) -> Response:
        return in_full(number, record(number))

    @api.post("/surveys/<int:number>/printout")
    def print_record(number: int) -> Response:
        with context.turns.taking("printing"):
            return offered(context, survey_record(context.ship_as_on_disk(), record(number)))
