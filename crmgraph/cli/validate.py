"""crmgraph validate"""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, finish
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    GraphsArgument,
    check_inputs_kept,
    context_copies,
)


class Engine(StrEnum):
    FAST = "fast"
    SHACL = "shacl"


def command(
    graphs: GraphsArgument,
    mapping: Annotated[
        str | None,
        typer.Option("--mapping", "-m", metavar="NAME|FILE", help="Also check a mapping's shapes."),
    ] = None,
    shapes: Annotated[
        list[Path] | None,
        typer.Option("--shapes", metavar="FILE", help="Also check your own SHACL. May repeat."),
    ] = None,
    ontology: OntologyOption = None,
    report: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Also save the report, as .json, .html or .ttl (W3C)."),
    ] = None,
    necessary: Annotated[
        bool, typer.Option("--necessary", help="Also warn of missing necessary properties.")
    ] = False,
    plausible: Annotated[
        bool, typer.Option("--plausible", help="Also warn of what is well formed but hardly true.")
    ] = False,
    engine: Annotated[
        Engine, typer.Option(help="shacl runs every check through pySHACL, slowly.")
    ] = Engine.FAST,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Check a graph against CIDOC CRM 7.1.3, whatever made it."""
    from crmgraph.validation.report import ValidationReport
    from crmgraph.validation.run import validate

    if report is not None:
        ValidationReport.check_name(report)
        check_inputs_kept([report], [*graphs, *(shapes or ())], ontology, context, mapping=mapping)
    result = validate(
        graphs,
        mapping=mapping,
        shapes=shapes,
        ontology=ontology,
        necessary=necessary,
        plausible=plausible,
        engine="shacl" if engine is Engine.SHACL else "fast",
        contexts=context_copies(context),
        allow_remote=allow_remote,
    )
    finish(result, report)
