"""A figure that cannot be known, with the reason. NaN never stands for one: min() hides it."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class NotKnown(Exception):
    """Raised where a calculation cannot go on, and held in place of the figure it concerns."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


Figure = float | NotKnown


def known(value: T | NotKnown) -> T:
    """The value itself; raises if it is not known."""
    if isinstance(value, NotKnown):
        raise NotKnown(value.reason)
    return value


def attempt(calculate: Callable[[], T]) -> T | NotKnown:
    """The result, or the reason why there is none."""
    try:
        return calculate()
    except NotKnown as gap:
        return gap


def given(value: T | None, what: str) -> T:
    """An optional input that this calculation cannot do without."""
    if value is None:
        raise NotKnown(f"{what} is not given")
    return value


def or_none(value: T | NotKnown) -> T | None:
    return None if isinstance(value, NotKnown) else value
