"""crmgraph publish"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, ReportOption, finish
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    GraphsArgument,
    check_outputs,
    context_copies,
)
from crmgraph.errors import CrmGraphError


def command(
    graphs: GraphsArgument,
    out: Annotated[
        Path, typer.Option("--output", "-o", metavar="FOLDER", help="New, or last month's site.")
    ],
    base: Annotated[
        str, typer.Option(metavar="IRI", help="The site's address: the base that you mapped with.")
    ],
    title: Annotated[str, typer.Option(metavar="TEXT", help="The name of the site and its data.")],
    license: Annotated[str, typer.Option(metavar="IRI", help="The licence of the data.")],
    publisher: Annotated[
        str, typer.Option(metavar="TEXT", help="Who publishes it. Else the host of the base.")
    ] = "",
    description: Annotated[
        str, typer.Option(metavar="TEXT", help="A sentence or two for the front page.")
    ] = "",
    collection: Annotated[
        list[str] | None,
        typer.Option(metavar="BASE=NAME", help="What to call a merged collection. May repeat."),
    ] = None,
    templates: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Your own templates, style sheet and logo."),
    ] = None,
    search: Annotated[bool, typer.Option(help="Make a search index, with Pagefind.")] = True,
    force: Annotated[
        bool,
        typer.Option("--force", help="Go on though most records are lost, or the base is new."),
    ] = False,
    report: ReportOption = None,
    ontology: OntologyOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Write a static site, with a page and the data at each record's IRI."""
    from crmgraph.publishing.publish import publish

    check_outputs(None, report, graphs, ontology, context)
    site = publish(
        graphs,
        out,
        base=base,
        title=title,
        license=license,
        publisher=publisher,
        description=description,
        collections=_names(collection or []),
        templates=templates,
        search=search,
        force=force,
        extensions=ontology,
        contexts=context_copies(context),
        allow_remote=allow_remote,
    )
    finish(site, report)


def _names(given: list[str]) -> dict[str, str]:
    names = {}
    for text in given:
        base, _, name = (part.strip() for part in text.partition("="))
        if not base or not name:
            raise CrmGraphError(f"--collection {text} is not BASE=NAME")
        names[base] = name
    return names
