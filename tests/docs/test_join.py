"""The pages on matching say what the program does."""

import re
import shutil

import pytest
from docs.test_tutorial import follow
from matching_kit import collection, read_rows, verdict, write_rows


def table_rows(text):
    lines = (line for line in text.splitlines() if line.startswith("|") and "---" not in line)
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def test_how_to_join(root, cli, tmp_path, monkeypatch):
    shutil.copytree(root / "examples" / "joining", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    page = root / "docs" / "howto" / "join.md"
    header, *shown = table_rows(page.read_text("utf-8"))

    def answer(command):
        if command.endswith("-o matches.csv"):
            rows = read_rows("matches.csv")
            written = [[row[name] for name in header] for row in rows]
            assert written[:2] == shown[:2] and all(row in written for row in shown)
            rows[0]["decision"], rows[1]["decision"] = "same", "different"
            write_rows("matches.csv", rows)

    commands = "map map map match match merge validate query query"
    assert follow(page, cli, answer) == commands.split()
    assert "sameAs> <https://people.example/41>" in (tmp_path / "all.ttl").read_text("utf-8")


@pytest.mark.parametrize(("kind", "field"), [("actor", "maker"), ("place", "place")])
def test_the_examples_of_what_is_weighed(root, kind, field):
    text = (root / "docs" / "reference" / "matching.md").read_text("utf-8")
    _, *rows = table_rows(re.search(rf"(?s)### {kind.title()}s\n(.*?)\n#", text)[1])
    assert len(rows) > 4
    for first, second, result in rows:
        graphs = [collection("a", {field: first}), collection("b", {field: second})]
        assert (first, verdict(graphs, kind)) == (first, result)
