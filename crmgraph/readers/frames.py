"""pandas DataFrames. A record's line is its position, from 1."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from crmgraph.errors import CrmGraphError
from crmgraph.findings import Finding
from crmgraph.readers.headers import Row
from crmgraph.readers.objects import ROWS_IN_A_PART, Builder, text_of
from crmgraph.readers.source import Item, Part, Progress, ReadOptions
from crmgraph.readers.tables import SAMPLE, TableSource
from crmgraph.records import Broken, Node

_NESTED = "(nested)"  # holds the place of a list or a dict until the row is a record


def is_frame(given: object) -> bool:
    return hasattr(given, "itertuples") and hasattr(given, "columns")


class FrameSource(TableSource):
    def __init__(self, frame: Any, options: ReadOptions) -> None:
        super().__init__("DataFrame")
        if any(name is not None and name not in frame.columns for name in frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)  # a named index is data
        self.frame = frame
        header = [
            " ".join(map(text_of, name)) if isinstance(name, tuple) else text_of(name)
            for name in frame.columns
        ]
        rows = [row for row in islice(self._rows(Part(), None), SAMPLE) if isinstance(row, tuple)]
        self._lay_out([(0, header), *rows], replace(options, header_row=0))
        self.width, self.numbers = len(header), []  # a frame's cells cannot shift

    def _rows(self, part: Part, progress: Progress | None) -> Iterator[Row | Finding | Broken]:
        narrow = [n for n, kind in enumerate(self.frame.dtypes) if str(kind).lower() == "float32"]
        for number, values in enumerate(self.frame.itertuples(index=False, name=None)):
            if part.owns(number):
                cells = [_NESTED if _nested(value) else text_of(value) for value in values]
                for n in narrow:  # or 0.1 would be 0.100000001490116
                    cells[n] = cells[n] and text_of(float(f"{values[n]:.7g}"))
                yield number + 1, cells

    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        for item in super()._read(part, progress):
            nested = isinstance(item, Node) and any(c.text == _NESTED for c in item.children())
            yield self._unfold(item) if nested and isinstance(item, Node) else item

    def _unfold(self, flat: Node) -> Node | Broken:
        """The record again, with its lists as repeated values and its dicts as groups."""
        record = Node(flat.name)
        record.line = flat.line
        at = (flat.line or 1) - 1
        values = next(self.frame.iloc[at : at + 1].itertuples(index=False, name=None))
        try:
            for name, blank, value in zip(self.names, self.blanks, values, strict=True):
                Builder(blank).fill(record, [(name, value)])
        except CrmGraphError as error:
            return Broken(error.message, flat.line, error.hint)
        return record

    def _most_parts(self) -> int:
        return len(self.frame) // ROWS_IN_A_PART


def _nested(value: object) -> bool:
    return isinstance(value, list | tuple | set | dict) or bool(getattr(value, "ndim", 0))
