"""SEPIADES functions, dates, sizes and loans say what the record says, and no more."""

import pytest
from mappings.asking_dc import Mapped

FUNCTIONS = [
    ("collection", "Previous owner", "P51"),
    ("collection", "eigenaar", "P52"),
    ("collection", "Curator", "P109"),
    ("collection", "Creator of archive", "P108i/P14"),
    ("collection", "Retoucher", "P31i/P14"),
    ("item", "Owner", "^P65/P52"),
    ("item", "Vorbesitzer", "^P65/P51"),
    ("item", "Retoucher", "^P65/P31i/P14"),
    ("item", "Holder of rights", "P105"),
    ("item", "Assistant photographer", "P94i/P14"),
    ("item", "Scanner operator", "P16i/P14"),
    ("item", "Creator of archive", "P140i/P141"),
    ("item", "afgebeeld", "P138"),
    ("item", "Informer", "P67"),
    ("item", "ferryman", "P67"),
]


def one(level, fields, **options):
    return Mapped([{"level": level, "main reference code": "K", **fields}], "sepiades", **options)


@pytest.mark.parametrize(("level", "function", "path"), FUNCTIONS)
def test_a_function_has_its_own_path(level, function, path):
    graph = one(level, {"names": [{"name": "Oak, Ann", "function": function}]})
    assert graph.at("K", path) == {"Oak, Ann"}
    assert bool(graph.at("K", "P128?/P67")) == (path == "P67")
    assert graph.unmapped == set()


def test_a_firm_is_not_born():
    firm = {"name": "Elst, P., 1871-1899", "type": "Firma"}
    graph = one("collection", {"creator": firm, "names": firm | {"function": "owner"}})
    assert graph.classes("K", "(P108i/P14|P52)") == {"E39", "E74"}
    assert "P98i" not in graph.text


@pytest.mark.parametrize(
    ("size", "unit"), [("4x5'", "inches"), ("4′ × 5′", "inches"), ("4 x 5 ft", "feet")]
)
def test_sheet_film_is_in_inches(size, unit):
    graph = one("photograph", {"dimensions": size})
    assert graph.rows("K", "P43", "P90", "P91") == {("4", unit), ("5", unit)}


def test_only_the_exposure_dates_the_image():
    dates = [{"value": "1903", "specification": "Aufnahmedatum"},
             {"value": "2015", "specification": "date of digitisation"},
             {"value": "1950", "specification": "jubilee"}]  # fmt: skip
    graph = one("item", {"date": dates})
    assert graph.rows("K", "", "P94i/P4", "P12i/P4", "P67/P4") == {("1903", "2015", "1950")}


def test_stages_of_a_photograph():
    dates = [{"value": "1958", "specification": "printed"},
             {"value": "1981", "specification": "mounted"},
             {"value": "2015", "specification": "scanned"}]  # fmt: skip
    graph = one("photograph", {"date of creation": dates})
    assert graph.rows("K", "P108i/P9", "P2", "P4") == {("printed", "1958"), ("mounted", "1981")}
    assert graph.at("K", "P108i/P4/P82b") == {"1981-12-31"}


@pytest.mark.parametrize(
    ("fields", "cls", "named"),
    [
        ({"acquisition method": "gift"}, "E8", True),
        ({"acquisition method": "legal deposit"}, "E8", True),
        ({"acquisition method": "Dauerleihgabe"}, "E10", False),
        ({"acquisition method": "promised gift"}, "E10", False),
        ({"acquisition method": "left with us"}, "E8", False),
        ({"acquisition method specification": "on loan from Oak"}, "E8", False),
        ({"acquisition source": {"name": "Oak", "function": "lender"}}, "E10", False),
    ],
)
def test_any_sign_of_a_loan_withholds_the_source(fields, cls, named):
    record = {"level": "acquisition", "acquisition code": "A", "acquisition source": "Oak"}
    graph = Mapped([record | fields], "sepiades", keep_unmapped=True)
    assert graph.classes("A") == {cls}
    assert ("Oak" in graph.text + str(graph.report.findings)) == named
