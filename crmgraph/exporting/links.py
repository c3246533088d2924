"""A graph's links by node, in both directions, small enough for millions of statements."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from crmgraph.graph.index import TYPE, Index
from crmgraph.namespaces import CRM, OWL, RDF, RDFS, SKOS
from crmgraph.ontology import Ontology, Property
from crmgraph.rdf.terms import turtle_iri
from crmgraph.schema.claims import Edge

_OUTSIDE = {
    TYPE: "a",
    RDFS + "label": "label",
    SKOS + "prefLabel": "label",
    SKOS + "altLabel": "altLabel",
    SKOS + "broader": "P127",
    SKOS + "exactMatch": "equivalent",
    OWL + "sameAs": "equivalent",
    RDF + "value": "P190",  # as graphs had it before CRM 7
}
_ByNode = tuple["array[int]", "array[int]"]  # where each node's statements start, and those


class Links:
    """`links.along(work, "P108i")` leads to a work's production, however the graph states that.

    Statements are numbered, with those of one predicate together: statement n goes from
    `subjects[n]` to `values[n]`. They are moved out of the index, which is of no use afterwards.
    """

    def __init__(self, index: Index, ontology: Ontology) -> None:
        self.terms, self.ontology = index.terms, ontology
        self.classes = index.classes()
        index.terms.numbers.clear()  # no term is looked up by its text from here on
        self.subjects, self.values = array("i"), array("i")
        self.statements: dict[str, range] = {}  # by predicate
        self.codes: dict[str, str] = {}  # of each predicate
        self._ways: dict[str | Edge, list[tuple[range, bool]]] = defaultdict(list)
        for predicate in sorted(index.by_predicate):
            rows, first = index.by_predicate.pop(predicate), len(self.subjects)
            self.subjects += rows.subjects
            self.values += rows.values
            self.statements[predicate] = numbers = range(first, len(self.subjects))
            self.codes[predicate], back = _codes(predicate, ontology)
            self._ways[self.codes[predicate]].append((numbers, False))
            self._ways[back].append((numbers, True))
            if isinstance(prop := ontology.get(predicate), Property):
                self._ways[Edge(prop)].append((numbers, False))
                self._ways[Edge(prop, reverse=True)].append((numbers, True))

    @cached_property
    def _outward(self) -> _ByNode:
        return _by_node(self.subjects, len(self.terms))

    @cached_property
    def _inward(self) -> _ByNode:
        return _by_node(self.values, len(self.terms))

    def along(self, node: int, way: str | Edge) -> list[tuple[int, int]]:
        """The node at the other end of each link, and the number of its statement.

        A code takes in the inverse and an extension's subproperties. An `Edge` is just itself.
        """
        found = []
        for numbers, backward in self._ways.get(way, ()):
            starts, statements = self._inward if backward else self._outward
            ends, last = self.subjects if backward else self.values, starts[node + 1]
            at = bisect_left(statements, numbers.start, starts[node], last)
            while at < last and (statement := statements[at]) < numbers.stop:
                found.append((ends[statement], statement))
                at += 1
        return found

    def about(self, node: int) -> Sequence[int]:
        """The statements whose subject it is."""
        starts, statements = self._outward
        return statements[starts[node] : starts[node + 1]]

    def instances(self, *classes: str) -> list[int]:
        """The nodes that are stated to have one of these very classes, in the order of IRIs."""
        wanted = {number for number, iri in self.classes.items() if iri in classes}
        typed = self.statements.get(TYPE, ())
        found = {self.subjects[n] for n in typed if self.values[n] in wanted}
        return sorted(found, key=self.terms.value)


def _by_node(ends: array[int], count: int) -> _ByNode:
    sizes = array("i", [0]) * (count + 1)
    for node in ends:
        sizes[node + 1] += 1
    starts = array("i", accumulate(sizes))
    free, statements = starts[:], array("i", [0]) * len(ends)
    for number, node in enumerate(ends):
        statements[free[node]] = number
        free[node] += 1
    return starts, statements


def _codes(predicate: str, ontology: Ontology) -> tuple[str, str]:
    """An older or extension's property counts as the nearest of the CRM above it.

    `^P3` is P3 walked backwards.
    """
    prop = ontology.get(predicate)
    if predicate in _OUTSIDE or not isinstance(prop, Property):
        name = _OUTSIDE.get(predicate) or turtle_iri(predicate)
        return name, f"^{name}"
    current = (t for t in map(ontology.get, sorted(ontology.ancestors(predicate))) if t and t.code)
    ranked = ((t.iri.startswith(CRM), len(ontology.ancestors(t.iri)), t.iri) for t in current)
    prop = ontology.prop(max(ranked)[2])
    inverse = ontology.get(prop.inverse)
    return prop.code, inverse.code if inverse else f"^{prop.code}"
