"""Making one node of several, with one birth and one death."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from itertools import compress

from crmgraph.graph.index import Rows
from crmgraph.matching.dates import EventDates
from crmgraph.matching.inputs import SAME_AS, Graphs
from crmgraph.namespaces import SKOS
from crmgraph.values.addresses import authority_id, usual_address

_LIFE_EVENTS = ("any:P92i", "any:P93i")  # of any thing: a formation or a production counts too


class Joining:
    """The graphs' statements in a new `index`, in which each group of nodes is its first member.

    `links` gives authorities' addresses for some of the nodes.
    """

    def __init__(
        self, graphs: Graphs, groups: Sequence[list[int]], links: Iterable[tuple[int, str]]
    ) -> None:
        self._graphs = graphs
        self.index = graphs.index.copy()
        self.kept: dict[int, int] = {}  # for each node that gives way, the one that takes its place
        self.links = 0
        dates = EventDates(graphs, self.index)
        for group in groups:
            self._join(group)
            for step in _LIFE_EVENTS:
                events = [graphs.walker.follow(node, step) for node in group]
                if sum(map(bool, events)) > 1:
                    every = list(dict.fromkeys(event for own in events for event in own))
                    self._join(every)
                    for spans in dates.settle(every):
                        self._join(spans)
        self.kept = {node: self._keeper(node) for node in self.kept}
        self.findings = dates.findings
        self._drop(dates.dropped, graphs.predicates("any:P4|any:P4i"))
        self._rename()
        self._link(links)

    def _keeper(self, node: int) -> int:
        while node in self.kept:
            node = self.kept[node]
        return node

    def _join(self, nodes: list[int]) -> None:
        """The first with an IRI is kept. Twins may share a birth, which is then joined twice."""
        keepers = list(dict.fromkeys(map(self._keeper, nodes)))
        first = next(filter(self.index.terms.is_iri, keepers), keepers[0])
        self.kept |= {node: first for node in keepers if node != first}

    def _drop(self, links: set[tuple[int, int]], predicates: list[str]) -> None:
        either_way = links | {(end, start) for start, end in links}
        for predicate in predicates if links else ():
            rows = self.index.rows(predicate)
            stays = [pair not in either_way for pair in rows.pairs()]
            columns = (rows.subjects, rows.values, rows.origins)
            self.index.by_predicate[predicate] = Rows(
                *(array("i", compress(c, stays)) for c in columns)
            )

    def _rename(self) -> None:
        kept = self.kept
        for predicate, rows in self.index.by_predicate.items():
            if predicate in (SAME_AS, SKOS + "exactMatch"):
                for at, (subject, value) in enumerate(list(rows.pairs())):
                    ends = kept.get(subject, subject), kept.get(value, value)
                    if ends[0] != ends[1]:  # or it would only say that a node is itself
                        rows.subjects[at], rows.values[at] = ends
                continue
            if not kept.keys().isdisjoint(rows.subjects):
                rows.subjects = array("i", map(kept.get, rows.subjects, rows.subjects))
            if not kept.keys().isdisjoint(rows.values):
                rows.values = array("i", map(kept.get, rows.values, rows.values))

    def _link(self, links: Iterable[tuple[int, str]]) -> None:
        """Say what each IRI that gave way is the same as, and link nodes to their authorities."""
        terms, same = self.index.terms, self.index.writable(SAME_AS)
        retired = [node for node in self.kept if terms.is_iri(node)]
        for node in retired:
            same.add(node, self.kept[node], 0)
        stated = {(node, usual_address(terms.value(other))) for node, other in same.pairs()}
        own = [(node, terms.value(node)) for node in retired if authority_id(terms.value(node))]
        for node, address in [*own, *links]:
            link = self._keeper(node), usual_address(address)
            if link not in stated and link[1] != usual_address(terms.value(link[0])):
                stated.add(link)
                same.add(link[0], self.index.named(link[1]), 0)
                self.links += 1
        if not same:
            del self.index.by_predicate[SAME_AS]
