"""One query over many documents, on local threads or a Dask cluster."""
from __future__ import annotations

import concurrent.futures
import contextlib
import dataclasses
import decimal
import os
import threading
import warnings
from collections.abc import Generator, Iterable, Mapping
from typing import Any

from . import _core, _frames, _loading, _threads
from ._errors import Error, GoddagWarning, InputError, UsageError
from ._options import Path, choose, listed
from ._query import Query, Variable, compiled

__all__ = ["query"]

_TYPE_NAMES = {
    bool: "boolean", float: "number", int: "number", decimal.Decimal: "number", str: "string",
    dict: "map", list: "array",
}


@dataclasses.dataclass(frozen=True)
class _Answer:
    table: _frames.Table = dataclasses.field(default_factory=dict)
    warnings: list[GoddagWarning] = dataclasses.field(default_factory=list)
    error: Error | None = None


@dataclasses.dataclass(frozen=True)
class _Task:
    """What is done with each file. It has no effects, so a cluster may do it over again."""

    query: Query
    columns: dict[str, Query]
    variables: dict[str, Variable]
    options: _loading.Options
    caller_folder: str

    def __call__(self, path: str) -> _Answer:
        try:
            with _threads.collecting_warnings() as doubts:
                return _Answer(self.rows(path, doubts), doubts)
        except UsageError:
            raise
        except Error as error:
            return _Answer(error=error)
        except MemoryError:
            return _Answer(error=_failure(path, "there is not enough memory"))

    def rows(self, path: str, doubts: list[GoddagWarning]) -> _frames.Table:
        # A worker may have been started elsewhere than the caller.
        folder = "" if _working_folder() == self.caller_folder else self.caller_folder
        reached = os.path.join(folder, path)
        if os.path.isdir(reached):
            raise _failure(
                path, "this folder has no XML file or snapshot beneath it, or cannot be read"
            )
        document, said = _loading.load_quietly(
            [(reached, None, None)], self.options.seen_from_elsewhere(folder)
        )
        doubts += said
        if _core.result_type(self.query) == "collection":
            nodes = self.query(document, **self.variables)
            table = _frames.table_of(nodes, self.columns, self.variables)
            table["file"] = [path if file == reached else file for file in table["file"]]
        else:
            items = self.query.items(document, **self.variables)
            types = [_TYPE_NAMES.get(type(item), type(item).__name__.lower()) for item in items]
            table = {"type": types, "value": list(map(_without_nodes, items))}
        rows = len(next(iter(table.values())))
        return {"document": [path] * rows, **table}


def _without_nodes(value: Any) -> Any:
    """With its text for each node, which would keep a document in memory and cannot be sent."""
    if isinstance(value, dict):
        return {key: _without_nodes(each) for key, each in value.items()}
    if isinstance(value, (list, _core.Collection)):
        return list(map(_without_nodes, value))
    return value.text if isinstance(value, _core.Node) else value


def _working_folder() -> str:
    try:
        return os.getcwd()
    except FileNotFoundError:
        return ""


def _failure(path: str, message: str) -> Error:
    return InputError(f"{path}: {message}", message, path)


def _on_threads(task: _Task, paths: list[str], jobs: int | None) -> Generator[_Answer, None, None]:
    stop = threading.Event()
    pool = concurrent.futures.ThreadPoolExecutor(
        jobs or os.cpu_count(), initializer=_threads.cancel_on, initargs=(stop,)
    )
    try:
        yield from pool.map(task, paths)
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)


def _on_cluster(task: _Task, paths: list[str], client: Any) -> Generator[_Answer, None, None]:
    import distributed

    futures: list[Any] = []

    def start(files: list[str]) -> list[Any]:
        # One future for each file is what keeps rows from being lost or doubled when a worker
        # dies. Not pure, since a file may have changed since an earlier call.
        started: list[Any] = client.map(task, files, key="goddag", pure=False)
        futures.extend(started)
        return started

    def outcome(future: Any) -> _Answer | None:
        answer: _Answer | None
        try:
            answer = future.result()
        except distributed.KilledWorker:
            answer = None
        future.release()
        return answer

    try:
        outcomes = zip(paths, map(outcome, start(paths)))
        for path, answer in outcomes:
            if answer is not None:
                yield answer
                continue
            # Dask blames a death on every file that the worker was given. So each of those has
            # another turn alone, once the rest are done and none of them can kill its worker.
            for path, answer in [(path, answer), *outcomes]:
                if answer is None and len(paths) > 1:
                    answer = outcome(*start([path]))
                yield answer or _Answer(
                    error=_failure(path, "every worker that was given this file died")
                )
    except BaseException:
        client.cancel(futures)
        raise


def query(
    expression: str | Query,
    sources: Path | Iterable[Path],
    *,
    columns: Mapping[str, str | Query] | None = None,
    variables: Mapping[str, Variable] | None = None,
    client: Any = None,
    jobs: int | None = None,
    errors: str = "warn",
    **options: Any,
) -> Any:
    """Queries each document, giving a pandas DataFrame with the rows of `goddag query --each`.

    The sources are files, snapshots and folders, and `options` are those of load(). The work is
    done by `client`, a distributed.Client whose workers see the same files, or else by `jobs`
    local threads. A file that fails gives a warning and an entry in the frame's
    `attrs["errors"]`, and the rest go on; with errors="raise", it ends the work.
    """
    _frames.import_pandas()
    choose("errors", ("warn", "raise"), errors)
    if jobs is not None and (client is not None or jobs < 1):
        raise UsageError("jobs is a number of local threads: at least 1, and not for a client")
    task = _Task(
        compiled(expression),
        _frames.compile_columns(columns, ("document", *_frames.NODE_COLUMNS)),
        _frames.reusable(variables),
        _loading.options_for_core(options),
        _working_folder(),
    )
    gives_nodes = _core.result_type(task.query) == "collection"
    if columns and not gives_nodes:
        raise UsageError("columns are for a query that gives nodes")
    heads = [*_frames.NODE_COLUMNS, *task.columns] if gives_nodes else ["type", "value"]
    table: _frames.Table = {name: [] for name in ("document", *heads)}
    failures: dict[str, str] = {}

    paths = [path for source in listed(sources) for path in _core.find_documents(source)]
    answers = _on_threads(task, paths, jobs) if client is None else _on_cluster(task, paths, client)
    with contextlib.closing(answers):
        for answer, path in zip(answers, paths):
            for warning in answer.warnings:
                warnings.warn(warning, stacklevel=2)
            for name, cells in answer.table.items():
                table[name] += cells
            if (error := answer.error) is None:
                continue
            if errors == "raise":
                raise error
            failures[path] = text = str(error) if error.file else f"{path}: {error}"
            place = error.file or path, error.line, error.column
            warnings.warn(GoddagWarning(text, error.message, *place), stacklevel=2)
    frame = _frames.frame_of(table)
    frame.attrs["errors"] = failures
    return frame
