"""`crmgraph serve`"""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import notify
from crmgraph.cli.graph_options import AllowRemoteOption, ContextOption, context_copies


def command(
    sources: Annotated[
        list[Path], typer.Argument(metavar="GRAPH...|STORE", help="RDF files, or a store.")
    ],
    bind: Annotated[
        str, typer.Option(metavar="HOST:PORT", help="Where to listen. Port 0 takes a free one.")
    ] = "127.0.0.1:7878",
    timeout: Annotated[int, typer.Option(min=1, help="Seconds that a query may take.")] = 60,
    cors: Annotated[
        bool, typer.Option("--cors", help="Let web pages of other origins send queries.")
    ] = False,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Run a read-only SPARQL endpoint, until Ctrl-C. Needs the serve extra."""
    from crmgraph.stores.server import serving

    copies = context_copies(context)
    with serving(
        sources, bind=bind, timeout=timeout, cors=cors, contexts=copies, allow_remote=allow_remote
    ) as server:
        for warning in server.warnings:
            notify(f"warning: {warning}")
        notify(f"Serving {server.url} to SPARQL clients (read-only). Ctrl-C stops it.")
        notify(f"In a browser, open {server.page}")
        with suppress(KeyboardInterrupt):
            server.wait()
