import csv

import pytest

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.ontology.load import read_terms

CRM = Ontology.load()


@pytest.mark.parametrize(
    "text",
    [
        "E22",
        "e22",
        "Human-Made Object",
        "human made object",
        "E22 Human-Made Object",
        "crm:E22_Human-Made_Object",
        "http://www.cidoc-crm.org/cidoc-crm/E22_Human-Made_Object",
    ],
)
def test_a_term_is_found_by_code_name_or_iri(text):
    assert CRM[text].code == "E22"


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("Prodution", "E12 Production"),
        ("E22_Man-Made_Object", "E22 Human-Made Object"),
        ("E40", "E74 Group"),
        ("P14_caried_out_by", "P14 carried out by"),
        ("consists of", "P5 or P9 or P45"),
    ],
)
def test_a_near_miss_gets_a_suggestion(text, hint):
    with pytest.raises(CrmGraphError) as error:
        CRM[text]
    assert hint in error.value.hint


def test_inheritance_runs_one_way():
    assert CRM.is_a("E21", "E18") and CRM.is_a("E21", "E39") and CRM.is_a("P108i", "P12i")
    assert not CRM.is_a("E39", "E21")


def test_a_property_knows_its_property_class():
    assert [term.code for term in CRM.property_class(CRM.prop("P14i"))] == ["PC14", "P14.1"]
    assert CRM.property_class(CRM.prop("P108")) is None


def test_an_owl_extension_inherits_what_it_leaves_unsaid(tmp_path):
    file = tmp_path / "mine.ttl"
    file.write_text("""
        @prefix : <https://example.org/o#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
        :Vase a owl:Class ; rdfs:subClassOf crm:E22_Human-Made_Object .
        :thrownBy a owl:ObjectProperty, owl:FunctionalProperty ;
            rdfs:subPropertyOf crm:P14_carried_out_by .
    """)
    mine = Ontology.load(file)
    assert mine.is_a("Vase", "E18")
    assert mine.prop("thrownBy").range == CRM["E39"].iri
    assert mine.prop("thrownBy").values.most == 1


def test_a_broken_extension_names_its_line(tmp_path):
    file = tmp_path / "broken.ttl"
    file.write_text("<a:b> <a:c> <a:d> .\n<a:b> oops .")
    with pytest.raises(CrmGraphError, match=r"broken\.ttl:2"):
        Ontology.load(file)


def test_every_term_agrees_with_the_official_rdfs(shared):
    def facts(term):
        found = [type(term), term.label, set(term.parents)]
        if isinstance(term, Class):
            return [*found, term.represents]
        target = CRM.get(term.range)
        return [*found, term.domain, "literal" if target and target.primitive else term.range]

    files = sorted((shared / "crm" / "official").glob("CIDOC_CRM*"))
    official = {term.iri: term for file in files for term in read_terms(file)}
    ours = {
        term.iri: term
        for term in (*CRM.classes, *CRM.properties)
        if "cidoc-crm" in term.iri and not getattr(term, "primitive", False)
    }
    assert ours.keys() == official.keys()
    assert {i: facts(t) for i, t in ours.items()} == {i: facts(t) for i, t in official.items()}
    for iri, term in ours.items():
        assert not isinstance(term, Property) or term.inverse == official[iri].inverse


def test_quantifiers_and_traits_agree_with_the_standard(shared):
    with open(shared / "crm" / "properties.tsv", encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            forward, backward = row["quantification"].split(":")
            if row["rdf_name"]:
                prop = CRM.prop(row["code"])
                assert (str(prop.values), str(prop.subjects)) == (forward, backward)
                assert prop.traits == set(row["traits"].split())
            if row["rdf_inverse_name"]:
                assert str(CRM.prop(row["code"] + "i").values) == backward


def test_the_official_extensions_load(shared):
    folder = shared / "crm" / "official"
    extended = Ontology.load(*(f for f in folder.iterdir() if not f.name.startswith("CIDOC")))
    assert extended.is_a("F28", "E65")
    assert extended.is_a("D1", "E73")
    assert extended.is_a("S10", "E70")
