"""Overlapping markup: several hierarchies over one text, queried with EXPath."""
from . import _core, _methods, arcs, corpus, graph
from ._core import Collection, Document, Node
from ._errors import (
    Error,
    GoddagWarning,
    InputError,
    LimitError,
    OutputError,
    QueryError,
    UsageError,
)
from ._loading import fromstring, load, profile
from ._query import Function, Query, extend
from ._rules import Finding, Rules
from ._view import View
from ._xmlql import xmlql

__version__: str = _core.version
__all__ = [
    "Collection",
    "Document",
    "Error",
    "Finding",
    "Function",
    "GoddagWarning",
    "InputError",
    "LimitError",
    "Node",
    "OutputError",
    "Query",
    "QueryError",
    "Rules",
    "UsageError",
    "View",
    "arcs",
    "corpus",
    "extend",
    "fromstring",
    "graph",
    "load",
    "profile",
    "xmlql",
]

_methods.attach_all()

# Tracebacks and pickles then have the public names.
for _name in set(__all__) - {"arcs", "corpus", "graph"}:
    globals()[_name].__module__ = __name__
