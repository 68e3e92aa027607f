"""The live state, and the alerts."""

import json
from dataclasses import replace
from functools import cache
from typing import Any

from flask import Blueprint, Response, abort, jsonify, request

from daemon.clocks import utc_text
from reports.drawing import drawing
from stability.serialise import as_json
from stability.verdict.assessment import Assessment
from webui.context import Context

_PARTICULARS = (
    "name",
    "fictitious",
    "lpp_m",
    "breadth_m",
    "depth_m",
    "summer_draught_m",
    "rules",
    "damage_rule",
    "damage_calculation",
    "sea_criteria_in_harbour",
)


def brief(found: Assessment) -> dict[str, Any]:
    """The assessment with each damage case cut down to a line of a list, worst first."""
    names = ("id", "flooded", "verdict", "reserve", "heel_deg")
    cases = [
        {name: getattr(case, name) for name in names}
        for case in sorted(found.damage, key=lambda each: each.rank)
    ]
    return replace(found, damage=()).to_dict() | {"damage": cases}


def add_routes(api: Blueprint, context: Context) -> None:
    monitor = context.monitor
    encoded: dict[bool, tuple[Assessment, str]] = {}
    outlines = cache(lambda: drawing(context.ship))

    @api.get("/status")
    def status() -> Response:
        snapshot, is_brief = monitor.current(), "brief" in request.args
        found, kept = snapshot.assessment, encoded.get(is_brief)
        if kept is None or kept[0] is not found:  # Encoded once, however many browsers ask.
            kept = encoded[is_brief] = (
                found,
                json.dumps(brief(found) if is_brief else found.to_dict(), separators=(",", ":")),
            )
        rest = {
            "time": utc_text(snapshot.at.unix_s),
            "cycle": snapshot.cycle,
            "verdict": found.verdict,
            "sea_verdict": found.sea_verdict,
            "not_checked": as_json(found.not_checked),
            "revision": snapshot.entry.revision,
            "damage_age_s": snapshot.damage_age_s,
            "doubts": [each.to_dict() for each in snapshot.doubts],
            "sensors": [gauge.to_dict() for gauge in snapshot.gauges],
            "alerts": [alert.to_dict() for alert in monitor.alerts.listed()],
        }
        return Response(
            f'{json.dumps(rest)[:-1]}, "assessment": {kept[1]}}}', mimetype="application/json"
        )

    @api.get("/ship")
    def ship() -> Response:
        seal = {
            **as_json(replace(context.ship.seal, files=(), gauge_files=())),
            "words": context.ship.seal.in_words(),
        }
        return jsonify(
            {name: getattr(context.ship, name) for name in _PARTICULARS}
            | outlines()
            | {"seal": seal, "cranes": as_json(tuple(context.ship.cranes.values()))}
            | {"carries_passengers": context.ship.particulars.passengers is not None}
        )

    @api.get("/progress")
    def progress() -> Response:
        return jsonify(context.turns.progress_of(request.args.get("work", "")))

    @api.get("/damage")
    def damage_case() -> Response:
        cases = {case.id: case for case in monitor.current().assessment.damage}
        return jsonify(as_json(cases.get(request.args.get("id", ""))))

    @api.post("/alerts/<int:alert_id>/acknowledge")
    def acknowledge(alert_id: int) -> Response:
        who = context.access.require_bridge()
        listed = [alert for alert in monitor.alerts.listed() if alert.id == alert_id]
        if not listed:
            abort(404, f"Alert {alert_id} is not listed. It may be back to normal.")
        changed = context.commands.command("A", lambda alert: alert.id == alert_id, who)
        return context.confirmed((changed or listed)[0].to_dict())

    @api.post("/alerts/silence")
    def silence() -> Response:
        changed = context.commands.command("S", lambda _: True, context.access.require_bridge())
        return context.confirmed({"silenced": [alert.id for alert in changed]})
