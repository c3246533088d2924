"""The short cuts between passes give what mapping everything again gives."""

import pyoxigraph as ox
import pytest
from engine_kit import mapping

import crmgraph

RULES = """kinds: [{name: person, when: {kind: person}, class: E21, key: id}]
optional:
  - {use: name, from: title}
  - {for: E22, use: maker, from: maker, role: role}
  - {for: E22, use: date, from: date}
  - for: E22
    from: whole
    one_of: [{path: P46i > E22, link: true}, {path: P3, type: part of}]
"""


def records(**changes):
    rows = [
        {"id": str(n), "title": f"Jug {n}", "maker": ("unknown", "Ann Oak")[n % 2], "date": "1901"}
        for n in range(400)
    ]
    for number, fields in changes.items():
        rows[int(number[1:])].update(fields)
    return rows


INPUTS = {
    "rivals": records(n398={"id": "2", "date": "1950"}, n200={"id": "2"}),
    "a copy": records(n398={"id": "2", "title": "Jug 2"}),
    "both": records(n398={"id": "2", "title": "Jug 2"}, n300={"id": "299"}),
    "people": records(n1={"kind": "person"}, n399={"kind": "person", "id": "1"}),
    "many": [{**row, "id": str(n // 2)} for n, row in enumerate(records())],
    "many, with copies": [*({**row, "id": str(n // 2)} for n, row in enumerate(records()))] * 2,
    "links": records(**{f"n{n}": {"whole": str(n + 1)} for n in range(0, 400, 3)}),
}


@pytest.mark.parametrize("suffix", [".nt", ".ttl"])
@pytest.mark.parametrize("name", INPUTS)
def test_a_short_cut_changes_nothing(name, suffix, tmp_path, monkeypatch):
    def run():
        out = tmp_path / f"out{suffix}"
        report = crmgraph.convert(INPUTS[name], mapping(RULES), output=out).report
        return sorted(map(str, ox.parse(path=out))), report.to_dict()

    quick = run()
    monkeypatch.setenv("CRMGRAPH_SHORT_CUTS", "off")
    assert quick == run()


@pytest.mark.parametrize(("name", "most"), [("rivals", 700), ("links", 450)])
def test_few_records_are_mapped_twice(name, most):
    titles = []
    crmgraph.register_parser("counted", lambda text: titles.append(text) or text)
    crmgraph.convert(
        INPUTS[name], mapping(RULES.replace("from: title", "from: title, as: counted"))
    )
    assert 400 <= len(titles) <= most


def test_a_link_that_waits_for_another_is_found():
    rules = """optional:
      - path: P108i > E12
        required: [{path: P16 > E22, from: mould, link: true}]
        optional: [{path: P15 > E22, from: model, link: true}]"""
    rows = [{"id": "a", "mould": "b", "model": "c"}, {"id": "b"}, {"id": "c"}]
    graph = crmgraph.convert(rows, mapping(rules)).graph
    assert sum("P15_" in predicate for predicate in graph.predicates()) == 1
