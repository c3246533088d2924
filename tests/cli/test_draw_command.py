import pytest

GRAPH = """
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
<urn:x:jug> a crm:E22_Human-Made_Object ; crm:P45_consists_of <urn:x:clay> .
<urn:x:bowl> a crm:E22_Human-Made_Object ; crm:P45_consists_of <urn:x:wood> .
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.ttl").write_text(GRAPH)
    (tmp_path / "bad.ttl").write_text("not turtle")


@pytest.mark.parametrize(
    ("args", "shown", "absent"),
    [
        (["g.ttl"], "wood", "P2 "),
        (["g.ttl", "--record", "urn:x:jug"], "clay", "wood"),
        (["Actor", "--depth", "0"], "E77 Persistent Item", "E21"),
        (["--path", "E22 > P108i"], "P108i was produced by", "-.->"),
        (["--formula", "[[p108]]: E22"], '-.->|"P108i', "E24 Physical"),
    ],
)
def test_mermaid_goes_to_standard_output(cli, args, shown, absent):
    run = cli("draw", *args)
    assert run.status == 0 and run.out.startswith("flowchart")
    assert shown in run.out and absent not in run.out


def test_a_picture_is_written_with_nothing_else_said(cli, tmp_path):
    run = cli("draw", "g.ttl", "-o", "g.png")
    assert (run.status, run.out, run.err) == (0, "", "drew the diagram in g.png\n")
    assert (tmp_path / "g.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("args", "said"),
    [
        (["-o", "out.svg"], "one thing to draw"),
        (["g.ttl", "--path", "E22", "-o", "out.svg"], "one thing to draw"),
        (["g.ttl", "-o", "out.gif"], "unknown diagram format"),
        (["g.ttl", "-o", "nowhere/out.svg"], "folder does not exist"),
        (["g.ttl", "--section", "x", "-o", "out.svg"], "--section is for a mapping"),
        (["missing.ttl", "-o", "out.svg"], "missing.ttl: cannot read"),
        (["missing.yaml", "-o", "out.svg"], "there is no mapping"),
        (["bad.ttl", "-o", "out.svg"], "bad.ttl:1: not valid"),
        (["P14", "-o", "out.svg"], "is not a class"),
        (["--formula", "<p4>: E22", "-o", "out.svg"], "P4 starts from"),
    ],
)
def test_refusals(cli, tmp_path, args, said):
    run = cli("draw", *args)
    assert run.status == 2 and said in run.err
    assert sorted(file.name for file in tmp_path.iterdir()) == ["bad.ttl", "g.ttl"]


def test_an_ontology_header_is_not_the_record(cli, tmp_path):
    (tmp_path / "in.ttl").write_text("""
        @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix : <urn:x:> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> .
        :head a owl:Ontology ; owl:imports :one, :two, :three .
        :jug a crm:E22_Human-Made_Object ; crm:P108i_was_produced_by :p .
        :p a crm:E12_Production ; crm:P108_has_produced :jug .""")
    assert "accTitle: jug" in cli("draw", tmp_path / "in.ttl", "--depth", "2").out
