"""`crmgraph query`"""

from __future__ import annotations

import shutil
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, notify, notify_finding
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    check_inputs_kept,
    context_copies,
)
from crmgraph.errors import CrmGraphError


class ResultFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"
    SPARQL_JSON = "sparql-json"
    TURTLE = "turtle"
    NTRIPLES = "ntriples"


def _list_questions(asked: bool) -> None:
    if asked:
        from crmgraph.sparql.questions import QUESTIONS

        for question in QUESTIONS.values():
            typer.echo(f"{question.usage:<34}{question.asks}")
        raise typer.Exit


def command(
    arguments: Annotated[
        list[str],
        typer.Argument(
            metavar="SOURCE... QUERY",
            help="Files, folders or a URL; then SPARQL, a file of it, a CRM path or a question.",
        ),
    ],
    param: Annotated[
        list[str] | None,
        typer.Option("--param", "-p", metavar="NAME=VALUE", help="Bind a variable. May repeat."),
    ] = None,
    format: Annotated[
        ResultFormat | None, typer.Option(help="By default a table, or what the name of OUT says.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="OUT", help="Write a file.")
    ] = None,
    show_sparql: Annotated[
        bool, typer.Option("--show-sparql", help="Also show the SPARQL that was run.")
    ] = False,
    list_questions: Annotated[
        bool,
        typer.Option("--list", is_eager=True, callback=_list_questions, help="List the questions."),
    ] = False,
    timeout: Annotated[float, typer.Option(help="Seconds for each request to an endpoint.")] = 60,
    ontology: OntologyOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Ask a graph: in SPARQL, as a CRM path, or with a ready-made question.

    crmgraph query works.ttl works-by --param maker=Turner

    crmgraph query works.ttl "E22 > P108i > E12 > P14 > E39" --format csv
    """
    from crmgraph.files import atomic_output
    from crmgraph.querying.query import PreparedQuery
    from crmgraph.querying.result_formats import format_of, write
    from crmgraph.report.text import printable
    from crmgraph.sparql.values import read_params

    *sources, query = arguments
    if not sources:
        hint = "--list names the ready-made questions"
        raise CrmGraphError("give a graph, store or URL, and then a query", hint=hint)
    check_inputs_kept([output], arguments, ontology, context)
    chosen = format or (format_of(output) if output else ResultFormat.TABLE)
    answer = PreparedQuery(query, read_params(param or []), ontology).answer(
        sources[0] if len(sources) == 1 else sources,
        timeout=timeout,
        contexts=context_copies(context),
        allow_remote=allow_remote,
    )
    if show_sparql:
        notify("\n".join(map(printable, answer.sparql.expandtabs().splitlines())))
    if output:
        with atomic_output(output) as out:
            write(answer, chosen, out)
    else:
        width = shutil.get_terminal_size().columns if sys.stdout.isatty() else None
        write(answer, chosen, sys.stdout.buffer, width=width)
        sys.stdout.flush()
    for finding in answer.findings:
        notify_finding(finding)
