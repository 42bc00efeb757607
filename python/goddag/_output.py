"""Extracts, exports, snapshots and summaries."""
from __future__ import annotations

import json
import os
import pathlib
from collections.abc import Iterable
from typing import Any

from . import _core
from ._core import Collection, Document, Node
from ._options import Path, choose, names

TARGETS = ("xml", "milestones", "fragments", "standoff", "annotations", "dot")


def extract(self: Node, hierarchy: str | None = None) -> str:
    """A hierarchy, by default the first, cut to the node's range, as well-formed XML."""
    return _core.extract(self, hierarchy or "")


def extract_files(
    self: Collection, folder: Path, hierarchy: str | None = None
) -> list[pathlib.Path]:
    """Writes each node's extract to a numbered file, and gives the paths."""
    return list(map(pathlib.Path, _core.extract_files(self, folder, hierarchy or "")))


def export(
    self: Document,
    to: str = "xml",
    *,
    primary: str | None = None,
    source: str | None = None,
    only: str | Iterable[str] = (),
) -> str:
    """The document as xml, milestones, fragments, standoff, annotations or dot.

    `primary` is the hierarchy that gives the tree. Annotations call the text by the IRI `source`.
    `only` names the hierarchies to write.
    """
    target = choose("to", TARGETS, to)
    text: str = _core.export(self, None, target, primary or "", source, names(only))
    return text


def export_files(
    self: Document,
    path: Path,
    to: str = "xml",
    *,
    primary: str | None = None,
    source: str | None = None,
    only: str | Iterable[str] = (),
) -> list[pathlib.Path]:
    """Writes what export() gives, whole or not at all and never over an input; gives the paths.

    For xml, a path that does not end in .xml is a folder, which gets a file for each hierarchy.
    """
    target = choose("to", TARGETS, to)
    paths = _core.export(self, os.fspath(path), target, primary or "", source, names(only))
    return list(map(pathlib.Path, paths))


def save_snapshot(self: Document, path: Path) -> None:
    """Writes a file that load() maps instead of parsing it."""
    _core.save_snapshot(self, path)


def info(self: Document) -> dict[str, Any]:
    """The hierarchies, their elements, what was lifted or set aside, and what overlaps what."""
    summary: dict[str, Any] = json.loads(_core.info(self))
    return summary
