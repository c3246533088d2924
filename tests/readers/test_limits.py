import gzip

import pytest

from crmgraph.errors import CrmGraphError
from crmgraph.readers import limits

LONG = "x" * 2000
DEEP = limits.NESTING + 10


@pytest.mark.parametrize(
    "text",
    [
        f"a,b\n1,{LONG}\n2,y\n",
        f'[\n{{"b": "{LONG}"}},\n{{"b": "y"}}]',
        f"<all>\n<w><b>{LONG}</b></w>\n<w><b>y</b></w></all>",
        f"AID0}}~|\nAID1}}~OPD{LONG}}}~|\nAID2}}~|",
    ],
    ids=["csv", "json", "xml", "amico"],
)
def test_a_value_past_the_limit_costs_its_record(read, monkeypatch, text):
    monkeypatch.setattr(limits, "FIELD", 1500)
    reading = read(text)
    assert (reading.lines[-1], reading.lost) == (3, [2])
    assert "limit of 1,500 characters" in reading.broken[0].cause


@pytest.mark.parametrize("depth", [DEEP, 50_000])
@pytest.mark.parametrize(
    ("around", "opening", "closing"),
    [('[{"b": 1},\n{"a": @}]', "[", "]"), ("<all><w><b>1</b></w>\n<w>@</w></all>", "<a>", "</a>")],
)
def test_deep_nesting_costs_its_record(read, around, opening, closing, depth):
    reading = read(around.replace("@", opening * depth + "1" + closing * depth))
    assert (reading.records, reading.lost) == ([{"b": "1"}], [2])
    assert "nesting" in reading.broken[0].cause


def test_nesting_up_to_the_limit_is_read(read):
    depth = limits.NESTING - 1
    assert read(f"<ead>{'<c>' * depth}deep{'</c>' * depth}</ead>").nodes[0].text == "deep"


def entities(levels):
    declared = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(levels))
    return f'<!DOCTYPE ead [<!ENTITY e0 "ha">{declared}]>'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (entities(12) + "<ead>&e12;</ead>", "expansion of entities"),
        ('<!DOCTYPE ead [<!ENTITY a "&a;">]><ead>&a;</ead>', "holds itself"),
        (
            "a0: &a0 x\n"
            + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 10}]\n" for n in range(12)),
            "aliases",
        ),
        ("- a: " + "[" * DEEP + "]" * DEEP, "nesting"),
        ("a," * (limits.COLUMNS + 1), "columns"),
    ],
    ids=["entities", "entity loop", "aliases", "yaml nesting", "columns"],
)
def test_refusals(read, text, message):
    with pytest.raises(CrmGraphError, match=message):
        read(text)


def test_an_entity_used_too_often_costs_its_record(read):
    reading = read(entities(4) + f"<ead>{'&e4;' * 1000}</ead>")
    assert "expansion of entities" in reading.broken[0].cause


def test_a_record_without_end_is_given_up(read, monkeypatch):
    monkeypatch.setattr(limits, "RECORD", 100_000)
    reading = read("<all><w><b>1</b></w>\n<w>" + "<b>2</b>" * 50_000)
    assert (reading.records, reading.lost) == ([{"b": "1"}], [2])
    assert "limit of 100,000" in reading.broken[0].cause


def test_gzip_that_inflates_too_far_is_given_up(read, monkeypatch):
    monkeypatch.setattr(limits, "INFLATION_FREE", 100_000)
    monkeypatch.setattr(limits, "INFLATION", 20)
    reading = read(gzip.compress(b"a,b\n" + f"1,{LONG}\n".encode() * 1000))
    assert "times its packed size" in reading.broken[0].cause


def test_the_docs_state_every_limit(root):
    page = (root / "docs" / "reference" / "inputs.md").read_text(encoding="utf-8")
    stated = {name: value for name, value in vars(limits).items() if name.isupper()}
    assert stated
    assert [name for name, value in stated.items() if f" {value:,}" not in page] == []


@pytest.mark.parametrize("start", [b"a,b\n1,2\n", b'{"a": 1}\n{"a": 2}\n'])
def test_a_gzip_of_blank_lines_is_given_up(read, start):
    reading = read(gzip.compress(start + b"\n" * 2 * limits.INFLATION_FREE))
    assert "times its packed size" in reading.broken[0].cause


@pytest.mark.parametrize("size", [limits.ENTITY + 1, 5 * limits.ENTITY])
def test_long_entity_text_is_refused_as_that(read, size):
    with pytest.raises(CrmGraphError, match="entities is past the limit of 5,000,000 characters"):
        read(f'<!DOCTYPE ead [<!ENTITY a "{"x" * size}">]><ead>&a;</ead>')


def test_long_entity_text_within_the_limit_is_read(read):
    text = "x" * (limits.ENTITY // 3)
    reading = read(f'<!DOCTYPE ead [<!ENTITY a "{text}">]><ead>&a;{" " * 20_000}</ead>')
    assert reading.nodes[0].text == text
