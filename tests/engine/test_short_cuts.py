"""With CRMGRAPH_SHORT_CUTS=off the engine does everything the plain way, and gets the same."""

import json
import random

import pytest
from engine_kit import Mapped, mapping
from random_mappings import WORDS, mapping_of, record

import crmgraph
from crmgraph.engine.run import passes


@pytest.fixture
def both_ways(tmp_path, monkeypatch):
    """The sorted graph and the report, which must not depend on the short cuts."""

    def once(switch, source, rules, options):
        monkeypatch.setenv("CRMGRAPH_SHORT_CUTS", switch)
        out = tmp_path / f"{switch}.nt"
        report = crmgraph.convert(source, rules, output=out, **options).report
        lines = out.read_text("utf-8").splitlines() if out.exists() else []
        counts = sorted((found.code, found.count) for found in report.findings)
        return sorted(lines), report.fields, counts

    def run(source, rules, about="", **options):
        quick, plain = (once(switch, source, rules, options) for switch in ("on", "off"))
        assert quick == plain, about
        return "\n".join(plain[0])

    return run


def random_records(rng, count):
    """With keys that are all different, or that repeat now and then, or often."""
    keys = [*WORDS, *map(str, range(count))][:count]
    for _ in range(rng.choice([0, 1, count])):
        keys[rng.randrange(count)] = rng.choice(keys)
    return [record(rng, key) for key in keys]


@pytest.mark.parametrize("seed", range(120))
def test_random_mappings(seed, both_ways):
    rng = random.Random(seed)
    rules, document = mapping_of(rng)
    records = random_records(rng, 14)
    both_ways(records, rules, json.dumps(document), include_private=rng.random() < 0.3)


@pytest.mark.parametrize("seed", range(200, 206))
def test_random_mappings_in_several_processes(seed, both_ways, tmp_path, monkeypatch):
    shares, divide = [], passes._shares

    def counted(*args, **options):
        shares.append(divide(*args, **options))
        return shares[-1]

    monkeypatch.setattr(passes, "_shares", counted)
    monkeypatch.setattr("crmgraph.readers.source.SMALLEST_PART", 1000)
    rng = random.Random(seed)
    rules, document = mapping_of(rng)
    file = tmp_path / "records.jsonl"
    file.write_text("".join(json.dumps(row) + "\n" for row in random_records(rng, 300)))
    both_ways(file, rules, json.dumps(document), jobs=2)
    assert [len(found) for found in shares] == [2, 1]


def test_the_switch_turns_off_the_cache_of_shared_nodes(monkeypatch):
    rules = "optional: [{path: P2 > E55, from: kind, optional: [{path: P3, as: counted}]}]"
    calls = []
    crmgraph.register_parser("counted", lambda text: calls.append(text) or text)
    rows = [{"id": str(n), "kind": "jug"} for n in range(5)]
    monkeypatch.setenv("CRMGRAPH_SHORT_CUTS", "off")
    assert Mapped(rules, rows).says("P2 P3") == ["jug"]
    assert len(calls) == 5


def test_a_shared_node_has_its_label_in_every_language(both_ways):
    rules = mapping("optional: [{path: P2 > E55, from: kind, lang: {from: tongue}}]")
    rows = [{"id": tag, "kind": "vase", "tongue": tag} for tag in ("en", "fr")]
    graph = both_ways(rows, rules)
    assert '"vase"@en' in graph and '"vase"@fr' in graph


def test_nothing_links_to_the_iri_that_a_repeated_key_loses(both_ways):
    rules = """optional:
      - {path: P3, from: note}
      - {path: P52 > E39, from: owner, optional: [{path: P49i > E22, to: record}]}"""
    rows = [{"id": key, "note": note, "owner": "Ann Oak"} for key, note in ("1a", "2b", "1c")]
    graph = both_ways(rows, mapping(rules))
    assert graph.count("P49i_is_former_or_current_keeper_of") == 3
    assert "<https://example.org/m/1>" not in graph


def test_a_repeated_key_does_not_change_the_labels_of_a_records_own_nodes(both_ways):
    rules = "optional: [{path: P52 > E39, from: [a, b], key: owner id, shared: false}]"
    rows = [{"id": "1", "a": "Ann", "b": name, "owner id": "7"} for name in ("Anna", "Annie")]
    assert "altLabel" not in both_ways(rows, mapping(rules))
