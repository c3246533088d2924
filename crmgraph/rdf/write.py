"""Writing a graph in the format that a file's name asks for."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any, TypeVar

import pyoxigraph as ox

from crmgraph import forking
from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, append, atomic_output, check_output, format_suffix
from crmgraph.namespaces import PREFIXES
from crmgraph.rdf.writers import JsonLd, NQuads, RdfXml, TriG, Turtle, Writer
from crmgraph.records import NOT_XML

LineBatch = Callable[[], list[str]]  # makes some N-Triples lines

_WORTH_FORKING = 20  # batches
# Each has a writer for the engine's lines, and a syntax for quads that were read from elsewhere.
_FORMATS: dict[str, tuple[type[Writer], ox.RdfFormat]] = {
    ".nt": (Writer, ox.RdfFormat.N_TRIPLES),
    ".ttl": (Turtle, ox.RdfFormat.TURTLE),
    ".n3": (Turtle, ox.RdfFormat.TURTLE),
    ".jsonld": (JsonLd, ox.RdfFormat.JSON_LD),
    ".rdf": (RdfXml, ox.RdfFormat.RDF_XML),
    ".nq": (NQuads, ox.RdfFormat.N_QUADS),
    ".trig": (TriG, ox.RdfFormat.TRIG),
}
LINE_FORMATS = (
    ox.RdfFormat.N_TRIPLES,
    ox.RdfFormat.N_QUADS,
    ox.RdfFormat.TURTLE,
    ox.RdfFormat.TRIG,
)
_XML_NAME = re.compile(r"[^\W\d][\w.-]*$")

T = TypeVar("T")


def _named_format(path: StrPath) -> tuple[type[Writer], ox.RdfFormat]:
    if format_suffix(path) not in _FORMATS:
        hint = f"end the name with one of {', '.join(_FORMATS)}, and .gz to compress it"
        raise CrmGraphError("unknown graph format", file=path, hint=hint)
    check_output(path)
    return _FORMATS[format_suffix(path)]


def output_format(path: StrPath | None) -> ox.RdfFormat:
    """The format that a name asks for. Call it early, to refuse a bad name before any work."""
    return ox.RdfFormat.N_QUADS if path is None else _named_format(path)[1]


def format_for(out: StrPath | None, *, base: str | None = None, graph: str | None = None) -> Writer:
    """The streaming writer for that format. Standard output gets Turtle."""
    return (Turtle if out is None else _named_format(out)[0])(base, graph)


@contextmanager
def open_output(out: StrPath | None, start: Path | None = None) -> Iterator[IO[bytes]]:
    """A file that is whole or absent, or else standard output."""
    if out is None:
        sys.stdout.flush()
        if start:
            append(start, sys.stdout.buffer)
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    else:
        with atomic_output(out, start=start) as file:
            yield file


def batches(lines: Iterable[T], size: int = 10_000) -> Iterator[list[T]]:
    stream = iter(lines)
    while batch := list(islice(stream, size)):
        yield batch


def write_lines(
    lines: Iterable[str], out: StrPath | None, *, graph: str | None = None, base: str | None = None
) -> None:
    """Write N-Triples lines, each `s p o .\\n`, in the format that the name of `out` asks for."""
    form = format_for(out, base=base, graph=graph)
    with open_output(out) as file:
        file.write(form.head.encode())
        for number, batch in enumerate(batches(lines)):
            file.write(form.piece(batch)[0 if number else form.lead :])
        file.write(form.tail.encode())


def write_graphs(graphs: Iterable[tuple[Any, list[LineBatch]]], path: StrPath | None) -> None:
    """Write graphs, each a pyoxigraph name with N-Triples lines, in one of `LINE_FORMATS`."""
    is_turtle = output_format(path) in (ox.RdfFormat.TURTLE, ox.RdfFormat.TRIG)
    form = Turtle() if is_turtle else Writer()
    with open_output(path) as file:
        file.write(form.head.encode())
        for name, lines in graphs:
            is_named = not isinstance(name, ox.DefaultGraph)
            pieces = forking.map_parts(
                lambda batch: form.piece(batch()), lines, worth_forking=_WORTH_FORKING
            )
            if is_named and is_turtle:
                file.writelines(chain([f"\n{name} {{".encode()], pieces, [b"}\n"]))
            elif is_named:
                file.writelines(piece.replace(b" .\n", f" {name} .\n".encode()) for piece in pieces)
            else:
                file.writelines(pieces)


def write_quads(quads: Iterable[ox.Quad], path: StrPath | None) -> None:
    """Write a graph that may have blank nodes and named graphs. Standard output gets N-Quads."""
    syntax = output_format(path)
    if syntax == ox.RdfFormat.RDF_XML:
        quads = _fit_for_xml(quads, path)
    try:
        with open_output(path) as out:
            ox.serialize(quads, out, syntax, prefixes=PREFIXES)
    except ValueError as error:
        raise CrmGraphError(f"cannot write: {error}", file=path, hint="try .nq") from error


def _fit_for_xml(quads: Iterable[ox.Quad], path: StrPath | None) -> Iterator[ox.Quad]:
    for quad in quads:
        text = quad.object.value if isinstance(quad.object, ox.Literal) else ""
        if NOT_XML.search(text) or not _XML_NAME.search(quad.predicate.value):
            message = f"RDF/XML cannot hold the statement {str(quad)[:300]}"
            raise CrmGraphError(message, file=path, hint="write .ttl or .nt instead")
        yield quad


def save_turtle(text: str, path: StrPath | None) -> None:
    """Write Turtle as it is, or in the other format that the name asks for."""
    if path is None or output_format(path) == ox.RdfFormat.TURTLE:
        with open_output(path) as out:
            out.write(text.encode())
    else:
        write_quads(ox.parse(text, ox.RdfFormat.TURTLE), path)
