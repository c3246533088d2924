"""A node of a graph, from which to walk on by the codes of CRM properties."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from crmgraph.exporting.links import Links
from crmgraph.ontology import Class
from crmgraph.schema.claims import Claim, Has, IriMatches, Is, Named, Not


class Resource(NamedTuple):
    """A node or a literal. `work.texts("P108i/P14")` gives the labels of a work's makers."""

    links: Links
    number: int

    @property
    def iri(self) -> str:
        return self.links.terms.value(self.number)

    @property
    def text(self) -> str:
        """A literal's text, or a node's label: the first in order, if it has several."""
        labels = (label for label, _ in self.links.along(self.number, "label"))
        return min(map(self.links.terms.value, labels), default=self.iri)

    def follow(self, *paths: str) -> list[Resource]:
        """The ends of some paths, such as `P108i/P14`, each once and in a fixed order."""
        links, found = self.links, []
        for path in paths:
            nodes = [self.number]
            for code in path.split("/"):
                before, nodes = nodes, []
                for node in before:
                    if ends := links.along(node, code):
                        nodes += sorted([end for end, _ in ends], key=links.terms.value)
            found += nodes
        return [Resource(links, node) for node in dict.fromkeys(found)] if found else []

    def owns(self, other: Resource) -> bool:
        """Whether the other's IRI was minted below this one's, as a title's is below its work's."""
        return other.iri.startswith(self.iri + "/")

    def texts(self, *paths: str) -> list[str]:
        return list(dict.fromkeys(node.text for node in self.follow(*paths)))

    def is_a(self, *codes: str) -> bool:
        ontology = self.links.ontology
        classes = [ontology.get(one.iri) for one in self.follow("a")]
        return any(
            isinstance(c, Class) and ontology.is_a(c, code) for c in classes for code in codes
        )

    def typed(self, *names: str) -> bool:
        return any(text.casefold() in names for text in self.texts("P2"))

    def meets(self, *claims: Claim) -> bool:
        """Whether the claims by which a mapping's records are known all hold of it."""
        return all(map(self._meets, claims))

    def _meets(self, claim: Claim) -> bool:
        match claim:
            case Is(cls):
                return any(one.iri == cls.iri for one in self.follow("a"))
            case Named(text, iri):
                return self.iri == iri if iri else text in self.texts("label", "altLabel")
            case IriMatches(pattern):
                return bool(re.search(pattern, self.iri))
            case Has(edge, where):
                ends = self.links.along(self.number, edge)
                return any(Resource(self.links, end).meets(*where) for end, _ in ends)
            case Not(claims):
                return not self.meets(*claims)
        raise AssertionError(claim)

    def qualifiers(self, code: str, value: Resource) -> list[str]:
        """What a .1 property, such as P14.1, says of this node's link to a value."""
        links = (link for link in self.follow("P01i", "P02i") if link.follow(code))
        ends = (link for link in links if value in link.follow("P01", "P02", "P03"))
        return list(dict.fromkeys(text for link in ends for text in link.texts(code)))

    def notes(self) -> Iterator[tuple[str, list[str]]]:
        """Each note with its types, in lower case. A text that stands in two fields comes twice."""
        said = set()
        for link in self.follow("P01i"):
            if texts := link.texts("P03"):
                said.update(texts)
                yield texts[0], [kind.casefold() for kind in link.texts("P3.1")]
        yield from ((text, []) for text in self.texts("P3") if text not in said)
