"""The EAD mapping: the two examples field by field, then the cases that need care."""

import pytest
from mappings.asking_dc import Mapped
from mappings.finding_aids import containers, finding_aid, unit

AID, FONDS, AID3 = "MS-12", "MS 12", "MS-13"
LETTER = "P46/P46"


@pytest.fixture(scope="module")
def full(root):
    return Mapped(root / "examples" / "ead", None)


@pytest.fixture(scope="module")
def private(root):
    return Mapped(root / "examples" / "ead", "ead", include_private=True)


def test_the_examples_are_valid_and_leave_nothing_out(full, private, tmp_path):
    assert (full.report.records_mapped, private.report.records_mapped) == (8, 9)
    for mapped in (full, private):
        assert not mapped.report.warnings
        assert mapped.faults(tmp_path) == []
    # These are ignored on purpose, and are all that is.
    assert {name.rsplit("/", 1)[-1] for name in full.unmapped} == {
        "@id",
        "@label",
        "@langencoding",
        "@localtype",
        "@render",
        "@type",
    }
    typed = {name.split("/")[-2] for name in full.unmapped if name.endswith("type")}
    assert typed == {"descgrp", "list", "part"}


ROWS = [
    (AID, "P1", ["P190", "P2"], {
        ("MS-12", "finding aid identifier"),
        ("exa.12", "machine-readable identifier"),
        ("https://archive.example.org/12", "web page"),
    }),
    (AID, "P1/P01i", ["P3.1", "P03"], {("country code", "XX"), ("agency", "XX-EXA")}),
    (AID, "P102", ["P190", "P2"], {
        ("Guide to the Quillfeather papers", "primary name"),
        ("Quillfeather papers, guide", "alternate name"),
        ("Quillfeather papers, guide", "filing"),
        ("An invented example", "subtitle"),
    }),
    (AID, "P94i", ["P14", "P01i/P14.1", "P3"],
     {("Ida Inkwell", "author", "Encoded in May 2003.")}),
    (AID, "P12i", ["P2", "P4/P82a"], {("encoding history", "2003-05-01")}),
    (AID, "P16i", ["P2", "P14", "P14/P76", "P4", "P4/P82a", "P1", "P3"], {
        ("publishing", "Example Archive Press", "1 Example Street\nExampleton", "MMIV",
         "2004-01-01", "EAP 7", "Free to copy."),
    }),
    (AID, "P16i", ["P2", "P4", "P3"], {
        ("publishing", "MMIV", "Free to copy."),
        ("revision", "2010", "Maps added."),
        ("revision", "2015", "Names checked."),
    }),
    (AID, "P106i", ["P102", "P1"], {("Example guides", "3")}),
    (AID, "", ["P72", "P2"], {("English", "Latn"), ("English", "edited-full-draft")}),
    (AID, "P70", ["", "P2"],
     {("Quillfeather papers", "fonds"), ("Quillfeather papers", "Letters")}),
    (FONDS, "P1", ["P190", "P2"], {("MS 12", "call number"), ("1987/12", "accession number")}),
    (FONDS, "P102", ["P190", "P2"],
     {("Quillfeather papers", "primary name"), ("Fonds Quillfeather", "parallel")}),
    (FONDS, "P108i/P4", ["", "P82a", "P82b", "P2"],
     {("about 1850 to 1920", "1850-01-01", "1920-12-31", "approximate")}),
    (FONDS, "P108i/P9/P4", ["P82a", "P82b", "P2"], {("1880-01-01", "1890-12-31", "bulk")}),
    (FONDS, "P108i/P14", ["P1/P2", "P71i", "P98i/P4", "P100i/P4", "P3"],
     {("authority number", "example", "1830", "1920", "Quillfeather, Ada, 1830-1920")}),
    (FONDS, "P51", ["", "P2"], {("Marrowby family", "family")}),
    (FONDS, "P43", ["P2", "P90", "P91"], {
        ("extent", "2", "boxes"),
        ("extent", "0.5", "linear metres"),
        ("height", "30", "centimetres"),
        ("width", "20", "centimetres"),
    }),
    (FONDS, "P128/P72", [""], {("English",), ("French",)}),
    (FONDS, "", ["P50", "P50/P76", "P55", "P104"],
     {("Example Archive", "2 Example Street", "Reading room", "Ask before you publish.")}),
    (FONDS, "P128/P129", ["", "P2"], {
        ("Quillfeather family", "family"),
        ("Lighthouses--History", "topic"),
        ("Lighthouse keepers", "occupation"),
        ("Signalling", "function"),
    }),
    (FONDS, "P128/P129/P102", [""], {("The Lantern Almanac",)}),
    (FONDS, "P128/P129/P01i", ["P3.1", "P03"],
     {("normalised form", "lighthouses"), ("descriptive rules", "house")}),
    (FONDS, "P128/P01i", ["P02", "P67.1"], {("Marrowby, Tom", "correspondent")}),
    (FONDS, "P70i/P67", [""], {("Gull Rock",), ("1861",), ("harbour records",), ("Foghorns",)}),
    (FONDS, "P46", ["", "P2"], {("Letters", "series"), ("Maps", "portfolio")}),
    (FONDS, LETTER, ["", "P108i/P4/P82b", "P138i", "P138i/P1", "P138i/P3"], {
        ("To Tom, 1861-1865", "1865-12-31", "First page", "https://images.example.org/1.jpg",
         "A scan."),
    }),
    (FONDS, "P46+", ["", "P43/P90", "P55", "P55/P89"], {
        ("To Tom, 1861-1865", "1", "box 1, folder 1", "box 1"),
        ("From Tom", "3", "box 1, folder 2", "box 1"),
        ("Maps", "2", "box 2, folder 1", "box 2"),
    }),
    (AID3, "P1", ["P190", "P2"], {
        ("MS-13", "finding aid identifier"),
        ("H-4", "old number"),
        ("https://archive.example.org/13.xml", "web page"),
    }),
    (AID3, "", ["P130i", "P130i/P2", "P104", "P72", "P67"],
     {("Printable guide", "pdf", "Free to copy", "English", "House rules")}),
    (AID3, "P2", [""], {("revised",), ("published",), ("Latn",)}),
    (AID3, "P94i", ["P14", "P4"], {("Ida Inkwell", "2018-02-03")}),
    (AID3, "P16i", ["P16", "P4", "P3"], {("Tidier 2", "June 2020", "Dates normalised.")}),
    (AID3, "P16i/P14/P1", ["P190", "P2"], {("XX-EXA", "agency code")}),
    (AID3, "P70/P108i", ["P14", "P14/P98i/P4", "P01i/P14.1", "P4/P82a", "P4/P82b"],
     {("Tidewell, Noah", "1780", "compiler", "1801-01-01", "1875-03-02")}),
    (AID3, "P70/P43", ["P90", "P91"],
     {("1.5", "linear feet"), ("40", "volumes"), ("35", "centimetres"), ("22", "centimetres")}),
    (AID3, "P70/P43", ["P90", "P3"],
     {("1.5", "true"), ("40", "true"), ("40", "approximate"), ("40", "Ledgers."),
      ("40", "Bound in sailcloth")}),
    (AID3, "P70/P43", ["P2"], {
        ("extent",), ("spaceoccupied",), ("carrier",), ("whole",), ("height",), ("width",),
        ("size of 40 volumes",),
    }),
    (AID3, "P70/P128", ["P72", "P2"], {("Dutch", "Latn")}),
    (AID3, "P70/P138i", ["", "P1"],
     {("Cover", "https://images.example.org/2.jpg"), ("Spine", "scans/3.jpg")}),
    (AID3, "P70/P70i/P01i", ["P02/P3", "P67.1"], {("Quillfeather papers", "resourcerelation")}),
    (AID3, "P70/P46", ["P108i/P4", "P108i/P4/P82a", "P55", "P55/P89", "P55/P89/P89"],
     {("about 1812", "1810-01-01", "box 1, folder 1, item 4", "box 1, folder 1", "box 1")}),
]  # fmt: skip


@pytest.mark.parametrize(("key", "path", "columns", "expected"), ROWS)
def test_each_value_is_at_its_place(full, key, path, columns, expected):
    assert full.rows(key, path, *columns) == expected


def test_each_note_has_its_type(full):
    assert full.notes(AID) == {
        ("statement of responsibility", "Ida Inkwell"),
        ("sponsor", "Paid for by the Example Trust"),
        ("edition", "Second edition"),
        ("note", "Replaces a card index."),
        ("language statement", "Written in English."),
        ("descriptive rules", "House rules"),
        ("title page", "The Quillfeather papers"),
        ("front matter", "Preface\n\nFor all who wrote by lamplight."),
    }
    life = "Life\n\nAda kept the light at Gull Rock from 1861.\n\nShe wrote every day."
    assert full.notes(FONDS) >= {
        ("abstract", "Letters and maps of a lighthouse keeper."),
        ("biography or history", f"{life}\n\n1870\nThe great storm"),
        ("scope and content", "Letters about fog."),
        ("description", "Letters about fog."),
        ("arrangement", "Letters\nMaps"),
        ("provenance statement", "Kept in an attic."),
        ("acquisition information", "Given in 1987."),
        ("appraisal", "Envelopes discarded."),
        ("accruals", "None expected."),
        ("processing information", "Sorted in 2003."),
        ("conditions of access", "Private papers\n\nOpen to all."),
        ("legal status", "Private papers"),
        ("conditions of use", "Ask before you publish."),
        ("physical and technical requirements", "Fragile."),
        ("other finding aid", "A card index."),
        ("location of originals", "One original is lost."),
        ("other forms available", "On microfilm."),
        ("related material", "See the harbour records."),
        ("separated material", "A lamp went to the museum."),
        ("bibliography", "Fog and its friends."),
        ("preferred citation", "Cite as MS 12."),
        ("file plan", "Filed by tide."),
        ("index", "Foghorns"),
        ("smell", "Smells of salt."),
        ("note", "Some leaves are loose."),
        ("ink", "Brown ink"),
        ("scale", "1:500"),
        ("department of the repository", "Manuscripts"),
        ("heading", "Summary"),
    }
    assert full.notes(AID3) >= {
        ("note", "An invented example."),
        ("local vocabulary", "House terms"),
        ("detail", "full"),
        ("source", "The board's minutes"),
    }


def test_classes(full):
    assert full.classes(AID) == {"E31", "E33"}
    assert full.classes(FONDS) == {"E22", "E78"}
    assert full.classes(FONDS, "P46") == {"E22"}
    found = {(n, c.split("/")[-1][:3]) for n, c in full.rows(FONDS, "P128/P129", "", "a")}
    assert found >= {
        ("Exampleton Harbour Board", "E74"),
        ("Quillfeather family", "E74"),
        ("Old Barnacle", "E39"),
        ("Exampleton", "E53"),
        ("Signalling", "E55"),
        ("The Lantern Almanac", "E73"),
    }


def test_two_originators_keep_their_own_roles(full):
    assert full.rows(FONDS, "P108i/P01i", "P02/(P1/P190)?", "P14.1") >= {
        ("n001", "author"),
        ("Exampleton Lantern Society", "collector"),
    }
    assert len(full.rows(FONDS, "P108i/P01i", "", "P14.1")) == 2


def test_authorities_give_one_node(full):
    # One number, spelled two ways; one IRI in two finding aids; one heading in EAD 2002 and EAD3.
    assert full.at(FONDS, f"{LETTER}/P108i/P14/^P14/^P108i") == {
        "Quillfeather papers",
        "To Tom, 1861-1865",
    }
    assert full.at(AID3, "P70/P128/P129/^P129/^P128") == {"Quillfeather papers", "Harbour records"}
    assert full.text.count('"Lighthouses--History" .') == 1
    assert "<https://names.example.org/harbour-board> <" in full.text


def test_a_box_is_one_place_in_its_finding_aid_only(full):
    assert full.at(FONDS, f"{LETTER}/P55/P89/^P89/^P55") == {"To Tom, 1861-1865", "From Tom"}
    assert full.at(AID3, "P70/P46/P55/P89*/^P89*/^P55") == {"Ledger of dues", "Tide table"}


def test_language_tags_are_kept(full):
    assert '"Fonds Quillfeather"@fr' in full.text
    assert '"Met waterschade."@nl' in full.text


@pytest.mark.parametrize("secret", ["strongroom", "hush", "libellous", "sealed"])
def test_what_is_internal_is_absent_unless_asked_for(full, private, secret):
    assert secret not in full.text.lower()
    assert secret in private.text.lower()


DATES = {
    '<unitdate normal="18430721/18450113">then</unitdate>': ("1843-07-21", "1845-01-13"),
    '<unitdate normal="1928/13302">1928-1930</unitdate>': ("1928-01-01", "1930-12-31"),
    '<unitdate normal="1950"/>': ("1950-01-01", "1950-12-31"),
    "<unitdate>1901</unitdate><unitdate>1910</unitdate>": ("1901-01-01", "1910-12-31"),
    '<unitdate era="bce">500</unitdate>': ("-0499-01-01", "-0499-12-31"),
    '<unitdate calendar="islamic">1350</unitdate>': None,
    "<unitdate>some day</unitdate>": None,
}
PLACES = {
    containers("box 1", "box 2"): {"box 1", "box 2"},
    containers("box 1", "folder 1", "folder 2"): {"box 1, folder 1", "box 1, folder 2"},
    containers("box 1", "folder 9", "box 2", "folder 1"): {"box 1, folder 9", "box 2, folder 1"},
    containers("box 1", "folder 2", "item 3"): {"box 1, folder 2, item 3"},
    containers("reel 4", "frame 5"): {"reel 4, frame 5"},
    containers("folder 6", "item 7"): {"folder 6, item 7"},
    containers("Box 8") + '<container type="folder"/>': {"Box 8"},
    "<container>Tin</container>": {"Tin"},
}


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    components = [unit(number, did) for number, did in enumerate([*DATES, *PLACES])]
    deep = ""
    for level in range(12, 0, -1):
        deep = unit(f"level {level}", rest=deep, tag=f"c{level:02}")
    components += [
        deep,
        unit("series", containers("box 30"), unit("below", containers("folder 1"))),
        unit("by", '<origination label="Photographer:">Lens, Lou</origination>'),
        unit("maybe", '<origination><persname role="att">Lens, Lou</persname></origination>'),
        unit("nobody", "<origination><persname>Unknown</persname></origination>"),
        unit("old", "<repository>Old Office<address>Quay 1</address></repository>",
             "<admininfo><acqinfo><p>Found.</p></acqinfo></admininfo>"),
        unit("wordy", '<physdesc><extent unit="meter">30.85 meter</extent></physdesc>'),
        unit("ordered", rest="".join(unit(f"n{number}") for number in range(1, 13))),
    ]  # fmt: skip
    return Mapped(finding_aid(tmp_path_factory.mktemp("ead"), "".join(components)), "ead")


@pytest.mark.parametrize(("number", "bounds"), list(enumerate(DATES.values())))
def test_dates(cases, number, bounds):
    assert cases.rows(number, "P108i/P4", "P82a", "P82b") == ({bounds} if bounds else set())


def test_a_date_without_bounds_keeps_its_text(cases):
    assert cases.notes(5) == {("date in another calendar", "1350 (islamic)")}
    assert cases.at(6, "P108i/P4") == {"some day"}


@pytest.mark.parametrize(("number", "places"), list(enumerate(PLACES.values(), len(DATES))))
def test_containers(cases, number, places):
    assert cases.at(number, "P55") == places


def test_a_folder_is_in_the_box_of_its_series(cases):
    assert cases.at("below", "P55/P89/^P55") == {"series"}


def test_depth_and_order(cases):
    assert cases.at("level 1", "/".join(["P46"] * 11)) == {"level 12"}
    assert cases.rows("ordered", "P46", "", "P43/P90") == {(f"n{n}", str(n)) for n in range(1, 13)}
    assert '"12"^^<http://www.w3.org/2001/XMLSchema#integer>' in cases.text


def test_originators(cases):
    assert cases.rows("by", "P108i/P01i", "P02", "P14.1") == {("Lens, Lou", "Photographer")}
    assert cases.rows("maybe", "P108i/P140i", "P141", "P2") == {("Lens, Lou", "attributed to")}
    assert cases.at("maybe", "P108i/P14") == set()
    assert (cases.at("nobody", "P108i/P14"), cases.at("nobody", "P3")) == (set(), {"Unknown"})


def test_a_unit_in_the_text_is_not_added_again(cases):
    assert cases.rows("wordy", "P43", "P2", "P90", "P91") == {("extent", "30.85", "metres")}
    assert cases.at("wordy", "P3") == {"30.85 meter"}


def test_ead_1(cases):
    assert cases.rows("old", "P50", "", "P76") == {("Old Office", "Quay 1")}
    assert cases.notes("old") == {("acquisition information", "Found.")}


def test_finding_aids_with_private_headers_stay_apart(tmp_path):
    header = '<eadheader audience="internal"><eadid>secret</eadid></eadheader>'
    for name in "ab":
        finding_aid(tmp_path, unit(name, containers("box 1")), header, name)
    mapped = Mapped(tmp_path, "ead")
    assert "secret" not in mapped.text
    assert mapped.at("a", "P55/^P55") == {"a"}
    assert "/ead/top%20a/archdesc>" in Mapped(tmp_path, "ead", include_private=True).text
