import pyoxigraph as ox
import pytest

from crmgraph import Mapping, Ontology, Path, convert, infer, migrate, query, validate
from crmgraph.errors import CrmGraphError
from crmgraph.ontology.extensions import for_graph
from crmgraph.ontology.load import read_terms
from crmgraph.ontology.official import EXTENSIONS, extension_of, former_codes
from crmgraph.ontology.spellings import spelling

HEAD = """@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix : <urn:x:> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix la: <https://linked.art/ns/terms/> .
@prefix lrm: <http://iflastandards.info/ns/lrm/lrmoo/> .
@prefix frbr: <http://erlangen-crm.org/efrbroo/> .
@prefix dig: <http://www.ics.forth.gr/isl/CRMdig/> .
@prefix newdig: <http://www.cidoc-crm.org/extensions/crmdig/> .
@prefix sci: <http://www.cidoc-crm.org/extensions/crmsci/> .
@prefix arch: <http://www.cidoc-crm.org/extensions/crmarchaeo/> .
"""
COMPARED = ("code", "label", "domain", "range", "inverse")


@pytest.fixture
def graph(tmp_path):
    def write(turtle, name="in.ttl"):
        (tmp_path / name).write_text(HEAD + turtle)
        return tmp_path / name

    return write


def facts(terms):
    return {t.iri: (set(t.parents), [getattr(t, name, None) for name in COMPARED]) for t in terms}


@pytest.mark.parametrize("name", EXTENSIONS)
def test_an_extension_has_the_facts_of_its_official_file(name, shared):
    if name == "linked-art":
        borrowed = read_terms(shared / "linked-art" / "linked-art-enhancements.rdf")
        official = read_terms(shared / "linked-art" / "linked-art-terms.rdf")
        official += [term for term in borrowed if extension_of(term.iri)]
    else:
        files = (shared / "crm" / "official").iterdir()
        official = read_terms(next(file for file in files if file.name.lower().startswith(name)))
    known = [term for term in official if extension_of(term.iri) or "/cidoc-crm/" in term.iri]
    assert facts(EXTENSIONS[name].terms.values()) == facts(known)


@pytest.mark.parametrize("name", EXTENSIONS)
def test_an_extension_loads_with_all_that_it_depends_on(name):
    ontology = Ontology.load(name)
    assert EXTENSIONS[name].title in ontology.extensions
    assert [term.iri for term in ontology.terms if ontology.unloaded(term.iri)] == []
    ends = {end for prop in ontology.properties for end in (prop.domain, prop.range) if end}
    assert [end for end in ends if not ontology.get(end) and "cidoc" in end] == []


def test_every_former_name_has_its_successor():
    for name in former_codes():
        home = "efrbroo/" if name[0] in "FR" else None
        space = f"http://erlangen-crm.org/{home}" if home else "http://www.ics.forth.gr/isl/CRMsci/"
        assert spelling(space + name, Ontology.load()).successors, name


def test_nothing_is_loaded_for_plain_crm_and_no_name_becomes_ambiguous():
    crm = Ontology.load()
    assert for_graph(crm, [crm["E22"].iri, "http://schema.org/name"]) is crm
    assert Ontology.load("lrmoo")["has component"].code == "P148"


@pytest.mark.parametrize(
    ("turtle", "codes"),
    [
        (
            ":e a lrm:F2_Expression ; lrm:R17i_was_created_by [ a lrm:F28_Expression_Creation ] .",
            [],
        ),
        (":e a lrm:F2_Expression ; crm:P4_has_time-span :t .", ["domain"]),
        (
            ":e a frbr:F22_Self-Contained_Expression ; crm:P7_took_place_at :p .",
            ["domain", "retired-term"],
        ),
        (":e a lrm:F2_Expression ; lrm:R17_craeted :x .", ["unknown-extension-term"]),
        (":f a dig:D9_Data_Object, dig:D1_Digital_Object .", ["old-namespace"]),
        (":f a dig:D1_Digital_Object ; la:digitally_shows :v .", []),
        (":f a newdig:D9_Data_Object ; la:digitally_shows :v .", []),
        (":s sci:O3_sampled_from [ a crm:E22_Human-Made_Object ] .", []),
        (":u a arch:A8_Stratigraphic_Unit ; crm:P45_consists_of :clay .", []),
        (":v a crm:E36_Visual_Item ; crm:P199_represents_instance_of_type :t .", ["later-term"]),
        (":n a crm:E41_E33_Linguistic_Appellation .", ["renamed-term"]),
        (":p a crm:E12_Production, crm:E52_Time-Span .", ["own-time-span"]),
        (":p crm:P4_has_time-span :p .", ["own-time-span"]),
        (
            ':t crm:P82a_begin_of_the_begin "1900" ; crm:P81a_end_of_the_begin "1850" .',
            ["inner-bounds"],
        ),
        (
            ':t crm:P82b_end_of_the_end "1900" ; crm:P81_ongoing_throughout "1901" .',
            ["inner-bounds"],
        ),
        (':t crm:P82b_end_of_the_end "1900" ; crm:P81b_begin_of_the_end "1900-12-31" .', []),
    ],
)
def test_a_graph_is_checked_with_the_extensions_that_it_uses(graph, turtle, codes):
    report = validate(graph(turtle))
    assert sorted(found.code for found in report.findings) == codes
    assert report.summary()["unchecked"] == {}


def test_both_engines_know_the_terms_and_the_bounds(graph):
    file = graph(""":e a lrm:F2_Expression ; crm:P4_has_time-span :e ; lrm:R0_none :t ;
        crm:P199_represents_instance_of_type :k .
        :t crm:P82a_begin_of_the_begin "1900" ; crm:P81a_end_of_the_begin "1850" .
        :u crm:P82a_begin_of_the_begin "1800" ; crm:P81a_end_of_the_begin "1850" .""")
    found = validate(file).findings
    assert {"inner-bounds", "own-time-span", "later-term", "domain"} < {f.code for f in found}
    assert validate(file, engine="shacl").findings == found


def test_a_users_own_version_of_an_extension_is_the_one_used(graph):
    own = graph("lrm:F2_Expression rdfs:subClassOf crm:E7_Activity .", "own.ttl")
    file = graph(":e a lrm:F2_Expression ; crm:P4_has_time-span :t . :w a lrm:F1_Work .")
    (found,) = validate(file, ontology=own).findings
    assert found.code == "unknown-extension-term"
    assert "has no class F1_Work" in found.message


def test_a_foreign_prefix_names_no_crm_term():
    crm = Ontology.load()
    assert [len(crm.find(name)) for name in ("foaf:Person", "crm:Person", "c:E21")] == [0, 1, 1]


def test_paths_name_extension_terms_with_no_option(graph):
    assert Path.parse("F2 > R17i > F28 > P14 > E39").steps[0].prop.extension == "LRMoo 1.1.1"
    with pytest.raises(CrmGraphError, match=r"term of CRM 7\.2"):
        Ontology.load().prop("P199")
    own = graph(":K2_Finding rdfs:subClassOf <https://upper.example.org/U1_Inquiry> .")
    with pytest.raises(CrmGraphError, match="U1_Inquiry, which is not loaded"):
        Path.parse("K2 > P7 > E53", own)


@pytest.mark.parametrize(
    "head",
    ["record: {class: F2, key: no}", "ontologies: [lrmoo]\nrecord: {class: Expression, key: no}"],
)
def test_a_mapping_loads_the_extensions_that_it_names(tmp_path, head):
    rules = "\noptional: [{path: R17i > F28 > P14 > E39, from: by}]"
    (tmp_path / "in.csv").write_text("no,by\n1,Ann Oak\n")
    graph = convert(tmp_path / "in.csv", Mapping.parse(head + rules))
    assert validate(graph).findings == []
    assert [row["name"] for row in query(graph, "makers")] == ["Ann Oak"]


def test_migrate_and_infer_know_the_extensions(graph):
    file = graph(""":e a frbr:F22_Self-Contained_Expression ; frbr:R17i_was_created_by :c .
        :n a crm:E41_E33_Linguistic_Appellation . :f a dig:D1_Digital_Object .""")

    def names(result):
        text = ox.serialize(result._quads(), format=ox.RdfFormat.N_QUADS).decode()
        return {word.strip("<>").removeprefix("http://") for word in text.split()}

    assert names(migrate(file)) >= {
        "iflastandards.info/ns/lrm/lrmoo/F2_Expression",
        "www.cidoc-crm.org/cidoc-crm/E33_E41_Linguistic_Appellation",
        "www.ics.forth.gr/isl/CRMdig/D1_Digital_Object",  # as Linked Art writes it
    }
    assert "www.cidoc-crm.org/cidoc-crm/P94_has_created" in names(infer(file))
