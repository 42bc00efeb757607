"""Makes documents: from files, from memory, and from offsets."""
from __future__ import annotations

import dataclasses
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Protocol, Union

from . import _core
from ._core import Document
from ._errors import GoddagWarning, InputError, UsageError
from ._options import Path, choose, listed, names, size
from ._query import Query


class Readable(Protocol):
    def read(self) -> bytes | str:
        ...


Source = Union[Path, bytes, bytearray, memoryview, Readable]
Described = tuple[Path, Union[bytes, None], Union[str, None]]

LIMITS = ("file_bytes", "depth", "attributes", "entity_bytes")


def as_bytes(content: str | bytes | bytearray | memoryview) -> bytes:
    if not isinstance(content, str):
        return bytes(memoryview(content))
    # A str has been decoded, so a byte-order mark must overrule the encoding that it declares.
    return content.removeprefix("\ufeff").encode("utf-8-sig")


def describe(source: Source, hierarchy: str | None = None) -> Described:
    if isinstance(source, (str, os.PathLike)):
        return source, None, hierarchy
    if isinstance(source, (bytes, bytearray, memoryview)):
        return "memory", as_bytes(source), hierarchy
    if not hasattr(source, "read"):
        kind = type(source).__name__
        hint = "; put * before several sources" if isinstance(source, Iterable) else ""
        raise TypeError(f"expected a path, bytes or a file object, not {kind}{hint}")
    name = getattr(source, "name", None)
    path = os.fsdecode(name) if isinstance(name, (str, bytes, os.PathLike)) else ""
    return path or "memory", as_bytes(source.read()), hierarchy


def describe_all(sources: Iterable[Source | Mapping[str, Source]]) -> Iterator[Described]:
    for source in sources:
        if isinstance(source, Mapping):
            yield from (describe(each, name) for name, each in source.items())
        else:
            yield describe(source)


def checked_limits(limits: Mapping[str, int] | None) -> dict[str, int]:
    return {
        LIMITS[choose("a limit", LIMITS, name)]: size(name, value)
        for name, value in (limits or {}).items()
    }


@dataclasses.dataclass(frozen=True)
class Options:
    """The options of load(), checked, and in the form that the extension takes."""

    settings: dict[str, list[Any]]
    limits: dict[str, int]
    verify: bool

    def seen_from_elsewhere(self, folder: str) -> Options:
        """The same for a process that has another working folder than this one."""
        moved = {
            keyword: [os.path.join(folder, os.fsdecode(path)) for path in paths]
            for keyword, paths in self.settings.items()
            if _core.loading_options[keyword][0] in ("path", "paths")
        }
        return dataclasses.replace(self, settings=self.settings | moved)


def values_of(keyword: str, given: Any) -> list[Any]:
    """One option's values, by what the library's table says that it takes."""
    if keyword not in _core.loading_options:
        raise TypeError(f"there is no loading option {keyword!r}")
    takes, choices = _core.loading_options[keyword]
    if given is None:
        return []
    if takes == "switch":
        return ["true" if given else "false"]
    if takes == "pairs":
        return [name + "=" + value for name, value in dict(given).items()]
    values = names(given) if takes == "names" else [given] if takes == "word" else listed(given)
    for value in values:
        if takes in ("word", "expressions") and not isinstance(value, (str, Query)):
            raise TypeError(f"{keyword} takes a str, not {type(value).__name__}")
        # "all" takes back the reading or the revision that an edition or a profile has chosen.
        if choices and value != "all":
            choose(keyword, choices, value)
    return values


def options_for_core(given: Mapping[str, Any]) -> Options:
    rest = dict(given)
    limits, verify = checked_limits(rest.pop("limits", None)), bool(rest.pop("verify", False))
    return Options({name: values_of(name, each) for name, each in rest.items()}, limits, verify)


def load_quietly(
    sources: list[Described], options: Options
) -> tuple[Document, list[GoddagWarning]]:
    """The document, and all that is to be said of it."""
    document, notices, strict = _core.load(
        sources, options.settings, options.limits, options.verify
    )
    if strict:
        announce(document.warnings, strict=True)
    return document, [*document.warnings, *notices]


def announce(found: Iterable[GoddagWarning], strict: bool = False, depth: int = 3) -> None:
    """The warnings are put down to whoever called the caller. With `strict` they are errors."""
    for each in found:
        if strict:
            raise InputError(str(each), each.message, each.file, each.line, each.column)
        warnings.warn(each, stacklevel=depth)


def announced(document: Document, doubts: list[GoddagWarning]) -> Document:
    announce(doubts, depth=4)
    return document


def load(
    *sources: Source | Mapping[str, Source],
    edition: bool | None = None,
    profile: Path | None = None,
    conventions: str | Iterable[str] = (),
    lift: bool | None = None,
    ignore_whitespace: bool | None = None,
    lines_end_at: str | Iterable[str] = (),
    segment: str | Iterable[str] = (),
    matches: Mapping[str, str] | None = None,
    aside: str | Iterable[str] = (),
    aside_paths: str | Query | Iterable[str | Query] = (),
    base: str | Query | Iterable[str | Query] = (),
    reading: str | None = None,
    witness: str | None = None,
    revision: str | None = None,
    dehyphenate: bool | None = None,
    spacing: bool | None = None,
    format: str | None = None,
    entities: Path | Iterable[Path] = (),
    xinclude: bool | None = None,
    limits: Mapping[str, int] | None = None,
    verify: bool = False,
    strict: bool | None = None,
    strict_namespaces: bool | None = None,
    cite: str | None = None,
) -> Document:
    """Reads the sources as the hierarchies of one document.

    A source is a path, a file object, the bytes of a file, or a dict of those by the names that
    their hierarchies are to have. The options are those of the command. One that is given, even as
    False, wins over `edition` and `profile`, or adds to them if it is a list.
    """
    options = options_for_core({name: each for name, each in locals().items() if name != "sources"})
    return announced(*load_quietly(list(describe_all(sources)), options))


def fromstring(content: str | bytes, /, **options: Any) -> Document:
    """Reads a document from its content. The options are those of load()."""
    source = describe(as_bytes(content))
    return announced(*load_quietly([source], options_for_core(options)))


def profile(*sources: Source, built_in: bool = False, **options: Any) -> str:
    """A profile for these files and folders, as TOML with comments on what was found in them.

    Of the options of load(), those for reading count: format, entities, xinclude and limits. A file
    that cannot be read gives a warning. With `built_in`, gives what edition=True stands for.
    """
    if built_in == bool(sources):
        raise UsageError("profile() needs either sources, or built_in=True")
    if built_in:
        return _core.built_in_profile
    checked = options_for_core(options)
    described = list(map(describe, sources))
    text, failures = _core.suggest_profile(described, checked.settings, checked.limits)
    announce(failures)
    return text


def checked_range(parts: Sequence[Any]) -> tuple[str, int, int, dict[str, str]]:
    if len(parts) not in (3, 4):
        raise UsageError(f"a range is (name, start, end[, attributes]), not {parts!r}")
    name, start, end, *attributes = parts
    return name, size("a range's start", start), size("a range's end", end), dict(*attributes)


def add_ranges(self: Document, hierarchy: str, ranges: Iterable[Sequence[Any]]) -> Document:
    """A new document that has a further hierarchy.

    A range is (name, start, end) or (name, start, end, attributes), with indexes into `text`. One
    within another becomes its descendant; one that crosses another goes to a hierarchy of its own.
    """
    return _core.add_ranges(self, hierarchy, list(map(checked_range, ranges)))
