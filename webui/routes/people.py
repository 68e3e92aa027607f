"""Logging in and out, and the accounts."""

from typing import Any

from flask import Blueprint, Response, abort, jsonify, request

from daemon.storage.accounts import ROLES
from webui.access import COOKIE, Login
from webui.context import Context, field


def add_routes(api: Blueprint, context: Context) -> None:
    access, commands = context.access, context.commands

    def described(login: Login | None) -> dict[str, Any]:
        if login is None:
            return {"name": None, "role": None, "has_accounts": bool(access.accounts.listed())}
        return {
            "name": login.account.name,
            "role": login.account.role,
            "csrf": login.csrf,
            "has_accounts": True,
        }

    @api.get("/login")
    def who() -> Response:
        return jsonify(described(access.login()))

    @api.post("/login")
    def log_in() -> Response:
        name, address = field("name", str), access.client().address
        found = access.log_in(name, field("password", str))
        if found is None:
            # What was typed as a name may be a password, so only a real name is logged.
            known = any(account.name == name for account in access.accounts.listed())
            commands.record(name if known else "unknown name", "failed login", address)
            abort(401, "The name or the password is wrong.")
        commands.record(name, "log in", address)
        response = jsonify(described(found[1]))
        secure = request.headers.get("X-Forwarded-Proto") == "https"
        response.set_cookie(COOKIE, found[0], httponly=True, samesite="Strict", secure=secure)
        return response

    @api.delete("/login")
    def log_out() -> Response:
        if login := access.login():
            commands.record(login.account.name, "log out", access.client().address)
        access.log_out()
        response = jsonify(described(None))
        response.delete_cookie(COOKIE)
        return response

    @api.get("/accounts")
    def accounts() -> Response:
        access.require("administrator")
        return jsonify(
            [{"name": each.name, "role": each.role} for each in access.accounts.listed()]
        )

    @api.put("/accounts")
    def put_account() -> Response:
        who, name = access.require("administrator"), field("name", str)
        role = next((each for each in ROLES if each == field("role", str)), None)
        if role is None or (name == who and role != "administrator"):
            abort(400, "The role must be officer or administrator, and you cannot lower your own.")
        access.accounts.put(name, role, field("password", str))
        commands.record(who, "set account", f"{name}, {role}")
        return context.confirmed({"name": name, "role": role})

    @api.delete("/accounts")
    def remove_account() -> Response:
        who, name = access.require("administrator"), field("name", str)
        if name == who:
            abort(400, "You cannot remove your own account.")
        access.accounts.remove(name)
        commands.record(who, "remove account", name)
        return context.confirmed({"name": name})
