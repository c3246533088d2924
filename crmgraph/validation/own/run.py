"""Running any shapes on a graph, and making findings of what pySHACL says."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

import rdflib
from rdflib.namespace import RDF, RDFS, SH

from crmgraph.graph.index import Index
from crmgraph.ontology import Ontology
from crmgraph.ontology.load import local_name
from crmgraph.ontology.spellings import spelling
from crmgraph.ontology.terms import namespace_of
from crmgraph.rdf.rdflib_terms import ox_term
from crmgraph.report.findings import Severity
from crmgraph.report.text import cut
from crmgraph.validation.bce_dates import give_values
from crmgraph.validation.crm.rules import NO_VALUE
from crmgraph.validation.crm.wording import Wording
from crmgraph.validation.evidence import term_text
from crmgraph.validation.findings import FaultPlace, PendingFinding, ShapeDetail
from crmgraph.validation.own import wording
from crmgraph.validation.report import Statements
from crmgraph.validation.shacl import data_graph, number_of, run_pyshacl

_SEVERITIES: dict[object, Severity] = {SH.Warning: "warning", SH.Info: "info"}
_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")
_LONGEST_CONSTRAINT = 200
QUERIES = (SH.select, SH.ask, SH.construct)


class _Failure(NamedTuple):
    """What the results of one finding have in common."""

    shape: Any
    component: str
    query: Any  # the sh:sparql that failed, if one did
    path: Any
    inner: frozenset[_Failure]  # why an sh:node failed


class ShapesRun:
    """The shapes see the graph as written, the class hierarchy, and today's names of properties.

    There is no other inference. `data` is the graph that they saw.
    """

    def __init__(
        self,
        index: Index,
        ontology: Ontology,
        hierarchy: Iterable[tuple[str, str]],
        shapes: rdflib.Graph,
        *,
        name: str,
        code: str,
    ) -> None:
        self.ontology, self.shapes, self.data = ontology, shapes, data_graph(index)
        self._index, self._name, self._code = index, name, code
        self._plain = partial(wording.plain_name, ontology)
        self._short = partial(wording.short_name, ontology)
        for low, high in hierarchy:
            self.data.add((rdflib.URIRef(low), RDFS.subClassOf, rdflib.URIRef(high)))
        self._rename_older_properties()
        give_values(self.data)
        give_values(shapes)
        self.reached: set[Any] = set()  # the shapes whose sh:target found a node
        self._report = self._run()
        self._failure, self._rules = cache(self._failure_of), cache(self._rules_of)

    def _run(self) -> rdflib.Graph:
        """pySHACL does not say what an sh:target found, so each gets a shape that all fail."""
        probes = {}
        for shape, target in list(self.shapes.subject_objects(SH.target)):
            if (shape, SH.deactivated, rdflib.Literal(True)) not in self.shapes:
                probes[probe := rdflib.BNode()] = shape
                self.shapes.add((probe, RDF.type, SH.NodeShape))
                self.shapes.add((probe, SH.target, target))
                self.shapes.add((probe, SH["in"], RDF.nil))
        report = run_pyshacl(self.data, self.shapes, self._name, advanced=True)
        for probe, shape in probes.items():
            self.shapes.remove((probe, None, None))
            for result in list(report.subjects(SH.sourceShape, probe)):
                report.remove((None, SH.result, result))
                self.reached.add(shape)
        return report

    # The graph that the shapes see

    def _rename_older_properties(self) -> None:
        """Each goes by the names that the shapes use, so that a closed shape sees no other."""
        for iri in self._index.by_predicate:
            old = spelling(iri, self.ontology)
            heirs = [heir.iri for heir in old.successors] if old and not old.is_class else []
            if used := list(filter(self._is_used, heirs)):
                predicate = rdflib.URIRef(iri)
                for subject, value in list(self.data.subject_objects(predicate)):
                    for heir in used:
                        self.data.add((subject, rdflib.URIRef(heir), value))
                if not self._is_used(iri):
                    self.data.remove((None, predicate, None))

    def _is_used(self, iri: str) -> bool:
        if (None, None, rdflib.URIRef(iri)) in self.shapes:
            return True
        return local_name(iri) in self._queries and namespace_of(iri) in self._queries

    @cached_property
    def _queries(self) -> str:
        """The text of all the SPARQL among the shapes, and of its namespaces."""
        parts = (*QUERIES, SH.namespace)
        return " ".join(str(text) for part in parts for text in self.shapes.objects(None, part))

    # Findings

    def findings(self) -> list[PendingFinding]:
        results: dict[_Failure, list[tuple[FaultPlace, Any]]] = {}
        for result in self._report.objects(None, SH.result):
            failure = self._failure(result)
            node, value = (
                number_of(self._index, self._report.value(result, part))
                for part in (SH.focusNode, SH.value)
            )
            path = str(failure.path) if isinstance(failure.path, rdflib.URIRef) else None
            is_itself = value == node and failure.path is None
            place = FaultPlace(node, path, NO_VALUE if is_itself else value)
            results.setdefault(failure, []).append((place, result))
        return [self._finding(failure, found) for failure, found in results.items()]

    def _failure_of(self, result: Any) -> _Failure:
        said = partial(self._report.value, result)
        shape, path = said(SH.sourceShape), said(SH.resultPath)
        if isinstance(path, rdflib.BNode):  # the report's copy may be cut short
            path = self.shapes.value(shape, SH.path)
        inner = frozenset(map(self._failure, self._report.objects(result, SH.detail)))
        component = str(said(SH.sourceConstraintComponent))
        return _Failure(shape, component, said(SH.sourceConstraint), path, inner)

    def _finding(self, failure: _Failure, found: list[tuple[FaultPlace, Any]]) -> PendingFinding:
        found.sort(key=lambda pair: (pair[0].node, pair[0].value))
        severity = self._report.value(found[0][1], SH.resultSeverity)
        is_complex = isinstance(failure.path, rdflib.BNode)
        return PendingFinding(
            Wording(self._code, self._message(failure), self._hint(failure)),
            _SEVERITIES.get(severity, "violation"),
            found[0][0].path,
            ox_term(failure.shape),
            failure.component,
            [place for place, _ in found],
            rule=self._rule(failure),
            step=wording.path_text(self.shapes, failure.path, self._short) if is_complex else "",
            details=[
                ShapeDetail(self._stated(result), self._rules(failure), self._remark(result))
                for _, result in found
            ],
        )

    def _message(self, failure: _Failure) -> str:
        """The shape's own words, or else its path and constraint. Then any inner reasons."""
        if own := self._own_words(failure):
            text = _PLACEHOLDER.sub(r"<\1>", own)
        else:
            text = f"{self._path(failure) or 'a node'} fails {self._constraint(failure)}"
        reasons = sorted(set(map(self._message, failure.inner)))
        return f"{text}, because {' and '.join(reasons)}" if reasons else text

    def _own_words(self, failure: _Failure) -> str:
        for holder in filter(None, (failure.query, failure.shape)):
            if said := list(self.shapes.objects(holder, SH.message)):
                return str(min(said, key=_english_first))
        return ""

    def _hint(self, failure: _Failure) -> str:
        owner = owner_of(self.shapes, failure.shape)
        where = f"{self._plain(owner) if owner else 'a shape'} in {self._name}"
        if not self._own_words(failure):
            return f"see {where}"
        path = f" on {self._path(failure)}" if failure.path is not None else ""
        return f"see {self._constraint(failure)}{path}, of {where}"

    def _path(self, failure: _Failure) -> str:
        path = failure.path
        return "" if path is None else wording.path_text(self.shapes, path, self._plain)

    def _constraint(self, failure: _Failure) -> str:
        if failure.inner and isinstance(self.shapes.value(failure.shape, SH.node), rdflib.BNode):
            return "sh:node"  # and the reasons say the rest
        text = wording.constraint_text(self.shapes, failure.shape, failure.component, self._plain)
        return cut(text, _LONGEST_CONSTRAINT)

    def _remark(self, result: Any) -> str:
        """What only this result says: a message that was filled in, or the inner values."""
        failure = self._failure(result)
        is_custom = not failure.component.startswith(str(SH))
        if is_custom or _PLACEHOLDER.search(self._own_words(failure)):
            messages = self._report.objects(result, SH.resultMessage)
            return str(min(messages, key=_english_first, default=""))
        return ", ".join(sorted(set(self._inner_values(result))))

    def _inner_values(self, result: Any) -> Iterator[str]:
        for inner in self._report.objects(result, SH.detail):
            path, value = self._failure(inner).path, self._report.value(inner, SH.value)
            if path is not None and value is not None:
                step = wording.path_text(self.shapes, path, self._short)
                yield f"{step} {term_text(ox_term(value))}"
            yield from self._inner_values(inner)

    # What a baseline knows a finding by

    def _rule(self, failure: _Failure) -> str:
        name, shapes = wording.whole_iri, self.shapes
        owner = owner_of(shapes, failure.shape)
        parts = [name(owner)] if owner else []
        if failure.path is not None:
            parts.append(wording.path_text(shapes, failure.path, name))
        if failure.inner:
            parts.append("sh:node")
        else:
            parts.append(wording.constraint_text(shapes, failure.shape, failure.component, name))
        if failure.query is not None:
            query = " ".join(str(shapes.value(failure.query, SH.select)).split())
            parts.append(hashlib.sha256(query.encode()).hexdigest()[:8])
        return " ".join(parts)

    def _rules_of(self, failure: _Failure) -> tuple[str, ...]:
        """Those of the innermost reasons."""
        rules = (self._rules(inner) or (self._rule(inner),) for inner in failure.inner)
        return tuple(sorted({rule for some in rules for rule in some}))

    # The W3C report

    def _stated(self, result: Any, *, whole: bool = False) -> Statements:
        """What the finding does not say for all its results. An inner result is stated `whole`."""
        report, failure = self._report, self._failure(result)
        parts = [SH.resultSeverity, SH.value, SH.sourceConstraint]
        if whole:
            parts += [RDF.type, SH.focusNode, SH.sourceShape, SH.sourceConstraintComponent]
        if whole or self._own_words(failure):
            parts.append(SH.resultMessage)
        stated: Statements = [
            (str(part), ox_term(value)) for part in parts for value in report.objects(result, part)
        ]
        if failure.path is not None:
            stated.append((str(SH.resultPath), wording.path_stated(self.shapes, failure.path)))
        for inner in report.objects(result, SH.detail):
            stated.append((str(SH.detail), self._stated(inner, whole=True)))
        return stated


def owner_of(shapes: rdflib.Graph, shape: Any) -> str | None:
    """The IRI of a shape, or of the nearest named one that it is written inside."""
    level, seen = {shape}, set()
    while level:
        if named := [str(node) for node in level if isinstance(node, rdflib.URIRef)]:
            return min(named)
        seen |= level
        level = {outer for node in level for outer in shapes.subjects(None, node)} - seen
    return None


def _english_first(text: Any) -> tuple[bool, str]:
    return getattr(text, "language", None) not in (None, "en"), str(text)
