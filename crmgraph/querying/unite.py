"""Showing each thing in an answer by one IRI and one name, however many nodes it has."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from operator import itemgetter

import pyoxigraph as ox

from crmgraph.querying.same_nodes import SameNodes
from crmgraph.sparql.values import Cell, Row
from crmgraph.stores.backend import Answer


def united(
    answer: Answer,
    columns: Mapping[str, str | None],
    same: SameNodes,
    given: Collection[Cell],
    names_of: Callable[[Sequence[ox.NamedNode]], dict[Cell, Cell]],
) -> Answer:
    """`columns` are those of nodes, each with that of their names if there is one.

    Of the answer's nodes for one thing, the one that was `given` is kept, or else the first. Its
    name is its own, or else that of the first node with one, even if that is not in the answer.
    """
    places = [
        (answer.columns.index(node), answer.columns.index(name) if name else None)
        for node, name in columns.items()
    ]
    shown: set[Cell] = set()
    names: dict[Cell, Cell] = {}
    for node_at, name_at in places:
        shown.update(map(itemgetter(node_at), answer.rows))
        if name_at is not None:
            names.update(map(itemgetter(node_at, name_at), answer.rows))
    nameless = _iris([node for node, name in names.items() if name is None])
    names |= names_of([node for node in same.widened(nameless) if node not in names])

    kept: dict[Cell, tuple[Cell, Cell]] = {}
    for group in same.groups(_iris(shown | names.keys())):
        group.sort(key=lambda node: (node not in shown, node not in given, node.value))
        name = next(filter(None, map(names.get, group)), None)
        kept |= dict.fromkeys(group, (group[0], name))
    if not kept:
        return answer

    def replaced(row: Row) -> Row:
        cells = list(row)
        for node_at, name_at in places:
            if row[node_at] in kept:
                cells[node_at], name = kept[row[node_at]]
                if name_at is not None:
                    cells[name_at] = name
        return tuple(cells)

    return replace(answer, rows=list(map(replaced, answer.rows)))


def _iris(cells: Collection[Cell]) -> list[ox.NamedNode]:
    return [cell for cell in cells if isinstance(cell, ox.NamedNode)]
