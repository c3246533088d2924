"""From faults to findings: split by what a curator would repair."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import pyoxigraph as ox

from crmgraph.graph.index import TYPE, Index, Pair
from crmgraph.namespaces import SH
from crmgraph.ontology import Class, Property
from crmgraph.ontology.directions import Directions
from crmgraph.paths.link import Classes
from crmgraph.report.findings import Severity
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
from crmgraph.validation.report import Statements

_PC_ENDS = (checks.PC_SUBJECT, checks.PC_VALUE, checks.PC_GENERAL_SUBJECT, checks.PC_GENERAL_VALUE)


class FaultPlace(NamedTuple):
    """A node or a statement, as Index numbers."""

    node: int
    path: str | None = None
    value: int = NO_VALUE


class ShapeDetail(NamedTuple):
    """What pySHACL said of one place, beyond its node and value."""

    stated: Statements  # for the W3C report
    reasons: tuple[str, ...] = ()  # the inner constraints that failed, as a baseline knows them
    remark: str = ""  # for the example


@dataclass
class PendingFinding:
    """A finding before it has examples."""

    words: Wording
    severity: Severity
    term: str | None
    shape: Any
    component: str
    places: list[FaultPlace]
    rule: str = ""  # what tells it from others of its code in a baseline, however it is worded
    by_node: bool = False  # whether a baseline knows a place by its node alone
    beside: Sequence[Sequence[Directions]] = ()  # from a node to what to show with it
    step: str = ""  # what stands between a node and its value, if that is no single property
    examples: tuple[str, ...] | None = None  # its own, in place of its first places
    details: list[ShapeDetail] = field(default_factory=list)  # one for each place, or none


def drafts(index: Index, rules: CrmRules, faults: FaultsByKind) -> list[PendingFinding]:
    """This empties `faults` as it goes, to spare memory."""
    splitter = _Splitter(index, rules)
    found: dict[tuple[Wording, Severity], PendingFinding] = {}
    for cause in sorted(faults):
        check, shape = cause.check, ox.NamedNode(rules.shape_of(cause))
        component = f"{SH}{check.component}ConstraintComponent"
        for words, term, places in splitter.split(cause, faults.pop(cause)):
            term = None if words.code == "old-namespace" else term
            fresh = PendingFinding(words, check.severity, term, shape, component, [])
            fresh.rule = f"{shape.value.removeprefix(SHAPE)} {term or ''}".strip()
            fresh.by_node = check in checks.TERM_CHECKS
            fresh.beside = splitter.beside(cause)
            found.setdefault((words, check.severity), fresh).places += places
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
            if cause.check == checks.TOO_MANY:
                return [[rules.counted(prop)]]
            return [[rules.link(prop, subproperties=cause.check == checks.CYCLE)]]
        return []
