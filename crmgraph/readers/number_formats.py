"""The zeros that an xlsx sheet shows but does not store: 7 shown as 007, or 1987.1 as 1987.10.

The workbook library gives values without their formats, so these few are looked up here.
"""

from __future__ import annotations

import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from html import unescape

_ZEROS = re.compile(r"(0{1,30})(?:\.(0{1,30}))?")
_BUILT_IN = {"2": "0.00"}
_ATTRIBUTE = re.compile(r'([\w]++)="([^"]*)"')
_PLACE = re.compile(r"([A-Z]{1,3})(\d+)")


@dataclass(frozen=True)
class Zeros:
    whole: int  # the least number of digits before the point
    decimals: int

    def show(self, number: float) -> str | None:
        """A number as the sheet shows it, unless that would round it.

        >>> Zeros(3, 0).show(7), Zeros(1, 2).show(1987.1), Zeros(1, 2).show(1987.125)
        ('007', '1987.10', None)
        """
        width = self.whole + self.decimals + bool(self.decimals)
        text = f"{number:0{width}.{self.decimals}f}"
        return text if float(text) == number else None


def shown_zeros(archive: zipfile.ZipFile, sheet: str) -> dict[tuple[int, int], Zeros]:
    """The cells that have such a format, by row and column from 0."""
    styles = _text(archive, "xl/styles.xml")
    codes = _BUILT_IN | {
        t.get("numFmtId", ""): t.get("formatCode", "") for t in _tags(styles, "numFmt")
    }
    in_use = styles.partition("cellXfs")[2].partition("cellXfs")[0]
    formats = {}
    for index, style in enumerate(_tags(in_use, "xf")):
        if (match := _ZEROS.fullmatch(codes.get(style.get("numFmtId", "0"), ""))) and match[
            0
        ] != "0":
            formats[str(index)] = Zeros(len(match[1]), len(match[2] or ""))
    cells = _tags(_text(archive, _sheet_path(archive, sheet)), "c") if formats else ()
    found = {}
    for cell in cells:
        if cell.get("s") in formats and (place := _PLACE.fullmatch(cell.get("r", ""))):
            column = sum((ord(letter) - 64) * 26**n for n, letter in enumerate(place[1][::-1]))
            found[int(place[2]) - 1, column - 1] = formats[cell["s"]]
    return found


def _sheet_path(archive: zipfile.ZipFile, name: str) -> str:
    sheets = _tags(_text(archive, "xl/workbook.xml"), "sheet")
    key = next((tag.get("id") for tag in sheets if unescape(tag.get("name", "")) == name), None)
    links = _tags(_text(archive, "xl/_rels/workbook.xml.rels"), "Relationship")
    target = next((tag.get("Target", "") for tag in links if tag.get("Id") == key), "")
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _text(archive: zipfile.ZipFile, member: str) -> str:
    try:
        return archive.read(member).decode("utf-8", "replace")
    except (KeyError, zipfile.BadZipFile, zlib.error):
        return ""


def _tags(text: str, name: str) -> Iterator[dict[str, str]]:
    for match in re.finditer(rf"<(?:\w+:)?{name}(\s[^<>]*)?>", text):
        yield dict(_ATTRIBUTE.findall(match[1] or ""))
