"""Small graphs, each with the findings it must give. Every fault stands beside a sound twin.

Terms are written by code, as P108i or E22, and :names are local to their case.
"""

import re

from crmgraph.ontology import Ontology

PREFIXES = """
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix ecrm: <http://erlangen-crm.org/current/> .
@prefix v4: <http://cidoc.ics.forth.gr/rdfs/cidoc_v4.2.rdfs#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix other: <http://example.org/vocabulary/> .
"""
_CODE = re.compile(r"(?<![\w:/.\"])(?:E|PC?)\d+(?:\.1)?[a-z]?(?![\w])")


def turtle(text, name=""):
    body = _CODE.sub(lambda code: f"<{Ontology.load()[code[0]].iri}>", text)
    return f"{PREFIXES}@prefix : <urn:x:{name}> .\n{body} .\n"


def span(begin, end):
    return f":t a E52; P82a {begin}; P82b {end}"


def life(born, died, birth="P98i", death="P100i"):
    return f""":p {birth} :b; {death} :d . :b P4 :tb . :td P4i :d .
        :tb P82a {born}; P82b {born} . :td P82a {died}; P82b {died}"""


def moment(text):
    return f'"{text}"^^xsd:dateTime'


# (the codes of the findings, the graph that gives them, a twin that gives none)
PAIRS = [
    ("unknown-term", ":a crm:P14_caried_out_by :b", ":a P14 :b"),
    ("unknown-term", ":a a crm:E999_Gadget", ":a a E22, other:E999_Gadget"),
    ("unknown-term", ":a a crm:E22", ":a a E22, <http://www.cidoc-crm.org/cidoc-crm/CRMba/B4_X>"),
    ("unknown-term", ":a crm:P108_was_produced_by :b", ":a P108i :b"),
    ("unknown-term", ":a a P7", ":a P177 P7"),
    ("inner-bounds", ':t P82a "1900"; P81a "1850"', ':t P82a "1800"; P81a "1850"'),
    ("own-time-span", ":a a E12, E52", ":a a E12; P4 :t"),
    ("unknown-term", ":a E53 :b", ":a P2 E53"),
    ("unknown-term", ":a a ecrm:E21_Persona", ":a a E21, <http://erlangen-crm.org/other/F10_P>"),
    ("domain", ":a a E22; P4 :t", ":a a E12; P4 :t"),
    ("domain", ":a a E22, E1, E77; P4 :t", ":a a other:Thing; P4 :t"),
    ("domain", ":a a E53, other:Site; P14 :b", ":a a E53, E7; P14 :b"),
    ("domain", "[ a E53; P98i :b ]", "[ a E21; P98i :b ]"),
    ("domain", ":r a PC16; P14.1 :role", ":r a PC14; P14.1 :role"),
    ("domain", ":r a PC14; P2 :type", ":r P2 :type"),
    ("domain", ":a a E22; P4 :t . E22 rdfs:subClassOf other:X", ":a P4 :t"),
    ("range", ":a P14 :b . :b a E53", ":a P14 :b . :b a E74"),
    ("range", ":a P108i :b . :b a E65", ":a P108i :b . :b a E65, E12"),
    ("literal-for-node", ':a P14 "Turner"', ":a P14 []"),
    ("node-for-literal", ":a P3 :note", ':a P3 "note"@en'),
    ("node-for-literal", ":t P82a []", ':t P82a "about 1800"'),
    ("disjoint-classes", ":a a E12, E22", ":a a E12, E8"),
    ("disjoint-classes", ":a a E22, E36", ":a a E33, E36"),
    ("property-class", ":r a PC14; P01 :a . :a a E22", ":r a PC14; P01 :a . :a a E12"),
    ("property-class", ":a a E22; P01i :r . :r a PC14", ":a a E22; P01i :r . :r a PC62"),
    ("property-class", ":r a PC14; P02 :a . :a a E53", ":r a PC14; P02 :a"),
    ("property-class", ':r a PC14; P03 "Turner"', ':r a PC3; P03 "a note"'),
    ("property-class", ":r a PC3 . :a P02i :r", ":r a PC67 . :a P02i :r"),
    ("ill-typed-literal", ':t P82a "1882-12-"^^xsd:date', ':t P82a "1882-12"^^xsd:gYearMonth'),
    ("ill-typed-literal", ':t P82a "1900-02-29"^^xsd:date', ':t P82a "2000-02-29"^^xsd:date'),
    ("ill-typed-literal", f":t P82a {moment('1900-01-01')}", ':t P82a "-0499-01-01"^^xsd:date'),
    ("ill-typed-literal", ':d P90 "1,5"^^xsd:decimal', ':d P90 "1,5"'),
    ("ill-typed-literal", r':d P57 "2\n"^^xsd:integer', ':d P57 "two"^^other:count'),
    ("time-span-order", span(1900, 1899), span(1900, 1900)),
    ("time-span-order", span('"1900-03-01"', '"1900-02"'), span('"1900-02-28"', '"1900-02"')),
    ("time-span-order", span('"1901"^^xsd:gYear', '"1900-12-31"'), span('"1900-12-31"', 1900)),
    ("time-span-order", span(1000, 999), span(999, 1000)),
    ("time-span-order", span(1, -1), span('"19000101"', 1901)),
    (
        "time-span-order",
        span(moment("-0399-01-01T00:00:00"), moment("-0499-12-31T23:59:59")),
        span(moment("-0499-01-01T00:00:00"), moment("-0399-12-31T23:59:59")),
    ),
    (
        "time-span-order",
        span(moment("-0499-06-01T00:00:00"), moment("-0499-02-01T00:00:00")),
        span(moment("-0499-02-01T00:00:00"), moment("-0499-06-01T00:00:00")),
    ),
    (
        "time-span-order",
        span(moment("1900-01-01T00:00:01"), moment("1900-01-01T00:00:00")),
        span(moment("1900-01-01T12:00:00"), '"1900-01-01"^^xsd:date'),
    ),
    (
        "time-span-order",
        span(moment("1900-02-28T23:00:00-01:30"), moment("1900-03-01T00:15:00Z")),
        span(moment("1900-03-01T00:30:00+02:00"), moment("1900-02-28T23:00:00Z")),
    ),
    ("time-span-order", span("1850, 1860", "1800, 1810"), span("1800, 1850", "1810, 1860")),
    ("cycle", ":a P46 :b . :b P46 :c . :c P46 :a", ":a P46 :b, :c . :b P46 :c"),
    ("cycle", ":a P9 :b; P9i :b", ":a P9 :b . :b P9i :a"),
    ("cycle", ":a P106 :a", ":a P89 :a"),
    ("cycle", ":a P56 :b . :b P46 :a", ":a P56 :b . :b P106 :a"),
    ("cycle", ":a P127 :b . :b P127 :a", ":a P122 :b . :b P122 :a"),
    ("mutual-containment", ":a P89 :b . :b P89 :a", ":a P89 :b . :b P89i :a"),
    ("renamed-term", ":a a crm:E22_Man-Made_Object; P45 :m", ":a a E22; P45 :m"),
    ("renamed-term", ":a v4:P108B.was_produced_by :b . :b a E12", ":a P108i :b . :b a E12"),
    ("retired-term", ":a P14 :b . :b a crm:E40_Legal_Body", ":a P14 :b . :b a E74"),
    ("retired-term", ":t P1 :d . :d a crm:E50_Date", ":t P1 :d . :d a E41"),
    ("retired-term", ":a crm:P114_is_equal_in_time_to :b", ":a P4 :t . :b P4 :t"),
    ("retired-term", ":a a crm:E62_String", ":a a E90"),
    ("old-namespace", ":a a ecrm:E21_Person", ":a a E21"),
    ("domain renamed-term", ":a a crm:E78_Collection; P4 :t", ":a a E4; P4 :t"),
    ("range retired-term", ":a crm:P131_is_identified_by [ a E53 ]", ":a P1 [ a E42 ]"),
    ("cycle old-namespace", ":a ecrm:P46_is_composed_of :b . :b P46 :a", ":b P46 :a"),
    ("ill-typed-literal retired-term", ':a crm:P181_has_amount "x"^^xsd:int', ":a P90 5"),
    ("general-class", ":a a E39; P98i :b", ":a a E39, E21; P98i :b"),
    ("general-class", ":a P108i :b . :b a E7, E63", ":a P92i :b . :b a E7, E63"),
    ("general-class", ":r a PC14; P01 :a . :a a E5", ":r a PC14; P01 :a . :a a E7"),
    ("general-class", ":r a PC14; P02 :a . :a a E77", ":r a PC14; P02 :a . :a a E77, E74"),
    ("too-many-values", ":a P4 :t, :u", ":a P4 :t . :b P4 :t"),
    ("too-many-values", ":a P108i :b . :c P108 :a", ":a P108i :b . :b P108 :a"),
    ("too-many-values", ":b P108 :a . :c P108 :a", ":b P108 :a, :c"),
    ("too-many-values", ":d P90 1, 2", ":d P90a 1; P90b 2"),
    ("death-before-birth", life(1900, 1850), life(1900, 1900)),
    ("death-before-birth", life(-399, -499), life(-499, -399)),
    ("death-before-birth", life(1900, 1850, "P92i", "P93i"), life(1900, 1850, "P92i", "P12i")),
]


def write(folder, text, name="graph.ttl"):
    (folder / name).write_text(turtle(text), encoding="utf-8")
    return folder / name
