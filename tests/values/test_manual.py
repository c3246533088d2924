"""The examples in docs/reference/values.md are true."""

import doctest
import re

from crmgraph.values import registry
from crmgraph.values.dates import parse_date


def test_the_examples_run(root, monkeypatch):
    monkeypatch.setattr(registry, "_users", {})
    path = str(root / "docs" / "reference" / "values.md")
    result = doctest.testfile(path, module_relative=False, encoding="utf-8")
    assert result.attempted > 4
    assert result.failed == 0


def test_the_tables_of_dates(root):
    page = (root / "docs" / "reference" / "values.md").read_text(encoding="utf-8")
    section = page[page.index("## Dates") : page.index("### Qualifiers")]
    rows = re.findall(r"^\| `(.+?)` \| ?([-\d]*) \| ?([-\d]*) \|", section, re.MULTILINE)
    assert len(rows) > 20
    for text, first, last in rows:
        date = parse_date(text)
        assert ((date.begin or "")[:-9], (date.end or "")[:-9]) == (first, last), text
