"""One pass over a table, which leaves what a draft needs to know of each column."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

from crmgraph.errors import CrmGraphError
from crmgraph.readers import Source
from crmgraph.records import Broken, Node, fold
from crmgraph.report.findings import Finding

SAMPLE = 300  # values kept of each column, drawn evenly from all its rows
_LONGEST = 2000  # characters kept of a value
_COMPARED = 5000  # values of a column that are compared, once it is known to repeat
_UNNAMED = re.compile(r"column \d+")
_DOUBTFUL = ("shifted-row", "short-row")


@dataclass(eq=False)
class Column:
    name: str
    filled: int = 0  # rows that have a value
    sample: list[str] = field(default_factory=list)
    repeats: bool = False  # some row has several values
    inner: dict[str, None] = field(default_factory=dict)  # the fields of a nested object
    _values: int = 0
    _compared: int = 0
    _seen: set[int] = field(default_factory=set)

    @property
    def variety(self) -> float:
        """The share of the values that differ."""
        return len(self._seen) / max(1, self._compared)

    @property
    def unique(self) -> bool:
        return len(self._seen) == self._compared

    def share(self, test: Callable[[str], object]) -> float:
        """The share of the sample that passes a test."""
        return sum(bool(test(text)) for text in self.sample) / max(1, len(self.sample))

    def add(self, cells: list[Node], chance: Random, *, sampled: bool) -> None:
        self.filled += 1
        self.repeats |= len(cells) > 1
        for cell in cells:
            self._look_inside(cell)
            if self.unique or self._compared < _COMPARED:
                self._compared += 1
                self._seen.add(hash(cell.text))
            if sampled and cell.text:
                self._values += 1
                if len(self.sample) < SAMPLE:
                    self.sample.append(cell.text[:_LONGEST])
                elif (at := int(chance.random() * self._values)) < SAMPLE:
                    self.sample[at] = cell.text[:_LONGEST]

    def _look_inside(self, cell: Node) -> None:
        for child in cell.children():
            if not (cell.has_value and child.name.startswith("@")):
                self.inner[child.name] = None
                self._look_inside(child)


@dataclass
class TableSample:
    columns: list[Column]
    rows: int
    faulty: int  # rows that cannot be read, or whose values may have shifted

    def can_be_key(self, column: Column) -> bool:
        single = not (column.repeats or column.inner)
        return single and column.unique and column.filled == self.rows


def survey(source: Source) -> TableSample:
    """Rows that may have shifted give no samples, since any of their cells could hold a price."""
    columns: dict[str, Column] = {}
    for name in source.columns if source.format == "table" else ():
        columns.setdefault(fold(name), Column(name))
    chance, rows, faulty, doubted = Random(0), 0, 0, -1
    broken = None
    for item in source.read():
        if isinstance(item, Node):
            rows += 1
            for key, cells in item.fields.items():
                if key not in columns:
                    columns[key] = Column(cells[0].name)
                columns[key].add(cells, chance, sampled=item.line != doubted)
        elif isinstance(item, Broken):
            faulty, broken = faulty + 1, broken or item
        elif isinstance(item, Finding) and item.code in _DOUBTFUL:
            faulty, doubted = faulty + 1, item.line or -1
    if not rows and broken:
        raise CrmGraphError(broken.cause, file=source.name, line=broken.line, hint=broken.hint)
    if not rows:
        hint = "a draft needs some values as well as the header"
        raise CrmGraphError("it has no records", file=source.name, hint=hint)
    real = [one for one in columns.values() if one.filled or not _UNNAMED.fullmatch(one.name)]
    return TableSample(real, rows, faulty)
