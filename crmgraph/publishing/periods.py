"""The decade, century or millennium under which a year is listed."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from crmgraph.graph.years import year_text


class YearRange(NamedTuple):
    """Year 0 is 1 BCE."""

    first: int
    last: int

    @property
    def name(self) -> str:
        if self.last - self.first < 10:
            return f"{self.first}s"
        if self.last <= 0:
            return f"{1 - self.first}–{year_text(self.last)}"
        return f"{self.first}–{self.last}"

    @property
    def folder(self) -> str:
        return self.name.replace("–", "-").replace(" ", "-").lower()


@lru_cache(maxsize=4096)
def period_of(year: int) -> YearRange:
    """
    >>> [period_of(year).name for year in (1843, 1066, 79, -440, -2500)]
    ['1840s', '1000–1099', '1–99', '500–401 BCE', '3000–2001 BCE']
    """
    if year > 0:
        length = 10 if year >= 1500 else 100
        first = year - year % length
        return YearRange(max(first, 1), first + length - 1)
    length = 100 if year > -1000 else 1000
    last = year + -year % length
    return YearRange(last - length + 1, last)
