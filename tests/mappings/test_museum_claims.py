"""The AMICO, Suter and Te Manawa mappings claim no more than the record says."""

import pytest
from mappings.museum_graphs import Mapped, as_list

MODE, METHOD = "Obj Mode of Accession", "Acquisition Method"
ARTIST = "P108i > P14"
FIRM = "Oak & Sons Ltd"


def source(role):
    return {METHOD: "Purchase", "Acquisition Source": "Gavel", "Acquisition Source Role": role}


# Fields, and what is at each path with the private fields included.
SUTER = [
    (
        {"Artist": "Reed J", "Nationality": "Frome, England"},
        {f"{ARTIST} > P107i": [], f"{ARTIST} > P3": "Frome, England"},
    ),
    ({"Artist": "Reed J", "Nationality": "Takaka"}, {f"{ARTIST} > P107i": []}),
    (
        {"Artist": "Reed J", "Nationality": "Scottish/Ngāti Koata"},
        {f"{ARTIST} > P107i": ["Scottish", "Ngāti Koata"]},
    ),
    ({"Artist": FIRM, "Date of Birth": "1880"}, {f"{ARTIST} > P98i": [], f"{ARTIST} > P3": "1880"}),
    ({"Obj Treatment": "Needs relining"}, {"P31i": [], "P3": "Needs relining"}),
    ({"Loans": "None", "Artwork Exhibitions": "n/a"}, {"P30i": [], "P16i": []}),
    (
        {MODE: "Loan (promised gift)", "Donor Name": "Zed"},
        {"P24i": [], "P51": [], "P30i > P28": "Zed"},
    ),
    (
        {MODE: "D", "Provenance": "On loan", "Donor Name": "Zed"},
        {"P24i": [], "P30i > P2": [], "P30i > P28": "Zed"},
    ),
    ({MODE: "Arrangement 4", "Donor Name": "Zed"}, {"P24i": [], "P51": [], "P12i > P11": "Zed"}),
    ({MODE: "Exchange", "Donor Name": "Zed"}, {"P24i > P23": "Zed"}),
]
TE_MANAWA = [
    *(
        (source(role), {"P24i > P23": [], "P24i > P14": "Gavel"})
        for role in ["agent", "Auctioneer", "go-between"]
    ),
    *((source(role), {"P24i > P23": "Gavel"}) for role in ["vendor", "Donor", ""]),
    (source("lender"), {"P24i": [], "P30i > P28": "Gavel"}),
    ({METHOD: "Arrangement 4", "Acquisition Source": "Zed"}, {"P24i": [], "P12i > P11": "Zed"}),
    ({"Signature/Marks": "Unsigned", "Signature/Marks Type": "signature"}, {"P65": []}),
    (
        {"Measurement Type": "Frame", "Measurement Reading": "20 x 30 cm"},
        {"P43[frame] > P90": ["20", "30"]},
    ),
    (
        {"Person": FIRM, "Person Year Born": "1880"},
        {"P12i > P11 > E74": FIRM, "P12i > P11 > P98i": []},
    ),
    (
        {"Name/Title": "Moa bone", "Classification": "Fossil"},
        {"P102": [], "E19 > P1 > E41": "Moa bone"},
    ),
]
AMICO = [
    ("MEG}~MCMplinth}~MEDheight}~MDV90}~MDUcm}~", {"P43 > P2": ["height", "plinth"]}),
    ("MEG}~MCMoverall}~MEDheight}~MDV90}~MDUcm}~", {"P43 > P2": "height"}),
    *(
        (f"OPO{text}}}~", {"P51": []})
        for text in ["Gift of the artist", "Unknown", "Hung for years in a barn"]
    ),
    ("OPOAnn van der Oak}~", {"P51": "Ann van der Oak"}),
    ("OOG}~OONPond Museum}~OOCLent by a friend}~", {"P52": [], "P50": "Pond Museum"}),
    (f"CRG}}~CRN{FIRM}}}~CBD1880}}~", {f"{ARTIST} > P98i": []}),
    ("OCG}~OCTafter 1722}~OCS1722}~OCE1722}~", {"P108i > P4 > P82b": []}),
]


def check(mapped, expected):
    assert {path: mapped.at(path) for path in expected} == {
        path: as_list(at) for path, at in expected.items()
    }
    assert not mapped.count("unmapped")


@pytest.mark.parametrize(
    ("name", "fields", "expected"),
    [*(("suter", *row) for row in SUTER), *(("te-manawa", *row) for row in TE_MANAWA)],
)
def test_a_row(name, fields, expected):
    check(
        Mapped([{"Accession No": "1", **fields}], name, record=f"{name}/1", private=True), expected
    )


@pytest.mark.parametrize(("tags", "expected"), AMICO)
def test_an_amico_record(tags, expected, tmp_path):
    file = tmp_path / "records.txt"
    file.write_text(f"AIDEXMU.1}}~{tags}|\n", encoding="latin-1")
    check(Mapped(file, "amico", record="amico/EXMU.1", private=True), expected)


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("suter", {MODE: "D", "Obj Date of Accession": "1990", "Provenance": "Lent by Zed"}),
        ("suter", {MODE: "P", "Donor Name": "Zed (lender)"}),
        ("te-manawa", {METHOD: "Gift", "Acquisition Notes": "Still on loan from Zed"}),
    ],
)
def test_a_loan_whose_only_sign_is_withheld_does_not_become_an_acquisition(name, fields):
    mapped = Mapped([{"Accession No": "1", **fields}], name, record=f"{name}/1")
    assert not mapped.at("P24i") and "zed" not in mapped.text()
