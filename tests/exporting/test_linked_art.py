"""Linked Art out, held against the official JSON Schemas and read back in."""

import json
from pathlib import Path

import pytest
from engine_kit import BASE, mapping

import crmgraph
from crmgraph.cli.app import main

EXAMPLES = Path(__file__).parents[2] / "examples"
SCHEMAS = {
    "HumanMadeObject": "object",
    "VisualItem": "image",
    "LinguisticObject": "text",
    "DigitalObject": "digital",
    **dict.fromkeys(["Activity", "Event", "Period"], "event"),
    **dict.fromkeys(["Type", "Language", "Material", "Currency", "MeasurementUnit"], "concept"),
}
RULES = """optional:
  - {use: title, from: title, lang: fr}
  - {use: maker, from: maker, role: role}
  - {use: maker, from: other}
  - {use: date, from: date}
  - {use: dimensions, from: size}
  - {use: dimension, from: count, type: beads}
  - {use: depicts, from: shows}
  - {use: image, from: image}
  - {use: acquired_from, from: donor}
  - {use: former_owner, from: once}
  - {use: cataloguer, from: cataloguer}
"""
RECORD = {
    "id": "1",
    "title": "Le quai",
    "maker": "Ann Oak",
    "role": "engraver",
    "other": ["attributed to Bo Elm", "after Cy Ash"],
    "date": "1901",
    "size": "20 x 30 cm",
    "count": "12",
    "shows": "boats",
    "image": "https://pictures.example/1.jpg",
    "donor": "Quay Trust Ltd",
    "once": "Di Fir",
    "cataloguer": "Ed Yew",
}


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    file = tmp_path_factory.mktemp("linked-art") / "graph.nt"
    crmgraph.convert([RECORD], mapping(RULES), output=file)
    return file


def labels(refs):
    return [one["_label"] for one in refs]


def test_each_pattern_has_its_key(graph):
    result = crmgraph.export(graph, to="linked-art")
    documents = {one["id"]: one for one in result}
    work = documents[BASE + "m/1"]
    (name,) = work["identified_by"]
    assert (name["content"], labels(name["language"])) == ("Le quai", ["French"])
    making = work["produced_by"]
    (part,) = making["part"]
    assert (labels(part["carried_out_by"]), labels(part["classified_as"])) == (
        ["Ann Oak"],
        ["engraver"],
    )
    assert labels(making["attributed_by"][0]["assigned"][0]["carried_out_by"]) == ["Bo Elm"]
    assert labels(making["influenced_by"]) == ["Cy Ash"] and "carried_out_by" not in making
    assert making["timespan"]["end_of_the_end"] == "1901-12-31T23:59:59Z"
    assert sorted(one["value"] for one in work["dimension"]) == [20, 30]
    assert {"12", "Di Fir"} <= {one["content"] for one in work["referred_to_by"]}
    assert labels(documents[work["shows"][0]["id"]]["represents_instance_of_type"]) == ["boats"]
    (image,) = work["representation"][0]["digitally_shown_by"]
    assert image["access_point"][0]["id"] == RECORD["image"]
    (gift,) = documents[BASE + "m/1/acquisition"]["part"]
    assert [one["type"] for one in gift["transferred_title_from"]] == ["Group"]
    said = {one.code: one for one in result.findings}
    assert "type-chosen" in said and any("P70i" in line for line in said["not-exported"].examples)


def test_a_folder_is_replaced_whole_and_holds_what_the_lines_do(graph, tmp_path):
    def run(source, target):
        with pytest.raises(SystemExit) as ended:
            main(["export", str(source), "--to", "linked-art", "-o", str(tmp_path / target)])
        return ended.value.code

    crmgraph.convert([{"id": "2", "title": "Withdrawn"}], mapping(RULES), output=tmp_path / "2.nt")
    assert run(tmp_path / "2.nt", "out") == run(graph, "out") == run(graph, "out.jsonl") == 0
    files = [json.loads(one.read_text("utf-8")) for one in (tmp_path / "out").glob("*/*")]
    lines = list(map(json.loads, (tmp_path / "out.jsonl").read_text("utf-8").splitlines()))
    assert sorted(files, key=str) == sorted(lines, key=str)
    (tmp_path / "out" / "Person" / "mine.json").write_text("{}")
    assert run(graph, "out") == run(graph, "out.csv") == 2


@pytest.fixture(scope="module")
def check(shared):
    from jsonschema import Draft202012Validator
    from referencing import Registry, Resource

    files = (shared / "linked-art" / "schema").glob("*.json")
    schemas = {file.stem: json.loads(file.read_text("utf-8")) for file in files}
    known = Registry().with_resources(
        (s["$id"], Resource.from_contents(s)) for s in schemas.values()
    )

    def check(document):
        name = SCHEMAS.get(document["type"], document["type"].lower())
        is_provenance = "300055863" in str(document.get("classified_as")) and name == "event"
        schema = schemas["provenance" if is_provenance else name]
        Draft202012Validator(schema, registry=known).validate(document)

    return check


@pytest.mark.parametrize("name", crmgraph.Mapping.names())
def test_the_examples_fit_the_schemas_and_come_back(name, check, tmp_path):
    crmgraph.convert(EXAMPLES / name, output=tmp_path / "graph.nt", include_private=True)
    result = crmgraph.export(tmp_path / "graph.nt", to="linked-art")
    for document in result:
        check(document)
    result.save(tmp_path / "out.jsonl")

    def answers(file):
        makers = {
            (row["work"], row["maker"]) for row in crmgraph.query(file, "makers") if row["maker"]
        }
        made = crmgraph.query(file, "made-during", params={"period": "1000-2100"})
        return makers, {(r["work"], str(r["begin"])[:19], str(r["end"])[:19]) for r in made}

    before = answers(tmp_path / "graph.nt")
    assert all(before) and answers(tmp_path / "out.jsonl") == before
