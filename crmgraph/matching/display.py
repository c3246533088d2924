"""The sheet of matches for a notebook and for the Python prompt."""

from __future__ import annotations

from collections.abc import Sequence

from crmgraph.matching.sheet import MatchRow
from crmgraph.report.findings import Report
from crmgraph.report.text import printable

_MOST_SHOWN = 20


def _more(rows: Sequence[MatchRow]) -> list[str]:
    more = len(rows) - _MOST_SHOWN
    notes = [f"... and {more:,} more in .rows"] if more > 0 else []
    if rows and not rows[0].decision:
        notes.append('Answer with .decide(ROW, "same"), or in the sheet from .save(PATH).')
    return notes


def matches_text(report: Report, rows: Sequence[MatchRow]) -> str:
    lines = [
        printable(f"{row.decision or '?':9}  {row}: {row.evidence}") for row in rows[:_MOST_SHOWN]
    ]
    return "\n".join([repr(report), "", *lines, *_more(rows)])


def matches_html(report: Report, rows: Sequence[MatchRow]) -> str:
    from crmgraph.report.html import render, report_fragment

    return report_fragment(report) + render(
        "matches.html", rows=rows[:_MOST_SHOWN], notes=_more(rows)
    )
