"""What the first rows of a table show: where its header is, and what its columns are like."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from crmgraph.errors import CrmGraphError
from crmgraph.readers.source import ReadOptions
from crmgraph.records import fold

Row = tuple[int, list[str]]  # a line and its cells

NULLS = frozenset({"NULL", "null", "(null)", "\\N", "NaN", "nan", "NaT", "<NA>", "#N/A", "None"})
_TITLE = re.compile("tit(le|re|el|olo|[uí]lo)")
_DECIMAL_COMMA = re.compile(r"-?\d[\d. \xa0\u202f]*,(\d\d?|\d{4,})|-?0,\d+")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(\.\d{3})+")
_MEASURED = r"(?: ?[x×] ?[\d.,]+){0,2} ?[mc]m\b"  # what follows a figure in "1.200 x 80,5 mm"
_COMMA_MEASURE = re.compile(rf"(?<![\d,])\d+,\d\d?{_MEASURED}")
_POINTED_MEASURE = re.compile(rf"(?<![\d.,])[1-9]\d{{0,2}}\.\d{{3}}{_MEASURED}")
_FIGURES = re.compile(r"-?\d[\d.,/: -]*")
_UNIT = re.compile(r"[(\[]?([mc]?m|in\.?|inches|ft|k?g|lbs?|oz|[$€£])[)\]]?")
FLOATED = re.compile(r"-?\d+\.0")


def header_index(rows: list[Row], options: ReadOptions) -> int:
    """Which row is the header: the one asked for, one of known names, or the first full one."""
    if options.header_row is not None:
        for index, (line, _) in enumerate(rows):
            if line == options.header_row:
                return index
        message = f"no header starts on line {options.header_row}"
        raise CrmGraphError(message, hint="count --header-row from 1, blank lines included")
    top = [cells for _, cells in rows[:50]]
    filled = [sum(map(bool, cells)) for cells in top]
    known = [known_names(cells, options) for cells in top]
    best = known.index(max(known))
    if known[best] >= 2 or known[0] == filled[0] == 1 == max(known):
        return best
    usual = sorted(filled)[len(filled) * 3 // 4]
    full = [n for n, count in enumerate(filled) if 2 * count > usual]
    # A title with a comma in it has cells too, but fewer than the row of names under it.
    width = sorted(map(filled_width, top))[len(top) // 2]
    wide = next((n for n in full if len(top[n]) >= width), full[0])
    is_names = filled[wide] == width and not any(cell[:1].isdigit() for cell in top[wide])
    return wide if is_names and top[full[0]][-1] and len(top) > wide + 1 else full[0]


def is_units(cells: list[str]) -> bool:
    """Whether a row gives only the units of its columns, with a dash or nothing for any other."""
    units = [cell for cell in cells if cell.strip("-–")]
    return not cells[0].strip("-–") and all(map(_UNIT.fullmatch, units))


def known_names(cells: Iterable[str], options: ReadOptions) -> int:
    """How many of the fields that the mapping reads a row names."""
    return len(options.known.intersection(fold(cell) for cell in cells if len(cell) < 200))


def filled_width(cells: list[str]) -> int:
    return next((len(cells) - n for n, cell in enumerate(reversed(cells)) if cell), 0)


def values_in(body: list[list[str]], column: int) -> list[str]:
    return [cells[column] for cells in body if column < len(cells) and cells[column]]


def table_width(header: list[str], body: list[list[str]]) -> int:
    """How many columns the table has, counting unnamed ones at the end that are really used.

    Shifted rows fill such a column too, but not most rows, nor more than fill the one before it.
    """
    width = filled_width(header)
    while width < len(header):
        filled, before = len(values_in(body, width)), len(values_in(body, width - 1))
        if 2 * filled <= len(body) and filled <= 2 * before + 3:
            break
        width += 1
    return width


def repeated_columns(names: list[str]) -> dict[str, list[int]]:
    """The columns of each name that stands more than once, by folded name."""
    columns: dict[str, list[int]] = {}
    for column, name in enumerate(names):
        columns.setdefault(fold(name), []).append(column)
    return {key: found for key, found in columns.items() if len(found) > 1}


def is_title(name: str) -> bool:
    return bool(_TITLE.search(fold(name)))


def blank_words(
    names: list[str], body: list[list[str]], options: ReadOptions
) -> list[frozenset[str]]:
    """For each column, the texts that mean an empty cell."""
    asked = frozenset({"", *options.nulls})
    if options.keep_nulls:
        return [asked] * len(names)

    def columns_with(word: str) -> set[int]:
        return {n for row in body if word in row for n, cell in enumerate(row) if cell == word}

    # NA may be a code and None a title, unless the table shows that it writes them for nothing.
    blank = asked | NULLS | ({"NA"} if len(columns_with("NA")) > 1 else set())
    titles = {n for n, name in enumerate(names) if is_title(name)}
    spared = blank if columns_with("None") - titles else (blank - {"None"}) | asked
    return [spared if n in titles else blank for n in range(len(names))]


def number_columns(body: list[list[str]], width: int) -> list[int]:
    """The columns in which nearly every row has a whole number. Words there betray a shift."""
    return _columns_of(str.isdigit, body, width)


def figure_columns(body: list[list[str]], width: int) -> list[int]:
    """The same, with decimals and dates in figures too."""
    return _columns_of(_FIGURES.fullmatch, body, width)


def _columns_of(test: Callable[[str], object], body: list[list[str]], width: int) -> list[int]:
    if len(body) < 20:
        return []
    counts = (sum(1 for cell in values_in(body, column) if test(cell)) for column in range(width))
    return [column for column, count in enumerate(counts) if count >= 0.95 * len(body)]


def has_decimal_commas(body: list[list[str]]) -> bool:
    return any(_DECIMAL_COMMA.fullmatch(cell) for row in body for cell in row if "," in cell)


def has_comma_measures(body: list[list[str]]) -> bool:
    return any(_COMMA_MEASURE.search(cell[:200]) for row in body for cell in row if "," in cell)


def pointed_columns(body: list[list[str]], width: int) -> dict[int, bool]:
    """The columns of numbers such as 1.250, and whether a 1.250.000 shows them to be thousands."""
    found = {}
    for number in range(width):
        values = [value for value in values_in(body, number) if not value.isdigit()]
        if values and all(map(_THOUSANDS.fullmatch, values)):
            found[number] = any(value.count(".") > 1 for value in values)
        elif any(_POINTED_MEASURE.search(value[:200]) for value in values if "." in value):
            found[number] = False
    return found


def floated_columns(body: list[list[str]], width: int) -> list[int]:
    """The columns of whole numbers that were saved as floats, as pandas does around a gap."""
    columns = ((number, values_in(body, number)) for number in range(width))
    return [
        number
        for number, values in columns
        if 0 < len(values) < len(body) and all(map(FLOATED.fullmatch, values))
    ]
