"""Annotation graphs of speech, and the query language of Bird, Buneman and Tan."""
from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Union

from . import _core
from ._errors import GoddagWarning
from ._frames import import_pandas
from ._loading import Source, announce, checked_limits, describe_all
from ._options import choose, size

__all__ = ["Graph", "Table", "load"]

Row = tuple[Union[str, float, None], ...]


class Table(list[Row]):
    """The answer to a query: a sorted list of tuples, no two of which are equal."""

    def __init__(self, columns: Iterable[str], rows: Iterable[Row]) -> None:
        super().__init__(rows)
        self.columns = tuple(columns)

    def to_pandas(self) -> Any:
        """A pandas DataFrame with these rows and columns."""
        return import_pandas().DataFrame(list(self), columns=list(self.columns))


class Graph:
    """The arcs of one timeline or more, made by load(). Threads may share it."""

    def __init__(self, graph: _core.ArcGraph) -> None:
        self._graph = graph

    def __len__(self) -> int:
        """The number of arcs."""
        return self._graph.size()

    def __repr__(self) -> str:
        return f"<goddag.arcs.Graph of {len(self)} arcs>"

    @property
    def timelines(self) -> list[str]:
        """The timelines' names, in the order of their files."""
        return self._graph.timelines()

    @property
    def types(self) -> list[str]:
        """The tiers' names, each once."""
        return self._graph.types()

    @property
    def warnings(self) -> list[GoddagWarning]:
        """What was doubtful in the input."""
        return self._graph.warnings()

    def query(
        self, query: str, *, timeout: float | None = None, max_rows: int = 5_000_000
    ) -> Table:
        """Raises LimitError after `timeout` seconds, or if a join has more than `max_rows` rows."""
        seconds = None if timeout is None else float(timeout)
        return Table(*self._graph.query(query, seconds, size("max_rows", max_rows)))

    def hints(self, query: str) -> list[str]:
        """Why an answer may be empty: the query's types, labels and attributes that no arc has."""
        return self._graph.hints(query)


def load(
    *sources: Source | Mapping[str, Source],
    format: str | None = None,
    limits: Mapping[str, int] | None = None,
    strict: bool = False,
) -> Graph:
    """Reads TextGrid, EAF and TIMIT-style files, and those beneath any folder.

    A source is as for goddag.load(); a dict gives the names of timelines.
    """
    choose("format", (None, *_core.speech_formats), format)
    described = list(describe_all(sources))
    graph = Graph(_core.ArcGraph(described, format or "", checked_limits(limits)))
    announce(graph.warnings, strict)
    return graph
