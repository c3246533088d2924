"""`crmgraph export`"""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, say
from crmgraph.cli.graph_options import AllowRemoteOption, ContextOption, context_copies


class Format(StrEnum):
    GRAPHML = "graphml"
    ACTORS = "actors"


def command(
    sources: Annotated[
        list[str],
        typer.Argument(metavar="GRAPH...|STORE|URL", help="RDF files, a store or an endpoint."),
    ],
    to: Annotated[
        Format,
        typer.Option(help="graphml: the whole graph. actors: GraphML of who shared events."),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT", help="The file to write.")
    ],
    ontology: OntologyOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Write a graph in a form that other tools read."""
    from crmgraph.files import atomic_output
    from crmgraph.graphs.network import to_networkx, write_graphml

    with atomic_output(output) as out:
        network = to_networkx(
            sources,
            actors=to is Format.ACTORS,
            ontology=ontology,
            contexts=context_copies(context),
            allow_remote=allow_remote,
        )
        write_graphml(network, out)
    say(f"Wrote {len(network):,} nodes and {network.number_of_edges():,} edges to {output}")
