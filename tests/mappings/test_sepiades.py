"""SEPIADES, on invented records: every element at its place, in the nested form and in tables."""

import pytest
from mappings.asking_dc import Mapped, load


def filled(names):
    return {name: f"the {name}" for name in names.split(", ")}


def noted(fields):
    return set(fields.items())


def party(name, type, function):
    return {"name": name, "type": type, "function": function}


INSTITUTE_NOTES = filled(
    "country code, visiting address, postal address, e-mail, telephone, fax, website, "
    "opening hours, information on services"
)
ACQUISITION_NOTES = filled(
    "reason for acquisition, acquisition method specification, commitments, "
    "return of the material, reference to contract, history"
)
COLLECTION_NOTES = filled(
    "history, origins specification, structure, summary of decisions made, comments, binding, "
    "presence of access restrictions, presence of copyright"
)
PHOTOGRAPH_NOTES = filled(
    "status specification, signatures, signatures specification, processing equipment, "
    "after-treatment, after-treatment specification, mounted, mounting material, "
    "mounting date and maker, framed, framing material, framing date and maker, notches"
)
FILE_NOTES = filled(
    "capture device source, capture device manufacturer, capture device model name, "
    "capture device model number, capture device model serial number, capture software, "
    "capture software version, colour management system, resolution, "
    "colour space and colour depth, compression scheme, compression level, data storage medium, "
    "data storage medium producing date, data storage medium additional information, "
    "correction, correction specification"
)
RECORD_NOTES = filled("registration time, status of the record")
STAY = {"place": "secret studio", "date in": "2001-02-03", "date out": "2001-04-05"}
DESCRIBED = {
    "title": "Launch",
    "other title": {"value": "Slipway", "specification": "invented title"},
    "other reference code": {"value": "old 7", "specification": "former code"},
    "description": "A launch.",
    "creator": [party("Okon, F", "person", "photographer"), party("Lux", "agency", "publisher")],
    "names": [
        party("Quill, O", "person", "depicted"),
        party("Buddy", "animal", "depicted"),
        party("Kittiwake", "object with proper name", "depicted"),
        party("Dawn", "work of art", "depicted"),
        party("Tolland", "corporation", "related"),
        party("Pugh, N", "person", "informer"),
    ],
    "geographical location": [
        {"name": "Quay", "specification": "street", "role": "depicted"},
        {"name": "Selwyn", "role": "related", "additional information": "once Selwick"},
    ],
    "date": [
        {"value": "1642", "role": "depicted", "specification": "date of creation"},
        {"from": "1903", "to": "1905", "status": "approximately", "specification": "exposure date"},
        {"value": "1910", "status": "exact", "specification": "publishing date"},
        {"value": "1856", "role": "related"},
    ],
    "descriptor": {"value": "ships", "specification": "TGM"},
    "classification": {"value": "46C2", "specification": "Iconclass"},
    "access restrictions": "Not online",
    "copyright": "Until 2040",
    "copyright holder": party("Okon, A", "person", "heir") | {"contact information": "secret@"},
    "internal relationship": "G",
    "external relationship": "Negative 9 elsewhere",
    "references": "Harbour Review 12",
    "cataloguer": "Vance, I",
    "registration date": "2002-12-29",
    **RECORD_NOTES,
}
NEGATIVE = {
    "main reference code": "N",
    "creator": party("Pen, R", "person", "copyist"),
    "date of creation": {"value": "1904", "specification": "processing date"},
    "status": "original",
    "colour": "monochromatic",
    "polarity": "negative",
    "transparency": "transparent",
    "technical identification": "glass negative",
    "orientation and shape": "oval",
    "using format": "cabinet",
    "carrier": "glass",
    "photographic type": "collodion",
    "inscriptions": "No. 4",
    "dimensions": [
        {"part": "image area", "height": "165", "width": "225", "unit": "mm"},
        {"part": "frame", "depth": "2", "unit": "inches", "specification": "bevelled"},
    ],
    "examination": [
        {"date": "2002", "agent": "Iso, A", "condition": "2"},
        {"date": "2003", "agent": "Berg, B", "condition": "1"},
    ],
    "treatment": {"date": "2003-01-20", "agent": "Iso, A", "specification": "Cleaned"},
    "temporary location": STAY,
    **PHOTOGRAPH_NOTES,
}
FILE = {
    "main reference code": "D",
    "status": "reproduction",
    "source": "N",
    "date of creation": {"from": "2018", "to": "2019"},
    "file format": "tiff",
    "purpose": "digital master",
    "image width": "2000",
    "image length": "1500",
    "file size": "5674",
    "location": "secret server",
    **FILE_NOTES,
}
KEPT = {"name of institute": "Archive", "acquisition code": "A", "location": "secret shelf"}
ITEM = {"level": "single item", "main reference code": "V", **DESCRIBED, **KEPT}
GROUPING = {"level": "grouping", "main reference code": "G", "title": "Yard"}
COLLECTION = {
    "level": "collection",
    "main reference code": "C",
    "origins": "original",
    "contents": {"value": "albums", "number": "3", "status": "exact", "location": "secret bay"},
    "parts": [GROUPING | {"parts": [ITEM | {"physical images": [NEGATIVE, FILE]}]}],
    **DESCRIBED,
    **COLLECTION_NOTES,
    **KEPT,
}
INSTITUTE = {
    "level": "institute",
    "institute code": "I",
    "institute code specification": "ISIL",
    "name of institute": "Archive",
    "parts": [COLLECTION],
    **INSTITUTE_NOTES,
}
GIFT = {
    "level": "acquisition",
    "acquisition code": "A",
    "name of institute": "Archive",
    "date of acquisition": "1972-03-09",
    "acquisition method": "gift",
    "acquisition source": [party("Okon, A", "person", "donor"), party("Roe", "firm", "broker")],
    "contents": "negatives",
    "temporary location": STAY,
    "access restrictions": "Closed",
    "reference to other sources": "Minutes",
    **ACQUISITION_NOTES,
}
LOAN = {
    "level": "acquisition",
    "acquisition code": "L",
    "name of institute": "Archive",
    "acquisition method": "by way of loan",
    "acquisition source": party("Secret, S", "person", "lender"),
}
PURCHASE = {
    "level": "acquisition",
    "acquisition code": "P",
    "acquisition method": "purchase",
    "acquisition method specification": "a secret price",
}
LENT = {"level": "collection", "main reference code": "CL", "acquisition code": "L"}
RECORDS = [INSTITUTE, GIFT, LOAN, PURCHASE, LENT]


@pytest.fixture(scope="module")
def full():
    return Mapped(RECORDS, "sepiades", include_private=True)


def test_the_mapping_passes_its_check():
    assert load("sepiades").check().findings == []


def test_everything_is_mapped_and_valid(full, tmp_path):
    assert full.report.records_mapped == 10
    assert (full.unmapped, full.report.warnings, full.faults(tmp_path)) == (set(), [], [])


def test_the_oracle_agrees(full, oracle, tmp_path):
    (tmp_path / "full.nt").write_text(full.text, encoding="utf-8")
    assert oracle(tmp_path / "full.nt") == "0 faults"


def test_the_levels_and_their_links(full):
    classes = {"I": "E74", "A": "E8", "L": "E10", "C": "E78", "G": "E78", "V": "E36"}
    for key, cls in (classes | {"N": "E22", "D": "E73"}).items():
        assert full.classes(key) == {cls}
    assert full.at("N", "P65/P128i/P46i/P50") == full.at("D", "P165/P128i/P46i/P50") == {"Archive"}
    assert full.rows("N", "", "P46i", "P50/P1", "P24i/P4", "P55") == {
        ("Yard", name, "1972-03-09", "secret shelf") for name in ("Archive", "I")
    }
    assert full.rows("D", "P128i", "P50", "P55") == {("Archive", "secret server")}
    assert full.at("C", "P53") == {"secret shelf"}


@pytest.mark.parametrize(
    ("key", "making", "shows", "content"),
    [("V", "P94i", "P138", ""), ("C", "P108i", "P62", "P128/")],
)
def test_the_description_of_an_item_or_collection(full, key, making, shows, content):
    assert full.rows(key, "P102", "P190", "P2") == {
        ("Launch", "primary name"),
        ("Slipway", "alternate name"),
        ("Slipway", "invented title"),
    }
    assert full.rows(key, "P1", "", "P2") == {
        (key, "main reference code"),
        ("old 7", "former code"),
    }
    assert full.at(key, "P48") == {key}
    assert full.rows(key, f"{making}/P01i", "P02", "P14.1") == {("Okon, F", "photographer")}
    assert full.rows(key, f"{content}P16i/P01i", "P02", "P14.1") == {("Lux", "publisher")}
    assert full.at(key, shows) == {"Quill, O", "Buddy", "Kittiwake", "Dawn", "Quay", "1642"}
    assert full.classes(key, shows) == {"E21", "E20", "E19", "E71", "E53", "E4"}
    assert full.at(key, f"{shows}/P4/P82a") == {"1642-01-01"}
    assert full.at(key, f"{content}P67") == {"Tolland", "Pugh, N", "Selwyn", "1856"}
    assert full.rows(key, f"{content}P01i", "P02", "P67.1") == {
        ("Tolland", "related"),
        ("Pugh, N", "informer"),
    }
    assert full.notes(key, f"{content}P67") == {("additional information", "once Selwick")}
    exposure = full.rows(key, f"{content}P94i/P4", "P79", "P82a", "P82b")
    assert exposure == {("circa", "1903-01-01", "1905-12-31")}
    assert full.rows(key, f"{content}P16i", "P2", "P4") == {("publishing", "1910")}
    subjects = full.rows(key, f"{content}P129", "", "P71i")
    assert subjects == {("ships", "TGM"), ("46C2", "Iconclass")}
    rights = {("Not online", "access restrictions"), ("Until 2040", "copyright")}
    assert full.rows(key, "P104", "", "P2") == rights
    assert full.rows(key, "P104", "P75i", "P3") == {
        ("Okon, A", "Until 2040"),
        ("Okon, A", "Okon, A: heir"),
    }
    assert full.rows(key, "P140i", "P2", "P141") == {
        ("internal relationship", "Yard"),
        ("external relationship", "Negative 9 elsewhere"),
    }
    assert full.at(key, "P67i") == {"Harbour Review 12"}
    assert full.rows(key, "P70i/P94i", "P14", "P4") == {("Vance, I", "2002-12-29")}
    assert full.notes(key, "P70i") == noted(RECORD_NOTES)


def test_institute_and_collection(full):
    assert full.notes("I") == noted(INSTITUTE_NOTES)
    assert full.at("I", "P1/P2") == {"institute code", "ISIL"}
    others = {("description", "A launch."), ("role", "Lux (publisher)")}
    assert full.notes("C") == noted(COLLECTION_NOTES) | others
    assert full.at("C", "P2") == {"collection", "original arrangement"}
    contents = full.rows("C", "P46", "P2", "P57", "P3", "P55")
    assert contents == {("albums", "3", "exact", "secret bay")}


def test_an_acquisition(full):
    parties = full.rows("A", "", "P23", "P22", "P11", "P24/P2", "P4")
    assert parties == {("Okon, A", "Archive", "Roe", "negatives", "1972-03-09")}
    assert full.rows("A", "P01i", "P02", "P14.1") == {("Okon, A", "donor")}
    assert full.at("A", "P67i") == {"Closed", "Minutes"}
    assert full.at("A", "P24/P12i/P7") == {"secret studio"}
    broker = ("acquisition source function", "Roe: broker")
    assert full.notes("A") == noted(ACQUISITION_NOTES) | {broker}


def test_a_loan_is_no_change_of_owner(full):
    assert full.rows("CL", "P30i", "P28", "P29") == {("Secret, S", "Archive")}
    assert full.at("CL", "P24i") == set()


def test_a_photograph(full):
    made = full.rows("N", "P108i", "P14", "P4", "P32", "P3")
    assert made == {("Pen, R", "1904", "collodion", "processing date")}
    terms = "status, colour, polarity, transparency, technical identification, using format"
    terms += ", orientation and shape"
    assert full.rows("N", "P2", "P2", "") == {(name, NEGATIVE[name]) for name in terms.split(", ")}
    assert full.rows("N", "", "P46/P45", "P65/P190") == {("glass", "No. 4")}
    assert full.rows("N", "P43", "P3", "P2", "P90", "P91") == {
        ("image area", "image area", "165", "millimetres"),
        ("image area", "image area", "225", "millimetres"),
        ("frame", "frame", "2", "inches"),
        ("image area", "height", "165", "millimetres"),
        ("image area", "width", "225", "millimetres"),
        ("frame", "depth", "2", "inches"),
    }
    examined = full.rows("N", "P34i", "P4", "P14", "P35")
    assert examined == {("2002", "Iso, A", "2"), ("2003", "Berg, B", "1")}
    assert full.at("N", "P44/^P35/P4") == {"2002", "2003"}
    assert full.rows("N", "P31i", "P4", "P14", "P3") == {("2003-01-20", "Iso, A", "Cleaned")}
    stay = full.rows("N", "P12i", "P7", "P4/P82a", "P4/P82b")
    assert stay == {tuple(STAY.values())}
    assert full.notes("N") == noted(PHOTOGRAPH_NOTES) | {("dimensions specification", "bevelled")}


def test_a_digital_file(full):
    assert full.at("D", "P2") == {"digital file", "reproduction", "tiff", "digital master"}
    assert full.rows("D", "P01i", "P130.1", "P02/P108i/P32") == {("source", "collodion")}
    assert full.rows("D", "P94i/P4", "P82a", "P82b") == {("2018-01-01", "2019-12-31")}
    assert full.rows("D", "P43", "P2", "P90", "P91") == {
        ("width", "2000", "pixels"),
        ("height", "1500", "pixels"),
        ("file size", "5674", "bytes"),
    }
    assert full.notes("D") == noted(FILE_NOTES)


def test_private_values_are_absent_unless_asked_for():
    graph = Mapped(RECORDS, None)
    assert graph.report.mappings == ["sepiades"]
    assert "secret" not in graph.text.lower()
    assert graph.unmapped == set()
    assert graph.at("A", "P23") == {"Okon, A"}


TABLE = """\
Level,Main reference code,Part of,Visual image,Creator,Creator function,Creator 2,\
Creator function 2,Names,Name function,Dimensions height,Dimensions unit,Photographic type,\
File format,Location,Copyright holder,Copyright holder contact information
grouping,G,,,,,,,,,,,,,,,
item,V,G,,"Okon, F",photographer,"Pen, A",assistant,Quill; Roe,depicted; related,,,,,,Lux,secret; 1
photograph,N,G,V,,,,,,,9; 4,cm; inches,collodion,,secret,,
physical image,D,V,,,,,,,,,,,tiff,,,
,W,G,,,,,,,,5,cm,albumen print,,secret,,
photograph,X,N,elsewhere,,,,,,,,,,,,,
series,S,,,,,,,,,,,,,,,
"""


def test_a_table(tmp_path):
    (tmp_path / "rows.csv").write_text(TABLE, encoding="utf-8")
    graph = Mapped(tmp_path / "rows.csv", None)
    assert (graph.report.mappings, graph.faults(tmp_path)) == (["sepiades"], [])
    assert "secret" not in graph.text
    roles = graph.rows("V", "P94i/P01i", "P02", "P14.1")
    assert roles == {("Okon, F", "photographer"), ("Pen, A", "assistant")}
    assert graph.rows("V", "", "P138", "P67", "P128i") == {("Quill", "Roe", "G")}
    assert graph.rows("V", "^P65/P43", "P90", "P91") == {("9", "centimetres"), ("4", "inches")}
    assert graph.at("V", "^P165") == {"D"}
    assert graph.rows("W", "^P65", "P108i/P32", "P43/P90") == {("albumen print", "5")}
    assert graph.at("X", "P65") == {"elsewhere"}
    # A level that SEPIADES does not have is reported, not taken for an item.
    assert (graph.report.records_mapped, len(graph.report.violations)) == (6, 1)


def test_the_examples(root, tmp_path):
    graph = Mapped(root / "examples" / "sepiades", None)
    assert (graph.report.mappings, graph.report.records_mapped) == (["sepiades"], 13)
    assert (graph.report.warnings, graph.faults(tmp_path)) == ([], [])


def test_the_example_in_the_description(tmp_path):
    (tmp_path / "in.yaml").write_text(load("sepiades").description.split("```")[1][4:])
    graph = Mapped(tmp_path / "in.yaml", None)
    assert graph.unmapped == set()
    assert graph.at("PS-1-D", "P130/P65/P138") == {"Kittiwake"}
