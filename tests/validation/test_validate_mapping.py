"""Validation against the shapes of a mapping."""

import pytest
import rdflib
from rdflib.namespace import SH

import crmgraph

MAPPING = """
name: vases
record: {class: E22, key: id}
required:
  - {path: P102 > E35 > P190, from: title}
optional:
  - {path: P108i > E12 > P4 > E52, from: date, as: date}
"""


@pytest.fixture
def mapped(cli, tmp_path):
    """A mapping, and the graph that it makes of two invented records."""
    mapping, table, graph = (tmp_path / name for name in ("vases.yaml", "vases.csv", "vases.nt"))
    mapping.write_text(MAPPING)
    table.write_text("id,title,date\n1,Red vase,500-400 BC\n2,Blue vase,1843\n")
    assert cli("map", table, "-m", mapping, "-o", graph).status == 0
    return mapping, graph


@pytest.mark.parametrize("engine", ["fast", "shacl"])
def test_a_graph_that_fits_the_crm_can_still_fail_its_mapping(cli, mapped, engine):
    mapping, graph = mapped
    assert cli("validate", graph, "-m", mapping).status == 0
    lines = graph.read_text().splitlines(keepends=True)
    graph.write_text("".join(line for line in lines if "P102_" not in line))
    assert crmgraph.validate(graph).conforms
    report = crmgraph.validate(graph, mapping=crmgraph.Mapping.load(mapping), engine=engine)
    assert {(found.code, found.count) for found in report.violations} == {("mapping-shape", 2)}
    assert cli("validate", graph, "-m", mapping).status == 1


def test_a_fault_is_named_by_its_path_and_its_node(cli, mapped, tmp_path):
    mapping, graph = mapped
    lines = graph.read_text().splitlines(keepends=True)
    graph.write_text("".join(line for line in lines if not ("P190_" in line and "Red" in line)))
    report = crmgraph.validate(graph, mapping=mapping)
    (found,) = report.violations
    assert "E22 Human-Made Object > P102 has title must have at least 1 P190" in found.message
    assert found.node == "https://example.org/vases/1/title"
    report.save(tmp_path / "report.ttl")
    saved = rdflib.Graph().parse(tmp_path / "report.ttl")
    assert list(saved.objects(None, SH.focusNode)) == [rdflib.URIRef(found.node)]


def test_the_shapes_of_a_mapping_can_be_saved(cli, mapped, tmp_path):
    mapping, graph = mapped
    assert cli("shapes", mapping, "-o", tmp_path / "shapes.ttl").status == 0
    assert (None, SH.minCount, None) in rdflib.Graph().parse(tmp_path / "shapes.ttl")
    assert cli("validate", graph, "--shapes", tmp_path / "shapes.ttl").status == 0
    assert cli("shapes", mapping, "--necessary").status == 2
