"""The markup of the sheets in an OpenDocument workbook."""

from __future__ import annotations

import re
import zipfile
from html import unescape

from crmgraph.readers.sheets.markup import (
    Markup,
    PartialDate,
    Zeros,
    attributes,
    format_of,
    member_text,
    tags,
)

_TAG = re.compile(r"<table:(table|table-row|table-column|(?:covered-)?table-cell)(\s[^<>]*+|/)?>")
_DATA_STYLE = re.compile(
    r"<number:(date|number)-style(\s[^<>]*+)(?<!/)>(.{0,2000}?)</number:\1-", re.S
)
_MOST_REPEATS = 10_000  # of a cell whose format is noted for each


def read_markup(archive: zipfile.ZipFile) -> dict[str, Markup]:
    """By the name of the sheet."""
    text = member_text(archive, "content.xml")
    formats = _formats(member_text(archive, "styles.xml") + text.partition("<office:body")[0])
    sheets: dict[str, Markup] = {}
    markup, defaults = Markup(), list[str]()
    row = rows = column = 0
    for match in _TAG.finditer(text):
        given = attributes(match[2] or "")
        columns = _count(given, "columns-repeated")
        if match[1] == "table":
            markup = sheets[unescape(given.get("name", ""))] = Markup(has_formats=True)
            row, rows, defaults = 0, 0, []
        elif match[1] == "table-column":
            if len(defaults) < _MOST_REPEATS:
                defaults += [given.get("default-cell-style-name", "")] * min(columns, _MOST_REPEATS)
        elif match[1] == "table-row":
            row, rows, column = row + rows, _count(given, "rows-repeated"), 0
        else:
            if "value-type" in given:
                last = row + rows - 1, column + columns - 1
                markup.size = max(markup.size[0], last[0]), max(markup.size[1], last[1])
                for at in range(column, column + columns) if rows * columns < _MOST_REPEATS else ():
                    style = given.get("style-name") or "".join(defaults[at : at + 1])
                    if shown := formats.get(style):
                        markup.formats |= {(row + down, at): shown for down in range(rows)}
            elif "formula" in given:
                markup.unsaved.append((row, column))
            end = (
                row + _count(given, "rows-spanned") - 1,
                column + _count(given, "columns-spanned") - 1,
            )
            if end != (row, column):
                markup.merged.append(((row, column), end))
            column += columns
    return sheets


def _count(given: dict[str, str], name: str) -> int:
    text = given.get(f"number-{name}", "")
    return int(text[:15]) if text.isdecimal() else 1


def _formats(styles: str) -> dict[str, Zeros | PartialDate | None]:
    """By the name of a cell's style."""
    codes = {}
    for kind, written, parts in _DATA_STYLE.findall(styles):
        if kind == "date":
            code = "".join(
                part[0] for part in re.findall(r"<number:(day|month|year|hours)[\s/>]", parts)
            )
        else:
            number = next(tags(parts, "number"), {})
            whole, decimals = (
                number.get(name, "")[:2] for name in ("min-integer-digits", "decimal-places")
            )
            code = "0" * int(whole) if whole.isdecimal() else ""
            code += "." + "0" * int(decimals) if decimals.isdecimal() and int(decimals) else ""
        codes[attributes(written).get("name", "")] = code
    return {
        style.get("name", ""): format_of(codes.get(style.get("data-style-name", "?"), ""))
        for style in tags(styles, "style")
    }
