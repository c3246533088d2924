"""One date of a phrase, such as "late 19th century" or "June 14", and the days that it covers."""

from __future__ import annotations

from dataclasses import dataclass, field

from crmgraph.values.dates import spans
from crmgraph.values.dates.spans import Span, Unreadable
from crmgraph.values.dates.tokens import DateToken

_THIRDS = {"early": (1, 3), "mid": (2, 3), "late": (3, 3)}
_OF_DECADE = {"early": (0, 3), "mid": (4, 6), "late": (7, 9)}


@dataclass(slots=True, eq=False)
class Point:
    """What is written. In "14-16 June 2007" the first point has only a loose `number`."""

    link: str  # the kind of token that joins it to the point before
    year: int | None = None
    month: int | None = None
    season: int | None = None
    day: int | None = None
    year_first: bool = False  # "1992 February 2", so a number after it is a day
    number: DateToken | None = None
    decade: int | None = None
    unit: int | None = None  # 100 or 1000, where `number` counts centuries or millennia
    span: Span | None = None
    era: str | None = None
    part: str | None = None
    fraction: tuple[int, int] | None = None  # (3, 4) is the third quarter
    limit: DateToken | None = None
    doubts: set[str] = field(default_factory=set)

    @property
    def complete(self) -> bool:
        return (self.year, self.decade, self.unit, self.span) != (None, None, None, None)

    @property
    def within_year(self) -> bool:
        return self.month is not None or self.season is not None


def make_point(link: str, tokens: list[DateToken]) -> Point:
    point = Point(link)
    for token in tokens:
        kind, text = token.kind, token.text
        if kind == "Y":
            point.year = int(text)
            point.year_first = not point.within_year
        elif kind in "no":
            point.number = token
        elif kind in "q?":
            point.doubts.add(text if kind == "q" else "uncertain")
        elif kind == "M":
            point.month = int(text)
        elif kind == "S":
            point.season = int(text)
        elif kind == "D":
            point.decade = int(text)
        elif kind == "C":
            point.unit = int(text)
        elif kind == "I":
            point.span = token.span
        elif kind in "Pu":
            point.span = spans.OPEN
        elif kind == "F" and point.number:
            nth, parts = int(point.number.text), int(text)
            point.fraction, point.number = (parts if nth < 0 else nth, parts), None
        elif kind == "E" and not point.era:
            point.era = text
        elif kind == "p" and not point.part:
            point.part = text
        elif kind in "<>t" and not point.limit:
            point.limit = token
        elif kind in "Ep<>t":
            raise Unreadable
    if point.month is not None and point.number:
        point.day, point.number = int(point.number.text), None
    if point.year and point.year % 10 == 0 and any(token.kind == "d" for token in tokens):
        point.decade, point.year = point.year, None
    return point


def span_of(point: Point, among_decades: bool) -> Span:
    span = _days(point, among_decades)
    words = sorted(point.doubts)
    if point.part and point.year is not None:
        words.append(point.part)  # "early 1950" keeps the bounds of 1950
    if not point.limit:
        return spans.qualified(span, ", ".join(words))
    qualifier = ", ".join([point.limit.text, *words])
    if point.limit.text in ("before", "not after"):
        return Span(None, span.last, None, qualifier)
    return Span(span.first, None, qualifier, None)


def _days(point: Point, among_decades: bool) -> Span:
    if point.span is not None:
        if point.era == "bce" or point.fraction:
            raise Unreadable
        return point.span
    if point.unit and point.number:
        nth = int(point.number.text)
        if nth < 1:
            raise Unreadable
        return _period(point, (nth - 1) * point.unit + 1, point.unit)
    if point.decade is not None:
        if point.decade < 100 and not (point.era and point.decade):
            raise Unreadable  # "the 60s" of which century?
        # "1800s" may be ten years or a hundred, so its outer bounds are those of the hundred.
        hundred = point.decade % 100 == 0 and point.decade != 2000 and not among_decades
        return _period(point, point.decade, 100 if hundred else 10)
    if not point.year or point.fraction:
        raise Unreadable
    year = 1 - point.year if point.era == "bce" else point.year
    span = spans.calendar_date(year, point.month, point.day)
    if point.season == 12:
        return spans.months(year, 1, 14)  # either of the year's two winters
    return spans.months(year, point.season, point.season + 2) if point.season else span


def _period(point: Point, lowest: int, length: int) -> Span:
    """A decade, century or millennium by its lowest year number, cut down to the part named."""
    first = 2 - lowest - length if point.era == "bce" else lowest
    if first > spans.LAST_YEAR:
        raise Unreadable
    if point.part and length == 10:
        start, end = _OF_DECADE[point.part]
        return spans.years(first + start, first + end)
    nth, parts = point.fraction or _THIRDS.get(point.part or "", (1, 1))
    if not 1 <= nth <= parts:
        raise Unreadable
    return spans.years(first + length * (nth - 1) // parts, first + length * nth // parts - 1)
