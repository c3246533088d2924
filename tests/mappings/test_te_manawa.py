import json
import unicodedata

import pytest
from mappings.museum_graphs import Mapped, as_list

import crmgraph
from crmgraph.namespaces import CRM, FUND
from crmgraph.ontology import Ontology

BOX = "te-manawa/2099%2F12%2F1"  # the example in JSON, which has every field
BOUGHT = "P24i[Purchase] > E96"
TREATED = "P31i[treatment] > E11"
GIVEN = "P12i[provenance activity] > E7"
PERSON = "P12i[kaitiaki] > E7 > P11 > E21"
PLACES = {
    "P70i > E31 > P1[record number] > E42 > P190": "70001",
    "P1[accession number] > E42 > P190": "2099/12/1",
    "P48": "2099/12/1",
    "P1[former accession number] > E42": "E.417",
    "P1[catalogue number] > E42": "K-22",
    "P102 > E35 > P190": "Waka huia, Te Kōpū",
    "P52 > E39": "Example Museum Trust",
    "P57": "2",
    f"{BOUGHT} > P4 > P82a": "1999-03-02T00:00:00",
    f"{BOUGHT} > P23": "Gavel and Daughters",
    f"{BOUGHT} > P01i > PC14 > P14.1": "vendor",
    f"{BOUGHT} > note[acquisition note]": "Bought with the whānau's consent",
    f"{BOUGHT} > P179 > E97 > P90": "8400",
    f"{BOUGHT} > P179 > P180 > E98": "NZD",
    "note[description]": "Invented record. A carved treasure box with pāua inlay.",
    "note[material statement]": "Tōtara and pāua shell",
    "note[dimension statement]": ["About as long as a forearm", "Length: 455 mm", "Weight: 1.2 kg"],
    "P43[length] > note[measurement note]": "With the handles",
    "P44 > E3": ["Fair", "Good"],
    f"{TREATED} > note[treatment]": "Inlay secured",
    f"{TREATED} > P14": "Swab, Rāwiri",
    f"{TREATED} > P4 > P82a": "2001-08-06T00:00:00",
    f"{TREATED} > note[treatment note]": "Reversible adhesive",
    "P65[signature] > E34 > P190": "Nā Tāmati",
    "P65 > note[method of marking]": "incised",
    "P65 > note[note on a mark]": "Under the lid",
    f"{GIVEN} > P4": "1926",
    f"{GIVEN} > note[provenance statement]": "Given as a wedding present",
    f"{GIVEN} > P11": "Pōhutu, Ani",
    f"{GIVEN} > P7 > E53": "Ōtaki",
    "P108i > E12 > P14": ["Tauira, Tāmati", "Whakaaro, Mārama"],
    "P108i > P4 > P82b": "1925-12-31T23:59:59",
    "P108i > P7 > E53": "Manawatū",
    "P12i[association] > P11": ["Pōhutu, Ani", "Pūrākau, Hōne", "Ōpiki Carving Club"],
    "P12i > P11[society] > E74": "Ōpiki Carving Club",
    f"{PERSON} > note[biography]": "Cared for the box from 1950.",
    f"{PERSON} > P2": ["individual", "male"],
    f"{PERSON} > P1[forenames]": "Hōne",
    f"{PERSON} > P1[surname]": "Pūrākau",
    f"{PERSON} > P1[initials]": "H.",
    f"{PERSON} > P107i[ethnicity]": "Māori",
    f"{PERSON} > P107i[nationality]": "New Zealander",
    f"{PERSON} > note[life years]": "1921-1997",
    f"{PERSON} > note[age]": "76",
    f"{PERSON} > note[life date note]": "From a headstone",
    f"{PERSON} > P98i > P4": "1921",
    f"{PERSON} > P98i > P7": "Whanganui",
    f"{PERSON} > P100i > P4": "1997",
    "P70i > P94i > E65 > P14": "Ledger, Pat",
    "P70i > P94i > P4 > P82a": "1999-03-09T00:00:00",
    "P138i > E36 > P1": "DI-5531",
    "P138i > note[description]": "From above, lid off",
    "P16i[exhibition activity] > P7": "Example Bay Museum",
    "P16i[exhibition activity] > note[exhibition details]": "Ngā Waka Huia, May to July 2002",
    "P30i[loan] > E10 > P29": "Example Bay Museum Society",
    "P30i > note[loan details]": "Box and lid, for three months",
    "P70i > P2[record status]": "Approved",
    "P70i > note[record status history]": "Draft until 2001",
    "P50[department] > E74": "Heritage",
    "P46i > E78": "Pōhutu Collection",
    "P2 > E55": "Taonga Māori",
    "note[credit line]": "Purchased with help from the Kōkako Fund, 1999",
    "note[movement restriction]": "movement not allowed",
    "P55 > E53": "Taonga store, bay 6",
    "P25i > E9 > P26": "Taonga store, bay 6",
    "P25i > P4 > P82a": "2002-08-01T00:00:00",
    "P25i > note[reason for location]": "Back from display",
}
FUNDING = [
    ("Friends of the Example Museum", "donation", "2250", "NZD"),
    ("Kōkako Fund", "grant", "6150", "NZD"),
]
GROUPS = {
    ("P46 > E22", "P1[part number]", "P1 > E41"): [
        ("2099/12/1a", "Box"),
        ("2099/12/1b", "Taupoki (lid)"),
    ],
    ("P108i > P01i > PC14", "P02", "P14.1"): [
        ("Tauira, Tāmati", "kaiwhakairo"),
        ("Whakaaro, Mārama", "inlayer"),
    ],
    ("P43 > E54", "P2", "P90", "P91"): [
        ("length", "455", "millimetres"),
        ("weight", "1.2", "kilograms"),
    ],
    ("P34i > E14", "P14", "P4", "P35"): [
        ("Loupe, Ngaire", "03/04/1999", "Fair"),
        ("Swab, Rāwiri", "07/08/2001", "Good"),
    ],
    ("P34i", "P35", "note[condition note]"): [("Fair", "One inlay is loose; the lid is sound")],
    ("FP1i > FC1", "FP2", "FP3", "FP4 > E97 > P90", "FP4 > P180"): FUNDING,
    ("P16i > E7", "P14", "P2", "P15 > E97 > P90", "P15 > P180"): FUNDING,
}


def thing(fields, *, private=False):
    record = {"Accession No.": "1", **fields}
    return Mapped([record], "te-manawa", record="te-manawa/1", private=private)


def table(tmp_path, header, row):
    file = tmp_path / "objects.csv"
    file.write_text(f"Accession No.,{header}\n1,{row}\n", encoding="utf-8")
    return Mapped(file, "te-manawa", record="te-manawa/1", private=True)


@pytest.fixture(scope="module")
def record(root):
    return json.loads((root / "examples/te-manawa/objects.json").read_text(encoding="utf-8"))[0]


@pytest.fixture(scope="module")
def full(record):
    return Mapped([record], record=BOX, private=True)


@pytest.fixture(scope="module")
def flat(record):
    """The same object as a row: its groups as numbered columns, without the people."""
    row = {}
    for name, value in record.items():
        if isinstance(value, list) and name != "Person":
            for number, group in enumerate(value, 1):
                row.update({f"{member} {number}": text for member, text in group.items()})
        elif name != "Person":
            row.update(value if isinstance(value, dict) else {name: value})
    for member, text in record["Person"][0].items():
        own = member in ("Biographical Details", "Person Type")
        row[member if own else f"Person {member}"] = text
    row |= {"Person 2": "Ōpiki Carving Club", "Corporate Type 2": "society"}
    return Mapped([row], record=BOX, private=True)


@pytest.fixture(params=["full", "flat"])
def either(request):
    return request.getfixturevalue(request.param)


@pytest.mark.parametrize("path", PLACES)
def test_each_value_is_at_its_place(either, path):
    assert either.at(path) == as_list(PLACES[path])


@pytest.mark.parametrize("paths", GROUPS, ids=" ".join)
def test_groups_stay_together(either, paths):
    assert either.rows(*paths) == GROUPS[paths]


def test_every_field_is_mapped(either):
    assert either.report.mappings == ["te-manawa"]
    assert not either.count("unmapped")
    assert not either.report.findings


def test_a_few_columns_are_recognised():
    row = {"Name/Title": "Kete", "Primary Maker 1": "Ani", "Acquisition Date": "1988", "Shelf": "2"}
    assert Mapped([row]).report.mappings == ["te-manawa"]


def test_the_other_spellings():
    mapped = thing(
        {
            "Acquistion Method": "Purchase",
            "Acquistion Price Local": "12",
            "Media/Materials Desciption": "Wool",
            "Provenace Person": "Ani",
            "Catalogue Date": "1999",
            "Item Count (default to 1)": "4",
        },
        private=True,
    )
    paths = [f"{BOUGHT} > P179 > P90", "P3", "P12i > P11", "P70i > P94i > P4", "P57"]
    assert [mapped.at(path) for path in paths] == [["12"], ["Wool"], ["Ani"], ["1999"], ["4"]]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("{a},{b}", "{0}|{1},{2}|{3}"),
        ("{a},{b}", "{0}; {1},{2}; {3}"),
        ("{a},{b},{a},{b}", "{0},{2},{1},{3}"),
        ("{a} 1,{a} 2,{b} 2,{b} 1", "{0},{1},{3},{2}"),
    ],
)
@pytest.mark.parametrize(
    ("columns", "cells", "paths", "rows"),
    [
        (
            ("Primary Maker", "Primary Maker Role"),
            ("Ani", "Hēmi", "weaver", "carver"),
            ("P108i > P01i", "P02", "P14.1"),
            [("Ani", "weaver"), ("Hēmi", "carver")],
        ),
        (
            ("Measurement Type", "Measurement Reading"),
            ("Height", "Width", "30 cm", "2 in"),
            ("P43", "P2", "P90", "P91"),
            [("height", "30", "centimetres"), ("width", "2", "inches")],
        ),
        (
            ("Signature/Marks", "Signature/Marks Type"),
            ("AB", "Made in NZ", "monogram", "stamp"),
            ("P65", "P190", "P2"),
            [("AB", "monogram"), ("Made in NZ", "stamp")],
        ),
    ],
    ids=["makers", "measurements", "marks"],
)
def test_pairs_in_a_table_never_cross(tmp_path, header, row, columns, cells, paths, rows):
    mapped = table(tmp_path, header.format(a=columns[0], b=columns[1]), row.format(*cells))
    assert mapped.rows(*paths) == rows


@pytest.mark.parametrize(
    "fields",
    [
        {"Primary Maker": "Ani|Hēmi", "Primary Maker Role": "|carver"},
        {"Primary Maker": ["Ani", "Hēmi"], "Primary Maker Role": [None, "carver"]},
    ],
)
def test_a_maker_without_a_role_does_not_take_the_next(fields):
    assert thing(fields).rows("P108i > P01i", "P02", "P14.1") == [("Hēmi", "carver")]


def test_lists_of_different_lengths_are_not_paired():
    mapped = thing({"Primary Maker": "Ani|Hēmi", "Primary Maker Role": "carver"})
    assert mapped.at("P108i > P14") == ["Ani", "Hēmi"]
    assert not mapped.at("P108i > P01i")
    assert "unpaired-lists" in mapped.codes()


def test_a_semicolon_in_prose_is_not_a_list():
    mapped = thing({"Treatment Description": "Washed; dried", "Treatment Date": "1999"})
    assert mapped.rows("P31i", "P3", "P4") == [("Washed; dried", "1999")]


def test_json_lists_of_prose_pair_with_their_dates():
    mapped = thing({"Treatment Description": ["Washed; dried", "Waxed"], "Treatment Date": [1, 2]})
    assert mapped.rows("P31i", "P3", "P4") == [("Washed; dried", "1"), ("Waxed", "2")]


def test_a_bar_in_prose_is_a_list():
    mapped = thing({"Condition Keywords": "Good|Poor", "Condition Notes": "Dry; sound|Damp"})
    assert mapped.rows("P34i", "P35", "P3") == [("Good", "Dry; sound"), ("Poor", "Damp")]


@pytest.mark.parametrize(
    ("kind", "reading", "sizes"),
    [
        ("Width x Height", "10 x 20 mm", [("height", "20"), ("width", "10")]),
        ("Height (mm)", "300", [("height", "300")]),
        ("Rim to rim", "3 mm", [("Rim to rim", "3")]),
        ("", "H 5 mm", [("height", "5")]),
    ],
)
def test_a_type_tells_how_to_read(kind, reading, sizes):
    mapped = thing({"Measurement Type": kind, "Measurement Reading": reading})
    assert mapped.rows("P43", "P2", "P90", "P91") == [(*size, "millimetres") for size in sizes]


def test_a_type_may_name_a_part():
    mapped = thing({"Measurement Type": "Frame", "Measurement Reading": "2 x 3 cm"})
    assert mapped.rows("P43", "P2", "note[part measured]") == [
        ("frame", "frame"),
        ("frame", "frame"),
        ("height", "frame"),
        ("width", "frame"),
    ]


def test_a_reading_that_cannot_be_read_is_kept_and_reported():
    mapped = thing(
        {"Measurement Type": "Depth", "Measurement Reading": "great", "Measurement Notes": "By eye"}
    )
    assert not mapped.at("P43")
    assert mapped.at("P3") == ["By eye", "Depth: great"]
    assert "unreadable-measure" in mapped.codes()


@pytest.mark.parametrize("method", ["Loan", "Long-term loan", "Deposit", ""])
@pytest.mark.parametrize("nested", [True, False])
def test_a_loan_is_not_a_change_of_owner(method, nested):
    loan = {
        "Acquisition Method": method,
        "Acquisition Date": "1996",
        "Acquisition Source": "Farthingale, Edith",
        "Acquisition Source Role": "lender",
        "Acquisition Notes": "Ring Mrs Farthingale first",
        "Acquisition Price Local": "$5",
    }
    fields = {"Acquisition": loan} if nested else loan
    fields |= {"Current Owner": "Farthingale, Edith", "Provenance Person": "Farthingale, Edith"}
    whole, public = thing(fields, private=True), thing(fields)
    assert not whole.at("P24i") + public.at("P24i")
    assert whole.rows("P30i > E10", "P28", "P4") == [("Farthingale, Edith", "1996")]
    assert public.at("P30i > E10 > P4") == ["1996"]
    assert "farthingale" not in public.text()
    assert not whole.count("unmapped") | public.count("unmapped")


def test_a_price_does_not_make_a_gift_a_purchase():
    mapped = thing({"Acquisition Method": "Gift", "Acquisition Price Local": "0"}, private=True)
    assert mapped.at("P24i > E8 > P2") == ["Gift"]
    assert not mapped.at("P24i > E96")
    assert mapped.at("note[purchase price]") == ["0"]


def test_private_fields_leave_no_trace(record):
    without = json.loads(json.dumps(record))
    del without["Current Location"], without["Acquisition"]["Acquisition Price Local"]
    for fund in without["Fund"]:
        del fund["Amount Funded"]
    public = Mapped([record], record=BOX)
    assert sum(public.count("withheld").values()) == 6
    assert set(public.result.graph) == set(Mapped([without], private=True).result.graph)
    assert len(public.at("FP1i > FP2")) == 2


def test_private_columns_are_withheld():
    secrets = ["Location: Current", "Location:Date", "Location Reason", "Amount Funded 2"]
    mapped = thing(dict.fromkeys([*secrets, "Acquistion Price Local"], "1987"))
    assert set(mapped.result.graph) == set(thing({}).result.graph)
    assert sum(mapped.count("withheld").values()) == 5


@pytest.mark.parametrize("suffix", ["nt", "ttl", "jsonld", "rdf"])
def test_macrons_survive(tmp_path, suffix):
    names = unicodedata.normalize("NFD", "Kākā|Kaka")
    thing({"Name/Title": "Tūī", "Primary Maker": names}).result.save(tmp_path / f"out.{suffix}")
    rows = crmgraph.query(tmp_path / f"out.{suffix}", "makers")
    assert {(row["title"], row["name"]) for row in rows} == {("Tūī", "Kākā"), ("Tūī", "Kaka")}
    assert len({row["maker"] for row in rows}) == 2


def test_a_biography_with_no_name_is_given_to_nobody():
    mapped = thing({"Primary Maker": "Ani", "Biographical Details": "Born at sea"})
    assert mapped.at("note[biography]") == ["Born at sea"]
    assert not mapped.at("P108i > P14 > P3")


def test_a_maker_in_json_has_details_of_their_own():
    makers = [{"Name": "Ani", "Role": "weaver", "Year Born": "1900"}, {"Name": "Hēmi"}]
    assert thing({"Primary Maker": makers}).rows("P108i > P14", "", "P98i > P4") == [
        ("Ani", "1900")
    ]


def test_every_fund_term_lies_below_the_crm():
    ontology = Ontology.load()
    terms = [term for term in (*ontology.classes, *ontology.properties) if FUND in term.iri]
    assert len(terms) == 9
    for term in terms:
        (parent,) = term.parents
        assert parent.startswith(CRM)
        for end in ("domain", "range") if term in ontology.properties else ():
            assert getattr(ontology[parent], end) in ontology.ancestors(getattr(term, end))


@pytest.mark.parametrize("private", [True, False])
def test_the_oracle_finds_no_fault(root, oracle, tmp_path, private):
    Mapped(root / "examples/te-manawa", private=private).result.save(tmp_path / "out.nt")
    assert oracle(tmp_path / "out.nt") == "0 faults"


def test_the_examples_are_whole_and_valid(root):
    mapped = Mapped(root / "examples/te-manawa", private=True)
    assert (mapped.report.mappings, mapped.report.records_mapped) == (["te-manawa"], 3)
    assert not mapped.report.findings
    assert crmgraph.validate(mapped.result.graph).conforms
