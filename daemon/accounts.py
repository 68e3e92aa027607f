"""Who may change things. There is no account until an administrator makes one."""

import hashlib
import hmac
import json
import secrets
from dataclasses import dataclass
from pathlib import Path
from threading import Lock
from typing import Any, Literal

from daemon.data_folder import replace_file
from shipconfig.errors import BadInput

Role = Literal["officer", "administrator"]
ROLES: tuple[Role, ...] = ("officer", "administrator")

ACCOUNTS = "accounts.json"
SHORTEST_PASSWORD = 10
_COST = {"n": 2**14, "r": 8, "p": 5}


@dataclass(frozen=True)
class Account:
    name: str
    role: Role
    salt: str
    """New with every password, so that it also ends the logins made with the old one."""


class Accounts:
    """Read afresh each time, so that `keelwatch user` works while the service runs."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / ACCOUNTS
        self._lock = Lock()

    def listed(self) -> list[Account]:
        return [Account(name, each["role"], each["salt"]) for name, each in self._read().items()]

    def verified(self, name: str, password: str) -> Account | None:
        """A name that is not known takes as long to refuse as a wrong password."""
        stored = self._read().get(name, {"salt": "00", "hash": "", "cost": _COST})
        if not hmac.compare_digest(
            _hashed(password, stored["salt"], stored["cost"]), stored["hash"]
        ):
            return None
        return Account(name, stored["role"], stored["salt"])

    def put(self, name: str, role: Role, password: str) -> None:
        if not 0 < len(name) <= 60 or name != name.strip() or not name.isprintable():
            raise BadInput("the name", "it must be 1 to 60 characters, without spaces at its ends.")
        if not SHORTEST_PASSWORD <= len(password) <= 200 or password.casefold() == name.casefold():
            raise BadInput(
                "the password",
                f"it must have {SHORTEST_PASSWORD} to 200 characters and differ from the name.",
            )
        salt = secrets.token_hex(16)
        with self._lock:
            self._write(
                self._read()
                | {
                    name: {
                        "role": role,
                        "salt": salt,
                        "cost": _COST,
                        "hash": _hashed(password, salt, _COST),
                    }
                }
            )

    def remove(self, name: str) -> None:
        with self._lock:
            accounts = self._read()
            if accounts.pop(name, None) is None:
                raise BadInput(name, "there is no such account.")
            self._write(accounts)

    def _read(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self._path.read_text(encoding="utf-8"))["accounts"])
        except FileNotFoundError:
            return {}
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise BadInput(
                self._path, "the accounts cannot be read. Restore the file, or move it away."
            ) from error

    def _write(self, accounts: dict[str, Any]) -> None:
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            replace_file(self._path, json.dumps({"format": 1, "accounts": accounts}, indent=1))
        except OSError as error:
            raise BadInput(self._path, f"cannot be written ({error.strerror}).") from error


def _hashed(password: str, salt: str, cost: dict[str, int]) -> str:
    secret = password.encode(errors="replace")
    return hashlib.scrypt(
        secret, salt=bytes.fromhex(salt), n=cost["n"], r=cost["r"], p=cost["p"]
    ).hex()
