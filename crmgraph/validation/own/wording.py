"""A shape's path and constraint in words, and the path as the W3C report states it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import rdflib
from rdflib.namespace import RDF, SH

from crmgraph import namespaces
from crmgraph.ontology import Ontology
from crmgraph.ontology.load import code_of, local_name
from crmgraph.ontology.spellings import is_crm
from crmgraph.rdf.rdflib_terms import ox_term
from crmgraph.validation.report import Statements

Namer = Callable[[str], str]  # what to call an IRI

_PATHS = {  # as SPARQL writes them
    SH.inversePath: "^{}",
    SH.zeroOrMorePath: "{}*",
    SH.oneOrMorePath: "{}+",
    SH.zeroOrOnePath: "{}?",
}
_PREFIXES = {**namespaces.PREFIXES, "sh": namespaces.SH, "skos": namespaces.SKOS}
_DEEPEST = 4  # of shapes inside shapes, which may be cycles
_FOR_PEOPLE = (RDF.type, SH.message, SH.name, SH.description, SH.order, SH.group, SH.severity)


def whole_iri(iri: str) -> str:
    """Short only where the namespace is fixed, so that it is the same in any run."""
    for prefix, namespace in _PREFIXES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri.removeprefix(namespace)}"
    return f"<{iri}>"


def plain_name(ontology: Ontology, iri: str) -> str:
    if term := ontology.get(iri):
        return str(term)
    if iri.startswith("file:"):  # a relative IRI, which its file wrote without the folder
        return f"<{iri.rpartition('/')[2]}>"
    return local_name(iri) if is_crm(iri) else whole_iri(iri)


def short_name(ontology: Ontology, iri: str) -> str:
    return code_of(iri) if ontology.get(iri) else plain_name(ontology, iri)


def path_text(shapes: rdflib.Graph, path: Any, name: Namer, *, inner: bool = False) -> str:
    """Such as `P108i / (P14 | ^P14i)+`."""
    if not isinstance(path, rdflib.BNode):
        return name(str(path))
    if (path, RDF.first, None) in shapes:
        sign, steps = " / ", shapes.items(path)
    elif (choices := shapes.value(path, SH.alternativePath)) is not None:
        sign, steps = " | ", shapes.items(choices)
    else:
        kind = _kind(shapes, path)
        step = path_text(shapes, shapes.value(path, kind), name, inner=True)
        needs_brackets = not step.startswith("(") and (" " in step or step.startswith("^"))
        return _PATHS[kind].format(f"({step})" if needs_brackets else step)
    text = sign.join(path_text(shapes, step, name, inner=True) for step in steps)
    return f"({text})" if inner else text


def path_stated(shapes: rdflib.Graph, path: Any) -> Any | Statements:
    if not isinstance(path, rdflib.BNode):
        return ox_term(path)
    is_list = (path, RDF.first, None) in shapes
    parts = (RDF.first, RDF.rest) if is_list else (_kind(shapes, path),)
    return [(str(part), path_stated(shapes, shapes.value(path, part))) for part in parts]


def _kind(shapes: rdflib.Graph, path: Any) -> Any:
    return next(kind for kind in (SH.alternativePath, *_PATHS) if (path, kind, None) in shapes)


def constraint_text(shapes: rdflib.Graph, shape: Any, component: str, name: Namer) -> str:
    """Such as `sh:minCount 1`, or `sh:or ([sh:class E21] [sh:class E74])`."""
    own = local_name(component).removesuffix("ConstraintComponent")
    if not component.startswith(namespaces.SH):
        return name(component)
    if own == "SPARQL":
        return "sh:sparql"
    parameters = [own[:1].lower() + own[1:]]
    parameters += ["qualifiedValueShape"] if own.startswith("Qualified") else []
    predicates = (rdflib.URIRef(namespaces.SH + parameter) for parameter in parameters)
    return "; ".join(_said(shapes, shape, predicate, name, 0) for predicate in predicates)


def _said(shapes: rdflib.Graph, node: Any, predicate: Any, name: Namer, depth: int) -> str:
    values = shapes.objects(node, predicate)
    if predicate == SH.path:
        texts = [path_text(shapes, value, name) for value in values]
    else:
        texts = sorted(_value(shapes, value, name, depth) for value in values)
    return f"{whole_iri(predicate)} {', '.join(texts)}"


def _value(shapes: rdflib.Graph, value: Any, name: Namer, depth: int) -> str:
    if isinstance(value, rdflib.Literal):
        return f'"{value}"' if value.datatype is None else str(value)
    if value == RDF.nil or (value, RDF.first, None) in shapes:
        return f"({' '.join(_value(shapes, item, name, depth) for item in shapes.items(value))})"
    if not isinstance(value, rdflib.BNode):
        return name(str(value))
    if depth >= _DEEPEST:
        return "[...]"
    said = {
        p
        for p in shapes.predicates(value)
        if str(p).startswith(namespaces.SH) and p not in _FOR_PEOPLE
    }
    ordered = sorted(said, key=lambda predicate: (predicate != SH.path, str(predicate)))
    return f"[{'; '.join(_said(shapes, value, one, name, depth + 1) for one in ordered)}]"
