"""crmgraph match"""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import ReportOption, finish
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    GraphsArgument,
    check_inputs_kept,
    context_copies,
)


class MatchedKind(StrEnum):
    ACTORS = "actors"
    PLACES = "places"
    TERMS = "terms"


def command(
    graphs: GraphsArgument,
    out: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="MATCHES.csv", help="The sheet. Its decisions are kept."
        ),
    ],
    against: Annotated[
        str | None,
        typer.Option(
            metavar="FILE|URL",
            help="An authority: a graph, a table, or a reconciliation service to send names to.",
        ),
    ] = None,
    kind: Annotated[
        list[MatchedKind] | None, typer.Option(help="Match only this kind. May repeat.")
    ] = None,
    id_base: Annotated[
        str | None, typer.Option(metavar="IRI", help="What goes before the authority's ids.")
    ] = None,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="How long to wait for each of its answers.")
    ] = 60,
    report: ReportOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Find the actors, places and terms that are one, and write a sheet to review."""
    from crmgraph.matching.match import match
    from crmgraph.report.findings import Report

    for file in report or ():
        Report.check_name(file)
    check_inputs_kept([out, *(report or ())], [*graphs, against], context=context)
    result = match(
        graphs,
        matches=out,
        against=against,
        kinds=kind,
        id_base=id_base,
        timeout=timeout,
        contexts=context_copies(context),
        allow_remote=allow_remote,
    )
    result.save(out)
    finish(result.report, report)
