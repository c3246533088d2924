"""The options that settle an ambiguous input, for every command that reads records."""

from __future__ import annotations

from typing import Annotated, Any

import typer


def _option(flag: str, metavar: str | None, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, rich_help_panel="Reading the input")


Encoding = Annotated[str | None, _option("--encoding", "NAME", "Such as cp1252 or mac-roman.")]
Delimiter = Annotated[str | None, _option("--delimiter", "CHAR", "What parts a table's cells.")]
Sheet = Annotated[str | None, _option("--sheet", "NAME", "A workbook's sheet, by name or number.")]
HeaderRow = Annotated[int | None, _option("--header-row", "N", "The header's line; 0 if none.")]
Record = Annotated[str | None, _option("--record", "NAME", "The element or key of the records.")]
Nulls = Annotated[list[str] | None, _option("--null", "WORD", "Read it as empty. May repeat.")]
KeepNulls = Annotated[bool, _option("--keep-nulls", None, "Read NULL and None as text.")]
DateOrder = Annotated[str | None, _option("--date-order", "dmy|mdy", "How to read 03/04/1987.")]
Decimal = Annotated[str | None, _option("--decimal", "comma|point", "How to read 1,234.")]

_NAMES = (
    *("encoding", "delimiter", "sheet", "header_row", "record", "nulls", "keep_nulls"),
    *("date_order", "decimal", "component_key"),
)


def given(call: typer.Context) -> dict[str, Any]:
    """The reading options that a command was called with."""
    return {name: call.params[name] for name in _NAMES if _is_set(call.params.get(name))}


def _is_set(value: object) -> bool:
    return bool(value) or type(value) is int
