"""The graph says what the record says, and no more. All the records are invented."""

import pytest
from mappings.asking_dc import Mapped

STAMP = "2012-03-09T04:15:22Z"
RECORDS = {
    "thesis": {"type": "Thesis", "date": [STAMP, STAMP, "1987"]},
    "recent": {"type": "Text", "date": [STAMP, STAMP, "2012"]},
    "undated": {"type": "Text", "date": [STAMP, STAMP]},
    "born digital": {"type": "Image", "date": STAMP},
    "scanned": {"type": "Image", "date": ["2008-05-12", "ca. 1905"]},
    "worded": {"type": "Image", "date": ["1931", "numérisé en 1993"]},
    "qualified": {"type": "Image", "dc.date.taken": "1931", "dc.date.created.digital": "1993"},
    "issued": {"type": "Text", "issued": "1987", "date": "2012-03-09"},
    "serial": {"type": "Text", "date": ["1998", "1999", "2000"]},
    "open": {"type": "Image", "date": "after 1952", "System Date": "1952"},
    "subjects": {
        "type": "Image",
        "subject": "Fenwick, Clara, 1871-1944; Oak, Ann; Selwyn Rowing Club; Dayton (Ohio); "
        "Weaving; not provided",
    },
    "places": {
        "type": "Image",
        "spatial": "Mount Sorrel; Lat: 351020N, Long: 1181530W; Ohio--Dayton; Selwyn--Maps; "
        "unknown; Taken from the north side of the river looking towards town",
    },
    "era": {"type": "Text", "temporal": "Ruritania -- History -- 1821-1848"},
    "untyped": {"subject": "fisheries", "spatial": "Tromsund", "language": "English"},
    "specimen": {"type": "Fossil", "coverage": "Alder Creek", "isPartOf": "Lumbricidae"},
    "kept": {"type": "Fossil", "isPartOf": "Quill Collection"},
    "contributors": {
        "type": "Image",
        "contributor": "Rand, Al; Quill Photograph Collection; Selwyn Public Library;"
        " Film Trust available at: https://example.org/",
    },
    "nobody": {"type": "Text", "publisher": "[s.n.] (Lyon)", "rightsHolder": "Public domain"},
    "imprint": {"type": "Text", "publisher": "Lyon : Estuary Press, 1890"},
    "close imprint": {"type": "Text", "publisher": "Lyon: Estuary Press, 1890"},
    "reserved": {"type": "Text", "publisher": "Selbstverlag", "rightsHolder": "CC0"},
    "scanner": {"type": "Image", "contributor": "Rand, Al (digitizer)"},
    "address": {"type": "Image", "spatial": "https://places.example.org/7"},
    "said": {"type": "Text", "publisher": "Electronic version published by Selwyn Library"},
    "misplaced": {"type": "Text", "spatial": "1950s"},
    "pixels": {"type": "Image", "extent": "900x300"},
    "numbered": {"type": "Text", "Subject_1": "Boats", "Subject (2)": "Nets"},
    "relator": {"type": "Image", "marcrel:pht": "Wren, Jo"},
    "flood": {"type": "Event", "collection_url": "https://example.org/api/collections/2"},
    "fair": {"type": "Event", "coverage": "||||osm\nBirch Farm"},
    "point": {"type": "Image", "latitude": "46.7", "longitude": "-117.5"},
}
GENRES = {"Person": "E21", "Organisation": "E74", "valokuva": "E36", "Coat of arms": "E36"}
GENRES |= {"Coin catalogue": "E33", "Münze": "E22", "People": "E71", "Learning object": "E71"}


@pytest.fixture(scope="module")
def graph():
    records = RECORDS | {genre: {"type": genre} for genre in GENRES}
    return Mapped([{"identifier": key, **values} for key, values in records.items()], "dc")


def test_all_is_mapped_and_valid(graph, tmp_path):
    assert (graph.unmapped, graph.faults(tmp_path)) == ({"map settings"}, [])


@pytest.mark.parametrize(
    ("key", "path", "values"),
    [
        ("thesis", "P94i/P4/P82b", {"1987-12-31"}),
        ("thesis", "P12i/P4/P82a", {"2012-03-09"}),
        ("recent", "P94i/P4", {"2012"}),
        ("undated", "P94i/P4", set()),
        ("born digital", "P94i/P4", {STAMP}),
        ("scanned", "P94i/P4", {"ca. 1905"}),
        ("worded", "P94i/P4", {"1931"}),
        ("qualified", "P94i/P4", {"1931"}),
        ("issued", "P94i/P4", set()),
        ("serial", "P94i/P4/(P82a|P82b)", {"1998-01-01", "2000-12-31"}),
        ("open", "P94i/P4/P82b", set()),
        ("subjects", "P129/P98i/P4", {"1871"}),
        ("places", "P129/P1", {"Mount Sorrel", "Dayton", "Selwyn"}),
        ("places", "P129/P89", {"Ohio"}),
        ("era", "P129/P4/P82a", {"1821-01-01"}),
        ("specimen", "P140i/P141", {"Alder Creek"}),
        ("specimen", "P46i", set()),
        ("kept", "P46i", {"Quill Collection"}),
        ("contributors", "P94i/P14", {"Rand, Al"}),
        ("contributors", "P140i/P141", {"Selwyn Public Library"}),
        ("nobody", "P16i/P14|P105", set()),
        ("imprint", "P16i/(P7|P14|P4)", {"Lyon", "Estuary Press", "1890"}),
        ("close imprint", "P16i/P14", {"Estuary Press"}),
        ("reserved", "P16i/P14|P105", set()),
        ("scanner", "P94i/P14", set()),
        ("scanner", "P140i/P141", {"Rand, Al"}),
        ("address", "P129", {"https://places.example.org/7"}),
        ("said", "P16i/P14", set()),
        ("misplaced", "P129/P4/P82b", {"1959-12-31"}),
        ("pixels", "P43/P2", set()),
        ("numbered", "P129", {"Boats", "Nets"}),
        ("relator", "P94i/P14", {"Wren, Jo"}),
        ("flood", "P9i", set()),
        ("fair", "P7", {"Birch Farm"}),
        ("point", "P129/(P1|P168)", {"POINT(-117.5 46.7)"}),
    ],
)
def test_what_is_stated(graph, key, path, values):
    assert graph.at(key, path) == values


def classed(graph, key, path):
    return {
        (text, iri.split("/")[-1].split("_")[0]) for text, iri in graph.rows(key, path, "", "a")
    }


def test_a_subject_has_the_class_that_its_form_shows(graph):
    assert classed(graph, "subjects", "P129") - {("Fenwick, Clara", "E39")} == {
        ("Fenwick, Clara", "E21"),
        ("Oak, Ann", "E1"),
        ("Selwyn Rowing Club", "E74"),
        ("Dayton (Ohio)", "E53"),
        ("Weaving", "E55"),
    }
    assert graph.notes("subjects") == {("subject", "not provided")}


def test_a_record_of_no_type_has_entities(graph):
    found = {("fisheries", "E55"), ("Tromsund", "E53"), ("English", "E56")}
    assert classed(graph, "untyped", "P140i/P141") == found
    assert graph.at("untyped", "P140i/P2") == {"subject", "coverage", "language"}


def test_a_genre_gives_the_class(graph):
    assert {genre: graph.classes(genre) - {"E77"} for genre in GENRES} == {
        genre: {code} for genre, code in GENRES.items()
    }


def test_the_last_dates_of_a_contentdm_record_date_its_entry(tmp_path):
    (tmp_path / "in.xml").write_text(
        """<metadata><record><identifier>c</identifier><type>photograph</type>
        <date-created>1901</date-created><date-created>2013-05-14</date-created>
        <date-modified>2013-06-02</date-modified><contentdm-number>4</contentdm-number>
        </record></metadata>"""
    )
    graph = Mapped(tmp_path / "in.xml", None)
    assert graph.at("c", "P94i/P4|P12i") == {"1901"}
    assert graph.at("c", "P70i/P94i/P4") == {"2013-05-14"}


def test_dpla_labels_and_relators(tmp_path):
    (tmp_path / "in.ttl").write_text(
        """@prefix d: <http://purl.org/dc/terms/> .
        <urn:a> d:identifier "a"; d:type "Image";
          <http://id.loc.gov/vocabulary/relators/pht> "Wren";
          d:subject [<http://dp.la/about/map/providedLabel> "Windmills"] ."""
    )
    assert Mapped(tmp_path / "in.ttl", None).rows("a", "", "P94i/P14", "P129") == {
        ("Wren", "Windmills")
    }
