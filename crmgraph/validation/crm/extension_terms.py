"""Terms in an extension's namespace that the loaded version lacks. Both engines use this check."""

from __future__ import annotations

from crmgraph.graph.index import Index
from crmgraph.namespaces import OWL, RDF, RDFS, SKOS
from crmgraph.ontology import Ontology
from crmgraph.ontology.spellings import is_crm, spelling
from crmgraph.ontology.terms import namespace_of
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm.native import term_users
from crmgraph.validation.crm.rules import FaultKind, FaultsByKind

# An extension may restate a few terms of these, without being their definition.
_BORROWED = (RDF, RDFS, OWL, SKOS, "http://purl.org/dc/", "http://xmlns.com/foaf/")


def undefined_terms(index: Index, ontology: Ontology) -> set[str]:
    """The graph's classes and properties that are meant as an extension's, and are not loaded."""
    namespaces = {term.namespace for term in ontology.terms if not term.iri.startswith(_BORROWED)}
    return {
        iri
        for iri in index.vocabulary()
        if not (ontology.get(iri) or is_crm(iri))
        if namespace_of(iri) in namespaces or spelling(iri, ontology)
    }


def find_extension_faults(index: Index, ontology: Ontology) -> FaultsByKind:
    faults: FaultsByKind = {}
    for iri in undefined_terms(index, ontology):
        is_property = iri in index.by_predicate
        cause = FaultKind(checks.OLD_PROPERTY if is_property else checks.OLD_CLASS, iri)
        faults[cause] = set(term_users(index, cause))
    return faults
