"""The markup of an xlsx sheet."""

from __future__ import annotations

import io
import re
import zipfile
from bisect import bisect_left
from functools import lru_cache
from html import unescape

from crmgraph.readers.sheets.markup import (
    CellPlace,
    Markup,
    PartialDate,
    Zeros,
    attributes,
    format_of,
    member_text,
    tags,
)

_BUILT_IN = {"2": "0.00", "16": "d-mmm", "17": "mmm-yy"}
_REFERENCE = r"([A-Z]{1,3})(\d{1,9})"
_FILLED = rf"""<(?:\w+:)?c\s(?=[^<>]*?\br=["']{_REFERENCE})([^<>]*+)(?<!/)>"""  # a cell's start tag
_ROW = r"""(<(?:\w+:)?row\s[^<>]*?\br=["'])(\d{1,9})"""
_FORMULA = re.compile(
    rf"{_FILLED}\s*<(?:\w+:)?f\b(?:[^<>]*/>|[^<]*+<[^<>]*+>)\s*(?:<(?:\w+:)?v\b[^<>]*>([^<]*))?"
)
_SPARSE = 1_000_000  # cells in a sheet's area, past which its empty rows and columns are left out


def read_markup(archive: zipfile.ZipFile, sheet: str) -> Markup:
    text = member_text(archive, _sheet_path(archive, sheet))
    markup, formats = Markup(has_formats=True), _formats(archive)
    rows, columns = set(), set()
    kinds: dict[str, tuple[Zeros | PartialDate | None, bool]] = {}
    for cell in re.finditer(_FILLED, text):
        letters, number, written = cell.groups()
        rows.add(number)
        columns.add(letters)
        if (rest := written.replace(letters + number, "", 1)) not in kinds:
            given = attributes(rest)
            kinds[rest] = formats.get(given.get("s", "0")), given.get("t") == "e"
        shown, is_error = kinds[rest]
        if shown:
            markup.formats[_place(letters, number)] = shown
        if is_error:
            markup.errors.append(_place(letters, number))
    if rows:
        in_use = sorted(int(row) - 1 for row in rows), sorted(map(_column, columns))
        markup.size = in_use[0][-1], in_use[1][-1]
        area = (markup.size[0] + 1) * (markup.size[1] + 1)
        if area > max(_SPARSE, 2 * len(rows) * len(columns)):
            markup.in_use = in_use
    for tag in (
        tags(text[max(text.find("mergeCells"), 0) :], "mergeCell") if "mergeCell" in text else ()
    ):
        if ends := re.fullmatch(f"{_REFERENCE}:{_REFERENCE}", tag.get("ref", "")):
            markup.merged.append((_place(ends[1], ends[2]), _place(ends[3], ends[4])))
    if re.search(r"[<:]f[\s>]", text):
        markup.unsaved = _unsaved(text, member_text(archive, "xl/workbook.xml"))
    return markup


def _unsaved(sheet: str, workbook: str) -> list[CellPlace]:
    """The formulas that were never calculated. Some scripts save 0 for each, and ask Excel to."""
    formulas = _FORMULA.findall(sheet)
    all_zero = "fullCalcOnLoad" in workbook and all(found[3] in ("", "0") for found in formulas)
    return [
        _place(letters, number)
        for letters, number, written, value in formulas
        if (all_zero if value else attributes(written).get("t") != "str")
    ]


def compacted(archive: zipfile.ZipFile, sheet: str, rows: list[int], columns: list[int]) -> bytes:
    """The workbook with only those rows and columns in a sheet.

    The library sets aside memory for every cell up to the last, so one stray cell would cost much.
    """

    def row(number: str) -> int:
        return bisect_left(rows, int(number) - 1) + 1

    def cell(match: re.Match[str]) -> str:
        return f"{match[1]}{_letters(bisect_left(columns, _column(match[2])))}{row(match[3])}"

    path, made = _sheet_path(archive, sheet), io.BytesIO()
    text = re.sub(rf"""(\sr=["']){_REFERENCE}(?=[^<>]*>)""", cell, member_text(archive, path))
    text = re.sub(_ROW, lambda match: f"{match[1]}{row(match[2])}", text)
    with zipfile.ZipFile(made, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, text if name == path else archive.read(name))
    return made.getvalue()


def _formats(archive: zipfile.ZipFile) -> dict[str, Zeros | PartialDate | None]:
    """By the number of a cell's style."""
    styles = member_text(archive, "xl/styles.xml")
    codes = _BUILT_IN | {
        tag.get("numFmtId", ""): unescape(tag.get("formatCode", ""))
        for tag in tags(styles.partition("cellXfs")[0], "numFmt")
    }
    in_use = tags(styles.partition("cellXfs")[2].partition("cellXfs")[0], "xf")
    return {
        str(number): format_of(codes.get(style.get("numFmtId", "0"), ""))
        for number, style in enumerate(in_use)
    }


def _sheet_path(archive: zipfile.ZipFile, name: str) -> str:
    sheets = tags(member_text(archive, "xl/workbook.xml"), "sheet")
    key = next((tag.get("id") for tag in sheets if unescape(tag.get("name", "")) == name), None)
    links = tags(member_text(archive, "xl/_rels/workbook.xml.rels"), "Relationship")
    target = next((tag.get("Target", "") for tag in links if tag.get("Id") == key), "")
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _place(letters: str, number: str) -> CellPlace:
    return int(number) - 1, _column(letters)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26 ** int(n) for n, letter in enumerate(letters[::-1])) - 1


def _letters(column: int) -> str:
    """
    >>> _letters(27), _column("AB")
    ('AB', 27)
    """
    return (_letters(column // 26 - 1) if column > 25 else "") + chr(65 + column % 26)
