"""Checks the arguments that the extension takes on trust."""
from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex, Union

from ._core import CompiledQuery
from ._errors import UsageError

Path = Union[str, "os.PathLike[str]", "os.PathLike[bytes]"]


def choose(option: str, choices: Sequence[str | None], given: str | None) -> int:
    """The choice's place among the choices."""
    if given not in choices:
        offered = ", ".join(map(repr, filter(None, choices)))
        raise UsageError(f"{option} must be one of {offered}, not {given!r}")
    return choices.index(given)


def listed(given: Any) -> list[Any]:
    """One value stands for a list of one, so that a str is never taken for its characters."""
    return [given] if isinstance(given, (str, bytes, os.PathLike, CompiledQuery)) else list(given)


def names(given: str | Iterable[str]) -> list[str]:
    """As on the command line, a str may hold several names."""
    return [name for each in listed(given) for name in str.replace(each, ",", " ").split()]


def size(what: str, given: SupportsIndex) -> int:
    number = operator.index(given)
    if not 0 <= number < 2**63:
        raise UsageError(f"{what} cannot be {number}")
    return number
