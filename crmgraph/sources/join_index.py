"""The rows of side tables in an SQLite file, by key, so that memory stays flat.

Each join has two tables there. `rows_N` holds the side table, and `keys_N` the keys that the table
above it asks for. Comparing them shows the rows, on either side, that have no partner.
"""

from __future__ import annotations

import marshal
import pickle
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from pathlib import Path
from typing import TYPE_CHECKING

from crmgraph.errors import place
from crmgraph.language.model import Join
from crmgraph.language.selectors import Selector, read_selector
from crmgraph.readers import Source
from crmgraph.readers.tables import ASIDE
from crmgraph.records import Broken, Node
from crmgraph.report.findings import Finding, Severity
from crmgraph.sources.derive import split_text
from crmgraph.sources.doubts import JoinPath
from crmgraph.sources.select import Evaluator

if TYPE_CHECKING:
    from sqlite3 import Connection

_BATCH = 5000  # rows
_NAMED = 5  # rows with no partner that a finding names


class JoinKey:
    """The columns by which one side of a join is matched."""

    def __init__(self, columns: tuple[str, ...], split: tuple[str, ...] = ()) -> None:
        self._finders = [Evaluator().finder(read_selector(column)) for column in columns]
        self._split = split

    def cells(self, row: Node) -> list[Node]:
        return [cell for find in self._finders for cell in find(row, None, None) if cell.text]

    def texts(self, row: Node) -> list[str]:
        """A row's keys: one, or several if its column is a list, or none if a cell is empty."""
        texts = [cell.text for cell in self.cells(row)]
        if len(self._finders) > 1:
            return ["\x1f".join(texts)] if len(texts) == len(self._finders) else []
        if self._split:
            texts = [item for text in texts for item in split_text(text, self._split) if item]
        return texts if len(texts) < 2 else list(dict.fromkeys(texts))


class IndexedJoin:
    def __init__(self, join: Join, numbers: Iterator[int], above: JoinPath = ()) -> None:
        self.written = join
        self.name, self.table, self.path = join.name, join.table, above + join.levels
        number = next(numbers)
        self.rows, self.keys = f"rows_{number}", f"keys_{number}"
        self.here, self.there = JoinKey(join.here, join.split), JoinKey(join.there)
        self.on = " and ".join(join.there)
        self.joins = [IndexedJoin(inner, numbers, self.path) for inner in join.joins]
        self._steps = [Evaluator().finder(Selector("", hops=(hop,))) for hop in join.each]

    def holders(self, row: Node) -> list[tuple[Node, ...]]:
        """The ways from a row, itself first, down to each group that the join is made in."""
        ways: list[tuple[Node, ...]] = [(row,)]
        for find in self._steps:
            ways = [(*way, group) for way in ways for group in find(way[-1], None, None)]
        return ways

    @classmethod
    def of(cls, joins: tuple[Join, ...]) -> list[IndexedJoin]:
        numbers = count()
        return [cls(join, numbers) for join in joins]


def connect(file: Path) -> Connection:
    import sqlite3

    database = sqlite3.connect(file)
    database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
    database.execute("PRAGMA cache_size = -32000")  # kilobytes
    return database


def partners(database: Connection, join: IndexedJoin, row: Node) -> list[Node]:
    """The side table's rows for this row. Keys that have made a join count as mapped."""
    asked = f"SELECT file, line, row FROM {join.rows} WHERE key = ?"
    found = []
    for key in join.here.texts(row):
        for file, line, data in database.execute(asked, [key]):
            found.append(partner := unpacked(join.name, data))
            partner.joined_at = join.table, file, line
    for cell in join.here.cells(row) if found else ():
        cell.used = True
    for partner in found:
        for cell in join.there.cells(partner):
            cell.used = True
    return found


class Indexer:
    """`store` the tables, then `compare` them. `findings` has what both met."""

    def __init__(self, database: Connection, sides: dict[str, list[Source]]) -> None:
        self.run, self._run_all = database.execute, database.executemany
        self.sides = sides
        self.findings: list[Finding] = []
        self.damaged: dict[str, tuple[str, int | None]] = {}  # by table: a file and line

    def store(
        self, tables: list[Source], own: IndexedJoin | None, joins: list[IndexedJoin]
    ) -> None:
        """The rows of the join `own`, or of the records, and the keys that they ask for."""
        if own:
            self.run(f"CREATE TABLE {own.rows} (key, id, file, line, row)")
        for join in joins:
            self.run(f"CREATE TABLE {join.keys} (key, id, file, line)")
        rows = enumerate(self._rows(tables, own))
        while batch := list(islice(rows, _BATCH)):
            for join in joins:
                asked = (
                    (key, number, file, line)
                    for number, (file, line, row) in batch
                    for way in join.holders(row)
                    for key in join.here.texts(way[-1])
                )
                self._run_all(f"INSERT INTO {join.keys} VALUES (?, ?, ?, ?)", asked)
            if own:
                stored = (
                    (key, number, file, line, _packed(row))
                    for number, (file, line, row) in batch
                    for key in own.there.texts(row) or [""]
                )
                self._run_all(f"INSERT INTO {own.rows} VALUES (?, ?, ?, ?, ?)", stored)
        if own:  # with the rows in the index, those of one key lie together on disk
            self.run(f"CREATE INDEX by_{own.rows} ON {own.rows} (key, id, row)")
        for join in joins:
            self.run(f"CREATE INDEX by_{join.keys} ON {join.keys} (key)")
            self.store(self.sides[join.table], join, join.joins)

    def _rows(
        self, tables: list[Source], own: IndexedJoin | None
    ) -> Iterator[tuple[int, int, Node]]:
        """The records' own findings are left to the run, which reads them again."""
        for number, table in enumerate(tables):
            for item in table.read():
                if isinstance(item, Node):
                    yield number, item.line or 0, item
                    is_damaged = bool(item.shifted_among)
                elif own and isinstance(item, Finding):
                    self.findings.append(replace(item, file=table.name))
                    is_damaged = item.code == ASIDE
                elif own and isinstance(item, Broken):
                    found = table.finding(
                        "broken-record", item.cause, line=item.line, hint=item.hint
                    )
                    self.findings.append(replace(found, severity="violation"))
                    is_damaged = True
                else:
                    continue
                if own and is_damaged:
                    self.damaged.setdefault(own.table, (table.name, item.line))

    def compare(self, joins: list[IndexedJoin], unreached: str | None, above: list[Source]) -> None:
        """Report the rows with no partner. `unreached` lists the rows above that had none."""
        for join in joins:
            side, left = self.sides[join.table], f"left_{join.rows}"
            if unreached:
                self.run(f"DELETE FROM {join.keys} WHERE id IN (SELECT id FROM {unreached})")
            self.run(
                f"CREATE TABLE {left} AS SELECT id, file, line FROM {join.rows} GROUP BY id"
                f" HAVING NOT max(key IN (SELECT key FROM {join.keys}))"
            )
            message = f"rows that the join {join.name} does not reach are not in the graph"
            # A person with no work is usual. A link to a work that is missing is not.
            lookup = self.is_unique(join.rows) and not self.is_unique(join.keys)
            self.report(left, side, "unjoined-row", message, "info" if lookup else "warning")
            alone = f"{join.keys} WHERE key NOT IN (SELECT key FROM {join.rows})"
            message = f"rows find no partner in {join.table} by {join.on}"
            is_reference = (lookup or unreached is not None) and not join.written.unique_here
            self.report(alone, above, "no-partner", message, "warning" if is_reference else "info")
            self.compare(join.joins, left, side)

    def is_unique(self, table: str) -> bool:
        repeated = f"SELECT 1 FROM {table} WHERE key != '' GROUP BY key HAVING count(*) > 1 LIMIT 1"
        return self.run(repeated).fetchone() is None

    def report(
        self,
        rows: str,
        tables: list[Source],
        code: str,
        message: str,
        severity: Severity,
        hint: str | None = None,
    ) -> None:
        """Rows are named by their place, since their keys may be private."""
        (total,) = self.run(f"SELECT count(DISTINCT id) FROM {rows}").fetchone()
        if total:
            asked = f"SELECT DISTINCT file, line FROM {rows} ORDER BY file, line LIMIT {_NAMED}"
            first = self.run(asked).fetchall()
            found = tables[first[0][0]].finding(code, message, line=first[0][1], severity=severity)
            places = tuple(place(tables[file].name, line) for file, line in first)
            self.findings.append(replace(found, hint=hint, count=total, examples=places))


def _packed(row: Node) -> bytes:
    """A row of plain cells is stored as texts, which is quick and small; any other, whole."""
    cells = list(row.children())
    is_plain = type(row) is Node and not row.shifted_among
    if is_plain and not any(cell.fields or cell.lang or cell.position for cell in cells):
        return b"T" + marshal.dumps([text for cell in cells for text in (cell.name, cell.text)])
    waiting = [row]
    while waiting:
        (node := waiting.pop()).line = None  # it would be taken for a line of the records' file
        waiting += node.children()
    row.parent, row.position = None, 0
    return b"P" + pickle.dumps(row)


def unpacked(name: str, data: bytes) -> Node:
    if data[:1] == b"P":
        row: Node = pickle.loads(data[1:])
        row.name = name
        return row
    row, texts = Node(name), iter(marshal.loads(data[1:]))
    for column, text in zip(texts, texts, strict=True):
        row.add(Node(column, text))
    return row
