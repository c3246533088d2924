import gzip
import json
import pickle
from collections import Counter

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from readers.reading import Reading

from crmgraph.readers import objects, open_source, source, streams

N = 400
CSV = "Our works\nno,note,x\n" + "".join(
    f'{n},"é ""{n}""\r\n{n},y",NULL\r\n{n},5" nail,\n' for n in range(N)
)
DICTS = [{"no": n, "title": "é"} for n in range(N)]
RECORD = """<record><header><identifier>{}</identifier></header>
<metadata><dc><dc:title>&eacute;</dc:title></dc></metadata></record>"""
# Each with whether it is cut into ranges of bytes.
FILES = {
    "csv": (CSV, True),
    "csv with a mark and bare CR": ("\ufeff" + CSV.replace("\r\n", "\r").replace("\n", "\r"), True),
    "csv with a bad quote": (CSV.replace('5,5" nail', '5,"open'), False),
    "gzip": (gzip.compress(CSV.encode()), False),
    "cut gzip": (gzip.compress(CSV.encode())[:-300], False),
    "utf-16": (CSV.encode("utf-16"), False),
    "json lines": ("\n".join(map(json.dumps, DICTS)) + "\n{oops\n", True),
    "json": (json.dumps({"count": N, "items": DICTS}, indent=1)[:-40], False),
    "xml": ("<OAI-PMH><ListRecords>text" + "".join(map(RECORD.format, range(N))), False),
    "amico": ("".join(f"AID{n}}}~\nOTYprint}}~|\n" for n in range(N)) + "AID", False),
    "amico lite": ("AID\tOTN\n" + "".join(f"{n}\tWharf\n" for n in range(N)), True),
}


def shrink(patch, chunk=256):
    patch.setattr(source, "SMALLEST_PART", 1)
    patch.setattr(streams, "CHUNK", chunk)


def everything(reading):
    said = Counter()
    for found in reading.findings:
        said[found.code, found.message] += found.count
    records = sorted(zip(reading.lines, map(str, reading.records), strict=True))
    return records, said, sorted(map(str, reading.broken))


@pytest.mark.parametrize(("content", "ranges"), FILES.values(), ids=FILES)
def test_the_parts_together_equal_the_whole(read, monkeypatch, content, ranges):
    shrink(monkeypatch)
    whole = read(content)
    sent, parts = pickle.loads(pickle.dumps((whole.source, whole.source.parts(3))))
    assert len(parts) == 3
    assert (parts[-1].start > 0) == ranges
    assert all(Reading(sent, [part]).records for part in parts)
    assert everything(Reading(sent, parts)) == everything(whole)


@pytest.mark.parametrize("name", ["csv", "gzip", "json lines", "xml", "amico"])
@pytest.mark.parametrize("n", [1, 3])
def test_progress_adds_up_to_the_size(read, monkeypatch, name, n):
    shrink(monkeypatch)
    opened, told = read(FILES[name][0]).source, []
    for part in opened.parts(n):
        list(opened.read(part, progress=told.append))
    assert sum(told) == opened.size


@given(st.text('a,"\n\r ', min_size=20, max_size=120), st.integers(1, 12), st.integers(2, 5))
def test_any_jumble_of_quotes_reads_the_same_in_parts(read, body, chunk, n):
    text = "x,y\n1,2\n" + body
    whole = read(text, delimiter=",", header_row=1)
    with pytest.MonkeyPatch.context() as patch:
        shrink(patch, chunk)
        assert everything(Reading(whole.source, whole.source.parts(n))) == everything(whole)


@pytest.mark.parametrize("make", [list, pd.DataFrame])
def test_records_in_memory(make):
    opened = open_source(make(DICTS * (objects.ROWS_IN_A_PART // N * 2)))
    parts = opened.parts(8)
    assert len(parts) == 2
    assert everything(Reading(opened, parts)) == everything(Reading(opened))


def test_a_small_file_is_one_part(read):
    assert len(read(CSV).source.parts(8)) == 1
