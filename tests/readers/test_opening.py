import contextlib
import csv
import os
import subprocess
import sys
import threading

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from readers.reading import Reading

from crmgraph.errors import CrmGraphError
from crmgraph.readers import dc_score, expand, open_source
from crmgraph.records import Node


def test_folders_are_walked_in_order_without_what_holds_no_records(tmp_path):
    wanted = ["a/z.xml", "b.csv", "item/dublin_core.xml"]
    for name in [*wanted, ".git/x.csv", "a/1.JPG", "~$b.xlsx", "item/contents", "item/thesis.txt"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "a" / "loop").symlink_to(tmp_path)
    assert expand([tmp_path, tmp_path / "b.csv"]) == [tmp_path / name for name in wanted]
    with pytest.raises(CrmGraphError, match=r"did you mean b\.csv"):
        expand([tmp_path / "b.cvs"])
    with pytest.raises(CrmGraphError, match="no such file"):
        expand([tmp_path / "b.csv" / "c"])


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_a_pipe_can_be_read_twice(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=("a,b\n1,2\n",), daemon=True).start()
    source = open_source(pipe)
    assert Reading(source).records == Reading(source).records == [{"a": "1", "b": "2"}]


def test_a_plain_table_imports_no_heavy_library(tmp_path):
    (tmp_path / "t.csv").write_text("a,b\n1,é\n", encoding="utf-8")
    code = "import sys, crmgraph.readers as r; list(r.open_source('t.csv').read())"
    code += "; print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    loaded = set(done.stdout.split())
    assert "csv" in loaded
    assert not loaded & {"lxml", "pyexpat", "charset_normalizer", "python_calamine", "pandas"}


SEEDS = [
    b'a,b\n1,"x y"\n2,\xc3\xa9\n',
    b'{"items": [{"dc:title": [{"@value": "x"}]}, {"a": [1, null]}]}',
    b"- a: &x [1, 2]\n  b: *x\n- {c: d}\n",
    b'<!DOCTYPE ead [<!ENTITY a "b">]><ead x="1"><c01><p>&a;</p></c01></ead>',
    b"<OAI-PMH><record><header><identifier>1</identifier></header><metadata><dc><dc:title>x"
    b"</dc:title></dc></metadata></record></OAI-PMH>",
    b'<rdf:RDF><a rdf:about="x"><dc:title>y</dc:title><dc:b><c d="e"/></dc:b></a></rdf:RDF>',
    b'@prefix d: <http://purl.org/dc/terms/> . <a> d:title "x"; d:creator [d:a (1 2)] .',
    b'<html><meta charset=utf-8><meta name="DC.Title" content="x">',
    b"AID1}~CRG}~CRTx}~|",
]


@given(
    st.sampled_from(SEEDS),
    st.lists(st.tuples(st.integers(0, 150), st.integers(0, 5), st.binary(max_size=2)), max_size=3),
    st.sampled_from([None, "dc", "amico"]),
)
def test_a_damaged_file_gives_a_message_or_text_that_can_be_written(read, content, damage, reader):
    def writable(node):
        return (node.name + node.text).encode() and all(map(writable, node.children()))

    for at, length, instead in damage:
        content = content[:at] + instead + content[at + length :]
    with contextlib.suppress(CrmGraphError):
        assert all(map(writable, read(content, reader).nodes))


def test_the_corpus_has_the_records_that_its_list_states(shared):
    def count(node):
        return (node.name in ("c", "archdesc")) + sum(map(count, node.children()))

    with open(shared / "corpus" / "SOURCES.tsv", encoding="utf-8") as listed:
        rows = [row for row in csv.DictReader(listed, delimiter="\t") if row["records"]]
    stated, found = {}, {}
    for row in rows:
        if "LIDO 0.7" in row["notes"]:
            continue
        kind = row["file"].partition("/")[0]
        source = open_source(shared / "corpus" / row["file"])
        form = "dc" if dc_score(source.columns) >= 0.5 else source.format
        records = (item for item in source.read() if isinstance(item, Node))
        found[row["file"]] = form, sum(count(r) if kind == "ead" else 1 for r in records)
        stated[row["file"]] = kind.removesuffix("s"), int(row["records"])
    assert found == stated


def test_the_shifted_rows_of_a_real_table_are_reported(shared):
    reading = Reading(open_source(shared / "corpus" / "tables" / "cmoa_teenie_harris_photos.csv"))
    doubted = {line for _, line in reading.said}
    trusted = [node for node in reading.nodes if node.line not in doubted]
    assert len(trusted) > 390
    assert all(node.get("TitAccessionNo")[:4].isdigit() for node in trusted)
    assert not any(node.get("CreEarliestDate")[:1].isalpha() for node in trusted)


def test_a_value_keeps_its_place_after_an_empty_one(read):
    header, row = ["maker", "role", "Maker", "role", "no"], ["Ann", "NULL", "Bo", "framer", "1"]
    for record in (
        read(f"{','.join(header)}\n{','.join(row)}").nodes[0],
        read('[{"maker": ["Ann", "Bo"], "role": [null, "framer"], "no": 1}]').nodes[0],
        Reading(open_source(pd.DataFrame([[*row[:4], ["1"]]], columns=header))).nodes[0],
    ):
        assert [(role.text, role.position) for role in record.all("role")] == [("framer", 2)]
        assert record.all("no")[0].position == 0


def test_a_source_is_still_read_from_another_folder(tmp_path, monkeypatch):
    (tmp_path / "t.csv").write_text("a,b\n1,2\n")
    monkeypatch.chdir(tmp_path)
    source = open_source("t.csv")
    monkeypatch.chdir(tmp_path.parent)
    assert (source.name, Reading(source).records) == ("t.csv", [{"a": "1", "b": "2"}])
