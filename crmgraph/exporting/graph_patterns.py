"""Claims as SPARQL graph patterns."""

from __future__ import annotations

import json
from collections.abc import Iterator
from itertools import count

from crmgraph.schema.claims import Called, Claims, Has, Is, Like, Not, Way
from crmgraph.sparql.vocabulary import written


def literal(text: str) -> str:
    """Text as a SPARQL string. A backslash before `u` is safe even where escapes are read first."""
    return (
        json.dumps(text, ensure_ascii=False)
        .replace("\\\\u", "\\\\\\u0075")
        .replace("\\\\U", "\\\\\\u0055")
    )


def triple(subject: str, way: Way, value: str) -> str:
    ends = (value, subject) if way.reverse else (subject, value)
    return f"{ends[0]} {written(way.prop.iri)} {ends[1]} ."


def variables(letter: str) -> Iterator[str]:
    return (f"?{letter}{number}" for number in count(1))


def tests(node: str, claims: Claims, fresh: Iterator[str]) -> list[str]:
    """Lines that hold where the claims do."""
    lines = []
    for claim in claims:
        match claim:
            case Is(cls):
                lines.append(f"{node} a {written(cls.iri)} .")
            case Called(text, iri):
                same = f"FILTER({node} = {written(iri or '')})"
                lines.append(same if iri else f"{node} rdfs:label|skos:altLabel {literal(text)} .")
            case Like(pattern):
                lines.append(f"FILTER(REGEX(STR({node}), {literal(pattern)}))")
            case Has(way, (Called(_, iri),)) if iri:
                lines.append(triple(node, way, written(iri)))
            case Has(way, where):
                value = next(fresh)
                lines += [triple(node, way, value), *tests(value, where, fresh)]
            case Not((Like(pattern),)):
                lines.append(f"FILTER(!REGEX(STR({node}), {literal(pattern)}))")
            case Not((Called(_, iri),)) if iri:
                lines.append(f"FILTER({node} != {written(iri)})")
            case Not(inner):
                lines.append(f"FILTER NOT EXISTS {{ {' '.join(tests(node, inner, fresh))} }}")
    return lines
