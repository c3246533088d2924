import html
import io
import json
import os
import shutil
import subprocess

import lxml.html
import pytest

from crmgraph.report.findings import Finding, Report, Table
from crmgraph.report.html import report_fragment, report_page
from crmgraph.report.text import print_report, report_text

MARKUP = '[red]\x1b[2J\r\n</td><script>document.title="ran"</script><img src=x>\u202e\udc80é'


class Sample(Report):
    title = "Sample"

    def summary(self):
        return {"records_read": 69202, "fields": {"title": 1}}

    def tables(self):
        return [Table("Fields", ("field", "mapped"), (("title", 69202), (MARKUP, 7)))]


@pytest.fixture
def report():
    texts = dict.fromkeys(("message", "hint", "file", "record", "field"), MARKUP)
    return Sample(
        [
            Finding(code="date", severity="warning", message="Unread date", count=1200),
            Finding(code="range", severity="violation", message="Wrong place", file="a.nt", line=3),
            Finding(code="date", severity="violation", message="Ends early", examples=("Vase",)),
            Finding(code="odd", severity="info", examples=(MARKUP,), **texts),
        ]
    )


def test_text(report):
    text = report_text(report)
    assert "violation: Wrong place [range]\n    at a.nt:3\n" in text
    assert "warning: Unread date (1,200 times) [date]" in text
    assert text.endswith("2 violations, 1,200 warnings (1 cause), 1 note\n  records read: 69,202")
    assert all(line.isprintable() for line in text.split("\n"))


def test_a_flood_of_one_kind_is_cut_short():
    flood = [Finding(code="x", severity="warning", message=f"m{n}") for n in range(500)]
    report = Report([*flood, Finding(code="y", severity="warning", message="last")])
    assert "475 more of [x]" in report_text(report)
    assert "last" in report_text(report)
    assert "401 more" in report_fragment(report)
    assert "m499" in report_page(report)


@pytest.mark.parametrize(
    ("tty", "no_color", "colour"), [(1, "", True), (1, "1", False), (0, "", False)]
)
def test_colour_only_on_a_terminal_of_any_encoding(report, monkeypatch, tty, no_color, colour):
    class Stream(io.TextIOWrapper):
        def isatty(self):
            return bool(tty)

    stream = Stream(io.BytesIO(), "ascii")
    monkeypatch.setattr("sys.stderr", stream)
    monkeypatch.setenv("NO_COLOR", no_color)
    monkeypatch.setenv("TERM", "xterm")
    print_report(report, stderr=True)
    assert (b"\x1b[1;31m" in stream.buffer.getvalue()) == colour
    assert b"\x1b[2J" not in stream.buffer.getvalue()


@pytest.mark.parametrize(("render", "scripts"), [(report_page, 1), (report_fragment, 0)])
def test_html_keeps_text_as_text_and_loads_nothing(report, render, scripts):
    page = lxml.html.fromstring(render(report))
    assert len(page.xpath("//script")) == scripts
    assert not page.xpath("//@src | //@href")
    assert page.text_content().count("<img src=x>") == 7


# The page runs no script but its own, so this one drives it from a frame around it.
DRIVER = """<iframe srcdoc="PAGE" onload="drive(this.contentDocument)"></iframe><pre></pre>
<script>
function drive(page) {
  const form = page.forms.filters.elements, seen = [];
  const look = () => seen.push([form.shown.value, ...[...page.querySelectorAll(".cause strong")]
    .filter(cause => cause.offsetHeight).map(cause => cause.textContent.slice(0, 5))]);
  const type = (field, text) => {
    field.value = text;
    field.dispatchEvent(new Event("input", {bubbles: true}));
  };
  look();
  form.violation.click(); look(); form.violation.click();
  type(form.code, "date"); look();
  type(form.text, "VASE early"); look();
  document.querySelector("pre").textContent = JSON.stringify({seen, title: page.title});
}
</script>"""


def test_filters_in_a_browser(report, tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("chromium is not installed")
    driver = '<meta charset="utf-8">' + DRIVER.replace("PAGE", html.escape(report_page(report)))
    (tmp_path / "driver.html").write_text(driver, encoding="utf-8")
    flags = """--headless --disable-gpu --disable-quic --no-first-run
        --disable-background-networking --disable-component-update --disable-sync --dump-dom"""
    command = [browser, *flags.split(), f"--user-data-dir={tmp_path / 'profile'}"]
    command += ["--no-sandbox"] if os.geteuid() == 0 else []
    command += [(tmp_path / "driver.html").as_uri()]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
    assert json.loads(lxml.html.fromstring(done.stdout).findtext(".//pre")) == {
        "seen": [
            ["4 of 4 shown", "Wrong", "Ends ", "Unrea", "[red]"],
            ["2 of 4 shown", "Unrea", "[red]"],
            ["2 of 4 shown", "Ends ", "Unrea"],
            ["1 of 4 shown", "Ends "],
        ],
        "title": "Sample",
    }
