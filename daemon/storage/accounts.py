"""Who may change things. There is no account until an administrator makes one."""

import hashlib
import hmac
import re
import secrets
from dataclasses import dataclass
from pathlib import Path
from threading import Lock
from typing import Any, Literal

from daemon.storage.data_folder import make_folder, replace_file
from daemon.storage.stored_json import (
    FORMAT,
    Later,
    Unusable,
    decoding,
    read_checked,
    require,
    with_checksums,
)
from shipconfig.errors import BadInput

Role = Literal["officer", "administrator"]
ROLES: tuple[Role, ...] = ("officer", "administrator")

ACCOUNTS = "accounts.json"
SHORTEST_PASSWORD = 10
_COST = {"n": 2**14, "r": 8, "p": 5}
_MOST_SCRYPT_BYTES = 32 * 2**20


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
        return [Account(name, each["role"], each["salt"]) for name, each in self._usable().items()]

    def verified(self, name: str, password: str) -> Account | None:
        """A name that is not known takes as long to refuse as a wrong password."""
        stored = self._usable().get(name, {"salt": "00", "hash": "", "cost": _COST})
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

    def require_sound(self) -> None:
        self._read()

    def _usable(self) -> dict[str, Any]:
        """A file that cannot be trusted lets nobody in."""
        try:
            return self._read()
        except BadInput:
            return {}

    def _read(self) -> dict[str, Any]:
        try:
            return read_accounts(self._path)
        except FileNotFoundError:
            return {}
        except Later as error:
            raise BadInput(
                self._path, f"it {error.in_words}. Use that version, or move the file away."
            ) from error
        except (OSError, Unusable) as error:
            raise BadInput(
                self._path, "the accounts cannot be read. Restore the file, or move it away."
            ) from error

    def _write(self, accounts: dict[str, Any]) -> None:
        try:
            make_folder(self._path.parent)
            replace_file(
                self._path, with_checksums({"format": FORMAT, "accounts": accounts}, indent=1)
            )
        except OSError as error:
            raise BadInput(self._path, f"cannot be written ({error.strerror}).") from error


def read_accounts(path: Path) -> dict[str, Any]:
    with decoding():
        accounts = dict(read_checked(path)[0]["accounts"])
        for each in accounts.values():
            require(each["role"] in ROLES and bytes.fromhex(each["salt"]))
            require(re.fullmatch("[0-9a-f]{128}", each["hash"]))
            n, r, p = (each["cost"][key] for key in "nrp")
            require(n > 1 and n.bit_count() == 1 and r > 0 and p > 0)
            require(128 * r * (n + p + 2) <= _MOST_SCRYPT_BYTES)
        return accounts


def _hashed(password: str, salt: str, cost: dict[str, int]) -> str:
    secret = password.encode(errors="replace")
    return hashlib.scrypt(
        secret, salt=bytes.fromhex(salt), n=cost["n"], r=cost["r"], p=cost["p"]
    ).hex()
