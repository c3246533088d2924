"""Records that two datasets both claim, as when two museums map with one base."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

import pyoxigraph as ox

from crmgraph.errors import counted
from crmgraph.namespaces import CRM, RDF, RDFS
from crmgraph.ontology import Ontology
from crmgraph.report.findings import Finding

_TYPE, _LABEL = ox.NamedNode(RDF + "type"), ox.NamedNode(RDFS + "label")
_DESCRIBING = ("P48", "P102", "P92i", "P94i", "P108i")
_MOST_SHOWN = 5


class Rivals:
    """Actors, places and terms are meant to be shared, and so is a mere mention of a thing."""

    def __init__(self) -> None:
        crm = Ontology.load()

        def below(*codes: str) -> set[str]:
            return {iri for code in codes for iri in crm.descendants(crm[code].iri)}

        things = below("E18", "E71") - below("E21", "E30", "E32", "E34", "E41", "E55")
        self._classes = set(map(ox.NamedNode, things | {CRM + "E22_Man-Made_Object"}))
        self._describing = {ox.NamedNode(crm[code].iri) for code in _DESCRIBING}
        self._first: dict[ox.NamedNode, ox.NamedNode] = {}  # each thing, and its first dataset
        self._shared: set[ox.NamedNode] = set()

    def see(self, dataset: ox.NamedNode, quads: Iterable[ox.Quad]) -> None:
        things = (q.subject for q in quads if q.predicate == _TYPE and q.object in self._classes)
        for node in things:
            if isinstance(node, ox.NamedNode) and self._first.setdefault(node, dataset) != dataset:
                self._shared.add(node)

    def findings(
        self,
        loaded: Collection[ox.NamedNode],
        quads_of: Callable[[ox.NamedNode], Iterable[ox.Quad]],
        store: ox.Store | None,
    ) -> Iterator[Finding]:
        """`store` holds the loaded datasets and any others. Without it, they are read again."""
        said: dict[Any, dict[Any, set[Any]]] = defaultdict(lambda: defaultdict(set))
        statements: Iterable[tuple[ox.Quad, Any]] = ()
        if store is not None:
            quads = (q for n in self._in_two(store, loaded) for q in _named(store, n, None))
            statements = ((quad, quad.graph_name) for quad in quads)
        elif self._shared:
            statements = ((q, g) for g in loaded for q in quads_of(g) if q.subject in self._shared)
        for (node, predicate, value, _), graph in statements:
            if predicate == _LABEL:
                said[node][graph].add(value.value)
            elif predicate in self._describing:
                said[node][graph].add(None)
        pairs: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for node, by_graph in said.items():
            own = self._first[node]
            for graph, facts in by_graph.items():
                if graph != own and own in by_graph and _both_claim(by_graph[own], facts):
                    pairs[tuple(sorted((str(own), str(graph))))].append(str(node))
        ranked = sorted(pairs.items(), key=lambda pair: (-len(pair[1]), pair[0]))
        for (one, other), nodes in ranked[:_MOST_SHOWN]:
            yield Finding(
                code="same-record",
                severity="warning",
                message=f"{one} and {other} both describe {counted(len(nodes), 'thing')}, "
                f"such as {min(nodes)}, and a query sees each as one",
                hint="if they are different things, map each dataset with its own --base",
                count=len(nodes),
                examples=tuple(sorted(nodes)[:_MOST_SHOWN]),
            )

    def _in_two(self, store: ox.Store, loaded: Collection[ox.NamedNode]) -> Iterable[ox.NamedNode]:
        if all(name in loaded for name in store.named_graphs()):
            return self._shared
        return [
            node
            for node, dataset in self._first.items()
            if any(quad.graph_name != dataset for quad in _named(store, node, _TYPE))
        ]


def _named(store: ox.Store, node: ox.NamedNode, link: ox.NamedNode | None) -> Iterator[ox.Quad]:
    quads = store.quads_for_pattern(node, link, None, None)
    return (quad for quad in quads if not isinstance(quad.graph_name, ox.DefaultGraph))


def _both_claim(one: set[str | None], other: set[str | None]) -> bool:
    """Each set has a dataset's labels for a thing, and None if it gives a title or a making."""
    is_described = None in one and None in other
    return is_described or (bool(one - {None}) and bool(other - {None}) and one.isdisjoint(other))
