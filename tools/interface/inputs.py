"""The query parameters and optional keys that each route reads. No answer shows that one has gone."""

import ast
from collections.abc import Iterator
from pathlib import Path

_METHODS = {"get", "put", "post", "delete"}
_READERS = {"field", "number", "request.args.get", "body().get"}


def input_entries(checkout: Path) -> Iterator[str]:
    for path in sorted((checkout / "webui").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.FunctionDef):
                for route in filter(None, map(_route, node.decorator_list)):
                    yield from (f"input {route} {name}" for name in _names_read(node))


def _route(decorator: ast.expr) -> str | None:
    match decorator:
        case ast.Call(ast.Attribute(_, method), [ast.Constant(str(path)), *_]) if (
            method in _METHODS
        ):
            return f"{method.upper()} {path}"
    return None


def _names_read(function: ast.FunctionDef) -> Iterator[str]:
    for node in ast.walk(function):
        match node:
            case ast.Call(reader, [ast.Constant(str(name)), *_]) if ast.unparse(reader) in _READERS:
                yield name
            case ast.Compare(ast.Constant(str(name)), [ast.In()], [within]):
                if ast.unparse(within) in ("request.args", "body()"):
                    yield name
