"""Who is asking, and whether they may."""

import hmac
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from ipaddress import ip_address
from threading import Lock
from urllib.parse import urlsplit

from flask import abort, request

from daemon.storage.accounts import Account, Accounts, Role
from webui.network import Client, Network

COOKIE = "keelwatch"
IDLE_S = 15 * 60
MOST_FAILURES, LOCKED_S = 5, 5 * 60


@dataclass
class Login:
    account: Account
    used_s: float
    csrf: str = field(default_factory=lambda: secrets.token_urlsafe(24))


class Access:
    def __init__(self, accounts: Accounts, network: Network, clock: Callable[[], float]) -> None:
        self.accounts, self._network, self._clock = accounts, network, clock
        self._logins: dict[str, Login] = {}
        self._failures: dict[str, list[float]] = {}
        self._lock = Lock()

    def check_request(self) -> None:
        """Refuses a page from elsewhere that is using the officer's browser to reach the panel."""
        try:
            host = urlsplit(f"//{request.host}").hostname or ""
            origin = urlsplit(request.headers.get("Origin", f"//{request.host}")).netloc
        except ValueError:
            abort(400, "The Host or Origin header is malformed.")
        if not (
            _is_address(host) or host in ("localhost", *map(str.lower, self._network.host_names))
        ):
            abort(400, "The panel is not served under this name. Add it with --host-name.")
        foreign = origin != request.host or request.headers.get("Sec-Fetch-Site") in (
            "cross-site",
            "same-site",
        )
        if request.method not in ("GET", "HEAD") and foreign:
            abort(403, "The request comes from another site.")

    def log_in(self, name: str, password: str) -> tuple[str, Login] | None:
        with self._lock:  # One at a time: that bounds both the guessing and the hash's memory.
            now_s = self._clock()
            self._failures = {
                key: kept
                for key, times in self._failures.items()
                if (kept := [t for t in times if now_s - t < LOCKED_S])
            }
            by_name, by_address = f"name {name[:60]}", f"address {self.client().address}"
            if (
                len(self._failures.get(by_name, ())) >= MOST_FAILURES
                or len(self._failures.get(by_address, ())) >= 4 * MOST_FAILURES
            ):
                abort(429, "Too many wrong passwords. Try again in five minutes.")
            account = self.accounts.verified(name, password)
            if account is None:
                for key in (by_name, by_address):
                    self._failures.setdefault(key, []).append(now_s)
                return None
            self._failures.pop(by_name, None)
            token, login = secrets.token_urlsafe(32), Login(account, now_s)
            self._logins = {
                key: each for key, each in self._logins.items() if now_s - each.used_s < IDLE_S
            } | {token: login}
            return token, login

    def log_out(self) -> None:
        self._logins.pop(request.cookies.get(COOKIE, ""), None)

    def login(self) -> Login | None:
        """Only a change keeps a login alive. A panel that is merely watched does not."""
        login = self._logins.get(request.cookies.get(COOKIE, ""))
        fresh = login and self._clock() - login.used_s < IDLE_S
        return login if login and fresh and login.account in self.accounts.listed() else None

    def require(self, role: Role) -> str:
        """The name of the person, who has this role or a higher one."""
        login = self.login()
        if login is None:
            abort(401, f"Log in as an {role} to do this.")
        if role == "administrator" and login.account.role != role:
            abort(403, "Only an administrator may do this.")
        token = request.headers.get("X-CSRF-Token", "").encode(errors="replace")
        if request.method != "GET" and not hmac.compare_digest(token, login.csrf.encode()):
            abort(403, "The request lacks this login's token. Load the page again.")
        login.used_s = self._clock()
        return login.account.name

    def require_bridge(self) -> str:
        """The bridge's display needs no login. Anyone else must be an officer."""
        client = self.client()
        return f"bridge display {client.address}" if client.is_bridge else self.require("officer")

    def client(self) -> Client:
        return self._network.client(request.remote_addr or "", request.headers)


def _is_address(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True
