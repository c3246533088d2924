"""pandas DataFrames. A record's line is its position, from 1."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from crmgraph.errors import CrmGraphError
from crmgraph.readers.headers import Row, repeated_columns
from crmgraph.readers.objects import ROWS_IN_A_PART, RecordBuilder
from crmgraph.readers.pairs import text_of
from crmgraph.readers.source import Item, Part, Progress, ReadOptions
from crmgraph.readers.tables import SAMPLE, TableSource
from crmgraph.records import Broken, Node, fold
from crmgraph.report.findings import Finding

_NESTED = "(nested)"  # holds the place of a list or a dict until the row is a record


def is_frame(given: object) -> bool:
    return hasattr(given, "itertuples") and hasattr(given, "columns")


class FrameSource(TableSource):
    def __init__(self, frame: Any, options: ReadOptions) -> None:
        super().__init__("DataFrame")
        if any(name is not None and name not in frame.columns for name in frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)  # a named index is data
        self.frame = frame
        self.narrow = [n for n, kind in enumerate(frame.dtypes) if str(kind).lower() == "float32"]
        header = [
            " ".join(map(text_of, name)) if isinstance(name, tuple) else text_of(name)
            for name in frame.columns
        ]
        rows = [row for row in islice(self._rows(Part(), None), SAMPLE) if isinstance(row, tuple)]
        self._lay_out([(0, header), *rows], replace(options, header_row=0))

    def _misfit(self, line: int, cells: list[str]) -> None:
        """A frame's cells cannot shift."""

    def _cells(self, values: tuple[Any, ...]) -> list[str]:
        cells = [_NESTED if _nested(value) else text_of(value) for value in values]
        for n in self.narrow:  # or 0.1 would be 0.100000001490116
            cells[n] = cells[n] and text_of(float(f"{values[n]:.7g}"))
        return cells

    def _rows(self, part: Part, progress: Progress | None) -> Iterator[Row | Finding | Broken]:
        for number, values in enumerate(self.frame.itertuples(index=False, name=None)):
            if part.owns(number):
                yield number + 1, self._cells(values)

    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        rows = enumerate(self.frame.itertuples(index=False, name=None), 1)
        for item in super()._read(part, progress):
            if isinstance(item, Node) and any(cell.text == _NESTED for cell in item.children()):
                yield self._unfold(*next(row for row in rows if row[0] == item.line))
            else:
                yield item

    def _unfold(self, line: int, values: tuple[Any, ...]) -> Node | Broken:
        """A row's record, with its lists as repeated values and its dicts as groups."""
        record = Node("row")
        record.line = line
        given = [
            value if text == _NESTED else None if text.strip() in blank else text
            for blank, value, text in zip(self.blanks, values, self._cells(values), strict=True)
        ]
        repeats = repeated_columns(self.names)
        pairs = {}
        for name, value in zip(self.names, given, strict=True):
            columns = repeats.get(fold(name))
            pairs[fold(name)] = name, [given[column] for column in columns] if columns else value
        try:
            RecordBuilder(()).fill(record, pairs.values())
        except CrmGraphError as error:
            return Broken(error.message, line, error.hint)
        return record

    def _most_parts(self) -> int:
        return len(self.frame) // ROWS_IN_A_PART


def _nested(value: object) -> bool:
    return isinstance(value, list | tuple | set | dict) or bool(getattr(value, "ndim", 0))
