"""A graph in batches of whole records, since an in-memory store takes 500 bytes a statement."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

import pyoxigraph as ox

from crmgraph.exporting.resource import step_of
from crmgraph.graph.walker import Walker
from crmgraph.schema.claims import Edge

BATCH_SIZE = 200_000  # statements


class QueryReach(NamedTuple):
    """All that a query can meet on its way from a record."""

    classes: Collection[str]  # of the records
    forward: Collection[str]  # the properties that it follows from subject to value
    backward: Collection[Edge]  # those that it follows from value to subject
    tested: Collection[Edge]  # those of which it asks only whether one points at a record


def batches(graph: Walker, reach: QueryReach) -> Iterator[ox.Store]:
    """Stores in which each record has all that it leads to. A record may be in several."""
    predicates: list[str | None] = []  # of each statement, if it is wanted
    for iri, numbers in graph.statements.items():
        predicates += [f"<{iri}>" if iri in reach.forward else None] * len(numbers)
    texts, ends = graph.terms.texts, graph.ends
    backward = [(step_of(edge), f"<{edge.prop.iri}>") for edge in reach.backward]
    tested = [(step_of(edge), f"<{edge.prop.iri}>") for edge in reach.tested]
    starts = sorted(graph.stated_as(reach.classes), key=graph.terms.value)
    may_be_records = set(starts)
    done = bytearray(len(texts))
    lines: list[str] = []
    seen: set[int] = set()
    for start in starts:
        waiting = [] if done[start] else [start]
        while waiting:
            if (node := waiting.pop()) in seen:
                continue
            seen.add(node)
            done[node], text = True, texts[node]
            for number in graph.about(node):
                if predicate := predicates[number]:
                    value = texts[ends[2 * number]]
                    lines.append(f"{text} {predicate} {value} .\n")
                    if value[0] != '"':
                        waiting.append(ends[2 * number])
            for step, link in backward:
                for other in graph.along(node, step):
                    lines.append(f"{texts[other]} {link} {text} .\n")
                    waiting.append(other)
            if node in may_be_records:
                for step, link in tested:
                    for other in graph.along(node, step)[:1]:
                        lines.append(f"{texts[other]} {link} {text} .\n")
        if len(lines) >= BATCH_SIZE:
            seen.clear()
            yield _emptied_into_store(lines)
    if lines:
        yield _emptied_into_store(lines)


def _emptied_into_store(lines: list[str]) -> ox.Store:
    store, data = ox.Store(), b"".join(map(str.encode, lines))
    lines.clear()
    if b"_:" in data:  # `load` would name a blank node anew in each batch
        store.bulk_extend(ox.parse(data, ox.RdfFormat.N_TRIPLES, lenient=True))
    else:
        store.load(data, ox.RdfFormat.N_TRIPLES, lenient=True)
    return store
