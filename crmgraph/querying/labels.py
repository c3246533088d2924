"""A name for each node of an answer that has no rdfs:label."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import pyoxigraph as ox

from crmgraph.sparql.values import Cell, Row, to_text
from crmgraph.stores.backend import Answer

# The lowest rank wins: a preferred label, a primary name, a title, any name, an identifier.
_NAMES = """SELECT DISTINCT ?node ?text ?content ?rank {
  { GIVEN ?node skos:prefLabel ?text BIND(1 AS ?rank) }
  [[content: UNION { GIVEN ?node any:content ?text BIND(2 AS ?rank) } ]]
  [[P1: UNION { GIVEN ?node any:P1 ?text FILTER(isLiteral(?text)) BIND(5 AS ?rank) }
  UNION { GIVEN ?node any:P1 ?name .
    OPTIONAL { ?name any:content ?content }
    OPTIONAL { ?name rdfs:label ?text }
    OPTIONAL { ?name any:P2 ?primary FILTER(?primary = aat:300404670) }
    OPTIONAL { ?name a ?number FILTER(?number IN (any:E42)) }
    OPTIONAL { ?node any:P102 ?title FILTER(?title = ?name) }
    OPTIONAL { ?node any:P48 ?preferred FILTER(?preferred = ?name) }
    BIND(IF(BOUND(?preferred), 6, IF(BOUND(?number), 7,
      IF(BOUND(?primary), 3, IF(BOUND(?title), 4, 5)))) AS ?rank) } ]]
}"""


def with_labels(
    answer: Answer,
    names: Sequence[tuple[str, str]],
    ask: Callable[[str, Sequence[Cell]], list[Row]],
) -> Answer:
    """`names` pairs columns of nodes with those of their labels. `ask` runs a query for nodes."""
    places = [(answer.columns.index(node), answer.columns.index(label)) for node, label in names]
    # In `makers`, not every row of a work carries its title.
    labelled: dict[Cell, Cell] = {}
    bare: dict[Cell, None] = {}
    for node, label in places:
        if lacking := {row[node]: None for row in answer.rows if row[label] is None}:
            lacking.pop(None, None)
            bare |= lacking
            labelled |= {row[node]: None for row in answer.rows if lacking and row[label]}
    wanted = [node for node in bare if node not in labelled and not isinstance(node, ox.Literal)]
    best: dict[Cell, tuple[str, str, Cell]] = {}
    for owner, text, content, rank in ask(_NAMES, wanted) if wanted else ():
        if isinstance(name := content or text, ox.Literal):
            found = (to_text(rank), name.value, name)
            best[owner] = min(best.get(owner, found), found, key=lambda one: one[:2])
    if not best:
        return answer

    def filled(row: Row) -> Row:
        cells = list(row)
        for node, label in places:
            if row[label] is None and row[node] in best:
                cells[label] = best[row[node]][2]
        return tuple(cells)

    return replace(answer, rows=list(map(filled, answer.rows)))
