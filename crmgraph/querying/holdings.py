"""Which collection a work is in, and how many works of a maker each collection has.

A collection is a base. `map` calls a record BASE + mapping + "/" + key, and puts its parts below
that, so the base can be read from the IRI whatever file, graph or store the triples are in.
"""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace

import pyoxigraph as ox

from crmgraph.querying.labels import Ask
from crmgraph.sparql.values import Cell, Row, to_text
from crmgraph.stores.backend import Answer

_DESCRIBED = "SELECT DISTINCT ?node { GIVEN ?node a ?class }"
_HOST = re.compile(r"[^:/]+://[^/#?]*/?|[^/]*:")  # or the start of a URN
_RECORD = re.compile(r"(.*[/#:])[^/#:]+/[^/]+/?")
# What `map` puts a making below, if the work's own IRI is not under the base.
_STAND_IN = re.compile(r".*[/#:]external/[^/]+-[0-9a-f]{10}(?=/)")


def with_collections(answer: Answer, ask: Ask) -> Answer:
    """From rows of (maker, name, work, event) to (maker, name, work, collection)."""
    iris = [_own_iri(work, event) for _, _, work, event in answer.rows]
    folders = {iri.rpartition("/")[0] for iri in iris if iri}
    above = {folder: _possible_records(folder) for folder in folders}
    possible = sorted(set().union(*above.values()))
    records = {to_text(node) for (node,) in ask(_DESCRIBED, list(map(ox.NamedNode, possible)))}

    def collection(iri: str) -> Cell:
        wholes = filter(records.__contains__, above.get(iri.rpartition("/")[0], ()))
        return ox.NamedNode(base_of(next(wholes, iri))) if iri else None

    rows = [(*row[:3], collection(iri)) for row, iri in zip(answer.rows, iris, strict=True)]
    return replace(answer, columns=(*answer.columns[:3], "collection"), rows=rows)


def _own_iri(work: Cell, event: Cell) -> str:
    """The IRI that the collection gave a work. A blank node has none."""
    if stand_in := _STAND_IN.match(to_text(event)):
        return stand_in[0]
    return work.value if isinstance(work, ox.NamedNode) else ""


def _possible_records(folder: str) -> list[str]:
    """The starts of an IRI that are long enough to be a record's, the shortest first."""
    host = _host(folder)
    parts = folder.removeprefix(host).split("/")
    return [host + "/".join(parts[:count]) for count in range(2, len(parts) + 1)]


def base_of(record: str) -> str:
    """
    >>> base_of("https://data.example/tate/works/7"), base_of("https://tate.example/7")
    ('https://data.example/tate/', 'https://tate.example/')
    """
    found = _RECORD.fullmatch(record)
    return max(found[1] if found else "", _host(record), key=len)


def _host(iri: str) -> str:
    found = _HOST.match(iri)
    return found[0] if found else ""


def by_collection(answer: Answer) -> Answer:
    """How many works each maker has in each collection."""
    works: dict[Row, set[Cell]] = defaultdict(set)
    for maker, name, work, collection in answer.rows:
        works[maker, name, collection].add(work)
    rows = [(*key, ox.Literal(len(held))) for key, held in works.items()]
    return replace(answer, columns=("maker", "name", "collection", "works"), rows=rows)


def shared(answer: Answer) -> Answer:
    """The makers in several collections, with how many collections and works."""
    works: dict[Row, set[Cell]] = defaultdict(set)
    collections: dict[Row, set[Cell]] = defaultdict(set)
    for maker, name, work, collection in answer.rows:
        works[maker, name].add(work)
        if collection is not None:
            collections[maker, name].add(collection)
    rows = [
        (*key, ox.Literal(len(holders)), ox.Literal(len(works[key])))
        for key, holders in collections.items()
        if len(holders) > 1
    ]
    return replace(answer, columns=("maker", "name", "collections", "works"), rows=rows)
