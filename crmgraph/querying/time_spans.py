"""The bounds of time-spans however they are written, and those that meet a period.

Dates are compared here and not in SPARQL, where engines disagree on xsd:gYear and on years BCE.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, counted
from crmgraph.namespaces import XSD
from crmgraph.report.findings import Finding
from crmgraph.sparql.values import Cell, Row, moment, to_text
from crmgraph.stores.backend import Answer
from crmgraph.values.dates.spans import Day, days_in

_Days = tuple[Day | None, Day | None]
_DATE_TIME = ox.NamedNode(XSD + "dateTime")
_ISO = re.compile(
    r"(-\d{1,12}|\d{1,4})(?:-(0[1-9]|1[0-2])(?:-(\d\d)(?:[T ]\d[\d:.]*)?)?)?(?:Z|[+-]\d\d:\d\d)?"
)
_COMMON_ERA = "^[0-9]{4}-[0-9]{2}-[0-9]{2}"


@lru_cache(maxsize=65536)
def days(cell: Cell, is_label: bool = False) -> _Days:
    """The first and the last day of a literal: XSD of any precision, a number, or date text.

    >>> days(ox.Literal("-0440")), days(ox.Literal("1830s"))
    (((-440, 1, 1), (-440, 12, 31)), ((1830, 1, 1), (1839, 12, 31)))
    """
    if not isinstance(cell, ox.Literal):
        return None, None
    # As a label, "1901-02" may be two years, and "-1900" an open range.
    if not is_label and (iso := _ISO.fullmatch(cell.value.strip())):
        year, month, day = int(iso[1]), int(iso[2] or 0), int(iso[3] or 0)
        last_month = month or 12
        return (year, month or 1, day or 1), (year, last_month, day or days_in(year, last_month))
    from crmgraph.values.dates import parse_date

    date = parse_date(cell.value)
    return _day(date.begin), _day(date.end)


def _day(text: str | None) -> Day | None:
    if not text:
        return None
    year, month, day = map(int, text.partition("T")[0].rsplit("-", 2))
    return year, month, day


def _literal(day: Day | None, time: str) -> Cell:
    if day is None:
        return None
    sign = "-" if day[0] < 0 else ""
    return ox.Literal(f"{sign}{abs(day[0]):04}-{day[1]:02}-{day[2]:02}T{time}", datatype=_DATE_TIME)


def extent(spans: Iterable[_Days]) -> _Days:
    firsts, lasts = list(zip(*spans, strict=True)) or ((), ())
    return min(filter(None, firsts), default=None), max(filter(None, lasts), default=None)


def with_bounds(answer: Answer) -> Answer:
    """Give `begin` and `end` as dates: from P82a and P82b, else from P82 or P81, else the label."""
    at = answer.columns.index("span")  # then come date, begin, end and time
    others: dict[Cell, set[Cell]] = defaultdict(set)
    for row in answer.rows:
        if row[at + 4] is not None:
            others[row[at]].add(row[at + 4])

    @cache
    def settled(date: Cell, begin: Cell, end: Cell, times: frozenset[Cell]) -> Row | None:
        if moment(begin) and moment(end):
            return None
        first, last = extent(map(days, times))
        if not (begin or end or first or last):
            first, last = days(date, True)
        if not moment(begin):
            begin = _literal(days(begin)[0] or first, "00:00:00")
        if not moment(end):
            end = _literal(days(end)[1] or last, "23:59:59")
        return date or (min(times, key=to_text) if len(times) == 1 else None), begin, end

    def bounded(row: Row) -> Row:
        if row[at] is None:
            return row
        cells = settled(*row[at + 1 : at + 4], frozenset(others.get(row[at], ())))
        return row if cells is None else (*row[: at + 1], *cells, *row[at + 4 :])

    return replace(answer, rows=list(map(bounded, answer.rows)))


class Period:
    """The parameter of `made-during`."""

    def __init__(self, text: str) -> None:
        self._first, self._last = days(ox.Literal(text), True)
        if not (self._first or self._last):
            hint = "write it like 1843, 1830s, 1820/1850, 19th century, before 1800 or 500 BC"
            raise CrmGraphError(f"cannot read the period {text!r}", hint=hint)

    @property
    def sparql_filter(self) -> str:
        """Leaves out the time-spans that are plainly outside, by the text of their years."""
        tests = [
            f'(REGEX(STR({bound}), "{_COMMON_ERA}") && SUBSTR(STR({bound}), 1, 4) {sign} "{year}")'
            for bound, sign, day in (("?end", "<", self._first), ("?begin", ">", self._last))
            if day and (year := f"{max(day[0], 0):04}")
        ]
        return f"FILTER(!BOUND(?begin) || !BOUND(?end) || !({' || '.join(tests)}))"

    def works_in(self, answer: Answer, findings: list[Finding]) -> Answer:
        """One row for each making that overlaps: its own, or else that of its earliest stage."""
        work, making, event, span, date, begin, end = map(
            answer.columns.index, ("work", "making", "event", "span", "date", "begin", "end")
        )
        wholes: list[Row] = []
        stages: dict[tuple[Cell, Cell], list[tuple[Day, str, Row]]] = defaultdict(list)
        undated: dict[Cell, str] = {}
        for row in answer.rows:
            # A time-span with one bound counts as that moment.
            first, last = days(row[begin])[0], days(row[end])[1]
            first, last = first or last, last or first
            if first is None or last is None:
                undated[row[span]] = to_text(row[date])
            elif last >= (self._first or last) and first <= (self._last or first):
                if row[making] is None:
                    wholes.append(row)
                else:
                    stages[row[work], row[making]].append((first, str(row), row))
        done = {(row[work], row[event]) for row in wholes} if stages else set()
        rows = wholes + [min(found)[2] for key, found in stages.items() if key not in done]
        if undated:
            such = f", such as {text[:60]!r}" if (text := max(undated.values())) else ""
            message = f"left out: {counted(len(undated), 'time-span')} with no date to read{such}"
            findings.append(Finding(code="undated", severity="info", message=message))
        return replace(answer, rows=rows)
