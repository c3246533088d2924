"""`crmgraph describe`."""

from __future__ import annotations

from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption


def command(
    subject: Annotated[
        str,
        typer.Argument(metavar="TERM|MAPPING", help="A code or name, or a mapping's name or file."),
    ],
    ontology: OntologyOption = None,
) -> None:
    """Show a class with the links it inherits, a property, or a mapping."""
    from crmgraph.ontology import Ontology
    from crmgraph.render.describe import describe_term

    typer.echo(describe_term(Ontology.load(*ontology or ()), subject))
