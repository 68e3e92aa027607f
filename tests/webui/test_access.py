import re

import pytest

from daemon.storage.accounts import Accounts
from tests.support.bench import PASSWORD, Bench
from webui.access import Network

CHANGES = [
    ("PUT", "condition", {"revision": 1, "condition": {"name": "New"}}),
    ("PUT", "manual", {"sensor": "WIDE-level", "value": 0}),
    ("DELETE", "manual", {"sensor": "WIDE-level"}),
    ("PUT", "flooded", {"spaces": ["DEEP"]}),
]
ELSEWHERE = {"environ_base": {"REMOTE_ADDR": "192.0.2.9"}}


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path, network=Network(("loading.ship",), ("192.0.2.7",)))


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_needs_an_officer_and_that_logins_token(bench, change):
    assert bench.ask(*change).status_code == 401
    bench.log_in()
    assert bench.ask(*change, headers={"X-CSRF-Token": "other"}).status_code == 403
    assert bench.ask(*change, headers={"Origin": "http://other.example"}).status_code == 403
    assert bench.monitor.entry.revision == 1
    assert bench.ask(*change).json == {"revision": 2, "stored": True}
    assert bench.rows("audit")[-1]["who"] == "officer"


def test_only_the_bridge_acknowledges_and_silences_without_a_login(bench):
    bench.run(WIDE_level=0.5)
    assert bench.ask("GET", "status", **ELSEWHERE).status_code == 200
    assert bench.ask("POST", "alerts/1/acknowledge", **ELSEWHERE).status_code == 401
    assert (
        bench.ask(
            "POST", "alerts/silence", headers={"X-Forwarded-For": "127.0.0.1, 192.0.2.9"}
        ).status_code
        == 401
    )
    assert bench.ask("POST", "alerts/silence", environ_base={"REMOTE_ADDR": "192.0.2.7"}).json[
        "silenced"
    ] == [1]
    assert bench.ask("POST", "alerts/1/acknowledge").json["state"] == "A"


def test_accounts_need_an_administrator_and_are_stored_hashed(bench):
    account = {"name": "second", "role": "officer", "password": "another long one"}
    assert bench.ask("GET", "login").json["has_accounts"] is False
    bench.log_in()
    assert bench.ask("PUT", "accounts", account).status_code == 403
    bench.log_in("administrator")
    assert bench.ask("PUT", "accounts", account | {"password": "short"}).status_code == 400
    assert bench.ask("PUT", "accounts", account).status_code == 200
    assert "another long one" not in (bench.folder / "accounts.json").read_text()
    assert bench.ask("DELETE", "accounts", {"name": "administrator"}).status_code == 400


def test_wrong_passwords_lock_the_name_for_a_while(bench):
    Accounts(bench.folder).put("mate", "officer", PASSWORD)
    codes = [
        bench.ask("POST", "login", {"name": "mate", "password": each}).status_code
        for each in ["wrong"] * 5 + [PASSWORD]
    ]
    assert codes == [401] * 5 + [429]
    bench.seconds += 301
    assert bench.ask("POST", "login", {"name": "mate", "password": PASSWORD}).status_code == 200


@pytest.mark.parametrize("ending", ["idle", "log out", "new password"])
def test_a_login_ends(bench, ending):
    bench.log_in()
    token = bench.client.get_cookie("keelwatch").value
    if ending == "idle":
        bench.seconds += 901
    elif ending == "log out":
        bench.ask("DELETE", "login")
    else:
        Accounts(bench.folder).put("officer", "officer", "a different password")
    bench.client.set_cookie("keelwatch", token)
    assert bench.ask(*CHANGES[0]).status_code == 401


def test_the_panel_answers_only_to_its_own_names_and_limits_what_it_takes(bench):
    codes = [
        bench.client.get("/api/v1/ship", headers={"Host": host}).status_code
        for host in ("loading.ship", "192.0.2.1:80", "[::1]:80", "other.example")
    ]
    assert codes == [200, 200, 200, 400]
    assert "default-src 'self'" in bench.client.get("/").headers["Content-Security-Policy"]
    assert bench.ask("POST", "login", {"name": "x" * 2**21}).status_code == 413


@pytest.mark.parametrize(
    ("change", "code", "words"),
    [
        (
            ("PUT", "condition", {"revision": 0, "condition": {"name": "Old"}}),
            409,
            "has changed the live condition",
        ),
        (
            (
                "PUT",
                "condition",
                {"revision": 1, "condition": {"fillings": [{"space": "WDE", "percent": 1}]}},
            ),
            400,
            "WIDE",
        ),
        (("PUT", "manual", {"sensor": "WIDE-level", "value": 30}), 400, "above its top"),
        (("PUT", "manual", {"sensor": "WIDE-level", "value": "3"}), 400, "must be a number"),
        (("PUT", "flooded", {"spaces": [7]}), 400, "text"),
        (("PUT", "condition", ["no object"]), 400, "JSON object"),
    ],
)
def test_a_bad_change_is_refused_with_its_cause_and_changes_nothing(bench, change, code, words):
    bench.log_in()
    reply = bench.ask(*change)
    assert (reply.status_code, words in reply.json["error"], bench.monitor.entry.revision) == (
        code,
        True,
        1,
    )


OPEN_TO_ALL = {
    "POST login",
    "DELETE login",
    "POST printouts",
    "POST draught-survey",
    "POST draught-survey/printout",
    "POST surveys/1/printout",
    "POST plans/export",
    "POST plans/import",
    "POST plans/weights",
}
"""None of these changes anything that the ship is judged by."""


def test_every_other_route_that_is_not_a_get_refuses_a_stranger(bench):
    requests = {
        f"{method} {re.sub('<.*?>', '1', rule.rule).removeprefix('/api/v1/')}"
        for rule in bench.client.application.url_map.iter_rules()
        for method in rule.methods - {"GET", "HEAD", "OPTIONS"}
    }
    answered = {e for e in requests if bench.ask(*e.split(), {}, **ELSEWHERE).status_code != 401}
    assert len(requests) > 30 and answered <= OPEN_TO_ALL
