"""Running shapes through pySHACL: the built-in ones as the reference, and anyone else's."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import pyoxigraph as ox
import pyshacl
import rdflib
from rdflib.namespace import RDF, RDFS, SH

from crmgraph.errors import CrmGraphError
from crmgraph.graph.index import Index
from crmgraph.ontology import Ontology
from crmgraph.ontology.load import local_name
from crmgraph.rdf.rdflib_terms import ox_term, quiet_literals, silenced, to_rdflib
from crmgraph.report.findings import Severity
from crmgraph.validation.bce_dates import give_values
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm.native import term_users
from crmgraph.validation.crm.rules import NO_VALUE, CrmRules, FaultKind, FaultsByKind
from crmgraph.validation.crm.shapes import CrmShapes
from crmgraph.validation.crm.wording import Wording
from crmgraph.validation.findings import FaultPlace, PendingFinding

_SEVERITIES: dict[object, Severity] = {SH.Warning: "warning", SH.Info: "info"}
_TARGETS = (SH.targetClass, SH.targetNode, SH.targetSubjectsOf, SH.targetObjectsOf, SH.target)
_WITH_VALUES = ("NodeKind", "Node")


def find_faults(index: Index, rules: CrmRules) -> FaultsByKind:
    """What `fast.find_faults` must find, from pySHACL and the shapes."""
    shapes = CrmShapes(rules)
    data = _data_graph(index)
    data.remove((None, RDFS.subClassOf, None))  # the ontology alone says what lies below what
    graph = to_rdflib(ox.parse(shapes.text, ox.RdfFormat.TURTLE))
    faults: FaultsByKind = defaultdict(set)
    ill_typed = set()
    for result in _results(data, graph, "the built-in shapes"):
        cause = shapes.causes[str(result[SH.sourceShape])]
        check, value = cause.check, result.get(SH.value)
        if check in checks.TERM_CHECKS:
            cause = FaultKind(check, str(value))
            faults[cause].update(term_users(index, cause))
        elif check == checks.ILL_TYPED:
            ill_typed.add(_number(index, value))
        elif check == checks.NO_CRM:
            faults[cause].add((NO_VALUE, NO_VALUE))
        elif check.component == "SPARQL":
            faults[cause].add((_number(index, value), NO_VALUE))
        else:
            shown = value if check.component in _WITH_VALUES else None
            faults[cause].add((_number(index, result[SH.focusNode]), _number(index, shown)))
    for path in rules.literal_properties:
        if pairs := {pair for pair in index.rows(path).pairs() if pair[1] in ill_typed}:
            faults[FaultKind(checks.ILL_TYPED, path)] = pairs
    return dict(faults)


def check_shapes(shapes: rdflib.Graph, name: str) -> None:
    """Refuse shapes that would pass any graph, because they aim at nothing."""
    implicit = set(shapes.subjects(RDF.type, RDFS.Class)) & set(
        shapes.subjects(RDF.type, SH.NodeShape)
    )
    if not implicit and not any((None, target, None) in shapes for target in _TARGETS):
        hint = "give SHACL shapes with sh:targetClass or another target"
        raise CrmGraphError("holds no shape with a target", file=name, hint=hint)


def run_shapes(
    index: Index,
    ontology: Ontology,
    hierarchy: Iterable[tuple[str, str]],
    shapes: rdflib.Graph,
    *,
    name: str,
    code: str,
) -> list[PendingFinding]:
    """Other shapes, on the graph as written plus the class hierarchy, without inference."""
    data = _data_graph(index)
    for low, high in hierarchy:
        data.add((rdflib.URIRef(low), RDFS.subClassOf, rdflib.URIRef(high)))
    give_values(data)
    give_values(shapes)
    found: dict[tuple[Any, ...], PendingFinding] = {}
    for result in _results(data, shapes, name, advanced=True):
        shape, component = result[SH.sourceShape], str(result[SH.sourceConstraintComponent])
        step = result.get(SH.resultPath)
        path = str(step) if isinstance(step, rdflib.URIRef) else None
        severity = _SEVERITIES.get(result.get(SH.resultSeverity), "violation")
        if (key := (shape, component, path)) not in found:
            words = _words(shapes, result, ontology, name=name, code=code)
            found[key] = PendingFinding(words, severity, path, ox_term(shape), component, [])
        node, value = _number(index, result[SH.focusNode]), _number(index, result.get(SH.value))
        found[key].places.append(FaultPlace(node, path, NO_VALUE if value == node else value))
    for draft in found.values():
        draft.places.sort(key=lambda place: (place.node, place.value))
    return list(found.values())


def _words(
    shapes: rdflib.Graph, result: dict[Any, Any], ontology: Ontology, *, name: str, code: str
) -> Wording:
    shape, step = result[SH.sourceShape], result.get(SH.resultPath)
    parameter = local_name(result[SH.sourceConstraintComponent]).removesuffix("ConstraintComponent")
    parameter = "sparql" if parameter == "SPARQL" else parameter[:1].lower() + parameter[1:]
    limit = shapes.value(shape, rdflib.URIRef(f"{SH}{parameter}"))
    rule = f"sh:{parameter}"
    if limit is not None and not isinstance(limit, rdflib.BNode):
        rule += f" {ontology.get(str(limit)) or limit}"
    subject = ontology.get(step and str(step)) or (
        step if isinstance(step, rdflib.URIRef) else "a node"
    )
    # A shape's own words describe the cause, unless they are a template filled in for each node.
    said = [*shapes.objects(shape, SH.message)]
    said += [
        m for query in shapes.objects(shape, SH.sparql) for m in shapes.objects(query, SH.message)
    ]
    said.sort(key=lambda text: (getattr(text, "language", None) not in (None, "en"), str(text)))
    message = re.sub(r"\{[?$](\w+)\}", r"<\1>", str(said[0])) if said else f"{subject} fails {rule}"
    named = (
        s for s in (shape, *shapes.subjects(SH.property, shape)) if isinstance(s, rdflib.URIRef)
    )
    owner = next(named, None)
    return Wording(code, message, f"see {rule} of {f'<{owner}>' if owner else 'a shape'} in {name}")


def _data_graph(index: Index) -> rdflib.Graph:
    # rdflib has no triple terms, and no shape could say anything of one.
    quads: Iterable[ox.Quad] = (
        q for q in index.quads(merge=True) if type(q.object) is not ox.Triple
    )
    return to_rdflib(quads)


def _number(index: Index, term: Any) -> int:
    return NO_VALUE if term is None else index.number(ox_term(term))


def _results(
    data: rdflib.Graph, shapes: rdflib.Graph, name: str, *, advanced: bool = False
) -> list[dict[Any, Any]]:
    try:
        # pySHACL logs each error that it raises, to a handler of its own.
        with silenced("pyshacl-validate"), quiet_literals():
            _, report, _ = pyshacl.validate(
                data, shacl_graph=shapes, inference="none", advanced=advanced, inplace=True
            )
        if isinstance(report, Exception):
            raise report
    except Exception as error:  # bad shapes make pySHACL and rdflib raise nearly anything
        cause = " ".join(str(getattr(error, "message", error)).split())
        message = f"pySHACL could not run the shapes: {cause or type(error).__name__}"
        raise CrmGraphError(message, file=name) from error
    nodes = report.objects(None, SH.result)
    return [dict(report.predicate_objects(node)) for node in nodes]
