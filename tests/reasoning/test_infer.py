import random

import pytest
import rdflib
from crm_cases import turtle, write

from crmgraph.namespaces import CRM
from crmgraph.ontology import Ontology
from crmgraph.rdf.read import read_quads
from crmgraph.reasoning.infer import infer
from crmgraph.reasoning.infer_owl import axioms, owl_closure
from crmgraph.validation.run import validate

# (what is stated, what follows, what must not)
CASES = [
    (":a a E21", ":a a E39, E20, E1", ":a a E74"),
    (":a P14 :b", ":a P11 :b; P12 :b . :b P14i :a; P12i :a", ":a a E7 . :b a E39 . :a P22 :b"),
    (":a P9 :b", ":b P10 :a; P132 :a . :a P132 :b", ":a P10 :b"),
    (":a P122 :b . :b P122 :c", ":b P122 :a", ":a P122 :c"),
    (":a P46 :b . :c P46i :b . :c P56 :d", ":a P46 :c, :d . :d P46i :a", ":a P56 :d"),
    (':a P190 "x"; P14 "y"', ':a P3 "x"; P11 "y"', ':a P3 "y"'),
    (":m P01i :r . :r a PC14; P02 :p . :s a PC14; P02 :q", ":p P11i :m", ":m P14 :q"),
    (':r a PC3; P01 :a; P03 "x" . :s P01 :a; P03 "y"', ':a P3 "x"', ':a P3 "y"'),
    (":e P34 :a; P35 :b", ":a P44 :b", ":b P44 :a"),
    (":e P39 :a; P40 :b", ":a P43 :b", ":a P1 :b"),
    (":e P41 :a; P42 :b", ":a P2 :b", ":e P2 :b"),
    (":e P140 :a; P37 :b; P38 :c", ":a P1 :b", ":a P1 :c"),
    (":a P24i :e . :e P22 :b; P23 :c; P14 :d", ":a P51 :b, :c", ":a P52 :b; P51 :d"),
    (":a P30i :e . :e P28 :b; P29 :c", ":a P49 :b, :c", ":a P50 :c"),
    (":a P25i :e . :e P26 :b; P27 :c", ":a P53 :b, :c", ":a P55 :b"),
    (":a P65 :v . :v P138 :b; P67 :c", ":a P62 :b", ":a P62 :c"),
    (":a P104 :r . :b P75 :r", ":a P105 :b", ":a P52 :b"),
    (":e P144 :g; P143 :p", ":g P107 :p", ":p P107 :g"),
    (":a P98i :e . :e P96 :b; P97 :c", ":a P152 :b, :c . :b P152i :a", ":b P152 :c"),
    (":a P65 :v . :r a PC138; P01 :v; P02 :b", ":a P62 :b", ":v P62 :b"),
]


def triples(text, name=""):
    return set(rdflib.Graph().parse(data=turtle(text, name)))


@pytest.mark.parametrize(("stated", "follows", "never"), CASES)
def test_rules(tmp_path, stated, follows, never):
    result = infer(write(tmp_path, stated))
    assert triples(stated) | triples(follows) <= set(result.graph)
    assert not triples(never) & set(result.graph)
    assert infer(result.graph).report.summary()["triples_inferred"] == 0


def tangle(seed):
    """Random statements among few nodes, so that the rules feed one another."""
    rng, crm = random.Random(seed), Ontology.load()
    props = [prop.code for prop in crm.properties if prop.iri.startswith(CRM)]
    props += ["P01", "P02", "P46", "P9", "P183", "P24i", "P22", "P65", "P138"] * 20
    classes = ["PC14", "PC138", "PC16", "E21", "E12", "E35", "E96"]
    links = [f":n{rng.randrange(7)} {rng.choice(props)} :n{rng.randrange(7)}" for _ in range(25)]
    return " . ".join(links + [f":n{n} a {rng.choice(classes)}" for n in range(7)])


def test_the_fast_rules_agree_with_owlrl():
    data, crm = rdflib.Graph(), Ontology.load()
    for n, text in enumerate([case[0] for case in CASES] + [tangle(seed) for seed in range(6)]):
        data += triples(text, f"{n}/")
    expected, errors = owl_closure(data, axioms(crm, limits=False), crm)
    assert len(expected) > 4 * len(data)
    assert (set(infer(data).graph), errors) == (expected, [])


def test_owl_adds_domains_ranges_and_the_axioms_of_extensions(cli, tmp_path):
    owl = "<http://www.w3.org/2002/07/owl#"
    extension = write(tmp_path, f"other:Pot a {owl}Class>; {owl}equivalentClass> E22", "e.ttl")
    graph = write(tmp_path, ':a P14 :b; P3 "x" . :c a other:Pot . :d a E22, E5')
    run = cli("infer", graph, "--owl", "--ontology", extension, "-o", tmp_path / "out.nt")
    result = set(rdflib.Graph().parse(tmp_path / "out.nt"))
    assert triples(":a a E7, E2 . :b a E39; P11i :a . :c a E19") < result
    assert {str(subject) for subject, _, _ in result} == {f"urn:x:{name}" for name in "abcd"}
    assert not any(str(term).startswith(owl[1:]) for triple in result for term in triple)
    assert (run.status, "[contradiction]" in run.err) == (0, True)


def test_extensions_and_old_terms(tmp_path):
    extension = write(tmp_path, "other:painted_by rdfs:subPropertyOf P14", "e.ttl")
    graph = write(tmp_path, ":a other:painted_by :b . :b a ecrm:E40_Legal_Body")
    result = infer(graph, ontology=extension)
    assert triples(":b P14i :a; a E74, E39, ecrm:E40_Legal_Body") < set(result.graph)
    assert [found.code for found in result.report.warnings] == ["old-terms"]
    assert infer(write(tmp_path, ":a other:b :c")).report.warnings[0].code == "no-crm-terms"


def test_statements_stay_in_their_graphs_and_conclusions_go_to_the_default(cli, tmp_path):
    run = cli(
        "infer",
        write(tmp_path, ":g { :a P46 :b } :h { :b P46 :c } :a P3 1"),
        "-o",
        tmp_path / "o.nq",
    )
    expected = ":g { :a P46 :b } :h { :b P46 :c } :a P3 1; P46 :c . :b P46i :a . :c P46i :a, :b"
    assert set(read_quads(tmp_path / "o.nq")) == set(read_quads(write(tmp_path, expected)))
    assert "triples inferred: 4" in run.err


def test_a_sound_real_graph_stays_sound(shared):
    result = infer(shared / "corpus" / "crm" / "britishmuseum_20objects.trig")
    assert result.report.summary()["triples_inferred"] > 5000
    assert validate(result.graph).conforms


@pytest.mark.parametrize("date", ["-0299-01-01T00:00:00", "0000-12-31T23:59:59"])
def test_a_date_before_year_one_is_no_contradiction(tmp_path, date):
    crm, value = "http://www.cidoc-crm.org/cidoc-crm/", f'"{date}"^^<{rdflib.XSD.dateTime}>'
    (tmp_path / "in.nt").write_text(f"<urn:t> <{crm}P82a_begin_of_the_begin> {value} .\n")
    result = infer(tmp_path / "in.nt", owl=True)
    result.save(tmp_path / "out.nt")
    assert not result.report.findings
    assert f"P82_at_some_time_within> {value}" in (tmp_path / "out.nt").read_text()
