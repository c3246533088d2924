"""Warnings about the CRM terms in a query, so that an empty answer comes with its reason."""

from __future__ import annotations

from collections.abc import Iterator

from crmgraph.namespaces import CRM, FUND
from crmgraph.ontology import Class, Property, Term
from crmgraph.ontology.history import later_version
from crmgraph.rdf.terms import sparql_iri
from crmgraph.report.findings import Finding
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.vocabulary import Vocabulary


def advise(query: QueryText, vocabulary: Vocabulary, *, empty: bool) -> Iterator[Finding]:
    """Name terms that do not exist and, if nothing was found, those the graph states otherwise."""
    ontology, seen = vocabulary.ontology, set()
    for token, iri in query.iris():
        name = iri.removeprefix(CRM).removeprefix(FUND)
        if not name or name == iri or "/" in name or iri in seen:
            continue
        seen.add(iri)
        term = ontology.get(iri)
        if term is None or not term.code:  # an older spelling has none
            near = " or ".join(sparql_iri(other.iri) for other in ontology.suggest(name))
            code, message = "unknown-term", f"{token.text} is not a term of CRM 7.1.3"
            hint = f"did you mean {near}?" if near else None
            if version := later_version(name):
                hint = f"it came with CRM {version}"
        elif empty and (instead := _stated_instead(term, vocabulary)):
            code, message = "term-not-stated", f"the graph never states {token.text}"
            hint = f"it has {instead}, which a CRM path as the query would find"
        else:
            continue
        yield Finding(
            code=code,
            severity="warning",
            message=message,
            hint=hint,
            file=query.file,
            line=query.line_of(token),
            term=iri,
        )


def _stated_instead(term: Term, vocabulary: Vocabulary) -> str | None:
    if vocabulary.used is None or vocabulary.used([term]):
        return None
    stated = sparql_iri(term.iri)
    if isinstance(term, Property):
        stated = vocabulary.link(term).strip("()").replace("|", ", ")
    elif isinstance(term, Class):
        stated = ", ".join(vocabulary.classes(term))
    return None if stated == sparql_iri(term.iri) else stated
