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
    list[Path] | None,
    typer.Option(
        "--report", metavar="FILE", help="Also save the report, as .json or .html. May repeat."
    ),
]


def notify(message: str) -> None:
    """Tell the user something on standard error, which keeps standard output for data."""
    typer.echo(message, err=True)


def notify_finding(found: Finding) -> None:
    """On one line, for a command whose result is no report."""
    from crmgraph.report.text import printable

    notify(f"{'note' if found.severity == 'info' else found.severity}: {printable(found)}")


def show(report: Report, files: list[Path] | None, *, to_stderr: bool = False) -> None:
    """Save a report under each name, and print it."""
    from crmgraph.report.text import print_report

    for file in files or ():
        report.save(file)
    print_report(report, stderr=to_stderr)


def finish(report: Report, files: list[Path] | None, *, to_stderr: bool = False) -> None:
    """Show a report, and exit with 1 if it has a violation."""
    show(report, files, to_stderr=to_stderr)
    if not report.conforms:
        raise typer.Exit(1)
