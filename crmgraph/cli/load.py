"""`crmgraph load`"""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from crmgraph.cli.common import notify, notify_finding
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    GraphsArgument,
    context_copies,
)
from crmgraph.errors import counted


class Protocol(StrEnum):
    GRAPH_STORE = "graph-store"
    UPDATE = "update"


def command(
    graphs: GraphsArgument,
    into: Annotated[
        str, typer.Option(metavar="STORE|URL", help="A store's folder, or a remote store.")
    ],
    graph: Annotated[
        str | None,
        typer.Option(metavar="NAME|IRI", help="One named graph for all, instead of one a file."),
    ] = None,
    protocol: Annotated[
        Protocol | None, typer.Option(help="For a URL. By default, judged from its path.")
    ] = None,
    batch: Annotated[int | None, typer.Option(help="For a URL: triples in each request.")] = None,
    timeout: Annotated[float, typer.Option(help="For a URL: seconds for each request.")] = 600,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Put graphs into a store. Loading a dataset again replaces it.

    A remote store's login comes from CRMGRAPH_USER and CRMGRAPH_PASSWORD, or CRMGRAPH_TOKEN.
    """
    from crmgraph.stores.load import load

    report = load(
        graphs,
        into,
        graph=graph,
        protocol=protocol.value if protocol else None,
        batch=batch,
        timeout=timeout,
        contexts=context_copies(context),
        allow_remote=allow_remote,
    )
    for name, triples in report.graphs.items():
        before = ", replacing what it held" if name in report.replaced else ""
        notify(f"Loaded {counted(triples, 'triple')} into <{name}>{before}")
    for finding in report.findings:
        notify_finding(finding)
