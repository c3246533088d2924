"""What every reader gives: a source of records that can be read in parts, any number of times."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from crmgraph.errors import CrmGraphError
from crmgraph.records import Broken, Node, Skipped
from crmgraph.report.findings import Finding, Severity

Item = Node | Finding | Skipped | Broken
Progress = Callable[[int], object]

SMALLEST_PART = 256 * 1024  # bytes; a smaller part is not worth a process
STRIPE = 64  # records that a part takes in a row, when parts take turns


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What settles a file that is ambiguous. Anything left out is told from the content."""

    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | int | None = None  # a name, or a number from 1
    header_row: int | None = None  # the header's line or row, from 1; 0 if there is none
    nulls: tuple[str, ...] = ()  # more words that stand for an empty cell
    keep_nulls: bool = False  # NULL, None and their kin are text
    record: str | None = None  # the XML element or JSON key that holds the records
    known: frozenset[str] = frozenset()  # folded names of the fields that the mapping reads
    reads_any: bool = False  # it also reads fields whatever their names, as `*/title` does
    claimed: tuple[str, ...] = ()  # XML elements that some mapping takes as records, in lower case


@dataclass(frozen=True)
class Part:
    """A share of a source: a range of bytes, or every `stripes`-th block of records."""

    index: int = 0
    stripes: int = 1
    start: int = 0
    end: int | None = None
    line: int = 1  # the line on which `start` lies

    def owns(self, number: int, block: int = STRIPE) -> bool:
        """Whether the record of that number, counted from 0, is this part's."""
        return number // block % self.stripes == self.index % self.stripes


class Source(ABC):
    """An opened input. It holds no open file, so it can be sent to another process."""

    format: str
    columns: tuple[str, ...] = ()
    decimal_comma: bool | None = None
    two_way_columns: tuple[str, ...] = ()  # whose 1.250 may be thousands, but is read as decimals
    tabular = False  # the values are cells, so one of them may hold a list
    harvested = False  # its records have OAI-PMH headers
    claimed: str | None = None  # which of the options' `claimed` its records are
    suits_any_reader = False  # it has no record to tell its format by

    def __init__(self, name: str, size: int | None = None) -> None:
        self.name = name
        self.size = size
        self.notes: list[Finding] = []  # about the input as a whole

    def parts(self, n: int) -> list[Part]:
        """At most `n` parts, with every record in exactly one."""
        n = min(n, self._most_parts())
        if n < 2:
            return [Part()]
        try:
            ranges = self._ranges(n)
        except CrmGraphError:  # reading will meet the fault again, and report it in its place
            ranges = None
        return ranges or [Part(index, n) for index in range(n)]

    def read(self, part: Part | None = None, *, progress: Progress | None = None) -> Iterator[Item]:
        """The records, with what there is to say about them, in the input's order.

        `progress` is told of bytes newly read; over all the parts they add up to about `size`.
        """
        part = part or Part()
        if part.index == 0:
            yield from self.notes
        try:
            yield from self._read(part, progress)
        except CrmGraphError as error:
            if part.index % part.stripes == 0:  # every stripe meets the fault; one reports it
                yield Broken(f"{error.message}; the rest is not read", error.line, error.hint)

    def finding(
        self,
        code: str,
        message: str,
        *,
        line: int | None = None,
        hint: str | None = None,
        severity: Severity = "warning",
    ) -> Finding:
        return Finding(
            code=code, severity=severity, message=message, hint=hint, file=self.name, line=line
        )

    def garbled(self, line: int | None) -> Finding:
        message = "some text was read in the wrong encoding before it was saved, as é becomes Ã©"
        hint = "export it again as UTF-8; if you gave --encoding, check it"
        return self.finding("garbled-text", message, line=line, hint=hint)

    @abstractmethod
    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        """Yield a part's items. Raise CrmGraphError at a fault that ends the reading."""

    def _most_parts(self) -> int:
        return (self.size or 0) // SMALLEST_PART

    def _ranges(self, n: int) -> list[Part] | None:
        """Ranges of bytes that start at records, where the format allows it."""
        return None

    def __repr__(self) -> str:
        return f"<{self.format} source {self.name!r}>"


class View(Source):
    """Another source's records in a new shape."""

    def __init__(self, inner: Source) -> None:
        super().__init__(inner.name, inner.size)
        self.inner = inner
        self.columns = inner.columns
        self.decimal_comma = inner.decimal_comma
        self.two_way_columns = inner.two_way_columns
        self.tabular = inner.tabular

    def parts(self, n: int) -> list[Part]:
        return self.inner.parts(n)

    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        for item in self.inner.read(part, progress=progress):
            if not isinstance(item, Node):
                yield item
                continue
            reshaped = self._reshape(item)
            if item.shifted_among and isinstance(reshaped, Node):
                reshaped.shifted_among = item.shifted_among
            yield reshaped

    @abstractmethod
    def _reshape(self, record: Node) -> Item: ...


def whole_records(source: Source, path: Path) -> Iterator[Node]:
    """For a file of which no record may be left out: a broken one is an error."""
    for item in source.read():
        if isinstance(item, Broken):
            raise CrmGraphError(item.cause, file=path, line=item.line, hint=item.hint)
        if isinstance(item, Node):
            yield item
