"""The dates of the record in hand: reading them, and making their time-spans."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from crmgraph.engine.runtime import causes
from crmgraph.engine.runtime.spans import SpanDate, agree, span_lines
from crmgraph.engine.runtime.state import TaskState
from crmgraph.records import Node
from crmgraph.report.log import Cause, Occurrence
from crmgraph.values.dates import order_shown


def _other_order(field: str, shown: str) -> Cause:
    first = "day" if shown == "dmy" else "month"
    message = (
        f"{field} has dates with the {first} first, against the order that its others are read in"
    )
    hint = f"if the whole column is written so, give --date-order {shown}"
    return Cause("date-order", "warning", message, hint, field)


class Dates:
    """`order` is the user's order of day and month; `learnt`, that which a column has shown."""

    def __init__(
        self,
        order: str | None,
        learnt: dict[tuple[int, str], str],
        state: TaskState,
        case: Callable[[str], Occurrence],
    ) -> None:
        self.spans: list[tuple[str, SpanDate]] = []  # each date, with the IRI of its span
        self.cache: dict[Any, tuple[SpanDate, str | None]] = {}
        self.doubts = 0  # how often a date had a problem, or showed its column's order
        self._order = order
        self._learnt = learnt
        self._state = state
        self._case = case

    def read(
        self, text: str, origin: Node | None, label: str | None, how: tuple[str | None, bool, bool]
    ) -> SpanDate | None:
        bound, strict, report = how
        found = self.cache.get(known := (text, bound, label))
        if found is None:
            found = self.cache[known] = (
                SpanDate(text, self._order, bound, label),
                order_shown(text),
            )
        span_date, shown = found
        if origin is not None and (shown or span_date.problem):
            case = self._case(text)
            self.doubts += 1
            if shown:
                self._state.shown.add((case.source, origin.name, shown))
                if report and self._order not in (None, shown):
                    self._state.log.add(_other_order(origin.name, shown), case)
            if span_date.problem == "ambiguous":
                self._state.unsure.add(column := (case.source, origin.name))
                if order := self._learnt.get(column):
                    span_date = SpanDate(text, order, bound, label)
            if span_date.problem and report and not strict:
                self._state.log.add(causes.date_problem(span_date.problem, origin.name), case)
        return None if strict and span_date.problem else span_date

    def close(self, lines: list[str], shared: bool) -> None:
        """Add the lines of the spans. Those of a `shared` record wait for other records' dates."""
        if not shared and len(dict(self.spans)) == len(self.spans):
            for iri, span_date in self.spans:
                ends, fault = span_date.alone
                lines += [iri + end for end in ends]
                if fault:
                    self._state.log.add(fault, self._case(span_date.label))
            return
        span_dates = defaultdict(list)
        for iri, span_date in self.spans:
            span_dates[iri].append(span_date)
        for iri, same in span_dates.items():
            if shared and agree(same):
                lines += [span_date.pending(iri) for span_date in same]
            else:
                lines += span_lines(iri, same, self._state.log, self._case(""))
