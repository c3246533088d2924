"""JSON-LD, with a warning for each key or type that its context does not define.

The standard drops such a key, and reads such a type as an address relative to the file. To see
them, a document is first parsed with a vocabulary of our own beneath its contexts.
"""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import IO, Any
from urllib.parse import urljoin

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.files import StrPath, format_suffix
from crmgraph.namespaces import RDF
from crmgraph.rdf.jsonld_contexts import Inliner, decode
from crmgraph.report.findings import Finding

_UNDEFINED = "urn:crmgraph:undefined:"
# Keys of Linked Art that are about the document, and are meant to say nothing in RDF.
_NO_STATEMENTS = {"_links": None, "_complete": None}
_TYPE = ox.NamedNode(RDF + "type")
_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|\\^`\[\]%]')


class JsonLdReader:
    def __init__(
        self,
        name: str,
        copies: Mapping[str, StrPath],
        allow_remote: bool,
        report: Callable[[Finding], None],
    ) -> None:
        self._name, self._report = name, report
        self._base = Path(name).resolve().as_uri()
        self._inliner = Inliner(name, copies, allow_remote)

    def quads(self, stream: IO[bytes], *, apart: bool) -> Iterator[ox.Quad]:
        """The statements of one document, or of one a line in a `.jsonl` file."""
        try:
            if format_suffix(self._name) not in (".jsonl", ".ndjson"):
                yield from self._read(decode(stream.read(), self._name), None, apart)
                return
            for number, line in enumerate(stream, 1):
                if line.strip():
                    yield from self._read(decode(line, self._name, number), number, True)
        except RecursionError as error:
            raise CrmGraphError("the JSON is nested too deeply", file=self._name) from error

    def _read(self, document: Any, line: int | None, apart: bool) -> list[ox.Quad]:
        def parse(tree: Any) -> list[ox.Quad]:
            text, syntax = json.dumps(tree), ox.RdfFormat.JSON_LD
            return list(ox.parse(text, syntax, base_iri=self._base, rename_blank_nodes=apart))

        document = self._inliner.inline(document, self._base)
        if self._inliner.has_relative_vocabulary:  # which would be taken as relative to ours
            return parse(document)
        quads = parse(_with_vocabulary(document))
        undefined = Counter(found for quad in quads for found in _undefined(quad))
        # A key that could be no IRI is dropped even so.
        spare = self._inliner.keys - self._inliner.defined
        undefined.update(("key", key) for key in spare if _NOT_IN_IRI.search(key))
        spare = self._inliner.types - self._inliner.defined
        undefined.update(("type", name) for name in spare if _NOT_IN_IRI.search(name))
        if not undefined:
            return quads
        for (kind, name), count in undefined.items():
            self._warn(kind, name, count, line)
        local = {urljoin(self._base, name) for kind, name in undefined if kind != "key"}
        return [quad for quad in parse(document) if not _leads_to(quad, local)]

    def _warn(self, kind: str, name: str, count: int, line: int | None) -> None:
        message = f"the context does not define the {kind} {name!r}, so it was left out"
        hint = did_you_mean(name, self._inliner.known() - {name}) or "add it to the @context"
        if name in self._inliner.defined:
            hint = "it has a meaning only under some types, so check the type of its node"
        elif not self._inliner.known():
            message, hint = "JSON with no @context was left out", "add one, if it is JSON-LD"
        self._report(
            Finding(
                code="undefined-key" if kind == "key" else "undefined-type",
                severity="warning",
                message=message,
                hint=hint,
                file=self._name,
                line=line,
                count=count,
            )
        )


def _with_vocabulary(document: Any) -> Any:
    if isinstance(document, list):
        return list(map(_with_vocabulary, document))
    if not isinstance(document, dict):
        return document
    ours = {"@vocab": _UNDEFINED, **_NO_STATEMENTS}
    contexts: list[Any] = [ours]
    for context in document.get("@context", ()):
        contexts += [context, ours] if context is None else [context]
    return {**document, "@context": contexts}


def _undefined(quad: ox.Quad) -> Iterator[tuple[str, str]]:
    predicate, value = quad.predicate, quad.object
    if predicate.value.startswith(_UNDEFINED):
        yield "key", predicate.value.removeprefix(_UNDEFINED)
        return
    term = value.datatype if isinstance(value, ox.Literal) else value
    if isinstance(term, ox.NamedNode) and term.value.startswith(_UNDEFINED):
        is_type = predicate == _TYPE or term is not value
        yield "type" if is_type else "value", term.value.removeprefix(_UNDEFINED)


def _leads_to(quad: ox.Quad, iris: set[str]) -> bool:
    value = quad.object
    term = value.datatype if isinstance(value, ox.Literal) else value
    return isinstance(term, ox.NamedNode) and term.value in iris
