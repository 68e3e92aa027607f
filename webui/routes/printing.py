"""Printouts. One is made once, and can then be fetched as a PDF or as a print view."""

from typing import TYPE_CHECKING

from flask import Blueprint, Response, jsonify

from stability.assess import assess
from webui.context import Context, body, field

if TYPE_CHECKING:
    from reports.parts import Paper


def offered(context: Context, paper: "Paper") -> Response:
    """The answer that tells a page where its printout is."""
    key = context.printouts.add(paper)
    return jsonify({"view": f"/printouts/{key}", "pdf": f"/printouts/{key}.pdf"})


def add_routes(api: Blueprint, context: Context) -> None:
    @api.post("/printouts")
    def print_condition() -> Response:
        from reports.printout import printout  # noqa: PLC0415

        ship, title = context.ship_as_on_disk(), "Live condition"
        snapshot, time = context.monitor.current(), context.time_in_words()
        condition, found = snapshot.condition, snapshot.assessment
        if "condition" in body():
            context.access.require_bridge()
            title = "PLAN, not the live condition"
            condition = context.condition(field("condition", dict))
            with context.calculating(slow=True):
                found = assess(ship, condition, damage_margin=True)
        with context.turns.taking("printing"):
            paper = printout(ship, found, time, title, condition.weights)
        return offered(context, paper)
