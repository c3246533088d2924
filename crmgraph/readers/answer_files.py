"""A sheet of a person's answers: a CSV file, read as people save it and written for Excel."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from crmgraph.errors import CrmGraphError
from crmgraph.files import atomic_output
from crmgraph.readers import ReadOptions, open_source
from crmgraph.readers.source import whole_records
from crmgraph.records import fold
from crmgraph.report.spreadsheet import excel_csv, typed_text

Cells = dict[str, str]  # by the names of their columns, as `SheetLayout.names` has them

_SUFFIXES = (".csv", ".tsv", ".txt")


@dataclass(frozen=True)
class SheetLayout:
    """The columns of a sheet in the order that its user gave them, and what parts them."""

    header: tuple[str, ...]
    names: tuple[str, ...]  # the same, but the sheet's own columns as the program spells them
    delimiter: str = ","

    def write(self, path: Path, rows: Iterable[Cells]) -> None:
        lines = ([cells.get(name, "") for name in self.names] for cells in rows)
        data = excel_csv(self.header, lines, self.delimiter)
        if not path.exists() or path.read_bytes() != data:  # Excel may have it open
            with atomic_output(path) as out:
                out.write(data)


def read_sheet(
    path: Path, what: str, header: tuple[str, ...], needed: Sequence[str]
) -> tuple[SheetLayout, list[tuple[int | None, Cells]]]:
    """The layout, and each row with its line. A file that does not exist yet is an empty sheet."""
    if path.suffix.lower() not in _SUFFIXES:
        raise CrmGraphError(f"a sheet of {what} is a CSV file", file=path, hint="name it .csv")
    delimiter = "\t" if path.suffix.lower() == ".tsv" else ","
    if not path.exists() or not path.stat().st_size:
        return SheetLayout(header, header, delimiter), []
    own = {fold(name): name for name in header}
    options = ReadOptions(keep_nulls=True, known=frozenset(own))
    source = open_source(path, options, reader="table")
    names = [own.get(fold(name), name) for name in source.columns]
    if absent := [name for name in needed if name not in names]:
        hint = f"a sheet of {what} has the headers {', '.join(needed)}; give a new name for one"
        raise CrmGraphError(f"it has no header {absent[0]}", file=path, line=1, hint=hint)
    rows = [
        (row.line, {name: typed_text(row.get(name)) for name in names})
        for row in whole_records(source, path)
    ]
    added = [name for name in header if name not in names]
    delimiter = getattr(source, "delimiter", delimiter)
    return SheetLayout((*source.columns, *added), (*names, *added), delimiter), rows
