import re
import runpy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crmgraph.ontology import Ontology
from crmgraph.paths.check import check_path
from crmgraph.paths.path import Path
from crmgraph.paths.usual import usual_routes

CRM = Ontology.load()
CODES = st.sampled_from([cls.code for cls in CRM.classes if cls.code[0] == "E"])
LINKS = st.sampled_from([p.code for p in CRM.properties if p.code[0] == "P" and p.code[1] != "0"])


@pytest.mark.parametrize(
    "usual",
    [
        "E22 > P108i > E12 > P4 > E52",
        "E22 > P108i > E12 > P14 > E39",
        "E22 > P108i > E12 > P14 > E21",
        "E22 > P2 > E55",
        "E22 > P45 > E57",
        "E22 > P128 > E33 > P72 > E56",
        "E73 > P94i > E65 > P4 > E52",
        "E21 > P98i > E67 > P4 > E52",
        "E31 > P70 > E22",
        "E12 > P108 > E22",
        "E52 > P4i > E12 > P108 > E22",
        "E22 > P108i > E12 > P4 > E52 > P82a > E61",
    ],
)
def test_the_usual_path_comes_first(usual):
    terms = usual.split(" > ")
    assert str(Path.between(terms[0], terms[-1])[0]) == usual


def test_only_sensible_paths_are_listed():
    for path in Path.between("E22", "E52", limit=15):
        assert CRM.is_a(path.steps[0].end[0], "E2") and path.steps[-1].prop.code == "P4"
    assert not [path for path in Path.between("E21", "E39") if path.meaning == "owner"]


@given(CODES, CODES)
def test_whatever_is_found_composes_and_joins_the_two(start, end):
    found = Path.between(start, end, limit=4)
    assert len(set(found)) == len(found) <= 4
    for path in found:
        assert Path.parse(str(path)) == path
        assert path.start == (CRM[start],) and CRM.fits(path.end, CRM[end].iri)


@given(CODES, LINKS, CODES)
def test_every_repair_composes(start, prop, end):
    for found in check_path(f"{start} > {prop} > {end}").violations:
        if (found.hint or "").startswith("did you mean"):
            for repair in found.hint.removeprefix("did you mean ").rstrip("?").split(", or "):
                assert check_path(
                    repair if repair[0] == "E" or repair[1] == "C" else f"{start} > {repair}"
                ).conforms


def test_the_usual_routes_pass_the_oracle(shared):
    faults = runpy.run_path(str(shared / "tools" / "crm_oracle.py"))["path_findings"]
    for route in usual_routes(CRM):
        assert list(faults(str(Path(route.start, route.steps)))) == []


def test_every_path_of_the_reference_patterns_composes(shared):
    written = re.findall(r"`([A-Z0-9+]+ > [^`]+)`", (shared / "MODELLING.md").read_text("utf-8"))
    assert len(written) > 50
    assert [text for text in written if not check_path(text).conforms] == []


def test_command(cli):
    run = cli("paths", "E22", "Time-Span", "--limit", "2")
    assert run.status == 0
    assert run.out.splitlines() == [
        "E22 > P108i > E12 > P4 > E52  1..1  when it was made",
        "E22 > P24i > E8 > P4 > E52    0..n  when it was acquired",
    ]
    assert cli("paths", "E62", "E22").status == 1
    wrong = cli("paths", "E22", "Timespan")
    assert wrong.status == 2 and "E52 Time-Span" in wrong.err
