"""Questions on graphs that others made. The records here are invented."""

import json
import re

import pytest

from crmgraph import infer, load, query
from crmgraph.rdf.read import read_quads

HEAD = """@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix : <urn:x:> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix aat: <http://vocab.getty.edu/aat/> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix e: <http://erlangen-crm.org/120111/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix old: <http://www.cidoc-crm.org/rdfs/cidoc_crm_v5.0.2_english_label.rdfs#> .
@prefix lrm: <http://iflastandards.info/ns/lrm/lrmoo/> .
"""
CAST = ':w rdfs:label "Jug" . :ann a E21 ; rdfs:label "Ann Oak" . :bo a E21 ; rdfs:label "Bo" .'
MADE = CAST + " :w P108i :p . "


@pytest.fixture
def graph(tmp_path):
    """Writes Turtle in which a bare code stands for its CRM term."""
    from crmgraph import Ontology

    def write(turtle):
        def term(code):
            return f"<{Ontology.load()[code[0]].iri}>"

        coded = re.sub(r"(?<=\s)(PC|P|E)\d+(\.1)?[abi]?(?=[\s,])", term, turtle)
        (tmp_path / "in.ttl").write_text(HEAD + coded)
        return tmp_path / "in.ttl"

    return write


def cells(result, columns):
    return ["|".join(str(row[name] or "") for name in columns.split()) for row in result]


def span(year):
    return f'P4 [ rdfs:label "{year}" ; P82a "{year}"^^xsd:gYear ; P82b "{year}"^^xsd:gYear ]'


MAKERS = [
    (CAST + ":w e:P108i_was_produced_by :p . :p e:P14_carried_out_by :ann .", ["Ann Oak||"]),
    (CAST + ":p old:P108F.has_produced :w . :ann old:P14B.performed :p .", ["Ann Oak||"]),
    (CAST + ":p lrm:R17_created :w ; P14 :ann .", ["Ann Oak||"]),
    (MADE + ":p P9 :a . :b P9i :a ; P14 :ann .", ["Ann Oak||"]),
    (
        MADE + ':r a PC14 ; P01 :p ; P02 :ann ; P14.1 [ skos:prefLabel "potter" ] .',
        ["Ann Oak|potter|"],
    ),
    (MADE + f":p P9 [ P14 :ann ], [ {span(1811)} ] .", ["Ann Oak||1811"]),
    (
        MADE + f":p P14 :ann, :bo ; {span(1958)} ; P9 [ a E12 ; P14 :ann ; {span(1981)} ] .",
        ["Ann Oak||1981", "Bo||1958"],
    ),
    (
        MADE + ':p P9 [ P14 :ann ; P2 [ rdfs:label "glazing" ] ], [ P14 :ann ; P2 :throwing ] .',
        ["Ann Oak|glazing; urn:x:throwing|"],
    ),
    (
        MADE + ":p P14 :ann ; P9 :s . :s P14 :ann . "
        ":r a PC14 ; P01 :s ; P02 :ann ; P14.1 :potter .",
        ["Ann Oak|urn:x:potter|"],
    ),
    (MADE + ":p P14 :ann ; P9 [ a E8 ; P14 :bo ], [ P23 :bo ] ; P15 :bo .", ["Ann Oak||"]),
    (MADE + ":p P14 :ann ; P9 [ P2 aat:300054686 ; P14 :bo ] .", ["Ann Oak||"]),
    (MADE + ":p P14 :ann . :r a PC16 ; P01 :p ; P02 :bo .", ["Ann Oak||"]),
    (
        MADE + ":p P140i [ P141 [ a E12 ; P14 :ann ] ], [ P141 :bo ; P177 P15 ] .",
        ["Ann Oak|attributed to|"],
    ),
    (MADE + ":p P14 :ann . :bo P92i [ a E63 ; P4 :t ] .", ["Ann Oak||"]),
    (
        """:w P108i [ P14 :ann ] ; P102 [ P190 "Jug" ] ; P1 [ a E42 ; P190 "A1" ] .
        :ann crm:P131_is_identified_by [ rdf:value "A. O." ],
            [ rdfs:label "Ann Oak" ; P2 aat:300404670 ] .""",
        ["Ann Oak||"],
    ),
]


@pytest.mark.parametrize(("turtle", "expected"), MAKERS)
def test_each_maker_is_found_once(graph, turtle, expected):
    file = graph(turtle)
    assert cells(query(file, "makers"), "title name role date") == [f"Jug|{x}" for x in expected]
    by_ann = query(file, "works-by", params={"maker": "oak, ann"})
    assert cells(by_ann, "title name role") == ["Jug|" + expected[0].rpartition("|")[0]]


@pytest.mark.parametrize("case", [0, 2, 6, 14])
def test_a_store_an_endpoint_and_an_inferred_graph_agree(graph, tmp_path, remote, case):
    file, columns = graph(MAKERS[case][0]), "work title maker name role date begin"
    load(file, tmp_path / "store")
    load(file, f"{remote}/store")
    for source in (tmp_path / "store", f"{remote}/query", infer(file)):
        assert cells(query(source, "makers"), columns) == cells(query(file, "makers"), columns)
        assert len(query(source, "works-by", params={"maker": "Ann Oak"})) == 1


@pytest.mark.parametrize(
    ("said", "inside", "outside"),
    [
        ('P82a "-0440"^^xsd:gYear ; P82b "-0420"^^xsd:gYear', "430 BC", "400 BC"),
        ('P82a "0000-01-01T00:00:00"^^xsd:dateTime ; P82b "0000-12-31"^^xsd:date', "1 BC", "2 BC"),
        ('P82a "-11999-01-01"^^xsd:date ; P82b "-11999-12-31"^^xsd:date', "12000 BC", "1811"),
        ("P82a 1811 ; P82b 1811", "4 May 1811", "1812"),
        ('P82a "1811-05"^^xsd:gYearMonth ; P82b "1811-06"', "30 June 1811", "July 1811"),
        ('P82a "1811-05-04"^^xsd:date ; P82b "1811-05-04"^^xsd:date', "May 1811", "5 May 1811"),
        ('P82a "4 May 1811" ; P82b "1820s"', "1829", "1830"),
        ('P82 "1811-05-04"^^xsd:date', "1811", "1810"),
        ('P82 "1811", "1815"', "1813", "1816"),
        ('e:P82_at_some_time_within "about 1811"', "1811", "1911"),
        ('P81a "1811"^^xsd:gYear ; P81b "1815"^^xsd:gYear', "1813", "1816"),
        ('P81 "1811/1815"', "1813", "1816"),
        ('rdfs:label "19th century"', "1850", "1950"),
        ('P1 [ P190 "1811-15" ]', "1813", "1816"),
    ],
)
def test_a_date_of_any_form_meets_its_period(graph, said, inside, outside):
    file = graph(MADE + f":p P4 :t ; P9 [ P4 :t ] . :t {said} .")
    assert cells(query(file, "made-during", params={"period": inside}), "title") == ["Jug"]
    assert not query(file, "made-during", params={"period": outside})


def test_a_path_and_the_other_questions_read_them_too(graph):
    file = graph(""":w a e:E22_Man-Made_Object ; skos:prefLabel "Jug" ; P108i :p .
        :w P65 [ P138 :tern ] . :p P9 [ P7 :kiln ] . :kiln rdfs:label "Kiln" .
        :r a PC14 ; P01 :p ; P02 :ann . :birds skos:narrower :tern . :ann P1 "Ann Oak" .""")
    found = query(file, "E22 > P108i > E12 > P14 > E39")
    assert cells(found, "human_made_object_label actor_label") == ["Jug|Ann Oak"]
    assert cells(query(file, "made-at", params={"place": "kiln"}), "title") == ["Jug"]
    assert cells(query(file, "about", params={"subject": "urn:x:birds"}), "title") == ["Jug"]


def test_a_maker_with_no_class_is_found_by_name_through_a_role(graph):
    file = graph(MADE + ':r a PC14 ; P01 :p ; P02 :cy . :cy rdfs:label "Cy Ash" .')
    assert cells(query(file, "works-by", params={"maker": "Cy Ash"}), "title") == ["Jug"]


@pytest.mark.parametrize(
    ("turtle", "asked", "why"),
    [
        ("", "makers", "is empty"),
        (":w <http://schema.org/creator> :ann .", "makers", "no CRM term.*schema.org.*--ontology"),
        (CAST, "makers", "links nothing to a production"),
        (CAST + ":ann P92i :birth .", "makers", "but the beginnings of actors"),
        (MADE + ":gift P4 :t .", "made-during", "gives no making a time-span"),
        (MADE, "E22 > P45", "never states P45"),
        (MADE, "E22 > P108i", "has no node of E22"),
    ],
)
def test_an_empty_answer_says_why(graph, turtle, asked, why):
    params = {"period": "1811"} if asked == "made-during" else {}
    with pytest.warns(UserWarning, match=why):
        assert not query(graph(turtle), asked, params=params)


def reached(quads, nodes, *codes):
    """Where some properties lead from some nodes, whatever their namespace."""
    names = tuple(f"{code}_" for code in codes)
    links = [q for q in quads if re.split("[/#]", q.predicate.value)[-1].startswith(names)]
    return {q.object for q in links if q.subject in nodes}


@pytest.mark.parametrize(
    ("name", "pairs", "dated"),
    [
        ("acdh_kraus_additions.ttl", 1, 1),
        ("britishmuseum_20objects.trig", 30, 9),
        ("yale_ycba.n3", 34, 31),
    ],
)
def test_published_graphs(shared, name, pairs, dated):
    file = shared / "corpus" / "crm" / name
    quads, expected = list(read_quads(file)), []
    for work in {q.subject for q in quads if re.search("(P108i|P94i|R17i)_", q.predicate.value)}:
        events = reached(quads, {work}, "P108i", "P94i", "R17i")
        for _ in range(2):
            events |= reached(quads, events, "P9")
        expected += [(work.value, maker.value) for maker in reached(quads, events, "P14")]
    found = [(row["work"], row["maker"]) for row in query(file, "makers") if row["maker"]]
    assert (sorted(found), len(found)) == (sorted(expected), pairs)
    assert len(query(file, "made-during", params={"period": "1700/1940"})) == dated


def test_the_makers_of_the_linked_art_examples(shared):
    def makers(event):
        parts = event.get("part", []) + [
            part for claim in event.get("attributed_by", []) for part in claim["assigned"]
        ]
        names = [actor["_label"] for actor in event.get("carried_out_by", [])]
        return names + [name for part in parts for name in makers(part)]

    checked = 0
    for file in sorted((shared / "linked-art" / "examples").glob("*/*.json")):
        document = json.loads(file.read_bytes())
        events = [document.get(key, {}) for key in ("produced_by", "created_by", "formed_by")]
        if expected := [name for event in events for name in makers(event)]:
            rows = [row for row in query(file, "makers") if row["work"] == document["id"]]
            assert sorted(row["name"] for row in rows) == sorted(expected), file
            checked += 1
    assert checked > 15
