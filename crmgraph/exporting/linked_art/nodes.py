"""The nodes of a graph as Linked Art sees them: each with an id, one type and one label."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from typing import Any
from uuid import NAMESPACE_URL, uuid5

from crmgraph.exporting.linked_art.node import ExportedNode, LiteralText
from crmgraph.exporting.linked_art.types import ENTITIES, types_by_class
from crmgraph.graph.names import name_source
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import AAT, NATIONALITY, POSITION
from crmgraph.values.names import name as read_name
from crmgraph.values.words import WORDS

Json = dict[str, Any]

CATALOGUE_RECORD = "Catalogue record"
_EXHIBITION = AAT + "300054766"
_RECENT = 2000  # nodes whose labels are kept
# The types that a node's links may change, and those that they must choose.
_OPEN = {
    *("Group", "HumanMadeObject", "VisualItem", "LinguisticObject", "Activity"),
    *("Actor?", "Natural?", "Information?", "Thing?"),
}


class Nodes:
    """`choices` has the nodes whose type the graph left open, by their class and chosen type.

    What `ref` returns is shared among documents, and must not be changed.
    """

    def __init__(self, graph: Walker) -> None:
        self.graph, self.terms, self.ontology = graph, graph.terms, graph.ontology
        self.ways, self.ends = graph.ways, graph.ends
        self.choices: dict[tuple[str, str], set[int]] = defaultdict(set)
        self.used = bytearray(len(graph.ends) // 2)  # by statement
        self.label = lru_cache(_RECENT)(self._label)
        self.ref = lru_cache(_RECENT)(self._ref)
        self.made: dict[object, tuple[Any, list[int]]] = {}  # see `ExportedNode.embedded`
        self.order = self.terms.value
        self._by_class = types_by_class(graph)
        self.known_types = [None if kind in _OPEN else kind for kind in self._by_class]

    def __getitem__(self, number: int) -> ExportedNode:
        return ExportedNode(self, number)

    def candidates(self) -> list[int]:
        """The nodes that may be entities, by their class alone, in the order of their IRIs."""
        likely = {*ENTITIES, *_OPEN}
        return sorted(
            (n for n, kind in enumerate(self._by_class) if kind in likely), key=self.order
        )

    def is_entity(self, number: int) -> bool:
        """Whether it gets a document. Getty has its own for the AAT."""
        if not (self.graph.is_subject(number) or self[number].links("P108i|P94i")):
            return False  # the graph only points at it
        return self.type(number) in ENTITIES and not self.id(number).startswith(AAT)

    def catalogue_records(self) -> list[int]:
        return [node for node in self.graph.starts("P70") if self.type(node) == CATALOGUE_RECORD]

    def id(self, number: int) -> str:
        if self.terms.is_iri(number):
            return self.terms.value(number)
        return uuid5(NAMESPACE_URL, f"{self.terms.value(number)} {self.label(number)}").urn

    def _ref(self, number: int, as_type: str | None = None) -> Json:
        kind = as_type or self.type(number)
        found = {"id": self.id(number), "type": "Activity" if kind == "Provenance" else kind}
        return found | {"_label": label} if (label := self.label(number)) else found

    def _label(self, number: int) -> str:
        """Its name, if it has one. The statement that gives the name counts as exported."""
        if self.terms.is_literal(number):
            return self.terms.value(number)
        if (source := name_source(self.graph, number)) is None:
            return ""
        for link in source.links:
            if self.ends[link] == source.text:
                self.used[link >> 1] = True
        return self.terms.value(source.text)

    def literal(self, number: int) -> LiteralText:
        spelt = self.terms.texts[number]
        if spelt[-1] == '"' and "\\" not in spelt:  # nearly all are so plain
            return LiteralText(spelt[1:-1], None)
        return LiteralText(self.terms.value(number), self.terms.language(number))

    def type(self, number: int) -> str:
        kind = self.known_types[number]
        if kind is None:
            kind = self.known_types[number] = self._choose(self[number], self._by_class[number])
        return kind

    def _choose(self, node: ExportedNode, kind: str) -> str:
        for thing in node.peek("P70"):
            if self.owns(node.number, thing) or self.owns(thing, node.number):
                return CATALOGUE_RECORD
        if kind == "Group":
            is_nation = NATIONALITY in map(self.order, node.peek("P2"))
            return "Type" if is_nation and not node.peek("P14i|P141i") else kind
        if kind == "Actor?":
            (read, *_) = read_name(node.label) or [{}]
            is_people = WORDS.meanings("nationality", read.get("text", ""))  # made by "Greek"
            is_group = read.get("kind") == "group" or is_people or node.peek("P107")
            return self._noted(node, "Group" if is_group else "Person", "actor")
        if kind == "VisualItem":
            return "Image" if self._is_picture(node) else kind
        if kind == "Activity":
            is_owned = any(self.owns(owner, node.number) for owner in node.peek("P16|P14"))
            is_exhibition = _EXHIBITION in map(self.order, node.peek("P2"))
            return "Embedded" if is_owned and not is_exhibition else kind
        if kind == "Information?":
            is_text = node.peek("P128i|P129|P72")
            chosen = "LinguisticObject" if is_text else "DigitalObject"
            return self._noted(node, chosen, "information object")
        if kind == "LinguisticObject":
            is_work = node.peek("P102|P94i|P128i|P67i|P129")
            return "Statement" if not is_work and node.peek("P190") and node.peek("P67") else kind
        if node.leads("P46") and self._is_level(node):
            return "Set"
        what = {"Natural?": "physical thing", "Thing?": "human-made thing"}.get(kind)
        return self._noted(node, "HumanMadeObject", what) if what else kind

    def owns(self, owner: int, other: int) -> bool:
        """Whether the other's IRI was minted below the owner's."""
        return self.order(other).startswith(self.order(owner) + "/")

    def _noted(self, node: ExportedNode, kind: str, noun: str) -> str:
        self.choices[noun, kind].add(node.number)
        return kind

    def _is_level(self, node: ExportedNode) -> bool:
        """Whether it is a level of a finding aid, whose parts stand in an order."""
        sizes = (size for part in node.peek("P46") for size in self[part].peek("P43"))
        return any(self.label(k) == POSITION for size in sizes for k in self[size].peek("P2"))

    def _is_picture(self, node: ExportedNode) -> bool:
        """Whether it is no more than a picture of something on the web. It gets no document."""
        is_work = node.peek("P94i|P65i|P128i|P102")
        return not is_work and bool(node.peek("P138") and self.address(node))

    def address(self, node: ExportedNode) -> str | None:
        """Where a picture, or a file of one, is on the web: its name, or an IRI of another host."""
        if not (shown := node.peek("P138|P165")):
            return None
        named = [self.label(n) for n in (node.number, *node.peek("P1"))]
        host = "/".join(node.id.split("/")[:3]) + "/"
        named += [] if self.id(shown[0]).startswith(host) else [node.id]
        return next(
            (n for n in named if n.startswith(("http://", "https://")) and " " not in n), None
        )
