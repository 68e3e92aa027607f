"""The Flask application."""

from urllib.parse import urlsplit

from flask import Flask, Response, abort, jsonify, render_template, request
from werkzeug.exceptions import HTTPException

from daemon.monitor import Monitor
from webui.api import api

_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    # A verdict out of a cache would be an old one.
    "Cache-Control": "no-store",
}


def create_app(monitor: Monitor) -> Flask:
    app = Flask(__name__)
    app.register_blueprint(api(monitor))

    @app.get("/")
    def overview() -> str:
        return render_template("overview.html", ship=monitor.ship)

    @app.before_request
    def refuse_other_sites() -> None:
        origin = request.headers.get("Origin")
        if request.method != "GET" and origin and urlsplit(origin).netloc != request.host:
            abort(403, "The request comes from another site.")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def explain(error: HTTPException) -> tuple[Response, int]:
        return jsonify({"error": error.description}), error.code or 500

    return app
