"""Count the tests of the W3C's SHACL suite for which `validate --shapes` gives the whole report."""

from __future__ import annotations

import argparse
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

import rdflib
from rdflib.namespace import RDF, SH

import crmgraph
from crmgraph.rdf.rdflib_terms import to_rdflib
from crmgraph.rdf.read import read_quads
from crmgraph.validation.crm.rules import SHAPE

MANIFEST = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
TEST = rdflib.Namespace("http://www.w3.org/ns/shacl-test#")
PARTS = (SH.focusNode, SH.value, SH.resultSeverity, SH.sourceConstraintComponent, SH.sourceShape)


def path_tree(graph: rdflib.Graph, node: Any) -> object:
    if not isinstance(node, rdflib.BNode):
        return node
    return frozenset((part, path_tree(graph, end)) for part, end in graph.predicate_objects(node))


def results(graph: rdflib.Graph, report: Any) -> Counter[object]:
    """Without those of the CRM's own checks. All blank nodes count as one."""
    found: Counter[object] = Counter()
    for result in graph.objects(report, SH.result):
        terms = [graph.value(result, part) for part in PARTS]
        if not str(terms[-1]).startswith(SHAPE):
            named = ("_" if isinstance(term, rdflib.BNode) else term for term in terms)
            found[*named, path_tree(graph, graph.value(result, SH.resultPath))] += 1
    return found


def matches(manifest: rdflib.Graph, test: Any, saved: Path) -> bool:
    data, shapes = (
        url2pathname(urlsplit(str(manifest.value(test, MANIFEST.action / role))).path)
        for role in (TEST.dataGraph, TEST.shapesGraph)
    )
    expected = manifest.value(test, MANIFEST.result)
    try:
        crmgraph.validate(data, shapes=shapes).save(saved)
    except crmgraph.CrmGraphError:
        return bool(expected == TEST.Failure)
    ours = to_rdflib(read_quads(saved))
    messages = set(manifest.objects(expected, SH.result / SH.resultMessage))
    return (
        expected != TEST.Failure
        and results(manifest, expected)
        == results(ours, ours.value(None, RDF.type, SH.ValidationReport))
        and messages <= set(ours.objects(None, SH.resultMessage))
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", type=Path, help="a folder of the suite, such as tests/core")
    verdicts = []
    with tempfile.TemporaryDirectory() as folder:
        for file in sorted(parser.parse_args().tests.rglob("*.ttl")):
            manifest = to_rdflib(read_quads(file))
            for test in manifest.subjects(RDF.type, TEST.Validate):
                verdicts.append(matches(manifest, test, Path(folder, "report.ttl")))
                if not verdicts[-1]:
                    print(f"differs: {file.name}")
    print(f"{sum(verdicts)} of {len(verdicts)} match in full")


if __name__ == "__main__":
    main()
