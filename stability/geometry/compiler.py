"""The one set of options under which the numerical loops are compiled."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba

from stability.geometry.checked_cache import CheckedCache

F = TypeVar("F", bound=Callable[..., Any])

# Fused multiply-add only: the other fast-math options would hide NaN and infinity.
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}}
_NO_WRAPPERS = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def compiled(function: F) -> F:
    return _compile(function, {})


def compiled_lean(function: F) -> F:
    """For short code that makes no array.

    Counting references would cost more than cutting a tank, and so would waiting to have Python's
    lock back from another thread.
    """
    return _compile(function, {"_nrt": False, "nogil": False})


def compiled_part(function: F) -> F:
    """Only for other compiled code to call. That halves the time to compile it."""
    return cast(F, cast(Any, numba).njit(**_OPTIONS, **_NO_WRAPPERS)(function))


def compiled_within(function: F) -> F:
    """Both lean and a part."""
    return cast(F, cast(Any, numba).njit(**_OPTIONS, **_NO_WRAPPERS, _nrt=False)(function))


def compiled_in_place(function: F) -> F:
    """For a function with one caller, whose body it joins.

    numba compiles all that a function calls over again, so each level of calls costs seconds.
    """
    return cast(F, cast(Any, numba).njit(**_OPTIONS, inline="always")(function))


def _compile(function: F, more: dict[str, bool]) -> F:
    options = {**_OPTIONS, **more}
    dispatcher = cast(Any, numba).njit(**options)(function)
    # With nowhere to keep the compiled code, it is compiled again at every start.
    with suppress(RuntimeError):
        dispatcher._cache = CheckedCache(function)
    return cast(F, dispatcher)
