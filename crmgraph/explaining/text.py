"""An explanation for a terminal."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from crmgraph.report.text import cut, finding_lines, printable, short_paths

if TYPE_CHECKING:
    from crmgraph.explaining.record import Explanation, RecordMatch
    from crmgraph.explaining.sentences import Sentence

_SENTENCE = 64  # characters; the path starts after them
_LONGEST_VALUE = 300
_LONGEST_QUOTE = 60
_MOST_MATCHES = 100


def explanation_text(found: Explanation) -> str:
    short = short_paths({value.field for value in found.values})
    lines = [line for finding in found.privacy for line in (*finding_lines(finding), "")]
    lines += [f"Record {found.key}, {found.place}" if found.key else f"The record at {found.place}"]
    lines += [f"  <{found.iri}>"] if found.iri else []
    lines += [*_statements(found.statements), *(f"  ({remark})" for remark in found.remarks)]
    for value in found.values:
        name = short.get(value.field, value.field)
        lines += ["", f"{name}: {cut(value.text, _LONGEST_VALUE)}" if value.text else name]
        lines += _statements(value.statements)
        remarks = "; ".join(value.remarks)
        if value.status != "mapped":
            lines.append(f"  {value.status}: {remarks}" if remarks else f"  {value.status}")
        elif remarks:
            lines.append(f"  ({remarks})")
    if found.matches:
        lines += ["", *_matches(found.matches)]
    return "\n".join(map(printable, lines))


def _matches(matches: list[RecordMatch]) -> Iterator[str]:
    yield f"{len(matches):,} records match. The first is above; for another, give its key or IRI:"
    for match in matches[:_MOST_MATCHES]:
        yield f"  {cut(match.label, _LONGEST_VALUE)} ({match.place})"
        yield f"      {match.record}"
    if (more := len(matches) - _MOST_MATCHES) > 0:
        yield f"  ... and {more:,} more; more words of a title find fewer"


def _statements(statements: list[Sentence]) -> Iterator[str]:
    for said in statements:
        phrases = (replace(part, text=cut(part.text, _LONGEST_QUOTE)) for part in said.phrases)
        sentence = "  " * (said.depth + 1) + " › ".join(map(str, phrases))
        yield f"{sentence:{_SENTENCE}}  [{', '.join(filter(None, (said.path, said.rule)))}]"
