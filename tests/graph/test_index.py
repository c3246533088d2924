"""The quick way through N-Triples, held against pyoxigraph's parser."""

import gzip
import os
import random

import pyoxigraph as ox
import pytest

import crmgraph
from crmgraph import forking
from crmgraph.errors import CrmGraphError
from crmgraph.graph.index import Index
from crmgraph.graph.terms import Terms
from crmgraph.namespaces import RDF, XSD
from crmgraph.rdf import read_ntriples
from crmgraph.rdf.read import read_quads

NODES = [
    *("<urn:x:a>", "<urn:x:\\u0061>", "<http://a.example:80/b%20c?d=é#f>", "<a:/ā>", "<a:>"),
    *("<http://[::1]/>", "<http://u@h/>", "<http://h>", "_:b1", "_:0a", "_:a.b"),
]
VALUES = [
    *NODES,
    *('""', '"a b ."', '"a> <b"', r'"\"\\\n\r\t"', r'"\b\f\'"', '"\t"', '"\x7f"', '"\ufffe"'),
    *('"é"', r'"\u00E9"', r'"\U0001F3FA"', '"🏺\u2028\x85"', '"a"', f'"a"^^<{XSD}string>'),
    *('"a"@en', '"a"@EN', '"a"@en-gb', '"a"@en-GB', '"a"@he--rtl', f'"01"^^<{XSD}integer>'),
    *('"a"^^<urn:x:a>', '<<( _:b1 <urn:x:p> "a b" )>>'),
]
SLIPS = [
    *(bytes([byte]) for byte in b' \t\r\n\0<>"\\.#%@^_:-/[{|`0Au\xff\xc3'),
    *(b"", b"\xef\xbb\xbf", b"\xc2\x85", b"\xed\xa0\x80", b" .\n", b"//", b'"a"', b"<a:g> "),
    f"^^<{RDF}langString>".encode(),
]


def lines(dice, count, values=VALUES):
    terms = ((NODES, ["<urn:x:p>", "<http://a.example/q>"], values) for _ in range(count))
    return "".join(" ".join(map(dice.choice, three)) + " .\n" for three in terms).encode()


def outcome(read):
    try:
        index = read()
    except CrmGraphError as error:
        return str(error)
    rows = [(p, list(rows.pairs())) for p, rows in index.by_predicate.items()]
    return index.terms.texts, rows, len(index.origins)


def agreed(file):
    quick = outcome(lambda: Index.load(file))
    assert quick == outcome(lambda: Index.of(read_quads(file))), file.read_bytes()
    return quick


@pytest.mark.parametrize("block_size", [1, 1 << 20])
def test_damaged_files_give_the_parsers_result_or_its_error(tmp_path, monkeypatch, block_size):
    monkeypatch.setattr(read_ntriples, "BLOCK_SIZE", block_size)
    monkeypatch.setattr(forking, "free_cores", lambda: 1)
    dice, file, errors = random.Random(block_size), tmp_path / "a.nt", 0
    for _ in range(2000):
        data = bytearray(lines(dice, dice.randint(1, 2)))
        for _ in range(dice.randint(0, 2)):
            at = dice.randrange(len(data) + 1)
            data[at : at + dice.choice([0, 0, 1, 1, 3])] = dice.choice(SLIPS)
        file.write_bytes(data)
        errors += isinstance(agreed(file), str)
    assert 500 < errors < 1500


@pytest.mark.parametrize(
    "line",
    [
        *('"a" <a:p> <a:o> .', "<a:s> _:p <a:o> .", '<a:s> "p" <a:o> .', "<s> <a:p> <a:o> ."),
        *("<a:s> <a:p> <a:o>", "<a:s> <a:p> <a:o> <a:g> .", "\ufeff<a:s> <a:p> <a:o> ."),
    ],
)
def test_a_fault_is_given_with_its_file_and_line(tmp_path, monkeypatch, line):
    monkeypatch.setattr(read_ntriples, "BLOCK_SIZE", 1)
    (file := tmp_path / "a.nt").write_text(f"<a:s> <a:p> <a:o> .\n{line}", "utf-8")
    assert agreed(file).startswith(f"{file}:2: not valid N-Triples")


def test_what_convert_writes_needs_no_parser(monkeypatch, tmp_path):
    rules = (
        "{name: m, record: {class: E22}, optional: [{use: date, from: d}, {use: title, from: t}]}"
    )
    made = crmgraph.convert([{"d": "1830", "t": 'Ā "b"'}], crmgraph.Mapping.parse(rules))
    expected = len(made.graph)
    monkeypatch.delattr(ox, "parse")
    assert Index.load(made).count() == expected


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("trouble", ["none", "fault", "death"])
def test_several_processes_read_what_one_does(tmp_path, monkeypatch, trouble):
    monkeypatch.setattr(read_ntriples, "BLOCK_SIZE", 100)
    monkeypatch.setattr(forking, "free_cores", lambda: 3)
    data, split = lines(random.Random(1), 100), read_ntriples._block
    if trouble == "death":
        dying = lambda data: os._exit(1) if b"<a:last>" in data else split(data)  # noqa: E731
        monkeypatch.setattr(read_ntriples, "_block", dying)
    middle = b"oops\n" if trouble == "fault" else b"<a:last> <a:p> <a:o> .\n"
    (file := tmp_path / "a.nt").write_bytes(data + middle + data)
    found = agreed(file)
    assert ":101: " in found if trouble == "fault" else "<a:last>" in found[0]


def test_blank_nodes_of_two_files_stay_apart(tmp_path, monkeypatch):
    monkeypatch.setattr(read_ntriples, "BLOCK_SIZE", 1)
    data = b"<a:s> <a:p> <a:o> .\n_:b <a:p> <a:o> .\n_:b <a:p> <a:o> .\n"
    (tmp_path / "a.nt").write_bytes(data)
    (tmp_path / "b.nt.gz").write_bytes(gzip.compress(data))
    index = Index.load(tmp_path)
    assert (index.count(), len(index.rows("a:p")), len(index.origins)) == (3, 6, 3)


def test_a_file_cut_short_and_a_huge_literal_are_refused(tmp_path):
    (cut := tmp_path / "a.nt.gz").write_bytes(gzip.compress(lines(random.Random(1), 500))[:-20])
    assert "damaged gzip" in agreed(cut)
    (huge := tmp_path / "b.nt").write_text(f'<a:s> <a:p> "{"a" * 17_000_000}" .\n')
    assert "16 MB" in agreed(huge)


def test_a_term_comes_back_from_its_text():
    text = "".join(f"<a:s> <a:p> {value} .\n" for value in VALUES)
    given = list(dict.fromkeys(quad.object for quad in ox.parse(text, ox.RdfFormat.N_TRIPLES)))
    terms = Terms()
    assert [terms[terms.number(term)] for term in given] == given == list(terms)
    assert [terms.value(n) for n in range(len(given) - 1)] == [term.value for term in given[:-1]]
