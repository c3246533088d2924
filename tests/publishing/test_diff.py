import json

import lxml.html
import pytest
import rdflib
from site_kit import BASE, WORKS, graph_of, publish

import crmgraph

TEXT = "<script>alert(1)</script>\x1b[31m"
TWICE = WORKS[2] | {"no": "7", "note": "Entered twice"}
JANUARY = [*WORKS, TWICE]
FEBRUARY = [
    WORKS[0] | {"title": "Wharf at dawn"},
    WORKS[1] | {"no": "20"},
    WORKS[2] | {"old_no": "7"},
    WORKS[3] | {"made": "1940", "artist": "Tobias Quill (1825-1894)"},
    WORKS[5],
    {"no": "8", "title": TEXT},
]


@pytest.fixture(scope="module")
def changes():
    return crmgraph.diff(graph_of(JANUARY), graph_of(FEBRUARY))


def of_objects(changes):
    return {one.iri.rpartition("/")[2]: one for one in changes if one.kind == "Object"}


def test_each_edit_is_told_once_by_its_record(changes):
    found = of_objects(changes)
    assert {key: one.change for key, one in found.items()} == {
        "1": "corrected",
        "2": "renumbered",
        "3": "corrected",
        "4": "corrected",
        "5": "removed",
        "7": "merged",
        "8": "added",
    }
    assert (found["2"].new_iri, found["7"].new_iri) == (f"{BASE}gallery/20", f"{BASE}gallery/3")
    assert found["1"].differences == (("Name", ("Wharf at dusk",), ("Wharf at dawn",)),)
    assert set(found["4"].differences) == {
        ("Date", ("c.1938",), ("1940",)),
        ("Made by", ("Zoë Eik",), ("Tobias Quill",)),
    }
    others = {(one.change, one.name) for one in changes if one.kind != "Object"}
    assert others == {
        ("removed", name) for name in ("Zoë Eik", "John Birch", "Picton", "photograph")
    }


def test_a_sites_dump_is_no_different_from_its_graph(tmp_path):
    publish(WORKS, tmp_path)
    changes = crmgraph.diff(tmp_path / "dump.ttl.gz", graph_of(WORKS[::-1]))
    assert len(changes) == 0 and changes.unchanged > len(WORKS)


@pytest.mark.parametrize("subject", ["gallery/1", "gallery/1/production", "gallery/1/production/x"])
def test_a_change_that_no_page_shows_is_told_by_its_property(subject):
    said = (
        rdflib.URIRef(BASE + subject),
        rdflib.URIRef("https://own.example/hue"),
        rdflib.Literal("red"),
    )
    (change,) = crmgraph.diff(graph_of(WORKS), graph_of(WORKS).graph.add(said))
    assert (change.name, change.differences) == ("Wharf at dusk", (("Hue", (), ("red",)),))


def test_a_change_that_no_page_shows_is_not_lost_beside_one_that_it_does():
    said = (
        rdflib.URIRef(f"{BASE}gallery/1"),
        rdflib.URIRef("https://own.example/hue"),
        rdflib.Literal("a"),
    )
    (change,) = crmgraph.diff(graph_of(WORKS), graph_of([FEBRUARY[0], *WORKS[1:]]).graph.add(said))
    assert [difference.label for difference in change.differences] == ["Name", "Hue"]


def test_text_html_and_json_tell_the_same(changes, tmp_path):
    for suffix in ("txt", "html", "json"):
        changes.save(tmp_path / f"changes.{suffix}")
    text = (tmp_path / "changes.txt").read_text("utf-8")
    document = lxml.html.parse(tmp_path / "changes.html").getroot()
    data = json.loads((tmp_path / "changes.json").read_text("utf-8"))
    assert len(data["changes"]) == len(document.find_class("change")) == len(changes)
    assert all(one.iri in text for one in changes) and "\x1b" not in text
    assert not document.xpath("//script") and "<script>" in document.text_content()
    assert "<script>" not in changes._repr_html_()


def test_the_command_line(cli, tmp_path):
    old, new, report = tmp_path / "old.ttl", tmp_path / "new.ttl", tmp_path / "changes.json"
    graph_of(JANUARY).graph.serialize(old)
    graph_of(FEBRUARY).graph.serialize(new)
    run = cli("diff", old, new, "--report", report)
    assert run.status == 0 and "Wharf at dusk → Wharf at dawn" in run.out
    assert json.loads(report.read_text())["renumbered"] == 1
    assert cli("diff", old, new, "--report", tmp_path / "changes.pdf").status == 2
