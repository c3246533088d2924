"""Walking a graph from node to node, by the codes of CRM properties."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache

from crmgraph.graph.index import TYPE, Index
from crmgraph.graph.steps import Step, Ways
from crmgraph.ontology import Class, Ontology
from crmgraph.ontology.directions import descendants

LinksByWay = Mapping[int, Sequence[int]]

_END = -1  # of a chain of links
_RECENT_NODES = 64
_MANY_LINKS = 32  # a node with more, such as a shared type, is gathered only once


class Walker:
    """A graph by node. Nodes and literals are their numbers in `terms`; steps are in `steps.py`.

    >>> import pyoxigraph as ox
    >>> text = '''PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/>
    ... <urn:making> crm:P108_has_produced <urn:jug> ; crm:P14_carried_out_by <urn:ann> .'''
    >>> graph = Walker(Index.of(ox.parse(text, ox.RdfFormat.TURTLE)), Ontology.load())
    >>> jug = graph.terms.numbers["<urn:jug>"]
    >>> [graph.terms.value(maker) for maker in graph.follow(jug, "P108i", "P14")]
    ['urn:ann']

    Statements are numbered, with those of one predicate together. Statement n makes two links:
    link 2n leads from its subject to its value, and link 2n + 1 leads back. `ends[link]` is where
    a link leads. All this is in arrays, at 20 bytes a statement.
    """

    def __init__(self, index: Index, ontology: Ontology) -> None:
        self.terms, self.ontology = index.terms, ontology
        self.class_iris = index.classes()
        self.predicates = sorted(index.by_predicate)
        self.ways = Ways(self.predicates, ontology)
        self._middles = {2 * n: f" <{iri}> " for n, iri in enumerate(self.predicates)}  # by way
        self.statements: dict[str, range] = {}  # the numbers of each predicate's statements
        self.ends = array("i", [0]) * (2 * sum(map(len, index.by_predicate.values())))
        self._forward_way = array("i")  # of each statement
        for number, predicate in enumerate(self.predicates):
            rows, first = index.by_predicate[predicate], len(self._forward_way)
            self._forward_way += array("i", [2 * number]) * len(rows)
            stop = len(self._forward_way)
            self.statements[predicate] = range(first, stop)
            self.ends[2 * first : 2 * stop : 2] = rows.values
            self.ends[2 * first + 1 : 2 * stop : 2] = rows.subjects
        self.links = lru_cache(_RECENT_NODES)(self._links)
        self._hubs: dict[int, LinksByWay] = {}
        self._instances: dict[str, set[int]] = {}

    # From one node

    def along(self, node: int, step: Step) -> list[int]:
        """Where a step leads. An end that is stated twice comes twice."""
        links, ends = self.links_along(node, step), self.ends
        return [ends[link] for link in links] if links else links

    def links_along(self, node: int, step: Step) -> list[int]:
        by_way = self.links(node)
        found: list[int] = []
        for way in self.ways[step]:
            if way in by_way:
                found += by_way[way]
        return found

    def follow(self, node: int, *path: Step) -> list[int]:
        """The ends of a path of steps, each once."""
        nodes = [node]
        for step in path:
            if len(nodes) == 1:  # as it mostly is
                nodes = self.along(nodes[0], step)
            else:
                nodes = [end for start in nodes for end in self.along(start, step)]
            if len(nodes) > 1:
                nodes = list(dict.fromkeys(nodes))
        return nodes

    def texts(self, node: int, *path: Step) -> list[str]:
        """The texts of the literals at the ends of a path."""
        terms = self.terms
        return [terms.value(end) for end in self.follow(node, *path) if terms.is_literal(end)]

    def about(self, node: int) -> list[int]:
        """The numbers of the statements whose subject it is."""
        return [link // 2 for link in self._chain(node, backward=False)]

    def lines(self, nodes: Iterable[int]) -> set[str]:
        """The statements whose subjects they are, as N-Triples."""
        # A site has every statement pass through here, so it does not call `_chain`.
        first_outward, _, following = self._chains
        texts, ends, ways, middles = self.terms.texts, self.ends, self._forward_way, self._middles
        found = set()
        for node in nodes:
            subject, link = texts[node], first_outward[node]
            while link != _END:
                found.add(f"{subject}{middles[ways[link >> 1]]}{texts[ends[link]]} .\n")
                link = following[link]
        return found

    def is_subject(self, node: int) -> bool:
        return self._chains[0][node] != _END

    def outward(self, node: int) -> list[tuple[str, int]]:
        """The predicate and value of each statement whose subject it is."""
        return [self._seen_along(link) for link in self._chain(node, backward=False)]

    def inward(self, node: int) -> list[tuple[str, int]]:
        """The predicate and subject of each statement whose value is this node, rdf:type aside."""
        return [self._seen_along(link) for link in self._chain(node, backward=True)]

    def types(self, node: int) -> list[str]:
        """The IRIs of its stated classes."""
        return [self.class_iris[cls] for cls in self.follow(node, "a") if cls in self.class_iris]

    def classes(self, node: int) -> tuple[Class, ...]:
        """Its most specific classes, of those that the ontology knows."""
        stated = set(self.types(node))
        implied = {above for iri in stated for above in self.ontology.ancestors(iri) - {iri}}
        terms = map(self.ontology.get, sorted(stated - implied))
        return tuple(term for term in terms if isinstance(term, Class))

    def is_a(self, node: int, *codes: str) -> bool:
        """Whether it is stated to be of one of some CRM classes, or of a class below one."""
        return any(node in self.instances(code) for code in codes)

    # Across the graph

    def pairs(self, step: Step) -> Iterator[tuple[int, int]]:
        """The start and end of every link that a step takes."""
        for way in self.ways[step]:
            number, backward = divmod(way, 2)
            subjects, values = self.columns(self.predicates[number])
            if backward:
                yield from zip(values, subjects, strict=True)
            else:
                yield from zip(subjects, values, strict=True)

    def subjects(self) -> list[int]:
        return [node for node, link in enumerate(self._chains[0]) if link != _END]

    def class_sizes(self) -> dict[str, int]:
        """How many nodes are stated to have each class, by its IRI."""
        return {self.class_iris[cls]: len(set(nodes)) for cls, nodes in self._members.items()}

    def starts(self, step: Step) -> set[int]:
        """The nodes from which a step leads somewhere."""
        return {start for start, _ in self.pairs(step)}

    def columns(self, predicate: str) -> tuple[Sequence[int], Sequence[int]]:
        """The subjects and the values of a predicate's statements."""
        numbers = self.statements.get(predicate, range(0))
        start, stop = 2 * numbers.start, 2 * numbers.stop
        return self.ends[start + 1 : stop : 2], self.ends[start:stop:2]

    def instances(self, code: str) -> set[int]:
        """The nodes that are stated to be of a CRM class, or of one below it."""
        if code not in self._instances:
            below = descendants(self.ontology, Ontology.load().cls(code).iri)
            self._instances[code] = self.stated_as(below)
        return self._instances[code]

    def stated_as(self, classes: Collection[str]) -> set[int]:
        """The nodes that are stated to have one of these very classes, given as IRIs."""
        wanted = (cls for cls, iri in self.class_iris.items() if iri in classes)
        return set().union(*(self._members[cls] for cls in wanted))

    def prepare(self) -> None:
        """Do now the work that the first walk would, so that forked processes share it."""
        self._chains  # noqa: B018

    # How links are kept

    def _links(self, node: int) -> LinksByWay:
        """A node's links, by the way that they go."""
        if node in self._hubs:
            return self._hubs[node]
        # This runs for every node of an export, so it does not call `_chain`.
        first_outward, first_inward, following = self._chains
        forward_way = self._forward_way
        found: dict[int, list[int]] = {}
        count = 0
        for link in (first_outward[node], first_inward[node]):
            while link != _END:
                way = forward_way[link >> 1] | (link & 1)
                if way in found:
                    found[way].append(link)
                    count += 1
                else:
                    found[way] = [link]
                link = following[link]
        if count > _MANY_LINKS:
            self._hubs[node] = {way: array("i", links) for way, links in found.items()}
            return self._hubs[node]
        return found

    def _chain(self, node: int, *, backward: bool) -> Iterator[int]:
        first_outward, first_inward, following = self._chains
        link = first_inward[node] if backward else first_outward[node]
        while link != _END:
            yield link
            link = following[link]

    def _seen_along(self, link: int) -> tuple[str, int]:
        return self.predicates[self._forward_way[link // 2] // 2], self.ends[link]

    @cached_property
    def _chains(self) -> tuple[array[int], array[int], array[int]]:
        """Each node's first outward link, its first inward link, and the link after each link."""
        first_outward = array("i", [_END]) * len(self.terms)
        first_inward = array("i", [_END]) * len(self.terms)
        following = array("i", [_END]) * len(self.ends)
        is_literal = [text[0] == '"' for text in self.terms.texts]
        for predicate in reversed(self.predicates):
            numbers = self.statements[predicate]
            subjects, values = self.columns(predicate)
            start, stop = 2 * numbers.start, 2 * numbers.stop
            _put_first(range(start, stop, 2), subjects, first_outward, following)
            # Nobody walks back from a text, and `instances` says what has a class.
            if predicate != TYPE and not all(map(is_literal.__getitem__, values)):
                _put_first(range(start + 1, stop, 2), values, first_inward, following)
        return first_outward, first_inward, following

    @cached_property
    def _members(self) -> dict[int, array[int]]:
        """The nodes of each class."""
        members = {cls: array("i") for cls in self.class_iris}
        for node, cls in self.pairs("a"):
            if cls in members:
                members[cls].append(node)
        return members


def _put_first(links: range, starts: Sequence[int], first: array[int], after: array[int]) -> None:
    """Put some links, in their order, at the head of the chains of the nodes that they leave."""
    heads, following = memoryview(first), memoryview(after)  # quicker to write to than arrays
    for link, node in zip(reversed(links), reversed(starts), strict=True):
        following[link] = heads[node]
        heads[node] = link
