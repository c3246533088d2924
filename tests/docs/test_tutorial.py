"""A reader who follows docs/tutorial.md sees what it says."""

import doctest
import re
import shlex
from pathlib import Path

BLOCK = re.compile(r"(?:Save this as\s+`(\S+)`:\s+)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def test_the_tutorial(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page, commands = root / "docs" / "tutorial.md", []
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
    assert commands == ["check", "map", "validate", "query", "query"]
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted > 4 and not result.failed
