"""Adding to a graph what follows from it by the CRM."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pyoxigraph as ox

from crmgraph.graph.index import Index
from crmgraph.graph.result import GraphResult
from crmgraph.ontology import Ontology
from crmgraph.ontology.extensions import (
    Extensions,
    extension_files,
    extension_names,
    for_graph,
    with_extensions,
)
from crmgraph.ontology.spellings import Spelling
from crmgraph.rdf.read import Contexts, GraphSource, read_quads
from crmgraph.reasoning.infer_rules import PairsByProperty, closure
from crmgraph.report.findings import Finding, Report


class InferenceReport(Report):
    title = "Inference"

    def __init__(self, findings: list[Finding], read: int, total: int) -> None:
        super().__init__(findings)
        self._figures = {"triples_read": read, "triples_inferred": total - read, "triples": total}

    def summary(self) -> dict[str, Any]:
        return dict(self._figures)


def infer(
    graph: GraphSource,
    *,
    ontology: Extensions = None,
    owl: bool = False,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> GraphResult:
    """The graph with its superclasses, superproperties, inverses, transitive links and shortcuts.

    A property-class node gives its plain property. `owl` applies all of OWL 2 RL instead, domains
    and ranges included, through owlrl: slowly. What is new goes into the default graph.

    >>> import rdflib
    >>> crm = rdflib.Namespace("http://www.cidoc-crm.org/cidoc-crm/")
    >>> turtle = f"<urn:x:making> <{crm.P14_carried_out_by}> <urn:x:ann> ."
    >>> graph = rdflib.Graph().parse(data=turtle)
    >>> print(infer(graph).graph.value(rdflib.URIRef("urn:x:ann"), crm.P12i_was_present_at))
    urn:x:making
    """
    if not (ontology is None or isinstance(ontology, Ontology)):
        ontology = extension_names(ontology)  # it is read twice
    terms = with_extensions(ontology)
    index = Index.load(graph, contexts=contexts, allow_remote=allow_remote)
    terms = for_graph(terms, index.vocabulary())
    read = index.count()
    findings = [*index.findings, *_notes(index, terms, index.add_successors(terms))]
    facts = _by_owlrl(index, terms, ontology, findings) if owl else closure(index, terms)
    while facts:
        iri, pairs = facts.popitem()
        rows = index.writable(iri)
        pairs.difference_update(rows.pairs())
        rows.subjects.extend(subject for subject, _ in pairs)
        rows.values.extend(value for _, value in pairs)
        rows.origins.extend([0] * len(pairs))
    return GraphResult(index, InferenceReport(findings, read, index.count()))


def _notes(index: Index, ontology: Ontology, older: list[Spelling]) -> Iterator[Finding]:
    if older:
        yield Finding(
            code="old-terms",
            severity="warning",
            message="older CRM terms were kept, and their successors stated beside them",
            hint="run `crmgraph migrate` first for a graph in today's terms only",
            count=len(older),
            examples=tuple(sorted(old.iri for old in older)[:5]),
        )
    if not any(map(ontology.get, index.vocabulary())):
        yield Finding(
            code="no-crm-terms",
            severity="warning",
            message="the graph uses no CRM term, so none of the CRM's rules applies",
            hint="load extensions with --ontology",
        )


def _by_owlrl(
    index: Index, terms: Ontology, given: Extensions, findings: list[Finding]
) -> PairsByProperty:
    from crmgraph.rdf.rdflib_terms import ox_term, to_rdflib
    from crmgraph.reasoning.infer_owl import axioms, owl_closure

    data = to_rdflib(quad for quad in index.quads(merge=True) if type(quad.object) is not ox.Triple)
    schema = axioms(terms, limits=True) + to_rdflib(read_quads(extension_files(given)), merge=True)
    triples, errors = owl_closure(data, schema, terms)
    if errors:
        findings.append(
            Finding(
                code="contradiction",
                severity="warning",
                message="the graph contradicts the ontology, so some conclusions are false",
                hint="`crmgraph validate` shows where",
                count=len(errors),
                examples=tuple(errors[:5]),
            )
        )
    facts: PairsByProperty = defaultdict(set)
    for subject, predicate, value in triples:
        facts[str(predicate)].add((index.number(ox_term(subject)), index.number(ox_term(value))))
    return facts
