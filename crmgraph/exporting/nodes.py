"""A graph in memory, walked by the codes of CRM properties in either direction."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import pyoxigraph as ox

from crmgraph.namespaces import RDF, RDFS
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.sparql.values import Cell, Row, to_text


class Nodes:
    def __init__(self, triples: Iterable[Row], ontology: Ontology) -> None:
        self.ontology = ontology
        self.links: dict[Cell, dict[str, list[Cell]]] = defaultdict(dict)
        codes = {RDF + "type": ("a", ""), RDFS + "label": ("label", "")}
        for prop in ontology.properties:
            inverse = ontology.get(prop.inverse)
            codes[prop.iri] = (prop.code, inverse.code if isinstance(inverse, Property) else "")
        for subject, predicate, value in triples:
            along, back = codes.get(to_text(predicate), ("", ""))
            if along:
                self.links[subject].setdefault(along, []).append(value)
            # The way back from a type or a language leads everywhere, and is never taken.
            if back and along not in ("P2", "P72"):
                self.links[value].setdefault(back, []).append(subject)

    def __getitem__(self, term: Cell) -> Node:
        return Node(self, term)


@dataclass(frozen=True)
class Node:
    graph: Nodes
    term: Cell

    @property
    def iri(self) -> str:
        return to_text(self.term)

    @property
    def text(self) -> str:
        """A literal's text, or a node's label: the first in order, if it has several."""
        if isinstance(self.term, ox.Literal):
            return self.term.value
        return next((label.text for label in self.follow("label")), self.iri)

    def follow(self, *paths: str) -> list[Node]:
        """The ends of some paths, such as `P108i/P14`, each once and in a fixed order."""
        found: list[Node] = []
        for path in paths:
            terms = [self.term]
            for code in filter(None, path.split("/")):
                steps = (self.graph.links.get(term, {}).get(code, ()) for term in terms)
                terms = [value for values in steps for value in sorted(values, key=to_text)]
            found += (Node(self.graph, term) for term in terms)
        return list(dict.fromkeys(found))

    def texts(self, *paths: str) -> list[str]:
        return list(dict.fromkeys(node.text for node in self.follow(*paths)))

    def is_a(self, *codes: str) -> bool:
        ontology = self.graph.ontology
        classes = [ontology.get(one.iri) for one in self.follow("a")]
        return any(
            isinstance(c, Class) and ontology.is_a(c, code) for c in classes for code in codes
        )

    def typed(self, *names: str) -> bool:
        return any(text.casefold() in names for text in self.texts("P2"))

    def qualifiers(self, code: str, value: Node) -> list[str]:
        """What a .1 property, such as P14.1, says of this node's link to a value."""
        links = (link for link in self.follow("P01i", "P02i") if link.follow(code))
        ends = (link for link in links if value in link.follow("P01", "P02", "P03"))
        return list(dict.fromkeys(text for link in ends for text in link.texts(code)))

    def notes(self) -> Iterator[tuple[str, list[str]]]:
        """Each note with its types, in lower case. A text that stands in two fields comes twice."""
        typed = [link for link in self.follow("P01i") if link.follow("P03")]
        for link in typed:
            yield link.texts("P03")[0], [kind.casefold() for kind in link.texts("P3.1")]
        said = {text for link in typed for text in link.texts("P03")}
        yield from ((text, []) for text in self.texts("P3") if text not in said)
