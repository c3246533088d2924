"""The how-to on publishing says what the program does."""

import shutil

import pytest
from docs.test_tutorial import follow


def test_how_to_publish(root, cli, tmp_path, monkeypatch):
    pytest.importorskip("pagefind")
    shutil.copytree(root / "examples" / "joining", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    commands = follow(root / "docs" / "howto" / "publish.md", cli)
    assert commands == ["map", "publish", "map", "diff", "publish"]
    assert "Wharf at dawn" in (tmp_path / "site/works/1987.12/index.html").read_text("utf-8")
    assert (tmp_path / "site/works/2003.1/index.gone").exists()
