"""One name for each node of an answer, by the rule of `graph/names.py`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import itemgetter
from typing import TypeGuard

import pyoxigraph as ox

from crmgraph.graph.names import PRIMARY_NAME, appellation_rank, text_rank
from crmgraph.ontology import Ontology
from crmgraph.sparql.values import Cell, Row, to_text
from crmgraph.stores.backend import Answer

# Runs a query for some values of ?node. With None, it runs one that has no GIVEN.
Ask = Callable[[str, Sequence[Cell] | None], list[Row]]

_LINKED = "SELECT DISTINCT ?node ?value {{ GIVEN ?node any:{} ?value }}"
_APPELLATIONS = """SELECT DISTINCT ?node ?name ?content ?label ?type ?class {
  GIVEN ?node any:P1 ?name .
  OPTIONAL { ?name any:content ?content }
  OPTIONAL { ?name rdfs:label ?label }
  OPTIONAL { ?name any:P2 ?type }
  OPTIONAL { ?name a ?class }
}"""


def with_names(
    answer: Answer, names: Sequence[tuple[str, str]], ask: Ask, ontology: Ontology
) -> Answer:
    """`names` pairs columns of nodes with the columns of their rdfs:labels."""
    places = [(answer.columns.index(node), answer.columns.index(label)) for node, label in names]
    labels: dict[Cell, set[Cell]] = defaultdict(set)
    for node_at, label_at in places:
        for node, label in set(map(itemgetter(node_at, label_at), answer.rows)):
            if node is not None:
                labels[node].add(label)

    chosen: dict[Cell, Cell] = {}
    bare = []
    for node, given in labels.items():
        texts = [label for label in given if _is_text(label)]
        if len(texts) > 1:
            chosen[node] = min(texts, key=partial(_rank, iri=to_text(node)))
        elif not texts and not isinstance(node, ox.Literal):
            bare.append(node)
    if bare:
        chosen |= _other_names(sorted(bare, key=str), ask, ontology)
    if not chosen:
        return answer

    def renamed(row: Row) -> Row:
        cells = list(row)
        for node_at, label_at in places:
            cells[label_at] = chosen.get(row[node_at], row[label_at])
        return tuple(cells)

    return replace(answer, rows=list(map(renamed, answer.rows)))


def _other_names(nodes: Sequence[Cell], ask: Ask, ontology: Ontology) -> dict[Cell, Cell]:
    """The names of nodes that have no rdfs:label."""
    ranked: dict[Cell, list[tuple[int, ox.Literal]]] = {node: [] for node in nodes}
    for node, rank, text in _candidates(nodes, ask, ontology):
        if _is_text(text) and node in ranked:
            ranked[node].append((rank, text))
    return {
        node: min(texts, key=lambda pair: (pair[0], _rank(pair[1])))[1]
        for node, texts in ranked.items()
        if texts
    }


def _candidates(
    nodes: Sequence[Cell], ask: Ask, ontology: Ontology
) -> Iterator[tuple[Cell, int, Cell]]:
    """Each node's texts, with a rank of which the lowest wins. An appellation's is 0 to 4."""
    for rank, link in ((-2, "preferred_label"), (-1, "content"), (5, "notation")):
        yield from ((node, rank, text) for node, text in ask(_LINKED.format(link), nodes))
    if not (rows := ask(_APPELLATIONS, nodes)):
        return
    titles = set(ask(_LINKED.format("P102"), nodes))
    preferred = set(ask(_LINKED.format("P48"), nodes))
    identifier_classes = ontology.descendants(ontology["E42"].iri)
    identifiers = {name for _, name, *_, cls in rows if to_text(cls) in identifier_classes}
    for node, name, content, label, kind, _ in rows:
        rank = appellation_rank(
            preferred=(node, name) in preferred,
            identifier=name in identifiers,
            primary=to_text(kind) == PRIMARY_NAME,
            title=(node, name) in titles,
        )
        yield node, rank, next(filter(_is_text, (content, label, name)), None)


def _is_text(cell: Cell) -> TypeGuard[ox.Literal]:
    return isinstance(cell, ox.Literal) and cell.value != ""


def _rank(text: ox.Literal, iri: str = "") -> tuple[int, str]:
    return text_rank(text.value, text.language, iri)
