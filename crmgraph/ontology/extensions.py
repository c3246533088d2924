"""The `ontology=` argument of the functions that read graphs."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TypeAlias

from crmgraph.files import StrPath
from crmgraph.namespaces import CRM
from crmgraph.ontology.model import Ontology
from crmgraph.ontology.spellings import spelling
from crmgraph.ontology.terms import Property, Term

Extensions: TypeAlias = Ontology | StrPath | Iterable[StrPath] | None


def extension_files(given: Extensions) -> list[StrPath]:
    if given is None or isinstance(given, Ontology):
        return []
    return [given] if isinstance(given, str | os.PathLike) else list(given)


def with_extensions(given: Extensions, besides: Ontology | None = None) -> Ontology:
    """The CRM with the given extensions, and with any that `besides` has."""
    ontology = given if isinstance(given, Ontology) else Ontology.load(*extension_files(given))
    if besides is not None:
        both = (ontology, besides)
        ontology = Ontology(term for one in both for term in (*one.classes, *one.properties))
    return ontology if ontology is Ontology.load() else _modernised(ontology)


def _modernised(ontology: Ontology) -> Ontology:
    """The ontology with extensions written for older versions attached to today's terms."""

    def today(iri: str | None) -> str | None:
        old = spelling(iri, ontology) if iri and not ontology.get(iri) else None
        if old is None:
            return iri
        if len(old.successors) == 1:
            return old.successors[0].iri
        return CRM + old.name if ontology.get(CRM + old.name) else iri

    def terms() -> Iterator[Term]:
        for term in (*ontology.classes, *ontology.properties):
            parents = tuple(today(parent) or parent for parent in term.parents)
            if isinstance(term, Property):
                ends = today(term.domain), today(term.range)
                yield replace(term, parents=parents, domain=ends[0], range=ends[1])
            else:
                yield replace(term, parents=parents)

    return Ontology(terms())
