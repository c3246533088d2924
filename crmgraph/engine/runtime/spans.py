"""Time-spans. All the dates given for one event make one span, and every text is kept."""

from __future__ import annotations

import json
from functools import cached_property

from crmgraph.namespaces import CRM, XSD
from crmgraph.rdf.terms import LABEL, escape
from crmgraph.report.log import Cause, Log, Occurrence
from crmgraph.values.dates import parse_date

PENDING = "!"  # starts the line of a span that other records may add to; it sorts before "<"

_BEGIN = f"<{CRM}P82a_begin_of_the_begin>"
_END = f"<{CRM}P82b_end_of_the_end>"
_BEGIN_QUALIFIER = f"<{CRM}P79_beginning_is_qualified_by>"
_END_QUALIFIER = f"<{CRM}P80_end_is_qualified_by>"
_NOTE = f"<{CRM}P3_has_note>"

BACKWARDS = Cause(
    "backwards-dates",
    "warning",
    "the dates of one event end before they begin, so its time-span has no bounds",
    "correct the record",
)


class SpanDate:
    """One text, read as the whole of a span or as one `bound` of it. `label` is shown for it."""

    def __init__(self, text: str, order: str | None, bound: str | None, label: str | None) -> None:
        self.given = (text, order, bound, label)
        self.bound = bound
        self.label = label or text
        date = parse_date(text, order=order)
        worded = parse_date(label) if label else date
        self.problem = date.problem
        self.begin = date.begin if bound != "end" else None
        self.end = date.end if bound != "begin" else None
        self.begin_qualifier = self.end_qualifier = None
        if bound != "end":
            self.begin_qualifier = date.begin_qualifier or worded.begin_qualifier
        if bound != "begin":
            self.end_qualifier = date.end_qualifier or worded.end_qualifier

    @cached_property
    def alone(self) -> list[str]:
        """What follows the IRI on each line of a span that has only this date."""
        return _statements([self])[0]

    def pending(self, iri: str) -> str:
        return f"{PENDING}{iri} {json.dumps(self.given)}\n"

    @classmethod
    def of(cls, pending: str) -> SpanDate:
        return cls(*json.loads(pending.partition(" ")[2]))


def _instant(text: str | None) -> tuple[int, str]:
    year, _, rest = (text or "")[1:].partition("-")
    return int((text or "")[0] + year), rest


def _label(span_dates: list[SpanDate]) -> str:
    whole, begins, ends = (
        "; ".join(sorted({one.label for one in span_dates if one.bound == bound}))
        for bound in (None, "begin", "end")
    )
    if whole or begins == ends:
        return whole or begins
    return f"{begins} – {ends}".strip()


def _bounds(span_dates: list[SpanDate]) -> tuple[str | None, str | None, bool]:
    """The earliest begin, the latest end, and whether they are in order."""
    begin = min((one.begin for one in span_dates if one.begin), key=_instant, default=None)
    end = max((one.end for one in span_dates if one.end), key=_instant, default=None)
    return begin, end, not (begin and end and _instant(begin) > _instant(end))


def _statements(span_dates: list[SpanDate]) -> tuple[list[str], bool]:
    """The ends of a span's lines, and whether its dates could be reconciled."""
    label = _label(span_dates)
    said = [(LABEL, f'"{escape(label)}"')]
    said += [
        (_NOTE, f'"{escape(text)}"') for text in sorted({d.label for d in span_dates} - {label})
    ]
    begin, end, sound = _bounds(span_dates)
    if sound:
        starts = [one.begin_qualifier for one in span_dates if one.begin == begin]
        stops = [one.end_qualifier for one in span_dates if one.end == end]
        for link, instant in ((_BEGIN, begin), (_END, end)):
            if instant:
                said.append((link, f'"{instant}"^^<{XSD}dateTime>'))
        for link, words in ((_BEGIN_QUALIFIER, starts), (_END_QUALIFIER, stops)):
            if word := min(filter(None, words), default=None):
                said.append((link, f'"{escape(word)}"'))
    return [f"> {link} {value} .\n" for link, value in said], sound


def agree(span_dates: list[SpanDate]) -> bool:
    return _bounds(span_dates)[2]


def span_lines(iri: str, span_dates: list[SpanDate], log: Log, case: Occurrence) -> list[str]:
    ends, sound = _statements(span_dates)
    if not sound:
        log.add(BACKWARDS, case._replace(text=_label(span_dates)))
    return [iri + end for end in ends]
