"""Users' own profiles, and the command. All the records here are invented."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crmgraph import CrmGraphError
from crmgraph.profiles.grounding import Ground
from crmgraph.profiles.run import lint
from crmgraph.profiles.syntaxes import SYNTAXES


@pytest.fixture
def save(tmp_path):
    def save(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


def test_a_finding_names_file_line_record_field_cause_and_repair(cli, save, tmp_path):
    table = save("works.csv", "No,Kind,Tongue\n007,print,eng\n008,prnt,French\n")
    checks = "[{field: kind, values: [print, map]}, {field: tongue, syntax: iso 639-2b}]"
    profile = save("house.yaml", f"key: 'no'\nchecks: {checks}")
    run = cli("lint", table, "--profile", profile, "--report", tmp_path / "report.json")
    report = json.loads((tmp_path / "report.json").read_text())
    assert (run.status, report["profile"], report["records_checked"]) == (1, "house", 2)
    assert report["findings"][1] == {
        "code": "unlisted-value",
        "severity": "violation",
        "message": "kind is not in the profile's list",
        "hint": "did you mean print?",
        "file": str(table),
        "line": 3,
        "record": "008",
        "field": "kind",
        "count": 1,
        "examples": [f"prnt ({table}:3)"],
        "rule": "kind",
        "cases": [{"record": "008", "value": "prnt"}],
    }
    assert "write fre" in run.out


def test_warnings_leave_the_status_at_0_and_list_every_record(cli, save):
    table = save("works.csv", "id,title\n" + "".join(f"{number},\n" for number in range(9)))
    profile = save("p.yaml", "key: id\nchecks: [{field: title, required: true, severity: warning}]")
    assert cli("lint", table, "-p", profile).status == 0
    [warning] = lint(table, profile).findings
    assert (warning.count, warning.examples[-1]) == (9, f"record 8 ({table}:10)")


def test_unique_holds_across_files_and_not_within_a_record(save):
    profile = save("p.yaml", "checks: [{field: id, unique: true}]")
    first = save("a.json", '[{"id": ["1", "1"]}]')
    assert lint([first, save("b.json", '[{"id": "01"}]')], profile).findings == []
    [repeat] = lint([first, save("b.json", '[{"id": "1"}]')], profile).findings
    assert f"first at {first}:1" in repeat.examples[0]


def test_a_profile_extends_another_and_reads_its_own_headers(save):
    profile = save(
        "house.yaml",
        "extends: cimi\nsource: {fields: {shelf: {aliases: [bay], split: ','}}}\n"
        "checks: [{field: shelf, max: 2}]",
    )
    record = {"type": "image; original; cultural", "Bay": "a, b"}
    assert lint(record, profile).findings == []
    report = lint({"type": "image; original", "Bay": "a, b, c"}, profile)
    assert report.profile == "house"
    assert [one.field for one in report.violations] == ["type", "shelf"]


def test_the_private_values_of_the_mapping_are_not_quoted(save):
    save("m.yaml", "record: {class: E22}\nprivate: [price]")
    profile = save("p.yaml", "read_as: m.yaml\nchecks: [{field: [price, size], syntax: number}]")
    report = lint({"price": "4321 or so", "size": "12 or so"}, profile)
    assert len(report.violations) == 2
    assert "12 or so" in repr(report)
    assert "4321" not in repr(report)


def test_records_that_are_part_of_each_other_end(save):
    profile = save(
        "p.yaml", "{key: id, parent: in, checks: [{field: x, required: true, inherited: true}]}"
    )
    assert len(lint([{"id": "a", "in": "b"}, {"id": "b", "in": "a"}], profile).violations) == 2


def test_a_bad_file_or_row_does_not_stop_the_rest(save):
    good = save("good.csv", "title,type,date\nUrn,image;original;cultural,\nA,b,c,d,e\n")
    report = lint([save("empty.csv", ""), good], "cimi")
    assert [one.code for one in report.violations] == ["unreadable-file", "broken-record"]
    assert report.records_checked == 1


def test_no_records_is_not_passed_in_silence(save):
    assert [one.code for one in lint(save("a.csv", "title,type\n"), "cimi").findings] == [
        "no-records"
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("AIDEXMU.1}~\nOTYprint}~\n|", "this input is AMICO, and the profile checks Dublin Core"),
        ("<lido><lidoRecID>1</lidoRecID></lido>", "is LIDO, and the profile checks Dublin Core"),
        ("<a><b><c>1</c></b><b><c>2</c></b></a>", "this XML holds no Dublin Core"),
    ],
)
def test_a_file_of_another_format_is_refused(cli, save, text, cause):
    run = cli("lint", save("a.txt", text), "--profile", "ccdl")
    assert run.status == 2
    assert cause in run.err
    assert "mapping" not in run.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name: x", "has no checks"),
        ("check: []", "did you mean checks?"),
        ("checks: [title]", "a check must be a set of"),
        ("checks: [{required: true}]", "names no field"),
        ("checks: [{field: a}]", "tests nothing"),
        ("checks: [{field: a, requierd: true}]", "did you mean required?"),
        ("checks: [{field: a, max: two}]", "max must be a whole number"),
        ("checks: [{field: a, values: []}]", "values is empty"),
        ("checks: [{field: a, matches: '('}]", "not a regular expression"),
        ("checks: [{field: a, syntax: iso-date}]", "did you mean iso date?"),
        ("checks: [{field: a, max: 1, severity: grave}]", "severity cannot be 'grave'"),
        ("checks: [{field: a, checks: []}]", "a set of checks has no key 'field'"),
        ("extends: cimmi", "did you mean cimi?"),
        ("extends: p.yaml", "extends itself"),
        ("{read_as: dcc, checks: [{field: a, max: 1}]}", "did you mean dc?"),
        ("{source: {feilds: {}}, checks: [{field: a, max: 1}]}", "did you mean fields?"),
    ],
)
def test_a_faulty_profile_is_refused_with_its_line(save, text, cause):
    with pytest.raises(CrmGraphError, match=rf"p\.yaml:2: .*{re.escape(cause)}"):
        lint({"a": "x"}, save("p.yaml", f"# a profile\n{text}"))


def test_an_unknown_profile_lists_the_known_ones(cli):
    run = cli("lint", "works.csv", "--profile", "spectrum")
    assert run.status == 2
    assert "amico, ccdl, cimi, nc-echo, sepiades" in run.err


@given(st.text(max_size=30) | st.from_regex(r"[\d/T:.a-z-]{1,22}", fullmatch=True))
def test_any_text_can_be_judged_and_a_repair_is_sound(text):
    for syntax in SYNTAXES.values():
        if not syntax.test(text) and (repair := syntax.repair(text)):
            assert syntax.test(repair)
    assert Ground([text]).has(text)


def test_the_profile_in_the_manual_works(root, save):
    manual = (root / "docs" / "reference" / "lint.md").read_text(encoding="utf-8")
    profile = save("house.yaml", re.search(r"```yaml\n(.*?)```", manual, re.DOTALL)[1])
    record = {"Object no": "1987.10", "title": "Urn", "method": "gift", "donor": "Martin Quay"}
    assert lint(record, profile).findings == []
    assert [one.field for one in lint({**record, "donor": ""}, profile).findings] == ["donor"]
