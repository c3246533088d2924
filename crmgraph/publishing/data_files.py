"""The first pass over a graph: each record's Linked Art and Turtle, and the dump."""

from __future__ import annotations

import gzip
from collections.abc import Callable, Sequence
from typing import NamedTuple

import orjson

from crmgraph import forking
from crmgraph.exporting.linked_art.nodes import Json
from crmgraph.publishing.addresses import Addresses, safe_path
from crmgraph.publishing.dataset import DUMP
from crmgraph.publishing.divided_graph import DividedGraph
from crmgraph.publishing.records import PublicRecord, describe
from crmgraph.publishing.site_files import SiteFiles
from crmgraph.rdf.writers import Turtle

_BATCH = 100  # records
_WORTH_FORKING = 10  # batches


class _Written(NamedTuple):
    records: list[PublicRecord]
    names: dict[str, bool]
    dump: bytes  # a gzip file may be several, end to end
    triples: int


class DataFiles:
    """A record that has no folder in `addresses` is in the dump alone."""

    def __init__(self, graph: DividedGraph, addresses: Addresses, files: SiteFiles) -> None:
        self._graph, self._addresses, self._files = graph, addresses, files
        self._turtle = Turtle(addresses.base)
        self._head = self._turtle.head.encode()
        self.records: list[PublicRecord] = []
        self.triples = 0

    def write(self, advance: Callable[[int], object]) -> None:
        iris = list(self._graph.records)
        batches = [iris[start : start + _BATCH] for start in range(0, len(iris), _BATCH)]
        results = forking.map_parts(self._write_some, batches, worth_forking=_WORTH_FORKING)
        with open(self._files.draft / DUMP, "wb") as dump:
            dump.write(_packed(self._head))
            for batch, written in zip(batches, results, strict=True):
                self.records += written.records
                self._files.names |= written.names
                self.triples += written.triples
                dump.write(written.dump)
                advance(len(batch))

    def _write_some(self, iris: Sequence[str]) -> _Written:
        graph, files = self._graph, self._files.branch()
        records, turtles, triples = [], [], 0
        for iri in iris:
            node = graph.records[iri]
            lines = graph.lines(node)
            triples += len(lines)
            turtles.append(self._turtle.piece(lines))
            if folder := self._addresses.folders.get(iri):
                files.write(f"{folder}/index.ttl", self._head + turtles[-1])
                documents = graph.documents(node)
                parts = self._write_documents(documents, folder, files)
                records.append(describe(graph, node, documents, parts))
        return _Written(records, files.names, _packed(b"".join(turtles)), triples)

    def _write_documents(
        self, documents: list[Json], folder: str, files: SiteFiles
    ) -> list[tuple[str, str]]:
        """That of `gallery/12/acquisition` is `acquisition.json`. Returns the parts' files."""
        parts = []
        for number, document in enumerate(documents):
            name = "index.json"
            if number:
                below = document["id"].removeprefix(documents[0]["id"])
                name = safe_path(f"{below}.json") or ""
                if not name or not self._addresses.is_free(f"{folder}/{name}"):
                    name = f"index-{number}.json"
                parts.append((name.removesuffix(".json").replace("-", " "), name))
            files.write(
                f"{folder}/{name}", orjson.dumps(document, option=orjson.OPT_APPEND_NEWLINE)
            )
        return parts


def _packed(data: bytes) -> bytes:
    return gzip.compress(data, compresslevel=3, mtime=0)
