"""The panel's pages."""

from functools import cache
from pathlib import Path

from flask import Flask, Response, abort, render_template, send_from_directory
from markupsafe import Markup

from stability.ship.model import Ship
from stability.verdict.coverage import not_checked
from webui.context import Context
from webui.printouts import for_template

MANUAL = Path(__file__).parent / "manual" / "operation.md"


def pages_of(ship: Ship) -> dict[str, str]:
    """Those that have something to show for this ship, with their names in the menu."""
    silent = {each.id for each in not_checked(ship)}
    every = {
        "overview": "Overview",
        "tanks": "Tanks" if ship.spaces else "",
        "stability": "Stability",
        "damage": "Damage" if (ship.hull.solid and ship.spaces) or "damage" in silent else "",
        "strength": "Strength" if ship.strength.readouts or "strength" in silent else "",
        "crane": "Crane" if ship.cranes else "",
        "alerts": "Alerts",
        "trends": "Trends",
        "advice": "Advice",
        "plan": "Plan",
        "draughts": "Draughts",
        "survey": "Survey",
        "system": "System",
        "manual": "Manual",
    }
    return {page: title for page, title in every.items() if title}


@cache
def manual() -> Markup:
    from markdown_it import MarkdownIt  # noqa: PLC0415

    reader = MarkdownIt("commonmark", {"html": False}).enable("table")
    return Markup(reader.render(MANUAL.read_text(encoding="utf-8")))


def add_pages(app: Flask, context: Context) -> None:
    pages = pages_of(context.ship)

    @app.get("/")
    @app.get("/<page>")
    def show(page: str = "overview") -> str:
        if page not in pages:
            abort(404, "There is no such page.")
        return render_template(
            f"{page}.html", ship=context.ship, page=page, pages=pages, manual=manual
        )

    @app.get("/pictures/<name>.png")
    def picture(name: str) -> Response:
        """At this address the manual's relative links work on the panel as in the repository."""
        return send_from_directory(MANUAL.parent / "pictures", f"{name}.png")

    @app.get("/printouts/<key>.pdf")
    def pdf(key: str) -> Response:
        printout = context.printouts.get(key)
        with context.turns.taking("printing"):
            return Response(printout.pdf, mimetype="application/pdf")

    @app.get("/printouts/<key>")
    def print_view(key: str) -> str:
        paper = context.printouts.get(key).paper
        with context.turns.taking("printing"):
            return render_template(
                "printout.html", paper=paper, key=key, parts=map(for_template, paper.parts)
            )
