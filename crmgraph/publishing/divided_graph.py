"""A graph divided into records. Each statement belongs to one: that which owns its subject."""

from __future__ import annotations

from array import array
from collections import defaultdict
from functools import partial

from crmgraph.exporting.linked_art.documents import Documents
from crmgraph.exporting.linked_art.nodes import Json, Nodes
from crmgraph.exporting.linked_art.types import ACTORS, ENTITIES, EVENTS, WORKS
from crmgraph.graph.blank_nodes import name_blank_nodes
from crmgraph.graph.index import Index
from crmgraph.graph.walker import Walker
from crmgraph.ontology.extensions import Extensions, with_extensions, with_spellings
from crmgraph.values.addresses import authority_id

_CONTENT = ("VisualItem", "LinguisticObject", "DigitalObject")
# Below another record's IRI, these are told on its page: an acquisition, or a letter's text.
_TOLD_BY_OWNER = (*EVENTS, *_CONTENT)
# From a making, a birth, a catalogue record or a name, to what it is of.
_TO_OWNER = "any:P92|any:P93|P70|any:P1i|P4i|P9i|P43i|P01|any:P140|equivalent"
_MOST_STEPS = 12


class DividedGraph:
    """Nodes are numbers, as in a `Walker`.

    A record is an entity of Linked Art, such as an object, a person or a term. It owns the nodes
    below its IRI, and others that belong to it alone. A node that nothing owns is a record too,
    though it has no Linked Art.
    """

    def __init__(self, index: Index, extensions: Extensions = None) -> None:
        name_blank_nodes(index)
        ontology = with_spellings(with_extensions(extensions), index.vocabulary())
        self.findings = index.findings
        self.graph = Walker(index, ontology)
        index.release()
        self.nodes = Nodes(self.graph)
        self._documents = Documents(self.nodes)
        self.records: dict[str, int] = {}  # by IRI
        self.minor: set[int] = set()  # records that are in no list of works, such as a support
        self.adopted: dict[int, int] = {}  # the owners of nodes that are not below their IRIs
        self._parts: dict[int, array[int]] = defaultdict(partial(array, "i"))
        self._told: dict[int, list[int]] = defaultdict(list)
        self._find_entities()
        self._share_out()

    def documents(self, record: int) -> list[Json]:
        """Its own Linked Art document first, then those of its parts. Do not change them."""
        if self.nodes.type(record) not in ENTITIES:
            return []
        *shown, own = self._documents.of(record)
        told = self._told.get(record, ())
        return [own, *shown, *(one for part in told for one in self._documents.of(part))]

    def subjects(self, record: int) -> list[int]:
        return [record, *self._parts.get(record, ())]

    def lines(self, record: int) -> list[str]:
        """Its statements as N-Triples, in a fixed order."""
        return sorted(self.graph.lines(self.subjects(record)))

    def other_iris(self) -> dict[str, str]:
        """For each IRI that is no record and is stated to be the same as one, that record's."""
        found = defaultdict(set)
        for left, right in self.graph.pairs("equivalent|^equivalent"):
            other, record = self.nodes.id(left), self.nodes.id(right)
            if record in self.records and other not in self.records:
                found[other].add(record)
        return {other: records.pop() for other, records in found.items() if len(records) == 1}

    def _find_entities(self) -> None:
        nodes = self.nodes
        for node in nodes.candidates():  # an owner's IRI sorts before those below it
            iri, kind = nodes.id(node), nodes.type(node)
            is_described = self.graph.is_subject(node) or nodes.is_entity(node)
            if kind not in ENTITIES or not (is_described or authority_id(iri)):
                continue
            owner = self._above(iri)
            if owner is not None and self._is_part(node, kind, owner):
                if kind in _TOLD_BY_OWNER:
                    self._told[owner].append(node)
                    continue
                self.minor.add(node)
            elif kind in _CONTENT and not (nodes.label(node) or self.graph.along(node, "P94i")):
                self.minor.add(node)  # with no name and no maker, it is a file about a work
            self.records[iri] = node

    def _is_part(self, node: int, kind: str, owner: int) -> bool:
        """A work with a title or a number is more than a part, wherever its IRI lies."""
        if kind in WORKS and self.graph.along(node, "any:P1"):
            return False
        return kind in EVENTS or kind in WORKS or self.nodes.type(owner) in (*WORKS, *ACTORS)

    def _above(self, iri: str) -> int | None:
        while iri := iri.rpartition("/")[0]:
            if (owner := self.records.get(iri)) is not None:
                return owner
        return None

    def _share_out(self) -> None:
        records, texts = set(self.records.values()), self.graph.terms.texts
        strays: list[int] = []
        for node in self.graph.subjects():
            if node not in records:
                owner = self._above(texts[node][1:-1])
                (strays if owner is None else self._parts[owner]).append(node)
        for node in sorted(strays, key=self.nodes.order):
            owner = self._owner(node, records, _MOST_STEPS)
            if owner == node:
                self.records[self.nodes.id(node)] = node
            else:
                self._parts[owner].append(node)
        self.records = dict(sorted(self.records.items()))

    def _owner(self, node: int, records: set[int], steps: int) -> int:
        """The one record that a node's links lead to. Failing that, it is a record itself."""
        if node in records:
            return node
        if node in self.adopted:
            return self.adopted[node]
        owner = self._above(self.nodes.id(node))
        if owner is not None:
            return owner
        graph = self.graph
        above = graph.follow(node, _TO_OWNER) or [start for _, start in graph.inward(node)]
        above = [other for other in above if other != node and graph.terms.is_node(other)]
        owners = set()
        for other in above if steps else ():
            if other in records or graph.is_subject(other):
                owners.add(self._owner(other, records, steps - 1))
            if len(owners) > 1:
                break
        if len(owners) == 1 and node not in records:  # a loop of links may have made it one
            self.adopted[node] = owners.pop()
            return self.adopted[node]
        records.add(node)
        return node
