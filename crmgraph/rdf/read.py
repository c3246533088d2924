"""Anyone's RDF, from files or from rdflib, as one stream of quads."""

from __future__ import annotations

import gzip
import io
import os
import re
import sys
import warnings
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias, cast

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, format_suffix
from crmgraph.namespaces import RDF
from crmgraph.rdf.store_folder import StoreFolder
from crmgraph.report.findings import Finding

if TYPE_CHECKING:
    import rdflib

GraphSource: TypeAlias = "StrPath | rdflib.Graph | Iterable[StrPath | rdflib.Graph]"
Contexts: TypeAlias = Mapping[str, StrPath]

_BOM = b"\xef\xbb\xbf"
_XML = re.compile(rb"\s*<(\?xml|!DOCTYPE|!--|[\w.:-]+\s+[\w.:-]+\s*=)|\xff\xfe<|\xfe\xff\x00<")
_CLOSING_TAG = re.compile(rb"</[\w.:-]+>")
_JSON = re.compile(rb'\s*(\[\s*)?\{\s*"')
_QUAD = re.compile(rb'^((<[^>]*>|_:\S+|".*"\S*)[ \t]+){3}(<[^>]*>|_:\S+)[ \t]*\.\s*$', re.M)
_BY_SUFFIX = {
    ".nt": ox.RdfFormat.N_TRIPLES,
    ".nq": ox.RdfFormat.N_QUADS,
    ".jsonld": ox.RdfFormat.JSON_LD,
    ".json": ox.RdfFormat.JSON_LD,
    ".jsonl": ox.RdfFormat.JSON_LD,
    ".ndjson": ox.RdfFormat.JSON_LD,
    # TriG includes Turtle, and Turtle is all that the .n3 files of this field hold.
    ".ttl": ox.RdfFormat.TRIG,
    ".trig": ox.RdfFormat.TRIG,
    ".n3": ox.RdfFormat.TRIG,
}
_IN_FOLDERS = {*_BY_SUFFIX, ".rdf", ".rdfs", ".owl", ".xml"}


def read_quads(
    source: GraphSource,
    *,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
    findings: list[Finding] | None = None,
) -> Iterator[ox.Quad]:
    """Every statement of a file, a folder of files, a store, an rdflib graph, or a list of those.

    Literals stay as written, and a statement made twice comes twice. The path `-` is standard
    input. `contexts` gives a local copy for the address of each remote JSON-LD context; any
    other is fetched only if `allow_remote` is set. What a file says that is no statement is added
    to `findings`, or else goes to `warnings.warn`.
    """
    streams = read_each(source, contexts=contexts, allow_remote=allow_remote, findings=findings)
    return chain.from_iterable(quads for _, quads in streams)


def read_each(
    source: GraphSource,
    *,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
    findings: list[Finding] | None = None,
) -> list[tuple[str | None, Iterator[ox.Quad]]]:
    """As `read_quads`, with a name and a stream for each file, store or graph."""

    def report(found: Finding) -> None:
        if findings is None:
            warnings.warn(str(found), stacklevel=2)
            return
        for at, other in enumerate(findings):
            if other.message == found.message:
                findings[at] = replace(other, count=other.count + found.count)
                return
        findings.append(found)

    parts = each_part(source)
    streams: list[tuple[str | None, Iterator[ox.Quad]]] = []
    for part in parts:
        if not isinstance(part, str | os.PathLike):
            streams.append((None, _graph_quads(part)))
        elif is_store(name := os.fspath(part)):
            streams.append((name, StoreFolder(name).quads()))
        else:
            quads = _file_quads(name, len(parts) > 1, contexts or {}, allow_remote, report)
            streams.append((name, quads))
    return streams


def each_part(source: GraphSource) -> list[StrPath | rdflib.Graph]:
    """The files, stores and graphs of a source, one for each stream of `read_each`."""
    return [one for part in sources(source) for one in _opened_up(part)]


def ntriples_opener(name: StrPath) -> Callable[[], IO[bytes]] | None:
    """A way to open the file, if it is one on disk that `read_each` would read as N-Triples."""
    with suppress(OSError, EOFError, zlib.error):
        if format_suffix(name) == ".nt" and os.path.isfile(name):
            with (reopen := _opener(os.fspath(name)))() as stream:
                return None if _XML.match(stream.read(4096)) else reopen
    return None


def vocabulary_of(quads: Iterable[ox.Quad]) -> set[str]:
    """The IRIs of the properties and classes in use."""
    typed = ox.NamedNode(RDF + "type")
    terms = {quad.object if quad.predicate == typed else quad.predicate for quad in quads}
    return {term.value for term in terms if isinstance(term, ox.NamedNode)}


def sources(source: GraphSource) -> list[StrPath | rdflib.Graph]:
    """One source or many, as a list that can be read more than once."""
    if isinstance(source, str | os.PathLike):
        return [source]
    many = isinstance(source, Iterable) and not (_is_graph(source) or _is_result(source))
    parts = list(cast("Iterable[object]", source)) if many else [source]
    # What `open_graph` returned stands for the sources that it was given.
    parts = [one for part in parts for one in getattr(part, "_opened_from", [part])]
    for part in parts:
        if not (isinstance(part, str | os.PathLike) or _is_graph(part) or _is_result(part)):
            hint = "give a path, the result of convert, an rdflib graph, or a list of those"
            raise CrmGraphError(f"cannot read RDF from a {type(part).__name__}", hint=hint)
    return cast("list[StrPath | rdflib.Graph]", parts)


def is_store(thing: object) -> bool:
    return isinstance(thing, str | os.PathLike) and StoreFolder(thing).is_store


def rdf_files(folder: StrPath) -> list[Path]:
    """The files of a folder and its subfolders that are named as RDF. Not hidden, nor a store's."""
    found: list[Path] = []
    for place, folders, files in os.walk(folder):
        folders[:] = [n for n in folders if not (n.startswith(".") or is_store(Path(place, n)))]
        names = (name for name in files if format_suffix(name) in _IN_FOLDERS)
        found += (Path(place, name) for name in names if not name.startswith("."))
    return sorted(found)


def _opened_up(part: StrPath | rdflib.Graph) -> Iterable[StrPath | rdflib.Graph]:
    if not isinstance(part, str | os.PathLike) or not os.path.isdir(part) or is_store(part):
        return [part]
    if files := rdf_files(part):
        return files
    hint = "name RDF files, or make a store with `crmgraph load`"
    raise CrmGraphError("this folder is not a store, and holds no RDF file", file=part, hint=hint)


def _is_result(thing: object) -> bool:
    """Whether this is what `convert`, `infer`, `migrate` or a CONSTRUCT query returned."""
    return hasattr(type(thing), "graph") and type(thing).__module__.startswith("crmgraph.")


def _is_graph(thing: object) -> bool:
    # Whoever holds a graph has imported rdflib already.
    return "rdflib" in sys.modules and isinstance(thing, sys.modules["rdflib"].Graph)


def _graph_quads(graph: Any) -> Iterator[ox.Quad]:
    if _is_result(graph) and hasattr(graph, "_quads"):  # which spares building an rdflib graph
        return cast("Iterator[ox.Quad]", iter(graph._quads()))
    from crmgraph.rdf.rdflib_terms import from_rdflib

    return from_rdflib(graph.graph if _is_result(graph) else graph)


def _file_quads(
    name: str, apart: bool, contexts: Contexts, remote: bool, report: Callable[[Finding], None]
) -> Iterator[ox.Quad]:
    if re.match(r"https?://", name):
        raise CrmGraphError("is an address, not a file", file=name, hint="download it first")
    syntax = ox.RdfFormat.TRIG
    try:
        reopen = _opener(name)
        base = Path(name).resolve().as_uri()
        with reopen() as stream:
            syntax = _syntax(name, stream.read(4096))
        if syntax == ox.RdfFormat.RDF_XML:
            from crmgraph.rdf.read_xml import xml_quads

            yield from xml_quads(reopen, name, base=base, apart=apart)
            return
        with reopen() as stream:
            if syntax == ox.RdfFormat.JSON_LD:
                from crmgraph.rdf.read_jsonld import JsonLdReader

                yield from JsonLdReader(name, contexts, remote, report).quads(stream, apart=apart)
            else:
                yield from ox.parse(stream, syntax, base_iri=base, rename_blank_nodes=apart)
    except SyntaxError as error:
        cause = re.sub(r"^Parser error (at|between) line [^:]*: ", "", error.msg)
        column = f" (column {error.offset})" if error.offset else ""
        kind = "Turtle or TriG" if syntax == ox.RdfFormat.TRIG else syntax.name
        hint = "repair it, or give the file the extension of its real format"
        if "UTF-8" in cause:
            hint = "save the file as UTF-8"
        raise CrmGraphError(
            f"not valid {kind}: {cause}{column}", file=name, line=error.lineno, hint=hint
        ) from error
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        hint = "copy or compress it again"
        raise CrmGraphError(f"damaged gzip file: {error}", file=name, hint=hint) from error
    except OSError as error:
        raise CrmGraphError(f"cannot read: {error.strerror or error}", file=name) from error
    except MemoryError as error:
        hint = "the parser takes literals of up to 16 MB"
        raise CrmGraphError(f"cannot read: {error}", file=name, hint=hint) from error


def _opener(name: str) -> Callable[[], IO[bytes]]:
    """A way to open the content again and again: unpacked, and past any byte-order mark."""
    piped = None
    if name == "-":
        piped = sys.stdin.buffer.read()
    elif not Path(name).is_file():
        piped = Path(name).read_bytes()

    def plain() -> IO[bytes]:
        return open(name, "rb") if piped is None else io.BytesIO(piped)

    with plain() as start:
        packed = start.read(2) == b"\x1f\x8b"

    def reopen() -> IO[bytes]:
        if packed:
            stream = cast(IO[bytes], gzip.open(name if piped is None else plain()))  # noqa: SIM115
        else:
            stream = plain()
        if stream.read(3) != _BOM:
            stream.seek(0)
        return stream

    return reopen


def _syntax(name: str, head: bytes) -> ox.RdfFormat:
    if _XML.match(head):
        return ox.RdfFormat.RDF_XML
    if known := _BY_SUFFIX.get(format_suffix(name)):
        return known
    if format_suffix(name) in (".xml", ".rdf") and _CLOSING_TAG.search(head):
        return ox.RdfFormat.RDF_XML
    if _JSON.match(head):
        return ox.RdfFormat.JSON_LD
    return ox.RdfFormat.N_QUADS if _QUAD.search(head) else ox.RdfFormat.TRIG
