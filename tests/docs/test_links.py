"""Links between the pages lead somewhere, and the pages cover the product."""

import re
from pathlib import Path

import pytest

import crmgraph

ROOT = Path(__file__).parents[2]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("[!.]*/**/*.md")]


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w\- ]", "", one.lower()).replace(" ", "-") for one in headings}


def test_links():
    links = [
        (page, *link)
        for page in PAGES
        for link in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose(page))
    ]
    broken = [
        f"{page.name}: {path}#{anchor}"
        for page, path, anchor in links
        if not (target := page.parent / path if path else page).exists()
        or (anchor and anchor not in anchors(target))
    ]
    assert len(links) > 100 and broken == []


def test_the_index_lists_every_page():
    index = ROOT / "docs" / "README.md"
    pages = [page.relative_to(index.parent).as_posix() for page in ROOT.glob("docs/**/*.md")]
    assert [page for page in pages if f"]({page})" not in prose(index)] == ["README.md"]
    assert "](docs/README.md)" in prose(ROOT / "README.md")


@pytest.mark.parametrize("name", crmgraph.__all__)
def test_a_public_name_is_documented(name):
    assert f"`{name}`" in prose(ROOT / "docs" / "reference" / "python.md")
    assert getattr(crmgraph, name).__doc__
