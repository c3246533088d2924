import re
from pathlib import Path

import pytest

from crmgraph.ontology import Ontology
from crmgraph.paths.check import check_formula, check_path

LINES = Path(__file__).with_name("notation.tsv").read_text("utf-8").splitlines()
CASES = [line.split("\t")[1:] for line in LINES[2:]]


def reading(text):
    report = check_formula(text)
    assert report.violations == []
    return report.summary()["reading"]


def messages(text, code):
    return [found.message for found in check_formula(text).findings if found.code == code]


@pytest.mark.parametrize(("formula", "verdict", "expected"), CASES)
def test_formulas_of_the_thesis(formula, verdict, expected):
    if verdict == "composes":
        assert reading(formula) == expected
    else:
        first = check_formula(formula).violations[0]
        assert set(re.findall(r"[EP]\d+", expected)) <= set(re.findall(r"[EP]\d+", first.message))
        assert first.hint


@pytest.mark.parametrize(("formula", "verdict", "expected"), CASES)
def test_exit_status(cli, formula, verdict, expected):
    assert cli("check", "--formula", formula).status == (verdict == "fails")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        # The four cases of example 5, with and without a target.
        ("<p14, p14.1>: E7", "E7 > P14 > E39; PC14 > P14.1 > E55"),
        ("[p14, <p14, p14.1>]: E7 -> E39 + (E55 x E39)", "E7 > P14 > E39; PC14 > P14.1 > E55"),
        ("[[<p14, p14.1>]]: E7 -> [](E55 x E39)", "E7 > P14 > E39; PC14 > P14.1 > E55"),
        ("[[p14, <p14, p14.1>]]: E7", "E7 > P14 > E39; PC14 > P14.1 > E55"),
        ("<p3.1, p3>: E1", "PC3 > P3.1 > E55; E1 > P3 > E62"),
        ("<p14, [[p14.1]]>: E7", "E7 > P14 > E39; PC14 > P14.1 > E55"),
        ("<p14, p14.1>: E39", "E39 > P14i > E7; PC14 > P14.1 > E55"),
        ("<p14, p14.1> p76: E7", "E7 > P14 > E39; PC14 > P14.1 > E55; E39 > P76 > E41"),
        # Targets: only the end of a composite; one class for several; powers on either side.
        ("p108 p4: E22 -> E52", "E22 > P108i > E12 > P4 > E52"),
        ("[[p50, p52]]: E22 -> E21", "E22 > P50 > E21; E22 > P52 > E21"),
        ("(p82)^2: E52 -> E61, E61", "E52 > P82 > E61"),
        ("<p82, p81>: E52 -> E61^2", "E52 > P82 > E61; E52 > P81 > E61"),
        # A class left out is narrowed to what the next property needs.
        ("p14 p98: E7", "E7 > P14 > E21 > P98i > E67"),
        ("p92 p14: E71 -> E7&E63 x E39", "E71 > P92i > E7+E63 > P14 > E39"),
        ("[p50, p52] p74: E22", "E22 > P50 > E39; E22 > P52 > E39; E39 > P74 > E53"),
        ('"was produced by" P4_has_time-span: E22', "E22 > P108i > E12 > P4 > E52"),
        ("p88: E53 -> E53", "E53 > P89i > E53"),
        (
            "p01i <p02, p14.1>: E7 -> PC14 x E21 x E55",
            "E7 > P01i > PC14 > P02 > E21; PC14 > P14.1 > E55",
        ),
    ],
)
def test_readings(formula, expected):
    assert reading(formula) == expected


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("<p14.1>: E7", "no-base-property"),
        ("<p11, p14.1>: E7", "no-base-property"),
        ("<p14, p14.1>: E7 -> E39 x E53", "does-not-compose"),
        ("<p108i>: E12", "does-not-compose"),  # an inverse is not turned again
        ("p3 p2: E22", "does-not-compose"),
        ("p14 p98: E7 -> E74 x E67", "does-not-compose"),  # a stated class is not narrowed
        ("p14 <p98, p107 p107>: E7 -> E21 x E67 x E21 x E21", "does-not-compose"),
        ("[p52, p4] p74: E22", "does-not-compose"),
        ("[p52, p45] p74: E22", "does-not-compose"),  # what follows a bracket follows each item
        ("<p1, p2>: E22 -> E41 x E55 x E53", "unused-target"),
        ("<p2>: E22&E7", "impossible-class"),
        ("<p114>: E7", "unknown-term"),
        ("<E22>: E7", "unknown-term"),
        ("<p2>: p2", "unknown-term"),
        ("<p2>", "syntax"),
        ("", "syntax"),
    ],
)
def test_faults(formula, code):
    assert {found.code for found in check_formula(formula).violations} == {code}


def test_every_fault_is_given_at_once_and_none_follows_from_another():
    report = check_formula("[[p4, p999 <p2>, p52, p7]]: E22 -> E52, E5 x E55, E30, E53")
    assert sorted(found.term for found in report.violations) == ["P4", "P52", "P7", "p999"]


def test_faults_of_several_formulas_have_their_line():
    report = check_formula("<p2>: E22\n<p4>: E22  # when\n")
    assert [found.line for found in report.violations] == [2]


def test_directions_and_old_codes_are_said():
    assert messages("p31: E22", "direction") == ["p31 is read backwards, as P31i was modified by"]
    assert "read forwards" in messages("p46: E22", "direction")[0]
    assert messages("p43: E22", "direction") == []
    old = messages("p47: E84", "old-code")
    assert "E22 Human-Made Object" in old[0] and "P1 is identified by" in old[1]


@pytest.mark.parametrize(
    ("formula", "last"),
    [
        ("<p14, p108>: E12", "PC14 > P14.1 > E55"),
        ("<p64, p109>: E24", "PC62 > P62.1 > E55"),
        ("<p102, [[p111]]>: E22", "PC102 > P102.1 > E55"),
        ("<p16, p113>: E7 -> E22 x E55", "PC16 > P16.1 > E55"),
    ],
)
def test_the_thesis_numbers_beside_their_base(formula, last):
    assert reading(formula).endswith(last)
    assert len(messages(formula, "thesis-number")) == 1


@pytest.mark.parametrize(
    ("formula", "last"),
    [
        ("<p108>: E12", "E12 > P108 > E24"),
        ("<p14, p4, p108>: E12", "E12 > P108 > E24"),
        ("<p14, p108>: E12 -> E39 x E22", "E12 > P108 > E22"),
        ("<p2, p111>: E79", "E79 > P111 > E18"),
    ],
)
def test_the_same_numbers_elsewhere_are_todays(formula, last):
    assert reading(formula).endswith(last)
    assert messages(formula, "thesis-number") == []


def test_a_power_above_the_quantifier_is_a_warning():
    report = check_formula("[[p4^2, p14^2]]: E8")
    assert report.conforms
    assert [found.term for found in report.warnings] == ["P4"]


def warned(report):
    assert report.conforms
    return sorted({found.code for found in report.warnings})


@pytest.mark.parametrize(
    ("formula", "too_many"),
    [
        ("<p108i, p108i>: E22", True),
        ("[[p108, p2, p108i]]: E22", True),
        ("<p108i, p92i>: E22", True),
        ("<p92 p4, p108 p14>: E22", True),
        ("<p108i p4, p108i p4>: E22", True),
        ("<[p108i, p2], [[p108i]]>: E22", True),
        ("p108i <p4, p4>: E22", True),
        ("[p108i, p108i]: E22", False),
        ("[<p108i, p2>, <p92i, p1>]: E22", False),
        ("<p108i p4, p108i p14>: E22", False),
        ("<p108i, p46 p108i>: E22 -> E12 x E22 x E12", False),
        ("<p108i, p31i, p31i>: E22", False),
        ("<p90, p90a, p90b>: E54", False),
    ],
)
def test_a_second_value_is_a_warning_however_it_is_written(formula, too_many):
    assert warned(check_formula(formula)) == ["too-many"] * too_many


@pytest.mark.parametrize(
    ("formula", "wrong"),
    [
        ("<p1, p2>: E22 -> E41 + E55", True),
        ("<p1, p2>: E22 -> E55 + E41", True),
        ("[p1, p2]: E22 -> E41 x E55", True),
        ("[p1, p2]: E22 -> ∏(E41, E55)", True),
        ("[[p1, p2]]: E22 -> E41 + E55", True),
        ("[[p1, p2]]: E22 -> E41 x E55", True),
        ("<p1, [[p2]]>: E22 -> [](E41, E55)", True),
        ("p108 p4: E22 -> E12 + E52", True),
        ("[p108 p4, p2]: E22 -> E12 x (E52 + E55)", True),
        ("<p3>^2: E22 -> E62^3", True),
        ("<p3>: E22 -> E62^2", True),
        ("[p108 p4, p2]: E22 -> (E12 x E52) + E55", False),
        ("[p108 p4, p2]: E22 -> E52 + E55", False),
        ("[p50, p52] p74: E22 -> (E39 + E39) x E53", False),
        ("<p1, [[p2]]>: E22 -> E41 x []E55", False),
        ("[[p108]] p4: E22 -> [](E12 x E52)", False),
        ("[[p1, p2]]: E22 -> E41, E55", False),
        ("[<p14, p14.1>, p14]: E7 -> E39 + (E39 x E55)", False),
        ("<p3, p3.1>^2: E22 -> (E62 x E55)^2", False),
        ("<p82, p81>: E52 -> E61^2", False),
    ],
)
def test_the_signs_of_a_target(formula, wrong):
    assert warned(check_formula(formula)) == ["target-sign"] * wrong


@pytest.mark.parametrize(
    ("written", "usual"),
    [
        ("⟨p7⟩p108: E22 → E53", "p108 p7: E22"),
        ("⟦⟨p7⟩p108, p2⟧: E22 → □(E12 × E53, E55)", "[[p108 <p7>, p2]]: E22"),
        ("<p82a, [[p82b]]> p4 p108: E22", "p108 p4 <p82a, [[p82b]]>: E22"),
        ("<[[p82a]] p4, p14 <p74>> p108: E22", "p108 <p4 [[p82a]], p14 <p74>>: E22"),
        ("<p2> p1: E22 -> E41 x E55", "p1 p2: E22"),
        ("<p2> p1: E22", "p2 p1: E22"),  # where both ways compose, from the left
        ("⟨p1.p2⟩: E22 → E41 × E55", "<p1, p2>: E22"),
        ("[p4.<p14.p14.1>]: E7", "[p4, <p14, p14.1>]: E7"),
    ],
)
def test_the_other_spellings_of_the_thesis(written, usual):
    assert reading(written) == reading(usual)
    assert warned(check_formula(written)) == []


@pytest.mark.parametrize(
    ("classes", "unlikely"),
    [
        *((pair, True) for pair in ("E22+E52", "E52+E7", "E21+E53", "E55+E54", "E22+E53+E54")),
        *((pair, False) for pair in ("E7+E63", "E33+E41", "E27+E53", "E22+E78", "E7+E92")),
    ],
)
def test_classes_with_nothing_in_common(classes, unlikely):
    reports = check_path(f"{classes} > P1"), check_formula(f"p1: {classes.replace('+', '&')}")
    assert [warned(report) for report in reports] == [["unlikely-class"] * unlikely] * 2


def test_an_extension_may_join_such_classes(tmp_path):
    file = tmp_path / "ext.ttl"
    file.write_text(
        """@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
        <urn:x:X1_Reading> a rdfs:Class ;
            rdfs:subClassOf crm:E54_Dimension, crm:E73_Information_Object ."""
    )
    assert warned(check_path("E73+E54")) == ["unlikely-class"]
    assert warned(check_path("E73+E54", Ontology.load(file))) == []
    assert warned(check_path("E22+E54", Ontology.load(file))) == ["unlikely-class"]


def test_an_extension(tmp_path):
    file = tmp_path / "ext.ttl"
    file.write_text(
        """@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
        <urn:x:framedBy> a <http://www.w3.org/2002/07/owl#ObjectProperty> ;
            rdfs:domain crm:E22_Human-Made_Object ; rdfs:range crm:E39_Actor ."""
    )
    ontology = Ontology.load(file)
    assert check_formula('<"framedBy" p74>: E22', ontology).conforms
    assert check_formula('<"framedBy">: E21', ontology).reading == ["E21 > ^framedBy > E22"]
    assert not check_formula('<"framedBy">: E7', ontology).conforms
    assert not check_formula('<"framedBy">: E22').conforms
    assert check_path("E22 > framedBy > E21", ontology).conforms
