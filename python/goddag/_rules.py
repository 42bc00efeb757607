"""Checks documents against Schematron."""
from __future__ import annotations

import dataclasses
import json
from collections.abc import Mapping

from . import _core
from ._core import Document
from ._loading import Source, describe
from ._options import Path
from ._query import Query, Variable


@dataclasses.dataclass(frozen=True)
class Finding:
    """An assertion that failed, a report that holds, or a rule that could not be evaluated."""

    file: str
    line: int
    column: int
    role: str
    message: str
    diagnostics: list[str]
    is_error: bool
    kind: str
    id: str
    pattern: str
    context: str
    test: str
    location: str

    def __str__(self) -> str:
        words = " ".join([self.message, *self.diagnostics])
        return f"{self.file}:{self.line}:{self.column}: {self.role}: {words}"


class Rules:
    """ISO Schematron, alone or within RELAX NG or an ODD, compiled once for all documents.

    `sources` has the files and folders that the rules may read, by the names that they give them.
    `timeout` is the seconds allowed for each expression.
    """

    def __init__(
        self,
        source: Source,
        *,
        phase: str | None = None,
        sources: Mapping[str, Path] | None = None,
        timeout: float | None = None,
    ) -> None:
        self._limits = Query("/", sources=sources, timeout=timeout)
        allowed = list((sources or {}).values())
        self._compiled = _core.read_rules(describe(source), phase or "", allowed)

    @classmethod
    def asserting(cls, context: str, *tests: str) -> Rules:
        """One rule in EXPath: each test must be true of all that the context matches."""
        rules = cls.__new__(cls)
        rules._limits = Query("/")
        rules._compiled = _core.typed_rule(context, list(tests))
        return rules

    def check(self, document: Document, /, **variables: Variable) -> list[Finding]:
        """The findings, in the order of their places."""
        report = json.loads(_core.check(self._compiled, document, self._limits, variables))
        return [Finding(**each) for each in report["findings"]]
