import json

import pyoxigraph as ox
import pytest

from crmgraph import convert, infer, load, query, validate
from crmgraph.rdf import linked_art
from crmgraph.rdf.read import read_quads

JUG = {"@context": linked_art.CONTEXT, "id": "https://example.org/jug", "type": "HumanMadeObject"}


def canonical(quads):
    dataset = ox.Dataset(quads)
    dataset.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
    return set(map(str, dataset))


def test_the_table_of_keys_gives_the_official_context(shared):
    official = json.loads((shared / "linked-art" / "linked-art.json").read_bytes())["@context"]

    def expanded(value):
        if isinstance(value, dict):
            return {key: expanded(inner) for key, inner in value.items()}
        prefix, _, name = str(value).partition(":")
        return official[prefix] + name if name and prefix in official else value

    assert linked_art.context({*official, "part", "part_of", "member", "member_of"}) == expanded(
        official
    )


def test_every_example_gives_the_triples_of_the_official_context(shared):
    official = json.loads((shared / "linked-art" / "linked-art.json").read_bytes())["@context"]
    files = sorted((shared / "linked-art" / "examples").glob("*/*.json"))
    assert len(files) == 219
    for file in files:
        text = json.dumps(json.loads(file.read_bytes()) | {"@context": official})
        expected = ox.parse(text, ox.RdfFormat.JSON_LD, base_iri=file.as_uri())
        expected = [quad for quad in expected if not str(quad.object).startswith("<file:")]
        assert canonical(read_quads(file, findings=[])) == canonical(expected), file


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"current_ownr": {"id": "urn:x:a", "_label": "Ann"}}, "key 'current_ownr'.*current_owner"),
        ({"my note": "x"}, "key 'my note'"),
        ({"member": {"id": "urn:x:a"}}, "key 'member'"),
        ({"type": "humanmadeobject"}, "type 'humanmadeobject'.*HumanMadeObject"),
        ({"type": "Human Made Object"}, "type 'Human Made Object'"),
        ({"assigned_property": "colour"}, "value 'colour'"),
    ],
)
def test_what_the_context_lacks_is_reported_and_left_out(tmp_path, more, said):
    file = tmp_path / "jug.json"
    file.write_text(json.dumps(JUG | {"_label": "Jug"} | more))
    with pytest.warns(UserWarning, match=said):
        quads = list(read_quads(file))
    assert {str(quad.subject) for quad in quads} == {"<https://example.org/jug>"}
    assert not [quad for quad in quads if "file:" in str(quad) or "undefined" in str(quad)]
    report = validate(file)
    assert report.conforms
    assert any(found.code.startswith("undefined-") for found in report.warnings)
    report.save(tmp_path / "report.ttl")


def test_a_folder_json_lines_and_a_store_are_read_alike(tmp_path):
    jugs = [JUG | {"id": f"urn:x:{n}", "produced_by": {"type": "Production"}} for n in range(3)]
    (tmp_path / "docs" / "more").mkdir(parents=True)
    for name, jug in zip(("a.json", "b.json", "more/a.json"), jugs, strict=True):
        (tmp_path / "docs" / name).write_text(json.dumps(jug))
    (tmp_path / "docs" / "README.txt").write_text("not RDF")
    (tmp_path / "all.jsonl").write_text("\n".join(map(json.dumps, jugs)) + "\n")
    assert load(tmp_path / "docs", tmp_path / "store").graphs == {"urn:crmgraph:graph:docs": 9}
    for name in ("docs", "all.jsonl", "store"):
        assert validate(tmp_path / name).summary()["triples"] == 9
        assert len(query(tmp_path / name, "makers")) == 3
        assert len(query(infer(tmp_path / name), "E12")) == 3


def test_the_result_of_convert_is_a_graph(root):
    converted = convert(root / "examples" / "dc" / "harbour.csv", "dc")
    assert validate(converted).summary()["triples"] == len(converted.graph)
