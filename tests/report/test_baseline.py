"""A baseline accepts what an earlier run found, case by case, and nothing else."""

import json
import shutil
from pathlib import Path

import pytest
from crm_cases import turtle

import crmgraph

PROFILE = "{key: id, checks: [{field: kind, values: [print]}, {field: id, unique: true}]}"


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def graph(text):
    Path("g.ttl").write_text(turtle(text), "utf-8")
    return "g.ttl"


def dated(*names):
    return " . ".join(f":{name} a E22; P4 :t" for name in names)


def compared(old, new, **options):
    crmgraph.validate(graph(old), **options).save("known.json")
    return crmgraph.validate(graph(new), **options).against("known.json")


def counts(report):
    return tuple(report.summary()[name] for name in ("new", "accepted", "gone"))


def test_one_offender_replaces_another_beyond_the_examples(cli):
    cli("validate", graph(dated(*"abcdefgh")), "--report", "known.json")
    assert cli("validate", graph(dated(*"hgfedcba")), "--baseline", "known.json").status == 0
    run = cli("validate", graph(dated(*"abcdefgz")), "--baseline", "known.json")
    assert run.status == 1
    assert ["urn:x:z" in run.out, "urn:x:h" in run.out, "urn:x:a" in run.out] == [True, True, False]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (dated("a"), dated("a") + '; rdfs:label "Urn"', (0, 1, 0)),
        (dated("a"), ":a a E22", (0, 0, 1)),
        (dated("a"), ":a a E22; P4 :u", (1, 0, 1)),
        (dated("a"), ":a a E22; P4 :t; P7 :t", (1, 1, 0)),
        (':m P14 "Ann"', ':m P14 "Ann", "Tom"', (1, 1, 0)),
        (":a ecrm:P3_has_note 1", ":a ecrm:P3_has_note 2", (0, 1, 0)),
        (":a ecrm:P3_has_note 1", ":a ecrm:P3_has_note 1, 2", (1, 1, 0)),
        ("[] a E22; P4 :t", ":b P3 1 . _:other a E22; P4 :t", (0, 1, 0)),
        ("[] a E22; P4 :t", "[] a E22; P4 :t . [] a E22; P4 :t", (1, 1, 0)),
        ("[] a E22; P4 :t; P3 1", "[] a E22; P4 :t; P3 2", (1, 0, 1)),
        (":a other:b :c", ":a other:b :d", (0, 1, 0)),
    ],
)
def test_what_counts_as_the_same(old, new, expected):
    assert counts(compared(old, new)) == expected


def test_a_doubt_is_known_by_its_node_whatever_it_is_called():
    old, new = (f':p a E21; rdfs:label "{name}"' for name in ("unknown", "s.n."))
    assert counts(compared(old, new, plausible=True)) == (0, 1, 0)
    assert counts(compared(old, old.replace(":p", ":q"), plausible=True)) == (1, 0, 1)


@pytest.mark.parametrize(
    ("new", "passed", "gone"),
    [("P102 :t", True, 0), ("P102 :t; P1 :n", True, 1), ("P1 :n; P2 :k", False, 1)],
)
def test_the_inner_reasons_of_a_shape_count_one_by_one(new, passed, gone):
    needs = ", ".join(f"[ sh:path {code}; sh:minCount 1 ]" for code in ("P1", "P2", "P102"))
    Path("s.ttl").write_text(turtle(f":S sh:targetClass E22; sh:node [ sh:property {needs} ]"))
    report = compared(":a a E22; P102 :t", f":a a E22; {new}", shapes="s.ttl")
    assert (report.passed, len(report.gone)) == (passed, gone)


def test_a_baseline_holds_in_another_folder_and_for_reworded_shapes(tmp_path, monkeypatch):
    shapes = '<#S> sh:targetClass E22; sh:property [ sh:path P1; sh:minCount 1; sh:message "No" ]'
    Path("s.ttl").write_text(turtle(shapes))
    crmgraph.validate(graph("<#jug> a E22"), shapes="s.ttl").save("known.json")
    monkeypatch.chdir(shutil.copytree(tmp_path, tmp_path.with_suffix(".moved")))
    Path("s.ttl").write_text(turtle(shapes.replace('"No"', '"Number it"')))
    assert counts(crmgraph.validate("g.ttl", shapes="s.ttl").against("known.json")) == (0, 1, 0)
    Path("s.ttl").write_text(turtle(shapes.replace("minCount 1", "minCount 2")))
    assert counts(crmgraph.validate("g.ttl", shapes="s.ttl").against("known.json")) == (1, 0, 1)


def test_the_json_says_all_that_was_found_and_is_the_next_baseline(cli):
    cli("validate", graph(dated("a", "b")), "--report", "known.json")
    saving = ["--report", "next.json", "--report", "r.ttl", "--report", "r.html"]
    cli("validate", graph(dated("b", "c")), "--baseline", "known.json", *saving)
    saved = json.loads(Path("next.json").read_text())

    def nodes(findings):
        return [case["node"] for found in findings for case in found["cases"]]

    assert nodes(saved["findings"]) == ["urn:x:b", "urn:x:c"]
    assert (nodes(saved["baseline"]["new"]), nodes(saved["baseline"]["gone"])) == (
        ["urn:x:c"],
        ["urn:x:a"],
    )
    assert Path("r.ttl").read_text().count("sh:focusNode") == 2
    assert "urn:x:b" not in Path("r.html").read_text()
    assert cli("validate", "g.ttl", "--baseline", "next.json").status == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_baseline_of_format_1(encoding):
    term = "http://www.cidoc-crm.org/cidoc-crm/P4_has_time-span"
    cases = [{"node": "urn:x:a", "value": "urn:x:t"}]
    found = {"code": "domain", "severity": "violation", "message": "any words", "cases": cases}
    saved = {
        "command": "validate",
        "format": 1,
        "findings": [{**found, "rule": f"class-E2 {term}"}],
    }
    Path("known.json").write_text(json.dumps(saved), encoding)
    assert counts(crmgraph.validate(graph(dated("a"))).against("known.json")) == (0, 1, 0)


@pytest.mark.parametrize(
    "text",
    [
        None,
        b"",
        b"\xff\xff\xff",
        b"[]",
        b'{"conforms": true, "findings": []}',
        b'{"command": "lint", "format": 1, "findings": []}',
        b'{"command": "validate", "format": 2, "findings": []}',
        b'{"command": "validate", "format": 1, "findings": [{"code": "domain"}]}',
        b'{"command": "validate", "format": 1, "findings": [7]}',
    ],
)
def test_what_is_no_baseline_is_refused(cli, text):
    if text is not None:
        Path("known.json").write_bytes(text)
    run = cli("validate", graph(":a a E22"), "--baseline", "known.json", "--report", "r.json")
    assert (run.status, Path("r.json").exists()) == (2, False)
    assert run.err.startswith("error: known.json")


def test_a_run_does_not_replace_its_baseline(cli):
    cli("validate", graph(":a a E22"), "--report", "k.json")
    before = Path("k.json").read_text()
    assert (
        cli("validate", graph(dated("a")), "--baseline", "k.json", "--report", "k.json").status == 2
    )
    assert Path("k.json").read_text() == before


def test_only_a_new_warning_fails(cli):
    old = ":a a crm:E22_Man-Made_Object"
    strict = ["--fail-on", "warning", "--baseline", "known.json"]
    assert cli("validate", graph(old), "--report", "known.json").status == 0
    assert cli("validate", "g.ttl", "--fail-on", "warning").status == 1
    assert cli("validate", "g.ttl", *strict).status == 0
    assert cli("validate", graph(":a a E22"), *strict).status == 0
    assert cli("validate", graph(old.replace(":a", ":b")), *strict).status == 1


def linted(rows, profile=PROFILE):
    Path("p.yaml").write_text(profile)
    Path("t.csv").write_text("id,kind\n" + "".join(f"{row}\n" for row in rows))
    return crmgraph.lint("t.csv", "p.yaml")


@pytest.mark.parametrize("profile", [PROFILE, PROFILE.replace("key: id, ", "")])
def test_lint_knows_a_record_when_its_line_moves(profile):
    linted(["1,map", "2,map", "3,print", "3,print"], profile).save("known.json")
    report = linted(["0,print", "1,map", "9,map", "3,print", "3,print"], profile)
    report = report.against("known.json")
    assert counts(report) == (1, 2, 1)
    assert [found.line for found in report.violations] == [4]


def test_lint_knows_more_cases_than_it_lists(cli):
    rows = [f"{number},map" for number in range(1200)]
    linted(rows).save("known.json")
    [found] = linted([*rows[:-1], "new,map"]).against("known.json").violations
    assert (found.record, found.count) == ("new", 1)
    assert cli("lint", "t.csv", "-p", "p.yaml", "--baseline", "known.json").status == 1


def test_check_knows_a_rule_when_its_line_moves(cli):
    def check(*fields, options):
        rules = "".join(f"  - {{path: {path}, from: {name}}}\n" for path, name in fields)
        Path("m.yaml").write_text(f"name: m\nrecord: {{class: E22}}\noptional:\n{rules}")
        return cli("check", "m.yaml", *options).status

    assert check(("P4", "made"), options=["--report", "known.json"]) == 1
    assert check(("P3", "note"), ("P4", "made"), options=["--baseline", "known.json"]) == 0
    assert check(("P4", "found"), options=["--baseline", "known.json"]) == 1
