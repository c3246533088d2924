"""The nodes of a graph as Linked Art sees them: each with an id, one type and one label."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar
from uuid import NAMESPACE_URL, uuid5

import pyoxigraph as ox

from crmgraph.exporting.linked_art.types import ENTITIES, types_by_class
from crmgraph.exporting.links import Links
from crmgraph.namespaces import AAT
from crmgraph.values.names import name as read_name
from crmgraph.values.words import WORDS

Json = dict[str, Any]
T = TypeVar("T")

NATIONALITY = AAT + "300379842"
CATALOGUE_RECORD = "Catalogue record"
_POSITION = "position among siblings"
_LITERAL = ("Literal",)
# The types that a node's links may change, and those that they must choose.
_OPEN = {
    *("Group", "HumanMadeObject", "VisualItem", "LinguisticObject", "Activity"),
    *("Actor?", "Natural?", "Information?", "Thing?"),
}


class Node:
    """A node with its links. Following one with `take` counts it as exported."""

    def __init__(self, nodes: Nodes, number: int) -> None:
        self.number = number
        self._nodes = nodes
        self._along = nodes.links.along
        self._taken: set[int] = set()

    @property
    def id(self) -> str:
        return self._nodes.id(self.number)

    @property
    def label(self) -> str:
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
                    self._taken.add(statement)
                    found.append(other)
        return sorted(set(found), key=nodes.order) if len(found) > 1 else found

    def untaken(self, code: str) -> list[int]:
        """The other ends of the links that have found no key so far."""
        ends = {other for other, n in self._along(self.number, code) if n not in self._taken}
        return sorted(ends, key=self._nodes.order)

    def take_first(self, *codes: str, types: tuple[str, ...] = ()) -> int | None:
        """For a key that holds one value. The others stay unused."""
        fitting = [n for n in self.peek(*codes) if not types or self._nodes.type(n) in types]
        first = min(fitting, key=self._nodes.order, default=None)
        return first if first is None else self.take(*codes, only=first)[0]

    def texts(self, *codes: str) -> list[ox.Literal]:
        return [self._nodes.terms[n] for n in self.take(*codes, types=_LITERAL)]

    def read(self, reader: Callable[[str], T | None], *codes: str) -> T | None:
        """What a reader makes of the first text that it can read. The others stay unused."""
        nodes = self._nodes
        for number in sorted(filter(nodes.terms.is_literal, self.peek(*codes)), key=nodes.order):
            if (value := reader(nodes.terms.value(number))) is not None:
                self.take(*codes, only=number)
                return value
        return None


class Nodes:
    """`choices` has the nodes whose type the graph left open, by their class and chosen type."""

    def __init__(self, links: Links) -> None:
        self.links, self.terms, self.ontology = links, links.terms, links.ontology
        self.choices: dict[tuple[str, str], list[int]] = defaultdict(list)
        self.used = bytearray(len(links.subjects))  # by statement
        self.label = lru_cache(20_000)(self._label)
        self.order = self.terms.value
        self._by_class = types_by_class(links)
        self._chosen: dict[int, str] = {}

    def __getitem__(self, number: int) -> Node:
        return Node(self, number)

    def of_types(self, *types: str) -> list[int]:
        """Those of which the graph says something, in the order of their IRIs."""
        likely = {*types, *_OPEN}
        found = (n for n, kind in enumerate(self._by_class) if kind in likely and self._says(n))
        return sorted((n for n in found if self.type(n) in types), key=self.order)

    def _says(self, number: int) -> bool:
        return bool(self.links.about(number) or self[number].peek("P108i", "P94i"))

    def entities(self) -> list[int]:
        """Those that get a document. Getty has its own for the AAT."""
        return [n for n in self.of_types(*ENTITIES) if not self.id(n).startswith(AAT)]

    def id(self, number: int) -> str:
        if self.terms.is_iri(number):
            return self.terms.value(number)
        return uuid5(NAMESPACE_URL, f"{self.terms.value(number)} {self.label(number)}").urn

    def ref(self, number: int, as_type: str | None = None) -> Json:
        kind = as_type or self.type(number)
        found = {"id": self.id(number), "type": "Activity" if kind == "Provenance" else kind}
        return found | {"_label": label} if (label := self.label(number)) else found

    def _label(self, number: int) -> str:
        """Its label, or else its text, or else one of its names. Failing those, it has none."""
        if self.terms.is_literal(number):
            return self.terms.value(number)
        node = self[number]
        names = (self._own_label(self[n]) for n in node.peek("P102", "P1"))
        return self._own_label(node) or min(filter(None, names), default="")

    def _own_label(self, node: Node) -> str:
        """One with no language, or else in English, or else the first."""

        def rank(number: int) -> tuple[bool, bool, str]:
            text = self.terms[number]
            return bool(text.language), text.language != "en", text.value

        for code in ("label", "P190"):
            if texts := list(filter(self.terms.is_literal, node.peek(code))):
                best = min(texts, key=rank) if len(texts) > 1 else texts[0]
                return self.terms.value(node.take(code, only=best)[0])
        return ""

    def type(self, number: int) -> str:
        kind = self._by_class[number]
        if kind not in _OPEN:
            return kind
        if number not in self._chosen:
            self._chosen[number] = kind  # should the choice come back to this node
            self._chosen[number] = self._choose(self[number], kind)
        return self._chosen[number]

    def _choose(self, node: Node, kind: str) -> str:
        if any(self.owns(node.number, n) or self.owns(n, node.number) for n in node.peek("P70")):
            return CATALOGUE_RECORD
        if kind == "Group":
            is_nation = NATIONALITY in map(self.order, node.peek("P2"))
            return "Type" if is_nation and not node.peek("P14i", "P141i") else kind
        if kind == "Actor?":
            (read, *_) = read_name(node.label) or [{}]
            is_people = WORDS.meanings("nationality", read.get("text", ""))  # made by "Greek"
            is_group = read.get("kind") == "group" or is_people or node.peek("P107")
            return self._noted(node, "Group" if is_group else "Person", "actor")
        if kind == "VisualItem":
            return "Image" if self._is_picture(node) else kind
        if kind == "Activity":
            is_owned = any(self.owns(owner, node.number) for owner in node.peek("P16", "P14"))
            return "Embedded" if is_owned and not node.id.endswith("/exhibition") else kind
        if kind == "Information?":
            is_text = node.peek("P128i", "P129", "P72")
            chosen = "LinguisticObject" if is_text else "DigitalObject"
            return self._noted(node, chosen, "information object")
        if kind == "LinguisticObject":
            is_work = node.peek("P102", "P94i", "P128i", "P67i", "P129")
            return "Statement" if not is_work and node.peek("P190") and node.peek("P67") else kind
        if self._is_level(node):
            return "Set"
        what = {"Natural?": "physical thing", "Thing?": "human-made thing"}.get(kind)
        return self._noted(node, "HumanMadeObject", what) if what else kind

    def owns(self, owner: int, other: int) -> bool:
        """Whether the other's IRI was minted below the owner's."""
        return self.order(other).startswith(self.order(owner) + "/")

    def _noted(self, node: Node, kind: str, noun: str) -> str:
        self.choices[noun, kind].append(node.number)
        return kind

    def _is_level(self, node: Node) -> bool:
        """Whether it is a level of a finding aid, whose parts stand in an order."""
        sizes = (size for part in node.peek("P46") for size in self[part].peek("P43"))
        return any(self.label(k) == _POSITION for size in sizes for k in self[size].peek("P2"))

    def _is_picture(self, node: Node) -> bool:
        """Whether it is no more than a picture of something on the web. It gets no document."""
        is_work = node.peek("P94i", "P65i", "P128i", "P102")
        return not is_work and bool(node.peek("P138") and self.address(node))

    def address(self, node: Node) -> str | None:
        """Where a picture, or a file of one, is on the web: its name, or an IRI of another host."""
        if not (shown := node.peek("P138", "P165")):
            return None
        named = [self.label(n) for n in (node.number, *node.peek("P1"))]
        host = "/".join(node.id.split("/")[:3]) + "/"
        named += [] if self.id(shown[0]).startswith(host) else [node.id]
        return next(
            (n for n in named if n.startswith(("http://", "https://")) and " " not in n), None
        )
