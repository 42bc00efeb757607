"""The page of `goddag view`, in a file or a notebook."""
from __future__ import annotations

import html
import os
from collections.abc import Iterable, Mapping
from typing import Union

from . import _core
from ._core import Collection, Document, Node
from ._options import Path
from ._query import Query

Marked = Union[str, Query, Node, Iterable[Node]]

# A notebook stores each page that it shows, so longer texts are shown only when view() asks.
LONGEST_TEXT_SHOWN_UNASKED = 100_000


class View:
    """A self-contained page, which a notebook shows. Document.view() makes it."""

    def __init__(
        self,
        document: Document,
        marks: list[tuple[str, Collection]],
        title: str,
        lanes: bool = False,
    ) -> None:
        self._lanes = lanes
        self._document = document
        self._marks = marks
        self._title = title

    @property
    def html(self) -> str:
        page: str = _core.view(self._document, None, self._title, self._marks, self._lanes)
        return page

    def save(self, path: Path) -> None:
        """Writes the page, whole or not at all and never over an input."""
        _core.view(self._document, os.fspath(path), self._title, self._marks, self._lanes)

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        return (
            f'<iframe title="{html.escape(self._title or "goddag")}" sandbox="allow-scripts" '
            'style="width: 100%; height: 36em; border: 1px solid #888; resize: vertical" '
            f'srcdoc="{html.escape(self.html)}"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<View of {self._document!r}>"


def view(
    self: Document, *marks: Marked | Mapping[str, Marked], title: str = "", lanes: bool = False
) -> View:
    """The text to read, with these nodes marked; with `lanes`, all hierarchies are shown at once.

    A mark is a query, some nodes, or a dict of those by their labels.
    """

    def nodes_of(mark: Marked) -> Collection:
        if not isinstance(mark, (str, Query)):
            nodes: Collection = self.query("$nodes", nodes=mark)
            return nodes
        return _core.select(mark, self, {})

    def label_of(mark: Marked) -> str:
        if isinstance(mark, Query):
            return mark.expression
        return mark if isinstance(mark, str) else "nodes"

    labelled = [
        (label, nodes_of(each))
        for mark in marks
        for label, each in (mark.items() if isinstance(mark, Mapping) else [(label_of(mark), mark)])
    ]
    return View(self, labelled, title, bool(lanes))


def shown_unasked(document: Document, *marks: Collection) -> str | None:
    if document.root.end > LONGEST_TEXT_SHOWN_UNASKED:
        return None
    return view(document, *marks)._repr_html_()
