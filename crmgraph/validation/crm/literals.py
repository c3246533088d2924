"""Lexical forms: which are valid for their datatype, and what time a date stands for.

The patterns are also written into the shapes, so they keep to SPARQL's regular expressions.
"""

from __future__ import annotations

import re

from crmgraph.graph.years import MOMENT
from crmgraph.namespaces import XSD

_YEAR = "-?([1-9][0-9]{4,}|[0-9]{4})"
_MONTH = "(0[1-9]|1[0-2])"
_FOURS = "(0[48]|[2468][048]|[13579][26])"
_LEAP_YEAR = f"-?([1-9][0-9]*)?([0-9]{{2}}{_FOURS}|{_FOURS}00|0000)"
_DAY_OF_YEAR = f"({_MONTH}-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)"
_DATE = f"({_YEAR}-{_DAY_OF_YEAR}|{_LEAP_YEAR}-02-29)"
_TIME = r"(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)"
_ZONE = "(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))"
_DECIMAL = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)"
_FLOAT = f"{_DECIMAL}([Ee][+-]?[0-9]+)?|[+-]?INF|NaN"
_INTEGER = "[+-]?[0-9]+"
_NATURAL = r"\+?[0-9]+|-0+"
_CLOCK = r"T([0-9]+H([0-9]+M)?(S)?|[0-9]+M(S)?|S)".replace("S", r"[0-9]+(\.[0-9]+)?S")
_CALENDAR = "([0-9]+Y([0-9]+M)?([0-9]+D)?|[0-9]+M([0-9]+D)?|[0-9]+D)"

# For each datatype, its pattern and an example.
FORMS: dict[str, tuple[str, str]] = {
    XSD + name: form
    for names, form in {
        "dateTime": (f"{_DATE}T{_TIME}{_ZONE}?", "1843-12-31T23:59:59"),
        "dateTimeStamp": (f"{_DATE}T{_TIME}{_ZONE}", "1843-12-31T23:59:59Z"),
        "date": (f"{_DATE}{_ZONE}?", "1843-12-31"),
        "time": (f"{_TIME}{_ZONE}?", "23:59:59"),
        "gYear": (f"{_YEAR}{_ZONE}?", "0850"),
        "gYearMonth": (f"{_YEAR}-{_MONTH}{_ZONE}?", "1843-12"),
        "gMonth": (f"--{_MONTH}{_ZONE}?", "--12"),
        "gMonthDay": (f"--({_DAY_OF_YEAR}|02-29){_ZONE}?", "--12-31"),
        "gDay": (f"---(0[1-9]|[12][0-9]|3[01]){_ZONE}?", "---31"),
        "duration": (f"-?P({_CALENDAR}({_CLOCK})?|{_CLOCK})", "P1Y2M"),
        "decimal": (_DECIMAL, "37.15"),
        "double float": (_FLOAT, "37.15"),
        "integer long int short byte": (_INTEGER, "12"),
        "nonNegativeInteger unsignedLong unsignedInt unsignedShort unsignedByte": (_NATURAL, "12"),
        "positiveInteger": (r"\+?0*[1-9][0-9]*", "12"),
        "negativeInteger": ("-0*[1-9][0-9]*", "-12"),
        "nonPositiveInteger": (r"-[0-9]+|\+?0+", "-12"),
        "boolean": ("true|false|1|0", "true"),
    }.items()
    for name in names.split()
}

_MOMENT = re.compile(MOMENT)


def seconds(text: str, *, end: bool) -> int | None:
    """When the year, month, day or second that a text names begins; with `end`, when it is over.

    A text without a zone is taken as UTC, and one that is no date gives None.

    >>> seconds("-0499", end=True) == seconds("-0498-01-01T00:00:00", end=False)
    True
    """
    match = _MOMENT.match(text)
    if match is None:
        return None
    given = [match[2] or match[3], *match.group(4, 6, 8, 9, 11)]
    parts = [int(part) for part in given if part]
    parts[-1] += end
    year, month, day, hour, minute, second = parts + [0, 1, 1, 0, 0, 0][len(parts) :]
    if month < 3:  # count from March, so that the leap day ends the year
        year, month = year - 1, month + 12
    days = 365 * year + year // 4 - year // 100 + year // 400 + (153 * month + 3) // 5 + day
    if zone := match[14]:
        hour, minute = hour - int(zone), minute - int(zone[0] + match[15])
    return ((days * 24 + hour) * 60 + minute) * 60 + second
