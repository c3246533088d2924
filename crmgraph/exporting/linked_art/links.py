"""A graph's links by node, in both directions, with a note of which have been used."""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from itertools import accumulate

from crmgraph.graph.index import TYPE, Index
from crmgraph.namespaces import CRM, OWL, RDFS, SKOS
from crmgraph.ontology import Ontology, Property
from crmgraph.ontology.load import local_name

_OUTSIDE = {
    RDFS + "label": "label",
    SKOS + "prefLabel": "label",
    SKOS + "altLabel": "altLabel",
    SKOS + "broader": "P127",
    OWL + "sameAs": "sameAs",
}


class Links:
    """`links.of(node)["P108i"]` leads to a work's production, however the graph states that.

    A link is a pair: the node at its other end, and the number of its statement. All are held in
    arrays, at 17 bytes a statement.
    """

    def __init__(self, index: Index, ontology: Ontology) -> None:
        self.index = index
        self._codes: list[tuple[str, str]] = []  # of each predicate, forwards and backwards
        self._predicates = array("H")  # of each statement
        self._subjects, self._values = array("i"), array("i")
        for predicate in sorted(set(index.by_predicate) - {TYPE}):
            rows = index.by_predicate.pop(predicate)
            self._predicates += array("H", [len(self._codes)]) * len(rows)
            self._codes.append(_codes(predicate, ontology))
            self._subjects += rows.subjects
            self._values += rows.values
        self._used = bytearray(len(self._subjects))
        self._starts, self._statements = self._by_node(len(index.terms))

    def _by_node(self, count: int) -> tuple[array[int], array[int]]:
        """The statements of each node side by side. One that points at it is negative."""
        sizes = array("i", [0]) * (count + 1)
        for ends in (self._subjects, self._values):
            for node in ends:
                sizes[node + 1] += 1
        starts = array("i", accumulate(sizes))
        free, statements = starts[:], array("i", [0]) * starts[-1]
        for number, (subject, value) in enumerate(zip(self._subjects, self._values, strict=True)):
            statements[free[subject]] = number
            free[subject] += 1
            statements[free[value]] = ~number
            free[value] += 1
        return starts, statements

    def of(self, node: int) -> dict[str, list[tuple[int, int]]]:
        found: dict[str, list[tuple[int, int]]] = defaultdict(list)
        codes, predicates = self._codes, self._predicates
        for number in self._statements[self._starts[node] : self._starts[node + 1]]:
            if number >= 0:
                found[codes[predicates[number]][0]].append((self._values[number], number))
            else:
                found[codes[predicates[~number]][1]].append((self._subjects[~number], ~number))
        return found

    def use(self, statement: int) -> None:
        self._used[statement] = 1

    def unused(self) -> Counter[str]:
        """The statements that were not used, by their property."""
        left = Counter(p for p, used in zip(self._predicates, self._used, strict=True) if not used)
        counts: Counter[str] = Counter()
        for predicate, count in left.items():
            counts[self._codes[predicate][0]] += count
        return counts


def _codes(predicate: str, ontology: Ontology) -> tuple[str, str]:
    """An extension's property counts as the CRM's above it. `^P3` is P3 walked backwards."""
    prop = ontology.get(predicate)
    if predicate in _OUTSIDE or not isinstance(prop, Property):
        name = _OUTSIDE.get(predicate) or local_name(predicate)
        return name, f"^{name}"
    above = next((iri for iri in ontology.with_crm(prop) if iri.startswith(CRM)), predicate)
    prop = ontology.prop(above if prop.code[:1].isupper() else predicate)
    inverse = ontology.get(prop.inverse)
    return prop.code, inverse.code if inverse else f"^{prop.code}"
