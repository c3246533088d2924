"""The five profiles. Each case changes one thing in a sound, invented record."""

import pytest

from crmgraph.profiles.run import lint
from crmgraph.readers.amico_tags import TAGS

CIMI = {"title": "Urn", "type": ["physical object", "original", "cultural"]}
CCDL = {
    "Title": "Harbour at dusk",
    "Creator": "Maquette, Ida",
    "Subject - LCSH": "Harbors; Boats",
    "Description": "An invented record.",
    "Publisher - digital": "Example Library",
    "Date": "1931",
    "Digital Type": "Image",
    "Format": "image/jp2",
    "Resource Identifier": "ex1",
    "Relation - is part of": "Harbour Collection",
    "Rights Management": "No known restrictions",
}
ECHO = {
    "title": "Harbour postcards",
    "publisher": "Example Library",
    "subject": ["Postcards -- Ohio"],
    "description": "A postcard for each lighthouse of Gannet County, Ohio, from 1900 to 1930.",
    "language": "eng",
    "rights": "No known restrictions",
    "type": "Collection",
    "Coverage.Spatial": "Gannet County (Ohio)",
    "Format.Medium": "Postcards",
    "Format.Extent": "About 800",
    "source": "Quay papers",
    "date": "1900/1930",
    "identifier": "https://example.org/postcards/",
}
IMAGE = {"RIP": "Y", "RIL": "EXMU.1.tif"}
WORK = {
    "AID": "EXMU.1",
    "OTY": "print",
    "OTG": {"OTN": "Jetty"},
    "CRG": {"CRT": "Ida Maquette", "CRN": "Maquette, Ida"},
    "OCG": {"OCT": "1931"},
    "OOG": {"OON": "Example Museum", "OOP": "Ohio", "OOA": "1", "OOC": "Gift"},
    "ORG": {"ORL": "https://example.org/rights"},
    "RIG": IMAGE,
}
MEDIA = {
    "XID": "EXMU.1.tif",
    "XDE": "Front",
    "XPU": "Example Museum",
    "XRT": "reproduction",
    "XAM": "image",
    "XFO": {"XFE": "TIFF", "XFD": "10 x 20", "XFF": "1 MB", "XFC": "none"},
    "XRE": {"XRY": "IsFormatOf", "XRI": "EXMU.1"},
    "XRS": "Example Museum",
    "XVV": "1.3",
}
_SHARED = "title,description,name of institute,creator,names,geographical location,date,descriptor"
_MORE = "location,access restrictions,copyright,relationships,references"
ITEM = {"main reference code": "A", **dict.fromkeys(f"{_SHARED},{_MORE}".split(","), "x")}
COLLECTION = {**ITEM, "level": "collection", "origins": "original", "contents": "prints"}
PRINT = {"status": "original", "dimensions": "9 x 14 cm", "photographic type": "collotype"}
PHOTOGRAPH = {"level": "photograph", "main reference code": "P", "polarity": "positive", **PRINT}
FILE = {
    "level": "digital file",
    "main reference code": "D",
    "status": "copy",
    "file format": "tiff",
}
INSTITUTE = {"level": "institute", "institute": "x", "institute code": "X", "description": "x"}
ACQUISITION = {
    "level": "acquisition",
    **dict.fromkeys(("acquisition code", "institute", "contents", "temporary location"), "x"),
    **dict.fromkeys(("access restrictions", "references"), "x"),
}
SOUND = {
    "cimi": ("cimi", CIMI),
    "ccdl": ("ccdl", CCDL),
    "echo": ("nc-echo", ECHO),
    "work": ("amico", WORK),
    "media": ("amico", MEDIA),
    "item": ("sepiades", ITEM),
    "collection": ("sepiades", COLLECTION),
    "photograph": ("sepiades", PHOTOGRAPH),
    "file": ("sepiades", FILE),
    "institute": ("sepiades", INSTITUTE),
    "acquisition": ("sepiades", ACQUISITION),
}
V, W = "violation", "warning"
NATURAL = ["physical object", "original", "natural"]


def found(sample, changes):
    profile, record = SOUND[sample]
    report = lint([{**record, **changes}], profile)
    return [(one.severity, one.code, one.field) for one in report.findings]


# The sample, a field, a faulty value, its sound twin, and the one finding.
CASES = [
    ("cimi", "type", [*NATURAL, "fossil"], [*NATURAL, "Image"], V, "unlisted-value"),
    ("cimi", "type", "original; cultural", "party; original; cultural", V, "missing-field"),
    ("cimi", "type", "image; cultural", "image; surrogate; cultural", V, "missing-field"),
    ("cimi", "type", "image; original", "place; original; natural", V, "missing-field"),
    ("cimi", "type", [*NATURAL, "surrogate"], [*NATURAL, "sound"], V, "repeated-field"),
    ("cimi", "date", "1997-30-04", "1997-04-30", W, "wrong-form"),
    ("cimi", "date", "1325/1250", "1250/1325", W, "wrong-form"),
    ("cimi", "date", "1250-1325", "2354 bce", W, "wrong-form"),
    ("cimi", "date", "1999-02-29", "Italian Renaissance", W, "wrong-form"),
    ("cimi", "language", "English", "en-GB", W, "wrong-form"),
    ("cimi", "language", "Akadian", "Akkadian", W, "wrong-form"),
    ("cimi", "format", "html/text", "text/html", W, "wrong-form"),
    ("cimi", "format", "image/jpg", "VHS/ Betacam", W, "wrong-form"),
    ("ccdl", "Digital Type", "Photograph", "Moving Image; Event", V, "unlisted-value"),
    ("ccdl", "Date", "c. 1843", "circa 1843", V, "wrong-form"),
    ("ccdl", "Date", "1970's", "1970s", V, "wrong-form"),
    ("ccdl", "Date", "2001-02-30", "2001-02-28", V, "wrong-form"),
    ("ccdl", "Date", "2001-21", "1892 or 1893", V, "wrong-form"),
    ("ccdl", "Date", "circa 1873-1846", "circa 1846-1873", V, "wrong-form"),
    ("ccdl", "Date", "pre-1867", "before 1867", V, "wrong-form"),
    ("ccdl", "Language", "jpn; en", "jpn; eng", V, "wrong-form"),
    ("ccdl", "Language", "cmn", "deu", V, "wrong-form"),
    ("ccdl", "Format", "JPEG", "video/H264; video/quicktime", V, "wrong-form"),
    ("ccdl", "Format", "01:15:20", ["01:15:20", "video/mp4"], V, "missing-field"),
    ("ccdl", "Publisher - digital", "The Example Press", "Theatre Press", W, "wrong-form"),
    ("ccdl", "Catalog Date", "2001-10", "2001-10-12", W, "wrong-form"),
    ("ccdl", "Cataloged By", "PL", "pl; im", W, "wrong-form"),
    ("ccdl", "Object File Name", "scan 1", "abc00001_0001", W, "wrong-form"),
    ("echo", "type", "Image", "collection", V, "unlisted-value"),
    ("echo", "language", "deu", "ger", V, "wrong-form"),
    ("echo", "date", "1900-1930", "19300214", V, "wrong-form"),
    ("echo", "date", "19300230", "1930", V, "wrong-form"),
    ("echo", "identifier", "www.example.org", "http://www.example.org", V, "wrong-form"),
    ("echo", "subject", "Railroads -- Ohio", "Lighthouses -- Erie, Lake", W, "ungrounded-term"),
    ("echo", "Coverage.Spatial", "Heron County (Ohio)", "Ohio -- East", W, "ungrounded-term"),
    ("echo", "Coverage.Temporal", "War, 1939-1945", "War, 1914-1918", W, "ungrounded-term"),
    ("echo", "title", "The postcards", "Theatre postcards", W, "wrong-form"),
    ("echo", "Format.Extent", "many", "12", W, "wrong-form"),
    ("echo", "audience", "children", "K-12", W, "unlisted-value"),
    ("work", "RIG", {**IMAGE, "RIP": "N"}, [IMAGE, {**IMAGE, "RIP": "N"}], V, "missing-field"),
    ("work", "RIG", [IMAGE, IMAGE], {**IMAGE, "RIP": "yes"}, V, "repeated-field"),
    ("work", "RIG", [IMAGE, {**IMAGE, "RIP": "?"}], IMAGE, V, "unlisted-value"),
    ("work", "CRG", {"CRT": "Greek"}, {"CRT": "Greek", "CRC": "Greek"}, V, "missing-field"),
    ("work", "OCG", {"OCT": "x", "OCS": "1931-02"}, {"OCT": "x", "OCS": "193102"}, V, "wrong-form"),
    ("work", "OCG", {"OCT": "x", "OCE": "19310230"}, {"OCT": "x", "OCE": "-460"}, V, "wrong-form"),
    ("work", "MEG", {"MDV": "9 in."}, {"MDV": "9.5"}, V, "wrong-form"),
    ("work", "RWG", {"RWR": "pendant"}, {"RWR": "IsPartOf"}, W, "unlisted-value"),
    ("work", "AID", "1999.7", "AIC_.1999.7", W, "wrong-form"),
    ("work", "OTX", "x", "", V, "unknown-field"),
    ("media", "OTY", "print", "", V, "unknown-field"),
    ("media", "XAM", "picture", "video", W, "unlisted-value"),
    ("item", "level", "series", "single item", V, "unlisted-value"),
    ("item", "physical images", PRINT, {**PRINT, "carrier": "glass"}, W, "missing-field"),
    ("item", "file format", "tiff", "", W, "missing-field"),
]  # fmt: skip


@pytest.mark.parametrize(("sample", "field", "faulty", "twin", "severity", "code"), CASES)
def test_a_fault_is_found_and_its_twin_is_not(sample, field, faulty, twin, severity, code):
    assert [one[:2] for one in found(sample, {field: faulty})] == [(severity, code)]
    assert found(sample, {field: twin}) == []


@pytest.mark.parametrize(
    ("sample", "recommended", "optional"),
    [
        ("ccdl", ["Creator", "Description"], []),
        ("echo", ["Coverage.Spatial", "Format.Medium", "source"], []),
        ("work", [], []),
        ("media", ["XVV"], []),
        ("collection", [name for name in COLLECTION if name != "main reference code"], ["level"]),
        ("photograph", ["polarity", *PRINT], ["level"]),
        ("file", ["status", "file format"], ["level"]),
        ("institute", ["institute code", "description"], ["level"]),
        ("acquisition", [name for name in ACQUISITION if name != "acquisition code"], ["level"]),
    ],
)
def test_each_mandatory_or_recommended_element_is_missed(sample, recommended, optional):
    assert found(sample, {}) == []
    for name in SOUND[sample][1].keys() - set(optional):
        severity = W if name in recommended else V
        assert [one[:2] for one in found(sample, {name: ""})] == [(severity, "missing-field")], name


def test_a_natural_object_has_no_language():
    assert found("cimi", {"type": NATURAL, "language": "en"}) == [
        (W, "forbidden-field", "language")
    ]
    assert found("cimi", {"type": "party; original; natural", "language": "en"}) == []


def test_a_creator_is_a_subject_too():
    creator = {"creator": "Ohio, Jane"}
    assert found("echo", creator) == [(W, "unmatched-value", "creator")]
    assert found("echo", {**creator, "subject": "Ohio, Jane -- Archives"}) == []


def test_a_medium_is_a_media_type_only_if_its_scheme_says_so(tmp_path):
    tags = "".join(f'<meta name="DC.{name}" content="{ECHO[name]}">\n' for name in ECHO)
    for scheme, lines in (("MIME", [15]), ("gmgpc", [])):
        tag = f'<meta name="DC.Format.Medium" scheme="{scheme}" content="JPEG">'
        (tmp_path / "page.html").write_text(f"<html>\n{tags}{tag}")
        report = lint(tmp_path / "page.html", "nc-echo")
        assert [(one.line, one.hint) for one in report.findings] == [
            (line, "write image/jpeg") for line in lines
        ]


def test_amico_fields_repeat_as_the_dictionary_says(tmp_path):
    text = ""
    for start, media in (("AID", False), ("XID", True)):
        tags = {name: tag for name, tag in TAGS.items() if tag.media == media and name != start}
        fields = (name if tag.is_group else f"{name}1}}~{name}2" for name, tag in tags.items())
        text += f"{start}1}}~" + "".join(f"{field}}}~\n" for field in fields) + "|\n"
    (tmp_path / "twice.txt").write_text(text)
    findings = lint(tmp_path / "twice.txt", "amico").findings
    repeated = {one.field for one in findings if one.code == "repeated-field"}
    assert repeated == {name for name, tag in TAGS.items() if not tag.repeats} - {"AID", "XID"}
    assert "unknown-field" not in {one.code for one in findings}


@pytest.mark.parametrize("nested", [True, False])
def test_a_sepiades_item_need_not_repeat_its_collection(nested):
    def missed(whole):
        item = {"main reference code": "A-1", "title": "x", "description": "x"}
        records = [{**whole, "parts": [item]}] if nested else [{**item, "part of": "A"}, whole]
        return [(one.field, one.count) for one in lint(records, "sepiades").findings]

    assert missed(COLLECTION) == []
    assert missed({**COLLECTION, "copyright": ""}) == [("copyright", 2)]


def test_a_nested_record_is_named_with_its_own_line(tmp_path):
    path = tmp_path / "archive.yaml"
    path.write_text("- level: collection\n  reference code: A\n  parts:\n    - title: x\n")
    [lack] = lint(path, "sepiades").violations
    assert (lack.line, lack.record, lack.field) == (4, "in A", "main reference code")


@pytest.mark.parametrize("name", ["amico", "sepiades"])
def test_the_examples_conform(root, name):
    files = [file for file in (root / "examples" / name).iterdir() if file.suffix != ".md"]
    report = lint(files, name)
    assert report.records_checked > 1
    assert report.violations == []
