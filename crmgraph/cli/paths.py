"""`crmgraph paths`."""

from __future__ import annotations

from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, notify


def command(
    start: Annotated[str, typer.Argument(metavar="FROM", help="A class, by code or name.")],
    end: Annotated[str, typer.Argument(metavar="TO", help="A class, by code or name.")],
    limit: Annotated[int, typer.Option(min=1, max=200, help="List at most this many.")] = 10,
    ontology: OntologyOption = None,
) -> None:
    """List the sensible paths between two classes, the usual one first."""
    from crmgraph.ontology import Ontology
    from crmgraph.paths.path import Path
    from crmgraph.render.describe import list_paths

    found = Path.between(start, end, ontology=Ontology.load(*ontology or ()), limit=limit)
    if not found:
        notify(f"no short path leads from {start} to {end}")
        raise typer.Exit(1)
    typer.echo(list_paths(found))
