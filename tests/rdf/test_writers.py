import gzip
import json
import tempfile
from pathlib import Path

import pyoxigraph as ox
import pytest
import rdflib
from engine_kit import mapping
from hypothesis import example, given
from hypothesis import strategies as st

from crmgraph import convert
from crmgraph.rdf.terms import DATATYPES, LABEL, TYPE
from crmgraph.rdf.writers import Turtle
from crmgraph.records import tidy

FORMATS = [".nt", ".ttl", ".jsonld", ".rdf", ".nq"]
MAPPING = mapping(
    """optional:
  - {use: title, from: t, lang: mi}
  - {use: owner, from: t, iri: u}
  - {use: description, from: t}
  - {use: date, from: d}"""
)


def read(path):
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    form = ox.RdfFormat.from_extension(path.suffixes[0][1:])
    return {quad.triple for quad in ox.parse(data, form)}


@given(st.text(min_size=1).filter(tidy))
@example('a "b" \\n \\" .\n<c> ]]> &amp; {x} \t\u2028\x85 .\n^^<d>')
@example("../..")
@example("crm:x")
def test_any_text_comes_back_from_every_format(text):
    records = [{"id": text, "t": text, "u": f"https://example.org/{text}", "d": "500 BC"}]
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"out{suffix}") for suffix in FORMATS]
        for file in files:
            convert(records, MAPPING, output=file, reading={"keep_nulls": True})
        first, *others = map(read, files)
    assert all(other == first for other in others)
    assert [t.object.value for t in first if "P3_has" in t.predicate.value] == [tidy(text)]


@given(st.text(min_size=1).filter(lambda text: tidy(text) == text))
@example("'''\"\"\"{__import__('os')}\\N{BULLET}\\")
def test_text_in_a_mapping_stays_text(text):
    quoted = json.dumps(text, ensure_ascii=False).replace("\x7f", "\\x7f")
    quoted = "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in quoted)
    made = mapping(f"optional: [{{path: P3, value: {quoted}, type: {quoted}}}]")
    assert rdflib.Literal(text) in set(convert([{"id": "1"}], made).graph.objects())


@pytest.mark.parametrize("suffix", [*FORMATS, ".nt.gz", ".ttl.gz"])
def test_a_result_saves_the_same_graph(tmp_path, suffix):
    records = [{"id": "1", "t": "Kāinga\nrua", "d": "500 BC"}]
    convert(records, MAPPING, output=tmp_path / "a.nt")
    convert(records, MAPPING).save(tmp_path / f"b{suffix}")
    assert read(tmp_path / f"b{suffix}") == read(tmp_path / "a.nt")


@pytest.mark.parametrize("suffix", [".nt", ".ttl", ".jsonld", ".rdf"])
def test_rdflib_reads_what_is_written(tmp_path, suffix):
    result = convert(
        [{"id": "1", "t": "Kāinga", "d": "1900"}], MAPPING, output=tmp_path / f"a{suffix}"
    )
    assert set(rdflib.Graph().parse(tmp_path / f"a{suffix}")) == set(result.graph)


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_table_with_no_rows_gives_an_empty_graph(tmp_path, suffix):
    (tmp_path / "a.csv").write_text("id,t,u,d\n")
    report = convert(tmp_path / "a.csv", MAPPING, output=tmp_path / f"a{suffix}").report
    assert (read(tmp_path / f"a{suffix}"), report.warnings[0].code) == (set(), "empty")


@pytest.mark.parametrize("suffix", [".ttl", ".jsonld", ".rdf"])
def test_a_large_record_is_written_in_pieces(root, tmp_path, monkeypatch, suffix):
    whole = convert(root / "examples" / "ead").graph
    monkeypatch.setattr("crmgraph.engine.run.task._LARGEST_PIECE", 7)
    pieces = convert(root / "examples" / "ead", output=tmp_path / f"out{suffix}").graph
    assert set(pieces) == set(whole)


def test_turtle_has_a_block_for_each_subject_with_its_class_and_label_first():
    base = "https://example.org/"
    lines = [
        f'<{base}a/b> <urn:x:p> "<{base}a>" .\n',
        f"<{base}a> <urn:x:p> <{base}a/b> .\n",
        f'<{base}a/b> <urn:x:p> "1"{DATATYPES["integer"]} .\n',
        f'<{base}a> {LABEL} "Jug" .\n',
        f"<{base}a> {TYPE} <urn:x:C> .\n",
        f"<{base}a> {TYPE} <urn:x:D> .\n",
        f"<{base}a> <urn:x:p> <{base}a/../b> .\n",
    ]
    assert Turtle(base).piece(lines).decode().splitlines() == [
        "",
        "<a> a <urn:x:C>, <urn:x:D> ;",
        '    rdfs:label "Jug" ;',
        "    <urn:x:p> <a/b> ;",
        f"    <urn:x:p> <{base}a/../b> .",
        "",
        f'<a/b> <urn:x:p> "<{base}a>" ;',
        '    <urn:x:p> "1"^^xsd:integer .',
    ]
