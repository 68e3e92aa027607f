"""A refusal that names its fields."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NoReturn

FieldPath = tuple[str | int, ...]


@dataclass(frozen=True)
class FieldProblem:
    path: FieldPath
    """The keys and list places that lead to the field, such as ("fillings", 2, "percent")."""
    words: str


class FormRefused(Exception):
    """Its message names keys, for a program. Its fields say the same for the officer."""

    def __init__(self, message: str, fields: Iterable[FieldProblem]) -> None:
        super().__init__(message)
        self.fields = tuple(fields)


def refuse_field(key: str, message: str, words: str) -> NoReturn:
    raise FormRefused(message, [FieldProblem((key,), words)])


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]
