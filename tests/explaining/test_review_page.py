import lxml.html
import pytest

import crmgraph

AWKWARD = '</b></script><script>document.title="ran"</script><img src=x onerror=alert(1)> "&amp;'
MAPPING = """name: shelf
title: <i>Shelf</i>
record: {class: E22, key: number}
private: [price]
optional:
  - {use: title, from: title}
  - {use: maker, from: artist}
  - {use: date, from: made}
  - {use: place_made, from: town}
  - {use: price, from: price}
  - {use: note, from: job, words: role}
"""
ROWS = [
    {"number": AWKWARD, "title": AWKWARD + "W" * 200, "town": AWKWARD, "job": AWKWARD}
    | {"artist": "Oak, Ann, 1800-1860", "made": "1066", "price": "$8127", AWKWARD: AWKWARD},
    {"number": "a", "title": "Wharf", "artist": "A. Oak", "job": "plate wiper"},
    {"number": "b", "artist": "Zoë Ash", "job": "plate wiper"},
    *({"number": str(n), "artist": f"Tom Elm{'s' * n}", "made": str(1900 + n)} for n in range(20)),
]


@pytest.fixture(scope="module")
def review(tmp_path_factory):
    file = tmp_path_factory.mktemp("review") / "review.html"
    crmgraph.explain(ROWS, crmgraph.Mapping.parse(MAPPING), output=file)
    return file


def opened(browser, file, width):
    """The page with all unfolded. It may ask for nothing else, and may not scroll sideways."""
    page, events = browser.new_page(viewport={"width": width, "height": 800}), []
    for event in ("request", "pageerror", "dialog"):
        page.on(event, lambda one: events.append(one))
    page.goto(file.as_uri())
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert len(events) == 1
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    return page


def test_every_section_has_its_content(review):
    text = review.read_text("utf-8")
    page = lxml.html.fromstring(text)

    def section(name):
        return page.get_element_by_id(name).text_content()

    assert "was born 1800, after making" in section("doubts")
    assert "carried out by Person Oak, Ann" in section("records")
    assert any("A. Oak" in pair.text_content() for pair in page.find_class("pair"))
    assert "1 far from the rest" in section("dates") and "1066" in section("dates")
    assert "plate wiper role, 2 times" in page.find_class("word")[0].text_content()
    assert "are not in the graph" in section("fields")
    assert "8127" not in text
    assert len(page.xpath("//script")) == 1 and not page.xpath("//@src")


@pytest.mark.parametrize("width", [1280, 360])
def test_the_review_in_a_browser(browser, review, width):
    page = opened(browser, review, width)
    assert page.title().startswith("Review of") and page.locator("img").count() == 0
    for name in ("records", "names", "words", "fields"):
        assert AWKWARD in page.inner_text(f"#{name}")
    assert page.locator(".sample").count() == page.locator(".picture svg").count()

    assert not page.locator(".rule").first.is_visible()
    page.check("#rules")
    assert page.locator(".rule").first.is_visible()

    actors = page.locator("#names .card").first
    assert actors.locator("li:visible").count() == 8
    actors.locator("button").click()
    assert actors.locator("li:visible").count() == 23
    page.fill("#names input", "ASH zoe")
    assert page.locator("#names li:visible bdi").all_inner_texts() == ["Zoë Ash"]

    page.locator(".word select").first.select_option("maker")
    line = page.locator(".word code").first.inner_text()
    assert crmgraph.Mapping.parse(MAPPING + line).words.meanings("role", "plate wiper") == (
        "maker",
    )


@pytest.mark.parametrize("width", [1280, 360])
def test_the_mapping_report_of_lido_in_a_browser(browser, built_in, examples, tmp_path, width):
    crmgraph.convert(examples("lido"), built_in("lido")).report.save(tmp_path / "report.html")
    page = opened(browser, tmp_path / "report.html", width)
    page.fill("[name=text]", "descriptiveMetadata titleSet")
    rows = page.locator(".figures tbody tr:visible").all_inner_texts()
    assert rows and all("titleSet" in row and "descriptiveMetadata" not in row for row in rows)
    page.fill("[name=text]", "")
    assert page.locator("details tr:visible").count() == 0
