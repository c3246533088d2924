"""A name for each node of an answer that has no rdfs:label."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import pyoxigraph as ox

from crmgraph.namespaces import AAT
from crmgraph.ontology import Ontology
from crmgraph.sparql.values import Cell, Row, to_text
from crmgraph.stores.backend import Answer

Ask = Callable[[str, Sequence[Cell]], list[Row]]  # runs a query for some values of ?node

_PRIMARY_NAME = ox.NamedNode(AAT + "300404670")
_LINKED = "SELECT DISTINCT ?node ?value {{ GIVEN ?node any:{} ?value }}"
_APPELLATIONS = """SELECT DISTINCT ?node ?name ?content ?label ?type ?class {
  GIVEN ?node any:P1 ?name .
  OPTIONAL { ?name any:content ?content }
  OPTIONAL { ?name rdfs:label ?label }
  OPTIONAL { ?name any:P2 ?type }
  OPTIONAL { ?name a ?class }
}"""


def with_labels(
    answer: Answer, names: Sequence[tuple[str, str]], ask: Ask, ontology: Ontology
) -> Answer:
    """`names` pairs columns of nodes with the columns of their labels."""
    places = [(answer.columns.index(node), answer.columns.index(label)) for node, label in names]
    bare: set[Cell] = set()
    for node, label in places:
        if lacking := {row[node] for row in answer.rows if row[label] is None} - {None}:
            # In `makers`, not every row of a work carries its title.
            bare |= lacking - {row[node] for row in answer.rows if row[label] is not None}
    nodes = sorted((node for node in bare if not isinstance(node, ox.Literal)), key=str)
    found: dict[Cell, list[tuple[int, Cell]]] = defaultdict(list)
    for owner, rank, text in _names(nodes, ask, ontology) if nodes else ():
        if isinstance(text, ox.Literal) and owner in bare:
            found[owner].append((rank, text))
    best = {
        node: min(texts, key=lambda t: (t[0], to_text(t[1])))[1] for node, texts in found.items()
    }

    def filled(row: Row) -> Row:
        cells = list(row)
        for node, label in places:
            cells[label] = row[label] or best.get(row[node])
        return tuple(cells)

    return replace(answer, rows=list(map(filled, answer.rows))) if best else answer


def _names(nodes: Sequence[Cell], ask: Ask, ontology: Ontology) -> Iterator[tuple[Cell, int, Cell]]:
    """Each node's texts, with a rank of which the lowest wins."""
    for rank, link in enumerate(("preferred_label", "content")):
        yield from ((node, rank, text) for node, text in ask(_LINKED.format(link), nodes))
    rows = ask(_APPELLATIONS, nodes)
    titles, preferred = (
        set(ask(_LINKED.format(p), nodes) if rows else ()) for p in ("P102", "P48")
    )
    identifiers = ontology.descendants(ontology["E42"].iri)
    numbers = {name for _, name, *_, cls in rows if to_text(cls) in identifiers}
    for node, name, content, label, kind, _ in rows:
        if (node, name) in preferred:
            rank = 5
        elif name in numbers:
            rank = 6
        else:
            rank = 2 if kind == _PRIMARY_NAME else 3 if (node, name) in titles else 4
        yield node, rank, content or label or name
