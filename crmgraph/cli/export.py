"""`crmgraph export`"""

from __future__ import annotations

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from crmgraph.cli.common import OntologyOption, notify, notify_finding
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    check_inputs_kept,
    context_copies,
)
from crmgraph.errors import CrmGraphError, counted

if TYPE_CHECKING:
    from crmgraph.exporting.result import Export


class ExportFormat(StrEnum):
    TABLE = "table"
    DC = "dc"
    LINKED_ART = "linked-art"
    GRAPHML = "graphml"
    ACTORS = "actors"


_SHOWN = 5
_FORMATS = (
    "table: a mapping's fields. dc: oai_dc XML. linked-art: JSON-LD documents. "
    "graphml: the whole graph. "
    "actors: GraphML of who shared events."
)


def command(
    to: Annotated[ExportFormat, typer.Option(help=_FORMATS)],
    sources: Annotated[
        list[str] | None,
        typer.Argument(metavar="GRAPH...|STORE|URL", help="RDF files, a store or an endpoint."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="A file, or a folder for linked-art."),
    ] = None,
    mapping: Annotated[
        str | None,
        typer.Option("--mapping", "-m", metavar="NAME|FILE", help="The one that made the graph."),
    ] = None,
    show_sparql: Annotated[
        bool,
        typer.Option("--show-sparql", help="Show a table's SPARQL. With no GRAPH, do only that."),
    ] = False,
    verbatim: Annotated[
        bool, typer.Option("--verbatim", help="In CSV, put no apostrophe before a formula.")
    ] = False,
    ontology: OntologyOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Write a graph in a form that other tools read.

    crmgraph export works.ttl --to table -m gallery.yaml -o works.csv

    crmgraph export works.ttl --to linked-art -o documents
    """
    from crmgraph.exporting import export as way_back

    is_network = to in (ExportFormat.GRAPHML, ExportFormat.ACTORS)
    unused = {
        "--mapping": mapping and is_network,
        "--ontology": ontology and not is_network,
        "--show-sparql": show_sparql and to is not ExportFormat.TABLE,
        "--verbatim": verbatim and to is not ExportFormat.TABLE,
    }
    for option in filter(unused.get, unused):
        raise CrmGraphError(f"{option} has no meaning with --to {to}", hint="leave it out")
    if not sources and show_sparql and output is None:
        typer.echo(way_back.table_sparql(mapping), nl=False)
        return
    if not sources:
        raise CrmGraphError("there is no graph to export", hint="name a file, a store or a URL")
    check_inputs_kept([output], sources, ontology, context, mapping=mapping)
    contexts = context_copies(context)
    if is_network:
        _network(sources, to, output, ontology, contexts, allow_remote)
        return
    if output is not None:
        _check_name(to, output)
    result = way_back.export(
        sources,
        to=to.value,  # type: ignore[arg-type]
        mapping=mapping,
        contexts=contexts,
        allow_remote=allow_remote,
    )
    if show_sparql:
        notify(result.sparql or "")
    _records(result, output, verbatim)


def _check_name(to: ExportFormat, output: Path) -> None:
    from crmgraph.exporting.linked_art.result import check_target
    from crmgraph.exporting.result import check_name

    if to is ExportFormat.LINKED_ART:
        check_target(output)
    else:
        check_name(to, output)


def _records(result: Export, output: Path | None, verbatim: bool) -> None:
    from crmgraph.exporting.result import guarded_cells, write
    from crmgraph.files import format_suffix
    from crmgraph.report.text import printable

    if output is None:
        write(result, sys.stdout.buffer, verbatim=verbatim)
        sys.stdout.flush()
    else:
        result.save(output, verbatim=verbatim)
        noun = "document" if result.format == "linked-art" else "record"
        notify(f"Wrote {counted(len(result), noun)} to {output}")
    for finding in result.findings:
        notify_finding(finding)
        for example in finding.examples[:_SHOWN]:
            notify(f"    {printable(example[:92])}{'...' if len(example) > 92 else ''}")
        if more := len(finding.examples[_SHOWN:]):
            notify(f"    and {more:,} more")
    is_csv = result.format == "table" and format_suffix(output or "") != ".json"
    if is_csv and not verbatim and (count := guarded_cells(result)):
        cells = counted(count, "cell")
        notify(f"note: {cells} got an apostrophe, so that no formula runs; see --verbatim")


def _network(
    sources: list[str],
    to: ExportFormat,
    output: Path | None,
    ontology: list[Path] | None,
    contexts: dict[str, str],
    allow_remote: bool,
) -> None:
    from contextlib import nullcontext

    from crmgraph.exporting.network import to_networkx, write_graphml
    from crmgraph.files import atomic_output, format_suffix

    if output and format_suffix(output) not in (".graphml", ".xml", ""):
        hint = "end the name with .graphml"
        raise CrmGraphError(f"unknown format for --to {to}", file=output, hint=hint)
    with atomic_output(output) if output else nullcontext(sys.stdout.buffer) as out:
        network = to_networkx(
            sources,
            actors=to is ExportFormat.ACTORS,
            ontology=ontology,
            contexts=contexts,
            allow_remote=allow_remote,
        )
        write_graphml(network, out)
    if output:
        notify(f"Wrote {len(network):,} nodes and {network.number_of_edges():,} edges to {output}")
