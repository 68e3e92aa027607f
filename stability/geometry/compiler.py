"""The one set of options under which the numerical loops are compiled."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba

from stability.geometry.checked_cache import CheckedCache

F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F) -> F:
    return _compile(function, {})


def compiled_lean(function: F) -> F:
    """For code that makes no array. Counting references would cost more than cutting a tank."""
    return _compile(function, {"_nrt": False})


def _compile(function: F, more: dict[str, bool]) -> F:
    # Fused multiply-add only: the other fast-math options would hide NaN and infinity.
    options = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}, **more}
    dispatcher = cast(Any, numba).njit(**options)(function)
    # With nowhere to keep the compiled code, it is compiled again at every start.
    with suppress(RuntimeError):
        dispatcher._cache = CheckedCache(function)
    return cast(F, dispatcher)
