"""The conventions of cataloguing guides and of common software. All the records are invented."""

import pytest
from mappings.asking_dc import Mapped


@pytest.fixture
def mapped(tmp_path):
    def run(name, text, **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        graph = Mapped(tmp_path / name, "dc", **options)
        assert graph.faults(tmp_path) == []
        return graph

    return run


CIMI = """<records>
<dc-record><type>image</type><type>physical object</type><type>original</type><type>cultural</type>
  <title>Gull</title><identifier>x88.1</identifier><creator>Marrow, Edith</creator>
  <date>1210 ca</date><date>1190/1240</date><subject>birds</subject>
  <relation>IsPartOf Harbour Collection</relation>
  <relation>IsReferencedBy https://example.org/gull</relation></dc-record>
<dc-record><type>image</type><type>physical object</type><type>surrogate</type>
  <title>Slide</title><identifier>x88.1 slide</identifier>
  <source>Gull</source><source>x88.1</source><relation>IsFormatOf x88.1</relation></dc-record>
<dc-record><type>physical object</type><type>original</type><type>natural</type>
  <title>Wasp</title><identifier>w1</identifier><creator>Ashgrove, Miriam</creator>
  <relation>Requires oak tree</relation><relation>Ashgrove's diary</relation></dc-record>
</records>"""


def test_cimi(mapped):
    graph = mapped("cimi.xml", CIMI)
    assert graph.unmapped == set()
    assert graph.at("x88.1", "P2") == {"Image", "Physical Object", "original", "cultural"}
    assert "E36" in graph.classes("x88.1", "P128")
    assert graph.at("x88.1", "P128/P129") == {"birds"}
    assert graph.rows("x88.1", "P108i/P4", "P82a", "P82b") == {("1190-01-01", "1240-12-31")}
    assert graph.at("x88.1", "P46i") == {"Harbour Collection"}
    assert graph.classes("x88.1", "P46i") == {"E78"}
    assert graph.at("x88.1", "P67i/P1/P190") == {"https://example.org/gull"}
    likeness = graph.rows("x88.1 slide", "P01i", "P130.1", "P02/P1")
    assert likeness == {("format", "x88.1"), ("source", "x88.1")}
    assert graph.classes("w1") == {"E19"}
    assert graph.at("w1", "P12i/P14") == {"Ashgrove, Miriam"}
    assert graph.notes("w1") == {("requires", "oak tree"), ("relation", "Ashgrove's diary")}


def test_only_a_plain_relation_has_its_name_inside_it():
    graph = Mapped([{"identifier": "a", "type": "Text", "isPartOf": "References in art"}], "dc")
    assert graph.at("a", "P106i") == {"References in art"}


CCDL = {
    "Resource Identifier": "c1",
    "Title": "Murals",
    "Digital Type": "Text",
    "Format": "application/pdf",
    "Creator": "Coates, Una, 1930-; Attributed to Lorne, Pia",
    "Contributor": "Burr, Noel (editor); West, Bea, 1939- (illustrator); Rand, Al",
    "Subject - LCSH": "Murals; Ireland--History",
    "Subject - Local": "Volunteers",
    "Publisher - original": "Estuary Press",
    "Publisher - digital": "Harbour Library",
    "Date": "circa 1961",
    "System Date": "1961",
    "Relation \N{EN DASH} is part of": "Quill Archives",
    "Running time": "01:15:20",
    "Notes": "Foxed",
    "Viewer Information": "Needs a PDF reader",
    "Cataloged By": "ab; cd",
    "Catalog Date": "2001-10-12",
    "Object File Name": "dac000001",
    "Image Resolution": "600dpi",
    "Image Bit-Depth": "24-bit",
    "Color Mode": "Color",
    "Image Manipulation": "Sharpened",
    "File Size": "512 KB",
    "Hardware": "A scanner",
    "Software": "An editor",
    "Digitized By": "ef",
    "Digitized Date": "2001-09-30",
}


def test_ccdl():
    graph = Mapped([CCDL], None)
    assert graph.report.mappings == ["dc"]
    assert graph.unmapped == set()
    assert graph.rows("c1", "P94i/P01i", "P02", "P14.1") == {
        ("Coates, Una", "creator"),
        ("Burr, Noel", "editor"),
        ("West, Bea", "illustrator"),
        ("Rand, Al", "contributor"),
    }
    assert graph.at("c1", "P94i/P140i/P141") == {"Lorne, Pia"}
    assert graph.rows("c1", "P94i/P4", "P79", "P82a") == {("circa", "1961-01-01")}
    assert graph.rows("c1", "P129", "", "P71i") == {
        ("Murals", "LCSH"),
        ("Ireland--History", "LCSH"),
        ("Volunteers", "Local"),
    }
    assert graph.rows("c1", "P16i", "P14", "P2") == {
        ("Estuary Press", "publishing"),
        ("Harbour Library", "publishing"),
        ("Harbour Library", "digital publication"),
    }
    assert graph.at("c1", "P128i") == {"Quill Archives"}
    catalogued = graph.rows("c1", "P70i/P94i", "P14", "P4")
    assert catalogued == {("ab", "2001-10-12"), ("cd", "2001-10-12")}
    assert graph.rows("c1", "P12i", "P2", "P14", "P4") == {("digitization", "ef", "2001-09-30")}
    assert ("Hardware", "A scanner") in graph.notes("c1", "P12i")
    assert ("Notes", "Foxed") in graph.notes("c1")


NC_ECHO = """<html><head>
<meta name="DC.Title" content="Selwyn Postcards">
<meta name="DC.Identifier" scheme="URI" content="https://example.org/cards">
<meta name="DC.Type" scheme="DCMIType" content="Collection">
<meta name="DC.Creator" scheme="lcnaf" content="Quill, Ottoline, 1868-1951">
<meta name="DC.Subject" scheme="lcsch" content="Postcards -- Selwyn">
<meta name="DC.Subject" scheme="lcnaf" content="Marrow, Edith, 1841-1919">
<meta name="DC.Coverage.Spatial" scheme="lcsch" content="Selwyn">
<meta name="DC.Coverage.Temporal" scheme="lcsch" content="World War, 1914-1918">
<meta name="DC.Format.Medium" scheme="gmgpc" content="Postcards">
<meta name="DC.Format" scheme="MIME" content="image/jpeg">
<meta name="DC.Format.Extent" content="about 800">
<meta name="DC.Language" scheme="iso639-2b" content="eng">
<meta name="DC.Date" scheme="iso8601" content="1898/1970">
<meta name="DC.Audience" content="K-12">
</head></html>"""


def test_nc_echo(mapped):
    graph, key = mapped("page.html", NC_ECHO), "https://example.org/cards"
    assert graph.unmapped == set()
    assert graph.classes(key) == {"E78"}
    assert graph.rows(key, "P128/P129", "", "P71i") == {
        ("Postcards -- Selwyn", "LCSH"),
        ("Marrow, Edith", "LCNAF"),
        ("Selwyn", "LCSH"),
        ("World War, 1914-1918", "LCSH"),
    }
    assert graph.rows(key, "P108i/P14", "", "P71i") == {("Quill, Ottoline", "LCNAF")}
    assert graph.at(key, "P128/P129/P98i/P4") == {"1841"}
    assert graph.at(key, "P128/P129/P4/P82b") == {"1918-12-31"}
    assert graph.rows(key, "P2", "", "P71i") == {("Postcards", "GMGPC")}
    assert graph.notes(key) == {("extent", "about 800")}


def test_sepiades_manifestations(tmp_path):
    record = {
        "identifier": "v1",
        "type": "Still Image",
        "format": [
            "Nitrate negative (1929) 12 x 16 cm No# N-1",
            "Copy of negative (N-1), polyester film (1990) 6 x 9 cm No# F-2",
            "Digital copy, Tiff-file (2002) 2000 x 2000 pixels No# D-3",
        ],
        "spatial": ["Dam Square (depicted)", "Athens (related)"],
        "temporal": "1642 (depicted)",
        "source": "Quill, Ottoline (owner)",
    }
    graph = Mapped([record], "dc")
    assert (graph.unmapped, graph.faults(tmp_path)) == (set(), [])
    assert graph.rows("v1", "^P65", "P1", "P2", "P108i/P4", "P3") == {
        ("N-1", "Nitrate negative", "1929", "12 x 16 cm"),
        ("F-2", "Copy of negative (N-1), polyester film", "1990", "6 x 9 cm"),
    }
    assert graph.at("F-2", "P43/P90") == {"6", "9"}
    assert graph.rows("v1", "^P165", "P1", "P94i/P4") == {("D-3", "2002")}
    assert graph.at("v1", "P138") == {"Dam Square", "1642"}
    assert graph.at("v1", "P67") == {"Athens"}
    assert graph.at("v1", "P128i/P52") == {"Quill, Ottoline"}


DSPACE = """<dublin_core>
<dcvalue element="identifier" qualifier="other">d1</dcvalue>
<dcvalue element="type">Thesis</dcvalue>
<dcvalue element="title" language="es">El faro</dcvalue>
<dcvalue element="contributor" qualifier="author">Ruiz, Ana</dcvalue>
<dcvalue element="contributor" qualifier="advisor">Sanz, Eva</dcvalue>
<dcvalue element="contributor" qualifier="corporate">Faros del Sur</dcvalue>
<dcvalue element="date" qualifier="accessioned">2010-12-08T18:05:02Z</dcvalue>
<dcvalue element="description" qualifier="provenance">Submitted by secret@example.org</dcvalue>
</dublin_core>"""


def test_dspace(mapped):
    graph = mapped("dublin_core.xml", DSPACE)
    assert graph.unmapped == set()
    assert '"El faro"@es' in graph.text
    assert graph.rows("d1", "P94i/P01i", "P02", "P14.1") == {
        ("Ruiz, Ana", "creator"),
        ("Faros del Sur", "contributor"),
    }
    assert graph.rows("d1", "P140i", "P141", "P2") == {("Sanz, Eva", "advisor")}
    assert graph.classes("d1", "P94i/P14") == {"E39", "E74"}
    assert graph.at("d1", "P94i/P4") == set()
    assert graph.rows("d1", "P12i", "P2", "P4/P82a") == {("accessioned", "2010-12-08")}


def test_private_values_are_absent_unless_asked_for(mapped):
    omeka = "id,title,featured,public\n1,Shown,False,True\n2,Secret,False,False\n"
    for name, text in {"dublin_core.xml": DSPACE, "items.csv": omeka}.items():
        graph = mapped(name, text)
        assert "secret" not in graph.text.lower()
        assert any(counts["withheld"] for counts in graph.report.fields.values())
        assert "secret" in mapped(name, text, include_private=True).text.lower()


def test_collectionbuilder(mapped):
    graph = mapped(
        "cb.csv",
        "objectid,parentid,title,type,date,date-is-approximate?,date created,location,latitude,"
        "longitude,rightsstatement\n"
        "o1,,Album,Image,,,,,,,\n"
        "o2,o1,Page,Image,1910,yes,2014,Selwyn,46.7,-117.5,https://example.org/free\n",
    )
    assert graph.unmapped == set()
    assert graph.at("o2", "P106i") == {"Album"}
    assert graph.rows("o2", "P94i/P4", "P79", "P82b") == {("circa", "1910-12-31")}
    assert graph.at("o2", "P129/P168") == {"POINT(-117.5 46.7)"}
    assert "Selwyn" in graph.at("o2", "P129")
    assert "P2_has_type> <https://example.org/free>" in graph.text


TURTLE = """@prefix dct: <http://purl.org/dc/terms/> . @prefix : <https://data.example.org/> .
:a dct:title "A" ; dct:identifier "a" ; dct:type <http://purl.org/dc/dcmitype/Text> ;
   dct:isPartOf :b ; dct:creator :ana ; dct:relation :elsewhere .
:b dct:title "B" ; dct:identifier "b" ; dct:type "Text" ; dct:subject :ana .
:ana <http://www.w3.org/2000/01/rdf-schema#label> "Ruiz, Ana, 1901-1980" ."""


def test_rdf_links_by_iri_and_a_person_may_be_a_subject(mapped):
    graph = mapped("in.ttl", TURTLE)
    assert graph.unmapped == set()
    assert graph.at("a", "P106i/P102") == {"B"}
    assert graph.at("a", "P94i/P14/^P129") == {"B"}
    assert "P141_assigned> <https://data.example.org/elsewhere>" in graph.text


def test_the_examples(root, tmp_path):
    graph = Mapped(root / "examples" / "dc", None)
    assert (graph.report.records_mapped, graph.report.records_skipped) == (20, 1)
    assert (graph.report.warnings, graph.faults(tmp_path)) == ([], [])
    assert graph.at("HM-203", "P130") == {"The Harbour at Dawn"}
    assert graph.at("FL-2", "P106i") == {"A Flora of the Selwyn Estuary"}
