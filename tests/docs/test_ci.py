"""The job of the how-to on CI passes on known faults, and fails on a new one."""

import shlex
import shutil
from pathlib import Path
from xml.etree import ElementTree

from docs.test_tutorial import follow
from ruamel.yaml import YAML


def test_how_to_check_in_ci(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def job():
        script = YAML().load(Path(".gitlab-ci.yml"))["check"]["script"]
        statuses = [cli(*shlex.split(line)[1:]).status for line in script]
        return statuses, len(ElementTree.parse("junit.xml").findall(".//failure"))

    assert follow(root / "docs" / "howto" / "ci.md", cli) == ["map", "validate"] * 2
    assert job() == ([0, 0, 1], 1)
    shutil.copy("latest.json", "known.json")
    assert job() == ([0, 0, 0], 0)
    shapes = Path("house.ttl")
    shapes.write_text(shapes.read_text().replace("Human-Made", "Human_Made"))
    assert job() == ([0, 0, 1], 2)
