"""`crmgraph init`, judged by what `map` then makes. All the rows here are invented."""

import csv
import json
import re

import pytest
from drafting_kit import BASE, BIRTH, MAKER, SPAN, Drafted, write
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import RDFS, Literal

import crmgraph
from crmgraph import Mapping
from crmgraph.drafting.draft import draft
from crmgraph.records import fold, tidy


def test_the_usual_columns_land_in_their_places(drafted):
    made = drafted(
        {
            **BASE,
            "artist_name": ["Ida Maquette", "Attributed to Otto Platen"],
            "DateCreated": ["c. 1880", "1931"],
            "Medium": ["Oil on canvas", "Bronze"],
            "Measurements": ["10 x 20 cm", "5 cm high"],
            "CREDIT LINE": ["Gift of the Quay family", "Bought, 1987"],
        }
    )
    assert made.labels("crm:P48_has_preferred_identifier") == ["1987.10", "1987.11"]
    assert made.labels("crm:P102_has_title") == ["Harbour", "Heron"]
    assert made.labels(MAKER) == ["Ida Maquette"]
    assert made.labels("crm:P141_assigned") == ["Otto Platen"]
    assert made.values(f"{SPAN}/crm:P82a_begin_of_the_begin")[0] == "1880-01-01T00:00:00"
    assert made.notes("material statement") == ["Bronze", "Oil on canvas"]
    assert made.values("crm:P43_has_dimension/crm:P90_has_value") == ["10", "20", "5"]
    assert made.notes("credit line") == ["Bought, 1987", "Gift of the Quay family"]
    assert made.result.report.findings == []


@pytest.mark.parametrize(
    ("header", "agreeing", "other"),
    [
        ("Date", ["1880", "n.d."], ["see card", "ask Pat"]),
        ("Artist", ["Ida Maquette", "Otto Platen"], ["A104", "A105"]),
        ("Künstler", ["Ida Maquette", "Otto Platen"], ["1880", "1890"]),
        ("Medium", ["Oil", "Ink"], ["3", "4"]),
        ("DATECREATED", ["1880", "1931"], ["Y", "N"]),
        ("Rights", ["Ask rights@example.org", "Ask us@example.org"], ["Y", "N"]),
        ("Dimensions", ["3 x 4 cm", "2 in."], ["large", "small"]),
        ("Inscription", ["Signed", "Dated 1900"], ["Y", "N"]),
        ("Image", ["https://example.org/1.jpg", "https://example.org/2.jpg"], ["yes", "no"]),
        ("Height", ["3 cm", "4 cm"], ["tall", "low"]),
        ("Language", ["eng", "French"], ["formal", "coarse"]),
    ],
)
def test_the_values_must_agree_with_the_header(drafted, header, agreeing, other):
    assert drafted({**BASE, header: agreeing}).state(header) == "mapped"
    unsure = drafted({**BASE, header: other})
    assert unsure.state(header) == "unmapped"
    assert [row.values for row in unsure.draft.questions] == [tuple(other)]
    assert [found.field for found in unsure.result.report.warnings] == [header]


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("Date modified", ["2001-02-03", "2004-05-06"]),
        ("Date photographed", ["2001", "2004"]),
        ("Frame maker", ["Olive Lens", "Sam Pixel"]),
        ("Title type", ["given", "original"]),
        ("Date", ["2019-03-04T10:15:00", "2020-01-02T16:40:12"]),
        ("Exhibition title", ["Harbours", "Birds"]),
        ("Frame dimensions", ["3 x 4 cm", "5 x 6 cm"]),
        ("Display name", ["Martin Quay", "Pat Ledger"]),
        ("Birth year", ["1841", "1850"]),
        ("Q7", ["1880", "1931"]),
    ],
)
def test_a_header_that_may_mean_something_else_is_not_guessed(drafted, header, values):
    assert drafted({**BASE, header: values}).state(header) == "unmapped"


def test_every_suggestion_passes_check_and_maps_its_column(tmp_path):
    columns = {
        **BASE,
        "Date": ["1880", "1931"],
        "Year": ["1880", "1931"],
        "Begin date": ["1880", "1931"],
        "Inventory number": ["I-1", "I-2"],
        "Role": ["etcher", "printer"],
        "Birth year": ["1841", "1850"],
        "Width": ["wide", "slim"],
        "Odd [x]": ["a", "b"],
    }
    table = write(tmp_path / "works.csv", columns)
    text, count = re.subn(r"(?m)^  # (- \{)", r"  \1", draft(table).text)
    assert count == 6
    report = crmgraph.convert(table, Mapping.parse(text)).report
    assert [name for name, counts in report.fields.items() if counts["unmapped"]] == []


@pytest.mark.parametrize(
    ("numbers", "ids", "key"),
    [
        (["1.1", "1.2"], ["7", "8"], "Object number"),
        (["1.1", "1.1"], ["7", "8"], "ID"),
        (["1.1", ""], ["7", "8"], "ID"),
        (["1.1", "1.1"], ["7", ""], None),
    ],
)
def test_a_key_is_unique_and_filled(drafted, numbers, ids, key):
    made = drafted({"Object number": numbers, "ID": ids, "Title": ["Harbour", "Heron"]})
    assert [str(one) for one in made.mapping.kinds[0].body.key] == ([key] if key else [])
    assert made.of_class("E22_Human-Made_Object") == ["Harbour", "Heron"]


def test_a_repeat_far_beyond_the_sample_rules_out_the_key(tmp_path):
    numbers = [f"X.{number}" for number in range(6000)]
    assert "key: Object number" in draft(write(tmp_path / "a.csv", {"Object number": numbers})).text
    text = draft(write(tmp_path / "a.csv", {"Object number": [*numbers, "X.5990"]})).text
    assert "No key, since Object number repeats" in text


@pytest.mark.parametrize(
    ("header", "secret"),
    [
        ("Purchase Price", "4321"),
        ("INSURANCEVALUE", "4321"),
        ("Valuation", "$4321"),
        ("Ankaufspreis", "4321"),
        ("Lender", "Secret Person"),
        ("Acquired from", "Secret Person"),
        ("Location", "Vault 9"),
        ("Donor address", "9 Secret Lane"),
        ("Notes", "secret@example.org"),
        ("Q7", "£4321"),
    ],
)
def test_confidential_columns_are_private_and_not_quoted(drafted, header, secret):
    columns = {**BASE, header: [secret, secret]}
    made = drafted(columns)
    assert made.state(header) == "withheld"
    assert secret not in made.text + "".join(made.draft.notes)
    assert secret not in made.result.graph.serialize(format="nt")
    assert drafted(columns, include_private=True).state(header) == "mapped"


def test_a_place_of_making_is_not_confidential(drafted):
    made = drafted({**BASE, "Creation location": ["Dieppe", "Lille"]})
    assert made.labels("crm:P7_took_place_at") == ["Dieppe", "Lille"]


def test_a_shifted_row_gives_no_sample(tmp_path):
    table = tmp_path / "works.csv"
    table.write_text("Title,Q7,Price\nHarbour,a,10\nHeron,4321\nOwl,b,30\n")
    assert "4321" not in draft(table).text


def test_each_maker_of_a_list_has_their_own_role(drafted):
    makers = {
        "Artist": ["Ida Maquette; Jan Smit", "Tom Crucible"],
        "Role": ["etcher; after", "founder"],
    }
    made = drafted({**BASE, **makers})
    assert made.labels(MAKER) == ["Ida Maquette", "Tom Crucible"]
    assert made.labels("crm:P15_was_influenced_by") == ["Jan Smit"]


def test_numbered_makers_pair_with_numbered_roles(drafted):
    made = drafted(
        {
            **BASE,
            "Maker 1": ["Ida Maquette", "Ida Maquette"],
            "Maker 2": ["Jan Smit", "Martin Quay"],
            "Role 2": ["after", "Sitter"],
            "Role 1": ["etcher", "etcher"],
        }
    )
    assert made.labels(MAKER) == ["Ida Maquette"]
    assert made.labels("crm:P15_was_influenced_by") == ["Jan Smit"]
    assert made.labels("crm:P62_depicts") == ["Martin Quay"]


def test_life_dates_go_to_one_maker_and_tell_namesakes_apart(drafted):
    made = drafted(
        {
            "Title": ["Harbour", "Heron", "Owl"],
            "Display Name": ["Jan Smit", "Jan Smit", "Ida Maquette and Tom Crucible"],
            "Born": ["1841", "1950", "1900"],
        }
    )
    people = "?s a crm:E21_Person . ?s"
    assert made.values(f"{BIRTH}/rdfs:label", people) == ["1841", "1950"]
    assert made.of_class("E21_Person") == ["Jan Smit"]
    assert made.state("Born") == "mapped+unmapped"


def test_sizes_take_their_unit_from_the_header_or_a_column(drafted):
    sizes = {"Height (in)": ["3", "4"], "Width": ["5", "6"], "Units": ["cm", "cm"]}
    made = drafted({**BASE, **sizes})
    for unit, values in (("inches", ["3", "4"]), ("centimetres", ["5", "6"])):
        start = f'?s crm:P91_has_unit/rdfs:label "{unit}" . ?s'
        assert made.values("crm:P90_has_value", start) == values


def test_first_and_last_years_make_one_span(drafted):
    made = drafted({**BASE, "Earliest date": ["1880", ""], "Latest date": ["1885", ""]})
    assert made.values(f"{SPAN}/crm:P82a_begin_of_the_begin") == ["1880-01-01T00:00:00"]
    assert made.values(f"{SPAN}/crm:P82b_end_of_the_end") == ["1885-12-31T23:59:59"]


def test_a_table_of_people(drafted):
    made = drafted(
        {
            "id": ["1", "2"],
            "Title": ["Dr", ""],
            "Surname": ["Maquette", "Harbour Collective"],
            "Forename": ["Ida", ""],
            "Gender": ["Female", ""],
            "Year of birth": ["1841", "1967"],
        }
    )
    assert made.of_class("E21_Person") == ["Maquette, Ida"]
    assert "Harbour Collective" in made.of_class("E39_Actor")
    assert made.labels(BIRTH) == ["1841"]
    assert made.notes("Title") == ["Dr"]


@pytest.mark.parametrize(
    ("columns", "name"),
    [
        ({"LinkID": ["1", "2"], "ObjectID": ["7", "7"]}, "E1_CRM_Entity"),
        ({"Title": ["Tides", "Nets"], "Author": ["Ida Maquette", ""]}, "E71_Human-Made_Thing"),
        ({"Q7": ["a", "b"]}, "E1_CRM_Entity"),
    ],
)
def test_it_says_when_it_is_unsure_of_the_class(drafted, columns, name):
    made = drafted(columns)
    assert any(note.startswith("Unsure wh") for note in made.draft.notes)
    assert made.of_class(name)
    assert made.result.report.records_mapped == 2


@pytest.mark.parametrize(
    "header",
    [
        "Title: {x}",
        "$title",
        "title/",
        "title|",
        '"Title"',
        "title[1]",
        "<title>",
        "title()",
        "*Title",
    ],
)
def test_a_header_is_never_a_selector(drafted, header):
    made = drafted({"Object number": ["1.1", "1.2"], header: ["Harbour", "Heron"]})
    assert made.labels("crm:P102_has_title") == ["Harbour", "Heron"]


_TEXT = st.text(
    st.sampled_from([*"ab1 :#-{}[]<>\"'\\/|$*.@&!%,?()\n\t\x85\u2028\ufeffé😀"]), max_size=8
)


@settings(max_examples=40)
@given(st.dictionaries(_TEXT, _TEXT, max_size=4), st.sampled_from(["", "artist", "price", "id"]))
def test_any_header_and_value_stay_text(tmp_path_factory, cells, word):
    cells = {fold(tidy(word + key)): (word + key, f"v {text}") for key, text in cells.items()}
    record = {key: text for folded, (key, text) in cells.items() if folded}
    path = tmp_path_factory.mktemp("any") / "works.json"
    path.write_text(json.dumps([{**record, "Medium": "Oil"}]))
    text = re.sub(r"(?m)^  # (- \{)", r"  \1", draft(path).text)
    result = crmgraph.convert(path, Mapping.parse(text), include_private=True)
    assert [name for name, counts in result.report.fields.items() if counts["unmapped"]] == []
    assert (None, None, Literal("Oil")) in result.graph


def test_json_with_lists_and_nested_objects(tmp_path):
    record = {"title": "Harbour", "materials": ["oak", "brass"], "deal": {"price": "4321"}}
    path = tmp_path / "works.json"
    path.write_text(json.dumps([{**record, "extra": {"hue": "red"}}]))
    made = Drafted(path)
    assert made.labels("crm:P45_consists_of") == ["brass", "oak"]
    assert (made.state("deal/price"), made.state("extra/hue")) == ("withheld", "unmapped")


def test_a_workbook_and_the_options_that_read_it(cli, tmp_path):
    import openpyxl

    book = openpyxl.Workbook()
    book.active.append(["Title", "Medium"])
    book.active.append(["Wrong sheet", "Ink"])
    sheet = book.create_sheet("Works #2")
    for row in (["Title", "Medium"], ["Harbour", "Oil"], ["Heron", "--"]):
        sheet.append(row)
    book.save(tmp_path / "works.xlsx")
    options = ("--sheet", "Works #2", "--null=--", "--header-row", "1")
    assert cli("init", tmp_path / "works.xlsx", "-o", tmp_path / "m.yaml", *options).status == 0
    result = crmgraph.convert(tmp_path / "works.xlsx", tmp_path / "m.yaml")
    assert (None, RDFS.label, Literal("Harbour")) in result.graph
    assert result.report.fields["Medium"]["mapped"] == 1


def test_no_file_is_replaced_unasked(cli, tmp_path):
    table, mapping = write(tmp_path / "works.csv", BASE), tmp_path / "m.yaml"
    mapping.write_text("mine")
    refused = cli("init", table, "-o", mapping)
    assert (refused.status, mapping.read_text()) == (2, "mine")
    assert "--force" in refused.err
    assert cli("init", table, "-o", mapping, "--force").status == 0
    assert cli("init", table).out == mapping.read_text()
    assert cli("init", table, "-o", table, "--force").status == 2
    mapping.unlink()
    assert cli("init", table.parent, "-o", table, "--force").status == 2
    assert table.read_text().startswith("Accession No")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Title,Medium\n", "it has no records"),
        ("", "the file is empty"),
        ("AIDEXMU.1}~\nOTYprint}~\n|", "the built-in mapping amico reads this file"),
    ],
)
def test_what_cannot_be_drafted_is_refused(cli, tmp_path, content, cause):
    (tmp_path / "in.txt").write_text(content)
    run = cli("init", tmp_path / "in.txt", "-o", tmp_path / "m.yaml")
    assert (run.status, (tmp_path / "m.yaml").exists()) == (2, False)
    assert cause in run.err


_REAL = {
    "nmwa_objects": {
        "accession_number": "Object Number",
        "date_and_years": "Dated",
        "medium": "Medium",
        "dimensions": "Dimensions",
        "credit_line": "Credit",
        "title": "Title",
        "maker": "Display Name",
    },
    "npg_objects": {
        "accession_number": "ObjectNumber",
        "date_and_years": "Dated",
        "medium": "Medium",
        "dimensions": "Dimensions",
        "credit_line": "CreditLine",
    },
    "cmoa_teenie_harris_photos": {"accession_number": "TitAccessionNo", "title": "TitMainTitle"},
    "tate_artist_data": {"life": "dates"},
}


@pytest.mark.parametrize("name", _REAL)
def test_real_tables(shared, oracle, tmp_path, name):
    table = shared / "corpus" / "tables" / f"{name}.csv"
    text = draft(table).text
    rules = re.findall(r"(?m)^ +- \{?use: (\w+),?\s+from: ([^,}\n]+)", text)
    assert {use: field for use, field in reversed(rules) if use in _REAL[name]} == _REAL[name]
    if name != "cmoa_teenie_harris_photos":  # the first rows show as much, and sooner
        with open(table, encoding="utf-8", errors="replace", newline="") as file:
            header, *rows = list(csv.reader(file))[:150]
        table = write(tmp_path / "top.csv", dict(zip(header, zip(*rows, strict=True), strict=True)))
    report = crmgraph.convert(table, Mapping.parse(text), output=tmp_path / "out.nt").report
    assert oracle(tmp_path / "out.nt") == "0 faults"
    shifted = [found.line for found in report.violations if "shifted" in found.message]
    assert shifted[:2] == ([363, 413] if name.startswith("cmoa") else [])


def test_dublin_core_is_offered_unless_the_draft_places_every_column_of_an_object(drafted):
    table = {**BASE, "Date": ["1880", "1931"], "Creator": ["Ida Maquette", "Otto Platen"]}
    assert "Dublin Core" not in " ".join(drafted(table).draft.notes)
    assert "Dublin Core" not in " ".join(drafted({**table, "Relation": ["", ""]}).draft.notes)
    assert "Dublin Core" in " ".join(drafted({**table, "Relation": ["a", "b"]}).draft.notes)


def test_the_draft_in_the_manual_is_what_init_writes(root, drafted):
    manual = (root / "docs" / "howto" / "draft.md").read_text(encoding="utf-8")
    made = drafted(
        {
            "Object No.": ["1987.10", "1987.11"],
            "Title": ["Harbour", "Heron"],
            "Artist": ["Ida Maquette", "Otto Platen"],
            "Role": ["etcher", "printer"],
            "Dated": ["1880", "1931"],
            "Insurance value": ["100", "200"],
            "Frame maker": ["Olive Lens", "Sam Pixel"],
        }
    )
    shown = re.search(r"```yaml\n(.*?)```", manual, re.DOTALL)[1]
    assert set(shown.splitlines()) <= set(made.text.splitlines())


@pytest.mark.parametrize(
    "sign",
    [
        {"Credit line": ["Gift of Ann Oak", "Lent by Tom Ash"]},
        {"Credit line": ["Bequest of Ann Oak", "Promised Gift of the Artist"]},
        {"Acquisition method": ["Kauf", "Dauerleihgabe"]},
    ],
)
def test_a_work_on_loan_has_not_changed_its_owner(drafted, sign):
    made = drafted({**BASE, "Year acquired": ["1998", "2010"], **sign})
    assert made.pairs("?a crm:P24i_changed_ownership_through/crm:P4_has_time-span ?b") == [
        ("Harbour", "1998")
    ]
    assert len(made.of_class("E8_Acquisition")) == 1
    assert made.notes("Year acquired") == ["2010"]
