"""The sheet of matches for a notebook and for the Python prompt."""

from __future__ import annotations

from collections.abc import Sequence

from crmgraph.matching.sheet import MatchRow
from crmgraph.report.findings import Report
from crmgraph.report.html import escaped, report_fragment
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
    head = "".join(f"<th>{name}</th>" for name in ("decision", "left", "right", "evidence"))
    body = "\n".join(map(_row, rows[:_MOST_SHOWN]))
    notes = "<br>".join(map(escaped, _more(rows)))
    # The last two classes stop a notebook from reading "$5 to $10" as mathematics.
    return (
        f'{report_fragment(report)}<div class="crmgraph tex2jax_ignore mathjax_ignore">\n'
        f"<table><thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table><p>{notes}</p></div>"
    )


def _row(row: MatchRow) -> str:
    decision = row.decision or '<span class="badge warning">?</span>'
    sides = "".join(
        f'<td class="text">{escaped(label)}<div class="aside">{escaped(about)}</div></td>'
        for label, about in (
            (row.left_label or row.left, row.left_about),
            (row.right_label or row.right, row.right_about),
        )
    )
    return f'<tr><td>{decision}</td>{sides}<td class="text">{escaped(row.evidence)}</td></tr>'
