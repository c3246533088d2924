import pickle
from decimal import Decimal

import pytest

from crmgraph.errors import CrmGraphError
from crmgraph.values import registry
from crmgraph.values.registry import get_parser, parser_names, parser_parts, register_parser


@pytest.fixture(autouse=True)
def no_parsers_left_behind(monkeypatch):
    monkeypatch.setattr(registry, "_users", {})


@pytest.mark.parametrize(
    ("result", "values"),
    [
        (None, []),
        ("", []),
        ("x", [{"text": "x"}]),
        (Decimal("1.5"), [{"text": "1.5"}]),
        ({"shelf": 4, "bay": None, "row": ""}, [{"text": "given", "shelf": "4"}]),
        (["a", None, {"text": "b", "n": "1"}], [{"text": "a"}, {"text": "b", "n": "1"}]),
    ],
)
def test_a_users_result_is_brought_to_the_contract(result, values):
    register_parser("mine", lambda text: result)
    assert get_parser("mine")("given") == values


@pytest.mark.parametrize("function", [int, lambda text: {"part": ["x"]}, lambda text: object()])
def test_a_users_fault_names_the_parser(function):
    register_parser("mine", function)
    with pytest.raises(CrmGraphError, match="parser 'mine' failed on 'given'"):
        get_parser("mine")("given")


@pytest.mark.parametrize(
    ("name", "function"), [("date", str), ("measure", str), ("", str), ("a b", str), ("ok", "x")]
)
def test_refused_registrations(name, function):
    with pytest.raises(CrmGraphError):
        register_parser(name, function)
    assert registry.registered() == {}


def test_listing():
    register_parser("upper", str.upper)
    assert {"upper", "name", "attribution"} <= set(parser_names())
    assert registry.registered() == {"upper": str.upper}
    assert parser_parts("upper") is None
    assert parser_parts("money") == {"text", "value", "currency"}


def test_a_near_miss_is_named():
    with pytest.raises(CrmGraphError, match="did you mean measure"):
        get_parser("mesure")


def test_parsers_can_go_to_worker_processes():
    parser = pickle.loads(pickle.dumps(get_parser("number", decimal_comma=True)))
    assert parser("1,234") == [{"text": "1.234"}]
