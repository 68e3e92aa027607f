"""Writes TOML and CSV in the plain form that the readers take."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from shipconfig.errors import BadInput


def toml_text(data: Mapping[str, Any], comment: str = "", path: str = "") -> str:
    """Keys that are None are left out."""
    lines = [f"# {line}".rstrip() for line in comment.splitlines()]
    tables = []
    for key, value in data.items():
        name = f"{path}{_key(key)}"
        if isinstance(value, Mapping):
            tables.append(f"\n[{name}]\n{toml_text(value, path=f'{name}.')}")
        elif _is_tables(value) and (not path or len(_value(value[0])) > 90):
            tables += [f"\n[[{name}]]\n{toml_text(each, path=f'{name}.')}" for each in value]
        elif value is not None:
            lines.append(f"{_key(key)} = {_wrapped(value)}")
    return "".join(f"{line}\n" for line in lines) + "".join(tables)


def _is_tables(value: Any) -> bool:
    return isinstance(value, list | tuple) and bool(value) and isinstance(value[0], Mapping)


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _wrapped(value: Any) -> str:
    text = _value(value)
    if len(text) < 80 or not isinstance(value, list | tuple):
        return text
    lines = [""]
    for entry in map(_value, value):
        if lines[-1] and len(lines[-1]) + len(entry) > 90:
            lines.append("")
        lines[-1] += f" {entry},"
    return "[\n" + "".join(f"   {line}\n" for line in lines) + "]"


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = (f"{_key(key)} = {_value(each)}" for key, each in value.items() if each is not None)
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, float):
        return repr(float(f"{value:.12g}") + 0.0)
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Makes the file's folder, and turns a failure to write into a clear message."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield
    except OSError as error:
        raise BadInput(
            path, f"cannot be written ({error.strerror}). Choose another place."
        ) from error


def write_toml(path: Path, data: Mapping[str, Any], comment: str = "") -> None:
    with writing(path):
        path.write_text(toml_text(data, comment), encoding="utf-8")


def write_csv(
    path: Path, header: Sequence[str], rows: Iterable[Sequence[float]], decimals: int = 3
) -> None:
    lines = (",".join(f"{round(value, decimals) + 0.0:.12g}" for value in row) for row in rows)
    with writing(path):
        path.write_text(
            "".join(f"{line}\n" for line in (",".join(header), *lines)), encoding="utf-8"
        )
