"""A class, a property or a list of paths, as text for a terminal."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from crmgraph.ontology import Class, Ontology, Property, Quantity, Term
from crmgraph.ontology.history import retired, successors
from crmgraph.paths.link import class_at, inverse_of
from crmgraph.paths.path import Path
from crmgraph.paths.usual import usual_routes
from crmgraph.report.text import printable

_MOST_USUAL = 6


def describe_term(ontology: Ontology, text: str) -> str:
    """Every term of this code or name; for a retired code, what took its place."""
    terms, blocks = ontology.find(text), []
    code = text.strip().capitalize()
    if not terms and (entry := retired().get(code.removesuffix("i"))):
        terms = [ontology[new] for new in successors(code)]
        basis = "Its place is taken by" if entry.official else "The nearest term is"
        said = [f"{code} is not in CRM 7.1.3."]
        said += [f"{basis} {' and '.join(map(str, terms))}."] if terms else []
        said += [f'Type it with P2 "{entry.has_type}".'] if entry.has_type else []
        said += [f"Note: {entry.remark}."] if entry.remark else []
        blocks.append(" ".join(said))
    elif not terms:
        terms = [ontology[text]]  # raises, with the nearest names
    for term in terms:
        rows = _class(ontology, term) if isinstance(term, Class) else _property(ontology, term)
        blocks.append("\n".join(map(printable, [str(term), f"  {term.iri}", "", *rows])).rstrip())
    return "\n\n".join(blocks)


def list_paths(paths: Sequence[Path]) -> str:
    """Each path with how many ends it has and what it means."""
    rows = [(str(path), _span(path.cardinality), path.meaning or _verbs(path)) for path in paths]
    return "\n".join(map(printable, columns(rows)))


def columns(rows: Sequence[Sequence[str]], indent: str = "") -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield (indent + "  ".join(c.ljust(w) for c, w in zip(row, widths, strict=True))).rstrip()


def _verbs(path: Path) -> str:
    return " > ".join(step.prop.label for step in path.steps)


def _span(quantity: Quantity) -> str:
    return str(quantity).replace(",", "..")


def _in_order(terms: Iterable[Term | None]) -> list[Term]:
    def key(term: Term) -> list[str]:
        return [part.zfill(6) for part in re.split(r"(\d+)", term.code)]

    return sorted(filter(None, terms), key=key)


def _fact(name: str, values: Iterable[object]) -> list[str]:
    # No-break spaces keep each term on one line.
    text = ", ".join(str(value).replace(" ", "\xa0") for value in values)
    rows = textwrap.wrap(
        text,
        100,
        initial_indent=f"  {name:<15}",
        subsequent_indent=" " * 17,
        break_on_hyphens=False,
        break_long_words=False,
    )
    return [row.replace("\xa0", " ") for row in rows]


def _children(terms: Iterable[Term], parent: Term) -> list[Term]:
    return _in_order(term for term in terms if parent.iri in term.parents)


def _class(ontology: Ontology, cls: Class) -> Iterator[str]:
    above = _in_order(map(ontology.get, ontology.ancestors(cls.iri)))
    above.sort(key=lambda term: -len(ontology.ancestors(term.iri)))
    yield from _fact("subclass of", _in_order(map(ontology.get, cls.parents)))
    yield from _fact("and so of", [t for t in above if t != cls and t.iri not in cls.parents])
    yield from _fact("subclasses", _children(ontology.classes, cls))
    yield from _fact("stands for", filter(None, [ontology.get(cls.represents)]))
    if cls.primitive:
        yield from _fact("written as", ["a literal value, never a node"])
        yield from _fact(
            "value of", _in_order(p for p in ontology.properties if p.range == cls.iri)
        )
    for owner in above:
        own = _in_order(prop for prop in ontology.properties if prop.domain == owner.iri)
        rows = [
            (prop.code, prop.label, _span(prop.values), f"-> {class_at(ontology, prop.range)[0]}")
            for prop in own
            if isinstance(prop, Property)
        ]
        if rows:
            yield ""
            yield "Its own links" if owner == cls else f"Inherited from {owner}"
            yield from columns(rows, "  ")


def _property(ontology: Ontology, prop: Term) -> Iterator[str]:
    assert isinstance(prop, Property)
    (end,) = class_at(ontology, prop.range)
    yield from _fact("from", class_at(ontology, prop.domain))
    yield from _fact("to", [f"{end} (a literal)" if end.primitive else end])
    yield from _fact("inverse", filter(None, [inverse_of(ontology, prop)]))
    counts = (
        f"{_span(prop.values)} values for a subject",
        f"{_span(prop.subjects)} subjects for a value",
    )
    yield from _fact("cardinality", counts)
    yield from _fact("traits", sorted(prop.traits))
    yield from _fact("subproperty of", _in_order(map(ontology.get, prop.parents)))
    yield from _fact("subproperties", _children(ontology.properties, prop))
    if qualified := ontology.property_class(prop):
        yield from _fact("qualified by", [f"{qualified[1]}, on a {qualified[0].code} node"])
    usual = [
        Path(route.start, route.steps, ontology=ontology, meaning=route.meaning)
        for route in usual_routes(ontology)
        if any(step.prop == prop for step in route.steps)
    ]
    if usual:
        yield from ("", "Usual paths")
        yield from columns([(str(path), path.meaning) for path in usual[:_MOST_USUAL]], "  ")
