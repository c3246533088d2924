"""Options and endings that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from crmgraph.report.findings import Finding, Report

OntologyOption = Annotated[
    list[Path] | None,
    typer.Option("--ontology", metavar="FILE", help="An RDFS or OWL extension. May repeat."),
]
ReportOption = Annotated[
    Path | None,
    typer.Option("--report", metavar="FILE", help="Also save the report, as .json or .html."),
]


def notify(message: str) -> None:
    """Tell the user something on standard error, which keeps standard output for data."""
    typer.echo(message, err=True)


def notify_finding(found: Finding) -> None:
    """On one line, for a command whose result is no report."""
    from crmgraph.report.text import printable

    notify(f"{'note' if found.severity == 'info' else found.severity}: {printable(found)}")


def finish(report: Report, file: Path | None = None, *, to_stderr: bool = False) -> None:
    """Show a report, save it if asked, and exit with 1 if it has a violation."""
    from crmgraph.report.text import print_report

    if file is not None:
        report.save(file)
    print_report(report, stderr=to_stderr)
    if not report.conforms:
        raise typer.Exit(1)
