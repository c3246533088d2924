"""A reader who follows the page on databases sees what it says."""

import re
import shlex
import shutil


def test_the_page_on_databases(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(root / "examples" / "database", tmp_path / "copy"))
    page = (root / "docs" / "howto" / "database.md").read_text(encoding="utf-8")
    commands = []
    for language, text in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", page):
        if language == "yaml":
            assert text in (tmp_path / "copy" / "museum.yaml").read_text(encoding="utf-8")
            continue
        command, *expected = text.splitlines()
        run = cli(*shlex.split(command)[2:])
        assert run.status == 0
        assert [line for line in expected if line not in (run.out + run.err).splitlines()] == []
        commands.append(command.split()[2])
    assert commands == ["init", "map", "validate", "query"]
