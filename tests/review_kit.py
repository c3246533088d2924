"""Using a review page or a report in a browser."""

import csv
from pathlib import Path

# The texts whose contrast is under 4.5 to 1, by the formula of WCAG 2.
_FAINT = """() => {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", {willReadFrequently: true});
  function light(colours) {
    for (const colour of ["white", ...colours]) {
      canvas.fillStyle = colour;
      canvas.fillRect(0, 0, 1, 1);
    }
    const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data].map(part => part / 255)
      .map(part => part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  }
  const faint = [];
  for (const element of document.querySelectorAll("body *:not(svg *, option)")) {
    const own = [...element.childNodes].some(node => node.nodeType === 3 && node.data.trim());
    if (!own || !element.checkVisibility()) continue;
    const grounds = [];
    let opacity = 1;
    for (let above = element; above; above = above.parentElement) {
      grounds.unshift(getComputedStyle(above).backgroundColor);
      opacity *= getComputedStyle(above).opacity;
    }
    const ink = `color-mix(in srgb, ${getComputedStyle(element).color} ${100 * opacity}%, #0000)`;
    const ratio = light([...grounds, ink]) / light(grounds);
    if (Math.max(ratio, 1 / ratio) < 4.5) faint.push(element.outerHTML.slice(0, 80));
  }
  return faint;
}"""


def opened(browser, file, width=1280, **options):
    """The page may ask for nothing else, and may not scroll sideways."""
    page, events = browser.new_page(viewport={"width": width, "height": 800}, **options), []
    for event in ("request", "pageerror", "dialog"):
        page.on(event, lambda one: events.append(one))
    page.goto(Path(file).absolute().as_uri())
    assert len(events) == 1
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    return page


def faint_texts(page):
    return page.evaluate(_FAINT)


def saved(page, button):
    """Press a button, and keep its file in the working folder."""
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    download.value.save_as(download.value.suggested_filename)
    return Path(download.value.suggested_filename)


def rows_of(file):
    with open(file, encoding="utf-8-sig", newline="") as text:
        return list(csv.DictReader(text))


def worklist_of(page):
    with page.expect_download() as download:
        page.click("#worklist")
    return rows_of(download.value.path())
