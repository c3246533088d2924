"""Reports as HTML: a page that stands alone, and a fragment for notebooks.

Their templates are in crmgraph/templates/reports.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from markupsafe import Markup

from crmgraph.errors import place
from crmgraph.report.templating import BUILT_IN, Templates, script_hash
from crmgraph.report.text import cut, figure, headline, location, printable, shortened, tally

if TYPE_CHECKING:
    from crmgraph.report.findings import Report

_MOST_IN_NOTEBOOK = 100


def report_page(report: Report) -> str:
    """A whole page, with filters. It loads nothing, and runs no script but its own."""
    return render("report.html", report=report)


def report_fragment(report: Report) -> str:
    """The report as an element without scripts, for a notebook cell."""
    return render("report_fragment.html", report=report, most=_MOST_IN_NOTEBOOK)


def render(name: str, **values: object) -> str:
    return _templates().render(f"reports/{name}", **values)


@cache
def _templates() -> Templates:
    functions = (cut, figure, headline, location, place, shortened, tally, script)
    return Templates(
        None, shown=_visible, **{function.__name__: function for function in functions}
    )


def _visible(value: object) -> object:
    """A control character is spelt out, but a line break or a tab stays one."""
    if type(value) is not str or value.isprintable():
        return value
    lines = value.replace("\r\n", "\n").split("\n")
    return "\n".join("\t".join(map(printable, line.split("\t"))) for line in lines)


def script(name: str) -> tuple[Markup, Markup]:
    """A script's text, and the hash by which a page's policy allows it."""
    text = (BUILT_IN / "reports" / name).read_text("utf-8")
    return Markup(text), script_hash(text)
