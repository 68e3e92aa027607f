"""The limit curve that the stability page plots the ship on."""

import math
from functools import lru_cache

from flask import Blueprint, Response, abort, jsonify, request

from stability.serialise import as_json
from stability.ship.booklet_figures import service_draughts_m
from stability.verdict.limit_curves import LimitPoint, limit_points
from webui.context import Context


def add_routes(api: Blueprint, context: Context) -> None:
    ship = context.ship

    @lru_cache(maxsize=100)
    def points(trim_m: float, with_damage: bool) -> list[LimitPoint]:
        with context.turns.taking("curves") as progress:
            draughts_m = service_draughts_m(ship, 12)
            return limit_points(ship, draughts_m, [trim_m], progress, with_damage=with_damage)

    @api.get("/limits")
    def limit_curve() -> Response:
        trim_m = request.args.get("trim_m", math.nan, type=float) if "trim_m" in request.args else 0
        if not abs(trim_m) <= ship.lpp_m / 10:
            abort(400, "trim_m must be a number within a tenth of her length.")
        return jsonify(as_json(points(round(trim_m, 1), "damage" in request.args)))
