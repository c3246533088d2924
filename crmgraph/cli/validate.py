"""crmgraph validate"""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.checking import FORMATS, BaselineOption, FailOn, FailOnOption, run_check
from crmgraph.cli.common import OntologyOption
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
        list[Path] | None,
        typer.Option(metavar="FILE", help=f"{FORMATS} .ttl is the W3C's. May repeat."),
    ] = None,
    baseline: BaselineOption = None,
    fail_on: FailOnOption = FailOn.VIOLATION,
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

    inputs = [*graphs, *(shapes or ()), baseline]
    check_inputs_kept(report or (), inputs, ontology, context, mapping=mapping)

    def check() -> ValidationReport:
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
        check_inputs_kept(report or (), result.imports)
        return result

    run_check(ValidationReport, check, report, baseline, fail_on)
