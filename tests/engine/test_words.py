"""Word lists, weaker statements, languages from fields, and further IRIs."""

import pickle

import pyoxigraph as ox
import pytest
from engine_kit import Mapped, mapping

import crmgraph
from crmgraph.values.words import WORDS, built_in, list_names, word_key

FINISH = "words: {finish: {glazed: [salt glaze, émail], bare: [biscuit, no salt glaze]}}\n"


@pytest.mark.parametrize(
    ("test", "text", "passes"),
    [
        ("{words: finish, is: glazed}", "EMAIL.", True),
        ("{words: finish, is: glazed}", "grey salt glaze", False),
        ("{words: finish}", "biscuit", True),
        ("{not: {words: finish}}", "slip", True),
        ("{within: finish, is: glazed}", "grey salt-glaze, chipped", True),
        ("{within: finish, is: glazed}", "has no salt glaze", False),
        ("{within: finish, is: glazed}", "emails", False),
    ],
)
def test_a_condition_asks_what_a_word_means(test, text, passes):
    rule = f"optional: [{{path: P3, from: a, when: {{a: {test}}}}}]"
    assert Mapped(FINISH + rule, [{"id": "1", "a": text}]).says("P3") == [text] * passes


def test_an_unknown_word_is_mapped_and_reported():
    rule = "optional: [{path: P2 > E55, from: a, words: finish}]"
    graph = Mapped(FINISH + rule, [{"id": "1", "a": ["slip", "biscuit"]}])
    assert graph.says("P2") == ["biscuit", "slip"]
    (found,) = graph.report.findings
    assert (found.code, found.count, found.examples[0][:4]) == ("unknown-word", 1, "slip")


def test_a_misspelt_meaning_is_a_fault():
    rule = "optional: [{path: P3, from: a, when: {a: {words: finish, is: glased}}}]"
    assert "glazed" in str(mapping(FINISH + rule).check().violations[0])


def test_words_add_up_through_extends_and_reach_other_processes(tmp_path):
    (tmp_path / "a.yaml").write_text(FINISH + "record: {class: E22}")
    (tmp_path / "b.yaml").write_text("extends: a.yaml\nwords: {finish: {glazed: tenmoku}}")
    words = pickle.loads(pickle.dumps(crmgraph.Mapping.load(tmp_path / "b.yaml").words))
    assert words.meanings("finish", "tenmoku") == words.meanings("finish", "émail") == ("glazed",)


def test_every_built_in_word_is_found_under_its_meaning():
    for name in list_names():
        for meaning, words in built_in(name).items():
            for word in filter(word_key, words):
                assert meaning in WORDS.meanings(name, word)


def test_a_rule_reports_why_it_says_less():
    rule = "optional: [{path: P3, from: a, report: it may be a place or a ship}]"
    (found,) = Mapped(rule, [{"id": "1", "a": "Nelson"}, {"id": "2"}]).report.findings
    assert (found.code, found.count) == ("weaker-statement", 1)
    assert found.message == "a: it may be a place or a ship"


def test_a_name_in_two_languages_is_one_maker():
    rule = """optional:
      - each: maker
        path: P108i > E12 > P14 > E39
        label: name/text
        optional: [{each: name, optional: [{use: name, from: text, lang: {from: lang}}]}]"""
    names = [{"text": "Stadt Köln", "lang": "de-DE"}, {"text": "Cologne", "lang": "en"}]
    graph = Mapped(rule, [{"id": "1", "maker": {"name": names}}])
    assert len(graph.nodes("P108i P14")) == 1
    assert {one.language for one in graph.nodes("P108i P14 P1 P190")} == {"de-de", "en"}
    assert graph.counts("maker/name/lang") == (2, 0, 0)


def test_same_as_states_authority_iris_and_leaves_other_text_unmapped():
    rule = """optional:
      - path: P52 > E39
        from: owner
        optional: [{same_as: [page, other]}, {same_as: "http://viaf.org/viaf/{viaf}"}]"""
    record = {"page": "https://www.wikidata.org/wiki/Q5", "other": "none yet", "viaf": "7"}
    graph = Mapped(rule, [{"id": "1", "owner": "Ann Oak", **record}])
    iris = {one.value for one in graph.nodes("P52 sameAs")}
    assert iris == {"http://www.wikidata.org/entity/Q5", "http://viaf.org/viaf/7"}
    assert (graph.counts("other"), graph.counts("viaf")) == ((0, 0, 1), (1, 0, 0))


def test_nothing_is_minted_under_an_authority():
    rule = "optional: [{use: maker, from: maker, iri: viaf}]"
    viaf = "http://viaf.org/viaf/77"
    graph = Mapped(rule, [{"id": "1", "maker": "Oak, Ann, 1881-1950", "viaf": viaf}])
    assert graph.says("P98i P4", ox.NamedNode(viaf)) == ["1881"]
    assert {t.subject.value for t in graph.triples if "viaf.org" in t.subject.value} == {viaf}


@pytest.mark.parametrize("ignore", ["[row, log/*]", "['*']"])
def test_an_ignored_field_does_not_move_a_keyless_record(ignore):
    text = f"record: {{class: E22}}\nignore: {ignore}\noptional: [{{use: title, from: title}}]"

    def iri(**fields):
        return Mapped(text, [{"title": "Jug", **fields}]).instances("E22")

    assert iri() == iri(row="1") == iri(row="2", log={"at": "noon"}) != iri(title="Cup")
