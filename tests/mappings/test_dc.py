"""Dublin Core: the type decides the class, and every term has its place in every class."""

import pytest
from mappings.asking_dc import Mapped, load

from crmgraph.readers.dc.labels import TERMS

TYPES = {
    "object": ("physical object", {"E22"}),
    "natural": ("physical object; natural", {"E19"}),
    "collection": ("Collection", {"E78"}),
    "image": ("StillImage", {"E36"}),
    "text": ("Text", {"E33"}),
    "sound": ("Sound", {"E73"}),
    "model": ("model", {"E29"}),
    "event": ("Event", {"E7"}),
    "group": ("party", {"E74"}),
    "party": ("Service", {"E39"}),
    "place": ("place", {"E53"}),
    "other": ("Item", {"E71"}),
}
DATES = ["date", "created", "issued", "modified", "available", "valid"]
DATES += ["dateAccepted", "dateCopyrighted", "dateSubmitted"]
FULL = {term: f"the {term}" for term in TERMS.values()} | {
    **{term: str(1901 + number) for number, term in enumerate(DATES)},
    "language": "fre",
    "extent": "10 x 20 cm",
    "format": "image/tiff",
    "temporal": "1800/1850",
}
MAKING = {"object": "P108i", "collection": "P108i", "natural": "P12i", "group": "P95i"}
MAKING |= dict.fromkeys(["image", "text", "sound", "model"], "P94i") | {"other": "P92i"}
CONTENT = {"object": "P128/", "collection": "P128/", "image": "", "text": "", "model": ""}


@pytest.fixture(scope="module")
def full():
    """A record of each class, with every term filled."""
    records = [FULL | {"identifier": key, "type": type} for key, (type, _) in TYPES.items()]
    del records[list(TYPES).index("party")]["creator"]
    return Mapped(records, "dc")


def test_the_mapping_passes_its_check():
    assert load("dc").check().findings == []


def test_every_term_of_every_class_is_mapped_and_valid(full, tmp_path):
    assert full.report.records_mapped == len(TYPES)
    assert set(full.report.fields) == set(TERMS.values())
    assert full.unmapped == set()
    assert full.faults(tmp_path) == []


def test_the_oracle_agrees(full, oracle, tmp_path):
    (tmp_path / "full.nt").write_text(full.text, encoding="utf-8")
    assert oracle(tmp_path / "full.nt") == "0 faults"


@pytest.mark.parametrize("key", TYPES)
def test_every_value_hangs_from_its_record(full, key):
    assert full.classes(key) == TYPES[key][1]
    near = full.at(key, "!rdf:type/(!rdf:type)?/(!rdf:type)?/(!rdf:type)?")
    written = {text for term, text in FULL.items() if term not in ("identifier", "type")}
    missing = written - near - {"fre", "1901", "1902"}
    assert missing == ({"the creator"} if key == "party" else set())
    assert near & {"fre", "French"}
    assert {"1901", "1902"} <= near


@pytest.mark.parametrize("key", [*MAKING, "event"])
def test_makers_and_dates_meet_on_one_event(full, key):
    event = MAKING.get(key, "")
    assert full.rows(key, event, "P14", "P4/P82a", "P4/P82b") == {
        ("the creator", "1901-01-01", "1902-12-31"),
        ("the contributor", "1901-01-01", "1902-12-31"),
    }
    assert full.rows(key, f"{event}/P01i".lstrip("/"), "P02", "P14.1") == {
        ("the creator", "creator"),
        ("the contributor", "contributor"),
    }


@pytest.mark.parametrize(("key", "content"), CONTENT.items())
def test_what_the_content_is_about(full, key, content):
    about = full.rows(key, f"{content}P129", "", "a")
    assert {(label, iri.split("/")[-1]) for label, iri in about} == {
        ("the subject", "E55_Type"),
        ("the coverage", "E53_Place"),
        ("the spatial", "E53_Place"),
        ("1800/1850", "E4_Period"),
    }
    assert full.at(key, f"{content}P129/P4/P82b") == {"1850-12-31"}
    assert full.at(key, f"{content}P67") == {"the references"}
    published = full.rows(key, f"{content}P16i", "P2", "P14", "P4")
    assert published == {("publishing", "the publisher", "1903")}


@pytest.mark.parametrize(
    ("key", "path", "values"),
    [
        ("text", "P72", {"French"}),
        ("image", "P106/P72", {"French"}),
        ("object", "P128/P72", {"French"}),
        ("object", "P45", {"the medium"}),
        ("object", "P31i/P4", {"1904"}),
        ("text", "P2", {"Text", "image/tiff", "the medium"}),
        ("text", "P105", {"the rightsHolder"}),
        ("text", "P104", {"the rights", "the accessRights", "the license"}),
        ("text", "P103", {"the audience", "the educationLevel"}),
        ("text", "P67i", {"the isReferencedBy"}),
        ("text", "P130", {"the isVersionOf", "the isFormatOf", "the replaces"}),
        ("text", "P130i", {"the hasVersion", "the hasFormat", "the isReplacedBy"}),
        ("object", "P46i", {"the isPartOf"}),
        ("object", "P46", {"the hasPart"}),
        ("text", "P106i", {"the isPartOf"}),
        ("text", "P106", {"the hasPart"}),
        ("event", "P9i", {"the isPartOf"}),
        ("event", "P7", {"the coverage", "the spatial"}),
        ("event", "P10/P4", {"1800/1850"}),
        ("place", "P89", {"the isPartOf"}),
        ("place", "P89i", {"the hasPart"}),
        ("group", "P107", {"the hasPart"}),
        ("party", "P107i", {"the isPartOf"}),
    ],
)
def test_a_value_is_at_its_place(full, key, path, values):
    assert full.at(key, path) == values


def test_typed_values(full):
    titles = {("the title", "primary name"), ("the alternative", "alternate name")}
    assert full.rows("text", "P102", "P190", "P2") == titles
    assert full.rows("place", "P1", "P190", "P2") == titles
    assert full.rows("object", "P43", "P2", "P90", "P91") == {
        ("height", "10", "centimetres"),
        ("width", "20", "centimetres"),
    }
    assert full.rows("text", "P12i", "P2", "P4") == {(term, FULL[term]) for term in DATES[3:]}
    assert full.rows("text", "P01i", "P130.1", "P02") == {
        ("version", "the isVersionOf"),
        ("format", "the isFormatOf"),
        ("replacement", "the replaces"),
    }


def test_a_value_with_no_fitting_property_is_a_note_of_its_name(full):
    noted = """abstract tableOfContents bibliographicCitation source relation requires isRequiredBy
        conformsTo instructionalMethod accrualMethod accrualPeriodicity accrualPolicy description
        mediator"""
    assert full.notes("text") == {(term, f"the {term}") for term in noted.split()} | {
        ("provenance statement", "the provenance"),
        ("dimension statement", "10 x 20 cm"),
    }
    for term in ("creator", "date", "issued", "publisher", "subject", "language", "rights"):
        assert (term, FULL[term]) in full.notes("place")


SPELLINGS = {
    "IMAGE": {"E36"},
    "Image;StillImage": {"E36"},
    "http://purl.org/dc/dcmitype/MovingImage": {"E36"},
    "still image; text": {"E36", "E33"},
    "Moving Image; Event": {"E36"},
    "photograph, black and white": {"E36"},
    "Journal article": {"E33"},
    "info:eu-repo/semantics/doctoralThesis": {"E33"},
    "Film review; Article": {"E33"},
    "Text; Map": {"E33"},
    "Event; Poster session": {"E7"},
    "audio/mpeg": {"E73"},
    "Evening dress": {"E22"},
    "Specimen": {"E19"},
    "physical object; natural; cultural": {"E22"},
    "physical object; collection": {"E78"},
    "party; natural": {"E39"},
    "Piece": {"E71"},
    "": {"E71"},
}


def test_types_as_they_are_spelled():
    keys = {f"k{number}": type for number, type in enumerate(SPELLINGS)}
    graph = Mapped([{"identifier": key, "type": type} for key, type in keys.items()], "dc")
    assert {type: graph.classes(key) for key, type in keys.items()} == SPELLINGS
    assert "<http://purl.org/dc/dcmitype/StillImage>" in graph.text


def test_a_mapping_may_choose_the_default_class(tmp_path):
    (tmp_path / "m.yaml").write_text("{name: m, extends: dc, record: {class: E22}}")
    graph = Mapped([{"identifier": "a", "creator": "Doe", "medium": "oak"}], tmp_path / "m.yaml")
    assert graph.classes("a") == {"E22"}
    assert graph.rows("a", "", "P108i/P14", "P45") == {("Doe", "oak")}


def test_lists_are_split_and_prose_is_not():
    prose = dict.fromkeys(["title", "description", "rights", "source"], "one; two")
    lists = {"subject": "a; b;", "spatial": "Ayr; Bray", "language": "jpn; eng"}
    lists |= {"format": ["video/mp4; video/ogg", "text/plain; charset=utf-8"]}
    graph = Mapped([{"identifier": "t", "type": "Text", **prose, **lists}], "dc")
    assert graph.at("t", "P102") == graph.at("t", "P104") == graph.at("t", "P3") == {"one; two"}
    assert graph.at("t", "P129") == {"a", "b", "Ayr", "Bray"}
    assert graph.at("t", "P72") == {"Japanese", "English"}
    assert graph.at("t", "P2") == {"Text", "video/mp4", "video/ogg", "text/plain; charset=utf-8"}


@pytest.mark.parametrize(
    ("coverage", "cls", "end"),
    [
        ("Kolkata (India)", "E53", None),
        ("1620/1660", "E4", "1660-12-31"),
        ("start=1929; end=1939", "E4", "1939-12-31"),
        ("Vietnam War", "E4", None),
        ("New Deal, 1933-1939", "E4", "1939-12-31"),
        ("east=148.2; north=-36.4", "E53", None),
        ("ark:/99999/fk4", None, None),
    ],
)
def test_coverage_is_a_place_or_a_period(coverage, cls, end):
    graph = Mapped([{"identifier": "t", "type": "Text", "coverage": coverage}], "dc")
    assert graph.classes("t", "P129") == {cls} - {None}
    assert graph.at("t", "P129|P3") == {coverage}
    assert graph.at("t", "P129/P4/P82b") == {end} - {None}


def test_a_date_that_cannot_be_read_is_kept_and_reported():
    dates = {"date": "03/04/1987", "issued": "long ago"}
    graph = Mapped([{"identifier": "t", "type": "Text", **dates}], "dc")
    assert graph.at("t", "(P94i|P16i)/P4") == set(dates.values())
    assert graph.at("t", "(P94i|P16i)/P4/P82a") == set()
    assert {found.field for found in graph.report.warnings} == set(dates)


@pytest.mark.parametrize(
    ("type", "term", "other", "path"),
    [
        ("physical object", "isPartOf", "Collection", "P46i"),
        ("Text", "isPartOf", "Text", "P106i"),
        ("Image", "isPartOf", "Collection", "P128i"),
        ("Event", "isPartOf", "Event", "P9i"),
        ("place", "isPartOf", "place", "P89"),
        ("Collection", "hasPart", "physical object", "P46"),
        ("Collection", "hasPart", "Image", "P128"),
        ("Image", "source", "physical object", "P130"),
        ("Text", "hasVersion", "Text", "P130i"),
        ("Text", "references", "place", "P67"),
        ("Event", "isReferencedBy", "Text", "P67i"),
        ("Sound", "isFormatOf", "Event", "P140i/P141"),
        ("Software", "requires", "Dataset", "P140i/P141"),
        ("place", "relation", "party", "P140i/P141"),
    ],
)
def test_a_relation_links_to_the_record_that_it_names(type, term, other, path):
    named = {"identifier": ["b", "b 2"], "type": other, "title": "Other"}
    graph = Mapped([{"identifier": "a", "type": type, term: "b 2"}, named], "dc")
    assert graph.at("a", path) == {"Other"}
    assert graph.at("a", "P140i/P2") == ({term} if "P140i" in path else set())
    assert "P3_has_note" not in graph.text
