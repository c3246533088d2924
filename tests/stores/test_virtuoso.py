"""Loading and asking a real Virtuoso, which the tests start on loopback."""

import pytest

import crmgraph
from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import CRM
from crmgraph.stores import paging

QUESTIONS = [
    ("makers", {}),
    ("works-by", {"maker": "Ana Weaver"}),
    ("made-during", {"period": "19th century"}),
    ("E22 > P108i > E12 > P14 > E39", {}),
]


def size(endpoint, graph):
    (row,) = crmgraph.query(
        endpoint, f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"
    )
    return row["n"]


@pytest.mark.parametrize("path", ["sparql-graph-crud-auth", "sparql-auth"])
@pytest.mark.parametrize("batch", [None, 7])
def test_a_load_replaces_its_graph(virtuoso, login, tmp_path, path, batch):
    graph = f"urn:x:{path}:{batch}"
    lines = [f'<urn:x:{n}> <urn:x:says> "Ā \\"{n}\\"\\n\\\\" .\n' for n in range(20)]
    for count in (20, 3):
        (tmp_path / "a.nt").write_text("".join(lines[:count]), "utf-8")
        crmgraph.load(tmp_path / "a.nt", f"{virtuoso}/{path}", graph=graph, batch=batch)
        rows = crmgraph.query(f"{virtuoso}/sparql", f"SELECT ?o FROM <{graph}> {{ ?s ?p ?o }}")
        assert sorted(row["o"] for row in rows) == sorted(f'Ā "{n}"\n\\' for n in range(count))


def test_a_wrong_password_loads_nothing(virtuoso, login, files, monkeypatch):
    monkeypatch.setenv("CRMGRAPH_PASSWORD", "wrong")
    with pytest.raises(CrmGraphError):
        crmgraph.load(files[0], f"{virtuoso}/sparql-auth", graph="urn:x:refused")
    assert size(f"{virtuoso}/sparql", "urn:x:refused") == 0


@pytest.mark.parametrize(("question", "params"), QUESTIONS)
def test_it_answers_as_the_files_do(virtuoso, login, files, question, params):
    crmgraph.load(files, f"{virtuoso}/sparql-graph-crud-auth")
    expected = list(crmgraph.query(files, question, params=params))
    assert expected
    assert list(crmgraph.query(f"{virtuoso}/sparql", question, params=params)) == expected


@pytest.fixture
def tiles(virtuoso, login, tmp_path):
    """A file with more works than one reply can hold, and the address of its copy."""
    file = tmp_path / "tiles.ttl"
    works = (
        f"""<urn:x:tile{n}> a crm:E22_Human-Made_Object ; crm:P3_has_note "Tile {n}" ;
            crm:P108i_was_produced_by [ crm:P14_carried_out_by <urn:x:potter{n}> ] ."""
        for n in range(60)
    )
    file.write_text(f"PREFIX crm: <{CRM}> {' '.join(works)}")
    assert not crmgraph.load(file, f"{virtuoso}/sparql-graph-crud-auth", graph="urn:x:t").findings
    yield file, f"{virtuoso}/sparql?default-graph-uri=urn:x:t"
    file.write_text("<urn:x:a> <urn:x:b> <urn:x:c> .")  # the other tests ask all graphs
    crmgraph.load(file, f"{virtuoso}/sparql-graph-crud-auth", graph="urn:x:t")


@pytest.mark.parametrize("must_sort", [False, True])
def test_its_limit_of_rows_loses_nothing(tiles, monkeypatch, must_sort):
    file, url = tiles
    if must_sort:
        monkeypatch.setattr(paging, "_ORDERS", paging._ORDERS[1:])
    makers = list(crmgraph.query(url, "makers"))
    assert len(makers) == 60
    assert makers == list(crmgraph.query(file, "makers"))
    exported = crmgraph.export(url, to="linked-art")
    assert list(exported) == list(crmgraph.export(file, to="linked-art"))


@pytest.mark.parametrize("form", ["SELECT *", "CONSTRUCT"])
def test_a_users_sparql_that_met_its_limit_is_pointed_out(tiles, form):
    with pytest.warns(UserWarning):
        found = crmgraph.query(tiles[1], f"{form} WHERE {{ ?s ?p ?o }}")
    assert [finding.code for finding in found.findings] == ["answer-cut-short"]
