"""The review page and the reports as pages: safe, readable, and whole on paper."""

import lxml.html
import pytest
from review_kit import faint_texts, opened, worklist_of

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


def test_every_section_has_its_content(review):
    text = review.read_text("utf-8")
    page = lxml.html.fromstring(text)

    def section(name):
        return page.get_element_by_id(name).text_content()

    assert "was born 1800, after making" in section("doubts")
    assert "carried out by Person Oak, Ann" in " ".join(section("records").split())
    assert any("A. Oak" in pair.text_content() for pair in page.find_class("pair"))
    assert "1 far from the rest" in section("dates") and "1066" in section("dates")
    assert "plate wiper 2 times" in page.find_class("word")[0].text_content()
    assert "are not in the graph" in section("fields")
    assert "8127" not in text
    assert len(page.xpath("//script")) == 1 and not page.xpath("//@src")


@pytest.mark.parametrize("width", [1280, 360])
def test_the_review_in_a_browser(browser, review, width):
    page = opened(browser, review, width)
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.title().startswith("Review of") and page.locator("img").count() == 0
    for name in ("records", "names", "words", "fields"):
        assert AWKWARD in page.inner_text(f"#{name}")
    assert AWKWARD[:55] in page.inner_text("#doubts")
    assert page.locator(".sample").count() == page.locator(".picture svg").count()

    assert not page.locator(".rule").first.is_visible()
    page.check("#rules")
    assert page.locator(".rule").first.is_visible()

    actors = page.locator("#names .panel").first
    assert actors.locator("li:visible").count() == 8
    actors.locator("button").click()
    assert actors.locator("li:visible").count() == 23
    page.fill("#names input", "ASH zoe")
    assert page.locator("#names li:visible bdi").all_inner_texts() == ["Zoë Ash"]
    page.fill("#names input", "nobody")
    assert page.inner_text("#names output") == "Nothing in this page matches “nobody”."
    assert "8127" not in str(worklist_of(page))


def test_on_paper_nothing_is_folded_away(browser, review):
    page = opened(browser, review)
    page.locator(".sample > summary").first.click()
    assert page.locator("li.folded").count() and not page.locator(".sample .value:visible").count()
    page.emulate_media(media="print")
    assert page.locator("#names .panel").first.locator("li:visible").count() == 23
    for shown in (
        "#doubts li",
        "#pairs li",
        "#words li",
        "#dates li",
        "#fields li",
        ".sample .value",
    ):
        assert page.locator(f"{shown}:visible").count() == page.locator(shown).count() > 0
    assert page.locator("button:visible, input:visible").count() == 0
    # A printer leaves out backgrounds, but not the fill of a shape.
    for bar in page.locator(".bars rect").all():
        assert bar.bounding_box()["height"] > 0
        assert bar.evaluate("bar => getComputedStyle(bar).fill").startswith("rgb(")
    assert page.locator(".bars rect").count() > 10


def test_a_page_that_is_dark_on_screen_prints_dark_on_white(browser, review):
    page = opened(browser, review, color_scheme="dark")
    page.emulate_media(media="print")
    page.add_style_tag(content="body, .panel { background: white !important }")
    assert faint_texts(page) == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_all_text_stands_out_from_its_ground(browser, review, tmp_path, scheme):
    result = crmgraph.convert(ROWS, crmgraph.Mapping.parse(MAPPING))
    result.report.save(tmp_path / "map.html")
    crmgraph.validate(result, plausible=True).save(tmp_path / "validation.html")
    for file in (review, tmp_path / "map.html", tmp_path / "validation.html"):
        page = opened(browser, file, color_scheme=scheme)
        page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
        assert faint_texts(page) == []
    page.add_style_tag(content="h1 { color: #888; background: #aaa }")
    assert len(faint_texts(page)) == 1


def test_a_line_break_is_one(browser, tmp_path):
    rows = [{"number": "1", "title": "Wharf\nat dusk", "job": "plate\nwiper", "bay": "B\n2"}]
    crmgraph.explain(rows, crmgraph.Mapping.parse(MAPPING), output=tmp_path / "review.html")
    text = opened(browser, tmp_path / "review.html").inner_text("main")
    assert "B\n2" in text and "\\n" not in text


def test_a_picture_has_the_label_that_another_record_gave(browser, tmp_path):
    mapping = crmgraph.Mapping.parse("""name: shelf
record: {class: E22, key: number}
optional: [{use: type, from: kind}, {use: title, from: title}]""")
    rows = [{"number": "1", "kind": "Vase"}, {"number": "2", "kind": "vase", "title": "Cup"}]
    crmgraph.explain(rows, mapping, output=tmp_path / "review.html")
    pictures = opened(browser, tmp_path / "review.html").locator(".picture").all_text_contents()
    assert len(pictures) == 2
    assert all("vase" in text.lower() and "vase-" not in text for text in pictures)


@pytest.mark.parametrize("width", [1280, 360])
def test_the_mapping_report_of_lido_in_a_browser(browser, built_in, examples, tmp_path, width):
    crmgraph.convert(examples("lido"), built_in("lido")).report.save(tmp_path / "report.html")
    page = opened(browser, tmp_path / "report.html", width)
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.fill("[name=text]", "descriptiveMetadata titleSet")
    rows = page.locator(".figures tbody tr:visible").all_inner_texts()
    assert rows and all("titleSet" in row and "descriptiveMetadata" not in row for row in rows)
    page.fill("[name=text]", "")
    assert page.locator("details tr:visible").count() == 0
