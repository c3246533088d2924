import networkx as nx
import pytest

from crmgraph.exporting.network import to_networkx
from crmgraph.report.spreadsheet import safe_cell

EX = "https://example.org/"


def test_actors_are_joined_by_the_events_that_they_share(files, store, served):
    network = to_networkx(files, actors=True)
    weights = {
        " ".join(sorted(end.removeprefix(EX) for end in ends)): weight
        for *ends, weight in network.edges(data="weight")
    }
    assert weights == {
        "ana ben": 1,
        "ben gallery": 1,
        "ben weaver": 2,
        "ben club": 1,
        "club weaver": 1,
    }
    assert network.nodes[EX + "ben"] == {"label": "Ben Tūī", "class": "E21_Person", "events": 5}
    assert network.degree(EX + "mary") == 0
    for source in (store, served):
        assert nx.utils.graphs_equal(to_networkx(source, actors=True), network)


def test_the_whole_graph_keeps_every_link_and_literal(files, store):
    network = to_networkx(files)
    assert network.nodes[EX + "diary"]["label"] == "Diary"
    assert network.nodes[EX + "diary"]["rdfs:label"] == "Rātaka"
    assert network.nodes[EX + "height"]["P90_has_value"] == "61.5"
    links = network[EX + "jar"][EX + "clay"].values()
    assert list(links) == [{"property": "P45_consists_of", "label": "consists of"}]
    assert nx.utils.graphs_equal(to_networkx(store), network)


@pytest.mark.parametrize("form", ["graphml", "actors"])
def test_graphml_reads_back(cli, files, tmp_path, form):
    odd = tmp_path / "odd.nt"
    odd.write_text(f'<{EX}mary> <http://www.w3.org/2000/01/rdf-schema#label> "<&\\u0001" .\n')
    assert cli("export", *files, odd, "--to", form, "-o", tmp_path / "out.graphml").status == 0
    read, made = (
        nx.read_graphml(tmp_path / "out.graphml"),
        to_networkx(files, actors=form == "actors"),
    )
    assert (set(read), read.number_of_edges()) == (set(made), made.number_of_edges())
    assert read.nodes[EX + "mary"]["label"] == "<&\ufffd"


@pytest.mark.parametrize("text", ["=A1", "+A1", "-1+1", "@SUM(A1)", " =A1", "\t1", "\r1", "＝A1"])
def test_a_formula_is_made_text(text):
    assert safe_cell(text) == "'" + text


@pytest.mark.parametrize("text", ["-12", "+1.5e3", "-12°", "-", "+ -", "a=b", ""])
def test_what_cannot_run_is_left_alone(text):
    assert safe_cell(text) == text
