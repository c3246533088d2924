"""From faults to findings: split by what a curator would repair, with labels and examples."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, NamedTuple

import pyoxigraph as ox

from crmgraph.graph.index import TYPE, Index, Pair
from crmgraph.graph.names import name_of
from crmgraph.graph.terms import Terms
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import SH
from crmgraph.ontology import Class, Property
from crmgraph.ontology.directions import Directions
from crmgraph.ontology.load import code_of, local_name
from crmgraph.ontology.spellings import is_crm
from crmgraph.paths.link import Classes
from crmgraph.report.findings import Finding, Severity
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm import wording
from crmgraph.validation.crm.native import stated_classes
from crmgraph.validation.crm.rules import (
    NO_VALUE,
    SHAPE,
    CrmRules,
    FaultKind,
    FaultsByKind,
)
from crmgraph.validation.crm.wording import Wording
from crmgraph.validation.report import FindingGroup, Result

_EXAMPLES = 5
_LONGEST_TEXT = 80
_PC_ENDS = (checks.PC_SUBJECT, checks.PC_VALUE, checks.PC_GENERAL_SUBJECT, checks.PC_GENERAL_VALUE)


class FaultPlace(NamedTuple):
    """A node or a statement, as Index numbers."""

    node: int
    path: str | None = None
    value: int = NO_VALUE


@dataclass
class PendingFinding:
    """A finding before it has examples. `beside` leads from a node to what to show with it."""

    words: Wording
    severity: Severity
    term: str | None
    shape: Any
    component: str
    places: list[FaultPlace]
    beside: Sequence[Sequence[Directions]] = field(default=())


def drafts(index: Index, rules: CrmRules, faults: FaultsByKind) -> list[PendingFinding]:
    """This empties `faults` as it goes, to spare memory."""
    splitter = _Splitter(index, rules)
    found: dict[tuple[Wording, Severity], PendingFinding] = {}
    for cause in sorted(faults):
        check, shape = cause.check, ox.NamedNode(rules.shape_of(cause))
        component = f"{SH}{check.component}ConstraintComponent"
        for words, term, places in splitter.split(cause, faults.pop(cause)):
            fresh = PendingFinding(
                words, check.severity, term, shape, component, [], splitter.beside(cause)
            )
            draft = found.setdefault((words, check.severity), fresh)
            draft.places += places
            if words.code == "old-namespace":
                draft.term = None
    return list(found.values())


class _Splitter:
    def __init__(self, index: Index, rules: CrmRules) -> None:
        self.index, self.rules, self.ontology = index, rules, rules.ontology
        self._shown: dict[frozenset[str], Classes] = {}

    @cached_property
    def _stated(self) -> list[frozenset[str]]:
        return stated_classes(self.index)

    def classes(self, node: int) -> Classes:
        """The most specific of a node's known classes."""
        stated = self._stated[node] if node != NO_VALUE else frozenset()
        if stated not in self._shown:
            terms = map(self.ontology.get, sorted(stated))
            known = [term for term in terms if isinstance(term, Class) and not term.primitive]
            above = self.ontology.is_a
            self._shown[stated] = tuple(
                a for a in known if not any(above(b, a) and not above(a, b) for b in known)
            )
        return self._shown[stated]

    def split(
        self, cause: FaultKind, pairs: set[Pair]
    ) -> Iterator[tuple[Wording, str | None, list[FaultPlace]]]:
        check, term = cause
        if check in (checks.CLASS, checks.GENERAL):
            yield from self._by_property(cause, {node for node, _ in pairs})
            return
        is_class = check in (checks.UNKNOWN_CLASS, checks.OLD_CLASS)
        is_path = check != checks.PC_KIND and check != checks.DISJOINT
        path = TYPE if is_class else term if is_path else None
        kinds: dict[Any, list[FaultPlace]] = defaultdict(list)
        for node, value in sorted(pairs):
            if check in _PC_ENDS:
                kinds[self.classes(value)].append(FaultPlace(node, None, value))
            else:
                kind = self.index.terms[value].datatype.value if check == checks.ILL_TYPED else ()
                kinds[kind].append(FaultPlace(node, path or None, value))
        for kind, places in kinds.items():
            if check in checks.TERM_CHECKS:
                words = wording.term_words(self.ontology, cause)
            elif check == checks.ILL_TYPED:
                words = wording.literal_words(term, kind, self.ontology)
            elif check in (*_PC_ENDS, checks.PC_KIND):
                words = wording.pc_words(self.rules, cause, kind)
            else:
                words = wording.plain_words(self.rules, cause)
            yield words, term or None, places

    def _by_property(
        self, cause: FaultKind, nodes: set[int]
    ) -> Iterator[tuple[Wording, str, list[FaultPlace]]]:
        need = self.rules.needs[cause.term]
        for side, end, props in ((0, "domain", need.subjects_of), (1, "range", need.values_of)):
            for prop in props:
                kinds: dict[Classes, list[FaultPlace]] = defaultdict(list)
                for pair in sorted(
                    {p for p in self.index.rows(prop.iri).pairs() if p[side] in nodes}
                ):
                    kinds[self.classes(pair[side])].append(FaultPlace(pair[0], prop.iri, pair[1]))
                for places in kinds.values():
                    sides = self.classes(places[0].node), self.classes(places[0].value)
                    words = wording.class_words(self.ontology, cause.check, prop, end, sides)
                    yield words, prop.iri, places

    def beside(self, cause: FaultKind) -> list[list[Directions]]:
        rules, prop = self.rules, self.ontology.get(cause.term)
        if cause.check == checks.DISJOINT:
            return [[Directions((TYPE,), ())]]
        if cause.check == checks.SPAN:
            return [[rules.coded("P82a")], [rules.coded("P82b")]]
        if cause.check == checks.INNER:
            return [[rules.coded(code)] for code in ("P82a", *checks.INNER_BOUNDS, "P82b")]
        if cause.check == checks.LIFE:
            return [
                [rules.coded(event, subproperties=True), rules.coded("P4"), rules.coded(bound)]
                for event, side in (("P92i", "P82a"), ("P93i", "P82b"))
                for bound in (side, "P82")
            ]
        shows_values = cause.check in (checks.TOO_MANY, checks.CYCLE, checks.MUTUAL)
        if shows_values and isinstance(prop, Property):
            return [[rules.link(prop, subproperties=cause.check == checks.CYCLE)]]
        return []


def finish(index: Index, graph: Walker, unfinished: list[PendingFinding]) -> list[FindingGroup]:
    """Give each draft its examples, and its place in the input."""
    shown = [
        [(place, _related(graph, draft, place)) for place in _sample(draft.places)]
        for draft in unfinished
    ]

    def term(number: int) -> Any:
        return None if number == NO_VALUE else index.terms[number]

    def example(place: FaultPlace, more: list[int]) -> str:
        step = "a" if place.path == TYPE else code_of(place.path) if place.path else "with"
        values = [_text(term(n), name_of(graph, n)) for n in more[:_EXAMPLES]]
        subject = _text(term(place.node), name_of(graph, place.node))
        if not values:
            return subject
        return f"{subject} {step} {', '.join(values)}" + (", ..." if more[_EXAMPLES:] else "")

    shape, component = ox.NamedNode(SHAPE + "reading"), f"{SH}SPARQLConstraintComponent"
    whole = partial(_results, index.terms, [FaultPlace(NO_VALUE)])
    groups = [FindingGroup(found, shape, component, whole) for found in index.findings]
    for draft, rows in zip(unfinished, shown, strict=True):
        first = term(draft.places[0].node)
        finding = Finding(
            code=draft.words.code,
            severity=draft.severity,
            message=draft.words.message,
            hint=draft.words.hint or None,
            file=_file(index, draft.places[0]),
            node=None
            if first is None
            else first.value
            if type(first) is ox.NamedNode
            else str(first),
            term=draft.term,
            count=len(draft.places),
            examples=tuple(example(*row) for row in rows),
        )
        results = partial(_results, index.terms, draft.places)
        groups.append(FindingGroup(finding, draft.shape, draft.component, results))
    return groups


def _results(terms: Terms, places: list[FaultPlace]) -> Iterator[Result]:
    for node, path, value in places:
        focus = ox.NamedNode(SHAPE + "graph") if node == NO_VALUE else terms[node]
        yield Result(focus, path, None if value == NO_VALUE else terms[value])


def _sample(places: list[FaultPlace]) -> list[FaultPlace]:
    return [place for place in places[:_EXAMPLES] if place.node != NO_VALUE]


def _related(graph: Walker, draft: PendingFinding, place: FaultPlace) -> list[int]:
    if place.value != NO_VALUE:
        return [place.value]
    found = []
    for route in draft.beside:
        nodes = [place.node]
        for link in route:
            nodes = sorted({value for node in nodes for value in graph.along(node, link)})
        found += nodes
    return found


def _positions(column: Sequence[int], number: int) -> Iterator[int]:
    at = -1
    while True:
        try:
            at = column.index(number, at + 1)
        except ValueError:
            return
        yield at


def _file(index: Index, place: FaultPlace) -> str | None:
    files = {origin.file for origin in index.origins[1:]}
    if len(files) < 2:
        return next(iter(files), None)
    exact = index.rows(place.path)
    for rows in (exact, *index.by_predicate.values()):
        for at in _positions(rows.subjects, place.node):
            if rows is not exact or place.value in (NO_VALUE, rows.values[at]):
                return index.origins[rows.origins[at]].file
    return None


def _text(term: Any, label: str) -> str:
    def cut(text: str) -> str:
        return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "..."

    if type(term) is ox.Literal:
        return f'"{cut(term.value)}"'
    if type(term) is ox.NamedNode and not label and is_crm(term.value):
        return local_name(term.value)
    return f"{term} ({cut(label)})" if label else str(term)
