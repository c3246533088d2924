"""The sheet of columns for a notebook and for the Python prompt."""

from __future__ import annotations

from collections.abc import Sequence

from crmgraph.drafting.sheet_file import percent
from crmgraph.drafting.sheet_rows import ColumnRow
from crmgraph.report.text import printable

_HOW = 'Answer with .answer({"COLUMN": "MEANING"}), or in the sheet from .save_columns(PATH).'


def _notes(notes: Sequence[str], rows: Sequence[ColumnRow]) -> list[str]:
    return [*notes, _HOW] if any(row.suggestions for row in rows) else list(notes)


def sheet_text(notes: Sequence[str], rows: Sequence[ColumnRow]) -> str:
    shown = [row for row in rows if row.filled or row.meaning]
    width = max((len(printable(row.column)) for row in shown), default=0)
    lines = (
        f"{printable(row.column):{width}}  {row.meaning or '? ' + ' | '.join(row.suggestions)}"
        for row in shown
    )
    return "\n".join([*_notes(notes, rows), "", *lines])


def sheet_html(notes: Sequence[str], rows: Sequence[ColumnRow]) -> str:
    from crmgraph.report.html import render

    shown = [row for row in rows if row.filled or row.meaning]
    return render("columns.html", notes=_notes(notes, rows), rows=shown, percent=percent)
