"""A label that the record gave comes back, and one that the engine made up does not."""

import pytest

import crmgraph

LONG = "A very long title that goes on and on well past the length that a label repeats"
SHOWS = """
name: shelf
record: {class: E22, key: no}
optional:
  - {use: title, from: title}
  - {path: P16i > E7(exhibition), label: exhibition, optional: [{path: P3, from: title}]}
  - {use: rights, from: rights}
  - {path: P104 > E30(licence) > P3, from: terms}
"""


def exported(row, to):
    mapping = crmgraph.Mapping.parse(SHOWS)
    graph = crmgraph.convert([{"no": "1", **row}], mapping).graph
    (record,) = crmgraph.export(graph, to=to, mapping=mapping)
    return record


@pytest.mark.parametrize("title", ["Mat", LONG])
@pytest.mark.parametrize("name", ["Spring Show", "Exhibition of Reed Mats", ""])
def test_an_exhibition_comes_back_as_it_was_given(title, name):
    assert exported({"title": title, "exhibition": name}, "table")["exhibition"] == name


@pytest.mark.parametrize("text", ["Copyright of the estate", "Right of reply", "Copyright of Mat"])
def test_a_rights_statement_comes_back(text):
    assert exported({"title": "Mat", "rights": text}, "dc")["rights"] == [text]


@pytest.mark.parametrize("title", ["Mat", LONG])
def test_an_unnamed_right_gives_its_note(title):
    assert exported({"title": title, "terms": "CC BY"}, "dc")["rights"] == ["CC BY"]


def test_a_mapping_two_steps_from_sepiades_exports_photographs(tmp_path, example_graph):
    (tmp_path / "one.yaml").write_text("{extends: sepiades, name: sepiades}")
    (tmp_path / "two.yaml").write_text("{extends: one.yaml, name: sepiades}")
    graph = example_graph("sepiades")
    expected = list(crmgraph.export(graph, to="dc", mapping="sepiades"))
    assert list(crmgraph.export(graph, to="dc", mapping=tmp_path / "two.yaml")) == expected
    assert {record["type"][0] for record in expected} == {"Image", "Collection"}
