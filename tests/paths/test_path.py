import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Ontology, Quantity
from crmgraph.paths.check import check_path
from crmgraph.paths.link import Step, class_at
from crmgraph.paths.path import Path

CRM = Ontology.load()
LINKS = [p for p in CRM.properties if p.code[0] == "P" and p.code[1] != "0" and "." not in p.code]
CLASSES = [cls for cls in CRM.classes if cls.code[0] == "E" and not cls.primitive]


@st.composite
def paths(draw, start=None):
    start = here = start or (draw(st.sampled_from(CLASSES)),)
    steps = []
    for _ in range(draw(st.integers(0, 3))):
        if onward := [prop for prop in LINKS if CRM.fits(here, prop.domain)]:
            prop = draw(st.sampled_from(onward))
            narrower = [(cls,) for cls in CLASSES if CRM.fits([cls], prop.range)]
            here = draw(st.sampled_from([class_at(CRM, prop.range), *narrower[:2]]))
            steps.append(Step(prop, here))
    return Path(start, tuple(steps))


@st.composite
def chains(draw):
    first = draw(paths())
    second = draw(paths(first.end))
    return first, second, draw(paths(second.end))


@given(chains())
def test_composition_is_associative(chain):
    f, g, h = chain
    assert (f >> g) >> h == f >> (g >> h)


@given(paths())
def test_identity(path):
    assert Path(path.start) >> path == path == path >> Path(path.end)
    assert Path(path.start).cardinality == Quantity(1, 1)


@given(chains())
def test_inverse(chain):
    f, g, _ = chain
    assert f.inverse().inverse() == f
    assert (f >> g).inverse() == g.inverse() >> f.inverse()


@given(paths())
def test_a_path_and_its_inverse_parse_back(path):
    assert Path.parse(str(path)) == path
    assert Path.parse(str(path.inverse())) == path.inverse()


@given(chains())
def test_cardinality_of_a_composite(chain):
    f, g, _ = chain
    whole, parts = (f >> g).cardinality, (f.cardinality, g.cardinality)
    assert (whole.least > 0) == all(part.least > 0 for part in parts)
    assert (whole.most == 1) == all(part.most == 1 for part in parts)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("E22 > P108i > E12 > P4", "1,1"),
        ("E22 > P108i > E12 > P14", "1,n"),
        ("E22 > P108i > E12 > P14 > E21", "0,n"),  # the maker may be a group
        ("E21 > P100i > P4", "0,1"),
        ("E21 > P152 > P152", "2,n"),  # two parents may share their parents
    ],
)
def test_cardinality(text, expected):
    assert str(Path.parse(text).cardinality) == expected


def test_paths_that_do_not_meet_do_not_compose():
    with pytest.raises(CrmGraphError, match=r"ends at E39, but .* starts from E21"):
        Path.parse("E7 > P14") >> Path.parse("E21 > P98i")


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("e22>p108i>p14>p98i", "E22 > P108i > E12 > P14 > E21 > P98i > E67"),
        ("Human-Made Object -> has type → Type", "E22 > P2 > E55"),
        ("crm:E22_Human-Made_Object > crm:P102_has_title > P190", "E22 > P102 > E35 > P190 > E62"),
        ("E22 > consists of", "E22 > P45 > E57"),
        ("E7 > consists of", "E7 > P9 > E4"),
        ("E36 > represents", "E36 > P138 > E1"),
        ("E22 > ^P70", "E22 > P70i > E31"),
        ("E53 > ^P122", "E53 > ^P122 > E53"),
        ("P4", "E2 > P4 > E52"),
        ("E71 > P92i > E7 + E63 > P14", "E71 > P92i > E7+E63 > P14 > E39"),
        ("E12 > P01i > PC14 > P02", "E12 > P01i > PC14 > P02 > E39"),
    ],
)
def test_spellings(text, read):
    assert str(Path.parse(text)) == read


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("E22 > P4", "P4 starts from E2 Temporal Entity, not E22; did you mean P108i > E12 > P4?"),
        ("E21 > P4", "did you mean P98i > E67 > P4?"),
        ("E22 > P108 > E12", "did you mean P108i?"),
        ("E22 > P108 > P14", "did you mean P108i > E12?"),
        ("E74 > P107i > E21", "did you mean P107?"),
        ("E73 > P108i > E12", "did you mean P94i > E65?"),
        ("E19 > P106 > E19", "did you mean P46?"),
        ("E39 > P98i", "did you mean E21 > P98i?"),
        ("E7 > P14.1", "did you mean P01i > PC14 > P14.1?"),
        ("E22 > P108i > E39", "did you mean P108i > E12 > P14 > E39, or P108i > E12?"),
        ("E22 > P01i > PC14", "P01i > PC14 starts from E7 Activity, not E22"),
        ("E7 > P01i > PC14 > P02 > E53", "PC14 > P02 leads to E39 Actor, not E53"),
        ("E22 > P01i > PC3 > P02", "did you mean P03 > E62?"),
        ("E22 > P3 > P2", "which is a literal value"),
        ("E22 > P47", "P47 is not in CRM 7.1.3; write P1"),
        ("E22 > was prodced by > E12 > P4", "did you mean P108i was produced by"),
        ("E22 > E12", "no property stands between E22 and E12"),
        ("E22+E7", "nothing is both"),
        ("E22 >", "empty step"),
        ("E22 > \x1b[31m", "holds the character '\\x1b'"),
    ],
)
def test_one_fault_with_its_repair(text, said):
    (found,) = check_path(text).findings
    assert said in str(found)
    with pytest.raises(CrmGraphError) as raised:
        Path.parse(text)
    assert str(raised.value) == str(found)


def test_every_fault_at_once():
    report = check_path("E22 > P4 > E52 > P14 > E999 > P2 > E53")
    assert [found.term for found in report.violations] == ["P4", "E999", "P14", "P2"]


@given(
    st.lists(
        st.sampled_from(["E22", "P4", "^P3", "E62", "P01i", "PC3", "^", "E7+"])
        | st.text(max_size=5),
        max_size=5,
    )
)
def test_arbitrary_text_is_refused_or_parses_back(words):
    text = " > ".join(words)
    if check_path(text).conforms:
        assert Path.parse(str(Path.parse(text))) == Path.parse(text)
    else:
        with pytest.raises(CrmGraphError):
            Path.parse(text)


def test_checking_a_step_loads_nothing_heavy():
    code = "import sys, crmgraph.paths.steps; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "crmgraph.paths.steps" in loaded.split()
    assert not {"lark", "networkx", "rdflib", "crmgraph.paths.search"} & set(loaded.split())
