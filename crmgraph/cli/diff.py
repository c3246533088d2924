"""crmgraph diff"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, notify_finding
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    check_inputs_kept,
    context_copies,
)


def command(
    old: Annotated[
        Path, typer.Argument(metavar="OLD", help="The earlier graph, such as a site's dump.ttl.gz.")
    ],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The later graph.")],
    report: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Also save it, as .txt, .html or .json. May repeat."),
    ] = None,
    ontology: OntologyOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Say which records were added, removed, corrected, renumbered or merged."""
    from crmgraph.publishing.changes import Changes
    from crmgraph.publishing.diff import diff

    for file in report or ():
        Changes.check_name(file)
    check_inputs_kept(report or (), [old, new], ontology, context)
    copies = context_copies(context)
    changes = diff(old, new, extensions=ontology, contexts=copies, allow_remote=allow_remote)
    for found in changes.findings:
        notify_finding(found)
    for file in report or ():
        changes.save(file)
    typer.echo(changes)
