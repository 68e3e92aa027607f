"""An officer's visit to every route, in an order that fills the lists and the optional parts.

A released list holds what these requests gave. Add to them freely, but change none.
"""

import base64
import json
import re
import time
from typing import Any

from tools.interface.gauges import Talker
from tools.interface.service import PATIENCE_S, Client

NAME, PASSWORD = "master", "only for this listing"
_MARKS = {"aft_m": [2.55, 2.55], "mid_m": [2.54, 2.56], "fore_m": 2.55, "density_t_m3": 1.025}


def visit(client: Client, talker: Talker) -> None:
    _people(client)
    _pages(client)
    _status_with(client, "damage")
    client.wait_for("damage?id=side", "a damage case", bool)
    _advice_at_rest(client)
    talker.start_filling()
    _plans(client)
    _surveys(client)
    _advice_over_time(client)
    _live_condition(client)
    client.ask("GET", "history?span_s=600&sensor=WBP")
    client.ask("GET", "history/alerts")
    client.ask("GET", "history/audit")
    client.ask("GET", "no/such/route", expected=404)
    client.ask("DELETE", "login")


def _people(client: Client) -> None:
    client.ask("GET", "accounts", expected=401)
    client.ask("GET", "login")
    login = client.ask("POST", "login", {"name": NAME, "password": PASSWORD})
    client.ask("PUT", "flooded", {"spaces": []}, expected=403)
    client.headers["X-CSRF-Token"] = login["csrf"]
    client.ask("GET", "login")
    client.ask("PUT", "accounts", {"name": "mate", "role": "officer", "password": PASSWORD})
    client.ask("GET", "accounts")
    client.ask("DELETE", "accounts", {"name": "mate"})


def _pages(client: Client) -> None:
    for address in {"/", *re.findall(r'href="(/[\w-]+)"', client.fetch("GET", "/")[2].decode())}:
        if client.fetch("GET", address)[:2] == (200, "text/html"):
            client.listing.entries.add(f"page {address}")
    client.fetch("GET", "/static/icon.svg")


def _advice_with(client: Client, subject: str, key: str, value: str | None = None) -> Any:
    def is_ready(advice: Any) -> object:
        found = advice["available"] and advice[subject].get(key)
        return found == value if value else found

    return client.wait_for("advice", f"{subject}.{key} {value or ''}", is_ready)


def _advice_at_rest(client: Client) -> None:
    waves = {"height_m": 4, "period_s": 6.5, "from_deg": 90, "speed_kn": 8, "heading_deg": 0}
    client.ask("PUT", "advice/waves", waves)
    _advice_with(client, "rolling", "sectors")
    targets: dict[str, dict[str, Any]] = {
        "proposed": {"draught_m": 2.45, "upright": True},
        "no-solution": {"kg_margin_m": 5},
    }
    for state, target in targets.items():
        body = {"tanks": ["WBP", "WBS"], **target}
        status, _, content = client.fetch("POST", "/api/v1/advice/ballast", body)
        # The search may or may not end before the answer is written, so only this key is sure.
        if "state" in json.loads(content):
            client.listing.add_json(f"POST /api/v1/advice/ballast {status}", {"state": None})
        _advice_with(client, "ballast", "state", state)
    client.ask("DELETE", "advice/ballast")
    client.ask("GET", "progress?work=none")
    client.ask("POST", "advice/inclining")
    _advice_with(client, "inclining", "guide")
    client.ask("DELETE", "advice/inclining")


def _advice_over_time(client: Client) -> None:
    _advice_with(client, "forecast", "breach")
    _advice_with(client, "draughts", "gauges")
    client.ask("PUT", "advice/marks", _MARKS)
    advice = _advice_with(client, "draughts", "what_if")
    client.ask("POST", "advice/correction", {"revision": advice.get("revision")})
    client.ask("DELETE", "advice/marks")
    client.ask("DELETE", "advice/waves")
    client.ask("PUT", "advice/transfer", {"no_transfer": False})


def _plans(client: Client) -> None:
    departure, lift = (
        client.ask("GET", f"plans/standard?name={name}")["steps"][0]
        for name in ("departure", "lift")
    )
    client.ask("GET", "plans/live")
    client.ask("PUT", "plans/saved", {"name": "Voyage", "revision": 0, "steps": [departure, lift]})
    client.ask("GET", "plans")
    saved = client.ask("GET", "plans/saved?name=Voyage") or {}
    client.ask("DELETE", "plans/saved", {"name": "Voyage", "revision": saved.get("revision")})
    for condition in (departure, lift, departure | {"flooded": ["WBP"]}):
        client.ask("POST", "plans/assess", {"condition": condition})
    client.ask("POST", "plans/assess", {"condition": departure, "quick": True})
    client.ask("POST", "plans/assess", {"condition": {"no_such_key": 1}}, expected=400)
    # A moment between two steps is given by volume and density. With the steps given likewise,
    # the keys are the same whichever moment is the worst.
    fillings = [{"space": id_, "volume_m3": 16, "density_t_m3": 1.02} for id_ in ("WBP", "WBS")]
    steps = [departure | {"name": name, "fillings": fillings} for name in ("First", "Second")]
    client.ask("POST", "plans/sequence", {"steps": steps})
    text = (client.ask("POST", "plans/export", {"condition": lift}) or {}).get("toml", "")
    client.ask("POST", "plans/import", {"base64": base64.b64encode(text.encode()).decode()})
    pasted = "Name;Mass;LCG;TCG;VCG;FSM;Aft;Fore\nCrate;2;20;0;5;0;19;21"
    client.ask("POST", "plans/weights", {"text": pasted})
    client.ask("GET", "ship")
    client.ask("GET", "limits?trim_m=0")
    client.ask("POST", "printouts", {"condition": departure})
    client.ask("POST", "printouts", {})


def _surveys(client: Client) -> None:
    client.ask("GET", "surveys/conditions")
    client.ask("POST", "surveys", {"condition": "departure"})
    client.ask("GET", "surveys")
    client.ask("GET", "surveys/1")
    client.ask("POST", "surveys/1/printout")
    weighing = _MARKS | {"deductibles": [{"name": "Ballast", "mass_t": 30}]}
    both = {"initial": weighing, "final": weighing}
    client.ask("POST", "draught-survey", both)
    for key, address in (client.ask("POST", "draught-survey/printout", both) or {}).items():
        if key in ("view", "pdf"):
            status, media_type, _ = client.fetch("GET", address)
            client.listing.entries.add(f"page printout {key} {status} {media_type}")


def _status_with(client: Client, part: str, alert: str | None = None) -> Any:
    def is_ready(status: Any) -> object:
        is_gauged = all(each["status"] in ("ok", "manual") for each in status["sensors"])
        is_raised = not alert or any(each["code"] == alert for each in status["alerts"])
        return is_gauged and is_raised and status["assessment"][part]

    client.wait_for("status?brief", part, is_ready)
    return client.wait_for("status", part, is_ready)


def _past_with(client: Client, part: str) -> None:
    def is_ready(past: Any) -> object:
        # Asking for the trend has the samples written, which otherwise wait for their batch.
        client.ask("GET", "history?span_s=600&sensor=WBP")
        return past and past["assessment"][part]

    client.wait_for(f"history/state?unix_s={time.time() + PATIENCE_S}", part, is_ready)


def _live_condition(client: Client) -> None:
    lift = client.ask("GET", "plans/standard?name=lift")["steps"][0]
    client.ask("PUT", "condition", {"condition": lift, "revision": 0}, expected=409)
    revision = client.ask("GET", "condition")["revision"]
    client.ask("PUT", "condition", {"condition": lift, "revision": revision})
    client.ask("GET", "condition")
    client.ask("PUT", "manual", {"sensor": "WBS", "measures": "sounding", "value": 1.6})
    status = _status_with(client, "lifting", "manual-sounding")
    client.ask("GET", "plans/live")
    _past_with(client, "lifting")
    for alert in status.get("alerts", ()):
        if alert.get("code") == "manual-sounding":
            client.ask("POST", f"alerts/{alert['id']}/acknowledge")
    client.ask("PUT", "flooded", {"spaces": ["WBP"]})
    _status_with(client, "actual_damage", "flooding")
    _past_with(client, "actual_damage")
    client.ask("POST", "alerts/silence")
    client.ask("DELETE", "manual", {"sensor": "WBS"})
