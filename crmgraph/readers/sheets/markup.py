"""What the markup of a sheet says of its cells: their formats, merges and unsaved formulas."""

from __future__ import annotations

import datetime
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field

CellPlace = tuple[int, int]  # a row and a column, from 0

_ZEROS = re.compile(r"(0{1,30})(?:\.(0{1,30}))?")
_NO_CODES = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|;.*')
_ATTRIBUTE = re.compile(r"""([\w-]++)=(?:"([^"]*)"|'([^']*)')""")
_MONTHS = "January February March April May June July August September October November December"


@dataclass(frozen=True)
class Zeros:
    whole: int  # the least number of digits before the point
    decimals: int

    def show(self, number: object) -> str | None:
        """A number as the sheet shows it, unless that would round it.

        >>> Zeros(3, 0).show(7), Zeros(1, 2).show(1987.1), Zeros(1, 2).show(1987.125)
        ('007', '1987.10', None)
        """
        if type(number) not in (int, float):
            return None
        width = self.whole + self.decimals + bool(self.decimals)
        text = f"{number:0{width}.{self.decimals}f}"
        return text if float(text) == number else None


@dataclass(frozen=True)
class PartialDate:
    """A format that shows only some parts of a date. A sheet stores 1950 as its first day."""

    day: bool
    month: bool
    year: bool

    def show(self, date: object) -> str | None:
        """
        >>> PartialDate(False, True, True).show(datetime.date(1910, 12, 1))
        'December 1910'
        """
        if not isinstance(date, datetime.date):
            return None
        month = _MONTHS.split()[date.month - 1]  # 1910-12 would be read as three years
        parts = ((self.day, date.day), (self.month, month), (self.year, date.year))
        return " ".join(str(part) for shown, part in parts if shown)


@dataclass
class Markup:
    has_formats: bool = False  # they could be looked up
    size: CellPlace = (0, 0)  # the last row and column with a value
    formats: dict[CellPlace, Zeros | PartialDate] = field(default_factory=dict)
    merged: list[tuple[CellPlace, CellPlace]] = field(default_factory=list)  # first and last cell
    unsaved: list[CellPlace] = field(default_factory=list)  # formulas with no result
    errors: list[CellPlace] = field(default_factory=list)  # such as #REF!
    # Of a sheet that is mostly empty: the rows and the columns that are not.
    in_use: tuple[list[int], list[int]] | None = None


def format_of(code: str) -> Zeros | PartialDate | None:
    """What a format code changes about a value's text, if anything.

    >>> format_of('[$-409]yyyy"d";@'), format_of("d/m/yy"), format_of("000")
    (PartialDate(day=False, month=False, year=True), None, Zeros(whole=3, decimals=0))
    """
    if code != "0" and (zeros := _ZEROS.fullmatch(code)):
        return Zeros(len(zeros[1]), len(zeros[2] or ""))
    letters = set(_NO_CODES.sub("", code).lower())
    if letters & {"h", "s"} or not letters & {"d", "m", "y"} or letters >= {"d", "m", "y"}:
        return None
    return PartialDate("d" in letters, "m" in letters, "y" in letters)


def member_text(archive: zipfile.ZipFile, member: str) -> str:
    try:
        return archive.read(member).decode("utf-8", "replace")
    except (KeyError, zipfile.BadZipFile, zlib.error):
        return ""


def attributes(text: str) -> dict[str, str]:
    """By their local names."""
    return {name: one or two for name, one, two in _ATTRIBUTE.findall(text)}


def tags(text: str, name: str) -> Iterator[dict[str, str]]:
    for match in re.finditer(rf"<(?:\w+:)?{name}(\s[^<>]*)?>", text):
        yield attributes(match[1] or "")
