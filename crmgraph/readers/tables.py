"""What all tables share: finding the header, and making records of rows."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from unicodedata import is_normalized

from crmgraph.errors import CrmGraphError
from crmgraph.findings import Finding
from crmgraph.readers import limits
from crmgraph.readers.decoding import undecoded
from crmgraph.readers.source import Item, Part, Progress, ReadOptions, Source
from crmgraph.records import Broken, Node, fold, tidy

Row = tuple[int, list[str]]  # a line and its cells

SAMPLE = 1000  # rows that are looked at when a table is opened
NULLS = frozenset({"NULL", "null", "(null)", "\\N", "NaN", "nan", "NaT", "<NA>", "#N/A", "None"})
_TITLE = re.compile("tit(le|re|el|olo|ulo)")
_DECIMAL_COMMA = re.compile(r"-?\d[\d.]*,(\d\d?|\d{4,})|-?0,\d+")


class TableSource(Source):
    """A table. A subclass gives the rows, and calls `_lay_out` with the first of them."""

    format = "table"
    tabular = True
    ragged = False  # rows may be shorter than the header with nothing amiss

    @abstractmethod
    def _rows(self, part: Part, progress: Progress | None) -> Iterator[Row | Finding | Broken]:
        """The rows of a part. Those down to the header may be among them."""

    def _lay_out(self, sample: Sequence[Row], options: ReadOptions) -> None:
        rows = [(line, [tidy(cell) for cell in cells]) for line, cells in sample]
        rows = [row for row in rows if any(row[1])]
        if not rows:
            raise CrmGraphError("the table is empty", hint="check that the export finished")
        at = _header_index(rows, options)
        self.header_line, header = rows[at]
        if len(header) > limits.COLUMNS:
            raise limits.exceeded("the header", limits.COLUMNS, "columns", self.header_line)
        if at:
            above = " ".join(cell for _, cells in rows[:at] for cell in cells if cell)
            message = f"taken as the header; the text above it is not read: {above[:200]!r}"
            hint = "if that is wrong, give --header-row"
            note = self.finding("header-row", message, line=self.header_line, hint=hint)
            self.notes.append(replace(note, severity="info") if options.header_row else note)
        body = [cells for _, cells in rows[at + 1 :]]
        self.header = header
        self.names = [name or f"column {number}" for number, name in enumerate(header, 1)]
        self.width = _width(header, body)
        self.columns = tuple(
            name for n, name in enumerate(self.names) if header[n] or any(_column(body, n))
        )
        self.blanks = _blanks(self.names, body, options)
        if any(_DECIMAL_COMMA.fullmatch(cell) for row in body for cell in row if "," in cell):
            self.decimal_comma = True
        self.ragged = self.ragged or 2 * sum(len(row) < self.width for row in body) > len(body) > 4

    def renamed(self, names: list[str]) -> TableSource:
        """The same table, with other names for its columns."""
        table = copy(self)
        table.names = names
        return table

    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        # This loop is the hot path of most runs, hence the local names and the bare nodes.
        layout = list(zip(map(fold, self.names), self.names, self.blanks, strict=True))
        header, header_line, width = self.header, self.header_line, self.width
        new, strip, longest = object.__new__, str.strip, limits.FIELD
        nulls, first_null = 0, None
        for row in self._rows(part, progress):
            if not isinstance(row, tuple):
                yield row
                continue
            line, cells = row
            if line <= header_line:
                continue
            whole = "".join(cells)
            if len(whole) > longest and max(map(len, cells)) > longest:
                refusal = limits.exceeded("a cell", longest, "characters")
                yield Broken(refusal.message, line, refusal.hint)
                continue
            if whole.isprintable() and (whole.isascii() or is_normalized("NFC", whole)):
                cells = list(map(strip, cells))
            elif broken := undecoded(" ".join(cells), line):
                yield broken
                continue
            else:
                cells = [tidy(cell.lstrip("\ufeff")) for cell in cells]
            if cells == header:
                message = "the header stands here again, and is not a record"
                yield self.finding("header-repeated", message, line=line, severity="info")
                continue
            if len(cells) != width and (fault := self._misfit(line, cells)):
                yield fault
                if isinstance(fault, Broken):
                    continue
            fields: dict[str, list[Node]] = {}
            for (key, name, blank), text in zip(layout, cells):  # noqa: B905
                if text not in blank:
                    cell = new(Node)
                    cell.name = name
                    cell.text = text
                    if key in fields:
                        fields[key].append(cell)
                    else:
                        fields[key] = [cell]
                elif text:
                    nulls += 1
                    first_null = first_null or line
            if fields:
                record = Node("row")
                record.fields = fields
                record.line = line
                yield record
        if nulls:
            message = "cells that hold only NULL, None or the like were read as empty"
            hint = "give --keep-nulls to read them as text"
            note = self.finding("null-cells", message, line=first_null, hint=hint, severity="info")
            yield replace(note, count=nulls)

    def _misfit(self, line: int, cells: list[str]) -> Finding | Broken | None:
        """What is wrong with a row that is not as wide as the header, if anything."""
        hint = "look for a delimiter, a quote or a line break that is out of place"
        filled = _filled_width(cells)
        if filled > len(self.names):
            cause = f"the row has {filled} cells and the header {self.width}, so its values shifted"
            return Broken(cause, line, hint)
        if filled > self.width and not self.blanks[-1].issuperset(cells[self.width :]):
            message = "the row runs on past the last named column, so its values may have shifted"
            return self.finding("shifted-row", message, line=line, hint=hint)
        if filled and len(cells) < self.width and not self.ragged:
            message = "the row has fewer cells than the header, so its values may have shifted"
            return self.finding("short-row", message, line=line, hint=hint)
        return None


def _filled_width(cells: list[str]) -> int:
    return next((len(cells) - n for n, cell in enumerate(reversed(cells)) if cell), 0)


def _column(rows: Iterable[list[str]], index: int) -> list[str]:
    return [cells[index] for cells in rows if index < len(cells)]


def _width(header: list[str], body: list[list[str]]) -> int:
    """How many columns the table has. An unnamed one at the end counts if most rows fill it."""
    width = _filled_width(header)
    while width < len(header) and 2 * sum(map(bool, _column(body, width))) > len(body):
        width += 1
    return width


def known_names(cells: Iterable[str], options: ReadOptions) -> int:
    """How many of the fields that the mapping reads a row names."""
    return len(options.known.intersection(fold(cell) for cell in cells if len(cell) < 200))


def _header_index(rows: list[Row], options: ReadOptions) -> int:
    """Which row is the header: the one asked for, one of known names, or the first full one."""
    if options.header_row is not None:
        for index, (line, _) in enumerate(rows):
            if line == options.header_row:
                return index
        message = f"no header starts on line {options.header_row}"
        raise CrmGraphError(message, hint="count --header-row from 1, blank lines included")
    top = [cells for _, cells in rows[:50]]
    filled = [sum(map(bool, cells)) for cells in top]
    known = [known_names(cells, options) for cells in top]
    best = known.index(max(known))
    if known[best] >= 2 or known[0] == filled[0] == 1 == max(known):
        return best
    usual = sorted(filled)[len(filled) * 3 // 4]
    return next(n for n, count in enumerate(filled) if 2 * count > usual)


def _blanks(names: list[str], body: list[list[str]], options: ReadOptions) -> list[frozenset[str]]:
    """For each column, the texts that mean an empty cell."""
    asked = frozenset({"", *options.nulls})
    if options.keep_nulls:
        return [asked] * len(names)

    def columns_with(word: str) -> set[int]:
        return {n for row in body if word in row for n, cell in enumerate(row) if cell == word}

    # NA may be a code and None a title, unless the table shows that it writes them for nothing.
    blank = asked | NULLS | ({"NA"} if len(columns_with("NA")) > 1 else set())
    titles = {n for n, name in enumerate(names) if _TITLE.search(fold(name))}
    spared = blank if columns_with("None") - titles else (blank - {"None"}) | asked
    return [spared if n in titles else blank for n in range(len(names))]
