"""The input of a load, sorted into named graphs."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter
from pathlib import Path
from typing import IO
from urllib.parse import quote

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import RDF
from crmgraph.rdf.read import Contexts, GraphSource, read_quads, sources
from crmgraph.report.findings import Finding
from crmgraph.stores.rivals import Rivals

GRAPH_BASE = "urn:crmgraph:graph:"
_TYPE = ox.NamedNode(RDF + "type")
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
        self._rivals = Rivals()
        if not self._parts:
            raise CrmGraphError("there is nothing to load")
        files: dict[ox.NamedNode, str] = {}
        for part in self._parts if graph is None else ():
            if name := _named_after(part):
                other = files.setdefault(name, str(part))
                if Path(other).resolve() != Path(str(part)).resolve():
                    hint = "rename one, or join them under one name with --graph"
                    raise CrmGraphError(f"{other} and {part} would share {name}", hint=hint)

    def read(self) -> None:
        for part in self._parts:
            before = self.counts.total()
            for (name, blank), run in groupby(self._lines(part), itemgetter(0)):
                while lines := [line for _, line in islice(run, _RUN)]:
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
        self.findings += self._rivals.findings(self.counts, self.quads, store)

    def _keep(self, name: ox.NamedNode, blank: bool, lines: list[str]) -> None:
        try:
            start = self._spool.tell()
            self._runs[name, blank].append((start, self._spool.write("".join(lines).encode())))
            self._spool.flush()
        except OSError as error:
            message = f"cannot write a temporary file: {error.strerror}"
            raise CrmGraphError(message, hint="set TMPDIR to a folder with room") from error
        self.counts[name] += len(lines)

    def _lines(self, part: GraphSource) -> Iterator[tuple[tuple[ox.NamedNode, bool], str]]:
        own = _named_after(part)
        # Two files that both say _:b1 do not mean the same node.
        fresh: dict[ox.BlankNode, ox.BlankNode] = defaultdict(ox.BlankNode)
        quads = read_quads(
            part, contexts=self._contexts, allow_remote=self._allow_remote, findings=self.findings
        )
        for subject, predicate, value, stated in quads:
            name = self._chosen or (stated if isinstance(stated, ox.NamedNode) else own)
            if name is None:
                hint = "give one with --graph, or graph= in Python"
                raise CrmGraphError("data that is not from a file needs a name", hint=hint)
            if predicate == _TYPE:
                self._rivals.see(name, subject, value)
            blank = False
            if isinstance(subject, ox.BlankNode):
                subject, blank = fresh[subject], True
            if isinstance(value, ox.BlankNode):
                value, blank = fresh[value], True
            elif isinstance(value, ox.Triple):
                value = f"<<( {value} )>>"
            yield (name, blank), f"{subject} {predicate} {value} .\n"


def _named_after(part: object) -> ox.NamedNode | None:
    if not isinstance(part, str | os.PathLike) or str(part) == "-":
        return None
    name = os.path.basename(os.path.abspath(part))
    stem = name if os.path.isdir(part) else Path(name.removesuffix(".gz")).stem
    return ox.NamedNode(GRAPH_BASE + quote(stem, safe="", errors="surrogateescape"))
