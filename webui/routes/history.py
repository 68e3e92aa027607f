"""The log: trends, the ship's state at a past moment, past alerts and the audit trail."""

import math

from flask import Blueprint, Response, jsonify, request

from daemon.log import history
from webui.context import Context
from webui.forms.refusal import refuse_field


def add_routes(api: Blueprint, context: Context) -> None:
    installation, monitor = context.installation, context.monitor
    folder = installation.data_folder

    def number(name: str) -> float:
        value = request.args.get(name, math.nan, type=float)
        if not 0 < value < 1e11:
            words = "The log holds no such time. Check the date."
            refuse_field(name, f"{name} must be a number of seconds.", words)
        return value

    @api.get("/history")
    def trend() -> Response:
        to_s = number("to_s") if "to_s" in request.args else monitor.clock().unix_s
        from_s = to_s - number("span_s")
        with context.turns.taking("history"):
            monitor.log.caught_up()
            samples = history.trend(folder, from_s, to_s, request.args.get("sensor", ""))
        return jsonify({"from_s": from_s, "to_s": to_s, "samples": samples})

    @api.get("/history/state")
    def state() -> Response:
        unix_s = number("unix_s")
        with context.turns.taking("history"):
            past = history.state_at(folder, context.ship, installation.settings, unix_s)
        if past is None:
            return jsonify(None)
        found, (verdict, reasons) = past.assessment.to_dict(), past.at_sea
        return jsonify(
            vars(past)
            | {"assessment": found, "state": found["state"], "not_checked": found["not_checked"]}
            | {"sea_verdict": verdict, "sea_reasons": reasons}
        )

    @api.get("/history/alerts")
    def alerts() -> Response:
        return jsonify(history.events(folder, "alerts"))

    @api.get("/history/audit")
    def audit() -> Response:
        context.access.require("officer")
        return jsonify(history.events(folder, "audit"))
