import pytest

from crmgraph.values.numbers import integer, money, number


@pytest.mark.parametrize(
    ("text", "comma", "value"),
    [
        ("007", None, "7"),
        ("+1.50", None, "1.5"),
        ("−3", None, "-3"),
        ("-0.0", None, "0"),
        (".5", None, "0.5"),
        ("1,234", None, "1234"),
        ("1,234", False, "1234"),
        ("1,234", True, "1.234"),
        ("1.234", None, "1.234"),
        ("1.234", True, "1234"),
        ("0,125", None, "0.125"),
        ("12,5", None, "12.5"),
        ("12.5", True, "12.5"),
        ("1,234,567.80", True, "1234567.8"),
        ("1.234.567,80", None, "1234567.8"),
        ("1\u202f234,5", None, "1234.5"),
        ("1'234", None, "1234"),
        ("12,34,567", None, "1234567"),
        ("2½", None, "2.5"),
        ("1.5E+06", None, "1500000"),
        ("1e-05", None, "0.00001"),
        ("12345678901234567890.123", None, "12345678901234567890.123"),
    ],
)
def test_number(text, comma, value):
    assert number(text, comma) == [{"text": value}]


@pytest.mark.parametrize(
    "text",
    ["", "-", ".", "1,23,4", "1.2.3", "1,234,5", "12 34", "1-2", "1/3", "1/0", "NaN", "12E3", "²"],
)
def test_not_a_number(text):
    assert number(text) == []


def test_integer():
    assert integer("1,200") == integer("1200.0") == [{"text": "1200"}]
    assert integer("1.5") == []


@pytest.mark.parametrize(
    ("text", "value", "currency"),
    [
        ("$1,200.50", "1200.5", "$"),
        ("NZ$ 300", "300", "NZD"),
        ("$300 NZD", "300", "NZD"),
        ("NZD $300", "300", "NZD"),
        ("1.200,50 €", "1200.5", "EUR"),
        ("€ 12,-", "12", "EUR"),
        ("GBP 5", "5", "GBP"),
        ("£5", "5", "£"),
        ("Fr. 20", "20", "francs"),
        ("20 guineas", "20", "guineas"),
        ("-$5", "-5", "$"),
        ("$.50", "0.5", "$"),
        ("250", "250", None),
    ],
)
def test_money(text, value, currency):
    [found] = money(text)
    assert (found["text"], found["value"], found.get("currency")) == (text, value, currency)


@pytest.mark.parametrize(
    "text", ["gift", "$", "$5-10", "$2 million", "$5k", "£5 10s 6d", "€5 USD", "£5 USD", "top 10"]
)
def test_not_money(text):
    assert money(text) == []
