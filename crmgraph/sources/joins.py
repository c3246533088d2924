"""Records with the rows of other tables joined on, as groups."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.language import Mapping
from crmgraph.language.iris import content
from crmgraph.language.model import Join
from crmgraph.readers import Item, Part, Source
from crmgraph.readers.source import Progress
from crmgraph.records import Node, fold
from crmgraph.report.findings import Finding
from crmgraph.scratch import ScratchFolder
from crmgraph.sources.doubts import Doubts, JoinPath, join_paths
from crmgraph.sources.join_checks import DoubtfulKeys, JoinChecks
from crmgraph.sources.join_index import IndexedJoin, Indexer, connect, partners


class Joiner:
    """The side tables of a run. They are indexed once, in a file that every process reads."""

    def __init__(
        self, mapping: Mapping, records: list[Source], sides: dict[str, list[Source]]
    ) -> None:
        self.joins = joins = mapping.layout.joins
        self.findings: list[Finding] = []
        self._mapping = mapping
        self._doubtful: dict[JoinPath, DoubtfulKeys] = {}
        self._errors: list[CrmGraphError] = []
        self._records, self._sides = records, sides
        self._file: Path | None = None
        self.columns = set(self._checked(joins, records, ""))

    def _checked(self, joins: tuple[Join, ...], tables: list[Source], path: str) -> Iterator[str]:
        """The folded paths of the joined columns, once each key column is known to exist."""
        for join in joins:
            sides = self._sides[join.table]
            inside = path + "".join(f"{names[0]}/" for names in join.levels)
            for table in tables:
                _check_start(table, join)
            for side in sides:
                _check_columns(side, join.there, join)
            yield inside.removesuffix("/")
            yield from (inside + fold(column) for side in sides for column in side.columns)
            yield from self._checked(join.joins, sides, inside)

    def index(self, folder: Path) -> None:
        """Write the index. `findings` then has what the readers met, and the rows left over."""
        import sqlite3

        self._file = folder / "joins.sqlite"
        with closing(connect(self._file)) as database:
            indexer, joins = Indexer(database, self._sides), IndexedJoin.of(self.joins)
            checks = JoinChecks(self._mapping, indexer)
            try:
                indexer.store(self._records, None, joins)
                checks.check(joins, self._records)
                indexer.compare(joins, None, self._records)
                database.commit()
            except sqlite3.Error as error:
                message = f"cannot index the joined tables: {error}"
                raise CrmGraphError(message, file=self._file) from error
        self.findings = list(dict.fromkeys(indexer.findings))
        self._doubtful = {path: found for path, found in checks.doubtful.items() if found.keys}
        self._errors = checks.errors

    def file_name(self, table: str, number: int) -> str:
        return self._sides[table][number].name

    def check_privacy(self) -> None:
        """Stop if a row that could withhold any of the records was not read or not joined."""
        if self._errors:
            raise self._errors[0]

    def joined(self, items: Iterator[Item]) -> Iterator[Item]:
        if self._file is None or not self._file.exists():  # outside a run, or after it
            self.index(ScratchFolder().keep_for(self))
        assert self._file is not None
        joins, doubts = IndexedJoin.of(self.joins), Doubts(self._mapping)
        with closing(connect(self._file)) as database:
            database.execute("BEGIN")  # or each lookup locks and unlocks the file

            def attach_all(above: tuple[Node, ...], row: Node, joins: list[IndexedJoin]) -> None:
                for join in joins:
                    for way in join.holders(row):
                        attach(above + way, join)

            def attach(way: tuple[Node, ...], join: IndexedJoin) -> None:
                """`way` leads from the record down to the row or group that has the key."""
                record, holder = way[0], way[-1]
                doubtful = self._doubtful.get(join.path)
                if doubtful and not doubtful.keys.isdisjoint(join.here.texts(holder)):
                    record.in_doubt += (way[doubtful.depth],)
                found = partners(database, join, holder)
                if len(found) > 1:
                    found.sort(key=content)  # so that no IRI depends on the order of rows
                for partner in found:
                    if doubts.may_leak(partner):
                        record.in_doubt += (partner,)
                    if join.joins:
                        attach_all(way, partner, join.joins)
                    holder.add(partner)

            in_groups = any(join.each for join in self.joins)
            for item in items:
                if isinstance(item, Node):
                    if in_groups and item.spill_file:  # a page that closed would lose its rows
                        item.spill_file.pinned = True
                    attach_all((), item, joins)
                yield item

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_records": [], "_sides": {}}  # a worker needs only the index


class JoinedSource(Source):
    def __init__(self, inner: Source, joiner: Joiner) -> None:
        super().__init__(inner.name, inner.size)
        self.inner, self.joiner = inner, joiner
        self.format, self.tabular = inner.format, inner.tabular
        self.columns = (*inner.columns, *(join.name for join in joiner.joins if not join.each))
        self.decimal_comma = inner.decimal_comma

    def parts(self, n: int) -> list[Part]:
        return self.inner.parts(n)

    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        return self.joiner.joined(self.inner.read(part, progress=progress))


def side_tables(joins: tuple[Join, ...]) -> Iterator[str]:
    return (join.table for _, join in join_paths(joins))


def _check_start(table: Source, join: Join) -> None:
    """Whether a join can start from the rows of this table."""
    columns = set(map(fold, table.columns))
    if join.each:
        if columns.isdisjoint(join.each[0].names):
            _check_columns(table, join.each[0].names, join)
        return
    _check_columns(table, join.here, join)
    if fold(join.name) in columns:
        message = f"the join {join.name} has the name of a column"
        raise CrmGraphError(message, file=table.name, hint="rename the join")


def _check_columns(source: Source, columns: tuple[str, ...], join: Join) -> None:
    for column in columns if source.tabular else ():
        if fold(column) not in map(fold, source.columns):
            hint = (
                did_you_mean(column, source.columns) or f"it has {', '.join(source.columns[:12])}"
            )
            message = f"the join {join.name} needs a column {column!r}, which this table lacks"
            raise CrmGraphError(message, file=source.name, hint=hint)
