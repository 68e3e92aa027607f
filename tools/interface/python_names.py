"""The names in `keelwatch.__all__`."""

import dataclasses
import dis
import inspect
from collections.abc import Callable, Iterator
from types import ModuleType
from typing import Any

from tools.interface.entries import requirement


def python_entries(package: ModuleType) -> Iterator[str]:
    if hasattr(package, "__version__"):
        yield "python __version__"
    for name in package.__all__:
        value, owner = getattr(package, name), f"python {name}"
        yield owner
        if callable(value):
            yield from _signature(owner, value)
        if inspect.isclass(value):
            yield from _members(owner, value)


def _signature(owner: str, function: Callable[..., Any]) -> Iterator[str]:
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # An exception that keeps the built-in constructor has no signature.
        return
    yield (call := f"{owner}()")
    for place, each in enumerate((p for p in parameters if p.name != "self"), 1):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield f"{call} {each.kind.description}"
            continue
        if each.kind != each.KEYWORD_ONLY:
            yield f"{call} position {place:02} {each.name}"
        if each.kind != each.POSITIONAL_ONLY:
            yield f"{call} keyword {each.name}"
        if each.default is each.empty:
            yield requirement(call, each.name)


def _members(owner: str, kind: type) -> Iterator[str]:
    built_in = [base for base in kind.__mro__ if base.__module__ == "builtins"]
    yield from (f"{owner} is a {base.__name__}" for base in built_in if base is not object)
    names = {name for name in dir(kind) if not any(hasattr(base, name) for base in built_in)}
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    yield from (f"{owner} field {place:02} {name}" for place, name in enumerate(fields, 1))
    for name in (names | _assigned_in(kind)).difference(fields):
        if name.startswith("_"):
            continue
        if callable(member := getattr(kind, name, None)):
            yield from _signature(f"{owner}.{name}", member)
        else:
            yield f"{owner}.{name}"


def _assigned_in(kind: type) -> set[str]:
    """The attributes that only an instance has, such as an exception's reason."""
    constructor = inspect.getattr_static(kind, "__init__")
    steps = dis.get_instructions(constructor) if inspect.isfunction(constructor) else ()
    return {each.argval for each in steps if each.opname == "STORE_ATTR"}
