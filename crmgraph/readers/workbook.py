"""Workbooks: xlsx, xlsb, xls and ods. A record's line is its row."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.readers.headers import Row, known_names
from crmgraph.readers.pairs import text_of
from crmgraph.readers.sheets.book import Book, SheetRow
from crmgraph.readers.sheets.markup import CellPlace, Zeros
from crmgraph.readers.source import Part, Progress, ReadOptions
from crmgraph.readers.streams import InputFile
from crmgraph.readers.tables import SAMPLE, TableSource
from crmgraph.records import Broken, fold
from crmgraph.report.findings import Finding, Severity

_NUMBERING = re.compile(
    r"accession|inventor|identifier|number|^(obj(ect)?|acc|cat|inv)?(id|no|nr)\.?$"
)
# What there may be to say about the cells of a column: a severity, a message and a hint.
_DOUBTS: dict[str, tuple[Severity, str, str]] = {
    "lost-digits": (
        "warning",
        "{} is stored as numbers, not as text, so last zeros or digits may be lost",
        "format the column as text, and enter or import it again",
    ),
    "date-format": (
        "warning",
        "{} has dates on the first of a month, which the sheet may show as only a year or a month",
        "save it as xlsx, whose formats are read",
    ),
    "unsaved-formula": (
        "warning",
        "{} has formulas with no saved value, which were read as empty",
        "open the workbook in a spreadsheet program, and save it",
    ),
    "error-cells": ("info", "{} has errors such as #REF!, which were read as empty", "mend them"),
    "merged-cells": (
        "warning",
        "{} has merged cells; each was read in all its rows, and in its first column only",
        "if that is wrong, unmerge them",
    ),
    "merged-header": (
        "warning",
        "the header of {} is merged with other cells, and names only its first column",
        "give each column one name, in one row",
    ),
}


class WorkbookSource(TableSource):
    def __init__(self, file: InputFile, options: ReadOptions) -> None:
        super().__init__(file.name, file.size)
        self.file = file
        book = Book(file)
        names = book.names if options.sheet is None else []
        tops = {name: list(_texts(islice(book.rows(name), 50))) for name in names}
        self.sheet = _asked(book.names, options) or _choose(tops, book.hidden, options)
        self.markup = book.markup(self.sheet)
        sample = islice(book.rows(self.sheet), SAMPLE + (options.header_row or 0))
        self._lay_out(list(_texts(sample)), options)
        self.identifiers = [n for n, name in enumerate(self.names) if _NUMBERING.search(fold(name))]
        for name in (name for name, top in tops.items() if top and name != self.sheet):
            message = f"the sheet {name!r} holds data too; only {self.sheet!r} is read"
            self.notes.append(self.finding("other-sheet", message, hint="choose with --sheet"))
        self.notes += self._doubts(book)

    def _rows(self, part: Part, progress: Progress | None) -> Iterator[Row | Finding | Broken]:
        yield from _texts(self._as_shown(Book(self.file, {self.sheet: self.markup})))
        if progress:
            progress(self.size or 0)

    def _most_parts(self) -> int:
        return 1

    def _by_row(self, places: Iterable[CellPlace]) -> dict[int, list[tuple[int, CellPlace]]]:
        """Cells of the sheet by their row, each with its column in the table."""
        kept = self.markup.in_use[1] if self.markup.in_use else range(len(self.names))
        columns = {column: number for number, column in enumerate(kept)}
        found = defaultdict(list)
        for place in places:
            if columns.get(place[1], len(self.names)) < len(self.names):
                found[place[0]].append((columns[place[1]], place))
        return found

    def _as_shown(self, book: Book) -> Iterator[SheetRow]:
        """The rows under the header, with formats applied and merged cells filled down."""
        markup = self.markup
        formatted, unsaved = self._by_row(markup.formats), self._by_row(markup.unsaved)
        ends = {first: last[0] for first, last in markup.merged}
        merged = self._by_row(ends)
        above: dict[int, tuple[int, Any]] = {}  # by column: the last row of a merge, and its value
        for row, cells in book.rows(self.sheet):
            if row < self.header_line:
                continue
            for column, place in formatted.get(row, ()):
                shown = markup.formats[place]
                # The zeros after a price say nothing, but 1987.10 is another number than 1987.1.
                if not isinstance(shown, Zeros) or shown.whole > 1 or column in self.identifiers:
                    cells[column] = shown.show(cells[column]) or cells[column]
            for column, _ in unsaved.get(row, ()):
                cells[column] = ""
            for column, (last, value) in above.items():
                if row <= last:
                    cells[column] = value
            for column, place in merged.get(row, ()):
                above[column] = ends[place], cells[column]
            yield row, cells

    def _doubts(self, book: Book) -> Iterator[Finding]:
        rows: dict[tuple[str, int], list[int]] = defaultdict(list)
        markup, header = self.markup, self.header_line - 1
        for code, places in (
            ("unsaved-formula", markup.unsaved),
            ("error-cells", markup.errors),
            ("merged-cells", [first for first, _ in markup.merged if first[0] > header]),
            ("merged-header", [one for one, last in markup.merged if one[0] <= header <= last[0]]),
        ):
            for row, cells in self._by_row(places).items():
                for column, _ in cells if row >= header or code == "merged-header" else ():
                    rows[code, column].append(row)
        for row, values in (
            self._as_shown(book) if self.identifiers or not markup.has_formats else ()
        ):
            for column in self.identifiers:
                cell = values[column]
                if isinstance(cell, float) and (not cell.is_integer() or cell >= 1e15):
                    rows["lost-digits", column].append(row)
            for column, cell in enumerate(() if markup.has_formats else values):
                if type(cell) is datetime.date and cell.day == 1:
                    rows["date-format", column].append(row)
        for (code, column), found in rows.items():
            (severity, message, hint), name = _DOUBTS[code], self.names[column]
            message, line = message.format(repr(name)), min(found) + 1
            finding = self.finding(code, message, line=line, hint=hint, severity=severity)
            yield replace(finding, field=name, count=len(found))


def _texts(rows: Iterable[SheetRow]) -> Iterator[Row]:
    for number, row in rows:
        yield number + 1, [text_of(cell) for cell in row]


def _asked(names: list[str], options: ReadOptions) -> str | None:
    if options.sheet is None:
        return None
    asked = str(options.sheet)
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    folded = {fold(name): name for name in names}
    by_name = folded.get(fold(asked)) if isinstance(options.sheet, str) else None
    if not (chosen := by_name or numbered.get(asked)):
        hint = did_you_mean(asked, names) or f"the sheets are {', '.join(map(repr, names))}"
        raise CrmGraphError(f"there is no sheet {asked!r}", hint=hint)
    return chosen


def _choose(tops: dict[str, list[Row]], hidden: set[str], options: ReadOptions) -> str:
    """The sheet with known names, or else the first visible one with a table."""
    if not tops:
        raise CrmGraphError("the workbook has no sheet of cells")

    def merit(name: str) -> tuple[bool, bool, int, bool]:
        top = [cells for _, cells in tops[name]]
        known = max((known_names(cells, options) for cells in top), default=0)
        is_table = sum(sum(map(bool, cells)) > 1 for cells in top) > 1
        return bool(top), name not in hidden, known if known > 1 else 0, is_table

    return max(tops, key=merit)
