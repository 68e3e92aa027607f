"""Who a request is from when it comes through a proxy. No socket is opened."""

import pytest

from daemon.storage.accounts import Accounts
from tests.support.bench import PASSWORD, Bench
from tests.support.commands import keelwatch
from webui.network import Network

LOCAL, BRIDGE, CABIN, PROXY = "127.0.0.1", "192.0.2.7", "192.0.2.9", "192.0.2.1"


def through(peer, forwarded=None, **headers):
    if forwarded is not None:
        headers["X-Forwarded-For"] = forwarded
    return {"environ_base": {"REMOTE_ADDR": peer}, "headers": headers}


@pytest.mark.parametrize(
    ("proxies", "peer", "forwarded", "audited"),
    [
        ((), LOCAL, CABIN, CABIN),
        ((), "::1", f"{BRIDGE}, {CABIN}:5123", CABIN),
        ((), LOCAL, "=1+1", f"an unknown address behind {LOCAL}"),
        ((), CABIN, BRIDGE, f"an unknown address behind {CABIN}"),
        ((PROXY,), PROXY, "[2001:db8::9]:443", "2001:db8::9"),
    ],
)
def test_logins_are_audited_with_the_address_that_the_proxy_vouches_for(
    tmp_path, proxies, peer, forwarded, audited
):
    bench = Bench(tmp_path, network=Network(proxy_addresses=proxies))
    Accounts(tmp_path).put("mate", "officer", PASSWORD)
    for password in ("wrong", PASSWORD):
        bench.ask(
            "POST", "login", {"name": "mate", "password": password}, **through(peer, forwarded)
        )
    bench.ask("DELETE", "login", **through(peer, forwarded))
    assert [(row["deed"], row["detail"]) for row in bench.rows("audit")[-3:]] == [
        (action, audited) for action in ("failed login", "log in", "log out")
    ]


@pytest.mark.parametrize(
    ("proxies", "route", "is_bridge"),
    [
        ((), through(LOCAL), True),
        ((), through(f"::ffff:{BRIDGE}"), True),
        ((), through(LOCAL, BRIDGE), True),
        ((), through(LOCAL, f"{BRIDGE}, {CABIN}"), False),
        ((), through(LOCAL, LOCAL), False),
        ((), through(LOCAL, ""), False),
        ((), through(LOCAL, "unknown"), False),
        ((), through(LOCAL, **{"X-Forwarded-Proto": "https"}), False),
        ((), through(LOCAL, **{"X-Real-IP": CABIN}), False),
        ((), through(LOCAL, Forwarded=f"for={CABIN}"), False),
        ((), through(CABIN, BRIDGE), False),
        ((), through(BRIDGE, CABIN), False),
        ((PROXY,), through(LOCAL), True),
        ((PROXY,), through(PROXY, BRIDGE), True),
        ((PROXY,), through(PROXY), False),
        ((PROXY,), through(PROXY, LOCAL), False),
        ((PROXY,), through(LOCAL, BRIDGE), False),
    ],
)
def test_a_forwarded_request_is_the_bridges_only_if_both_ends_are_named(
    tmp_path, proxies, route, is_bridge
):
    bench = Bench(tmp_path, network=Network((), (BRIDGE,), proxies))
    assert bench.ask("POST", "alerts/silence", **route).status_code == (200 if is_bridge else 401)


def test_a_proxy_is_given_by_its_address(tmp_path):
    result = keelwatch("run", tmp_path, "--data", tmp_path, "--proxy", "gateway")
    assert result.exit_code == 2 and "not an IP address" in result.output
