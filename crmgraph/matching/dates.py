"""One time-span for an event that several sources date, with no source's date lost."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from math import inf
from typing import NamedTuple

import pyoxigraph as ox

from crmgraph.graph.index import TYPE, Index
from crmgraph.graph.names import name_of
from crmgraph.graph.years import span_years
from crmgraph.matching.inputs import Graphs
from crmgraph.namespaces import CG, RDFS
from crmgraph.report.findings import Finding
from crmgraph.validation.crm.literals import seconds

_BOUNDS = ("P82a", "P82b", "P82", "P81a", "P81b", "P81")
_ASSIGNED = CG + "time-span"  # the type that stands for P4 in an attribute assignment


class _Bound(NamedTuple):
    time: float
    literal: int | None = None


class _SourceDate(NamedTuple):
    """Time-spans with the same bounds, each with the event that has it."""

    begin: _Bound
    end: _Bound
    links: list[tuple[int, int]]

    @property
    def span(self) -> int:
        return self.links[0][1]

    def is_within(self, other: _SourceDate) -> bool:
        return other.begin.time <= self.begin.time and self.end.time <= other.end.time


class EventDates:
    """It adds statements to `index`. Those of P4 that they replace are listed in `dropped`."""

    def __init__(self, graphs: Graphs, index: Index) -> None:
        self._graphs, self._graph, self._index = graphs, graphs.walker, index
        self.dropped: set[tuple[int, int]] = set()
        self.findings: list[Finding] = []

    def settle(self, events: list[int]) -> list[list[int]]:
        """Give some events that are one a single date. Returns the sets of spans that are one.

        A date that lies within all the others is taken. Failing that, a new span covers them all.
        Every date that is not taken stays as an attribute assignment, in the graph of its source.
        """
        dates = self._dates(events)
        narrowest = next((date for date in dates if all(map(date.is_within, dates))), None)
        for date in dates:
            for event, span in date.links if date is not narrowest else ():
                self._assign(event, span)
        if dates and narrowest is None:
            bounded = [date for date in dates if (date.begin.time, date.end.time) != (-inf, inf)]
            self._cover(events[0], bounded)
        return [[span for _, span in date.links] for date in dates]

    def _dates(self, events: list[int]) -> list[_SourceDate]:
        graph = self._graph
        alike = defaultdict(list)
        for event in events:
            for span in filter(graph.terms.is_node, graph.follow(event, "any:P4")):
                bounds = tuple(frozenset(graph.along(span, code)) for code in _BOUNDS)
                alike[bounds if any(bounds) else name_of(graph, span)].append((event, span))
        return [
            _SourceDate(
                self._bound(links[0][1], end=False), self._bound(links[0][1], end=True), links
            )
            for links in alike.values()
        ]

    def _bound(self, span: int, *, end: bool) -> _Bound:
        graph = self._graph
        literals = graph.along(span, "P82b" if end else "P82a") or graph.along(span, "P82")
        times = ((seconds(graph.terms.value(literal), end=end), literal) for literal in literals)
        bounds = [_Bound(time, literal) for time, literal in times if time is not None]
        return max(bounds, default=_Bound(inf)) if end else min(bounds, default=_Bound(-inf))

    def _assign(self, event: int, span: int) -> None:
        if (event, span) in self.dropped:
            return
        self.dropped.add((event, span))
        origin = self._graphs.home(span)
        label = f"Date given: {self._text(span)}"
        node = self._new(event, "date-given", [span], "E13", label, origin)
        self._add(event, "P140i", node, origin)
        self._add(node, "P141", span, origin)
        self._add(node, "P177", kind := self._index.named(_ASSIGNED), origin)
        self._describe(kind, "E55", "has time-span", origin)

    def _cover(self, event: int, dates: list[_SourceDate]) -> None:
        ordered = sorted(dates, key=lambda date: (date.begin.time, date.end.time))
        label = " or ".join(dict.fromkeys(self._text(date.span) for date in ordered))
        span = self._new(event, "time-span", [date.span for date in ordered], "E52", label, 0)
        self._add(event, "P4", span, 0)
        first = min((date.begin for date in dates), key=lambda bound: bound.time)
        last = max((date.end for date in dates), key=lambda bound: bound.time)
        for code, bound in (("P82a", first), ("P82b", last)):
            if bound.literal is not None:
                self._add(span, code, bound.literal, 0)
        if max(date.begin.time for date in dates) >= min(date.end.time for date in dates):
            self._report(event, dates)

    def _report(self, event: int, dates: list[_SourceDate]) -> None:
        graph = self._graph
        began = graph.follow(event, "any:P92")
        thing, *_ = began or graph.follow(event, "any:P93")
        start, end = ("was born", "died") if graph.is_a(thing, "E21") else ("began", "ended")
        told = " or ".join(map(self._with_source, dates))
        self.findings.append(
            Finding(
                code="dates-disagree",
                severity="warning",
                message=f"{name_of(graph, thing)} {start if began else end} {told}",
                hint="the merged date covers them all, and each source's own is kept beside it",
                node=graph.terms.key(event),
            )
        )

    def _with_source(self, date: _SourceDate) -> str:
        text, source = self._text(date.span), self._graphs.source(date.span)
        return f"{text} ({source})" if source else text

    def _text(self, span: int) -> str:
        return name_of(self._graph, span) or str(span_years(self._graph, span))

    def _new(
        self, event: int, word: str, spans: list[int], code: str, label: str, origin: int
    ) -> int:
        """A node under the event's IRI, whose own depends on the spans that it is about."""
        terms = self._index.terms
        digest = hashlib.sha256(" ".join(map(terms.key, spans)).encode()).hexdigest()[:10]
        iri = f"{terms.value(event)}/{word}-{digest}"
        node = self._index.number(ox.NamedNode(iri) if terms.is_iri(event) else ox.BlankNode())
        self._describe(node, code, label, origin)
        return node

    def _describe(self, node: int, code: str, label: str, origin: int) -> None:
        index = self._index
        index.writable(TYPE).add(node, index.named(self._graphs.ontology.cls(code).iri), origin)
        index.writable(RDFS + "label").add(node, index.number(ox.Literal(label)), origin)

    def _add(self, subject: int, code: str, value: int, origin: int) -> None:
        self._index.writable(self._graphs.ontology.prop(code).iri).add(subject, value, origin)
