"""The Flask application."""

from flask import Blueprint, Flask, Response, jsonify
from werkzeug.exceptions import HTTPException

from daemon.commands.monitoring import Commands
from daemon.entry import Conflict
from daemon.service import Installation
from daemon.storage.accounts import Accounts
from shipconfig.errors import BadInput
from stability.serialise import as_json
from webui import pages
from webui.access import Access
from webui.context import Context
from webui.forms.refusal import FormRefused, capitalised
from webui.network import Network
from webui.routes import (
    advice,
    history,
    limit_curve,
    live,
    people,
    planning,
    printing,
    status,
    survey,
)

MOST_REQUEST_BYTES = 2**20

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action "
        "'self'; frame-ancestors 'self'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    # A verdict out of a cache would be an old one.
    "Cache-Control": "no-store",
}


def create_app(
    installation: Installation, commands: Commands, network: Network | None = None
) -> Flask:
    access = Access(
        Accounts(installation.data_folder),
        network or Network(),
        lambda: commands.monitor.clock().monotonic_s,
    )
    context = Context(installation, commands, access)
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST_BYTES
    for subject in (status, live, people, history, limit_curve, planning, printing, survey, advice):
        api = Blueprint(subject.__name__.replace(".", "_"), __name__, url_prefix="/api/v1")
        subject.add_routes(api, context)
        app.register_blueprint(api)
    pages.add_pages(app, context)
    app.before_request(access.check_request)

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def explain(error: HTTPException) -> tuple[Response, int]:
        return jsonify({"error": error.description}), error.code or 500

    @app.errorhandler(BadInput)
    @app.errorhandler(Conflict)
    def refuse(error: Exception) -> tuple[Response, int]:
        status_code = 409 if isinstance(error, Conflict) else 400
        return jsonify({"error": capitalised(str(error))}), status_code

    @app.errorhandler(FormRefused)
    def refuse_form(error: FormRefused) -> tuple[Response, int]:
        return jsonify({"error": str(error), "fields": as_json(error.fields)}), 400

    return app
