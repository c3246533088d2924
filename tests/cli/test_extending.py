"""What CONTRIBUTING.md and the manual say of extending crmgraph holds on the command line."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import crmgraph

MODS = """name: mods
recognise: {element: mods}
record: {class: E22, key: identifier}
optional: [{use: title, from: titleInfo/title}]
"""
RECORD = (
    '<mods xmlns="http://www.loc.gov/mods/v3"><identifier>{0}</identifier>'
    "<titleInfo><title>Jug {0}</title></titleInfo></mods>"
)
HARVESTED = (
    "<record><header><identifier>oai:x:1</identifier></header><metadata>{}</metadata></record>"
)
MODS_FILES = {
    "one record": (RECORD.format(1), 1),
    "a collection": (f"<modsCollection>{RECORD.format(1)}{RECORD.format(2)}</modsCollection>", 2),
    "prefixed": (re.sub(r"<(/?)", r"<\1m:", RECORD.format(1)).replace("xmlns", "xmlns:m"), 1),
    "a harvest": (
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>'
        f"{HARVESTED.format(RECORD.format(1))}</ListRecords></OAI-PMH>",
        1,
    ),
}
PLUGIN = """
def shelf_mark(text):
    room, _, shelf = text.partition("/")
    return {"room": room, "shelf": shelf} if shelf else None

def read_cards(path):
    for card in path.read_text(encoding="utf-8").strip().split("\\n\\n"):
        yield dict(line.split(": ", 1) for line in card.splitlines())
"""
CARDS = """name: m
source: {reader: cards}
record: {class: E22, key: id}
optional: [{from: place, as: shelf_mark, optional: [{path: P3, from: $room, type: room}]}]
"""


def command(path, folder, *args):
    """Run crmgraph in a new process, with `path` ahead of what is installed."""
    return subprocess.run(
        [sys.executable, "-m", "crmgraph", *map(str, args)],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(path)},
        capture_output=True,
        text=True,
    )


@pytest.fixture(scope="module")
def with_mods(root, tmp_path_factory):
    """A copy of the package with two more built-in mappings."""
    copy = tmp_path_factory.mktemp("copy")
    shutil.copytree(Path(crmgraph.__file__).parent, copy / "crmgraph")
    for data in ("ontologies", "shapes"):
        shutil.copytree(root / data, copy / data)
    (copy / "crmgraph/mappings/mods.yaml").write_text(MODS)
    greedy = MODS.replace("name: mods", "name: any").replace("{element: mods}", "xml")
    (copy / "crmgraph/mappings/any.yaml").write_text(greedy)
    return copy


@pytest.mark.parametrize("layout", MODS_FILES)
def test_a_built_in_mapping_claims_xml_by_its_record_element(with_mods, tmp_path, layout):
    text, count = MODS_FILES[layout]
    (tmp_path / "in.xml").write_text(text)
    done = command(with_mods, tmp_path, "map", "in.xml", "-o", "out.nt")
    assert done.returncode == 0, done.stderr
    graph = (tmp_path / "out.nt").read_text()
    assert graph.count("P102_has_title") == count
    assert "<https://example.org/mods/" in graph


def test_it_claims_no_other_xml(with_mods, root, tmp_path):
    (tmp_path / "in.xml").write_text("<list><jug><no>1</no></jug><jug><no>2</no></jug></list>")
    assert command(with_mods, tmp_path, "map", "in.xml", "-o", "out.nt").returncode == 2
    done = command(with_mods, tmp_path, "map", root / "examples/dc/library-oai.xml", "-o", "dc.nt")
    assert done.returncode == 0
    assert "<https://example.org/dc/" in (tmp_path / "dc.nt").read_text()


def test_a_users_mapping_finds_its_records_by_that_element(tmp_path):
    (tmp_path / "in.xml").write_text(MODS_FILES["one record"][0])
    result = crmgraph.convert(tmp_path / "in.xml", crmgraph.Mapping.parse(MODS))
    assert (result.report.records_mapped, result.report.conforms) == (1, True)


@pytest.fixture
def installed(root, tmp_path):
    """A package with the entry points that docs/reference/python.md shows."""
    page = (root / "docs" / "reference" / "python.md").read_text("utf-8")
    groups = tomllib.loads(re.search(r"(?s)```toml\n(.*?)```", page)[1])["project"]["entry-points"]
    info = tmp_path / "site" / "my_museum-1.0.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: my-museum\nVersion: 1.0\n")
    with open(info / "entry_points.txt", "w") as file:
        for group, entries in groups.items():
            print(f"[{group}]", *map(" = ".join, entries.items()), sep="\n", file=file)
    (info.parent / "my_museum.py").write_text(PLUGIN)
    (tmp_path / "m.yaml").write_text(CARDS)
    for key in "12":
        (tmp_path / f"{key}.txt").write_text(f"id: {key}\nplace: B{key}/12\n")
    return info.parent


@pytest.mark.parametrize("jobs", [1, 2])
def test_entry_points_reach_the_command_line(installed, tmp_path, jobs):
    options = ("-m", "m.yaml", "-o", "out.nt", "--jobs", jobs)
    done = command(installed, tmp_path, "map", "1.txt", "2.txt", *options)
    assert done.returncode == 0, done.stderr
    notes = re.findall(r'P3_has_note> "(\w+)"', (tmp_path / "out.nt").read_text())
    assert sorted(notes) == ["B1", "B2"]


def test_a_broken_entry_point_is_named_and_harms_no_other_run(installed, root, tmp_path):
    (installed / "my_museum.py").write_text("raise RuntimeError")
    done = command(installed, tmp_path, "map", "1.txt", "-m", "m.yaml", "-o", "out.nt")
    assert done.returncode == 2
    assert "my_museum:" in done.stderr and "Traceback" not in done.stderr
    assert command(installed, tmp_path, "map", root / "examples/dc", "-o", "dc.nt").returncode == 0
