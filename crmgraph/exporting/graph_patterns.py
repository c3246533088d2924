"""Claims as SPARQL graph patterns."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from crmgraph.rdf.terms import quoted, sparql_iri
from crmgraph.schema.claims import Claims, Edge, Has, IriMatches, Is, Named, Not


def triple(subject: str, edge: Edge, value: str) -> str:
    ends = (value, subject) if edge.reverse else (subject, value)
    return f"{ends[0]} {sparql_iri(edge.prop.iri)} {ends[1]} ."


def variables(letter: str) -> Iterator[str]:
    return (f"?{letter}{number}" for number in count(1))


def tests(node: str, claims: Claims, fresh: Iterator[str]) -> list[str]:
    """Lines that hold where the claims do."""
    lines = []
    for claim in claims:
        match claim:
            case Is(cls):
                lines.append(f"{node} a {sparql_iri(cls.iri)} .")
            case Named(text, iri):
                same = f"FILTER({node} = {sparql_iri(iri or '')})"
                lines.append(same if iri else f"{node} rdfs:label|skos:altLabel {quoted(text)} .")
            case IriMatches(pattern):
                lines.append(f"FILTER(REGEX(STR({node}), {quoted(pattern)}))")
            case Has(edge, (Named(_, iri),)) if iri:
                lines.append(triple(node, edge, sparql_iri(iri)))
            case Has(edge, where):
                value = next(fresh)
                lines += [triple(node, edge, value), *tests(value, where, fresh)]
            case Not((IriMatches(pattern),)):
                lines.append(f"FILTER(!REGEX(STR({node}), {quoted(pattern)}))")
            case Not((Named(_, iri),)) if iri:
                lines.append(f"FILTER({node} != {sparql_iri(iri)})")
            case Not(inner):
                lines.append(f"FILTER NOT EXISTS {{ {' '.join(tests(node, inner, fresh))} }}")
    return lines
