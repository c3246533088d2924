"""Why shapes may check less than their author thinks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import pyshacl
import rdflib
from rdflib.namespace import OWL, RDF, SH

from crmgraph import namespaces
from crmgraph.errors import did_you_mean
from crmgraph.ontology.load import local_name
from crmgraph.ontology.spellings import is_crm, spelling
from crmgraph.ontology.terms import Term, namespace_of
from crmgraph.report.findings import Finding
from crmgraph.report.text import cut
from crmgraph.validation.crm.wording import unknown_hint
from crmgraph.validation.own.read import TARGETS, OwnShapes, aimed_shapes
from crmgraph.validation.own.run import QUERIES, ShapesRun
from crmgraph.validation.own.wording import plain_name, whole_iri

# These hold no shapes, and what shapes need of them is built in.
_BUILT_IN = (namespaces.RDF, namespaces.RDFS, namespaces.OWL, namespaces.XSD, namespaces.SH)
_TO_SHAPE = (SH.node, SH.property, SH["not"], SH.qualifiedValueShape)
_TO_SHAPES = (SH["and"], SH["or"], SH.xone)
_LONGEST_TARGETS = 200
_IN_QUERY = re.compile(r"<(\w+:[\w/#.%~:-]+)>|\b([A-Za-z][\w-]*):([EP][0-9]+(?:\.[0-9])?[\w-]*)")


def doubts_of(own: OwnShapes, run: ShapesRun) -> list[Finding]:
    checks = (_imports, _terms, _undefined_shapes, _idle_shapes)
    return [found for check in checks for found in check(own, run)]


def _warning(code: str, message: str, hint: str, file: str | None, term: Any = None) -> Finding:
    iri = str(term) if isinstance(term, rdflib.URIRef) else None
    return Finding(code=code, severity="warning", message=message, hint=hint, file=file, term=iri)


def _imports(own: OwnShapes, run: ShapesRun) -> Iterator[Finding]:
    known = {*_BUILT_IN, *(term.namespace for term in run.ontology.terms if term.extension)}
    for iri, file in own.not_found.items():
        namespaces_meant = {iri.rstrip("/#") + end for end in "/#"}
        if known & namespaces_meant or any(is_crm(one + "E1") for one in namespaces_meant):
            continue
        if iri.startswith("file:"):
            hint = "there is no such file; a relative name starts from the file that imports it"
        else:
            hint = "nothing is fetched: save a copy, and give it with another --shapes"
        message = f"the import of {plain_name(run.ontology, iri)} was not followed"
        yield _warning("import-not-followed", message, hint, file)


def _terms(own: OwnShapes, run: ShapesRun) -> Iterator[Finding]:
    """Terms that look like SHACL's or the CRM's, but are not."""
    loaded = {term.namespace for term in run.ontology.terms if term.code}
    for iri in sorted(_iris_used(own.graph)):
        term, name, old = rdflib.URIRef(iri), local_name(iri), spelling(iri, run.ontology)
        if iri.startswith(namespaces.SH) and name and term not in SH:
            near = did_you_mean(name, (local_name(one) for one in dir(SH)))
            message, hint = f"SHACL has no sh:{name}, so it was ignored", near or "remove it"
        elif term == SH.jsFunctionName:
            message, hint = "the JavaScript in the shapes was not run", "write it in SPARQL"
        elif run.ontology.get(iri) or (own.graph.value(term, RDF.type) and not old):
            continue
        elif old and old.status == "unknown" and not old.extension:
            message, hint = (
                f"the shapes use {name}, which the CRM never had",
                unknown_hint(old, Term),
            )
        elif _is_in(run.data, term):
            continue
        elif old and old.successors:
            message = f"the shapes use <{iri}>, which is of an older version and not in the graph"
            hint = f"write <{old.successors[0].iri}>, which reaches graphs of any version"
        elif run.ontology.get(namespaces.CRM + name):
            message = f"the shapes use {name} in a namespace that is not the CRM's: <{iri}>"
            hint = f"write <{namespaces.CRM + name}>"
        elif old or (namespace_of(iri) in loaded and re.match("[A-Z]+[0-9]", name)):
            message = f"the shapes use <{iri}>, which neither the ontology nor the graph has"
            hint = "correct it, or give its ontology with --ontology"
        else:
            continue
        yield _warning("unknown-shape-term", message, hint, own.file_of(term), term)


def _iris_used(shapes: rdflib.Graph) -> set[str]:
    """In the shapes and in their SPARQL, but not in an ontology that was imported with them."""
    iris = set()
    for _, predicate, value in shapes:
        is_shacl = str(predicate).startswith(namespaces.SH)
        if isinstance(value, rdflib.URIRef) and (is_shacl or predicate in (RDF.first, RDF.type)):
            iris.add(str(value))
        if is_shacl:
            iris.add(str(predicate))
    declared = {
        str(prefix): str(shapes.value(node, SH.namespace))
        for node, prefix in shapes.subject_objects(SH.prefix)
    }
    for part in QUERIES:
        for query in map(str, shapes.objects(None, part)):
            prefixes = {**declared, **dict(re.findall(r"(?i)PREFIX\s+(\S+):\s*<(\S*)>", query))}
            for whole, prefix, name in _IN_QUERY.findall(query):
                iris.add(whole or (prefixes[prefix] + name if prefix in prefixes else ""))
    return iris - {"", *map(str, shapes.objects(None, OWL.imports))}


def _is_in(graph: rdflib.Graph, term: Any) -> bool:
    patterns = ((term, None, None), (None, term, None), (None, None, term))
    return any(pattern in graph for pattern in patterns)


def _undefined_shapes(own: OwnShapes, run: ShapesRun) -> Iterator[Finding]:
    shapes = own.graph
    named = {shape for link in _TO_SHAPE for shape in shapes.objects(None, link)}
    lists = (one for link in _TO_SHAPES for one in shapes.objects(None, link))
    named.update(shape for one in lists for shape in shapes.items(one))
    for shape in sorted(map(str, (one for one in named if isinstance(one, rdflib.URIRef)))):
        if ((term := rdflib.URIRef(shape)), None, None) not in shapes:
            message = f"the shape {plain_name(run.ontology, shape)} is used, but defined nowhere"
            hint = "correct its name, or give its file with another --shapes"
            yield _warning("undefined-shape", message, hint, own.file_of(term), term)


def _idle_shapes(own: OwnShapes, run: ShapesRun) -> Iterator[Finding]:
    aimed, name = aimed_shapes(own.graph), partial(plain_name, run.ontology)
    for shape in pyshacl.ShapesGraph(own.graph).shapes:
        if shape.node not in aimed or shape.node in run.reached or shape.deactivated:
            continue
        nodes = shape.focus_nodes(run.data)
        if any(isinstance(node, rdflib.Literal) or _is_in(run.data, node) for node in nodes):
            continue
        targets = [
            f"{whole_iri(target)} {name(value)}"
            if isinstance(value, rdflib.URIRef)
            else whole_iri(target)
            for target in TARGETS
            for value in own.graph.objects(shape.node, target)
        ]
        called = (
            f"the shape {name(shape.node)}" if isinstance(shape.node, rdflib.URIRef) else "a shape"
        )
        aim = cut(", ".join(sorted(targets)), _LONGEST_TARGETS) or "its class"
        message = f"{called} found no node by {aim}"
        hint = "correct its target, unless this graph has no such node"
        yield _warning("no-focus-node", message, hint, own.file_of(shape.node), shape.node)
