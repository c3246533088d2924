"""CSV that a spreadsheet opens without running any of it."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import IO

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
# A number, an angle or temperature, or bare signs: nothing there can be run.
_HARMLESS = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+| ?°[CF]?)?|[+\- ]+")


def safe_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula.

    >>> [safe_cell(text) for text in ("=1+1", "-12.5", "-0499-01-01", "Tui")]
    ["'=1+1", '-12.5', "'-0499-01-01", 'Tui']
    """
    return "'" + text if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text


def typed_text(cell: str) -> str:
    """The text that `safe_cell` was given, whether or not a spreadsheet has kept the apostrophe."""
    return cell[1:] if cell[:1] == "'" and safe_cell(cell[1:]) == cell else cell


def write_csv(
    out: IO[bytes], header: Sequence[str], rows: Iterable[Sequence[str]], delimiter: str = ","
) -> None:
    """Write a header and rows as UTF-8 CSV, every cell through `safe_cell`."""
    line = io.StringIO()
    writer = csv.writer(line, delimiter=delimiter)

    def write(row: Sequence[str]) -> None:
        writer.writerow(map(safe_cell, row))
        out.write(line.getvalue().encode("utf-8", "backslashreplace"))
        line.seek(0)
        line.truncate()

    write(header)
    for row in rows:
        write(row)


def excel_csv(header: Sequence[str], rows: Iterable[Sequence[str]], delimiter: str = ",") -> bytes:
    """A whole file, which starts with the mark by which Excel knows its encoding."""
    out = io.BytesIO()
    out.write(codecs.BOM_UTF8)
    write_csv(out, header, rows, delimiter)
    return out.getvalue()
