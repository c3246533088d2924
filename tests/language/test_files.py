import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crmgraph import CrmGraphError, Mapping, convert

GOOD = "name: m\nrecord: {class: E22, key: id}\noptional: [{path: P3, from: note, type: café}]\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_mapping_opens_however_it_was_saved(tmp_path, encoding, end):
    (tmp_path / "m.yaml").write_bytes(GOOD.replace("\n", end).encode(encoding))
    graph = convert([{"id": "1", "note": "n"}], tmp_path / "m.yaml").graph
    assert "café" in {str(value) for value in graph.objects()}


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("name: m\noptional:\n  - from: @type\n", 3, "not valid YAML"),
        ("name: m\nname: n\n", 2, "given twice"),
        ("- a\n", None, "not a mapping"),
        ("", None, "not a mapping"),
        ("name: m\nformat: 2\n", 2, "upgrade crmgraph"),
        ("name: m\n\nextends: nothing.yaml\n", 3, "there is no mapping"),
        ("a: &a [*a]\n", 1, "aliases"),
        ("a: " + "[" * 5000, None, "nested|YAML|levels"),
    ],
)
def test_a_file_that_cannot_be_read_names_its_line(text, line, words):
    with pytest.raises(CrmGraphError, match=words) as caught:
        Mapping.parse(text)
    assert line is None or caught.value.line == line


def test_an_alias_bomb_is_refused():
    levels = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12)]
    with pytest.raises(CrmGraphError, match="aliases"):
        Mapping.parse("a0: &a0 [x]\n" + "\n".join(levels))


def test_a_python_tag_runs_nothing(tmp_path):
    mark = tmp_path / "ran"
    with contextlib.suppress(CrmGraphError):
        Mapping.parse(f"{GOOD}title: !!python/object/apply:os.mkdir ['{mark}']")
    assert not mark.exists()


def test_extends_adds_replaces_and_drops(tmp_path):
    (tmp_path / "base.yaml").write_text(
        """name: base
record: {class: E22, key: id}
lookups: {size: {s: small}}
optional: [{path: P2, from: size, lookup: size}, {path: P3, from: old}]"""
    )
    (tmp_path / "child.yaml").write_text(
        """name: child
extends: base.yaml
lookups: {size: {s: petite}}
without: old
optional: [{path: P3, from: new}]"""
    )
    result = convert([{"id": "1", "size": "S", "old": "was", "new": "is"}], tmp_path / "child.yaml")
    texts = {str(value) for value in result.graph.objects()}
    assert {"petite", "is"} <= texts
    assert result.report.fields["old"]["unmapped"] == 1


@pytest.mark.parametrize("selector", ["[old, new]", "old|new", '"new|Old[1]"'])
def test_without_leaves_a_rule_its_other_fields(tmp_path, selector):
    rule = f"optional: [{{path: P3, from: {selector}}}]"
    (tmp_path / "base.yaml").write_text(f"record: {{class: E22, key: id}}\n{rule}")
    (tmp_path / "child.yaml").write_text("extends: base.yaml\nwithout: [old]")
    fields = convert([{"id": "1", "old": "a", "new": "b"}], tmp_path / "child.yaml").report.fields
    assert (fields["old"]["mapped"], fields["new"]["mapped"]) == (0, 1)


def test_without_a_field_that_is_not_read():
    with pytest.raises(CrmGraphError, match=r"mapping:2: no rule .* reads sorce"):
        Mapping.parse("extends: dc\nwithout: [sorce]")


def test_a_mapping_cannot_extend_itself(tmp_path):
    (tmp_path / "a.yaml").write_text("name: a\nextends: a.yaml")
    with pytest.raises(CrmGraphError, match="extends itself"):
        Mapping.load(tmp_path / "a.yaml")


KEYS = """path from value text each use optional required one_of when type as key iri label split
    lookup extract P14.1 link record also for params repeat covers bound lang shared role"""
WORDS = "P2|P3|P108i > E12|P14|P46 > E22|making|a|$|$role|.|E21|maker|date|name|true|record|{a}|"
trees = st.recursive(
    st.sampled_from(WORDS.split("|")),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(KEYS.split()), inner, max_size=4)
    ),
    max_leaves=12,
)
SECTIONS = "optional optional optional kinds source private ignore patterns paths lookups terms"


@given(st.dictionaries(st.sampled_from(SECTIONS.split()), trees, max_size=2))
def test_any_tree_is_a_mapping_that_runs_or_a_clear_error(tree):
    import json

    with contextlib.suppress(CrmGraphError):
        made = Mapping.parse(json.dumps({"name": "m", "record": {"class": "E22"}, **tree}))
        assert convert([{"a": ["x", {"a": "y"}]}], made).report.records_read >= 1
