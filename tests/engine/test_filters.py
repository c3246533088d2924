"""Filters that ask a word list or the current value, and private fields of a group."""

import pytest
from engine_kit import Mapped, mapping

PARTIES = [{"name": "Ann", "role": "Malerin"}, {"name": "Bo", "role": "sole lender", "no": "7"}]
RECORD = [{"id": "1", "party": PARTIES, "signed": "bo"}]


@pytest.mark.parametrize(
    ("test", "names"),
    [
        ("role in role:maker|patron", ["Ann"]),
        ("!role in role:maker", ["Bo"]),
        ("role in acquisition:loan", []),
        ("role within acquisition:loan", ["Bo"]),
    ],
)
def test_a_filter_asks_a_word_list(test, names):
    assert (
        Mapped(f"optional: [{{path: P3, from: 'party[{test}]/name'}}]", RECORD).says("P3") == names
    )


@pytest.mark.parametrize(("sign", "role"), [("=", "sole lender"), ("!=", "Malerin")])
def test_a_filter_compares_with_the_current_value(sign, role):
    rules = (
        f"optional: [{{from: signed, optional: [{{path: P3, from: 'party[name{sign}$]/role'}}]}}]"
    )
    assert Mapped(rules, RECORD).says("P3") == [role]


@pytest.mark.parametrize("test", ["rol:maker", "role:makr"])
@pytest.mark.parametrize("use", ["private: ['%s']", "optional: [{path: P3, from: '%s'}]"])
def test_a_misspelt_list_or_meaning_is_a_fault(use, test):
    assert not mapping(use % f"party[role in {test}]").check().conforms


def test_a_private_entry_is_tested_in_each_group():
    rules = """
optional: [{path: P3, from: [party/name, party/no]}]
private: [{each: party, from: name, when: {role: {within: acquisition, is: loan}}}]"""
    mapped = Mapped(rules, RECORD)
    assert mapped.says("P3") == ["7", "Ann"]
    assert mapped.counts("party/name") == (1, 1, 0)
