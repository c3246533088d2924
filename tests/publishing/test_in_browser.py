"""A visitor's way through a site, in Chromium."""

import pytest
from site_kit import WORKS, nginx, plain_server, publish

playwright = pytest.importorskip("playwright.sync_api")
pytest.importorskip("pagefind")
expect = playwright.expect

TEXT = "<img src=x onerror=alert(1)> Puffin " + "W" * 120
WIDTHS = pytest.mark.parametrize("width", [1280, 360])


@pytest.fixture(scope="module", params=[plain_server, nginx])
def home(request, tmp_path_factory):
    """The address of a site below the top of its host, with several search indexes."""
    root = tmp_path_factory.mktemp("www")
    sketch = {"artist": "Tobias Quill (1825-1894)", "kind": "drawing"}
    rows = [
        sketch | {"no": f"s{n}", "title": f"Sketch {n}", "made": str(1845 + n // 2)}
        for n in range(70)
    ]
    rows += [*WORKS, {"no": "é 50%?", "title": TEXT, "note": "Found in a ditch"}]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("crmgraph.publishing.search._MOST_RECORDS", 40)
        publish(rows, root / "data", "https://museum.example/data/", search=True)
    with request.param(root, root / "data") as server:
        yield f"{server.url}/data/"


@pytest.fixture
def visit(browser, home):
    """Open the front page. No page may fail, load from elsewhere or scroll sideways."""
    faults, contexts = [], []

    def start(width=1280, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 800}, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: faults.append(dialog))
        page.on("request", lambda asked: asked.url.startswith(home) or faults.append(asked.url))
        page.on("response", lambda reply: reply.status < 400 or faults.append(reply.url))
        page.goto(home)
        return page

    yield start
    for context in contexts:
        context.close()
    assert faults == []


def shows(page, heading):
    expect(page.locator("h1")).to_contain_text(heading)
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def go(page, text, heading=None):
    page.get_by_role("link", name=text, exact=True).first.click()
    shows(page, heading or text)


def search(page, words):
    page.get_by_role("searchbox").fill(words)
    page.get_by_role("searchbox").press("Enter")
    expect(page.get_by_role("status")).to_contain_text(words)
    shows(page, "Search")
    return page.locator("#results a").all_text_contents()


@WIDTHS
def test_browsing_without_javascript(visit, width):
    page = visit(width, java_script_enabled=False)
    shows(page, "Harbour Museum")
    for text in ("Makers", "Tobias Quill"):
        go(page, text)
    go(page, "Next", "Tobias Quill")
    for text in ("Sketch 69", "drawing", "Materials", "canvas", "Salt pans", "Periods", "1910s"):
        go(page, text)
    for text in ("Net menders", "Nelson", "Types", "etching", "Wharf at dusk"):
        go(page, text)


@WIDTHS
def test_searching(visit, width):
    page = visit(width)
    assert search(page, "marrow gannet") == ["Gannet Point"]
    assert search(page, "zoe")[0] == "Zoë Eik"
    assert search(page, "ditch") == [TEXT]
    go(page, TEXT)
    page.go_back()
    assert search(page, "marrow s999") == search(page, "zzyzx") == []
    assert search(page, "quill mil") == ["The tide mill"]
    assert search(page, "1987/12")[0] == "Net menders"
    assert len(search(page, "sketch")) == 20
    expect(page.get_by_role("status")).to_contain_text("70 records")
    for _ in range(3):
        page.get_by_role("button", name="Show more").click()
    expect(page.locator("#results a")).to_have_count(70)
    expect(page.get_by_role("button", name="Show more")).to_be_hidden()


def test_by_keyboard(visit):
    page = visit()
    for key in ("Tab", "Enter", "Tab"):  # skip the menu, and come to the search box
        page.keyboard.press(key)
    page.keyboard.type("breakwater\n")
    expect(page.locator("#results a")).to_have_count(1)
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    shows(page, "Breakwater")


def test_an_iri_with_an_escaped_slash_opens_a_page_whose_links_work(browser, home):
    page = browser.new_page()
    page.goto(f"{home}gallery/1987%2F12")
    page.wait_for_url(f"{home}gallery/1987/12/")
    go(page, "Edith Marrow")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_all_text_stands_out_from_the_page(visit, scheme):
    page = visit(color_scheme=scheme)

    def brightness(colour):
        shares = [float(part) / 255 for part in colour[4:-1].split(",")]
        linear = [((share + 0.055) / 1.055) ** 2.4 for share in shares]
        return 0.05 + 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    paper = brightness(page.evaluate("getComputedStyle(document.body).backgroundColor"))
    script = "all => all.map(one => getComputedStyle(one).color)"
    inks = set(map(brightness, page.locator("a, h1, h2, p, small, span").evaluate_all(script)))
    assert (paper < 0.2) == (scheme == "dark")
    assert all(max(ink / paper, paper / ink) >= 4.5 for ink in inks) and len(inks) > 2
