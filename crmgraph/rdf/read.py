"""Anyone's RDF, from files or from rdflib, as one stream of quads."""

from __future__ import annotations

import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import IO, TYPE_CHECKING, TypeAlias, cast

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, format_suffix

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
    # TriG includes Turtle, and Turtle is all that the .n3 files of this field hold.
    ".ttl": ox.RdfFormat.TRIG,
    ".trig": ox.RdfFormat.TRIG,
    ".n3": ox.RdfFormat.TRIG,
}


def read_quads(
    source: GraphSource, *, contexts: Contexts | None = None, allow_remote: bool = False
) -> Iterator[ox.Quad]:
    """Every statement of a file, an rdflib graph or dataset, or a list of those.

    Literals stay as written, and a statement made twice comes twice. The path `-` is standard
    input. `contexts` gives a local copy for the address of each remote JSON-LD context; any
    other is fetched only if `allow_remote` is set.
    """
    return chain.from_iterable(read_each(source, contexts=contexts, allow_remote=allow_remote))


def read_each(
    source: GraphSource, *, contexts: Contexts | None = None, allow_remote: bool = False
) -> list[Iterator[ox.Quad]]:
    """As `read_quads`, with a stream for each of `sources(source)`."""
    parts = sources(source)
    return [
        _file_quads(os.fspath(part), len(parts) > 1, contexts or {}, allow_remote)
        if isinstance(part, str | os.PathLike)
        else _graph_quads(part)
        for part in parts
    ]


def sources(source: GraphSource) -> list[StrPath | rdflib.Graph]:
    """One source or many, as a list that can be read more than once."""
    if isinstance(source, str | os.PathLike):
        return [source]
    many = isinstance(source, Iterable) and not _is_graph(source)
    parts = list(cast("Iterable[object]", source)) if many else [source]
    for part in parts:
        if not isinstance(part, str | os.PathLike) and not _is_graph(part):
            hint = "give a path, an rdflib graph, or a list of those"
            if hasattr(type(part), "graph"):
                hint = "give its .graph"
            raise CrmGraphError(f"cannot read RDF from a {type(part).__name__}", hint=hint)
    return cast("list[StrPath | rdflib.Graph]", parts)


def _is_graph(thing: object) -> bool:
    # Whoever holds a graph has imported rdflib already.
    return "rdflib" in sys.modules and isinstance(thing, sys.modules["rdflib"].Graph)


def _graph_quads(graph: rdflib.Graph) -> Iterator[ox.Quad]:
    from crmgraph.rdf.rdflib_terms import from_rdflib

    return from_rdflib(graph)


def _file_quads(name: str, apart: bool, contexts: Contexts, remote: bool) -> Iterator[ox.Quad]:
    if re.match(r"https?://", name):
        raise CrmGraphError("is an address, not a file", file=name, hint="download it first")
    if Path(name).is_dir():
        hint = "name the RDF files; only query, export and serve take a store"
        raise CrmGraphError("cannot read a folder", file=name, hint=hint)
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
            data: IO[bytes] | str = stream
            if syntax == ox.RdfFormat.JSON_LD:
                from crmgraph.rdf.read_jsonld import with_contexts

                data = with_contexts(stream.read(), name, copies=contexts, allow_remote=remote)
            yield from ox.parse(data, syntax, base_iri=base, rename_blank_nodes=apart)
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
