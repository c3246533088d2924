"""Python values as JSON has them: an object as its pairs, and a plain value as text."""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any


class Pairs(list[tuple[str, Any]]):
    """An object whose keys may repeat, as in a JSON file they can."""

    line: int | None = None  # where the reader knows it


def text_of(value: object) -> str:
    """A plain value as a person would write it.

    >>> text_of(1987.0), text_of(float("nan")), text_of(datetime.datetime(1987, 4, 3))
    ('1987', '', '1987-04-03')
    """
    if isinstance(value, str):
        return value
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return "" if math.isnan(value) else format(Decimal(f"{value:.15g}"), "f")
    if isinstance(value, datetime.datetime):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, bytes):
        return value.decode("utf-8", "surrogateescape")
    return "" if isinstance(value, Decimal) and value.is_nan() else str(value)


def pairs_of(value: object) -> Iterable[tuple[Any, Any]] | None:
    if isinstance(value, Pairs):
        return value
    return value.items() if isinstance(value, Mapping) else None
