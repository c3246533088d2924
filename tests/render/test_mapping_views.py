"""A mapping as formulas, as a diagram and as a description."""

import re
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest

from crmgraph.errors import CrmGraphError
from crmgraph.language import Mapping
from crmgraph.paths.formula.formula import Formula
from crmgraph.paths.formula.reader import read_statement
from crmgraph.paths.formula.terms import FormulaTerms
from crmgraph.render.describe_mapping import describe_mapping
from crmgraph.render.mapping_brackets import brackets, sections

ROOT = Path(__file__).resolve().parents[2]
TATE = str(ROOT / "examples" / "tate.yaml")
EVERY = pytest.mark.parametrize("name", [*Mapping.names(), TATE], ids=lambda n: Path(n).stem)
load = cache(Mapping.load)

SMALL = """
name: small
record: {class: E22, key: number}
required:
  - {path: P48 > E42, from: number}
one_of:
  - {path: P50 > E74, from: keeper}
  - {path: P55 > E53, from: shelf}
optional:
  - {path: P3, from: remark, type: remark, section: remarks}
  - {path: P108i > E12 > P4 > E52, from: made}
  - {path: P108i > E12 > P14 > E74, from: firm, P14.1: role}
  - {path: ^P70 > E31, from: register}
private: [shelf]
ignore: {colour: not recorded well}
"""


def links_of_rules(kinds):
    """Each link as its forward property and the classes that the rule leads to."""
    rules = (rule for kind in kinds for rule in kind.body.walk() if rule.step)
    return {
        (r.step.prop.inverse if r.step.reverse else r.step.prop.iri, r.step.classes) for r in rules
    }


@EVERY
def test_a_mapping_prints_as_formulas_that_pass_the_checker(name):
    mapping = load(name)
    formula = mapping.formula()
    parsed = Formula.parse(formula.ascii(), mapping.ontology)
    assert parsed == formula
    report = parsed.check()
    assert report.violations == report.warnings == []
    assert not {found.code for found in report.findings} - {"direction"}
    assert not [found for found in report.findings if "backwards" in found.message]


@EVERY
def test_the_formulas_are_read_as_the_links_that_the_rules_make(name):
    mapping = load(name)
    terms = FormulaTerms(mapping.ontology, lambda found: None)
    readings = (read_statement(statement, terms) for statement in mapping.formula().statements)
    read = {(link.prop.iri, link.end.classes) for reading in readings for link in reading.links}
    made = links_of_rules(mapping.kinds)
    assert made <= read
    assert {mapping.ontology[iri].code for iri, _ in read - made} <= {"P82a", "P82b"}


@EVERY
def test_a_diagram_names_every_property_or_says_that_it_stops_short(name):
    mapping = load(name)
    for kind in mapping.kinds[-2:]:
        diagram = mapping.diagram(kind=kind.name)
        small = " ".join(text for box in diagram.boxes for text in box.details)
        shown = {line.code for line in diagram.lines} | set(re.findall(r"\w+", small))
        rules = list(kind.body.walk())
        hidden = {inner for rule in rules if rule.aside for inner in rule.walk()}
        named = {rule.aside for rule in rules if rule.aside and rule.aside in diagram.title}
        assert bool(named) == bool(hidden)
        codes = {rule.step.prop.code for rule in rules if rule.step and rule not in hidden}
        # P190 may be the text of a name that is itself inside a box.
        assert codes - shown <= {"P190"} or "more links not shown" in small
        assert len(diagram.lines) < len(diagram.boxes)  # trees, which are quick to lay out


def test_every_section_can_be_drawn_alone():
    mapping = load(TATE)
    names = sections(brackets(mapping.kinds[0], mapping.ontology))
    drawn = {line.code for name in names for line in mapping.diagram(section=name).lines}
    assert drawn == {line.code for line in mapping.diagram().lines}


def test_a_large_node_is_spelt_out_once(cli, tmp_path):
    facts = ", ".join(f"{{path: P11i > E7(e{n}) > P4 > E52, from: day{n}}}" for n in range(7))
    (tmp_path / "m.yaml").write_text(
        f"""name: m
record: {{class: E22}}
patterns: {{person: {{optional: [{facts}]}}}}
optional:
  - {{use: person, path: P52 > E39, from: name}}
  - {{use: person, path: P50 > E39, from: name}}
"""
    )
    mapping = Mapping.load(tmp_path / "m.yaml")
    marks = [box.details[-1] for box in mapping.diagram().boxes if box.title == "E39 Actor"]
    assert marks == ["(1)", "links as at (1)"]
    assert [line.split(":")[1].split()[0] for line in str(mapping.formula()).splitlines()] == [
        *("E22", "E39", "E39", "E22")
    ]
    assert "E22 > P50 > E39 goes on like E22 > P52 > E39" in cli("describe", mapping.file).out


def test_a_section_too_large_for_a_page_is_whole_when_drawn_alone():
    uses = ", ".join(f"{{path: P9 > E7(e{n}) > P4 > E52, from: day{n}}}" for n in range(30))
    mapping = Mapping.parse(
        f"{{name: m, record: {{class: E22}}, optional: [{{path: P16i > E7, optional: [{uses}]}}]}}"
    )
    assert mapping.diagram().boxes[-1].details == ("120 more links not shown",)
    assert len(mapping.diagram(section="events").boxes) == 62


@EVERY
def test_commands(cli, name, tmp_path):
    assert cli("describe", name).out.startswith(load(name).name)
    assert cli("draw", name, "-o", tmp_path / "m.svg").status == 0
    words = "".join(ElementTree.parse(tmp_path / "m.svg").getroot().itertext())
    assert any(str(kind.classes[0]) in words for kind in load(name).kinds)


def test_the_formulas_of_a_small_mapping():
    assert Mapping.parse(SMALL).formula().ascii().splitlines() == [
        "<p48 [[p190]]>: E22 -> E42 x []E62  # number",
        "[p50 [[p1 [[p190]]]], p55 [[p1 [[p190]]]]]: E22 -> "
        "(E74 x [](E41 x []E62)) + (E53 x [](E41 x []E62))  # keeper, shelf",
        "[[<p3, p3.1>]]: E22 -> [](E62 x E55)  # remark",
        "[[p108i <p4 [[p82a, p82b]]>]]: E22 -> [](E12 x E52 x [](E61, E61))  # made",
        "[[p108i <p14 [[p1 [[p190]]]], [[p14.1]]>]]: E22 -> "
        "[](E12 x E74 x [](E41 x []E62) x []E55)  # firm, role",
        "[[p70i]]: E22 -> []E31  # register",
    ]


def test_the_diagram_of_a_small_mapping():
    diagram = Mapping.parse(SMALL).diagram()
    drawn = {(line.code, line.need, diagram.boxes[line.end].text[0]) for line in diagram.lines}
    assert drawn == {
        ("P48", "required", "number"),
        ("P50", "one_of", "keeper"),
        ("P55", "one_of", "shelf (private)"),
        ("P3", "optional", "remark"),
        ("P3.1", "required", "“remark”"),
        ("P108i", "optional", ""),  # one production, which may have either a date or a maker
        ("P4", "optional", "made"),
        ("P14", "optional", "firm"),
        ("P14.1", "optional", "role"),
        ("P70", "optional", "register"),
    }
    assert len(diagram.lines) == len(drawn)
    assert [line.code for line in diagram.lines if line.reverse] == ["P70"]


def test_a_large_mapping_is_drawn_by_section():
    rules = "".join(
        f"  - {{path: P16i > E7(use{n}) > P4 > E52, from: date{n}, section: part{n % 2}}}\n"
        for n in range(20)
    )
    diagram = Mapping.parse(f"name: m\nrecord: {{class: E22}}\noptional:\n{rules}").diagram()
    assert [box.text for box in diagram.boxes if box.focus] == [("§ part0",), ("§ part1",)]
    assert len(diagram.lines) == 40
    assert diagram.png().startswith(b"\x89PNG")


def test_a_description_opens_with_one_paragraph(cli, tmp_path):
    (tmp_path / "m.yaml").write_text(SMALL + "description: |\n  Two\n  lines.\n\n  | a | table |\n")
    assert cli("describe", tmp_path / "m.yaml").out.startswith("small\n  Two lines.\n\nEach record")


def test_what_cannot_be_drawn():
    with pytest.raises(CrmGraphError, match=r"no section 'remark'; did you mean remarks\?"):
        Mapping.parse(SMALL).diagram(section="remark")
    with pytest.raises(CrmGraphError, match="no kind 'book'; it has record"):
        Mapping.parse(SMALL).formula("book")
    with pytest.raises(CrmGraphError, match="P4 starts from"):
        Mapping.parse(SMALL.replace("P108i > E12 > P4", "P4")).diagram()


def test_the_description_of_a_mapping(cli, tmp_path):
    (tmp_path / "small.yaml").write_text(SMALL.replace("remark,", '"re\\x1b[31mmark",', 1))
    run = cli("describe", tmp_path / "small.yaml")
    rows = [" ".join(row.split()) for row in run.out.splitlines()]
    assert "number E22 > P48 > E42 (required)" in rows
    assert "keeper E22 > P50 > E74 (one of)" in rows
    assert "made E22 > P108i > E12 > P4 > E52" in rows
    assert rows[rows.index("Withheld without --include-private") + 1] == "shelf"
    assert "colour not recorded well" in rows
    formulas = cli("describe", tmp_path / "small.yaml", "--style", "unicode").out
    assert formulas.startswith("⟨p48 ⟦p190⟧⟩: E22")
    assert "\x1b" not in run.out + formulas


def test_the_picture_in_the_readme_is_current():
    # Its words only: positions depend on the fonts at hand.
    def words(svg):
        return sorted("".join(ElementTree.fromstring(svg).itertext()).split())

    saved = (ROOT / "docs" / "images" / "tate.svg").read_text("utf-8")
    remedy = "run: crmgraph draw examples/tate.yaml -o docs/images/tate.svg"
    assert words(saved) == words(load(TATE).diagram().svg()), remedy


def test_a_maker_is_drawn_without_the_links_of_those_who_are_not_makers():
    mapping = Mapping.parse("{name: m, record: {class: E22}, optional: [{use: maker, from: by}]}")
    for view in (mapping.diagram().mermaid(), describe_mapping(mapping)):
        assert [code for code in ("P14", "P15", "P141", "P62", "P51") if code in view] == [
            "P14",
            "P15",
            "P141",
        ]
    assert "sitters, donors" in describe_mapping(mapping)
    assert "p62" in mapping.formula().ascii()
