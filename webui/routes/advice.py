"""The advice, and the draught survey. Whatever changes anything needs an officer."""

from typing import Any

from flask import Blueprint, Response, jsonify

from daemon.commands.advice import AdviceCommands
from reports.draught_survey import survey_paper, survey_sheet
from shipconfig.schema.advice import (
    BallastKeys,
    CargoSurveyKeys,
    ReadingsKeys,
    WavesKeys,
    cargo_survey_from,
)
from stability.advice.cargo_survey import CargoSurvey
from webui.context import Context, body, field
from webui.forms.form import check_form
from webui.routes.printing import offered


def _cargo_survey(context: Context) -> CargoSurvey:
    check_form("the survey", body(), CargoSurveyKeys)
    return cargo_survey_from(context.ship, body())


def add_routes(api: Blueprint, context: Context) -> None:
    commands, monitor = AdviceCommands(context.commands), context.monitor

    def officer() -> str:
        return context.access.require("officer")

    def confirmed(_: object = None) -> Response:
        return context.confirmed({"revision": monitor.entry.revision})

    @api.get("/advice")
    def advice() -> Response:
        report: dict[str, Any] | None = monitor.adviser.report
        if report is None or monitor.current().is_stalled:
            return jsonify({"available": False})
        more = {
            "available": True,
            "revision": monitor.entry.revision,
            "ballast": commands.ballast(),
        }
        return jsonify(report | more)

    @api.put("/advice/marks")
    def read_marks() -> Response:
        who = officer()
        check_form("the marks", body(), ReadingsKeys)
        commands.read_marks(body(), who)
        return confirmed()

    @api.delete("/advice/marks")
    def forget_marks() -> Response:
        commands.forget_marks(officer())
        return confirmed()

    @api.post("/advice/correction")
    def adopt() -> Response:
        who = officer()
        return confirmed(commands.adopt(field("revision", int), who))

    @api.post("/advice/inclining")
    def start_inclining() -> Response:
        commands.start_inclining(officer())
        return confirmed()

    @api.delete("/advice/inclining")
    def stop_inclining() -> Response:
        commands.stop_inclining(officer())
        return confirmed()

    @api.put("/advice/transfer")
    def declare_transfer() -> Response:
        who = officer()
        return confirmed(commands.declare_transfer(no_transfer=field("no_transfer", bool), by=who))

    @api.put("/advice/waves")
    def enter_waves() -> Response:
        who = officer()
        check_form("the waves", body(), WavesKeys)
        return confirmed(commands.enter_waves(body(), who))

    @api.delete("/advice/waves")
    def forget_waves() -> Response:
        return confirmed(commands.enter_waves(None, officer()))

    @api.post("/advice/ballast")
    def ask_ballast() -> tuple[Response, int]:
        context.access.require_bridge()
        check_form("the target", body(), BallastKeys)
        commands.ask_ballast(body())
        return jsonify(commands.ballast()), 202

    @api.delete("/advice/ballast")
    def cancel_ballast() -> Response:
        context.access.require_bridge()
        commands.cancel_ballast()
        return jsonify(commands.ballast())

    @api.post("/draught-survey")
    def draught_survey() -> Response:
        with context.calculating():
            found = _cargo_survey(context)
        return jsonify(found.to_dict() | {"sheet": survey_sheet(found)._asdict()})

    @api.post("/draught-survey/printout")
    def print_survey() -> Response:
        with context.turns.taking("printing"):
            found = _cargo_survey(context)
            paper = survey_paper(context.ship_as_on_disk(), found, context.time_in_words())
        return offered(context, paper)
