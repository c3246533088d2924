"""`crmgraph explain`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli import reading as read
from crmgraph.cli.common import OntologyOption, notify, notify_finding


def command(
    call: typer.Context,
    inputs: Annotated[list[Path], typer.Argument(metavar="INPUT...", help="Files, folders, or -.")],
    mapping: Annotated[
        str | None,
        typer.Option(
            "-m", "--mapping", metavar="NAME|FILE", help="Left out, it is chosen by the content."
        ),
    ] = None,
    key: Annotated[
        str | None,
        typer.Option(
            "--record", metavar="KEY", help="Its key, IRI, identifier or title. Else the first."
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Review the whole run: a page (.html) or a worklist (.csv).",
        ),
    ] = None,
    matches: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE.csv", help="A sheet of matches. Its decided pairs are left out."
        ),
    ] = None,
    base: Annotated[
        str, typer.Option(metavar="IRI", help="What every minted IRI starts with.")
    ] = "https://example.org/",
    include_private: Annotated[
        bool, typer.Option("--include-private", help="Map prices, lenders and the like too.")
    ] = False,
    keep_unmapped: Annotated[
        bool, typer.Option("--keep-unmapped", help="Keep values that no rule maps, as notes.")
    ] = False,
    ontology: OntologyOption = None,
    encoding: read.Encoding = None,
    delimiter: read.Delimiter = None,
    sheet: read.Sheet = None,
    header_row: read.HeaderRow = None,
    record: Annotated[
        str | None,
        typer.Option(
            "--record-element",
            metavar="NAME",
            help="The element or key of the records; what `map` calls --record.",
            rich_help_panel="Reading the input",
        ),
    ] = None,
    nulls: read.Nulls = None,
    keep_nulls: read.KeepNulls = False,
    date_order: read.DateOrder = None,
    decimal: read.Decimal = None,
) -> None:
    """Show what the graph says because of each value of a record, or review a whole run."""
    from crmgraph.explaining.explain import explain
    from crmgraph.language import Mapping

    found = explain(
        inputs,
        Mapping.load(mapping, ontology=ontology or ()) if mapping else None,
        record=key,
        output=output,
        matches=matches,
        base=base,
        reading=read.given(call),
        include_private=include_private,
        keep_unmapped=keep_unmapped,
    )
    if output:
        for finding in found.privacy:
            notify_finding(finding)
        notify(f"wrote the review to {output}")
    else:
        charset = sys.stdout.encoding or "utf-8"
        print(repr(found).encode(charset, "backslashreplace").decode(charset))
