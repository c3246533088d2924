"""The tables and views of an SQLite file. A record's line is its place in its table, from 1."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import groupby, islice
from pathlib import Path
from typing import NamedTuple

from crmgraph.errors import CrmGraphError
from crmgraph.readers.headers import Row
from crmgraph.readers.pairs import text_of
from crmgraph.readers.source import Part, Progress, ReadOptions
from crmgraph.readers.tables import SAMPLE, TableSource
from crmgraph.records import Broken
from crmgraph.report.findings import Finding


class ForeignKey(NamedTuple):
    columns: tuple[str, ...]
    table: str
    other_columns: tuple[str, ...]


@contextmanager
def _database(path: Path) -> Iterator[sqlite3.Connection]:
    try:
        with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)) as database:
            database.text_factory = _decoded
            database.execute("PRAGMA trusted_schema = OFF")
            yield database
    except sqlite3.Error as error:
        raise CrmGraphError(f"the database cannot be read: {error}", file=path) from error


def _decoded(data: bytes) -> str:
    return data.decode("utf-8", "surrogateescape")  # the row is then reported, not mended


def table_names(path: Path) -> list[str]:
    asked = "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') ORDER BY name"
    with _database(path) as database:
        return [name for (name,) in database.execute(asked) if not name.startswith("sqlite_")]


def _primary_key(database: sqlite3.Connection, table: str) -> tuple[str, ...]:
    asked = "SELECT name FROM pragma_table_info(?) WHERE pk ORDER BY pk"
    return tuple(name for (name,) in database.execute(asked, [table]))


def _foreign_keys(database: sqlite3.Connection, table: str) -> Iterator[ForeignKey]:
    asked = 'SELECT id, "from", "table", "to" FROM pragma_foreign_key_list(?) ORDER BY id, seq'
    for _, rows in groupby(database.execute(asked, [table]).fetchall(), lambda row: row[0]):
        _, here, (other, *_), there = zip(*rows, strict=True)
        yield ForeignKey(here, other, there if all(there) else _primary_key(database, other))


class SqliteSource(TableSource):
    def __init__(self, path: Path, table: str, options: ReadOptions) -> None:
        super().__init__(f"{path}#{table}", path.stat().st_size)
        self.path = path.absolute()
        self._select = 'SELECT * FROM "{}"'.format(table.replace('"', '""'))
        with _database(path) as database:
            header = [column[0] for column in database.execute(self._select).description]
            self.primary_key = _primary_key(database, table)
            self.foreign_keys = list(_foreign_keys(database, table))
        rows = [row for row in islice(self._rows(Part(), None), SAMPLE) if isinstance(row, tuple)]
        self._lay_out([(0, header), *rows], replace(options, header_row=0))

    def _misfit(self, line: int, cells: list[str]) -> None:
        """A database's cells cannot shift."""

    def _rows(self, part: Part, progress: Progress | None) -> Iterator[Row | Finding | Broken]:
        binary = 0
        with _database(self.path) as database:
            for number, values in enumerate(database.execute(self._select)):
                if part.owns(number):
                    binary += sum(type(value) is bytes for value in values)
                    yield number + 1, ["" if type(v) is bytes else text_of(v) for v in values]
        if binary:
            found = self.finding("binary-cells", "cells that hold binary data are not read")
            yield replace(found, count=binary)
        if progress:
            progress((self.size or 0) // part.stripes)
