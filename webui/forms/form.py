"""Checks what was typed on the panel by the same schemas and readers as a file."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any

from pydantic import BaseModel, ValidationError

from shipconfig.errors import BadInput
from shipconfig.readers.condition_file import condition_from
from shipconfig.text.toml_file import Document, Key
from stability.condition import Condition
from stability.ship.model import Ship
from webui.forms.names import Field
from webui.forms.refusal import FieldProblem, FormRefused, capitalised
from webui.forms.wording import reader_problem, schema_problem

MOST_PROBLEMS = 100


class _Fault(BadInput):
    """A reader's error that remembers its key."""

    key: Key
    problem: str


class _Form(Document):
    def error(self, key: Key, problem: str) -> BadInput:
        fault = _Fault(self.path, problem)
        fault.args = super().error(key, problem).args
        fault.key, fault.problem = key, problem
        return fault


def check_form(subject: str, data: Mapping[str, Any], schema: type[BaseModel]) -> None:
    """Raises FormRefused unless the data fits the schema."""
    with _reading(subject, data) as form:
        form.validated(schema)


def planned_condition(data: Mapping[str, Any], ship: Ship) -> Condition:
    with _reading("the plan", data) as form:
        return condition_from(form, ship)


def planned_steps(steps: Sequence[Mapping[str, Any]], ship: Ship) -> list[Condition]:
    """The step at fault may not be the one on the screen, so a refusal says which it is."""
    conditions = []
    for i, step in enumerate(steps):
        try:
            conditions.append(planned_condition(step, ship))
        except FormRefused as refused:
            where = f"Step {i + 1}: " if len(steps) > 1 else ""
            fields = (
                FieldProblem(("steps", i, *each.path), where + each.words)
                for each in refused.fields
            )
            raise FormRefused(str(refused), fields) from None
    return conditions


@contextmanager
def _reading(subject: str, data: Mapping[str, Any]) -> Iterator[Document]:
    try:
        yield _Form(subject, data)
    except _Fault as fault:
        problems = islice(_problems(data, fault), MOST_PROBLEMS)
        raise FormRefused(capitalised(str(fault)), problems) from None


def _problems(data: Mapping[str, Any], fault: _Fault) -> Iterator[FieldProblem]:
    """A file's message tells of one of the schema's errors. A form marks every field at once."""
    invalid = fault.__context__
    if not isinstance(invalid, ValidationError):
        yield reader_problem(Field.at(data, tuple(fault.key)), fault.problem)
        return
    errors = invalid.errors()
    # A list whose only entry is wrong is also reported as too short.
    lists_at_fault = {error["loc"][:-1] for error in errors}
    for error in errors:
        if error["loc"] not in lists_at_fault or error["type"] != "too_short":
            yield schema_problem(Field.at(data, error["loc"]), error)
