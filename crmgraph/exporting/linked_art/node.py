"""One node of the graph, which keeps account of the links that the export has used."""

from __future__ import annotations

from collections.abc import Callable, Container
from itertools import chain, compress
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple, TypeVar

if TYPE_CHECKING:
    from crmgraph.exporting.linked_art.nodes import Nodes

T = TypeVar("T")

_FEW_LINKS = 16
_MOST_REMEMBERED = 10_000


class LiteralText(NamedTuple):
    """A literal. Its datatype has no place in Linked Art."""

    value: str
    language: str | None = None


class ExportedNode:
    """A node with its links. Following one with `take` counts it as exported.

    Each method takes one step or several, as in `node.take("P108i|P94i")`.
    """

    __slots__ = ("_by_way", "_nodes", "_taken", "number")

    def __init__(self, nodes: Nodes, number: int) -> None:
        self.number = number
        self._nodes = nodes
        self._by_way = nodes.graph.links(number)
        self._taken: list[int] = []  # the links that have found a key

    @property
    def id(self) -> str:
        return self._nodes.id(self.number)

    @property
    def label(self) -> str:
        return self._nodes.label(self.number)

    def links(self, steps: str) -> list[int]:
        # Most steps lead nowhere. A plain loop finds that out faster than a comprehension.
        found: list[int] = []
        for way in self._nodes.ways[steps]:
            if way in self._by_way:
                found += self._by_way[way]
        return found

    def peek(self, steps: str) -> list[int]:
        """The other ends, which do not count as exported."""
        nodes, by_way = self._nodes, self._by_way
        found: list[int] = []
        for way in nodes.ways[steps]:
            if way in by_way:
                found += map(nodes.ends.__getitem__, by_way[way])
        return found

    def take(
        self, steps: str, types: tuple[str, ...] = (), only: Container[int] | None = None
    ) -> list[int]:
        """The other ends, in a fixed order: all, those of some `types`, or `only` some."""
        nodes, by_way, found = self._nodes, self._by_way, []
        for way in nodes.ways[steps]:
            if way not in by_way:
                continue
            for link in by_way[way]:
                end = nodes.ends[link]
                if only is not None and end not in only:
                    continue
                if not types or (nodes.known_types[end] or nodes.type(end)) in types:
                    nodes.used[link >> 1] = True
                    self._taken.append(link)
                    found.append(end)
        return sorted(set(found), key=nodes.order) if len(found) > 1 else found

    def untaken(self, step: str) -> set[int]:
        """The other ends of the links that have found no key so far."""
        return {self._nodes.ends[link] for link in set(self.links(step)).difference(self._taken)}

    def leads(self, steps: str) -> bool:
        """Whether any of some steps leads anywhere."""
        return not self._by_way.keys().isdisjoint(self._nodes.ways[steps])

    def take_first(self, codes: str, types: tuple[str, ...] = ()) -> int | None:
        """For a key that holds one value. The others stay unused."""
        if len(ends := self.peek(codes)) < 2:
            taken = ends and self.take(codes, types)
            return taken[0] if taken else None
        fitting = [n for n in ends if not types or self._nodes.type(n) in types]
        first = min(fitting, key=self._nodes.order, default=None)
        return first if first is None else self.take(codes, only=(first,))[0]

    def texts(self, codes: str) -> list[LiteralText]:
        """As `take`, for literals. No other call is made so often."""
        nodes, by_way, found = self._nodes, self._by_way, []
        for way in nodes.ways[codes]:
            if way not in by_way:
                continue
            for link in by_way[way]:
                if nodes.known_types[end := nodes.ends[link]] == "Literal":
                    nodes.used[link >> 1] = True
                    found.append(nodes.literal(end))
        if len(found) > 1:
            return sorted(dict.fromkeys(found), key=attrgetter("value"))
        return found

    def read(self, reader: Callable[[str], T | None], codes: str) -> T | None:
        """What a reader makes of the first text that it can read. The others stay unused."""
        nodes = self._nodes
        for number in sorted(filter(nodes.terms.is_literal, self.peek(codes)), key=nodes.order):
            if (value := reader(nodes.terms.value(number))) is not None:
                self.take(codes, only=(number,))
                return value
        return None

    def embedded(self, make: Callable[[ExportedNode], T], way_back: str) -> T:
        """What `make` gives for this node, or gave for another with the same links.

        Thousands of time-spans say just "1830". `way_back` leads to the node that this one is
        embedded in, and is the only link in which they differ.
        """
        nodes, by_way = self._nodes, dict(self._by_way)
        for way in nodes.ways[way_back]:
            by_way.pop(way, None)
        counts = tuple(map(len, by_way.values()))
        if sum(counts) > _FEW_LINKS:
            return make(self)
        links = list(chain.from_iterable(by_way.values()))
        key = (make, counts, *by_way, *map(nodes.ends.__getitem__, links))
        if known := nodes.made.get(key):
            made: T = known[0]
            for link in compress(links, known[1]):
                nodes.used[link >> 1] = True
            return made
        if len(nodes.made) > _MOST_REMEMBERED:
            nodes.made.clear()
        made = make(self)
        nodes.made[key] = made, [nodes.used[link >> 1] for link in links]
        return made
