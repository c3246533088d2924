"""The options that settle an ambiguous input."""

from __future__ import annotations

from typing import Any

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.language.layout import READING
from crmgraph.readers import ReadOptions

_CHOICES = {"date_order": ("dmy", "mdy"), "decimal": ("comma", "point")}


def read_options(reading: dict[str, Any]) -> ReadOptions:
    """Options as a mapping, a caller or the command line gives them, checked."""
    for name, value in reading.items():
        if name not in (*READING, "nulls"):
            hint = did_you_mean(name, READING)
            raise CrmGraphError(f"there is no reading option {name!r}", hint=hint)
        if name in _CHOICES and value not in _CHOICES[name]:
            raise CrmGraphError(f"{name} must be {' or '.join(_CHOICES[name])}, not {value!r}")
    row, nulls = str(reading.get("header_row", "")), reading.get("nulls", ())
    if row and not row.isdecimal():
        raise CrmGraphError(f"header_row must be a number, not {row!r}")
    return ReadOptions(
        encoding=reading.get("encoding"),
        delimiter=reading.get("delimiter"),
        sheet=reading.get("sheet"),
        header_row=int(row) if row else None,
        nulls=(nulls,) if isinstance(nulls, str) else tuple(nulls),
        keep_nulls=str(reading.get("keep_nulls")).lower() in ("true", "yes"),
        record=reading.get("record"),
    )
