"""The panel's pages."""

from flask import Flask, abort, render_template

from stability.ship import Ship
from webui.context import Context


def pages_of(ship: Ship) -> dict[str, str]:
    """Those that have something to show for this ship, with their names in the menu."""
    every = {
        "overview": "Overview",
        "tanks": "Tanks" if ship.spaces else "",
        "stability": "Stability",
        "damage": "Damage" if ship.hull.solid and ship.spaces else "",
        "strength": "Strength" if ship.strength.readouts else "",
        "crane": "Crane" if ship.cranes else "",
        "alerts": "Alerts",
        "trends": "Trends",
        "plan": "Plan",
        "survey": "Survey",
        "system": "System",
    }
    return {page: title for page, title in every.items() if title}


def add_pages(app: Flask, context: Context) -> None:
    pages = pages_of(context.ship)

    @app.get("/")
    @app.get("/<page>")
    def show(page: str = "overview") -> str:
        if page not in pages:
            abort(404, "There is no such page.")
        return render_template(f"{page}.html", ship=context.ship, page=page, pages=pages)
