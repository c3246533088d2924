"""`crmgraph init`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli import reading as read
from crmgraph.cli.common import notify


def command(
    call: typer.Context,
    table: Annotated[
        list[Path],
        typer.Argument(
            metavar="TABLE...", help="CSV, JSON or XML files, a workbook, or an SQLite file."
        ),
    ],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="MAPPING", help="Left out, it is printed."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that exists.")] = False,
    encoding: read.Encoding = None,
    delimiter: read.Delimiter = None,
    sheet: read.Sheet = None,
    header_row: read.HeaderRow = None,
    record: read.Record = None,
    nulls: read.Nulls = None,
    keep_nulls: read.KeepNulls = False,
    date_order: read.DateOrder = None,
    decimal: read.Decimal = None,
) -> None:
    """Draft a mapping from the headers and values of one table, or of several related ones."""
    from crmgraph.drafting.draft import check_target, draft

    if output:
        check_target(output, table, force=force)
    made = draft(table, read.given(call))
    if output:
        made.save(output)
    else:
        typer.echo(made.text.encode(), nl=False)
    for note in made.notes:
        notify(note)
