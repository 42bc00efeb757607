"""Results as tables, with the columns that the command's CSV has for a text."""
from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from . import _core
from ._core import Collection
from ._errors import UsageError
from ._query import Query, Variable, compiled

Table = dict[str, list[Any]]

NODE_COLUMNS = ("hierarchy", "kind", "name", "start", "end", "file", "line", "text")
# Stated, so that a frame has the same types with no rows, or no lines.
INTEGER_COLUMNS = {"start": "int64", "end": "int64", "line": "Int64"}


def import_pandas() -> Any:
    try:
        import pandas
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError("dataframes need pandas: pip install pandas") from error
    return pandas


def compile_columns(
    columns: Mapping[str, str | Query] | None, taken: tuple[str, ...] = NODE_COLUMNS
) -> dict[str, Query]:
    for name in columns or {}:
        if name in taken:
            raise UsageError(f"there is already a column named {name!r}")
    return {name: compiled(expression) for name, expression in (columns or {}).items()}


def reusable(variables: Mapping[str, Variable] | None) -> dict[str, Variable]:
    """Nodes from a generator would else be there for only the first evaluation."""
    return {
        name: list(value) if isinstance(value, Iterator) else value
        for name, value in (variables or {}).items()
    }


def table_of(nodes: Collection, columns: dict[str, Query], variables: dict[str, Variable]) -> Table:
    return _core.node_columns(nodes) | {
        name: _core.evaluate_each(query, nodes, variables, True) for name, query in columns.items()
    }


def frame_of(table: Table, types: Mapping[str, str] = INTEGER_COLUMNS) -> Any:
    pandas = import_pandas()
    return pandas.DataFrame(
        {
            name: pandas.Series(cells, dtype=types.get(name, None if cells else object))
            for name, cells in table.items()
        }
    )


def to_pandas(
    self: Collection,
    columns: Mapping[str, str | Query] | None = None,
    variables: Mapping[str, Variable] | None = None,
) -> Any:
    """A pandas DataFrame with a row for each node.

    Each of `columns` is an expression that is evaluated at the node, with `variables`. One that
    gives nodes shows the text of the first.
    """
    return frame_of(table_of(self, compile_columns(columns), reusable(variables)))
