"""A run leaks nothing, destroys nothing, and leaves nothing behind."""

import os
import signal
import subprocess
import sys
import time

import pytest
from engine_kit import Mapped, mapping

import crmgraph

TITLE = "optional: [{use: title, from: title}]"


def command(folder, *words, **options):
    call = [sys.executable, "-m", "crmgraph", *words]
    return subprocess.run(call, cwd=folder, capture_output=True, encoding="utf-8", **options)


@pytest.mark.parametrize(
    ("entry", "named"),
    [
        ("purchase prise", "purchase prise"),
        ("{when: {restrictd: 'yes'}}", "restrictd"),
        ("{each: party, from: name, when: {rol: lender}}", "party/rol"),
    ],
)
def test_a_private_entry_that_finds_nothing_is_named(entry, named):
    records = [{"id": "1", "title": "Jug", "purchase price": "7", "party": {"name": "Ann Oak"}}]
    text = f"private: [{entry}]\n{TITLE}"
    found = [
        one for one in Mapped(text, records).report.warnings if one.code == "private-not-found"
    ]
    assert [(one.field, one.line) for one in found] == [(named, 1)]
    with pytest.raises(crmgraph.CrmGraphError, match=named):
        Mapped(text, records, strict=True)


def test_an_empty_private_column_is_no_slip(tmp_path):
    (tmp_path / "in.csv").write_text("id,title,price\n1,Jug,\n")
    assert Mapped(f"private: [price]\n{TITLE}", tmp_path / "in.csv", strict=True).codes == []


def test_keep_unmapped_holds_back_what_looks_confidential():
    records = [{"id": "1", "title": "Jug", "Versicherungswert": "77123", "frame": "oak"}]
    graph = Mapped(TITLE, records, keep_unmapped=True)
    assert graph.says("P3") == ["oak"]
    assert (graph.codes, graph.counts("Versicherungswert")) == (["held-back"], (0, 1, 0))
    assert "77123" not in str(Mapped(TITLE, records).report.to_dict())
    assert "77123" in Mapped(TITLE, records, keep_unmapped=True, include_private=True).text


@pytest.mark.parametrize(
    "words",
    [
        "in.json -m dc --report in.json",
        "folder -m dc --report folder/more.json",
        "in.json -m m.json --report m.json",
        "in.json -m child.yaml --report m.json",
        "in.json -m dc --ontology own.ttl -o own.ttl",
        "in.json -m dc -o new.json --report new.json",
        "in.json -m dc -m suter",
    ],
)
def test_map_replaces_none_of_its_inputs(tmp_path, words):
    (tmp_path / "folder").mkdir()
    files = {
        "in.json": '[{"identifier": "1", "title": "Jug"}]',
        "folder/more.json": '[{"identifier": "2", "title": "Cup"}]',
        "m.json": '{"record": {"class": "E22"}}',
        "child.yaml": "extends: m.json",
        "own.ttl": "<urn:x:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> "
        "<http://www.cidoc-crm.org/cidoc-crm/E22_Human-Made_Object> .",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert command(tmp_path, "map", *words.split()).returncode == 2
    assert {name: (tmp_path / name).read_text() for name in files} == files


def test_an_input_with_no_records_leaves_the_graph(tmp_path):
    out = tmp_path / "out.nt"
    crmgraph.convert([{"id": "1", "title": "Jug"}], mapping(TITLE), output=out)
    (tmp_path / "in.csv").write_text("id,title\n")
    assert not crmgraph.convert(tmp_path / "in.csv", mapping(TITLE), output=out).report.conforms
    assert "Jug" in out.read_text()


def test_the_default_base_is_pointed_out_and_output_is_utf_8(tmp_path):
    (tmp_path / "in.csv").write_text("identifier,title,creator\n1,Kōwhai,Ann Oak\n", "utf-8")
    windows = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    done = command(tmp_path, "map", "in.csv", env=windows)
    assert "Kōwhai" in done.stdout and done.stderr.count("--base") == 1
    assert "--base" not in command(tmp_path, "map", "in.csv", "--base", "urn:x:").stderr
    assert "E22" in command(tmp_path, "draw", "suter", env=windows).stdout


@pytest.mark.skipif(not hasattr(signal, "SIGHUP"), reason="no SIGHUP on this system")
def test_a_closed_terminal_leaves_no_partial_folder(tmp_path):
    rows = "".join(f"{n},Jug {n},Ann Oak\n" for n in range(200_000))
    (tmp_path / "in.csv").write_text("identifier,title,creator\n" + rows)
    run = subprocess.Popen(
        [sys.executable, "-m", "crmgraph", "map", "in.csv", "-o", "out.nt"],
        cwd=tmp_path,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
    )
    while not list(tmp_path.glob(".crmgraph-*/*")) and run.poll() is None:
        time.sleep(0.02)
    run.send_signal(signal.SIGHUP)
    assert run.wait() == 128 + signal.SIGHUP
    assert os.listdir(tmp_path) == ["in.csv"]


def test_a_script_with_no_main_guard_is_told_so(tmp_path):
    (tmp_path / "script.py").write_text(
        "import threading, crmgraph\n"
        "threading.Thread(target=threading.Event().wait, daemon=True).start()  # so no fork\n"
        "crmgraph.convert([{'title': f'Jug {n}'} for n in range(4000)], 'dc', jobs=2)\n"
    )
    done = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert any("CrmGraphError" in line and "__main__" in line for line in done.stderr.splitlines())


def test_a_selector_with_an_xml_prefix_is_reported(tmp_path):
    (tmp_path / "in.xml").write_text(
        '<r xmlns:pm="urn:pm"><o><id>1</id><pm:remark>Chip</pm:remark></o><o><id>2</id></o></r>'
    )
    graph = Mapped('optional: [{path: P3, from: "pm:remark"}]', tmp_path / "in.xml")
    assert "write remark" in str(graph.report.findings[0])


def test_the_limits_are_those_of_the_manual():
    def nested(depth):
        return (
            "optional: ["
            + "{path: P46 > E22, optional: [" * (depth - 1)
            + ("{path: P3, from: a}" + "]}" * (depth - 1) + "]")
        )

    def path(steps):
        return f"optional: [{{path: {'P46 > E22 > ' * (steps - 1)}P3, from: a}}]"

    assert Mapped(nested(40), [{"id": "1", "a": "deep"}]).says("P46 " * 39 + "P3") == ["deep"]
    assert "nest more than 40" in mapping(nested(41)).check().violations[0].message
    assert mapping(path(13)).check().conforms
    assert "13 steps" in mapping(path(14)).check().violations[0].message


def test_a_report_is_not_saved_over_its_input(tmp_path):
    records = tmp_path / "works.json"
    records.write_text('[{"id": "1"}]')
    report = crmgraph.convert(records, mapping("")).report
    with pytest.raises(crmgraph.CrmGraphError, match="also an input"):
        report.save(records)
    assert records.read_text() == '[{"id": "1"}]'
