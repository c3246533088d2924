"""A reader who follows a page of the docs sees what it says."""

import doctest
import re
import shlex
from pathlib import Path

BLOCK = re.compile(r"(?:Save this as\s+`(\S+)`:\s+)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def follow(page, cli):
    """Save the page's files and run its commands. Gives the names of the commands."""
    commands = []
    for name, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        elif language == "turtle":
            graph = Path("works.ttl").read_text(encoding="utf-8")
            assert [part for part in text.strip().split("\n\n") if part not in graph] == []
        elif language == "console":
            command, *expected = text.splitlines()
            run = cli(*shlex.split(command)[2:])
            shown = (run.out + run.err).splitlines()
            assert [line for line in expected if line not in (*shown, "  ...")] == []
            assert run.status == ("violation" in text)
            if "--format csv" in command:
                assert shown == expected
            commands.append(command.split()[2])
    return commands


def test_the_tutorial(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = root / "docs" / "tutorial.md"
    assert follow(page, cli) == ["check", "map", "explain", "validate", "query", "query"]
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted > 4 and not result.failed


def test_how_to_review(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = root / "docs" / "howto" / "review.md"
    assert follow(page, cli) == ["explain", "explain", "map", "validate"]
    review = Path("review.html").read_text(encoding="utf-8")
    assert "died 1950, before making" in review and "Probably one person" in review
    assert "[&quot;plate wiper&quot;]" in review and "$1200" not in review


def test_the_page_on_shapes(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert follow(root / "docs" / "shapes.md", cli) == ["validate"]
