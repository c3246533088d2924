"""A node of a graph, with what the crosswalks to Dublin Core ask of it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from crmgraph.graph.names import name_of
from crmgraph.graph.steps import Step, exactly
from crmgraph.graph.walker import Walker
from crmgraph.schema.claims import Claim, Edge, Has, IriMatches, Is, Named, Not


def step_of(edge: Edge) -> Step:
    return exactly(edge.prop.iri, backward=edge.reverse)


class Resource(NamedTuple):
    """A node or a literal. `work.texts("P108i/P14")` gives the names of a work's makers."""

    graph: Walker
    number: int

    @property
    def iri(self) -> str:
        return self.graph.terms.value(self.number)

    @property
    def text(self) -> str:
        """A literal's text, or a node's name, or else its IRI."""
        return name_of(self.graph, self.number) or self.iri

    def follow(self, *paths: str) -> list[Resource]:
        """The ends of some paths, such as `P108i/P14`, each once and in the order of IRIs."""
        graph, found = self.graph, []
        for path in paths:
            if ends := graph.follow(self.number, *path.split("/")):
                found += sorted(ends, key=graph.terms.value)
        return [Resource(graph, node) for node in dict.fromkeys(found)]

    def owns(self, other: Resource) -> bool:
        """Whether the other's IRI was minted below this one's, as a title's is below its work's."""
        return other.iri.startswith(self.iri + "/")

    def texts(self, *paths: str) -> list[str]:
        return list(dict.fromkeys(node.text for node in self.follow(*paths)))

    def is_a(self, *codes: str) -> bool:
        return self.graph.is_a(self.number, *codes)

    def typed(self, *names: str) -> bool:
        return any(text.casefold() in names for text in self.texts("P2"))

    def meets(self, *claims: Claim) -> bool:
        """Whether the claims by which a mapping's records are known all hold of it."""
        return all(map(self._meets, claims))

    def _meets(self, claim: Claim) -> bool:
        match claim:
            case Is(cls):
                return cls.iri in self.graph.types(self.number)
            case Named(text, iri):
                return self.iri == iri if iri else text in self.texts("label", "altLabel")
            case IriMatches(pattern):
                return bool(re.search(pattern, self.iri))
            case Has(edge, where):
                ends = self.graph.along(self.number, step_of(edge))
                return any(Resource(self.graph, end).meets(*where) for end in ends)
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
