"""`crmgraph draw`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, notify
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    check_inputs_kept,
    context_copies,
)
from crmgraph.errors import CrmGraphError

_FOR = {
    "--kind": ("mapping",),
    "--section": ("mapping",),
    "--record": ("file",),
    "--depth": ("file", "term"),
}
_NOUNS = {"mapping": "a mapping", "file": "a graph", "term": "a class"}


def command(
    subject: Annotated[
        str | None,
        typer.Argument(
            metavar="MAPPING|GRAPH|CLASS",
            help="A mapping's name, a YAML or X3ML mapping, an RDF file, or a class.",
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help=".svg, .png, .pdf, .mmd, .md or .dot. Without it, Mermaid is printed.",
        ),
    ] = None,
    formula: Annotated[str | None, typer.Option(help="Draw this formula instead.")] = None,
    path: Annotated[str | None, typer.Option(help="Draw this path instead.")] = None,
    kind: Annotated[str | None, typer.Option(help="Only this kind of a mapping's records.")] = None,
    section: Annotated[str | None, typer.Option(help="Only this section of a mapping.")] = None,
    record: Annotated[
        str | None, typer.Option(help="The record of a graph: its IRI, identifier or label.")
    ] = None,
    depth: Annotated[
        int | None, typer.Option(min=0, help="Links from the record, or levels below the class.")
    ] = None,
    ontology: OntologyOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Draw a mapping, one record of a graph, a class in its hierarchy, a formula or a path."""
    from crmgraph.language import Mapping
    from crmgraph.ontology import Ontology
    from crmgraph.ontology.extensions import for_text
    from crmgraph.paths.formula.formula import Formula
    from crmgraph.paths.path import Path as CrmPath
    from crmgraph.render.describe_subject import subject_kind
    from crmgraph.render.diagram import Diagram
    from crmgraph.render.draw import draw_graph, draw_hierarchy
    from crmgraph.render.x3ml import x3ml_diagram
    from crmgraph.report.text import printable

    if [subject, formula, path].count(None) != 2:
        hint = "give a mapping, a graph or a class, or else --formula or --path"
        raise CrmGraphError("draw takes one thing to draw", hint=hint)
    if output is not None:
        Diagram.check_name(output)
        check_inputs_kept([output], [subject], ontology, context)
    known = for_text(Ontology.load(*ontology or ()), subject or "")
    what = None if subject is None else subject_kind(subject, known)
    for (flag, uses), given in zip(_FOR.items(), (kind, section, record, depth), strict=True):
        if given is not None and what not in uses:
            raise CrmGraphError(f"{flag} is for {' or '.join(_NOUNS[use] for use in uses)}")
    if formula is not None:
        diagram = Formula.parse(formula, known).diagram()
    elif subject is None:
        diagram = CrmPath.parse(path or "", known).diagram()
    elif what == "mapping":
        diagram = Mapping.load(subject, ontology=ontology or ()).diagram(kind=kind, section=section)
    elif what == "x3ml":
        diagram = x3ml_diagram(subject, ontology)
    elif what == "term":
        diagram = draw_hierarchy(subject, depth=depth, ontology=known)
    else:
        diagram = draw_graph(
            subject,
            record=record,
            depth=depth,
            ontology=known,
            contexts=context_copies(context),
            allow_remote=allow_remote,
        )
    if output is None:
        typer.echo(diagram.mermaid(), nl=False)
    else:
        diagram.save(output)
        notify(printable(f"drew {diagram.title or 'the diagram'} in {output}"))
