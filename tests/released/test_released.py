"""What programs and stored files rely on. The data here was written by release 1abc389."""

import json
import re
import tarfile
from pathlib import Path

import pytest
from released import surface
from ruamel.yaml import YAML

import crmgraph

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "surface.json").read_text())
GRAPH = (HERE / "every_key.nt").read_text("utf-8")
# Each of these is in docs/upgrading.md.
CORRECTED = {
    "https://people.example.org/archive/": (
        "https://example.org/external/people-example-org-archive-17a5f1858f/"
    ),
}


def test_public_names_and_signatures_still_work(tmp_path):
    today = surface.api(tmp_path)
    assert set(RELEASED["api"]) <= set(today)
    for name, released in RELEASED["api"].items():
        if released is None:
            continue
        positional = [one for one in released if one[1] != "KEYWORD_ONLY"]
        assert today[name][: len(positional)] == positional, name
        assert all(one in today[name] for one in released), name
        added = [one for one in today[name] if one not in released]
        assert all(default is not None or "VAR" in kind for _, kind, default in added), name


def test_every_option_is_still_there():
    today = surface.options()
    for option, (is_flag, repeats) in RELEASED["options"].items():
        assert today[option][0] == is_flag, option
        assert today[option][1] or not repeats, option


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    out = tmp_path_factory.mktemp("released") / "out.nt"
    crmgraph.convert(HERE / "records.json", HERE / "every_key.yaml", output=out)
    return out.read_text("utf-8")


def test_a_format_1_mapping_gives_the_same_graph(graph):
    expected = GRAPH
    for released, today in CORRECTED.items():
        expected = expected.replace(released, today)
    assert sorted(graph.splitlines()) == sorted(expected.splitlines())


def test_that_mapping_uses_every_key_of_format_1():
    def keys(item):
        if isinstance(item, dict):
            return set(item).union(*map(keys, item.values()))
        return set().union(*map(keys, item)) if isinstance(item, list) else set()

    assert set(RELEASED["keys"]) <= keys(YAML(typ="base").load(HERE / "every_key.yaml"))


@pytest.mark.parametrize("kind", RELEASED["iris"])
def test_each_kind_of_iri_is_minted_as_released(graph, kind):
    iri = RELEASED["iris"][kind]
    for released, today in CORRECTED.items():
        iri = iri.replace(released, today)
    assert re.search(f"^<{re.escape(iri)}> ", graph, re.MULTILINE)


def test_a_layout_1_store_opens_whole_and_takes_another_load(tmp_path):
    with tarfile.open(HERE / "store.tar.gz") as packed:
        for member in filter(tarfile.TarInfo.isfile, packed):
            (tmp_path / member.name).parent.mkdir(exist_ok=True)
            (tmp_path / member.name).write_bytes(packed.extractfile(member).read())
    store = tmp_path / "store"

    def count():
        (row,) = crmgraph.query(store, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")
        return row["n"]

    assert count() == len(GRAPH.splitlines())
    works = crmgraph.query(store, "works-by", params={"maker": "Ann Oak"})
    assert [row["work"] for row in works] == ["https://example.org/shelf/1987%2F12"]
    (tmp_path / "more.nt").write_text("<urn:x:a> <urn:x:b> <urn:x:c> .\n")
    crmgraph.load(tmp_path / "more.nt", store)
    assert count() == len(GRAPH.splitlines()) + 1
    (tmp_path / "every_key.nt").write_text("<urn:x:a> <urn:x:b> <urn:x:d> .\n")
    crmgraph.load(tmp_path / "every_key.nt", store)
    assert count() == 2


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_users_parser_named_like_a_newer_one_serves_only_their_rules(root, tmp_path, jobs):
    mapping = tmp_path / "own.yaml"
    mapping.write_text("{extends: dc, name: dc, optional: [{path: P3, from: title, as: names}]}")
    records = root / "examples/dc/harbour.csv"
    before = set(crmgraph.convert(records, "dc").graph)
    for name in ("names", "role", "heading"):
        crmgraph.register_parser(name, str.upper)
    after = set(crmgraph.convert(records, mapping, jobs=jobs).graph)
    assert before < after
    assert all(value.isupper() for _, _, value in after - before)
