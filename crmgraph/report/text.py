"""Reports as plain text, for a terminal or a log."""

from __future__ import annotations

import os
import re
import sys
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from crmgraph.errors import place

if TYPE_CHECKING:
    from crmgraph.report.findings import Finding, Report, Table

_MOST_FINDINGS = 25  # of one code; the saved report has them all
_MOST_EXAMPLES = 3
_LONGEST_EXAMPLE = 240
_LONGEST_PATH = 40
_WIDTH = 100
_STYLES = {"violation": "1;31", "warning": "1;33", "info": "1;36", "strong": "1", "faint": "2"}
# Control characters, line separators, bidirectional overrides and lone surrogates.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")

_Paint = Callable[[str, str], str]


def _unpainted(style: str, text: str) -> str:
    return text


def printable(text: object) -> str:
    r"""Text on one line, with whatever a terminal would obey spelt out.

    >>> print(printable("red\x1b[31m\nnext"))
    red\x1b[31m\nnext
    """
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], str(text))


def cut(text: str, most: int) -> str:
    """On one line, and no longer than `most`."""
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


def figure(value: object) -> str:
    """A value of a summary or a table, as people read it.

    >>> figure(69202), figure(True), figure(["a.csv", "b.csv"])
    ('69,202', 'yes', 'a.csv, b.csv')
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float):
        return f"{value:,.2f}"
    if isinstance(value, list | tuple):
        return ", ".join(map(figure, value))
    return str(value)


def short_paths(paths: Collection[str]) -> dict[str, str]:
    """Each long path by as many of its last steps as fit, and as tell it from the others.

    >>> path = "descriptiveMetadata/eventWrap/eventSet/event/eventType/term"
    >>> short_paths(["title", path])[path]
    '…/eventSet/event/eventType/term'
    """

    def ends(path: str) -> list[str]:
        steps = path.split("/")
        return ["/".join(steps[start:]) for start in range(len(steps))]

    shared = Counter(end for path in paths for end in ends(path))
    short = {}
    for path in paths:
        if len(path) > _LONGEST_PATH:
            own = [end for end in ends(path) if shared[end] == 1] or [path]
            end = next((end for end in own if len(end) + 2 <= _LONGEST_PATH), own[-1])
            if end != path:
                short[path] = f"…/{end}"
    return short


def shortened(found: Finding, short: dict[str, str]) -> Finding:
    """A finding with its field under the short name. Its hint may be copied, and stays whole."""
    if found.field is None or found.field not in short:
        return found
    name = short[found.field]
    return replace(found, field=name, message=found.message.replace(found.field, name))


def headline(report: Report) -> list[tuple[str, str]]:
    """The simple figures of a report's summary. Nested ones are left to its tables."""
    return [
        (name.replace("_", " "), figure(value))
        for name, value in report.summary().items()
        if _is_simple(value)
    ]


def _is_simple(value: object) -> bool:
    if isinstance(value, list | tuple):
        return bool(value) and all(isinstance(item, str | int) for item in value)
    return isinstance(value, str | int | float)


def location(found: Finding) -> str:
    """Where a cause was first seen. A node is left out when the examples show it."""
    parts = [place(found.file, found.line)]
    parts += [f"record {found.record}" if found.record else ""]
    parts += [f"field {found.field}" if found.field else ""]
    parts += [found.node if found.node and not found.examples else ""]
    return ", ".join(part for part in parts if part)


def tally(report: Report) -> str:
    """How many findings there are of each severity, and from how many causes."""
    parts = []
    for severity, noun in (("violation", "violation"), ("warning", "warning"), ("info", "note")):
        counts = [report.weight(found) for found in report.findings if found.severity == severity]
        if counts:
            causes = f" ({_plural(len(counts), 'cause')})" if sum(counts) != len(counts) else ""
            parts.append(_plural(sum(counts), noun) + causes)
    return ", ".join(parts) or "nothing to report"


def _plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def report_text(report: Report) -> str:
    """The report as text without colour."""
    return "\n".join(_lines(report, _unpainted))


def print_report(report: Report, *, stderr: bool = False) -> None:
    """Print the report, in colour if it goes to a terminal and NO_COLOR is not set."""
    stream = sys.stderr if stderr else sys.stdout
    if stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb":
        text = "\n".join(_lines(report, lambda style, text: f"\x1b[{_STYLES[style]}m{text}\x1b[0m"))
    else:
        text = report_text(report)
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)


def _lines(report: Report, paint: _Paint) -> Iterator[str]:
    # Privacy comes first, and the verdict last, where a long report leaves the reader.
    short, tables = report.short_names(), [table for table in report.tables() if table.rows]
    private = [found for found in report.findings if found.touches_privacy]
    yield from _findings(private, short, paint)
    for table in tables:
        if not table.folded:
            yield from _table(table, short, paint)
            yield ""
    if folded := [_folded(table, short, paint) for table in tables if table.folded]:
        yield from (*folded, "")
    yield from _findings([f for f in report.findings if not f.touches_privacy], short, paint)
    if offer := report.lines_to_save():
        yield from (paint("strong", offer[0]), "", *map(printable, offer[1].splitlines()), "")
    yield f"{paint('strong', printable(report.title))}: {tally(report)}"
    if figures := headline(report):
        yield "  " + printable("; ".join(f"{name}: {value}" for name, value in figures))
    if private:
        yield paint(
            "warning",
            f"  First read the {_plural(len(private), 'finding')} on privacy, at the top.",
        )


def _findings(findings: list[Finding], short: dict[str, str], paint: _Paint) -> Iterator[str]:
    groups: dict[tuple[str, str], list[Finding]] = {}
    for found in findings:
        groups.setdefault((found.severity, found.code), []).append(found)
    for (_, code), group in groups.items():
        shown = group[:_MOST_FINDINGS]
        for found, following in zip(shown, [*shown[1:], None], strict=True):
            # Findings in a row that have one hint get it once, after the last.
            same = following is not None and following.hint == found.hint
            yield from finding_lines(
                shortened(replace(found, hint=None) if same else found, short), paint
            )
        if (more := len(group) - _MOST_FINDINGS) > 0:
            yield f"... and {more:,} more of [{printable(code)}]; a saved report lists them all"
    if groups:
        yield ""


def finding_lines(found: Finding, paint: _Paint = _unpainted) -> Iterator[str]:
    times = f" ({found.count:,} times)" if found.count != 1 else ""
    code = paint("faint", f"[{printable(found.code)}]")
    yield f"{paint(found.severity, found.severity)}: {printable(found.message)}{times} {code}"
    if where := location(found):
        yield f"    {'at' if found.count == 1 else 'first at'} {printable(where)}"
    for example in found.examples[:_MOST_EXAMPLES]:
        cut = example if len(example) <= _LONGEST_EXAMPLE else example[:_LONGEST_EXAMPLE] + "..."
        yield paint("faint", f"    e.g. {printable(cut)}")
    if found.hint:
        yield f"    hint: {printable(found.hint)}"


def _folded(table: Table, short: dict[str, str], paint: _Paint) -> str:
    """A table on one line: its rows' names if they fit, else how many there are."""
    names = printable(", ".join(short.get(str(row[0]), str(row[0])) for row in table.rows))
    if len(table.title) + len(names) > _WIDTH:
        names = f"{len(table.rows):,}, which a saved report lists"
    return f"{paint('strong', printable(table.title))}: {names}"


def _table(table: Table, short: dict[str, str], paint: _Paint) -> Iterator[str]:
    texts = (map(figure, row) for row in (table.columns, *table.rows))
    rows = [[printable(short.get(text, text)) for text in row] for row in texts]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    numeric = table.numeric
    yield paint("strong", printable(table.title))
    for number, row in enumerate(rows):
        cells = [
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(row, widths, numeric, strict=True)
        ]
        line = "  " + "  ".join(cells).rstrip()
        yield line if number else paint("faint", line)
