"""Each example in docs/reference/language.md, run on a record."""

import re
from pathlib import Path

import pytest
from engine_kit import Mapped

PAGE = (Path(__file__).parents[2] / "docs" / "reference" / "language.md").read_text(
    encoding="utf-8"
)
EXAMPLES = re.findall(r"(?ms)^```yaml\n(.*?)^```", PAGE)

# In the page's order: records, and what the graph says of the one whose key is 1.
CASES = [
    (
        [{"number": "1", "date": "1900", "artist": "Ani", "artist id": "7", "role": "carver"}],
        {"P1": ["1"], "P108i P4": ["1900"], "P108i P14": ["Ani"], "P108i P01i P14.1": ["carver"]},
    ),
    (
        [{"id": "1", "materials": "W/C; oil; ink", "photo code": "12/34"}],
        {"P45": ["ink", "oil paint", "watercolour"], "P1": ["12/34"], "P3": ["34"]},
    ),
    ([{"id": "1", "status": "Sold", "old number": "A7", "number": "12"}], {"P48": ["A7"]}),
    (
        [{"id": "1", "source": "Ani", "method": "Loan"}],
        {"P30i P28": ["Ani"], "P24i": []},
    ),
    ([{"id": "1", "finish": "Salt-glaze"}], {"P3": ["Salt-glaze"], "P2": ["glazed"]}),
    (
        [
            {
                "id": "1",
                "maker": "Ani; Tui",
                "maker role": "; carver",
                "exhibition": {"title": "Wood", "date": "1999"},
            }
        ],
        {"P108i P14": ["Ani", "Tui"], "P108i P01i P02": ["Tui"], "P16i P4": ["1999"]},
    ),
    (
        {
            "objects": [{"id": "1"}],
            "links": [{"object id": "1", "person id": "7", "role": "carver"}],
            "people": [{"person id": "7", "name": "Ani"}],
        },
        {"P108i P14": ["Ani"], "P108i P01i P14.1": ["carver"]},
    ),
    (
        {
            "objects": [{"id": "1", "Makers": {"Maker": [{"MakerRef": "7", "Role": "carver"}]}}],
            "parties": [{"irn": "7", "name": "Ani"}],
        },
        {"P108i P14": ["Ani"], "P108i P01i P14.1": ["carver"]},
    ),
    (
        [
            {"id": "1", "part of": ["2", "lost"], "parts": [{"id": "3"}]},
            {"id": "2", "level": "collection"},
        ],
        {"P46i": ["2"], "P3": ["lost"], "P46": ["3"]},
    ),
    ([{"id": "1", "medium": "w/c"}], {"P45": ["watercolour"]}),
    (
        [{"id": "1", "treatment": "Wax", "conservator": "Ani", "place": "Nelson", "height": "3"}],
        {"P31i": ["Wax"], "P31i P14": ["Ani"], "P108i P7": ["Nelson"], "P43 P90": ["3"]},
    ),
    (
        [{"id": "1", "name": "Ani", "qualifier": "Donor"}],
        {"P24i P23": ["Ani"], "P108i": []},
    ),
    ([{"id": "1", "cost": "$5", "row id": "9"}], {"label": ["1"], "P24i": []}),
    (
        [{"identifier": "1", "title": "Urn", "source": "Ani"}],
        {"P102": ["Urn"], "P3": ["Ani"], "P01i P3.1": ["donor"]},
    ),
]


@pytest.mark.parametrize(("text", "case"), list(zip(EXAMPLES, CASES, strict=True)))
def test_an_example(text, case):
    records, expected = case
    graph = Mapped(re.sub(r"(?m)^name: .*\n", "", text), records)
    assert {path: graph.says(path) for path in expected} == expected
    assert graph.report.conforms
