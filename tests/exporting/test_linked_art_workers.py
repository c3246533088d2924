"""A large export is shared among processes, and reuses what it has made. Neither changes it."""

import os

import pytest

import crmgraph
from crmgraph import forking
from crmgraph.exporting.linked_art import node, result, workers

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


@pytest.fixture(scope="module")
def graph(root, tmp_path_factory):
    file = tmp_path_factory.mktemp("graph") / "all.nt"
    folders = [root / "examples" / name for name in ("dc", "ead", "lido", "suter")]
    crmgraph.convert(folders, output=file)
    return file


def exported(graph):
    found = crmgraph.export(graph, to="linked-art")
    return list(iter(found)), found.findings


@pytest.fixture
def alone(graph, monkeypatch):
    """The plain export. Any later one is made by three processes."""
    with monkeypatch.context() as plain:
        plain.setattr(node, "_FEW_LINKS", -1)
        made = exported(graph)
    monkeypatch.setattr(workers, "PART_SIZE", 3)
    monkeypatch.setattr(forking, "free_cores", lambda: 3)
    return made


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize("dies", [False, True])
def test_several_processes_make_what_one_does(graph, alone, monkeypatch, tmp_path, dies):
    parent, line, fatal = os.getpid(), result._line, alone[0][len(alone[0]) // 2]["id"]

    def noted(document):
        (tmp_path / str(os.getpid())).touch()
        if dies and os.getpid() != parent and document["id"] == fatal:
            os._exit(1)
        return line(document)

    monkeypatch.setattr(result, "_line", noted)
    assert exported(graph) == alone
    assert len(os.listdir(tmp_path)) == 3 + dies


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_they_fill_a_folder(graph, alone, tmp_path):
    found = crmgraph.export(graph, to="linked-art")
    found.save(tmp_path / "documents")
    assert len(list(tmp_path.glob("documents/*/*.json"))) == len(found) == len(alone[0])
    assert found.findings == alone[1]


def test_changing_a_document_changes_no_other(graph):
    def empty(item):
        if isinstance(item, dict | list):
            for inner in item.values() if isinstance(item, dict) else item:
                empty(inner)
            item.clear()

    expected, _ = exported(graph)
    for document, same in zip(crmgraph.export(graph, to="linked-art"), expected, strict=True):
        assert document == same
        empty(document)


def test_a_price_of_nothing_and_a_huge_size_keep_their_values():
    rules = crmgraph.Mapping.parse("""{name: m, record: {class: E22, key: id}, optional: [
        {use: price, from: price}, {use: dimension, from: height, type: height, unit: cm}]}""")
    rows = [{"id": "1", "price": "£0", "height": "1" + "0" * 30}]
    documents = list(crmgraph.export(crmgraph.convert(rows, rules), to="linked-art"))
    parts = [part for document in documents for part in document.get("part", ())]
    assert [part["paid_amount"]["value"] for part in parts if "paid_amount" in part] == [0]
    assert [size["value"] for found in documents for size in found.get("dimension", ())] == [1e30]
