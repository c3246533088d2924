"""Validating a graph: the built-in checks, a mapping's shapes, and the user's own."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath
from crmgraph.graph.index import TYPE, Index
from crmgraph.namespaces import OWL, RDF, RDFS, SKOS
from crmgraph.ontology import Ontology
from crmgraph.ontology.extensions import Extensions, for_graph, with_extensions
from crmgraph.ontology.load import local_name
from crmgraph.ontology.spellings import is_crm, spelling
from crmgraph.rdf.read import Contexts, GraphSource, read_quads, sources
from crmgraph.validation import findings
from crmgraph.validation.crm import native
from crmgraph.validation.crm.extension_terms import find_extension_faults, undefined_terms
from crmgraph.validation.crm.rules import ILL_TYPED, CrmRules, FaultKind
from crmgraph.validation.evidence import Evidence, of_no_node
from crmgraph.validation.report import ValidationReport

if TYPE_CHECKING:
    from crmgraph.language import Mapping
    from crmgraph.report.findings import Finding
    from crmgraph.validation.own.read import OwnShapes


def validate(
    graph: GraphSource,
    *,
    mapping: Mapping | StrPath | None = None,
    shapes: GraphSource | None = None,
    ontology: Extensions = None,
    necessary: bool = False,
    plausible: bool = False,
    engine: Literal["fast", "shacl"] = "fast",
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> ValidationReport:
    """Check RDF files or rdflib graphs, taken together, against CIDOC CRM 7.1.3.

    `mapping` and `shapes` add the shapes of a mapping and your own. `ontology` adds extensions.
    `necessary` also warns of missing properties, and `plausible` of what is hardly true, such as
    a maker dead before the making. `engine="shacl"` runs the built-in checks and a mapping's
    through pySHACL, slowly. `contexts` and `allow_remote` serve JSON-LD.

    >>> import rdflib
    >>> turtle = '''@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
    ...     <urn:x:vase> a crm:E22_Human-Made_Object ; crm:P4_has_time-span <urn:x:1843> .'''
    >>> report = validate(rdflib.Graph().parse(data=turtle))
    >>> report.conforms, report.findings[0].message
    (False, 'P4 has time-span starts from E2 Temporal Entity, not E22 Human-Made Object')
    """
    if engine not in ("fast", "shacl"):
        raise CrmGraphError(f"unknown engine {engine!r}", hint="choose fast or shacl")
    if isinstance(mapping, str | os.PathLike):
        from crmgraph.language import Mapping

        mapping = Mapping.load(mapping)
    terms = with_extensions(ontology, mapping.ontology if mapping else None)
    own = None
    if shapes is not None and sources(shapes):
        from crmgraph.validation.own.read import OwnShapes

        own = OwnShapes(shapes, contexts, allow_remote)
    index = Index.load(graph, contexts=contexts, allow_remote=allow_remote)
    terms = for_graph(terms, index.vocabulary())
    rules = CrmRules(terms, necessary=necessary)
    figures = {"triples": index.count(), "engine": engine}
    unchecked = _unchecked(index, terms)

    hierarchy = list(_hierarchy(index, terms)) if own or mapping else []
    drafts, doubts = _run_own(index, terms, hierarchy, own) if own else ([], [])
    if mapping is not None and engine == "shacl":
        drafts += _through_pyshacl(index, terms, hierarchy, mapping)
    repeated = index.add_successors(terms)
    if mapping is not None:
        from crmgraph.schema.output import OutputSchema
        from crmgraph.validation.mapping.native import find_faults, no_records

        schema = OutputSchema(mapping.sound())
        doubts += no_records(index, mapping.name, schema, hierarchy)
        if engine == "fast":
            drafts += find_faults(index, mapping.name, schema, hierarchy)
    if engine == "shacl":
        from crmgraph.validation import shacl
    faults = (shacl if engine == "shacl" else native).find_faults(index, rules)
    rules.drop_implied(faults)
    faults |= find_extension_faults(index, terms)
    for old in repeated:  # what an older term states is judged once, under its successor
        faults.pop(FaultKind(ILL_TYPED, old.iri), None)
    drafts += findings.drafts(index, rules, faults)
    evidence = Evidence(index, terms)
    if plausible:
        from crmgraph.validation.plausible.run import find_doubts

        drafts += find_doubts(evidence.graph)
    groups = [*evidence.groups(drafts), *map(of_no_node, doubts)]
    return ValidationReport(groups, figures, unchecked, own.imports if own else ())


def _run_own(
    index: Index, ontology: Ontology, hierarchy: list[tuple[str, str]], own: OwnShapes
) -> tuple[list[findings.PendingFinding], list[Finding]]:
    """What the shapes find, and what is doubtful in them."""
    from crmgraph.validation.own.doubts import doubts_of
    from crmgraph.validation.own.run import ShapesRun

    run = ShapesRun(index, ontology, hierarchy, own.graph, name=own.name, code="shape")
    return run.findings(), doubts_of(own, run)


def _through_pyshacl(
    index: Index, ontology: Ontology, hierarchy: list[tuple[str, str]], mapping: Mapping
) -> list[findings.PendingFinding]:
    from crmgraph.rdf.rdflib_terms import to_rdflib
    from crmgraph.validation.own.run import ShapesRun

    shapes, name = to_rdflib(read_quads(mapping.shapes())), f"the shapes of {mapping.name}"
    return ShapesRun(index, ontology, hierarchy, shapes, name=name, code="mapping-shape").findings()


def _hierarchy(index: Index, ontology: Ontology) -> Iterator[tuple[str, str]]:
    """Each class with its parents, and each older class in the graph with its successors."""
    for cls in ontology.classes:
        yield from ((cls.iri, parent) for parent in cls.parents)
    for iri in index.classes().values():
        if old := spelling(iri, ontology):
            yield from ((iri, heir.iri) for heir in old.successors)


def _unchecked(index: Index, ontology: Ontology) -> dict[str, int]:
    """How many triples use each namespace whose terms are not known."""

    judged = undefined_terms(index, ontology)

    def foreign(iri: str) -> bool:
        general = iri.startswith((RDF, RDFS, OWL)) or iri == SKOS + "altLabel"  # `map` writes it
        return not (general or is_crm(iri) or ontology.get(iri) or iri in judged)

    uses = Counter({p: len(set(r.pairs())) for p, r in index.by_predicate.items() if foreign(p)})
    if classes := {number: iri for number, iri in index.classes().items() if foreign(iri)}:
        typed = {pair for pair in index.rows(TYPE).pairs() if pair[1] in classes}
        uses.update(classes[cls] for _, cls in typed)
    namespaces: Counter[str] = Counter()
    for iri, count in sorted(uses.items()):
        namespaces[iri.removesuffix(local_name(iri))] += count
    return dict(namespaces.most_common())
