"""The LIDO mapping: the two examples field by field, the cases that need care, and real files."""

import re

import pytest
from mappings.asking_dc import Mapped

import crmgraph

PRINT, LANTERN = "1987.1", "K 3"
TERMS = "http://terminology.lido-schema.org/"


@pytest.fixture(scope="module")
def full(root):
    return Mapped(root / "examples" / "lido", None)


@pytest.fixture(scope="module")
def private(root):
    return Mapped(root / "examples" / "lido", "lido", include_private=True)


def test_the_examples_are_valid_and_leave_nothing_out(full, private, tmp_path):
    for mapped in (full, private):
        assert mapped.report.records_mapped == 3
        assert not mapped.report.warnings
        assert {name.rsplit("/", 1)[-1] for name in mapped.unmapped} == {"@sortorder"}
        assert mapped.faults(tmp_path) == []


ROWS = [
    (PRINT, "P1", ["P190", "P2"], {
        ("https://museum.example.org/1", "published identifier"),
        ("https://museum.example.org/1", "URI"),
        ("1987.1", "accession number"),
        ("1987.1", "inventory number"),
    }),
    (PRINT, "", ["P48", "P49", "P50"],
     {("1987.1", "Exampleton Lantern Society", "Example Museum")}),
    (PRINT, "P50/P1", ["P190", "P2"],
     {("https://names.example.org/museum", "URI"), ("https://museum.example.org/", "web page")}),
    (PRINT, "P2", ["", "P2"], {
        ("Man-Made Object", "category"),
        ("print", "object type"),
        ("Harbour school", "style"),
        ("quarto", "format"),
        ("oval", "shape"),
        ("1:100", "scale"),
    }),
    (PRINT, "P2/P1", ["P190", "P71i"], {("s7", "House terms")}),
    (PRINT, "P102", ["P190", "P2", "P3"], {
        (title, kind, "The artist's list")
        for title, pref in [("Gull Rock in fog", "primary"), ("Möwenfels im Nebel", "alternate")]
        for kind in (f"{pref} name", "given by the artist")
    }),
    (PRINT, "P65", ["P190", "P2", "P3"], {("A. Q. 1881", "signature", "In pencil, lower left.")}),
    (PRINT, "P45", ["", "^P45/P108i/P32"], {("paper", "etching"), ("paper", "hand printing")}),
    (PRINT, "P108i", ["P1", "P10", "P12", "P15", "P4", "P4/P82a", "P4/P82b", "P4/P79"], {
        ("p1", "Age of lanterns", "The copper plate", "Tidewell, Noah", "c. 1881", "1879-01-01",
         "1883-12-31", "circa"),
    }),
    (PRINT, "P108i/P2", [""],
     {("Production",), ("Herstellung",), ("Island culture",), ("product",)}),
    (PRINT, "P108i/P3", [""], {
        ("Etched and printed at Exampleton.",),
        ("Printed in one night.",),
        ("Ada Quillfeather, etcher",),
        ("after Tidewell, Noah",),
        ("workshop: Exampleton",),
        ("Exampleton, on the coast",),
    }),
    (PRINT, "P108i/P14", ["", "P98i/P4", "P100i/P4", "P100i/P4/P2", "P107i", "P2"],
     {("Quillfeather, Ada", "1830", "1920", "estimatedDate", "Examplish", "female")}),
    (PRINT, "P108i/P14", ["", "P95i/P4", "P99i/P4"], {("Marrowby Press", "1870", "1899")}),
    (PRINT, "P108i/P140i", ["P141", "P2"],
     {("Inkwell, Ida", "attributed to"), ("Inkwell, Ida", "colourist")}),
    (PRINT, "P108i/P140i", ["P141", "P177"], {("The lantern festival", "made for")}),
    (PRINT, "P108i/P7", ["", "P168", "P2", "P89/P89"],
     {("Exampleton", "0.5 0.25", kind, "Exampleland") for kind in ("town", "port")}),
    (PRINT, "P24i", ["P23", "P4/P82a"], {("Marrowby, Tom", "1987-03-01")}),
    (PRINT, "P16i", ["P2", "P4/P82a", "P4/P82b"],
     {(kind, "1999-05-01", "1999-08-31") for kind in ("Exhibition", "exhibition activity")}),
    (PRINT, "P128/P129", [""], {
        ("lighthouses",), ("Old Barnacle",), ("1870",), ("The great storm",), ("Gull Rock",),
        ("The old lamp",),
    }),
    (PRINT, "P128/P01i/P67.1", [""], {("description",), ("front",)}),
    (PRINT, "P46i/P43", ["^P43", "P2", "P90"],
     {("Views of the coast", "height", "40"), ("Views of the coast", "width", "25")}),
    (PRINT, "P140i", ["P177", "P141", "P141/P1"], {
        ("reproduced in", "The Lantern Almanac", number)
        for number in ("B 9", "https://library.example.org/almanac")
    }),
    (PRINT, "P104", ["P2", "P75i", "P3"],
     {("copyright", "Quillfeather Estate", n) for n in ("1881", "1990", "By leave of the estate")}),
    (PRINT, "P70i", ["P1", "P2", "P104", "P94i/P14", "P94i/P4"],
     {(n, "item", "free to copy", "Example Museum", "2018-02-03") for n in ("EX-1", "1")}),
    (PRINT, "P70i/P130i/P1", [""], {("oai:example:1",), ("https://museum.example.org/1.html",)}),
    (PRINT, "P70i/P130i/P16i", ["P2", "P4"],
     {("created", "2018-02-03"), ("modified", "2020-06-07")}),
    (PRINT, "P138i", ["P1", "P3", "P94i/P4", "P16i/P14", "P104/P3"],
     {("IMG 1", "In raking light", "2017", "Example Studio", "Photo: Example Studio")}),
    (PRINT, "P138i/P2", [""], {("digital image",), ("conservation image",), ("from the front",)}),
    (PRINT, "P138i/P165i", ["", "P2", "P43/P2", "P43/P90", "P43/P91"],
     {("https://images.example.org/ex-1.jpg", "thumbnail", "width", "120", "pixels")}),
    (LANTERN, "", ["P2", "P45", "P50", "P43/P90", "P43/P91"],
     {("Laterne", "Messing", "Beispielmuseum", "41.5", "centimetres")}),
    (LANTERN, "P43/P2", [""], {("height",), ("Höhe",)}),
    (LANTERN, "P108i", ["P14", "P14/P2", "P14/P98i/P7", "P01i/P14.1", "P4/P82b", "P3"],
     {("Docht, Dora", "weiblich", "Beispielstadt", "Schmiedin", "1910-12-31", "Werkstattbuch")}),
    (LANTERN, "P70i/P67", ["", "P2"], {("Lichter", "Sammlung")}),
]  # fmt: skip


@pytest.mark.parametrize(("key", "path", "columns", "expected"), ROWS)
def test_each_value_is_at_its_place(full, key, path, columns, expected):
    assert full.rows(key, path, *columns) == expected


def test_each_note_has_its_type(full):
    assert full.notes(PRINT) >= {
        ("state", "Second state"),
        ("edition", "3 of 20"),
        ("source of state or edition", "The printer's book"),
        ("description", "A lighthouse, barely seen."),
        ("label text", "A lighthouse, barely seen."),
        ("source of the description", "The gallery guide"),
        ("dimension statement", "Sheet 30.5 cm high and 8 in. wide"),
        ("material statement", "Etching on paper"),
        ("material of a part", "whole sheet: paper"),
        ("subject", "The keeper on her rock"),
    }


def test_makers_keep_their_roles_and_measurements_their_units(full):
    assert full.at(PRINT, "P108i/P14") == {"Quillfeather, Ada", "Marrowby Press"}
    assert full.rows(PRINT, "P108i/P01i", "P02", "P14.1") == {
        ("Quillfeather, Ada", "etcher"),
        ("Marrowby Press", "printer"),
    }
    assert full.rows(PRINT, "P43", "P2", "P90", "P91", "P3") == {
        ("height", "30.5", "centimetres", "sheet"),
        ("largest", "30.5", "centimetres", "sheet"),
        ("width", "8", "inches", "sheet"),
        ("largest", "8", "inches", "sheet"),
        ("sheet", "30.5", "centimetres", "sheet"),
        ("sheet", "8", "inches", "sheet"),
    }


@pytest.mark.parametrize(
    ("iri", "label"),
    [
        ("terms.example.org/print", '"print"@en'),
        ("terms.example.org/etcher", '"etcher"@en'),
        ("terms.example.org/brass", '"Messing"@de'),
        ("names.example.org/quillfeather", '"Quillfeather, Ada"@en'),
        ("names.example.org/docht", '"Docht, Dora"@de'),
        ("places.example.org/exampleton", '"Exampleton"@en'),
        ("museum.example.org/exhibitions/fog", '"Fog!"@en'),
    ],
)
def test_authority_iris_and_language_tags_are_kept(full, iri, label):
    assert f"<https://{iri}> <http://www.w3.org/2000/01/rdf-schema#label> {label} ." in full.text


@pytest.mark.parametrize("secret", ["strongroom", "tresor", "hush", "eur 7654", "eur 4321"])
def test_private_values_are_absent_unless_asked_for(full, private, secret):
    assert secret not in full.text.lower().replace("%20", " ").replace("-", " ")
    assert secret in private.text.lower()


def test_private_values_have_their_places(private):
    assert private.at(PRINT, "P55") == {"Strongroom 9"}
    assert private.rows(PRINT, "P16i/P01i", "P02", "P14.1") == {("Hush, Silas", "lender")}


def record(number, *blocks):
    described = "".join(
        f'<descriptiveMetadata xml:lang="{lang}">{block}</descriptiveMetadata>'
        for lang, block in zip(["en", "de"], blocks, strict=False)
    )
    return f"<lido><objectPublishedID>{number}</objectPublishedID>{described}</lido>"


def events(*given):
    sets = (f"<eventSet><event><eventType>{k}</eventType>{x}</event></eventSet>" for k, x in given)
    return f"<eventWrap>{''.join(sets)}</eventWrap>"


def actor(name, facts="", role=""):
    named = f"<nameActorSet><appellationValue>{name}</appellationValue></nameActorSet>"
    role = role and f"<roleActor><term>{role}</term></roleActor>"
    return (
        f"<eventActor><actorInRole><actor>{named}{facts}</actor>{role}</actorInRole></eventActor>"
    )


def dated(year):
    bounds = f"<earliestDate>{year}</earliestDate><latestDate>{year}</latestDate>"
    return f"<eventDate><date>{bounds}</date></eventDate>"


def made_by(*arguments):
    return events(("<term>production</term>", actor(*arguments)))


def did_the_sky(tmp_path, kind, role, extent):
    part = actor("Smit, Jan", role=role).replace(
        "</actorInRole>", f"<extentActor>{extent}</extentActor></actorInRole>"
    )
    file = tmp_path / "sky.xml"
    file.write_text(record("1", events((f"<term>{kind}</term>", part))), encoding="utf-8")
    mapped = Mapped(file, "lido")
    assert not mapped.unmapped
    assert mapped.faults(tmp_path) == []
    assert "sky" not in {row["role"] for row in crmgraph.query(mapped.store, "makers")}
    return mapped


@pytest.mark.parametrize("extent", ["sky", "<term>sky</term>"])
@pytest.mark.parametrize(
    ("kind", "path"), [("production", "P108i"), ("restoration", "P31i"), ("destruction", "P13i")]
)
def test_the_part_that_an_actor_did_is_a_part_of_the_event(tmp_path, kind, path, extent):
    mapped = did_the_sky(tmp_path, kind, "painter", extent)
    assert mapped.rows("1", f"{path}/P01i", "P02", "P14.1") == {("Smit, Jan", "painter")}
    assert mapped.rows("1", f"{path}/P9", "", "P2", "P14") == {("Work on sky", "sky", "Smit, Jan")}


@pytest.mark.parametrize("extent", ["sky", "<term>sky</term>"])
@pytest.mark.parametrize(
    ("role", "path", "note"),
    [
        ("attributed to", "P108i/P140i", ("part worked on", "sky")),
        ("after", "P108i", ("part influenced", "Smit, Jan: sky")),
    ],
)
def test_a_part_that_is_only_attributed_or_after_someone_is_a_note(
    tmp_path, role, path, note, extent
):
    mapped = did_the_sky(tmp_path, "production", role, extent)
    assert note in mapped.notes("1", path)
    assert not mapped.at("1", "P108i/P9") | mapped.at("1", "P108i/P14")


def born(year, kind=""):
    return f'<vitalDatesActor type="{kind}"><earliestDate>{year}</earliestDate></vitalDatesActor>'


EVENTS = {
    "<term>Creation</term>": ("P108i", {"E12"}),
    f"<conceptID>{TERMS}eventType/production</conceptID>": ("P108i", {"E12"}),
    f"<conceptID>{TERMS}lido00224</conceptID>": ("P108i/P15", {"E7"}),
    "<term>Erwerbung</term>": ("P24i", {"E8"}),
    "<term>Transfer of custody</term>": ("P30i", {"E10"}),
    "<term>Restoration (Activity)</term>": ("P31i", {"E11"}),
    f'<Concept about="{TERMS}lido00223"/>': ("P25i", {"E9"}),
    "<term>Use</term>": ("P16i", {"E7"}),
    "<term>Publication</term>": ("P128/P16i", {"E7"}),
    "<term>Destruction</term>": ("P13i", {"E6", "E7"}),
    "<term>Reproduction</term>": ("P12i", {"E7"}),
}
SCHOOL = "<eventActor><displayActorInRole>School of Jan Smit</displayActorInRole></eventActor>"
SHELF = "<eventPlace><displayPlace>Shelf 77</displayPlace></eventPlace>"
SIZE = """<objectIdentificationWrap><objectMeasurementsWrap><objectMeasurementsSet>
    <displayObjectMeasurements>7 x 7 cm</displayObjectMeasurements>
    </objectMeasurementsSet></objectMeasurementsWrap></objectIdentificationWrap>"""
PRICE = """<objectIdentificationWrap><objectMeasurementsWrap><objectMeasurementsSet>
    <displayObjectMeasurements>98765 euros</displayObjectMeasurements>
    <objectMeasurements><measurementsSet><measurementType>Price</measurementType>
    <measurementUnit>EUR</measurementUnit><measurementValue>98765</measurementValue>
    </measurementsSet></objectMeasurements>
    </objectMeasurementsSet></objectMeasurementsWrap></objectIdentificationWrap>"""


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    restored, restauriert = "<term>restoration</term>", "<term>Restaurierung</term>"
    loan = ("<term>Loan</term>", actor("Hush"))
    records = [
        *(record(n, events((kind, dated(1900) + actor("Doer")))) for n, kind in enumerate(EVENTS)),
        record("twice", events(*((restored, dated(1950) + actor(name)) for name in "AB"))),
        record("bilingual", events((restored, dated(1950))), events((restauriert, dated(1950)))),
        record("measured", SIZE, SIZE),
        record("elder", made_by("Smith, Jo", born(1800))),
        record("younger", made_by("Smith, Jo", born(1830))),
        record("nobody 1", made_by("unbekannt", born(1800))),
        record("nobody 3", made_by("unbekannt", born(1800))),
        record("nobody 2", made_by("unbekannt")),
        record("active", made_by("Busy, Bo", born(1850, "activity"))),
        record("display", events(("<term>production</term>", SCHOOL))),
        record("secrets", PRICE + events(("<term>Move</term>", SHELF), loan)),
    ]
    file = tmp_path_factory.mktemp("lido") / "cases.xml"
    wrap = f'<lidoWrap xmlns="http://www.lido-schema.org">{"".join(records)}</lidoWrap>'
    file.write_text(wrap, encoding="utf-8")
    return Mapped(file, "lido")


@pytest.mark.parametrize(("number", "expected"), list(enumerate(EVENTS.values())))
def test_the_type_of_an_event_decides_its_class(cases, number, expected):
    path, classes = expected
    assert cases.classes(number, path) == classes
    assert cases.rows(number, path, "P14", "P4") == {("Doer", "1900")}


def test_events_are_one_only_across_languages(cases):
    assert cases.rows("twice", "P31i", "P14", "P14") == {("A", "A"), ("B", "B")}
    assert ("restoration", "Restaurierung") in cases.rows("bilingual", "P31i", "P2", "P2")


def test_a_size_in_two_languages_is_stated_once(cases):
    assert cases.rows("measured", "P43", "P2", "P90") == {("height", "7"), ("width", "7")}
    assert len(re.findall(r"/measured> <\S*P43_", cases.text)) == 2


def test_who_is_one_person(cases):
    assert cases.at("elder", "P108i/P14/P92i/P4") == {"1800"}
    assert cases.at("nobody 1", "P108i/P14/^P14/^P108i") == {"nobody 1"}
    assert cases.at("nobody 2", "P108i/P14") == set()


def test_dates_of_activity_are_no_birth(cases):
    assert cases.at("active", "P108i/P14/P14i/P4/P82a") == {"1850-01-01"}
    assert cases.at("active", "P108i/P14/(P92i|P98i)") == set()


def test_a_display_text_stands_for_a_missing_actor(cases):
    assert cases.at("display", "P108i/P15") == {"Jan Smit"}
    assert cases.at("display", "P108i/P14") == set()


def test_moves_loans_and_prices_are_withheld(cases):
    assert cases.classes("secrets", "(P25i|P30i)") == {"E9", "E10"}
    assert not [word for word in ("shelf", "hush", "98765") if word in cases.text.lower()]


@pytest.mark.parametrize(
    ("name", "records", "maker", "begin"),
    [
        ("marburg_primavera", 1, "Botticelli, Sandro", 1482),
        ("n4o_example1", 1, "Fiammingo, Giacomo", 1596),
        ("n4o_oai_listrecords", 20, "Druckerei W. Clausen <Büsum>", 1921),
    ],
)
def test_a_real_file(shared, oracle, tmp_path, name, records, maker, begin):
    graph = tmp_path / "graph.nt"
    report = crmgraph.convert(shared / "corpus" / "lido" / f"{name}.xml", output=graph).report
    assert report.records_mapped == records
    assert oracle(graph) == "0 faults"
    assert not [
        one.field for one in report.warnings if one.code == "unmapped" and "@" not in one.field
    ]
    made = crmgraph.query(graph, "makers")
    assert (maker, begin) in {(row["name"], row["begin"] and row["begin"].year) for row in made}


def test_lido_0_7_is_refused_by_name(shared):
    with pytest.raises(crmgraph.CrmGraphError, match=r"0\.7"):
        crmgraph.convert(shared / "corpus" / "lido" / "x3ml_lido07.xml")
