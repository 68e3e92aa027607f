"""Plans. Nothing here touches the live condition or an alert."""

import base64
import binascii
import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, jsonify, request

from daemon.clocks import utc_text
from daemon.short_verdict import damage_left_out, outline
from daemon.storage.plans import MOST_STEPS, Plan, Plans
from shipconfig.errors import BadInput
from shipconfig.readers.condition_file import condition_data, condition_keys
from shipconfig.readers.pasted_weights import pasted_weights
from shipconfig.text.writing import toml_text
from stability.assess import assess, assess_without_damage_cases
from stability.planning.sequence import Passage, check_sequence
from stability.serialise import as_json
from stability.unknown import NotKnown
from stability.verdict.with_damage import has_damage_cases, with_damage
from webui.context import Context, body, field
from webui.forms.form import planned_steps
from webui.forms.refusal import capitalised, refuse_field
from webui.forms.wording import in_column_words
from webui.routes.status import brief


def add_routes(api: Blueprint, context: Context) -> None:
    _add_store(api, context)
    _add_calculation(api, context)
    _add_exchange(api, context)


def _steps() -> list[dict[str, Any]]:
    steps = field("steps", list)
    if not 0 < len(steps) <= MOST_STEPS or not all(isinstance(step, dict) for step in steps):
        message = f"steps must be a list of 1 to {MOST_STEPS} conditions."
        refuse_field("steps", message, f"A plan has from 1 to {MOST_STEPS} steps.")
    return steps


def _add_store(api: Blueprint, context: Context) -> None:
    plans, access = Plans(context.installation.data_folder), context.access

    def standard() -> dict[str, Path]:
        return {
            path.stem: path
            for path in sorted(context.installation.ship_folder.glob("conditions/*.toml"))
        }

    @api.get("/plans")
    def listed() -> Response:
        saved = [asdict(plan) | {"steps": len(plan.steps)} for plan in plans.listed()]
        return jsonify({"saved": saved, "standard": list(standard())})

    @api.get("/plans/saved")
    def saved() -> Response:
        return jsonify(
            asdict(plans.get(request.args.get("name", "")) or abort(404, "There is no such plan."))
        )

    @api.get("/plans/standard")
    def standard_condition() -> Response:
        path = standard().get(request.args.get("name", "")) or abort(
            404, "There is no such condition."
        )
        return jsonify({"steps": [condition_data(path, context.ship)]})

    @api.get("/plans/live")
    def copy_of_live() -> Response:
        snapshot = context.monitor.current()
        return jsonify({"steps": [condition_keys(snapshot.condition, snapshot.assessment)]})

    @api.put("/plans/saved")
    def save() -> Response:
        who, steps = access.require_bridge(), _steps()
        planned_steps(steps, context.ship)
        time = utc_text(context.monitor.clock().unix_s)
        plan = Plan(field("name", str), field("revision", int), who, time, steps)
        try:
            plan = plans.put(plan)
        except BadInput as error:
            if plan.name.strip():
                raise
            refuse_field("name", capitalised(str(error)), "Enter a name for the plan.")
        context.commands.record(who, "save plan", plan.name)
        return jsonify({"name": plan.name, "revision": plan.revision})

    @api.delete("/plans/saved")
    def delete() -> Response:
        who, name = access.require_bridge(), field("name", str)
        plans.remove(name, field("revision", int))
        context.commands.record(who, "delete plan", name)
        return jsonify({"name": name})


def _add_calculation(api: Blueprint, context: Context) -> None:
    ship = context.ship

    @api.post("/plans/assess")
    def assess_plan() -> Response:
        context.access.require_bridge()
        condition = context.condition(field("condition", dict))
        if body().get("quick") and has_damage_cases(ship, condition):
            with context.calculating():
                intact = assess_without_damage_cases(ship, condition)
            pending = NotKnown("the damage cases are being worked out")
            return jsonify(brief(with_damage(ship, intact, (), pending)) | {"damage_pending": True})
        with context.calculating(slow=has_damage_cases(ship, condition)):
            found = assess(ship, condition, damage_margin=body().get("damage_margin") is True)
        return jsonify(brief(found))

    @api.post("/plans/sequence")
    def sequence() -> Response:
        context.access.require_bridge()
        steps = planned_steps(_steps(), ship)
        with context.turns.taking("long") as progress:
            result = check_sequence(ship, steps, progress)

        def passage(at: Passage) -> dict[str, Any]:
            why = "in harbour a sequence leaves out the damage cases: check this step as a plan"
            found = damage_left_out(ship, at.condition, at.assessment, why)
            figures = ("condition", "gm_m", "kg_margin_m", "heel_deg", "trim_m")
            return {"step": at.step, **outline(found, *figures)}

        passages = list(map(passage, result.passages))
        worst = passage(result.worst) | {
            "keys": condition_keys(result.worst.condition, result.worst.assessment)
        }
        beside = {
            key: as_json(getattr(result, key))
            for key in ("not_checked", "sea_verdict", "sea_reasons")
        }
        return jsonify({"verdict": result.verdict, **beside, "passages": passages, "worst": worst})


def _add_exchange(api: Blueprint, context: Context) -> None:
    @api.post("/plans/export")
    def export() -> Response:
        data = field("condition", dict)
        with context.calculating():
            context.condition(data)
            return jsonify({"toml": toml_text({"format": 1, **data})})

    @api.post("/plans/import")
    def import_file() -> Response:
        context.access.require_bridge()
        try:
            data = base64.b64decode(field("base64", str), validate=True)
        except (binascii.Error, ValueError):
            abort(400, "base64 must hold the file's bytes.")
        with context.calculating(), tempfile.TemporaryDirectory() as folder:
            (path := Path(folder) / "Imported.toml").write_bytes(data)
            try:
                return jsonify({"steps": [condition_data(path, context.ship)]})
            except BadInput as error:
                abort(400, str(error).replace(str(path), "The file"))

    @api.post("/plans/weights")
    def paste() -> Response:
        with context.calculating():
            try:
                return jsonify({"weights": pasted_weights(field("text", str))})
            except BadInput as error:
                message = capitalised(str(error))
                refuse_field("text", message, in_column_words(message))
