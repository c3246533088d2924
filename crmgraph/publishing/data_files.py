"""The first pass over a graph: each record's Linked Art and Turtle, and the dump."""

from __future__ import annotations

import gzip
from collections.abc import Callable, Sequence
from functools import reduce
from hashlib import sha256
from operator import xor
from typing import NamedTuple

import orjson

from crmgraph import forking
from crmgraph.exporting.linked_art.nodes import Json
from crmgraph.publishing.addresses import Addresses, safe_path
from crmgraph.publishing.dataset import DUMP
from crmgraph.publishing.divided_graph import DividedGraph
from crmgraph.publishing.records import PublicRecord, describe
from crmgraph.publishing.site_files import SiteFiles
from crmgraph.rdf.write import batches
from crmgraph.rdf.writers import Turtle

_BATCH = 40  # records
_WORTH_FORKING = 20  # batches


class _Written(NamedTuple):
    records: list[PublicRecord]
    names: dict[str, bool]
    dump: bytes  # a gzip file may be several, end to end
    triples: int
    digest: int


class DataFiles:
    """A record that has no folder in `addresses` is in the dump alone."""

    def __init__(self, graph: DividedGraph, addresses: Addresses, files: SiteFiles) -> None:
        self._graph, self._addresses, self._files = graph, addresses, files
        self._turtle = Turtle(addresses.base)
        self._head = self._turtle.head.encode()
        self.records: list[PublicRecord] = []
        self.triples = 0
        self.digest = 0  # of the statements, however they are divided and compressed

    def write(self, advance: Callable[[int], object]) -> None:
        parts = list(batches(self._graph.records, _BATCH))
        results = forking.map_parts(self._write_some, parts, worth_forking=_WORTH_FORKING)
        with open(self._files.draft / DUMP, "wb") as dump:
            dump.write(_packed(self._head))
            for batch, written in zip(parts, results, strict=True):
                self.records += written.records
                self._files.names |= written.names
                self.triples += written.triples
                self.digest ^= written.digest
                dump.write(written.dump)
                advance(len(batch))

    def _write_some(self, iris: Sequence[str]) -> _Written:
        """Each step is taken for all the records before the next, which is much quicker."""
        graph, folders = self._graph, self._addresses.folders
        lines = {iri: graph.lines(graph.records[iri]) for iri in iris}
        turtles = {iri: self._turtle.piece(lines[iri]) for iri in iris}
        documents = {iri: graph.documents(graph.records[iri]) for iri in iris if iri in folders}
        names = {iri: self._file_names(some, folders[iri]) for iri, some in documents.items()}
        records = [
            describe(graph, graph.records[iri], some, names[iri][1:])
            for iri, some in documents.items()
        ]
        contents = {}
        for iri, some in documents.items():
            contents[f"{folders[iri]}/index.ttl"] = self._head + turtles[iri]
            for name, document in zip(names[iri], some, strict=True):
                contents[f"{folders[iri]}/{name}"] = orjson.dumps(document) + b"\n"
        dump, triples = _packed(b"".join(turtles.values())), sum(map(len, lines.values()))
        digest = reduce(xor, (int.from_bytes(sha256(one).digest()) for one in turtles.values()))
        return _Written(records, self._files.write_apart(contents), dump, triples, digest)

    def _file_names(self, documents: list[Json], folder: str) -> list[str]:
        """That of the part `gallery/12/acquisition` is `acquisition.json`."""
        names = ["index.json"] if documents else []
        for part in documents[1:]:
            name = safe_path(part["id"].removeprefix(documents[0]["id"]) + ".json")
            if not name or not self._addresses.is_free(f"{folder}/{name}"):
                name = f"index-{len(names)}.json"
            names.append(name)
        return names


def _packed(data: bytes) -> bytes:
    return gzip.compress(data, compresslevel=3, mtime=0)
