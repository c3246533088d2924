"""Dates in figures with the year last, whose day and month may stand either way round."""

from __future__ import annotations

from crmgraph.values.dates.spans import Ambiguous, Span, Unreadable, calendar_date
from crmgraph.values.text import lazy

LONGEST = 400

_FIGURES = lazy(r"(?a)(?<![\d./])(\d\d?)(/|-|\. ?)(\d\d?)\2(\d{4})(?!\d)")


def day_month_year(first: int, second: int, year: int, order: str | None) -> Span:
    if first > 12 or first == second:
        return calendar_date(year, second, first)
    if second > 12:
        return calendar_date(year, first, second)
    span = calendar_date(year, *((first, second) if order == "mdy" else (second, first)))
    if order not in ("dmy", "mdy"):
        raise Ambiguous
    return span


def order_shown(text: str) -> str | None:
    """The order of day and month that this text proves, "dmy" or "mdy", if it proves one.

    >>> order_shown("13/04/1987"), order_shown("04/13/1987"), order_shown("03/04/1987")
    ('dmy', 'mdy', None)
    """
    if not 8 <= len(text) <= LONGEST:
        return None
    shown = set()
    for match in _FIGURES().finditer(text):
        first, second = int(match[1]), int(match[3])
        if first > 12 or second > 12:
            try:
                day_month_year(first, second, int(match[4]), None)
            except Unreadable:
                continue
            shown.add("dmy" if first > 12 else "mdy")
    return shown.pop() if len(shown) == 1 else None
