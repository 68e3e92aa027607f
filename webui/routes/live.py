"""Changes to the live condition. Each needs an officer."""

from flask import Blueprint, Response, jsonify

from daemon.entry import Entry
from webui.context import Context, body, field


def add_routes(api: Blueprint, context: Context) -> None:
    commands, access = context.commands, context.access

    def confirmed(entry: Entry) -> Response:
        return context.confirmed({"revision": entry.revision})

    @api.get("/condition")
    def entered() -> Response:
        entry = context.monitor.entry
        return jsonify({"revision": entry.revision, "by": entry.by, "condition": entry.data})

    @api.put("/condition")
    def enter() -> Response:
        who = access.require("officer")
        return confirmed(commands.enter(field("condition", dict), field("revision", int), who))

    @api.put("/flooded")
    def mark_flooded() -> Response:
        who = access.require("officer")
        return confirmed(commands.mark_flooded(field("spaces", list), who))

    @api.put("/manual")
    def sound_by_hand() -> Response:
        who = access.require("officer")
        measures = field("measures", str) if body().get("measures") else None
        return confirmed(
            commands.override(field("sensor", str), measures, field("value", float), who)
        )

    @api.delete("/manual")
    def use_the_gauge_again() -> Response:
        who = access.require("officer")
        return confirmed(commands.release(field("sensor", str), who))

    @api.post("/stripped")
    def confirm_stripped() -> Response:
        who = access.require("officer")
        commands.confirm_stripped(field("spaces", list), who)
        return confirmed(context.monitor.entry)

    @api.post("/doubts/resolve")
    def resolve_doubt() -> Response:
        who = access.require("officer")
        commands.resolve(field("id", str), who)
        return confirmed(context.monitor.entry)
