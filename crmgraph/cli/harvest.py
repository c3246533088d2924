"""`crmgraph harvest`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import notify, notify_finding


def command(
    url: Annotated[str, typer.Argument(metavar="URL", help="The repository's base URL.")],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FOLDER", help="Where the pages are kept.")
    ],
    prefix: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The metadata format: the folder's, or else oai_dc."),
    ] = None,
    set_: Annotated[
        str | None, typer.Option("--set", metavar="NAME", help="Only this set.")
    ] = None,
    since: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="Only what changed then or later.")
    ] = None,
    until: Annotated[
        str | None, typer.Option(metavar="DATE", help="Only what last changed then or earlier.")
    ] = None,
    timeout: Annotated[float, typer.Option(help="Seconds for each page.")] = 120,
) -> None:
    """Save an OAI-PMH repository's pages for `map`.

    Run it again to fetch what has changed, or to go on where it stopped.
    """
    from crmgraph.readers.harvesting.run import harvest

    done = harvest(url, output, prefix=prefix, set=set_, since=since, until=until, timeout=timeout)
    for finding in done.findings:
        notify_finding(finding)
    notify(str(done))
