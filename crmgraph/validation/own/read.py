"""Shapes from files or graphs, with the files on this machine that they import."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import rdflib
from rdflib.namespace import OWL, RDF, RDFS, SH
from rdflib.paths import MulPath

from crmgraph.errors import CrmGraphError
from crmgraph.files import from_working_folder
from crmgraph.rdf.rdflib_terms import to_rdflib
from crmgraph.rdf.read import Contexts, GraphSource, each_part, rdf_files, read_quads, sources

TARGETS = (SH.targetClass, SH.targetNode, SH.targetSubjectsOf, SH.targetObjectsOf, SH.target)
_SUFFIXES = (".ttl", ".shacl", ".rdf", ".owl", ".jsonld", ".nt")


class _ShapesFile(NamedTuple):
    file: str | None
    graph: rdflib.Graph


class OwnShapes:
    """`graph` has all the shapes. `imports` are the files that were read besides those given.

    `not_found` has each import that is not on this machine, with the file that asks for it.
    """

    def __init__(self, source: GraphSource, contexts: Contexts | None, remote: bool) -> None:
        self._contexts, self._remote = contexts, remote
        self.name = ", ".join(dict.fromkeys(_file(p) or "your shapes" for p in sources(source)))
        self._parts = [self._read(part) for part in _each_file(source)]
        self.imports: list[str] = []
        missing = {}
        for part in self._parts:  # which grows
            for iri in sorted(map(str, part.graph.objects(None, OWL.imports))):
                if not self._has(iri, part) and not self._follow(iri, part):
                    missing[iri] = part
        self.not_found = {iri: p.file for iri, p in missing.items() if not self._has(iri, p)}
        self.graph = self._joined()
        if not aimed_shapes(self.graph):  # they would pass any graph
            hint = "give SHACL shapes with sh:targetClass or another target"
            if self.not_found:
                hint = f"give a copy of {', '.join(self.not_found)} too, which it imports"
            raise CrmGraphError("holds no shape with a target", file=self.name, hint=hint)

    def file_of(self, term: Any) -> str | None:
        """The file that describes a term, or else the first that uses it."""
        for pattern in ((term, None, None), (None, None, term), (None, term, None)):
            for part in self._parts:
                if pattern in part.graph:
                    return part.file
        return self._parts[0].file

    def _read(self, part: Any) -> _ShapesFile:
        quads = read_quads(part, contexts=self._contexts, allow_remote=self._remote)
        return _ShapesFile(_file(part), to_rdflib(quads, merge=True))

    def _has(self, iri: str, importer: _ShapesFile) -> bool:
        """Whether a file that was read is the one meant: by its name, or by what it describes."""
        if path := _local_path(iri):
            files = filter(None, (part.file for part in self._parts))
            return any(Path(file).resolve() == path.resolve() for file in files)
        return any(
            _declares(part.graph, iri) or (part is not importer and _describes(part.graph, iri))
            for part in self._parts
        )

    def _follow(self, iri: str, importer: _ShapesFile) -> bool:
        if path := _local_path(iri):
            found = self._read(from_working_folder(path)) if os.path.isfile(path) else None
        else:
            found = next(self._copies(iri, importer), None)
        if found:
            self._parts.append(found)
            self.imports.append(str(found.file))
        return found is not None

    def _copies(self, iri: str, importer: _ShapesFile) -> Iterator[_ShapesFile]:
        """Files beside the importer that are named like the IRI, and hold what it names."""
        name = unquote(re.split("[/:]", iri.rstrip("/#"))[-1])
        if not importer.file or not name or Path(name).name != name:
            return
        for suffix in ("", *_SUFFIXES):
            if os.path.isfile(path := Path(importer.file).parent / (name + suffix)):
                with suppress(CrmGraphError):  # it may be any file, and the import is reported
                    part = self._read(path)
                    if _declares(part.graph, iri) or _describes(part.graph, iri):
                        yield part

    def _joined(self) -> rdflib.Graph:
        """Two files may each call a blank node _:b1."""
        joined = to_rdflib(())
        for number, part in enumerate(self._parts):
            for triple in part.graph:
                one, by, other = (
                    rdflib.BNode(f"s{number}_{term}") if isinstance(term, rdflib.BNode) else term
                    for term in triple
                )
                joined.add((one, by, other))
        # By SHACL a query has the prefixes of imports too, which pySHACL does not look for.
        for holder in set(joined.objects(None, SH.prefixes)):
            for declared in list(joined.objects(holder, MulPath(OWL.imports, "+") / SH.declare)):
                joined.add((holder, SH.declare, declared))
        # Nor does it run a shape that has a custom target and no type.
        for shape in set(joined.subjects(SH.target)):
            kind = SH.PropertyShape if (shape, SH.path, None) in joined else SH.NodeShape
            joined.add((shape, RDF.type, kind))
        return joined


def aimed_shapes(shapes: rdflib.Graph) -> set[Any]:
    """Those that have a target, or are a class and so aim at its nodes."""
    classes = {*shapes.subjects(RDF.type, RDFS.Class), *shapes.subjects(RDF.type, OWL.Class)}
    typed = {*shapes.subjects(RDF.type, SH.NodeShape), *shapes.subjects(RDF.type, SH.PropertyShape)}
    return {shape for target in TARGETS for shape in shapes.subjects(target)} | (classes & typed)


def _each_file(source: GraphSource) -> Iterator[Any]:
    """A folder of shapes may also have files named .shacl, which that of a graph would not."""
    for part in sources(source):
        folder = _file(part)
        more = sorted(Path(folder).rglob("*.shacl")) if folder and os.path.isdir(folder) else []
        yield from [*rdf_files(folder), *more] if folder and more else each_part(part)


def _file(part: object) -> str | None:
    return os.fspath(part) if isinstance(part, str | os.PathLike) else None


def _local_path(iri: str) -> Path | None:
    address = urlsplit(iri) if iri.startswith("file:") else None
    if address and address.netloc in ("", "localhost") and "%00" not in address.path:
        return Path(url2pathname(address.path))
    return None


def _declares(graph: rdflib.Graph, iri: str) -> bool:
    names = (*graph.subjects(RDF.type, OWL.Ontology), *graph.objects(None, OWL.versionIRI))
    return iri.rstrip("/#") in {str(name).rstrip("/#") for name in names}


def _describes(graph: rdflib.Graph, iri: str) -> bool:
    """Whether it defines terms in that namespace, and does not say that it is something else."""
    own = re.compile(re.escape(iri.rstrip("/#")) + "[/#][^/#]+")
    declared = (None, RDF.type, OWL.Ontology) in graph
    return not declared and any(own.fullmatch(str(subject)) for subject in graph.subjects())
