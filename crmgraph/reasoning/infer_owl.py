"""Inference by owlrl: all of OWL 2 RL, and the reference for the fast rules."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

import owlrl
import rdflib
from owlrl.Namespaces import ERRNS
from rdflib.collection import Collection
from rdflib.namespace import OWL, RDF, RDFS

from crmgraph.namespaces import XSD
from crmgraph.ontology import Class, Ontology
from crmgraph.ontology.disjoint import DISJOINT_CLASSES
from crmgraph.ontology.spellings import is_current
from crmgraph.rdf.rdflib_terms import quiet_literals
from crmgraph.reasoning.infer_rules import SHORTCUTS, crm_iri, property_classes

Triple = tuple[Any, Any, Any]
_TRAITS = {"transitive": OWL.TransitiveProperty, "symmetric": OWL.SymmetricProperty}
_LANGUAGES = (str(RDF), str(RDFS), str(OWL), XSD)
_DATES = {XSD + name for name in ("dateTime", "dateTimeStamp", "date", "gYear", "gYearMonth")}
_BEYOND_PYTHON = re.compile(r"-[0-9]{4}|0000|[0-9]{5}")
_DISGUISE = "urn:crmgraph:unread:"


def axioms(ontology: Ontology, *, limits: bool) -> rdflib.Graph:
    """The fast rules as OWL. `limits` adds domains, ranges and disjoint classes.

    Quantifiers are left out: OWL would take two rival values for one and the same thing.
    """
    graph = rdflib.Graph()

    def add(subject: str, predicate: rdflib.URIRef, value: str | None) -> None:
        if value:
            graph.add((rdflib.URIRef(subject), predicate, rdflib.URIRef(value)))

    for term in filter(is_current, (*ontology.classes, *ontology.properties)):
        for parent in term.parents:
            add(
                term.iri, RDFS.subClassOf if isinstance(term, Class) else RDFS.subPropertyOf, parent
            )
    for prop in ontology.properties:
        add(prop.iri, OWL.inverseOf, prop.inverse)
        for trait in prop.traits:
            add(prop.iri, RDF.type, _TRAITS.get(trait))
        for predicate, limit in ((RDFS.domain, prop.domain), (RDFS.range, prop.range)):
            if limits and is_current(ontology.get(limit)):
                add(prop.iri, predicate, limit)
    for *steps, short in SHORTCUTS:
        chain = rdflib.BNode()
        Collection(graph, chain, [rdflib.URIRef(crm_iri(code)) for code in steps])
        graph.add((rdflib.URIRef(crm_iri(short)), OWL.propertyChainAxiom, chain))
    for first, second in DISJOINT_CLASSES if limits else ():
        add(crm_iri(first), OWL.disjointWith, crm_iri(second))
    return graph


def owl_closure(
    data: rdflib.Graph, schema: rdflib.Graph, ontology: Ontology
) -> tuple[set[Triple], list[str]]:
    """What follows about the data's own things, and the contradictions that owlrl met."""
    graph = data + schema
    real: dict[Any, Any] = {}
    # owlrl calls a date ill-typed if Python has no such year, so it gets another datatype for now.
    for subject, predicate, value in data:
        datatype = str(getattr(value, "datatype", None))
        if datatype in _DATES and _BEYOND_PYTHON.match(str(value)):
            disguised = rdflib.Literal(str(value), datatype=_DISGUISE + datatype)
            real[disguised] = value
            graph.remove((subject, predicate, value))
            graph.add((subject, predicate, disguised))
    with quiet_literals():
        while True:
            owlrl.DeductiveClosure(owlrl.OWLRL_Semantics, improved_datatypes=False).expand(graph)
            # OWL cannot say that a property-class node gives its plain property.
            plain = {t for t in _plain_properties(graph, ontology) if t not in graph}
            if not plain:
                break
            graph += plain
    errors = sorted({str(text) for text in graph.objects(None, ERRNS.error)})
    things = data.all_nodes() - schema.all_nodes()
    return {(s, p, real.get(o, o)) for s, p, o in _about(graph, things)}, errors


def _plain_properties(graph: rdflib.Graph, ontology: Ontology) -> Iterator[Triple]:
    for cls, prop, link in property_classes(ontology):
        for node in graph.subjects(RDF.type, rdflib.URIRef(cls.iri)):
            for subject in graph.objects(node, rdflib.URIRef(crm_iri("P01"))):
                for value in graph.objects(node, rdflib.URIRef(link)):
                    yield subject, rdflib.URIRef(prop.iri), value


def _about(graph: rdflib.Graph, things: Iterable[Any]) -> Iterator[Triple]:
    """Leave out what is no RDF (owlrl makes literals subjects), and what is true of anything."""
    for thing in things:
        if isinstance(thing, rdflib.Literal) or str(thing).startswith(_LANGUAGES):
            continue
        for predicate, value in graph.predicate_objects(thing):
            trivial = (predicate, value) in ((OWL.sameAs, thing), (RDF.type, OWL.Thing))
            nameless = predicate == RDF.type and isinstance(value, rdflib.BNode)
            if not trivial and not nameless and isinstance(predicate, rdflib.URIRef):
                yield thing, predicate, value
