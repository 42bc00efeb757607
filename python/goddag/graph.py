"""Property graphs and RDF, queried with EXPath."""
from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Union, overload

from . import _core, _query
from ._core import Collection, Node
from ._errors import GoddagWarning, UsageError
from ._frames import Table, frame_of
from ._loading import Source, announce, checked_limits, describe
from ._options import choose

__all__ = ["Graph", "Item", "Items", "Query", "load"]

_COLUMNS = ("kind", "id", "label", "source", "target", "value", "file", "line")
_FIELDS = {"line": "sourceline"}

_Scalar = Union[str, bool, int, float]
_Variable = Union[_Scalar, "Item", Iterable["Item"]]
_Move = Callable[["Item"], Union["Item", Iterable["Item"], None]]


class Item:
    """A vertex, an edge, or one value of a property. Queries make these."""

    def __init__(self, node: Node) -> None:
        fields = _core.graph_item(node)
        self._node: Node = fields["node"]
        self._ends: tuple[Node | None, Node | None] = fields["source"], fields["target"]
        self.kind: str = fields["kind"]
        self.id: str = fields["id"]
        self.labels: tuple[str, ...] = fields["labels"]
        self.properties: dict[str, _Scalar | list[_Scalar]] = fields["properties"]
        self.value: _Scalar | None = fields["value"]
        self.language: str | None = fields["language"]
        self.file: str | None = fields["file"]
        self.sourceline: int | None = fields["line"]

    @property
    def label(self) -> str:
        """The first label, or a property's name; empty if there is none."""
        return self.labels[0] if self.labels else ""

    @property
    def source(self) -> Item | None:
        return None if self._ends[0] is None else Item(self._ends[0])

    @property
    def target(self) -> Item | None:
        return None if self._ends[1] is None else Item(self._ends[1])

    def query(self, expression: str | Query, /, **variables: _Variable) -> Any:
        """Evaluates from here, giving Items, a float, str or bool. Every keyword is a variable."""
        value = _core.evaluate(_compiled(expression), self._node, _unwrap_all(variables))
        return _wrap(value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Item) and self._node == other._node

    def __hash__(self) -> int:
        return hash(self._node)

    def __repr__(self) -> str:
        value = [] if self.value is None else [repr(self.value)]
        return f"<{' '.join([self.kind, *self.labels, repr(self.id), *value])}>"


class Items(Sequence[Item]):
    """What a query selects: vertices as they were read, then edges by their sources."""

    def __init__(self, nodes: Collection) -> None:
        self._nodes = nodes

    def __len__(self) -> int:
        return len(self._nodes)

    @overload
    def __getitem__(self, index: int) -> Item:
        ...

    @overload
    def __getitem__(self, index: slice) -> list[Item]:
        ...

    def __getitem__(self, index: int | slice) -> Item | list[Item]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        return Item(self._nodes[index])

    def __repr__(self) -> str:
        shown = [repr(item) for item in self[:5]] + ["..."] * (len(self) > 5)
        return f"Items([{', '.join(shown)}])"

    def to_pandas(
        self,
        columns: Mapping[str, str | Query] | None = None,
        variables: Mapping[str, _Variable] | None = None,
    ) -> Any:
        """A DataFrame with a row for each item, and a column properties.NAME for each property.

        Each of `columns` is an expression that is evaluated at the item, with `variables`.
        """
        items = list(self)
        table: Table = {name: [_cell(item, name) for item in items] for name in _COLUMNS}
        for key in dict.fromkeys(key for item in items for key in item.properties):
            table["properties." + key] = [item.properties.get(key) for item in items]
        given = _unwrap_all(variables or {})
        for name, expression in (columns or {}).items():
            if name in table:
                raise UsageError(f"there is already a column named {name!r}")
            table[name] = _core.evaluate_each(_compiled(expression), self._nodes, given, True)
        return frame_of(table, {"line": "Int64"})


class Query:
    """An expression compiled for graphs, with these of the options of goddag.Query.

    A function among `axes` goes from an Item to those it leads to.
    """

    def __init__(
        self,
        expression: str,
        *,
        namespaces: Mapping[str, str] | None = None,
        axes: Mapping[str, str | _Move] | None = None,
        timeout: float | None = None,
        xpath: str | None = None,
    ) -> None:
        given = dict(axes or {})
        moves = {name: functools.partial(_move, to) for name, to in given.items() if callable(to)}
        model = _query.Query("/", namespaces=namespaces, axes=moves, timeout=timeout, xpath=xpath)
        paths = {name: to for name, to in given.items() if not callable(to)}
        self._query = _core.GraphQuery(expression, model, paths)
        self._compiled = self._query.compiled(model)
        self.expression = expression

    def rpq(self) -> str:
        """The conjunction of regular path queries. Raises QueryError if the grammar has none."""
        return self._query.rpq()

    def hints(self, graph: Graph, /) -> list[str]:
        """Why a result may be empty: a sentence for each name that the graph lacks."""
        return self._query.hints(graph._graph)

    def __repr__(self) -> str:
        return f"Query({self.expression!r})"


class Graph:
    """What load() gives. It never changes, and threads may share it."""

    def __init__(self, graph: _core.Graph) -> None:
        self._graph = graph
        self._document = graph.document()
        self.warnings: Sequence[GoddagWarning] = self._document.warnings

    def query(self, expression: str | Query, /, **variables: _Variable) -> Any:
        """Gives Items, one other value, or a list. Every keyword is a variable."""
        return Item(self._document.root).query(expression, **variables)

    def paths(
        self,
        expression: str | Query,
        variables: Mapping[str, _Variable] | None = None,
        *,
        longest: bool = False,
        max_paths: int = _query.MAX_PATHS,
    ) -> Iterator[tuple[Item, ...]]:
        """The paths that the steps take, as goddag.Query.paths() finds them."""
        given = _unwrap_all(variables or {})
        found = _core.Paths(_compiled(expression), self._document, given, longest, max_paths)
        return (tuple(map(Item, path)) for path in found)


def load(
    *sources: Source,
    format: str | None = None,
    limits: Mapping[str, int] | None = None,
    strict: bool = False,
) -> Graph:
    """Reads paths, bytes or file objects as one graph.

    `format` is "graphml", "csv", "turtle" or "ntriples"; by default each file's extension or start
    tells. With `strict`, a warning raises InputError.
    """
    choose("format", (None, *_core.graph_formats), format)
    graph = Graph(_core.Graph(list(map(describe, sources)), format or "", checked_limits(limits)))
    announce(graph.warnings, strict)
    return graph


def _compiled(expression: str | Query) -> _core.CompiledQuery:
    return (expression if isinstance(expression, Query) else Query(expression))._compiled


def _wrap(value: Any) -> Any:
    if isinstance(value, Collection):
        return Items(value)
    if isinstance(value, dict):
        return {key: _wrap(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_wrap, value))
    return Item(value) if isinstance(value, Node) else value


def _unwrap(value: Any) -> Any:
    if isinstance(value, Item):
        return value._node
    if isinstance(value, Items):
        return value._nodes
    if isinstance(value, dict):
        return {key: _unwrap(each) for key, each in value.items()}
    is_many = isinstance(value, Iterable) and not isinstance(value, (str, bytes))
    return [_unwrap(each) for each in value] if is_many else value


def _unwrap_all(variables: Mapping[str, _Variable]) -> dict[str, Any]:
    return {name: _unwrap(value) for name, value in variables.items()}


def _move(function: _Move, node: Node) -> Any:
    return _unwrap(function(Item(node)))


def _cell(item: Item, name: str) -> Any:
    value = ";".join(item.labels) if name == "label" else getattr(item, _FIELDS.get(name, name))
    return value.id if isinstance(value, Item) else value
