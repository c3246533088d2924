"""`crmgraph lint`."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli import reading as read
from crmgraph.cli.checking import BaselineOption, FailOn, FailOnOption, ReportsOption, run_check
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
    report: ReportsOption = None,
    baseline: BaselineOption = None,
    fail_on: FailOnOption = FailOn.VIOLATION,
    encoding: read.Encoding = None,
    delimiter: read.Delimiter = None,
    sheet: read.Sheet = None,
    header_row: read.HeaderRow = None,
    record: read.Record = None,
    nulls: read.Nulls = None,
    keep_nulls: read.KeepNulls = False,
) -> None:
    """Check source records against a cataloguing profile."""
    from crmgraph.profiles.report import LintReport
    from crmgraph.profiles.run import lint

    check_inputs_kept(report or (), [*inputs, profile, baseline])
    check = partial(lint, inputs, profile, reading=read.given(call))
    run_check(LintReport, check, report, baseline, fail_on)
