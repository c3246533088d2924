"""No graph command replaces an input with something of another kind."""

import pytest

GRAPH = "<urn:x:jug> a <http://www.cidoc-crm.org/cidoc-crm/E22_Man-Made_Object> .\n"
FILES = {
    "g.ttl": GRAPH,
    "g.json": '{"@id": "urn:x:a", "@type": "urn:x:B"}',
    "docs/g.json": '{"@id": "urn:x:a", "@type": "urn:x:B"}',
    "context.json": '{"@context": {}}',
    "ext.ttl": "<urn:x:B> a <http://www.w3.org/2000/01/rdf-schema#Class> .",
    "ask.txt": "ASK {}",
    "m.json": '{"name": "m", "record": {"class": "E22"}}',
    "m.yaml": "{name: m, ontologies: [ext.ttl], record: {class: E22}}",
    "graph.md": GRAPH,
}


@pytest.fixture(autouse=True)
def inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").mkdir()
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "link.json").symlink_to("g.json")


@pytest.mark.parametrize(
    "line",
    [
        "query g.json makers -o g.json",
        "query g.json makers -o link.json",
        "query docs makers -o docs/g.json",
        "query g.ttl ask.txt -o ask.txt",
        "infer g.json -o out.nt --report g.json",
        "infer g.ttl --ontology ext.ttl -o ext.ttl",
        "migrate g.ttl --context urn:c=context.json -o out.nt --report context.json",
        "migrate docs -o out.nt --report docs/g.json",
        "shapes --ontology ext.ttl -o ext.ttl",
        "shapes m.yaml -o ext.ttl",
        "check m.json --report m.json",
        "lint g.json -p cimi --report g.json",
        "export docs --to table -m dc -o docs/g.json",
        "draw graph.md -o graph.md",
    ],
)
def test_an_input_is_not_replaced(cli, tmp_path, line):
    run = cli(*line.split())
    assert (run.status, "also an input" in run.err) == (2, True), run.err
    assert {name: (tmp_path / name).read_text() for name in FILES} == FILES


@pytest.mark.parametrize("command", ["infer", "migrate"])
def test_a_graph_is_rewritten_in_place(cli, tmp_path, command):
    assert cli(command, "g.ttl", "-o", "g.ttl").status == 0
    assert "E22_Human-Made_Object" in (tmp_path / "g.ttl").read_text()
