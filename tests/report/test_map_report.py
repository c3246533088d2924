import re

import pytest

import crmgraph
from crmgraph.report.text import short_paths

MAPPING = """
name: shelf
record: {class: E22, key: number}
private: [price, {from: source, when: {how: loan}}, owner/address]
ignore: {how: decides what is private}
optional:
  - {use: title, from: title}
  - {use: price, from: price}
  - {use: acquired_from, from: source}
  - each: owner
    optional: [{use: owner, from: name}, {use: note, from: address}]
"""


def test_what_needs_attention_comes_first_and_the_rest_is_folded():
    rows = [{"number": "1", "title": "Wharf", "price": "$5", "how": "gift", "bay": "B2"}]
    rows += [{"number": str(n), "shelf": "C"} for n in (2, 3)]
    lines = repr(crmgraph.convert(rows, crmgraph.Mapping.parse(MAPPING)).report).splitlines()
    assert lines[0].endswith("[private-not-found]") and "findings on privacy" in lines[-1]
    tables = lines[lines.index("Fields with withheld values") :]
    assert tables[2].split() == ["price", "0", "1", "0"]
    assert [line.split()[0] for line in tables[5:8]] == ["field", "shelf", "bay"]
    assert tables[9:11] == ["Fields ignored: how", "Fields fully mapped: number, title"]


def test_short_paths_stay_apart():
    tail = "rightsHolder/legalBodyName/appellationValue"
    short = short_paths([f"wrap/recordRights/{tail}", f"wrap/rightsWork/{tail}", tail])
    assert sorted(short.values()) == [f"…/recordRights/{tail}", f"…/rightsWork/{tail}"]


@pytest.mark.parametrize(
    ("text", "drawn"),
    [
        ("price (private)", True),
        ("source (may be private)", True),
        ("owner/address (private)", True),
        ("title (", False),
        ("owner/name (", False),
    ],
)
def test_a_diagram_marks_private_fields(text, drawn):
    assert (text in crmgraph.Mapping.parse(MAPPING).diagram().dot()) == drawn


def test_an_unmapped_column_is_one_warning_however_many_values_it_has(tmp_path):
    rows = [{"number": str(n), "title": "Jug", "bay": "B", "shelf": "C"} for n in range(40)]
    rules = "{name: m, record: {class: E22, key: number}, optional: [{use: title, from: title}]}"
    report = crmgraph.convert(rows, crmgraph.Mapping.parse(rules)).report
    report.save(tmp_path / "report.html")
    for shown in (repr(report), report._repr_html_(), (tmp_path / "report.html").read_text()):
        assert re.findall(r"(\d+) warnings", shown) == ["2"]
    assert [found.count for found in report.warnings] == [40, 40]
    assert [found["count"] for found in report.to_dict()["findings"]] == [40, 40]


def test_each_value_that_is_wrong_is_a_warning():
    rows = [{"number": str(n), "made": "xq zz", "bay": "B"} for n in range(3)]
    rules = "{name: m, record: {class: E22, key: number}, optional: [{use: date, from: made}]}"
    report = crmgraph.convert(rows, crmgraph.Mapping.parse(rules)).report
    assert re.findall(r"(\d+) warnings", repr(report)) == ["4"]


def test_an_ignored_field_of_a_withheld_record_is_not_called_unmapped():
    mapping = crmgraph.Mapping.parse(
        "{name: shelf, record: {class: E22, key: number}, private: [{when: {how: loan}}],"
        " ignore: {how: decides}, optional: [{use: identifier, from: number}]}"
    )
    rows = [{"number": "1", "how": "gift"}, {"number": "2", "how": "loan"}]
    withheld, unmapped, ignored, _ = crmgraph.convert(rows, mapping).report.tables()
    assert ("how", 0, 1, 0) in withheld.rows and not unmapped.rows
    assert ignored.rows == (("how", 0, 1, "decides"),)


def test_what_a_rule_passes_over_has_a_hint_of_its_own():
    mapping = (
        "{name: m, record: {class: E22}, optional: [{path: P3, from: depth, unless: {$: '0'}}]}"
    )
    rows = [{"depth": "4", "bay": "B2"}, {"depth": "0"}]
    findings = crmgraph.convert(rows, crmgraph.Mapping.parse(mapping)).report.findings
    hints = {found.field: found.hint for found in findings if found.code == "unmapped"}
    assert hints["depth"] != hints["bay"]
