"""`crmgraph lint`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli import reading as read
from crmgraph.cli.common import ReportOption, finish
from crmgraph.cli.graph_options import check_inputs_kept


def command(
    call: typer.Context,
    inputs: Annotated[list[Path], typer.Argument(metavar="INPUT...", help="Files, folders, or -.")],
    profile: Annotated[
        str,
        typer.Option(
            "-p",
            "--profile",
            metavar="NAME|FILE",
            help="amico, ccdl, cimi, nc-echo, sepiades, or your own.",
        ),
    ],
    report: ReportOption = None,
    encoding: read.Encoding = None,
    delimiter: read.Delimiter = None,
    sheet: read.Sheet = None,
    header_row: read.HeaderRow = None,
    record: read.Record = None,
    nulls: read.Nulls = None,
    keep_nulls: read.KeepNulls = False,
) -> None:
    """Check source records against a cataloguing profile."""
    from crmgraph.profiles.run import LintReport, lint

    if report:
        LintReport.check_name(report)
        check_inputs_kept([report], [*inputs, profile])
    finish(lint(inputs, profile, reading=read.given(call)), report)
