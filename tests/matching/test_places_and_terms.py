import csv

import pytest
from matching_kit import codes, collection, turtle, verdict

import crmgraph
from crmgraph.matching.terms import _aat_terms

AT = "crm:P168_place_is_defined_by"


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("Springfield, Illinois", "Springfield (Ill.)", "same"),
        ("Springfield, IL, USA", "Springfield, Illinois", "same"),
        ("Springfield, Illinois", "Springfield, Massachusetts", "apart"),
        ("Springfield, United States", "Springfield, U.S.A.", "question"),
        ("Springfield", "Springfield", "question"),
        ("Springfield", "Springfield, Illinois", "question"),
        ("Paris, France", "Paris, Texas", "apart"),
        ("Firenze, Italia", "Florence, Italy", "same"),
        ("London, England", "London, United Kingdom", "same"),
        ("London, Ontario", "London, England", "apart"),
        ("Newport, Wales", "Newport, England", "apart"),
        ("Shere, Surrey", "Shere, Surrey, England", "same"),
        ("Newton, Suffolk, England", "Newton, Dorset, England", "question"),
        ("St. Ives, Cornwall", "Saint Ives (Cornwall)", "same"),
        ("France, Paris", "France", "apart"),
        ("Ohio--Salem", "Salem, Ohio", "same"),
        ("Shere (Surrey) mill pond", "Shere (Surrey)", "apart"),
        ("Mill Lane, Shere, Surrey", "Mill Lane, Albury, Surrey", "apart"),
        ("Deutschland", "Germany", "same"),
        ("Great Britain", "United Kingdom", "apart"),
        ("Georgia", "Georgia", "question"),
        ("Lebanon", "Lebanon, Ohio", "apart"),
        ("near Leiden, Netherlands", "Leiden, Netherlands", "apart"),
    ],
)
def test_a_place_needs_its_wider_place(first, second, expected):
    graphs = [collection("a", {"place": first}), collection("b", {"place": second})]
    assert verdict(graphs, "place") == expected


def test_a_wider_place_from_another_column():
    beside = collection("a", {"place": "Leiden", "country": "Netherlands"})
    assert verdict([beside, collection("b", {"place": "Leyden, Nederland"})], "place") == "same"


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("crm:P89_falls_within [ rdfs:label 'Ohio' ]", "skos:altLabel 'Salem, OH'", "same"),
        ("crm:P89_falls_within [ rdfs:label 'Ohio' ]", "skos:altLabel 'Salem, OR'", "apart"),
        (f"{AT} 'POINT(-80.85 40.9)'", f"{AT} 'POINT(-80.86 40.91)'", "same"),
        (f"{AT} 'POINT(-80.85 40.9)'", f"{AT} 'POINT(-123.03 44.94)'", "apart"),
        (
            "owl:sameAs <https://sws.geonames.org/17/>",
            "owl:sameAs <http://geonames.org/17>",
            "same",
        ),
        (
            "owl:sameAs <https://sws.geonames.org/17/>",
            "owl:sameAs <http://geonames.org/18>",
            "apart",
        ),
        ("crm:P55i_currently_holds a:jug", "crm:P55i_currently_holds b:jug", "apart"),
    ],
)
def test_what_else_a_graph_says_of_a_place(first, second, expected):
    salem = "a crm:E53_Place ; rdfs:label 'Salem'"
    text = f"a:1 {salem} ; {first} . b:1 {salem} ; {second} ."
    assert verdict(turtle(text), "place") == expected


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ({"type": "painting"}, {"type": "Paintings"}, "same"),
        ({"type": "knife"}, {"type": "Knives"}, "same"),
        ({"type": "Watercolours"}, {"type": "watercolor"}, "same"),
        ({"type": "study"}, {"type": "studies"}, "same"),
        ({"type": "box"}, {"type": "boxes"}, "same"),
        ({"type": "glass"}, {"type": "glasses"}, "question"),
        ({"type": "plate"}, {"type": "plate"}, "question"),
        ({"type": "vessel"}, {"type": "vessel?"}, "question"),
        ({"type": "helmet"}, {"type": "Helmet (sallet)"}, "question"),
        ({"type": "fans (costume)"}, {"type": "fans (electric)"}, "apart"),
        ({"type": "other"}, {"type": "Other"}, "apart"),
        ({"type": "etchings"}, {"technique": "etching"}, "apart"),
        ({"type": "glass"}, {"material": "glass"}, "apart"),
        ({"material": "Bronze"}, {"medium": "bronze"}, "same"),
        ({"material": "huile"}, {"material": "oil paint"}, "question"),
    ],
)
def test_terms_meet_across_case_and_number(first, second, expected):
    assert verdict([collection("a", first), collection("b", second)], "term") == expected


@pytest.mark.parametrize(
    ("told", "expected"),
    [
        ("b:1 crm:P2_has_type aat:300033618 .", "same"),
        ("b:1 crm:P2_has_type aat:300033618 . aat:300033618 rdfs:label 'Gemälde'@de .", "same"),
        ("b:1 crm:P2_has_type b:t . b:t a crm:E55_Type ; skos:exactMatch aat:300033618 .", "same"),
        ("b:1 crm:P32_used_general_technique aat:300054216 .", "apart"),
    ],
)
def test_terms_meet_through_aat_ids(told, expected):
    assert verdict([collection("a", {"type": "Painting"}), turtle(told)], "term") == expected


def test_the_headings_of_fields_are_left_alone():
    text = """
    a:1 a crm:E42_Identifier ; crm:P2_has_type a:t . a:t a crm:E55_Type ; rdfs:label "id" .
    b:1 a crm:E42_Identifier ; crm:P2_has_type b:t . b:t a crm:E55_Type ; rdfs:label "id" ."""
    assert verdict(turtle(text), "term") == "apart"


def test_a_term_is_not_the_one_above_it():
    text = """a:1 a crm:E55_Type ; rdfs:label "boat" ; crm:P127_has_broader_term a:2 .
              a:2 a crm:E55_Type ; rdfs:label "boats" ."""
    assert verdict(turtle(text), "term") == "apart"


def test_nodes_that_a_sheet_cannot_name_are_counted():
    matches = crmgraph.match(turtle('[] a crm:E55_Type ; rdfs:label "jug" .'))
    assert codes(matches) == ["blank-nodes"]
    assert codes(crmgraph.match(turtle("a:1 a crm:E22_Human-Made_Object ."))) == [
        "nothing-to-match"
    ]


def test_every_aat_id_of_the_reference_list_is_known(shared):
    with open(shared / "terms" / "aat.tsv", encoding="utf-8") as file:
        listed = {
            "http://vocab.getty.edu/aat/" + row["id"]
            for row in csv.DictReader(file, delimiter="\t")
        }
    assert len(listed) > 600 and listed <= _aat_terms().keys()
