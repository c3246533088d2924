"""JUnit XML and SARIF, and several reports from one run."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from crm_cases import turtle

FAULTY = r""":a a E22; rdfs:label "<b>{0} [x](y) \u0007\uFFFF"; P4 :t . :b a E22; P4 :t .
    :c a crm:E22_Man-Made_Object"""
BOTH = ["--report", "r.xml", "--report", "r.sarif"]


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my graph.ttl").write_text(turtle(FAULTY))


def junit():
    root = ElementTree.parse("r.xml").getroot()
    tests, failures = root.findall("*/testcase"), root.findall("*/testcase/failure")
    assert (int(root.get("tests")), int(root.get("failures"))) == (len(tests), len(failures))
    return tests, failures


def sarif():
    log = json.loads(Path("r.sarif").read_text("utf-8"))
    [run] = log["runs"]
    assert log["version"] == "2.1.0"
    rules = {rule["id"] for rule in run["tool"]["driver"]["rules"]}
    assert rules == {result["ruleId"] for result in run["results"]}
    return run["results"]


def test_junit_has_a_test_for_each_finding(cli):
    cli("validate", "my graph.ttl", *BOTH)
    tests, [failure] = junit()
    assert len(tests) == 2 and "<b>{0}" in failure.text and "urn:x:b" in failure.text
    cli("validate", "my graph.ttl", "--fail-on", "warning", *BOTH)
    assert [one.get("type") for one in junit()[1]] == ["violation", "warning"]


def test_sarif_has_a_result_for_each_case(cli, tmp_path):
    cli("validate", tmp_path / "my graph.ttl", *BOTH)
    results = sarif()
    assert [result["level"] for result in results] == ["error", "error", "warning"]
    assert results[1]["locations"] == [
        {
            "physicalLocation": {"artifactLocation": {"uri": "my%20graph.ttl"}},
            "logicalLocations": [{"fullyQualifiedName": "urn:x:b"}],
        }
    ]
    assert len({str(result["partialFingerprints"]) for result in results}) == 3
    assert "{{0}}" in results[0]["message"]["text"] and "](" not in results[0]["message"]["text"]


def test_each_case_has_its_own_file(cli):
    Path("more.ttl").write_text(turtle(":b P4 :u . :d a E22; P4 :t"))
    cli("validate", "my graph.ttl", "more.ttl", *BOTH)
    places = (result["locations"][0] for result in sarif() if result["ruleId"] == "domain")
    files = [place["physicalLocation"]["artifactLocation"]["uri"] for place in places]
    assert files == ["my%20graph.ttl", "my%20graph.ttl", "more.ttl", "more.ttl"]


def test_cases_beyond_the_limit_are_counted(cli):
    Path("g.ttl").write_text(turtle(" . ".join(f":n{n} a E22; P4 :t" for n in range(1005))))
    cli("validate", "g.ttl", *BOTH)
    counts = [result["occurrenceCount"] for result in sarif()]
    assert (len(counts), sum(counts)) == (1000, 1005)


def test_with_a_baseline_they_hold_what_is_new(cli):
    cli("validate", "my graph.ttl", "--report", "known.json")
    assert cli("validate", "my graph.ttl", "--baseline", "known.json", *BOTH).status == 0
    assert (len(junit()[0]), junit()[1], sarif()) == (1, [], [])
    Path("my graph.ttl").write_text(turtle(FAULTY.replace(":b", ":z")))
    cli("validate", "my graph.ttl", "--baseline", "known.json", *BOTH)
    [result], [failure] = sarif(), junit()[1]
    assert result["baselineState"] == "new" and "urn:x:z" in result["message"]["text"]
    assert "urn:x:z" in failure.text and "urn:x:a" not in failure.text


def test_check_and_lint_give_the_line(cli, root):
    Path("t.csv").write_text("id,kind\n1,print\n2,map\n")
    Path("p.yaml").write_text("checks: [{field: kind, values: [print], severity: warning}]")
    for command, line in (
        (["check", root / "examples/kiln.x3ml"], 16),
        (["lint", "t.csv", "-p", "p.yaml", "--fail-on", "warning"], 3),
    ):
        assert cli(*command, *BOTH).status == 1
        assert sarif()[0]["locations"][0]["physicalLocation"]["region"] == {"startLine": line}
        assert junit()[1]
    assert cli("check", "--path", "E22 > P4", *BOTH).status == 1
    assert [result["ruleId"] for result in sarif()] == ["does-not-compose"]


@pytest.mark.parametrize(
    "command",
    [
        "map t.csv -m dc -o out.ttl",
        "migrate g.ttl -o out.ttl",
        "infer g.ttl -o out.ttl",
        "match g.ttl -o m.csv",
        "diff g.ttl g.ttl",
        "check dc",
        "lint t.csv -p cimi",
        "validate g.ttl",
    ],
)
def test_report_may_repeat(cli, command):
    Path("t.csv").write_text("identifier,title\n1,Urn\n")
    Path("g.ttl").write_text(turtle(":a a E22"))
    assert cli(*command.split(), "--report", "r.json", "--report", "r.txt.no").status == 2
    assert not Path("r.json").exists()
    cli(*command.split(), "--report", "r.json", "--report", "r.html")
    assert json.loads(Path("r.json").read_text()) and "<html" in Path("r.html").read_text()
