"""Which IRIs stand for one thing: those that the graph links, and the forms of one address.

Chains are followed here, since endpoints differ in which paths of any length they can follow.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable

import pyoxigraph as ox

from crmgraph.querying.labels import Ask
from crmgraph.sparql.values import Cell, Row, to_text
from crmgraph.values.addresses import address_forms, usual_address

_LINK = "?node any:same_as ?other"
_LINKS_OF = f"""SELECT DISTINCT ?node ?other {{
  {{ GIVEN {_LINK} }} UNION {{ GIVEN ?other any:same_as ?node }}
}}"""
_IN_GRAPH = """SELECT DISTINCT ?node {
  GIVEN FILTER(EXISTS { ?node ?link ?value } || EXISTS { ?subject ?link ?node })
}"""
_FEW = 500  # addresses, which cost less to look up than the links do to count


class SameNodes:
    """Reads the links that it needs. A thing is known by the `usual_address` of each IRI."""

    def __init__(self, ask: Ask, *, has_links: bool) -> None:
        self._ask = ask
        self._has_all_links = not has_links
        self._looked_up: set[str] = set()
        self._links: dict[str, set[str]] = defaultdict(set)

    def widened(self, nodes: Collection[ox.NamedNode]) -> list[ox.NamedNode]:
        """Some nodes, and every other node of the graph that is the same as one of them."""
        others = set(_nodes(set().union(*self._things(nodes).values()))).difference(nodes)
        rows = self._ask(_IN_GRAPH, sorted(others, key=str))
        return sorted({*nodes, *(ox.NamedNode(to_text(node)) for (node,) in rows)}, key=str)

    def groups(self, nodes: Collection[ox.NamedNode]) -> list[list[ox.NamedNode]]:
        """Those of some nodes that are the same as another of them, a list for each thing."""
        groups: dict[frozenset[str], list[ox.NamedNode]] = defaultdict(list)
        for node, thing in self._things(nodes).items():
            groups[thing].append(node)
        return [group for group in groups.values() if len(group) > 1]

    def _things(self, nodes: Iterable[ox.NamedNode]) -> dict[ox.NamedNode, frozenset[str]]:
        """For each node, all the addresses that links lead to from it, its own among them."""
        addresses = {node: usual_address(node.value) for node in nodes}
        self._read_links(set(addresses.values()))
        things: dict[str, frozenset[str]] = {}
        for address in addresses.values():
            if address not in things:
                thing = self._reached(address)
                things |= dict.fromkeys(thing, thing)
        return {node: things[address] for node, address in addresses.items()}

    def _reached(self, address: str) -> frozenset[str]:
        found, waiting = {address}, [address]
        while waiting:
            if linked := self._links.get(waiting.pop()):
                waiting += linked - found
                found |= linked
        return frozenset(found)

    def _read_links(self, addresses: set[str]) -> None:
        """Look up the addresses and those they lead to, or read all links if those are fewer."""
        while not self._has_all_links and (new := addresses - self._looked_up):
            self._looked_up |= new
            nodes = _nodes(new)
            if len(nodes) > _FEW and self._has_fewer_links(len(nodes)):
                self._add(self._ask(f"SELECT DISTINCT ?node ?other {{ {_LINK} }}", None))
                self._has_all_links = True
            else:
                addresses = self._add(self._ask(_LINKS_OF, nodes))

    def _has_fewer_links(self, most: int) -> bool:
        text = f"SELECT (COUNT(*) AS ?links) {{ {{ SELECT ?node {{ {_LINK} }} LIMIT {most} }} }}"
        return int(to_text(self._ask(text, None)[0][0])) < most

    def _add(self, links: list[Row]) -> set[str]:
        """Keep some links, and give the addresses at their ends."""
        ends: set[str] = set()
        for link in links:
            if all(map(_is_iri, link)):
                first, second = (usual_address(to_text(node)) for node in link)
                self._links[first].add(second)
                self._links[second].add(first)
                ends |= {first, second}
        return ends


def _is_iri(cell: Cell) -> bool:
    return isinstance(cell, ox.NamedNode)


def _nodes(addresses: Iterable[str]) -> list[ox.NamedNode]:
    return [ox.NamedNode(form) for address in sorted(addresses) for form in address_forms(address)]
