"""Writing a graph that was read from elsewhere, with its blank nodes and named graphs."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import IO, TYPE_CHECKING

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, atomic_output, format_suffix
from crmgraph.graph.index import Index
from crmgraph.namespaces import PREFIXES
from crmgraph.report.findings import Finding, Report

if TYPE_CHECKING:
    import rdflib

_FORMATS = {
    ".nt": ox.RdfFormat.N_TRIPLES,
    ".ttl": ox.RdfFormat.TURTLE,
    ".n3": ox.RdfFormat.TURTLE,
    ".rdf": ox.RdfFormat.RDF_XML,
    ".jsonld": ox.RdfFormat.JSON_LD,
    ".nq": ox.RdfFormat.N_QUADS,
    ".trig": ox.RdfFormat.TRIG,
}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_XML_NAME = re.compile(r"[^\W\d][\w.-]*$")


def output_format(path: StrPath | None) -> ox.RdfFormat:
    """The format that a name asks for. Call it early, to refuse a bad name before any work."""
    if path is None:
        return ox.RdfFormat.N_QUADS
    if format_suffix(path) not in _FORMATS:
        hint = f"end the name with one of {', '.join(_FORMATS)}, and .gz to compress"
        raise CrmGraphError("unknown graph format", file=path, hint=hint)
    if not Path(path).parent.is_dir():
        raise CrmGraphError("its folder does not exist", file=path, hint="create it first")
    return _FORMATS[format_suffix(path)]


@contextmanager
def _opened(path: StrPath | None) -> Iterator[IO[bytes]]:
    if path is None:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    else:
        with atomic_output(path) as out:
            yield out


def _write(quads: Iterable[ox.Quad], path: StrPath | None) -> None:
    syntax = output_format(path)
    if syntax == ox.RdfFormat.RDF_XML:
        quads = _fit_for_xml(quads, path)
    try:
        with _opened(path) as out:
            ox.serialize(quads, out, syntax, prefixes=PREFIXES)
    except ValueError as error:
        raise CrmGraphError(f"cannot write: {error}", file=path, hint="try .nq") from error


def _fit_for_xml(quads: Iterable[ox.Quad], path: StrPath | None) -> Iterator[ox.Quad]:
    for quad in quads:
        text = quad.object.value if isinstance(quad.object, ox.Literal) else ""
        if _NOT_XML.search(text) or not _XML_NAME.search(quad.predicate.value):
            message = f"RDF/XML cannot hold the statement {str(quad)[:300]}"
            raise CrmGraphError(message, file=path, hint="write .ttl or .nt instead")
        yield quad


def save_turtle(text: str, path: StrPath | None) -> None:
    """Write Turtle as it is, or in the other format that the name asks for."""
    if path is None or output_format(path) == ox.RdfFormat.TURTLE:
        with _opened(path) as out:
            out.write(text.encode())
    else:
        _write(ox.parse(text, ox.RdfFormat.TURTLE), path)


class GraphResult:
    """A graph that `migrate` or `infer` made, and the `report` of what was done."""

    def __init__(self, index: Index, report: Report) -> None:
        self._index = index
        self.report = report

    @cached_property
    def graph(self) -> rdflib.Graph:
        """An rdflib Graph; with named graphs, a Dataset whose default graph is their union."""
        from crmgraph.rdf.rdflib_terms import to_rdflib

        return to_rdflib(self._index.quads())

    def save(self, path: StrPath | None) -> None:
        """Write the format that the extension names, without building `graph`.

        None writes N-Quads to standard output. If the format has no named graphs, they are
        merged, and `report` gains a warning.
        """
        names = {o.graph for o in self._index.origins} - {ox.DefaultGraph()}
        merge = bool(names) and not output_format(path).supports_datasets
        _write(self._index.quads(merge=merge), path)
        if merge:
            warning = Finding(
                code="graphs-merged",
                severity="warning",
                message=f"named graphs ({len(names)}) were merged, since this format has none",
                hint="write .trig, .nq or .jsonld to keep them apart",
                file=str(path),
            )
            self.report.findings.insert(len(self.report.violations), warning)

    def __repr__(self) -> str:
        return repr(self.report)

    def _repr_html_(self) -> str:
        return self.report._repr_html_()
