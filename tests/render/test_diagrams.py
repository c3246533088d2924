import io
import random
import re
from xml.etree import ElementTree

import pyoxigraph as ox
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Ontology
from crmgraph.paths.formula.formula import Formula
from crmgraph.paths.path import Path
from crmgraph.render import diagram_image
from crmgraph.render.diagram import Diagram
from crmgraph.render.diagram_parts import OTHER, Box, Line, wrapped
from crmgraph.render.graph_diagram import MOST_BOXES, MOST_LINES, graph_diagram
from crmgraph.render.notation_diagram import hierarchy_diagram

CRM = Ontology.load()
EVERYTHING = Formula.parse("<p48, [[p108 <<p14, [[p14.1]]>>]], [p50, p55]>: E22").diagram()
# Invented records.
JUGS = """
@prefix : <https://example.org/> . @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:jug a crm:E22_Human-Made_Object, crm:E19_Physical_Object ; rdfs:label "Jug" ;
    crm:P2_has_type :ware ;
    crm:P1_is_identified_by :number ; crm:P3_has_note "Chipped" ; crm:P01i_is_domain_of :note .
:note a crm:PC3_has_note ; crm:P03_has_range_literal "Chipped" ; crm:P3.1_has_type :condition .
:number a crm:E42_Identifier ; crm:P190_has_symbolic_content "1987.1" ; crm:P1i_identifies :jug .
:making a crm:E12_Production ; crm:P108_has_produced :jug ; crm:P14_carried_out_by :jo .
:role a crm:PC14_carried_out_by ; crm:P01_has_domain :making ; crm:P02_has_range :jo ;
    crm:P14.1_in_the_role_of :potter .
:bowl a crm:E22_Human-Made_Object ; rdfs:label "Bowl" ; crm:P2_has_type :ware .
"""


def quads(text=JUGS):
    return list(ox.parse(text, ox.RdfFormat.TURTLE))


def svg_texts(diagram):
    root = ElementTree.fromstring(diagram.svg())
    return [element.text for element in root.iter("{http://www.w3.org/2000/svg}text")]


def labels(diagram):
    return {box.text[0] for box in diagram.boxes}


def test_the_lines_of_a_formula():
    lines = {line.code: line for line in EVERYTHING.lines}
    assert {code: line.need for code, line in lines.items()} == {
        "P48": "required",
        "P108i": "optional",
        "P14": "required",
        "P14.1": "optional",
        "P50": "one_of",
        "P55": "one_of",
    }
    assert lines["P14.1"].on_link and EVERYTHING.lines[lines["P14.1"].start] == lines["P14"]
    assert lines["P108i"].inherited == "E24"
    assert Path.parse("E24 > P108i").diagram().lines[0].inherited == ""


def test_classes_are_coloured_by_branch():
    boxes = Path.parse("E22 > P108i > P14 > E21 > P1 > P2 > E57 > P3").diagram().boxes
    names = [box.branch.name for box in boxes]
    assert names == ["physical thing", "event or period", "actor", "name", "type", "literal"]
    assert len({box.branch.fill for box in boxes}) == 6


def test_three_kinds_of_line_in_each_text_format():
    svg = EVERYTHING.svg()
    dashes = {
        need: set(re.findall(rf'class="edge {need}">\s*<path [^>]*?(?:dasharray="(.*?)" )?d=', svg))
        for need in ("required", "one_of", "optional")
    }
    assert dashes == {"required": {""}, "one_of": {"7,2.5,1.2,2.5"}, "optional": {"1.2,2.6"}}
    assert set(re.findall(r"\[style=(\w+)", EVERYTHING.dot())) == {"solid", "dashed", "dotted"}
    mermaid = EVERYTHING.mermaid()
    edges = [row for row in mermaid.splitlines() if re.match(r"  [np]\d+ -", row)]
    chosen = re.search(r"linkStyle ([\d,]+) stroke-dasharray:8 3 2 3", mermaid)[1]
    assert [re.search(r"P\d+", edges[int(n)])[0] for n in chosen.split(",")] == ["P50", "P55"]


@pytest.mark.parametrize(("formula", "lengths"), [("[[p2]]: E1", 1), ("[p2]: E1", 2)])
def test_broken_lines_reach_the_png(formula, lengths):
    image = pytest.importorskip("PIL.Image").open(
        io.BytesIO(Formula.parse(formula).diagram().png())
    )
    grey = image.convert("L")
    rows = [
        "".join("#" if grey.getpixel((x, y)) < 110 else " " for x in range(grey.width))
        for y in range(30, 110)
    ]
    dots, dashes = r"(#{2,5} {6,9}){5}", r"#{18,21} {6,8}#{2,5} {6,8}#{18,21}"
    assert any(re.search(dots if lengths == 1 else dashes, row) for row in rows)


@settings(max_examples=25)
@given(st.text(max_size=20))
@example('\\N \\\\G <b>&amp; "]; a->b \\')
@example("%%{init}%% `x` $$y$$ #34; \ud800\x00")
def test_any_text_stays_text(text):
    box = Box("E1", OTHER, (text,), (text,))
    diagram = Diagram(text, (box, box), (Line(0, 1, "P1", text, remark=text),))
    assert set(wrapped(text)) <= set(svg_texts(diagram))
    rows = diagram.mermaid().splitlines()
    label = re.fullmatch(r'  n0\("<b>E1</b>(.*)"\):::b0', rows[1 + bool(wrapped(text))])[1]
    assert not re.search(r'["<>`%]', label.replace("<br>", ""))
    read = re.sub(r"#(\d+);", lambda found: chr(int(found[1])), label.replace("<br>", "\n"))
    assert "$$" not in read
    assert read.replace("\u2060", "").split("\n")[1:] == wrapped(text, 44) * 2


def test_the_hierarchy_around_a_class():
    diagram = hierarchy_diagram(CRM, CRM.cls("E39"), 1)
    titles = [box.title.split()[0] for box in diagram.boxes]
    pairs = {(titles[line.start], titles[line.end]) for line in diagram.lines}
    assert pairs == {("E1", "E77"), ("E77", "E39"), ("E39", "E21"), ("E39", "E74")}


def test_a_record_is_drawn_without_its_neighbours():
    diagram = graph_diagram(quads(), CRM, record="1987.1")
    assert diagram.title == "Jug"
    assert diagram.boxes[0].title == "E22 Human-Made Object"
    assert labels(diagram) == {
        "Jug",
        "ware",
        "1987.1",
        "Chipped",
        "condition",
        "making",
        "jo",
        "potter",
    }
    lines = {line.code: line for line in diagram.lines}
    assert len(diagram.lines) == 7  # P1 once, although it is stated both ways
    assert lines["P108"].reverse
    assert diagram.lines[lines["P14.1"].start].code == "P14"
    assert diagram.lines[lines["P3.1"].start].code == "P3"


def test_a_small_graph_is_drawn_whole_and_the_same_in_any_order():
    shuffled = quads()
    random.Random(1).shuffle(shuffled)
    diagram = graph_diagram(shuffled, CRM)
    assert {"Jug", "Bowl"} <= labels(diagram)
    assert diagram.svg() == graph_diagram(quads(), CRM).svg()
    assert diagram.png() == graph_diagram(quads(), CRM).png()


def test_what_is_left_out_is_counted():
    parts = "".join(f":jug crm:P46_is_composed_of :part{n} ." for n in range(500))
    diagram = graph_diagram(quads(JUGS + parts), CRM, record="Jug")
    assert len(diagram.boxes) <= MOST_BOXES
    assert "492 more links not shown" in diagram.boxes[0].details
    near = graph_diagram(quads(), CRM, record="https://example.org/jug", depth=1)
    assert "jo" not in labels(near)


def test_a_tangle_is_cut_short_or_refused():
    knot = "".join(f":a{m} crm:P130_shows_features_of :a{n} ." for m in range(20) for n in range(m))
    diagram = graph_diagram(quads(JUGS + knot), CRM)
    assert len(diagram.lines) <= MOST_LINES + 1
    assert any("not shown" in text for box in diagram.boxes for text in box.details)
    wide = "[" + "p46, " * 20 + "]"
    with pytest.raises(CrmGraphError, match="420 lines are too many"):
        Formula.parse(f"{wide} {wide}: E22").diagram().svg()


@pytest.mark.parametrize(
    ("text", "record", "said"),
    [
        (JUGS, "Vase", "no record 'Vase'"),
        (JUGS + ':vase rdfs:label "Jug" .', "Jug", "2 nodes answer to 'Jug'"),
        ("", None, "the graph is empty"),
    ],
    ids=["unknown", "ambiguous", "empty"],
)
def test_a_record_that_cannot_be_found(text, record, said):
    with pytest.raises(CrmGraphError, match=said):
        graph_diagram(quads(text), CRM, record=record)


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.svg", b"<svg"),
        ("a.PNG", b"\x89PNG"),
        ("a.pdf", b"%PDF"),
        ("a.dot", b"digraph"),
        ("a.mmd", b"flowchart"),
        ("a.md", b"```mermaid"),
    ],
)
def test_the_extension_picks_the_format(tmp_path, name, start):
    EVERYTHING.save(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_without_the_draw_extra(monkeypatch, tmp_path):
    monkeypatch.setattr(diagram_image, "find_spec", lambda name: None)
    assert EVERYTHING._repr_mimebundle_()["text/markdown"].startswith("```mermaid")
    EVERYTHING.save(tmp_path / "a.dot")
    with pytest.raises(CrmGraphError, match=r"pip install '\.\[draw\]'"):
        EVERYTHING.save(tmp_path / "a.svg")
    assert [file.name for file in tmp_path.iterdir()] == ["a.dot"]
