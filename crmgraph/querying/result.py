"""The answer to a query, as Python values, a DataFrame, a graph or a file."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, install_hint
from crmgraph.files import StrPath, atomic_output
from crmgraph.querying import result_formats
from crmgraph.sparql.values import to_python
from crmgraph.stores.backend import Answer

if TYPE_CHECKING:
    import pandas
    import rdflib


class QueryResult:
    """Rows, each a dict by column name. It is true if it has a row, or if an ASK said yes.

    IRIs and text are `str`; numbers, truth values and dates have their Python types, but a date
    before year 1 stays XSD text; a variable that is not bound is None. `sparql` is the query as it
    was run, and `findings` are the warnings about it.
    """

    _is_fixed = True  # so queries load it once

    def __init__(self, answer: Answer) -> None:
        self._answer = answer
        self.columns = answer.columns
        self.sparql = answer.sparql
        self.findings = answer.findings

    def __iter__(self) -> Iterator[dict[str, Any]]:
        for row in self._answer.rows:
            yield dict(zip(self.columns, map(to_python, row), strict=True))

    def __len__(self) -> int:
        return len(self._answer.rows)

    def __bool__(self) -> bool:
        return bool(self._answer)

    @property
    def graph(self) -> rdflib.Graph:
        """What a CONSTRUCT or DESCRIBE made."""
        from crmgraph.rdf.rdflib_terms import to_rdflib

        return to_rdflib(self._quads())

    def _quads(self) -> Iterator[ox.Quad]:
        return (ox.Quad(*triple) for triple in result_formats.triples(self._answer))

    def to_pandas(self) -> pandas.DataFrame:
        """A DataFrame of Int64, float64, boolean, datetime64[s] (BCE too) and text columns."""
        try:
            from crmgraph.querying.result_frame import frame
        except ImportError as error:
            hint = install_hint("pandas")
            raise CrmGraphError("pandas is not installed", hint=hint) from error
        return frame(self._answer)

    def save(self, path: StrPath, *, format: str | None = None) -> None:
        """Write a file in the format that its extension names: .csv, .json, .srj, .nt or .ttl."""
        format = format or result_formats.format_of(path)
        with atomic_output(path) as out:
            result_formats.write(self._answer, format, out)

    def __repr__(self) -> str:
        return result_formats.text_table(self._answer, most=result_formats.MOST_SHOWN, width=120)

    def _repr_html_(self) -> str:
        return result_formats.html_table(self._answer)
