"""The options that `check`, `lint` and `validate` share, and how those commands end."""

from __future__ import annotations

from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from crmgraph.cli.common import notify, show

if TYPE_CHECKING:
    from crmgraph.report.checking import CheckingReport


class FailOn(StrEnum):
    VIOLATION = "violation"
    WARNING = "warning"


FORMATS = "Also save the report, as .json, .html, .xml (JUnit) or .sarif."
ReportsOption = Annotated[
    list[Path] | None, typer.Option("--report", metavar="FILE", help=f"{FORMATS} May repeat.")
]
BaselineOption = Annotated[
    Path | None,
    typer.Option(metavar="REPORT.json", help="Accept the findings of this earlier report."),
]
FailOnOption = Annotated[FailOn, typer.Option(help="The least finding that gives exit status 1.")]


def run_check(
    kind: type[CheckingReport],
    check: Callable[[], CheckingReport],
    reports: list[Path] | None,
    baseline: Path | None,
    fail_on: FailOn,
) -> None:
    """Refuse a bad name or baseline before the work. Exit with 1 if a new finding is too grave."""
    from crmgraph.report.baseline import Baseline

    for file in reports or ():
        kind.check_name(file)
    known = Baseline(baseline, kind.command) if baseline else None
    report = check()
    report.fail_on = "warning" if fail_on is FailOn.WARNING else "violation"
    if known:
        report = known.compare(report)
    show(report, reports)
    if not report.passed:
        if report.conforms:
            notify("failed on a warning, as --fail-on asks")
        raise typer.Exit(1)
