"""JSON, JSON Lines, YAML, dicts, DataFrames and users' readers."""

import datetime
import json

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from readers.reading import Reading

from crmgraph.errors import CrmGraphError
from crmgraph.readers import open_source, opening, reader_names, register_reader, streams

ONE = '{"no": 1987.10, "maker": [{"name": "Ann"}, {"name": "Bo"}], "note": null}'
TWO = '{"no": 007, "tags": ["a", "", "b"], "shown": false,}'
YAML_ONE = "no: 1987.10\nmaker:\n  - name: Ann\n  - {name: Bo}\nnote: ~\n"
YAML_TWO = "no: 007\ntags: [a, '', b]\nshown: false\n"
YAML_LIST = "".join("- " + text.replace("\n", "\n  ").rstrip(" ") for text in (YAML_ONE, YAML_TWO))
WORKS = [
    {"no": "1987.10", "maker": [{"name": "Ann"}, {"name": "Bo"}]},
    {"no": "007", "tags": ["a", "b"], "shown": "false"},
]


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (f"[\n{ONE},\n{TWO}\n]", [2, 3]),
        (f"{ONE}\r\n\r\n{TWO}", [1, 3]),
        (f"{ONE}{TWO}", [1, 1]),
        (f'{{"works":\n[{ONE},\n{TWO}]}}', [2, 3]),
        (f'{{"response": {{"docs": [{ONE}, {TWO}]}}}}', [1, 1]),
        (f"{YAML_ONE}---\n{YAML_TWO}", [1, 7]),
        (f"# invented\n{YAML_LIST}", [2, 7]),
        (f"works:\n{YAML_LIST}", [2, 7]),
    ],
)
def test_every_form_gives_the_same_records(read, text, lines):
    reading = read(text)
    assert (reading.records, reading.lines, reading.said, reading.lost) == (WORKS, lines, [], [])
    assert reading.source.format == "json"
    assert reading.source.columns == ("no", "maker", "note", "tags", "shown")


def test_the_other_keys_of_a_wrapper_are_reported(read):
    reading = read(f'{{"count": 2,\n"items": [{ONE}, {TWO}]}}')
    assert (reading.records, reading.said) == (WORKS, [("outside-records", 1)])


def test_a_record_with_a_list_of_groups_is_not_a_wrapper(read):
    assert read(ONE, known=frozenset({"no"})).records == WORKS[:1]
    assert read(ONE).records == WORKS[:1]
    assert read(f'{{"work": {ONE}}}').records == [{"work": WORKS[0]}]
    assert read(ONE, record="maker").records == [{"name": "Ann"}, {"name": "Bo"}]


def test_a_repeated_key_loses_nothing(read):
    assert read('{"a": 1, "a": 2}').records == [{"a": ["1", "2"]}]
    assert read("a: 1\na: 2\n").records == [{"a": ["1", "2"]}]


@pytest.mark.parametrize(
    ("text", "lines", "lost"),
    [
        ('{"a": 1}\n{"a": \n{"a": 3}\n', [1, 3], [2]),
        ('[{"a": 1},\n{"a": oops},\n{"a": 3}]', [1, 3], [2]),
        ('[{"a": 1},\n7,\n{"a": 3}]', [1, 3], [2]),
        ('[{"a": 1},\n{"a": "cut', [1], [2]),
        ('[{"a": 1},\n{"a": 2}', [1, 2], [2]),
    ],
)
def test_a_fault_has_its_line_and_spoils_no_record_before_it(read, text, lines, lost):
    reading = read(text)
    assert (reading.lines, reading.lost) == (lines, lost)


def test_yaml_aliases_and_merges_are_followed_and_tags_are_not_run(read):
    text = "- &a {kind: print, no: 1}\n- {<<: *a, no: 2, x: !!python/name:os.getcwd text}\n"
    assert read(text).records[1] == {"kind": "print", "no": "2", "x": "text"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("- a: 1\n- a: [1\n- b: 2\n", r"dat:3: the YAML is not valid"),
        ("- &a {b: *a}\n", "stands for nothing"),
        ('# export\n[{"a": 1}]', "JSON starts on line 2"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(CrmGraphError, match=message):
        read(text)


VALUES = st.recursive(
    st.text('a"\\{}[],:\n é') | st.integers() | st.none(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from("xyz"), inner),
    max_leaves=6,
)


@given(
    st.lists(st.fixed_dictionaries({"id": st.integers(), "v": VALUES}), max_size=5),
    st.integers(1, 40),
)
def test_json_in_chunks_of_any_size_equals_the_dicts(read, records, size):
    text = json.dumps({"items": records}, indent=1).replace("\n", "\r\n")
    whole = read(text)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(streams, "CHUNK", size)
        chunked = read(text)
    assert chunked.records == Reading(open_source(records)).records
    assert (chunked.lines, chunked.lost) == (whole.lines, [])


def test_dicts_from_a_generator_can_be_read_twice():
    record = {"no": 7.0, "made": datetime.date(1987, 4, 3), "gap": float("nan"), 1: {"b", "a"}}
    source = open_source(r for r in [record])
    expected = [{"no": "7", "made": "1987-04-03", "1": ["a", "b"]}]
    assert Reading(source).records == Reading(source).records == expected


def test_a_dict_that_holds_itself_is_broken():
    record = {}
    record["self"] = record
    assert "nesting" in Reading(open_source([record])).broken[0].cause


@pytest.mark.parametrize("given", [7, b"a,b", ["a.csv"]])
def test_other_things_are_refused(given):
    with pytest.raises(CrmGraphError, match="a path, a DataFrame or dicts"):
        open_source(given)


def test_dataframe():
    frame = pd.DataFrame(
        {
            "no": ["007", "Total"],
            "year": [1987, None],
            "made": pd.to_datetime(["1987-04-03", None]),
            "count": pd.array([None, 2], dtype="Int64"),
            "height": pd.array([0.1, None], dtype="float32"),
            "maker": [[{"name": "Ann"}, {"name": "Bo"}], None],
        }
    ).set_index("no")
    first = {"no": "007", "year": "1987", "made": "1987-04-03", "height": "0.1"}
    assert Reading(open_source(frame)).records == [
        first | {"maker": [{"name": "Ann"}, {"name": "Bo"}]},
        {"no": "Total", "count": "2"},
    ]


def test_a_registered_reader_and_its_failure(tmp_path, monkeypatch):
    def cards(path):
        for card in path.read_text().split("\n\n"):
            yield dict(line.split(": ") for line in card.splitlines())

    monkeypatch.setattr(opening, "_registered", {})
    register_reader("cards", cards)
    path = tmp_path / "cards"
    path.write_text("no: 1\ntitle: Wharf\n\nsmudge")
    reading = Reading(open_source(path, reader="cards"))
    assert "cards" in reader_names()
    assert (reading.records, reading.lost) == ([{"no": "1", "title": "Wharf"}], [2])
    assert "ValueError" in reading.broken[0].cause
    with pytest.raises(CrmGraphError, match="built-in"):
        register_reader("dc", cards)
    with pytest.raises(CrmGraphError, match="did you mean cards"):
        open_source(path, reader="card")
