"""The routes under /api/v1."""

from flask import Blueprint, Response, abort, jsonify

from daemon.monitor import Monitor
from reports.drawing import drawing


def api(monitor: Monitor) -> Blueprint:
    routes = Blueprint("api", __name__, url_prefix="/api/v1")

    @routes.get("/status")
    def status() -> Response:
        return jsonify(monitor.status())

    @routes.get("/ship")
    def ship() -> Response:
        names = ("name", "fictitious", "lpp_m", "breadth_m", "depth_m", "summer_draught_m", "rules")
        return jsonify(
            {name: getattr(monitor.ship, name) for name in names} | drawing(monitor.ship)
        )

    @routes.post("/alerts/<int:alert_id>/acknowledge")
    def acknowledge(alert_id: int) -> Response:
        alert = monitor.acknowledge(alert_id)
        if alert is None:
            abort(404, f"Alert {alert_id} is not listed. It may be back to normal.")
        return jsonify(alert.to_dict())

    return routes
