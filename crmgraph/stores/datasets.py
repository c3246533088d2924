"""The input of a load, sorted into named graphs."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby, islice
from operator import itemgetter
from pathlib import Path
from typing import IO
from urllib.parse import quote

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.rdf.read import Contexts, GraphSource, read_quads, sources
from crmgraph.report.findings import Finding
from crmgraph.stores.clashes import Rivals

GRAPH_BASE = "urn:crmgraph:graph:"
_RUN = 10_000  # lines held in memory at a time


def graph_name(name: str) -> ox.NamedNode:
    """An IRI as it is, and any other name under crmgraph's own base.

    >>> print(graph_name("prints 2024"), graph_name("https://example.org/g"))
    <urn:crmgraph:graph:prints%202024> <https://example.org/g>
    """
    if not name:
        raise CrmGraphError("the name of the graph is empty")
    if ":" not in name:
        return ox.NamedNode(GRAPH_BASE + quote(name, safe="", errors="surrogateescape"))
    try:
        return ox.NamedNode(name)
    except ValueError as error:
        raise CrmGraphError(f"the graph name {name!r} is not an IRI: {error}") from error


class Datasets:
    """What a load will write. It is read to its end first, so that bad input changes nothing.

    The triples wait in `spool` as N-Triples, those with a blank node apart from the others.
    """

    def __init__(
        self,
        source: GraphSource,
        graph: str | None,
        spool: IO[bytes],
        *,
        contexts: Contexts | None = None,
        allow_remote: bool = False,
    ) -> None:
        self._parts = sources(source)
        self._chosen = None if graph is None else graph_name(graph)
        self._spool, self._contexts, self._allow_remote = spool, contexts, allow_remote
        self._runs: dict[tuple[ox.NamedNode, bool], list[tuple[int, int]]] = defaultdict(list)
        self.counts: Counter[ox.NamedNode] = Counter()
        self.replaced: set[ox.NamedNode] = set()  # as far as the store has told
        self.findings: list[Finding] = []
        if not self._parts:
            raise CrmGraphError("there is nothing to load")
        files: dict[ox.NamedNode, str] = {}
        for part in self._parts if graph is None else ():
            if name := named_after(part):
                other = files.setdefault(name, str(part))
                if Path(other).resolve() != Path(str(part)).resolve():
                    hint = "rename one, or join them under one name with --graph"
                    raise CrmGraphError(f"{other} and {part} would share {name}", hint=hint)

    def read(self) -> None:
        for part in self._parts:
            before = self.counts.total()
            for name, blank, lines in self._sorted_out(part):
                self._keep(name, blank, lines)
            if self.counts.total() == before:
                file = part if isinstance(part, str | os.PathLike) else None
                raise CrmGraphError("there are no triples to load", file=file)

    def chunks(self, name: ox.NamedNode, *, blank: bool | None = None) -> Iterator[bytes]:
        """Whole lines of one graph: all, or only those with or without a blank node."""
        for kind in (False, True) if blank is None else (blank,):
            for start, size in self._runs.get((name, kind), ()):
                self._spool.seek(start)
                yield self._spool.read(size)

    def quads(self, name: ox.NamedNode) -> Iterator[ox.Quad]:
        for lines in self.chunks(name):
            yield from ox.parse(lines, ox.RdfFormat.N_TRIPLES, lenient=True)

    def find_rivals(self, store: ox.Store | None = None) -> None:
        """Warn of records that two datasets claim: two of these, or one and another in `store`."""
        if len(self.counts if store is None else list(store.named_graphs())) < 2:
            return
        rivals = Rivals()
        for name in self.counts:
            rivals.see(name, self.quads(name))
        self.findings += rivals.findings(self.counts, self.quads, store)

    def _keep(self, name: ox.NamedNode, blank: bool, lines: bytes) -> None:
        try:
            start = self._spool.tell()
            self._runs[name, blank].append((start, self._spool.write(lines)))
            self._spool.flush()
        except OSError as error:
            message = f"cannot write a temporary file: {error.strerror}"
            raise CrmGraphError(message, hint="set TMPDIR to a folder with room") from error
        self.counts[name] += lines.count(b"\n")

    def _sorted_out(self, part: GraphSource) -> Iterator[tuple[ox.NamedNode, bool, bytes]]:
        """Runs of lines, each with its graph and whether it has blank nodes."""
        own = self._chosen or named_after(part)
        # Two files that both say _:b1 do not mean the same node.
        fresh: dict[ox.BlankNode, ox.BlankNode] = defaultdict(ox.BlankNode)
        quads = read_quads(
            part, contexts=self._contexts, allow_remote=self._allow_remote, findings=self.findings
        )
        while run := list(islice(quads, _RUN)):
            if own and (lines := _plain_triples(run)):
                yield own, False, lines
                continue
            for (name, blank), some in groupby(self._lines(run, own, fresh), itemgetter(0)):
                yield name, blank, "".join(line for _, line in some).encode()

    def _lines(
        self,
        quads: Iterable[ox.Quad],
        own: ox.NamedNode | None,
        fresh: dict[ox.BlankNode, ox.BlankNode],
    ) -> Iterator[tuple[tuple[ox.NamedNode, bool], str]]:
        for subject, predicate, value, stated in quads:
            name = self._chosen or (stated if isinstance(stated, ox.NamedNode) else own)
            if name is None:
                hint = "give one with --graph, or graph= in Python"
                raise CrmGraphError("data that is not from a file needs a name", hint=hint)
            blank = False
            if isinstance(subject, ox.BlankNode):
                subject, blank = fresh[subject], True
            if isinstance(value, ox.BlankNode):
                value, blank = fresh[value], True
            elif isinstance(value, ox.Triple):
                value = f"<<( {value} )>>"
                blank = blank or " _:" in value
            yield (name, blank), f"{subject} {predicate} {value} .\n"


def _plain_triples(quads: list[ox.Quad]) -> bytes | None:
    """The quads as N-Triples, unless one has a named graph or may have a blank node."""
    with suppress(ValueError):
        lines = ox.serialize(quads, format=ox.RdfFormat.N_TRIPLES)
        return lines if lines and b"_:" not in lines else None
    return None


def named_after(part: object) -> ox.NamedNode | None:
    if not isinstance(part, str | os.PathLike) or str(part) == "-":
        return None
    name = os.path.basename(os.path.abspath(part))
    stem = name if os.path.isdir(part) else Path(name.removesuffix(".gz")).stem
    return ox.NamedNode(GRAPH_BASE + quote(stem, safe="", errors="surrogateescape"))
