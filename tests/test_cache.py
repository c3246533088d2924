import os
import subprocess
import sys

import pytest

from crmgraph import cache


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("CRMGRAPH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_thing_is_made_once(folder):
    assert cache.cached("thing", lambda: [1]) == [1]
    assert cache.cached("thing", lambda: [2]) == [1]
    assert cache.cached("other", lambda: [3]) == [3]


@pytest.mark.parametrize("damage", [lambda data: data[:-3], lambda data: b"", bytes.swapcase])
def test_a_damaged_file_is_made_again(folder, damage):
    cache.cached("thing", lambda: "first")
    [file] = folder.glob("*/*")
    file.write_bytes(damage(file.read_bytes()))
    assert cache.cached("thing", lambda: "second") == "second"


def test_an_edit_to_the_package_outdates_it(folder, tmp_path, monkeypatch):
    words = tmp_path / "package" / "words" / "role.toml"
    words.parent.mkdir(parents=True)
    monkeypatch.setattr(cache, "_PACKAGE", tmp_path / "package")
    monkeypatch.setattr(cache, "_package_stamp", cache._package_stamp.__wrapped__)
    for text in ("painter", "painter | potter"):
        words.write_text(text)
        assert cache.cached("roles", words.read_text) == text


@pytest.mark.skipif(os.name == "nt", reason="no such permissions")
def test_a_folder_that_others_can_write_to_is_not_used(folder):
    folder.mkdir()
    folder.chmod(0o777)
    assert [cache.cached("thing", lambda n=n: n) for n in (1, 2)] == [1, 2]
    assert not list(folder.glob("*/*"))


def test_a_place_that_cannot_be_a_folder_is_no_error(folder):
    folder.write_text("a file")
    assert cache.cached("thing", lambda: 1) == 1


def test_the_graph_is_the_same_and_no_record_is_kept(root, folder, tmp_path):
    def graph(place):
        command = [sys.executable, "-m", "crmgraph", "map", root / "examples/dc/harbour.csv"]
        environment = {**os.environ, "CRMGRAPH_CACHE": str(place)}
        run = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True)
        return run.stdout

    uncached = graph("off")
    assert b"Ottoline" in uncached
    assert not list(tmp_path.iterdir())
    assert graph(folder) == graph(folder) == uncached
    kept = [file.read_bytes() for file in folder.glob("*/*")]
    assert kept
    assert not any(b"Ottoline" in data for data in kept)
