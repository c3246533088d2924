"""Exported records, and the files that they are saved as."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, TYPE_CHECKING, Any

from crmgraph.errors import CrmGraphError, install_hint
from crmgraph.exporting.oai_dc import write_oai_dc
from crmgraph.files import StrPath, atomic_output, format_suffix
from crmgraph.report.findings import Finding
from crmgraph.report.spreadsheet import safe_cell, write_csv

if TYPE_CHECKING:
    import pandas

SUFFIXES = {"table": (".csv", ".json"), "dc": (".xml", ".json")}


@dataclass(kw_only=True, repr=False)
class Export:
    """Records, each a dict by column. A table's values are text, and Dublin Core's lists of it.

    `sparql` is the query that read a table, and `findings` say what to bear in mind.
    """

    format: str
    columns: tuple[str, ...]
    _records: list[dict[str, Any]]
    sparql: str | None = None
    findings: list[Finding] = field(default_factory=list)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self._records)

    def __len__(self) -> int:
        return len(self._records)

    def __repr__(self) -> str:
        return f"<Export of {len(self):,} records as {self.format}>"

    def to_pandas(self) -> pandas.DataFrame:
        try:
            import pandas
        except ImportError as error:
            hint = install_hint("pandas")
            raise CrmGraphError("pandas is not installed", hint=hint) from error
        return pandas.DataFrame(list(self), columns=self.columns or None)

    def save(self, path: StrPath, *, verbatim: bool = False) -> None:
        """Write a table as .csv, Dublin Core as .xml, or either as .json.

        In CSV, text that a spreadsheet would run gets an apostrophe, unless it is `verbatim`.
        """
        check_name(self.format, path)
        with atomic_output(path) as out:
            self._write(out, as_json=format_suffix(path) == ".json", verbatim=verbatim)

    def _write(self, out: IO[bytes], *, as_json: bool = False, verbatim: bool = False) -> None:
        if as_json:
            out.write(b"[")
            for number, record in enumerate(self):
                out.write(b",\n  " if number else b"\n  ")
                out.write(json.dumps(record, ensure_ascii=False).encode())
            out.write(b"\n]\n")
        elif self.format == "dc":
            write_oai_dc(self, out)
        elif verbatim:
            text = io.StringIO()
            csv.writer(text).writerows([self.columns, *(row.values() for row in self)])
            out.write(text.getvalue().encode())
        else:
            write_csv(out, self.columns, (list(row.values()) for row in self))


def check_name(to: str, path: StrPath) -> None:
    if format_suffix(path) not in (*SUFFIXES[to], ""):
        hint = f"end the name with {' or '.join(SUFFIXES[to])}"
        raise CrmGraphError(f"unknown format for --to {to}", file=path, hint=hint)


def write(result: Export, out: IO[bytes], *, verbatim: bool = False) -> None:
    """Write to a stream: a table as CSV, Dublin Core as XML, or Linked Art as JSON Lines."""
    result._write(out, verbatim=verbatim)


def guarded_cells(result: Export) -> int:
    """How many cells of a table get an apostrophe in CSV."""
    return sum(safe_cell(text) != text for row in result for text in row.values())
