"""A review as a CSV file, with a row for each cell that is to be looked at."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache

from crmgraph.explaining.cells import SourceCell
from crmgraph.explaining.review import Review, WorkItem
from crmgraph.explaining.trails import RecordCells
from crmgraph.report.findings import Finding
from crmgraph.report.spreadsheet import excel_csv

HEADER = ("kind", "finding", "key", "title", "file", "line", "field", "value", "advice", "iri")
_PAIR_ADVICE = "if they are one, write both alike, or mark them same in the sheet of matches"
_DATE_ADVICE = "check the date, and that it is the date of this event"


def worklist(review: Review, shorten: Callable[[str], str]) -> bytes:
    """`shorten` takes the folders out of the paths in a text."""
    shorten = cache(shorten)
    return excel_csv(HEADER, (row for item in _items(review) for row in _rows(item, shorten)))


def _items(review: Review) -> Iterator[WorkItem]:
    yield from (item for item in review.findings if item.finding.touches_privacy)
    yield from review.doubts
    for row, left, right in review.pairs:
        message = f"{row} may be one {row.kind}: {row.evidence}"
        found = Finding(code="may-be-one", severity="info", message=message, hint=_PAIR_ADVICE)
        yield WorkItem(found, [*left, *right])
    for dates in review.dates:
        for outlier, rows in dates.outliers:
            message = f"{dates.timeline.kind} far from the rest, {outlier.message}"
            found = Finding(code="far-date", severity="info", message=message, hint=_DATE_ADVICE)
            yield WorkItem(found, rows)
    yield from (item for item in review.findings if not item.finding.touches_privacy)


def _rows(item: WorkItem, shorten: Callable[[str], str]) -> Iterator[list[str]]:
    """A finding about a whole field or file has one row."""
    found = item.finding
    message, advice = shorten(found.message), shorten(found.hint or "")
    whole = RecordCells(None, found.file or "", found.line or 0, [])
    for record, file, line, cells in item.rows or [whole]:
        key, title, iri = (record.key, record.label, record.iri) if record else ("", "", "")
        for cell in cells or [SourceCell(found.field or "", "", file, line)]:
            where = shorten(cell.file), str(cell.line or "")
            yield [found.code, message, key, title, *where, cell.field, cell.text, advice, iri]
