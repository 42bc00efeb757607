"""Citing, searching, counting and writing back."""
from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _core
from ._core import Collection, Document, Node
from ._errors import UsageError
from ._loading import Source, checked_range, describe
from ._options import Path
from ._query import Query, Variable


def cite(self: Node, scheme: str | None = None) -> str:
    """Its place as a scholar writes it, by the scheme "profile", "canonical" or "pages"."""
    return _core.cite(self, scheme or "")


def search(
    self: Document,
    phrase: str,
    *,
    ignore_case: bool = False,
    fold: bool = False,
    whole_words: bool = False,
    regex: bool = False,
    notes: bool = False,
    within: str | Query | None = None,
    variables: Mapping[str, Variable] | None = None,
) -> Collection:
    """An element `hit` for each place of the phrase, with an attribute `cite`.

    They are in a copy of the document with one more hierarchy, so queries can start at them.
    """
    flags = (ignore_case, fold, whole_words, regex, notes)
    return _core.search(self, phrase, flags, within, dict(variables or {}))


def count_by(self: Collection, *keys: str | Query, **variables: Variable) -> dict[Any, int]:
    """How many nodes have each key, or each tuple of several keys; the commonest first."""
    rows = _core.count_by(self, list(keys), variables)
    return {found[0] if len(keys) == 1 else tuple(found): count for found, count in rows}


def passages(
    self: Document,
    what: str | Node | Iterable[Node],
    hierarchy: str | None = None,
    *,
    through: str | Query | None = None,
    with_header: bool = False,
    scheme: str | None = None,
) -> list[str]:
    """Well-formed XML for a reference such as "2.3-3.1", or for each of some nodes."""
    return _core.passages(self, what, hierarchy or "", through, bool(with_header), scheme or "")


def annotate(
    self: Document,
    spans: Collection | Iterable[Sequence[Any]],
    path: Path | None = None,
    *,
    name: str | None = None,
    attributes: Mapping[str, str | Query] | None = None,
    standoff: bool = False,
    in_place: bool = False,
    source: Source | None = None,
) -> bytes:
    """The first file with the spans as elements, and otherwise the same to the byte.

    A span is (name, start, end) or (name, start, end, attributes), with indexes into `text`. Or the
    spans are nodes, under `name` and with `attributes` that are expressions. The result is also
    written to `path`, which may be the file itself only if `in_place`. `source` has the file's
    content, if the document was not loaded from a path.
    """
    if isinstance(spans, Collection):
        spans = _core.ranges_of(spans, name or "", dict(attributes or {}))
    elif name or attributes:
        raise UsageError("name and attributes go with nodes; a span has its own")
    if in_place and path is None:
        raise UsageError("in_place needs the file's path")
    content = None if source is None else describe(source)
    ranges = list(map(checked_range, spans))
    return _core.annotate(self, ranges, path, bool(standoff), bool(in_place), content)
