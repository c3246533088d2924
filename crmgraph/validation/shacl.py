"""Running pySHACL, and through it the built-in shapes, as the reference for the fast checks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, cast

import pyoxigraph as ox
import pyshacl
import rdflib
from rdflib.namespace import RDFS, SH

from crmgraph.errors import CrmGraphError
from crmgraph.graph.index import Index
from crmgraph.rdf.rdflib_terms import ox_term, quiet_literals, silenced, to_rdflib
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm.native import term_users
from crmgraph.validation.crm.rules import NO_VALUE, CrmRules, FaultKind, FaultsByKind
from crmgraph.validation.crm.shapes import CrmShapes

_WITH_VALUES = ("NodeKind", "Node")


def find_faults(index: Index, rules: CrmRules) -> FaultsByKind:
    """What `fast.find_faults` must find, from pySHACL and the shapes."""
    shapes = CrmShapes(rules)
    data = data_graph(index)
    data.remove((None, RDFS.subClassOf, None))  # the ontology alone says what lies below what
    graph = to_rdflib(ox.parse(shapes.text, ox.RdfFormat.TURTLE))
    faults: FaultsByKind = defaultdict(set)
    ill_typed = set()
    report = run_pyshacl(data, graph, "the built-in shapes")
    for node in report.objects(None, SH.result):
        result = dict(report.predicate_objects(node))
        cause = shapes.causes[str(result[SH.sourceShape])]
        check, value = cause.check, result.get(SH.value)
        if check in checks.TERM_CHECKS:
            cause = FaultKind(check, str(value))
            faults[cause].update(term_users(index, cause))
        elif check == checks.ILL_TYPED:
            ill_typed.add(number_of(index, value))
        elif check == checks.NO_CRM:
            faults[cause].add((NO_VALUE, NO_VALUE))
        elif check.component == "SPARQL":
            faults[cause].add((number_of(index, value), NO_VALUE))
        else:
            shown = value if check.component in _WITH_VALUES else None
            faults[cause].add((number_of(index, result[SH.focusNode]), number_of(index, shown)))
    for path in rules.literal_properties:
        if pairs := {pair for pair in index.rows(path).pairs() if pair[1] in ill_typed}:
            faults[FaultKind(checks.ILL_TYPED, path)] = pairs
    return dict(faults)


def data_graph(index: Index) -> rdflib.Graph:
    # rdflib has no triple terms, and no shape could say anything of one.
    quads: Iterable[ox.Quad] = (
        q for q in index.quads(merge=True) if type(q.object) is not ox.Triple
    )
    return to_rdflib(quads)


def number_of(index: Index, term: Any) -> int:
    return NO_VALUE if term is None else index.number(ox_term(term))


def run_pyshacl(
    data: rdflib.Graph, shapes: rdflib.Graph, name: str, *, advanced: bool = False
) -> rdflib.Graph:
    """The W3C report. Rules among the shapes add to `data`."""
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
    return cast(rdflib.Graph, report)
