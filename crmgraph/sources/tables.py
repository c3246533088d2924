"""The tables of a run by name: files, a workbook's sheets, an SQLite file's tables, DataFrames."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import Any

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.readers import ReadOptions, Source, expand, input_file, open_source
from crmgraph.readers.frames import is_frame
from crmgraph.readers.streams import SQLITE, WORKBOOKS, starts_with
from crmgraph.records import fold
from crmgraph.report.findings import Finding

OpenTable = Callable[[ReadOptions], Source]

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


def is_sqlite(given: object) -> bool:
    return isinstance(given, str | os.PathLike) and starts_with(Path(given), SQLITE)


def table_openers(given: Any) -> dict[str, OpenTable]:
    """`given` is files and folders, or a dict from names to DataFrames, lists of dicts or files."""
    if isinstance(given, dict):
        return {str(name): partial(_named, str(name), table) for name, table in given.items()}
    paths = [given] if isinstance(given, str | os.PathLike) else given
    if is_frame(given) or not all(isinstance(one, str | os.PathLike) for one in paths):
        hint = 'give files, or a dict such as {"objects": objects, "people": people}'
        raise CrmGraphError("the mapping reads tables by name, and these have none", hint=hint)
    openers: dict[str, OpenTable] = {}
    for path in expand(paths):
        for name, opener in _tables_in(path):
            if name in openers:
                message = f"two inputs have a table named {name}"
                raise CrmGraphError(message, file=path, hint="rename one, or leave it out")
            openers[name] = opener
    return openers


def open_tables(
    openers: dict[str, OpenTable], options: ReadOptions, findings: list[Finding]
) -> dict[str, Source]:
    """Tables that no mapping names. A broken view among them is only added to `findings`."""
    from crmgraph.readers.sqlite import BrokenViewError

    sources, errors = {}, []
    for name, opener in openers.items():
        try:
            sources[name] = opener(options)
        except BrokenViewError as error:
            errors.append(error)
    if errors and not sources:
        raise errors[0]
    for fault in errors:
        message = f"{fault.message}; it is left out"
        findings.append(
            Finding(code="broken-view", severity="warning", message=message, file=fault.file)
        )
    return sources


def matching(wanted: str, names: list[str]) -> list[str]:
    """The tables that a mapping means. `*` stands for any text.

    >>> matching("objects*", ["Objects-1", "objects-2", "people"])
    ['Objects-1', 'objects-2']
    """
    pattern = fold(wanted).replace("[", "[[]")
    if found := [name for name in names if fnmatchcase(fold(name), pattern)]:
        return found
    hint = did_you_mean(wanted, names) or f"the tables that were given are {', '.join(names)}"
    raise CrmGraphError(f"the mapping reads a table {wanted!r}, which is not given", hint=hint)


def _named(name: str, table: Any, options: ReadOptions) -> Source:
    source = open_source(table, options)
    if not isinstance(table, str | os.PathLike):
        source.name = name
    return source


def _tables_in(path: Path) -> Iterator[tuple[str, OpenTable]]:
    if is_sqlite(path):
        from crmgraph.readers.database_file import DatabaseFile
        from crmgraph.readers.sqlite import SqliteSource, table_names

        file = DatabaseFile(path)
        yield from ((name, partial(SqliteSource, file, name)) for name in table_names(file))
    elif _is_workbook(path) and len(sheets := _sheets(path)) > 1:
        yield from ((name, partial(_sheet, path, name)) for name in sheets)
    else:
        yield Path(path.name.removesuffix(".gz")).stem, partial(open_source, path)


def _is_workbook(path: Path) -> bool:
    if path.suffix.lower() == ".gz":  # whose name may not say what it holds
        return starts_with(path, WORKBOOKS)
    return path.suffix.lower() in WORKBOOK_SUFFIXES


def _sheets(path: Path) -> list[str]:
    """Those that hold cells. The reader opens the workbook first, to hold it to its limits."""
    from crmgraph.readers.sheets.book import Book

    has_others = any(note.code == "other-sheet" for note in open_source(path).notes)
    names = Book(input_file(path)).names if has_others else []
    return [name for name in names if _has_cells(path, name)]


def _has_cells(path: Path, sheet: str) -> bool:
    try:
        return bool(_sheet(path, sheet, ReadOptions()).columns)
    except CrmGraphError:
        return False


def _sheet(path: Path, name: str, options: ReadOptions) -> Source:
    source = open_source(path, replace(options, sheet=name))
    source.name = f"{path}#{name}"
    return source
