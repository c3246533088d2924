"""Whatever the mapping and the records, the engine's output satisfies the mapping's shapes."""

import json
import random

import pyshacl
import pytest
import rdflib
from random_mappings import WORDS, mapping_of, record
from rdflib.namespace import RDFS

import crmgraph


def converted(rng):
    mapping, document = mapping_of(rng)
    records = [record(rng, rng.choice(WORDS)) for _ in range(8)]
    return mapping, json.dumps(document), crmgraph.convert(records, mapping).graph


def passes(graph, mapping):
    findings = crmgraph.validate(graph, mapping=mapping).findings
    return not any(finding.code == "mapping-shape" for finding in findings)


def damaged(rng, graph):
    """With a link dropped, or else with one given a second value."""
    copy, triples = rdflib.Graph() + graph, sorted(graph)
    subject, link, value = rng.choice([one for one in triples if one[1] != RDFS.label])
    if rng.random() < 0.5:
        return copy.remove((subject, link, value))
    return copy.add((subject, link, rng.choice([one[2] for one in triples if one[1] == link])))


@pytest.mark.parametrize("seed", range(40))
def test_output_conforms(seed):
    mapping, document, graph = converted(random.Random(seed))
    conforms, _, text = pyshacl.validate(graph, shacl_graph=mapping.shapes())
    assert conforms, f"{document}\n{text[:1500]}"
    assert passes(graph, mapping), document


def verdicts(seed):
    """That of pySHACL on some damaged graphs, with which the default engine must agree."""
    rng = random.Random(seed)
    mapping, document, graph = converted(rng)
    shapes = mapping.shapes()
    for _ in range(4 if graph else 0):
        other = damaged(rng, graph)
        verdict = pyshacl.validate(other, shacl_graph=shapes)[0]
        assert passes(other, mapping) == verdict, document
        yield verdict


def test_the_default_engine_agrees_with_pyshacl():
    found = [verdict for seed in range(100, 120) for verdict in verdicts(seed)]
    assert min(found.count(True), found.count(False)) >= 10


@pytest.mark.parametrize("need", ["required", "one_of"])
@pytest.mark.parametrize("include_private", [False, True])
def test_a_rule_that_withholds_holds_without_its_statement(need, include_private):
    rules = [{"path": "P52 > E39", "from": "a", "withhold": True}, {"path": "P3", "from": "b"}]
    document = {"name": "m", "record": {"class": "E22", "key": "id"}, need: rules}
    mapping = crmgraph.Mapping.parse(json.dumps(document))
    row = {"id": "1", "a": "Ann Oak", "b": "red"}
    graph = crmgraph.convert([row], mapping, include_private=include_private).graph
    assert graph and passes(graph, mapping)
    assert pyshacl.validate(graph, shacl_graph=mapping.shapes())[0]
