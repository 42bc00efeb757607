"""Gives the extension's classes their methods in Python. _core.pyi lists them with the rest."""
from __future__ import annotations

import collections.abc
import functools
import textwrap
from collections.abc import Iterator
from typing import Any, NoReturn

from . import _core, _frames, _loading, _output, _query, _tasks, _view
from ._core import Collection, Document, Node


def show_document(self: Document) -> str:
    return f"<Document of {self.root.end} characters: {', '.join(self.hierarchies)}>"


def show_node(self: Node) -> str:
    text = self.text
    shown = text if len(text) <= 40 else text[:37] + "..."
    return f"<{self.kind}{f' {self.name}' if self.name else ''} {self.start}-{self.end} {shown!r}>"


def show_collection(self: Collection) -> str:
    shown = [*map(repr, self[:10]), *(["..."] if len(self) > 10 else [])]
    head = f"<Collection of {len(self)} node{'' if len(self) == 1 else 's'}"
    return head + (":\n" + textwrap.indent("\n".join(shown), "  ") if shown else "") + ">"


def same_document(self: Document, other: object) -> Any:
    return self.root == other.root if isinstance(other, Document) else NotImplemented


def same_nodes(self: Collection, other: object) -> Any:
    if not isinstance(other, (Collection, list)):
        return NotImplemented
    return len(self) == len(other) and all(ours == theirs for ours, theirs in zip(self, other))


def child_elements(self: Node) -> Iterator[Node]:
    return iter(_core.child_elements(self))


def refuse_pickling(self: object, protocol: int) -> NoReturn:
    raise TypeError(f"a {type(self).__name__} cannot be pickled; save a snapshot of its document")


def attach(owner: type, **members: Any) -> None:
    for name, member in members.items():
        setattr(owner, name, member)


def attach_all() -> None:
    for owner in (Document, Node, Collection):
        attach(
            owner,
            __copy__=lambda self: self,
            __deepcopy__=lambda self, memo: self,
            __reduce_ex__=refuse_pickling,
        )
    attach(
        Document,
        query=_query.query,
        add_ranges=_loading.add_ranges,
        export=_output.export,
        export_files=_output.export_files,
        save_snapshot=_output.save_snapshot,
        info=_output.info,
        search=_tasks.search,
        passages=_tasks.passages,
        annotate=_tasks.annotate,
        view=_view.view,
        _repr_html_=lambda self: _view.shown_unasked(self),
        __repr__=show_document,
        __eq__=same_document,
        __hash__=lambda self: hash(self.root),
    )
    attach(
        Node,
        query=_query.query,
        extract=_output.extract,
        cite=_tasks.cite,
        __iter__=child_elements,
        __reversed__=lambda self: reversed(_core.child_elements(self)),
        __len__=lambda self: len(_core.child_elements(self)),
        __getitem__=lambda self, index: _core.child_elements(self)[index],
        __bool__=lambda self: True,
        __repr__=show_node,
    )
    functools.total_ordering(Node)
    attach(
        Collection,
        to_pandas=_frames.to_pandas,
        count_by=_tasks.count_by,
        extract_files=_output.extract_files,
        index=collections.abc.Sequence.index,
        count=lambda self, value: int(value in self),
        _repr_html_=lambda self: _view.shown_unasked(self.document, self) if self else None,
        __repr__=show_collection,
        __eq__=same_nodes,
        __hash__=None,
    )
    collections.abc.Sequence.register(Collection)
