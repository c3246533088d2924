"""A graph in batches of whole records, since an in-memory store takes 500 bytes a statement."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

import pyoxigraph as ox

from crmgraph.exporting.links import Links
from crmgraph.schema.claims import Edge

BATCH_SIZE = 200_000  # statements


class QueryReach(NamedTuple):
    """All that a query can meet on its way from a record."""

    classes: Collection[str]  # of the records
    forward: Collection[str]  # the properties that it follows from subject to value
    backward: Collection[Edge]  # those that it follows from value to subject
    tested: Collection[Edge]  # those of which it asks only whether one points at a record


def batches(links: Links, reach: QueryReach) -> Iterator[ox.Store]:
    """Stores in which each record has all that it leads to. A record may be in several."""
    predicates: list[str | None] = []  # of each statement, if it is wanted
    for iri, numbers in links.statements.items():
        predicates += [f"<{iri}>" if iri in reach.forward else None] * len(numbers)
    texts, values = links.terms.texts, links.values
    starts = links.instances(*reach.classes)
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
            for number in links.about(node):
                if predicate := predicates[number]:
                    value = texts[values[number]]
                    lines.append(f"{text} {predicate} {value} .\n")
                    if value[0] != '"':
                        waiting.append(values[number])
            for edge in reach.backward:
                for other, _ in links.along(node, edge):
                    lines.append(f"{texts[other]} <{edge.prop.iri}> {text} .\n")
                    waiting.append(other)
            for edge in reach.tested if node in may_be_records else ():
                for other, _ in links.along(node, edge)[:1]:
                    lines.append(f"{texts[other]} <{edge.prop.iri}> {text} .\n")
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
