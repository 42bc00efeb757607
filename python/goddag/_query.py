"""Compiled queries, and functions of your own for them."""
from __future__ import annotations

import dataclasses
import datetime
import decimal
import functools
import inspect
import numbers
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Union

from . import _core
from ._core import Collection, Document, Node
from ._errors import UsageError
from ._options import Path, choose

Variable = Union[
    str, bool, float, decimal.Decimal, datetime.date, datetime.time, datetime.timedelta, Node,
    Document, Iterable[Any],
]
Axis = Union[str, Callable[[Node], Union[Node, Iterable[Node], None]]]
MAX_PATHS = 1_000_000

EXPATH_TYPES: dict[type, str] = {
    str: "string",
    bool: "boolean",
    float: "number",
    int: "number",
    Collection: "collection",
}


@dataclasses.dataclass(frozen=True)
class Function:
    """A function for queries, with the types that its annotations would else give.

    The types are str, bool, float, int and Collection; one that is not known is str. The result
    must depend only on the arguments: the function may be called in any order, and for nodes that
    a path does not reach.
    """

    call: Callable[..., Any]
    result: type | None = None
    parameters: Sequence[type] | None = None


def annotations_of(call: Callable[..., Any]) -> tuple[type, list[type]]:
    """The types of the result and of the parameters that have no default."""
    try:
        signature = inspect.signature(call, eval_str=True)
    except ValueError:
        # Some built-in functions have no signature.
        return str, [str]

    def known(annotation: Any) -> Any:
        return str if annotation is signature.empty else annotation

    return known(signature.return_annotation), [
        known(each.annotation)
        for each in signature.parameters.values()
        if each.default is each.empty and each.kind <= each.POSITIONAL_OR_KEYWORD
    ]


def describe(name: str, given: Function | Callable[..., Any]) -> tuple[Any, str, list[str]]:
    function = given if isinstance(given, Function) else Function(given)
    annotated_result, annotated_parameters = annotations_of(function.call)
    result = function.result or annotated_result
    parameters = annotated_parameters if function.parameters is None else function.parameters
    for each in (result, *parameters):
        if each not in EXPATH_TYPES:
            raise UsageError(f"{name}(): {each!r} is not str, bool, float, int or Collection")
    # Converting silently would turn False into "false", which a predicate takes for true.
    wanted: Any = {str: str, bool: object, Collection: (Node, Iterable)}.get(result, numbers.Real)

    def call(*arguments: Any) -> Any:
        value = function.call(
            *(int(each) if kind is int else each for each, kind in zip(arguments, parameters))
        )
        if not isinstance(value, wanted):
            raise TypeError(
                f"{name}() gave {type(value).__name__}, not {result.__name__}: annotate its "
                "result, or wrap it in goddag.Function(call, result)"
            )
        return bool(value) if result is bool else value

    return call, EXPATH_TYPES[result], [EXPATH_TYPES[each] for each in parameters]


class Query(_core.CompiledQuery):
    """An EXPath expression, compiled once for any document and any thread.

    `namespaces` binds prefixes. With `strict_namespaces`, a name without a prefix is in no
    namespace. Each of `axes` is an expression, or a function from a node to those it leads to.
    An evaluation that takes more than `timeout` seconds raises LimitError. With xpath="3.1" it is
    standard XPath 3.1. `sources` has the files and folders that doc() and its like may read, by the
    names that the expression gives them.
    """

    def __init__(
        self,
        expression: str,
        *,
        namespaces: Mapping[str, str] | None = None,
        functions: Mapping[str, Function | Callable[..., Any]] | None = None,
        axes: Mapping[str, Axis] | None = None,
        strict_namespaces: bool = False,
        timeout: float | None = None,
        xpath: str | None = None,
        sources: Mapping[str, Path] | None = None,
    ) -> None:
        if timeout is not None and not timeout > 0:
            raise UsageError(f"a timeout must be more than 0 seconds, not {timeout}")
        namespaces, functions = dict(namespaces or {}), dict(functions or {})
        axes, sources = dict(axes or {}), dict(sources or {})
        is_xpath31 = choose("xpath", (None, "3.1"), xpath) == 1
        described = {name: describe(name, each) for name, each in functions.items()}
        super().__init__(expression, namespaces, described, axes, bool(strict_namespaces), timeout,
                         is_xpath31, sources)
        self._expression = expression
        self._options = {
            "namespaces": namespaces,
            "functions": functions,
            "axes": axes,
            "strict_namespaces": strict_namespaces,
            "timeout": timeout,
            "xpath": xpath,
            "sources": sources,
        }

    @property
    def expression(self) -> str:
        return self._expression

    def __call__(self, context: Document | Node | None, /, **variables: Variable) -> Any:
        """The value: a Collection, one item, or a list of several.

        With xpath="3.1", the context may be None.
        """
        return _core.evaluate(self, context, variables)

    def items(self, context: Document | Node | None, /, **variables: Variable) -> list[Any]:
        """The value as a list, even if it has just one item."""
        return _core.items(self, context, variables)

    def first(self, context: Document | Node, /, **variables: Variable) -> Node | None:
        """The first node in document order, which may be known before the others are."""
        return _core.first(self, context, variables)

    def any(self, context: Document | Node, /, **variables: Variable) -> bool:
        """The value as a boolean."""
        return _core.any(self, context, variables)

    def evaluate_each(self, nodes: Collection, /, **variables: Variable) -> list[Any]:
        """A value for each of the nodes. This is far quicker than a loop."""
        if not isinstance(nodes, Collection):
            raise TypeError(f"expected a Collection, not {type(nodes).__name__}")
        return _core.evaluate_each(self, nodes, variables, False)

    def paths(
        self,
        context: Document | Node,
        variables: Mapping[str, Variable] | None = None,
        *,
        longest: bool = False,
        max_paths: int = MAX_PATHS,
    ) -> Iterator[tuple[Node, ...]]:
        """The paths that the steps take, found as they are asked for.

        `longest` leaves out each that is a part of another. More than `max_paths` raise LimitError.
        """
        return _core.Paths(self, context, dict(variables or {}), longest, max_paths)

    def explain(self, context: Document | Node, /, **variables: Variable) -> str:
        """Evaluates, and gives the plan with the strategy that each step took."""
        return _core.explain(self, context, variables)

    def hints(self, document: Document, /) -> list[str]:
        """Why a result may be empty: a sentence for each name that the document lacks."""
        return _core.hints(self, document)

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(type(self), **self._options), (self.expression,)

    def __repr__(self) -> str:
        return f"Query({self.expression!r})"


def compiled(expression: str | Query) -> Query:
    return expression if isinstance(expression, Query) else Query(expression)


def extend(
    paths: Iterable[Node | Iterable[Node]],
    axis: str,
    counts: int | str,
    condition: str | Query = "true()",
    where: int | str = "end",
    variables: Mapping[str, Variable] | None = None,
    *,
    longest: bool = False,
    max_paths: int = MAX_PATHS,
) -> list[tuple[Node, ...]]:
    """Continues each path, or node, by the step axis{counts}::node()[condition]{where}."""
    given = [(each,) if isinstance(each, Node) else tuple(each) for each in paths]
    return _core.extend(given, axis, str(counts), compiled(condition), str(where),
                        dict(variables or {}), longest, max_paths)


def query(self: Document | Node, expression: str | Query, /, **variables: Variable) -> Any:
    """Evaluates EXPath from here, giving a Collection, one item, or a list of several.

    Every keyword is a variable. For namespaces, functions or a timeout, pass a Query.
    """
    return _core.evaluate(expression, self, variables)
