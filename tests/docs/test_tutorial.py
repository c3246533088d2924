"""A reader who follows a page of the docs sees what it says."""

import doctest
import re
import shlex
import shutil
from pathlib import Path
from xml.etree import ElementTree

import crmgraph

BLOCK = re.compile(r"(?:Save this as\s+`(\S+)`:\s+)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def follow(page, cli, after=lambda command: None):
    """Save the page's files and run its commands. Gives the names of the commands."""
    commands = []
    for name, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        elif language == "turtle":
            graph = Path("works.ttl").read_text(encoding="utf-8")
            assert [part for part in text.strip().split("\n\n") if part not in graph] == []
        elif language == "console":
            for command, *expected in map(str.splitlines, re.split(r"(?m)^\$ ", text)[1:]):
                run = cli(*shlex.split(command, comments=True)[1:])
                shown = (run.out + run.err).splitlines()
                assert [line for line in expected if line not in (*shown, "  ...")] == []
                assert run.status == any("violation" in line for line in expected)
                if "--format csv" in command:
                    assert shown == expected
                commands.append(command.split()[1])
                after(command)
    return commands


def test_the_tutorial(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = root / "docs" / "start" / "tutorial.md"
    commands = "init init map explain validate query query export check"
    assert follow(page, cli) == commands.split()
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted > 4 and not result.failed


def test_the_page_on_columns(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = root / "docs" / "howto" / "columns.md"
    Path("works.csv").write_text("Object number,F17\n1987/12,Wharf at dusk\n")
    (command,) = (text for _, language, text in BLOCK.findall(page.read_text()) if language == "sh")
    assert cli(*command.split()[1:]).status == 0
    assert "title | note | ignore" in Path("columns.csv").read_text("utf-8")
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted > 4 and not result.failed


def test_how_to_review(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = root / "docs" / "howto" / "review.md"
    assert follow(page, cli) == ["explain", "explain", "explain", "map", "validate"]
    review = Path("review.html").read_text(encoding="utf-8")
    assert "died 1950, before making" in review and "Marrow, E.</samp>" in review
    assert 'data-word="plate wiper"' in review and "$1200" not in review
    assert ",P2,Gannet Point,prints.csv,3,Date,1991," in Path("worklist.csv").read_text("utf-8")
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_the_page_on_shapes(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert follow(root / "docs" / "reference" / "validation.md", cli) == ["validate"]


def test_how_to_check(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(root / "examples" / "kiln.x3ml", tmp_path)
    commands = follow(root / "docs" / "howto" / "check.md", cli)
    assert commands == ["validate", "query", "migrate", "check", "describe", "draw"]
    assert "names nobody" in Path("findings.html").read_text(encoding="utf-8")
    assert len(crmgraph.check_x3ml("kiln.x3ml").violations) == 2


def test_the_readme_and_the_primer(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(root / "examples", "examples")
    commands = follow(root / "README.md", cli)
    assert commands == ["init", "init", "map", "map", "match", "merge", "publish"]
    assert "Wharf at dusk" in Path("site/gallery/1987.12/index.html").read_text("utf-8")
    assert follow(root / "docs" / "start" / "primer.md", cli) == ["init", "map", "check"]
    exec(re.findall(r"(?s)```python\n(.*?)```", (root / "README.md").read_text("utf-8"))[0], {})

    # The picture has its texts in this order: the row, each box, each arrow.
    picture = ElementTree.parse(root / "docs" / "images" / "record.svg")
    texts = [one.text for one in picture.iterfind("{*}text")]
    row = Path("examples/wharf.csv").read_text("utf-8").splitlines()
    assert [",".join(texts[0:8:2]), ",".join(texts[1:8:2])] == row
    work, making, number, title, artist, date = zip(texts[8:20:2], texts[9:20:2], strict=True)
    ends = [(work, making), (work, number), (work, title), (making, artist), (making, date)]
    for link, (start, end) in zip(texts[20:], ends, strict=True):
        path = " > ".join(term.split()[0] for term in (start[0], link, end[0]))
        found = crmgraph.query("wharf.ttl", path)
        assert [list(one.values())[1::2] for one in found] == [[start[1], end[1]]]
        assert str(crmgraph.Ontology.load()[link.split()[0]]) == link
