import pytest
from mappings.museum_graphs import Mapped, as_list

import crmgraph
from crmgraph.readers.amico_tags import TAGS

WORK = "amico/EXMU.1999.7"  # in the example, with every catalogue tag
IMAGE = "amico/EXMU.1999.7.tif"  # with every media tag
CREATOR = "P108i > E12 > P14 > E21"
CONTEXT = "P12i[historical context] > E7"
WORK_PLACES = {
    "P1[AMICO identifier] > E42 > P190": "EXMU.1999.7",
    "P2 > E55": ["print", "works on paper", "Etching Revival"],
    "note[parts and pieces]": "2 sheets",
    "P57": "2",
    "P2 > P71i > E32": "Example Thesaurus",
    "P102[primary name] > E35 > P190": "The Jetty",
    "P102[as first exhibited] > E35 > P190": "La Jetée",
    "note[state]": "2 of 3",
    "note[edition]": "1st",
    "note[description]": "Invented record.\n\nA jetty at dusk.",
    "note[orientation or arrangement]": "horizontal",
    "note[dimension statement]": "sheet 31.5 cm high, plate 9 in. wide",
    "P43[height] > note[accuracy]": "circa",
    "note[material statement]": "Etching in brown ink on laid paper",
    "P108i > P32 > E55": "etching",
    "P45 > E57": "ink",
    "P46 > E22 > P45 > E57": "laid paper",
    "P65 > E34 > P190": "E. Burin, lower right",
    "P34i > E14 > note[condition history]": "Slight foxing, noted in 1999",
    "P31i > E11 > note[treatment]": "Washed and flattened in 2000",
    "P108i > P14": ["Burin, Élise", "Platen, Otto"],
    "P108i > P15 > E39": "Voorbeeld, Jan",
    "P108i > note[attribution]": "After Voorbeeld, Jan",
    "P108i > note[creator statement]": ["Élise Burin", "Otto Platen", "After Jan Voorbeeld"],
    f"{CREATOR} > P1[display name] > E41": "Élise Burin",
    f"{CREATOR} > P107i[nationality] > E74": "French",
    f"{CREATOR} > note[dates and places]": "born Lille 1841, died Dieppe by 1910",
    f"{CREATOR} > P98i > E67 > P4 > P82b": "1841-06-30T23:59:59",
    f"{CREATOR} > P98i > P4 > P79": "circa",
    f"{CREATOR} > P98i > P7": "Lille, France",
    f"{CREATOR} > P100i > E69 > P4 > P82b": "1910-03-14T23:59:59",
    f"{CREATOR} > P100i > P4 > P82a": [],
    f"{CREATOR} > P100i > P4 > P80": "before",
    f"{CREATOR} > P100i > P7": "Dieppe, France",
    f"{CREATOR} > P14i > E7 > P4": "1865-1905",
    f"{CREATOR} > P14i > P7": ["Normandy", "Paris, France"],
    f"{CREATOR} > P2[gender]": "Female",
    f"{CREATOR} > note[biography]": "Etched harbours for forty years.",
    f"{CREATOR} > note[creator note]": "Signed few proofs.",
    f"{CREATOR} > P1[creator number] > E42": "EXMU: 501",
    "P108i > P4 > E52": "c. 1880",
    "P108i > P4 > P82a": "1878-01-01T00:00:00",
    "P108i > P4 > P82b": "1882-12-31T23:59:59",
    "P108i > P4 > P79": "circa",
    "P108i > P7 > E53": "Paris, France",
    "note[style or period]": "In the manner of the etching revival",
    "P2[style or period]": "Etching Revival",
    "note[pre-iconographic description]": "Boats beside a jetty",
    "note[iconography]": "The return of the herring fleet",
    "P62": ["boats", "harbours"],
    f"{CONTEXT} > note[historical context]": "Hung in the harbour office",
    f"{CONTEXT} > P11": "Quay, Martin",
    f"{CONTEXT} > P7": "Dieppe, France",
    f"{CONTEXT} > P4": "1885-1890",
    "note[critical response]": '"All weather and no fuss." The Example Gazette, 1881',
    "P16i[exhibition activity] > E7": 'Example Museum, "Harbours", 2001',
    "P24i": [],
    "P52 > E39": "Example Museum",
    "P52 > P74 > E53": "Exampleton, Ohio, USA",
    "P1[accession number] > E42": "1999.7",
    "P48[accession number]": "1999.7",
    "note[credit line]": "Gift of the Quay family",
    "P51 > E39": "Martin Quay",
    "P104 > E30 > note[copyright statement]": "No known restrictions",
    "P104 > P1[web page]": "https://museum.example.org/rights",
    "P128 > E73 > P67 > E22": "Bowl with Reeds",
    "note[related work]": "References EXMU.1950.2: The bowl appears in the foreground",
    "P138i > E36 > P102": "The Jetty, front",
    "P02i > PC138 > P138.1": ["HasFormat", "preferred image"],
    "P67i > E73 > P1[file name]": "EXMU.1999.7.wav",
    "P67i > note[description]": "A curator's talk",
    "P02i > PC67 > P67.1": "IsReferencedBy",
    "P70i[related document] > E31 > P1[file name]": "EXMU.1999.7.txt",
    "P70i[related document] > note[description]": "Harbours, 2001, p. 9",
    "P70i[related document] > note[relation to the work]": "IsReferencedBy",
}
IMAGE_PLACES = {
    "P1[file name] > E42 > P190": "EXMU.1999.7.tif",
    "P102 > E35": "The Jetty, front",
    "note[description]": ["Full view", "Invented record. The whole sheet."],
    "P94i > E65 > P14 > E21": ["Lens, Olive", "Pixel, Sam"],
    "P94i > P14 > E74": ["Example Imaging", "Example Colour Lab"],
    "P94i > P4 > P82a": "1999-04-20T00:00:00",
    "P16i[publishing] > E7 > P14": "Example Museum",
    "P2": ["reproduction", "image", "TIFF", "RGB", "24-bit", "none"],
    "P2[mode]": "image",
    "P2[encoding]": "TIFF",
    "P2[colour palette]": "RGB",
    "P2[colour metric]": "24-bit",
    "P2[compression]": "none",
    "P43[width] > P90": "1024",
    "P43[height] > P90": "768",
    "P43[file size] > P90": "2.3",
    "note[relation]": "IsFormatOf EXMU.1999.7",
    "P104 > E30": "Copyright Example Museum",
    "note[media note]": "Scanned from a transparency",
    "P70i > E31 > P16i[validation] > P4 > P82a": "1999-05-06T00:00:00",
    "P70i > note[data dictionary version]": "1.3",
    "P70i > note[processing note]": "No errors found",
    "P70i > note[deletion flag]": "N",
    "P70i > note[library year]": "1999",
}


@pytest.fixture(scope="module")
def full(root):
    return Mapped(root / "examples/amico/records.txt", record=WORK)


@pytest.fixture
def tagged(tmp_path):
    """Map records whose fields are parted by " / ". Paths start from the record A.1."""

    def run(*records, private=False):
        file = tmp_path / "records.txt"
        lines = [record.replace(" / ", "}~") + "}~|\n" for record in records]
        file.write_text("".join(lines), encoding="latin-1")
        return Mapped(file, "amico", record="amico/A.1", private=private)

    return run


@pytest.mark.parametrize("path", WORK_PLACES)
def test_each_catalogue_value_is_at_its_place(full, path):
    assert full.at(path) == as_list(WORK_PLACES[path])


@pytest.mark.parametrize("path", IMAGE_PLACES)
def test_each_media_value_is_at_its_place(full, path):
    assert full.at(path, record=IMAGE) == as_list(IMAGE_PLACES[path])


def test_every_tag_is_mapped(full):
    mapped = {name.rpartition("/")[2] for name in full.count("mapped")}
    assert mapped == {name for name, tag in TAGS.items() if not tag.is_group}
    assert not full.count("unmapped")
    assert not full.report.findings


def test_one_catalogue_record_has_the_number_the_cataloguer_and_the_date(full):
    assert full.rows("P70i > E31", "P1", "P94i > P14", "P94i > P4 > P82a") == [
        ("EXMU.1999.7", "Ledger, Pat", "1999-04-15T00:00:00")
    ]


def test_the_preferred_title_is_the_label(full):
    sparql = f"SELECT ?label {{ <https://example.org/{WORK}> rdfs:label ?label }}"
    assert list(crmgraph.query(full.result.graph, sparql)) == [{"label": "The Jetty"}]


def test_roles_and_units_never_cross(full):
    assert full.rows("P108i > P01i > PC14", "P02", "P14.1") == [
        ("Burin, Élise", "etcher"),
        ("Platen, Otto", "printer"),
    ]
    assert full.rows("P43", "P2", "P90", "P91", "note[part measured]") == [
        ("height", "31.5", "centimetres", "sheet"),
        ("plate", "9", "inches", "plate"),
        ("width", "9", "inches", "plate"),
    ]
    assert full.rows("P94i > P01i > PC14", "P02", "P14.1", record=IMAGE) == [
        ("Example Colour Lab", "contributor"),
        ("Example Imaging", "scanner"),
        ("Lens, Olive", "photographer"),
        ("Pixel, Sam", "retoucher"),
    ]


def test_lite(root):
    mapped = Mapped(root / "examples/amico/lite.tsv", record="amico/EXMU.2001.3")
    assert mapped.rows("P108i > P01i", "P02", "P14.1") == [
        ("Crucible, Tom", "founder"),
        ("Maquette, Ida", "sculptor"),
    ]
    assert mapped.at("P108i > P4 > P82a", record="amico/EXMU.2001.4") == ["-0459-01-01T00:00:00"]
    assert not mapped.report.findings


def test_several_names_and_roles_in_one_media_group_are_not_paired(tagged):
    mapped = tagged("XIDA.1 / XCN / XCPAnn / XCPBob / XCRcamera / XCRsound")
    assert mapped.at("P94i > P14") == ["Ann", "Bob"]
    assert not mapped.at("P94i > P01i > PC14")
    assert mapped.at("P94i > note[role]") == ["camera", "sound"]


def test_each_owner_keeps_its_number(tagged):
    mapped = tagged("AIDA.1 / OOG / OONEast / OOA7 / OOG / OONWest / OOA3 / OOA4")
    assert mapped.rows("P1[accession number]", "", "P37i > E15 > P14") == [
        ("3", "West"),
        ("4", "West"),
        ("7", "East"),
    ]
    assert mapped.at("P48[accession number]") == ["7"]
    assert not mapped.report.findings


@pytest.mark.parametrize(
    ("fields", "first", "last"),
    [
        ("OCS-2500 / OCE-2350", "-2499-01-01", "-2349-12-31"),
        ("OCS-500 / OCE-500 / OCQc.", "-0499-01-01", "-0499-12-31"),
        ("OCS-12000 / OCE-1", "-11999-01-01", "0000-12-31"),
        ("OCS-50 / OCE50", "-0049-01-01", "0050-12-31"),
        ("OCS190206 / OCE190207 / OCQcirca", "1902-06-01", "1902-07-31"),
        ("OCS19461103 / OCE19461103 / OCQc.", "1946-11-03", "1946-11-03"),
        ("OCS1867 / OCE1867 / OCQbefore", None, "1867-12-31"),
        ("OCS1867 / OCQno later than", None, "1867-12-31"),
        ("OCS1800 / OCE1867 / OCQbefore", "1800-01-01", "1867-12-31"),
        ("OCS1800 / OCE1867 / OCQafter", "1800-01-01", "1867-12-31"),
        ("OCS1800 / OCE1810 / OCQfired", "1800-01-01", "1810-12-31"),
        ("OCT17th century / OCS1600 / OCE1699", "1600-01-01", "1699-12-31"),
        ("OCT710 B.C.", "-0709-01-01", "-0709-12-31"),
        ("OCT1957 / OCS1957", "1957-01-01", "1957-12-31"),
        ("OCS1957", "1957-01-01", None),
        ("OCS1900 / OCE1901 / OCG / OCS1950 / OCE1951", "1900-01-01", "1951-12-31"),
    ],
)
def test_creation_dates(tagged, fields, first, last):
    mapped = tagged(f"AIDA.1 / OCG / {fields}")
    assert mapped.at("P108i > P4 > P82a") == ([f"{first}T00:00:00"] if first else [])
    assert mapped.at("P108i > P4 > P82b") == ([f"{last}T23:59:59"] if last else [])
    assert not mapped.report.findings


def test_a_date_that_cannot_be_read_is_kept_and_reported(tagged):
    mapped = tagged("AIDA.1 / OCG / OCTOld Kingdom")
    assert mapped.at("P108i > P4") == ["Old Kingdom"]
    assert not mapped.at("P108i > P4 > P82a")
    assert "unreadable-date" in mapped.codes()


@pytest.mark.parametrize(
    ("fields", "path", "name"),
    [
        ("CRQAttributed to / CRNSmit, Jan", "P140i > E13 > P141", "Smit, Jan"),
        ("CRQSchool of / CRTSchool of Jan Smit / CRNSmit, Jan", "P15", "Smit, Jan"),
        ("CRTFollower of Jan Smit / CRNSmit, Jan", "P15", "Jan Smit"),
    ],
)
def test_a_qualified_creator_did_not_plainly_make_it(tagged, fields, path, name):
    mapped = tagged(f"AIDA.1 / CRG / {fields} / CRRpainter / CRRgilder / CBD1600")
    assert not mapped.at("P108i > P14")
    assert mapped.rows(f"P108i > {path}", "", "P98i > P4") == [(name, "1600")]
    assert not mapped.report.findings


@pytest.mark.parametrize(
    ("one", "other", "makers"),
    [
        ("CRNRoe, A", "CRNRoe, A", 1),
        ("CRNRoe, A / CBD1850", "CRNRoe, A / CBD1950", 2),
        ("CRNRoe, A / CID7", "CRNRoe, Ann / CID7", 1),
        ("CRNUnknown", "CRNUnknown", 2),
        ("CRTEgyptian / CRCEgyptian", "CRTEgyptian / CRCEgyptian", 2),
        ("CRCEgyptian", "CRCEgyptian", 2),
    ],
)
def test_who_is_one_creator(tagged, one, other, makers):
    graph = tagged(f"AIDA.1 / CRG / {one}", f"AIDA.2 / CRG / {other}").result.graph
    assert len({row["maker"] for row in crmgraph.query(graph, "makers")} - {None}) == makers


@pytest.mark.parametrize(
    ("relation", "path"),
    [
        ("IsPartOf", "P46i"),
        ("HasPart", "P46"),
        ("IsBasedOn", "P130"),
        ("HasVersion", "P130i"),
        ("References", "P128 > P67"),
        ("IsReferencedBy", "P67i > P128i"),
        ("Pendant", "P130"),
    ],
)
def test_related_works(tagged, relation, path):
    work = f"AIDA.1 / RWG / RWR{relation} / RWLA.2"
    assert tagged(work, "AIDA.2 / OTNOther").at(f"{path} > E22") == ["Other"]
    assert tagged(work).at(f"{path} > E22") == ["A.2"]


def test_a_media_record_finds_its_work(tagged):
    media = "XID{} / XAM{} / XRE / XRYIsFormatOf / XRI{}"
    mapped = tagged(
        "AIDA.1 / OTYprint",
        media.format("a.tif", "image", "A.1"),
        media.format("a.jpg", "image", "a.tif"),
        media.format("a.wav", "audio", "A.1"),
    )
    assert mapped.at("P138i > E36") == ["a.tif"]
    assert mapped.at("P67i > E73") == ["a.wav"]
    assert mapped.rows("P01i > PC130", "P02", "P130.1", record="amico/a.jpg") == [
        ("a.tif", "format")
    ]


def test_a_work_and_its_image_meet_across_runs(tagged):
    work = tagged("AIDA.1 / RIG / RILa.tif").result.graph
    both = work + tagged("XIDa.tif / XAMimage / XTIFront").result.graph
    sparql = """SELECT ?title ?file { ?work crm:P138i_has_representation ?image .
        ?image crm:P102_has_title/rdfs:label ?title ; crm:P1_is_identified_by/rdfs:label ?file }"""
    assert list(crmgraph.query(both, sparql)) == [{"title": "Front", "file": "a.tif"}]


def test_a_deleted_media_record_is_private(tagged):
    records = "AIDA.1 / OTYprint", "XIDgone.tif / XTIWithdrawn / XRE / XRIA.1 / XDLY"
    public = tagged(*records)
    assert public.report.records_withheld == 1
    assert "gone" not in public.text()
    assert tagged(*records, private=True).at("P67i > P102") == ["Withdrawn"]


def test_a_loan_is_not_a_change_of_owner(tagged):
    mapped = tagged("AIDA.1 / OEHLent to the West Museum, 1976 / OOG / OONEast Museum")
    assert mapped.at("P52") == ["East Museum"]
    assert not mapped.at("P24i") + mapped.at("P51")


def test_a_narrative_names_no_owner_and_counts_no_parts(tagged):
    mapped = tagged("AIDA.1 / OPOSold in 1901; bought by a dealer / OPP2 chairs and a shelf")
    assert not mapped.at("P51") + mapped.at("P57")
    assert mapped.at("P3") == ["2 chairs and a shelf", "Sold in 1901; bought by a dealer"]


def test_macrons_survive_in_lite(tmp_path):
    file = tmp_path / "lite.tsv"
    file.write_text("AID\tOTN\tCRN\nA.1\tTūī\tTauira, Hēmi\n", encoding="utf-8")
    mapped = Mapped(file, record="amico/A.1")
    assert mapped.at("P102") + mapped.at("P108i > P14") == ["Tūī", "Tauira, Hēmi"]


def test_the_examples_are_valid(root):
    assert crmgraph.validate(Mapped(root / "examples/amico").result.graph).conforms


def test_the_oracle_finds_no_fault(root, oracle, tmp_path):
    Mapped(root / "examples/amico", private=True).result.save(tmp_path / "out.nt")
    assert oracle(tmp_path / "out.nt") == "0 faults"
