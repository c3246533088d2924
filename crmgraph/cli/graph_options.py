"""Options of the commands that read RDF."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.errors import CrmGraphError
from crmgraph.files import check_output

GraphsArgument = Annotated[
    list[Path],
    typer.Argument(metavar="GRAPH...", help="RDF files in any format, or - for standard input."),
]
OutOption = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        metavar="OUT",
        help="The extension picks the format. Else standard output.",
    ),
]
ContextOption = Annotated[
    list[str] | None,
    typer.Option("--context", metavar="URL=FILE", help="A copy of a JSON-LD context. May repeat."),
]
AllowRemoteOption = Annotated[
    bool, typer.Option("--allow-remote", help="Fetch the JSON-LD contexts that have no copy.")
]


def context_copies(given: list[str] | None) -> dict[str, str]:
    """The values of --context, as the `contexts` that `read_quads` takes."""
    copies = {}
    for text in given or ():
        address, _, file = text.rpartition("=")
        if not address or not file:
            raise CrmGraphError(f"--context {text} is not URL=FILE")
        copies[address] = file
    return copies


def check_outputs(out: Path | None, report: Path | None, inputs: list[Path]) -> None:
    """Refuse the names of a graph and its report that would fail, before any work is done."""
    from crmgraph.rdf.write import output_format
    from crmgraph.report.findings import Report

    output_format(out)
    if report is not None:
        Report.check_name(report)
        check_output(report, inputs)
