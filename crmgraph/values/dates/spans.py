"""Stretches of days in the proleptic Gregorian calendar, where year 0 is 1 BCE."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

Day = tuple[int, int, int]

# A later year is a shelf mark, a placeholder or a year of another calendar.
LAST_YEAR = 2200


class Unreadable(Exception):
    """The text is not a date that can be read for certain."""


class Ambiguous(Unreadable):
    """Day and month could stand either way round."""


class Span(NamedTuple):
    """First and last day, both included. None is an open end."""

    first: Day | None
    last: Day | None
    begin_qualifier: str | None = None
    end_qualifier: str | None = None


OPEN = Span(None, None)


def days_in(year: int, month: int) -> int:
    if month == 2:
        return 29 if year % 4 == 0 and (year % 100 != 0 or year % 400 == 0) else 28
    return 30 if month in (4, 6, 9, 11) else 31


def years(first: int, last: int) -> Span:
    return Span((first, 1, 1), (last, 12, 31))


def months(year: int, first: int, last: int) -> Span:
    """Months past 12 run on into the next year."""
    end_year, last = (year + 1, last - 12) if last > 12 else (year, last)
    return Span((year, first, 1), (end_year, last, days_in(end_year, last)))


def calendar_date(year: int, month: int | None = None, day: int | None = None) -> Span:
    """A year, a month or a day, which must exist."""
    if year > LAST_YEAR or (month is not None and not 1 <= month <= 12):
        raise Unreadable
    if month is None:
        return years(year, year)
    if day is None:
        return months(year, month, month)
    if not 1 <= day <= days_in(year, month):
        raise Unreadable
    return Span((year, month, day), (year, month, day))


def qualified(span: Span, qualifier: str | None) -> Span:
    return Span(span.first, span.last, qualifier, qualifier) if qualifier else span


def between(start: Span, end: Span) -> Span:
    """From the beginning of one span to the end of another, which must not be earlier."""
    if start.first and end.last and start.first > end.last:
        raise Unreadable
    return Span(start.first, end.last, start.begin_qualifier, end.end_qualifier)


def hull(spans: Sequence[Span]) -> Span:
    """The shortest span that holds them all."""
    if len(spans) == 1:
        return spans[0]
    start = min(spans, key=lambda span: (span.first is not None, span.first))
    end = max(spans, key=lambda span: (span.last is None, span.last))
    return between(start, end)
