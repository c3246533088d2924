"""Workbooks: xlsx, xlsb, xls and ods. A record's line is its row."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.readers import limits
from crmgraph.readers.headers import Row, known_names
from crmgraph.readers.number_formats import shown_zeros
from crmgraph.readers.pairs import text_of
from crmgraph.readers.source import Part, Progress, ReadOptions
from crmgraph.readers.streams import InputFile
from crmgraph.readers.tables import SAMPLE, TableSource
from crmgraph.records import Broken, fold
from crmgraph.report.findings import Finding

_NUMBERING = re.compile(
    r"accession|inventor|identifier|number|^(obj(ect)?|acc|cat|inv)?(id|no|nr)\.?$"
)


class WorkbookSource(TableSource):
    def __init__(self, file: InputFile, options: ReadOptions) -> None:
        super().__init__(file.name, file.size)
        self.file = file
        book = self._open()
        grids = {
            sheet.name: _grid(book, sheet.name)
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        }
        hidden = {s.name for s in book.sheets_metadata if s.visible != SheetVisibleEnum.Visible}
        self.sheet = _choose(grids, hidden, options)
        grid = grids[self.sheet]
        self._lay_out(list(islice(_texts(grid), SAMPLE + (options.header_row or 0))), options)
        self.identifiers = [n for n, name in enumerate(self.names) if _NUMBERING.search(fold(name))]
        self._restore_zeros(grid)
        if options.sheet is None:
            for name in (name for name, other in grids.items() if other and name != self.sheet):
                message = f"the sheet {name!r} holds data too; only {self.sheet!r} is read"
                self.notes.append(self.finding("other-sheet", message, hint="choose with --sheet"))
        self.notes += self._lost_digits(grid)

    def _open(self) -> CalamineWorkbook:
        data = self.file.whole()
        try:
            if data.startswith(b"PK"):
                _check_archive(zipfile.ZipFile(io.BytesIO(data)), len(data))
            return CalamineWorkbook.from_filelike(io.BytesIO(data))
        except CrmGraphError:
            raise
        except Exception as error:
            raise _unreadable(error) from error

    def _rows(self, part: Part, progress: Progress | None) -> Iterator[Row | Finding | Broken]:
        grid = _grid(self._open(), self.sheet)
        self._restore_zeros(grid)
        yield from _texts(grid)
        if progress:
            progress(self.size or 0)

    def _most_parts(self) -> int:
        return 1

    def _restore_zeros(self, grid: list[list[Any]]) -> None:
        """Put back the zeros that a format shows before any number, and after an identifier."""
        data = io.BytesIO(self.file.whole())
        if not zipfile.is_zipfile(data):
            return
        for (row, column), zeros in shown_zeros(zipfile.ZipFile(data), self.sheet).items():
            cell = grid[row][column] if row < len(grid) and column < len(grid[row]) else None
            if type(cell) in (int, float) and (zeros.whole > 1 or column in self.identifiers):
                grid[row][column] = zeros.show(cell or 0) or cell

    def _lost_digits(self, grid: list[list[Any]]) -> Iterator[Finding]:
        """Warn of a column of identifiers that the workbook holds as decimal numbers."""
        for column in self.identifiers:
            name = self.names[column]
            cells = ((line, row[column]) for line, row in enumerate(grid, 1) if row)
            doubtful = [
                (line, text_of(cell))
                for line, cell in cells
                if isinstance(cell, float) and (not cell.is_integer() or cell >= 1e15)
            ]
            if doubtful:
                line, text = doubtful[0]
                lost = (
                    f"{text} may have been {text}0" if "." in text else "its last digits are lost"
                )
                message = f"{name!r} is stored as numbers, not as text, so {lost}"
                hint = "format the column as text, and enter or import it again"
                found = self.finding("lost-digits", message, line=line, hint=hint)
                yield replace(found, field=name, count=len(doubtful))


def _check_archive(archive: zipfile.ZipFile, size: int) -> None:
    names = archive.namelist()
    if not any(name.startswith("xl/") or name == "content.xml" for name in names):
        raise CrmGraphError(
            "this zip file is not a workbook", hint="unpack it, and name the folder"
        )
    limits.check_inflation(sum(member.file_size for member in archive.infolist()), size)


def _grid(book: CalamineWorkbook, name: str) -> list[list[Any]]:
    """A sheet's cells from A1 on; no rows if it is empty."""
    try:
        sheet = book.get_sheet_by_name(name)
        rows, columns = sheet.end or (0, 0)
        if rows * columns > limits.CELLS:
            raise limits.exceeded(f"the sheet {name!r}", limits.CELLS, "cells")
        grid = sheet.to_python(skip_empty_area=False)
    except CrmGraphError:
        raise
    except Exception as error:
        raise _unreadable(error) from error
    return grid if any(cell != "" for row in grid for cell in row) else []


def _texts(grid: list[list[Any]]) -> Iterator[Row]:
    for line, row in enumerate(grid, 1):
        yield line, [text_of(cell) for cell in row]


def _choose(grids: dict[str, list[list[Any]]], hidden: set[str], options: ReadOptions) -> str:
    """The sheet asked for, or the one with known names, or the first visible one with a table."""
    names = list(grids)
    if options.sheet is not None:
        asked = str(options.sheet)
        numbered = {str(number): name for number, name in enumerate(names, 1)}
        folded = {fold(name): name for name in names}
        by_name = folded.get(fold(asked)) if isinstance(options.sheet, str) else None
        if not (chosen := by_name or numbered.get(asked)):
            hint = did_you_mean(asked, names) or f"the sheets are {', '.join(map(repr, names))}"
            raise CrmGraphError(f"there is no sheet {asked!r}", hint=hint)
        return chosen
    if not names:
        raise CrmGraphError("the workbook has no sheet of cells")

    def merit(name: str) -> tuple[bool, bool, int, bool]:
        top = [cells for _, cells in _texts(grids[name][:50])]
        known = max((known_names(cells, options) for cells in top), default=0)
        is_table = sum(sum(map(bool, cells)) > 1 for cells in top) > 1
        return bool(top), name not in hidden, known if known > 1 else 0, is_table

    return max(names, key=merit)


def _unreadable(error: Exception) -> CrmGraphError:
    hint = "save it again as xlsx or CSV, with no password"
    return CrmGraphError(f"the workbook cannot be read: {error}", hint=hint)
