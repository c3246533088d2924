"""The pages of the mappings, and that every generated file is current."""

import ast
import re
import subprocess
import sys

import pytest

from crmgraph import Mapping
from docgen.finding_codes import codes_given
from docgen.mapping_page import mapping_page

GALLERY = """
name: gallery
description: Our *works*.
record: {class: E22, key: number}
kinds: [{name: book, class: E33, when: {kind: book}}]
private: [price]
ignore: {row: it changes | often}
required: [{section: Names, use: identifier, from: number}]
optional:
  - section: Making
    each: maker
    use: maker
    from: name
    role: role
  - section: Money
    for: E22
    optional:
      - {use: price, from: price, about: As paid., departs: "An amount, not a note."}
      - {use: credit_line, from: credit}
"""


def test_generated_files_are_current(root):
    command = [sys.executable, root / "scripts" / "regenerate.py", "--check"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, f"{done.stdout}{done.stderr}run: python scripts/regenerate.py"


def test_the_readme_lists_every_file_of_shapes(root):
    listed = set(re.findall(r"\]\(([\w-]+\.ttl)\)", (root / "shapes" / "README.md").read_text()))
    assert listed == {path.name for path in (root / "shapes").glob("*.ttl")}


def test_a_page_says_where_each_field_goes():
    page = mapping_page(Mapping.parse(GALLERY))
    for text in [
        "Our *works*.",
        "| `number` | P1 is identified by → E42 Identifier | 1 |",
        "P94i was created by → E65 Creation → P14 carried out by → E39 Actor",
        "P108i was produced by → E12 Production → P14 carried out by → E39 Actor",
        "P15 was influenced by → E39 Actor",
        "- *other:*\n  - P108i",
        "↳ `role` | [list 2](#list-2) |",
        "- … → P14.1 in the role of → E55 Type\n",
        "E97 Monetary Amount | 0..1, **private** | As paid. |",
        "- `price`: An amount, not a note.",
        "| `row` | it changes \\| often |",
    ]:
        assert text in page


@pytest.mark.parametrize("name", Mapping.names())
def test_a_page_has_every_remark_and_whole_tables(name, built_in, root):
    page = (root / "docs" / "mappings" / f"{name}.md").read_text("utf-8")
    rules = [rule for kind in built_in(name).kinds for rule in kind.body.walk()]
    remarks = {" ".join(text.split()) for r in rules for text in (r.about, r.departs) if text}
    assert remarks and [text for text in remarks if text not in page.replace("\\|", "|")] == []
    for table in re.findall(r"(?m)(?:^\|.*\n)+", page):
        assert len({len(re.findall(r"(?<!\\)\|", line)) for line in table.splitlines()}) == 1
    assert (
        max(len(cell) for row in re.findall(r"(?m)^\|.*", page) for cell in row.split(" | ")) < 600
    )


def test_a_finding_code_is_found_however_it_is_passed():
    source = """
def warn(self, code, message): ...
def note(text, kind): ...
warn("by-place", "m"), Finding(code="by-name" if odd else "either"), note("no-code", "k")
code, why = "assigned", "reason"
Class(code="E22")
"""
    found = sorted(codes_given([ast.parse(source)]))
    assert found == ["assigned", "by-name", "by-place", "either"]
