"""Each check of plausibility, beside a twin that is innocent."""

import datetime
import json

import pytest

import crmgraph
from crmgraph.validation.plausible.run import KINDS

YEAR = datetime.date.today().year
HEAD = """@prefix : <urn:x:> . @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
"""


def span(begin, end=None, text=None, more=""):
    bounds = f'crm:P82a_begin_of_the_begin "{begin}"; crm:P82b_end_of_the_end "{end or begin}"'
    label = f'; rdfs:label "{text}"' if text else ""
    return f"crm:P4_has_time-span [a crm:E52_Time-Span; {bounds} {label} {more}]"


def person(born, died):
    return f""":ann a crm:E21_Person; rdfs:label "Ann Oak";
        crm:P98i_was_born [a crm:E67_Birth; {span(born)}];
        crm:P100i_died_in [a crm:E69_Death; {span(died)}] ."""


def made(*when, **more):
    return f""":vase a crm:E22_Human-Made_Object; rdfs:label "Vase";
        crm:P108i_was_produced_by :making . :making a crm:E12_Production; {span(*when, **more)} ."""


def actor(name, cls="E39_Actor"):
    return f":a a crm:{cls}; rdfs:label {name} ."


def role(*actors):
    return f""":role a crm:PC14_carried_out_by; crm:P01_has_domain :making;
        crm:P02_has_range {", ".join(actors)} . :ann rdfs:label "Ann Oak" ."""


def named(*names, kind=""):
    parts = (f"[a crm:E41_Appellation; crm:P190_has_symbolic_content {n} {kind}]" for n in names)
    return actor('"Ann Oak"') + f":a crm:P1_is_identified_by {', '.join(parts)} ."


def size(value, cls="E54_Dimension"):
    return f""":vase rdfs:label "Vase"; crm:P43_has_dimension
        [a crm:{cls}; crm:P90_has_value {value}; crm:P2_has_type [rdfs:label "height"]] ."""


ANN = person(1800, 1860)
BY = ANN + ":making crm:P14_carried_out_by :ann ."
CIRCA = '; crm:P79_beginning_is_qualified_by "circa"'
LOAN = ':loan a crm:E10_Transfer_of_Custody; rdfs:label "Loan"; {} .'

# The code, a graph that is doubted, the evidence, and an innocent twin.
CASES = [
    ("maker-dead", BY + made(1861), 'died 1860, before making "Vase", made 1861', BY + made(1860)),
    ("maker-dead", BY + made(1875, more=CIRCA), "made 1875", BY + made(1865, more=CIRCA)),
    (
        "maker-dead",
        ANN + made(1900) + role(":ann"),
        "Ann Oak",
        ANN + made(1900) + ":making crm:P15_was_influenced_by :ann .",
    ),
    (
        "maker-dead",
        person("-0499", "-0429") + made("-0399") + ":ann crm:P14i_performed :making .",
        "died 430 BCE",
        person("-0499", "-0429") + made("-0449") + ":ann crm:P14i_performed :making .",
    ),
    ("maker-unborn", BY + made(1700, 1799), "born 1800, after", BY + made(1700, 1830)),
    ("long-making", made(1650, 1950, "c.1650"), "1650–1950", made(1650, 1950, "1650-1950")),
    (
        "long-making",
        made(1820, 2011, "1820; 2011"),
        '"1820; 2011"',
        made(1601, 1900, "17th-19th century"),
    ),
    (
        "long-making",
        made(1821, 1977, "1821, exhibited 1977"),
        "1821–1977",
        made(1821, 1977, "1821, reprinted 1977"),
    ),
    ("long-making", made(1368, 1644, "1400"), "Vase", made(1368, 1644, "Ming dynasty")),
    ("long-life", person(1800, 1921), "lived 121 years", person(1800, 1920)),
    ("future-date", made(YEAR + 1), str(YEAR + 1), made(YEAR)),
    ("future-date", made(1990, 9999), "9999", made(2001, 2100, "21st century")),
    (
        "future-date",
        made(2000, YEAR + 9, f"2000-{YEAR + 9}"),
        "Vase",
        LOAN.format(span(2000, YEAR + 9, f"2000-{YEAR + 9}")),
    ),
    (
        "person-and-group",
        actor('"Oak"', "E21_Person, crm:E74_Group"),
        "Oak",
        actor('"Oak"', "E21_Person, crm:E39_Actor"),
    ),
    ("shared-role", made(1850) + role(":ann", ":tom"), "urn:x:tom", made(1850) + role(":ann")),
    ("unrelated-names", named('"Tom Ash"'), '"Tom Ash"', named('"Oak, A."', '"A. O."')),
    (
        "unrelated-names",
        named('"Tom Ash"'),
        '"Ann Oak"',
        named('"Tom Ash"', kind="; crm:P2_has_type :pseudonym"),
    ),
    (
        "unrelated-names",
        actor('"Munich", "Dresden"', "E53_Place"),
        "Dresden",
        actor('"Munich"@en, "Monaco di Baviera"@it, "Мюнхен", "München"', "E53_Place"),
    ),
    (
        "unrelated-names",
        actor('"screenprint", "vase"', "E55_Type"),
        "vase",
        actor('"screenprint", "serigraph"', "E55_Type") + ":b owl:sameAs :a .",
    ),
    ("placeholder-name", actor('"Unbekannt"'), "Unbekannt", actor('"Unknown Pleasures Ltd"')),
    ("list-name", actor('"Oak, Ann; Ash, Tom"'), "Ash, Tom", actor('"Duo (Ann Oak; Tom Ash)"')),
    ("list-name", actor('"Ann Oak, Tom Oak"'), "Tom Oak", actor('"Lloyd Oak, Ann Mary"')),
    ("list-name", actor('"Ann Oak & Tom Ash"'), "Tom", actor('"Ann Oak & Tom Ash"', "E74_Group")),
    ("zero-size", size("0.0"), 'the height of "Vase" is 0', size("0.5")),
    ("zero-size", size(0), "Vase", size(0, "E97_Monetary_Amount")),
]


@pytest.fixture
def doubts(tmp_path):
    def run(turtle, head=HEAD, **options):
        (tmp_path / "g.ttl").write_text(head + turtle, encoding="utf-8")
        report = crmgraph.validate(tmp_path / "g.ttl", **{"plausible": True, **options})
        return [found for found in report.findings if found.code in KINDS]

    return run


@pytest.mark.parametrize(("code", "doubted", "evidence", "twin"), CASES, ids=[c[0] for c in CASES])
def test_a_check_and_its_innocent_twin(doubts, code, doubted, evidence, twin):
    (found,) = doubts(doubted)
    assert (found.code, found.severity) == (code, "warning")
    assert evidence in found.message
    assert doubts(twin) == []


def test_every_check_has_a_case():
    assert {case[0] for case in CASES} == set(KINDS)


def test_only_when_asked(doubts):
    assert doubts(BY + made(1900), plausible=False) == []


def test_an_older_namespace(doubts):
    head = HEAD.replace("www.cidoc-crm.org/cidoc-crm", "erlangen-crm.org/current")
    assert [found.code for found in doubts(BY + made(1900), head)] == ["maker-dead"]


def test_the_exit_status_stays_and_the_report_has_the_evidence(cli, tmp_path):
    (tmp_path / "g.ttl").write_text(HEAD + BY + made(1900), encoding="utf-8")
    for name in ("r.json", "r.ttl"):
        run = cli("validate", tmp_path / "g.ttl", "--plausible", "--report", tmp_path / name)
        assert run.status == 0 and "died 1860" in run.out
        assert "died 1860" in (tmp_path / name).read_text()
    assert json.loads((tmp_path / "r.json").read_text())["findings"][0]["node"] == "urn:x:making"
