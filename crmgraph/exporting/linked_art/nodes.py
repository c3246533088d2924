"""The nodes of a graph as Linked Art sees them: each with an id, one type and one label."""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import lru_cache
from typing import Any
from uuid import NAMESPACE_URL, uuid5

import pyoxigraph as ox

from crmgraph.exporting.links import Links
from crmgraph.graph.index import TYPE, Index
from crmgraph.namespaces import AAT
from crmgraph.ontology import Ontology
from crmgraph.ontology.load import local_name
from crmgraph.values.names import name as read_name

Json = dict[str, Any]

NATIONALITY = AAT + "300379842"
_POSITION = "position among siblings"

# A node takes the type of the first class that it lies under. A type with "?" is still to choose.
_TYPES = {
    "E21": "Person",
    "E74": "Group",
    "E39": "Actor?",
    "Set": "Set",
    "E78": "Set",
    "E24": "HumanMadeObject",
    "E18": "Natural?",
    "E53": "Place",
    "E56": "Language",
    "E57": "Material",
    "E98": "Currency",
    "E58": "MeasurementUnit",
    "E55": "Type",
    "E42": "Identifier",
    "E41": "Name",
    "E37": "Inscription",
    "E32": "Vocabulary",
    "E36": "VisualItem",
    "D1": "DigitalObject",
    "E33": "LinguisticObject",
    "E31": "LinguisticObject",
    "E30": "Right",
    "E89": "Information?",
    "E71": "Thing?",
    **dict.fromkeys(("E8", "E10", "E9"), "Provenance"),
    **dict.fromkeys(("E63", "E64", "E11", "E13"), "Embedded"),
    "E7": "Activity",
    "E5": "Event",
    "E3": "Condition",
    "E4": "Period",
}
CONCEPTS = ("Type", "Language", "Material", "Currency", "MeasurementUnit")
ACTORS = ("Person", "Group")
EVENTS = ("Activity", "Event", "Period")
WORKS = ("HumanMadeObject", "Set", "VisualItem", "LinguisticObject", "DigitalObject")
ENTITIES = (*WORKS, *ACTORS, *CONCEPTS, *EVENTS, "Place")  # those that have documents


class Node:
    """A node with its links. Following one with `take` counts it as exported."""

    def __init__(self, nodes: Nodes, number: int) -> None:
        self.number = number
        self._nodes = nodes
        self._along = nodes.links.along

    @property
    def id(self) -> str:
        return self._nodes.id(self.number)

    @property
    def label(self) -> str:
        self.take("label")
        return self._nodes.label(self.number)

    def peek(self, *codes: str) -> list[int]:
        return [other for code in codes for other, _ in self._along(self.number, code)]

    def take(self, *codes: str, types: tuple[str, ...] = (), only: int | None = None) -> list[int]:
        """The other ends, in a fixed order: all, those of some `types`, or `only` one."""
        nodes, found = self._nodes, []
        for code in codes:
            for other, statement in self._along(self.number, code):
                if (not types or nodes.type(other) in types) and only in (None, other):
                    nodes.used[statement] = True
                    found.append(other)
        return sorted(set(found), key=nodes.order) if len(found) > 1 else found

    def take_first(self, *codes: str, types: tuple[str, ...] = ()) -> int | None:
        """For a key that holds one value. The others stay unused."""
        fitting = [n for n in self.peek(*codes) if not types or self._nodes.type(n) in types]
        first = min(fitting, key=self._nodes.order, default=None)
        return first if first is None else self.take(*codes, only=first)[0]

    def texts(self, *codes: str) -> list[ox.Literal]:
        terms = self._nodes.terms
        return [terms[n] for n in self.take(*codes) if terms.is_literal(n)]


class Nodes:
    """`choices` counts the nodes whose type the graph left open, by the rule that chose it."""

    def __init__(self, index: Index, ontology: Ontology) -> None:
        self.terms, self.ontology = index.terms, ontology
        self.choices: Counter[str] = Counter()
        self._classes = _class_sets(index, ontology)
        self._first_type = lru_cache(None)(self._type_of_classes)
        self._chosen: dict[int, str] = {}
        self.links = Links(index, ontology)
        self.used = bytearray(len(self.links.subjects))  # by statement
        self.label = lru_cache(20_000)(self._label)

    def __getitem__(self, number: int) -> Node:
        return Node(self, number)

    def entities(self) -> list[int]:
        """Those that get a document. Getty has its own for the AAT."""
        open_types = (*ENTITIES, "Provenance", "Actor?", "Natural?", "Information?", "Thing?")
        typed = (n for n, codes in self._classes.items() if self._first_type(codes) in open_types)
        found = [n for n in typed if self.type(n) in (*ENTITIES, "Provenance")]
        return sorted((n for n in found if not self.id(n).startswith(AAT)), key=self.order)

    def unused(self) -> Counter[str]:
        """The statements that no document has, by their property."""
        counts: Counter[str] = Counter()
        for predicate, numbers in self.links.statements.items():
            if predicate != TYPE:
                counts[self.links.codes[predicate]] += self.used.count(
                    0, numbers.start, numbers.stop
                )
        return +counts

    def order(self, number: int) -> str:
        return self.terms.value(number)

    def id(self, number: int) -> str:
        if self.terms.is_iri(number):
            return self.terms.value(number)
        return uuid5(NAMESPACE_URL, f"{self.terms.value(number)} {self.label(number)}").urn

    def is_a(self, number: int, *codes: str) -> bool:
        return not self._classes.get(number, frozenset()).isdisjoint(codes)

    def ref(self, number: int, as_type: str | None = None) -> Json:
        kind = as_type or self.type(number)
        kind = "Activity" if kind == "Provenance" else kind
        return {"id": self.id(number), "type": kind, "_label": self.label(number)}

    def _label(self, number: int) -> str:
        """One with no language, or else in English, or else the first."""
        if self.terms.is_literal(number):
            return self.terms.value(number)
        node = self[number]
        texts = node.texts("label") or [self.terms[n] for n in node.peek("P190")]
        ranked = ((bool(t.language), t.language != "en", t.value) for t in texts)
        names = (self.label(n) for n in node.peek("P102", "P1") if self[n].peek("label", "P190"))
        return min(ranked)[2] if texts else min(names, default=local_name(self.order(number)))

    def _type_of_classes(self, codes: frozenset[str]) -> str:
        return next((kind for code, kind in _TYPES.items() if code in codes), "")

    def type(self, number: int) -> str:
        kind = self._first_type(self._classes.get(number, frozenset()))
        if kind in _REFINED or kind.endswith("?"):
            if number not in self._chosen:
                self._chosen[number] = kind  # should the choice come back to this node
                self._chosen[number] = self._choose(self[number], kind)
            return self._chosen[number]
        return kind

    def _choose(self, node: Node, kind: str) -> str:
        if node.peek("P70"):
            return "Catalogue record"
        if kind == "Group":
            return "Type" if NATIONALITY in map(self.order, node.peek("P2")) else kind
        if kind == "Actor?":
            (read, *_) = read_name(self.label(node.number)) or [{}]
            is_group = read.get("kind") == "group" or node.peek("P107")
            return self._counted("Group" if is_group else "Person", "an E39 Actor")
        if kind == "VisualItem":
            return "Image" if self.address(node) else kind
        if kind == "Activity":
            owners = node.peek("P16", "P14")
            is_owned = any(node.id.startswith(self.id(owner) + "/") for owner in owners)
            return "Embedded" if is_owned and not node.id.endswith("/exhibition") else kind
        if kind == "Information?":
            is_text = node.peek("P128i", "P129", "P72")
            return self._counted("LinguisticObject" if is_text else "DigitalObject", "information")
        if kind == "LinguisticObject":
            return kind
        if self._is_level(node):
            return "Set"
        what = {"Natural?": "a physical thing not said to be made", "Thing?": "an E71"}.get(kind)
        return self._counted("HumanMadeObject", what) if what else kind

    def _counted(self, kind: str, what: str) -> str:
        self.choices[f"{what} is written as {kind}"] += 1
        return kind

    def _is_level(self, node: Node) -> bool:
        """Whether it is a level of a finding aid, whose parts stand in an order."""
        sizes = (size for part in node.peek("P46")[:3] for size in self[part].peek("P43"))
        return any(self.label(k) == _POSITION for size in sizes for k in self[size].peek("P2"))

    def address(self, node: Node) -> str | None:
        """Where an image of something is on the web. One with a maker is a work of its own."""
        shown = node.peek("P138")
        if not shown or node.peek("P94i", "P65i", "P128i", "P102"):
            return None
        named = [self.label(n) for n in (node.number, *node.peek("P1"))]
        host = "/".join(node.id.split("/")[:3]) + "/"
        named += [] if self.id(shown[0]).startswith(host) else [node.id]
        return next(
            (n for n in named if n.startswith(("http://", "https://")) and " " not in n), None
        )


_REFINED = ("Group", "HumanMadeObject", "VisualItem", "LinguisticObject", "Activity")


def _class_sets(index: Index, ontology: Ontology) -> dict[int, frozenset[str]]:
    """The codes of all the classes above each node that is more than a name, size or span."""

    def codes(iri: str) -> frozenset[str]:
        return frozenset(t.code for t in map(ontology.get, ontology.ancestors(iri)) if t)

    above = {number: codes(iri) for number, iri in index.classes().items()}
    joined = lru_cache(None)(frozenset[str].union)
    found: dict[int, frozenset[str]] = defaultdict(frozenset)
    for node, stated in index.rows(TYPE).pairs():
        if not (classes := above.get(stated)) or classes.isdisjoint(("E52", "E54", "PC0")):
            found[node] = joined(found[node], classes or frozenset())
    return dict(found)
