"""docs/reference/thesis-formulas.md says only what the checker says."""

import re
from pathlib import Path

import pytest

from crmgraph.paths.check import check_formula

PAGE = (
    Path(__file__).resolve().parents[2] / "docs" / "reference" / "thesis-formulas.md"
).read_text("utf-8")
ROWS = re.findall(r"^\| (\d[\d., ]+) \| `(.+?)` \| .+ \| `(.+?)` \|$", PAGE, re.M)


def test_every_row_of_the_page_is_read():
    assert len(ROWS) == len(re.findall(r"^\| \d", PAGE, re.M)) > 30


@pytest.mark.parametrize(("section", "written", "corrected"), ROWS, ids=[row[0] for row in ROWS])
def test_the_formula_fails_and_its_correction_composes(section, written, corrected):
    faults = check_formula(written).violations
    assert faults
    assert "syntax" not in {found.code for found in faults}
    assert check_formula(corrected).violations == []
