"""Exceptions and warnings, which the extension raises by these names."""
from __future__ import annotations

import functools
import logging


class _Report(Exception):
    """str() gives the place and the message, ready to print. What is unknown is None."""

    def __init__(
        self,
        text: str,
        message: str | None = None,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(text)
        self.message = text if message is None else message
        self.file = file
        self.line = line
        self.column = column


class GoddagWarning(_Report, UserWarning):
    """Something doubtful that did not stop the work. It has a place as an Error has."""


class Error(_Report):
    """The base of goddag's exceptions, with `message`, `file`, `line` and `column`."""


class InputError(Error):
    """An input is missing or malformed, or its text differs from the others'."""


class OutputError(Error):
    """An output could not be written."""


class LimitError(Error):
    """An input or an evaluation went past a limit, such as a query's timeout."""


class UsageError(Error, ValueError):
    """An argument or option is wrong."""


class QueryError(Error, ValueError):
    """A query is wrong, at the index `offset` of `expression`.

    `code` is the W3C's name for the error, such as "XPTY0004", or None.
    """

    expression: str = ""
    offset: int = 0
    code: str | None = None


@functools.lru_cache(maxsize=64)
def log_hint(hint: str) -> None:
    """Once, and not as a warning: the query may be right, and warnings can be made errors."""
    logging.getLogger("goddag").warning("goddag: hint: %s", hint)
