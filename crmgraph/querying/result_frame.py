"""An answer as a DataFrame whose columns have real types."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

import numpy as np
import pandas as pd

from crmgraph.sparql.values import Cell, moment, to_python
from crmgraph.stores.backend import Answer


def frame(answer: Answer) -> pd.DataFrame:
    columns = {
        name: _series([row[at] for row in answer.rows]) for at, name in enumerate(answer.columns)
    }
    return pd.DataFrame(columns)


def _series(cells: Sequence[Cell]) -> pd.Series:
    bound = [cell for cell in cells if cell is not None]
    if bound and all(map(moment, bound)):
        with suppress(ValueError, OverflowError):
            return _moments(cells)
    values = list(map(to_python, cells))
    kinds = {type(value) for value in values if value is not None}
    if kinds == {bool}:
        return pd.Series(values, dtype="boolean")
    if kinds == {int}:
        fits = all(-(2**63) <= value < 2**63 for value in values if value is not None)
        return pd.Series(values, dtype="Int64" if fits else object)
    if kinds and kinds <= {int, float, Decimal}:
        return pd.Series([np.nan if value is None else float(value) for value in values])
    return pd.Series(values, dtype=None if kinds == {str} else object)


def _moments(cells: Sequence[Cell]) -> pd.Series:
    """In seconds, which reach any year; nanoseconds stop at 1677. Time zones become UTC."""
    found = list(map(moment, cells))
    fine = any(one and "." in one[2] for one in found)
    texts = [one[1] + one[2] if one else "NaT" for one in found]
    offsets = [_minutes(one[3]) if one and one[3] else 0 for one in found]
    times = np.array(texts, dtype="datetime64[us]" if fine else "datetime64[s]")
    return pd.Series(times - np.array(offsets, dtype="timedelta64[m]"))


def _minutes(zone: str) -> int:
    return 0 if zone == "Z" else int(zone[0] + "1") * (int(zone[1:3]) * 60 + int(zone[4:]))
