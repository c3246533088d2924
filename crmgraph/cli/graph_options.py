"""Options of the commands that read RDF."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, check_output

GraphsArgument = Annotated[
    list[Path],
    typer.Argument(metavar="GRAPH...", help="RDF files, folders of them, stores, or -."),
]
OutOption = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        metavar="OUT",
        help="The extension picks the format. Else standard output.",
    ),
]
ContextOption = Annotated[
    list[str] | None,
    typer.Option("--context", metavar="URL=FILE", help="A copy of a JSON-LD context. May repeat."),
]
AllowRemoteOption = Annotated[
    bool, typer.Option("--allow-remote", help="Fetch the JSON-LD contexts that have no copy.")
]


def context_copies(given: list[str] | None) -> dict[str, str]:
    """The values of --context, as the `contexts` that `read_quads` takes."""
    copies = {}
    for text in given or ():
        address, _, file = text.rpartition("=")
        if not address or not file:
            raise CrmGraphError(f"--context {text} is not URL=FILE")
        copies[address] = file
    return copies


def check_inputs_kept(
    outputs: Iterable[Path | None],
    inputs: Iterable[StrPath | None],
    ontology: list[Path] | None = None,
    context: list[str] | None = None,
    *,
    mapping: str | None = None,
) -> None:
    """Refuse outputs that would replace an input, a file of an input folder, or each other."""
    from crmgraph.rdf.read import is_store, rdf_files

    read = [*filter(None, inputs), *(ontology or ()), *context_copies(context).values()]
    written: list[str] = []
    for output in filter(None, outputs):
        if mapping and output.exists():
            read += _mapping_files(mapping)
        check_output(output, read)
        real = os.path.realpath(output)
        if real in written:
            raise CrmGraphError("this is named for two outputs", file=output, hint="rename one")
        written.append(real)
        for folder in filter(os.path.isdir, read) if os.path.isfile(real) else ():
            inside = Path(real).is_relative_to(os.path.realpath(folder))
            if inside and (is_store(folder) or output in rdf_files(output.parent)):
                message, hint = f"this is also an input, in {folder}", "choose another name"
                raise CrmGraphError(message, file=output, hint=hint)


def _mapping_files(name: str) -> list[StrPath]:
    """A mapping's own file, and those that it extends or names."""
    from crmgraph.language import Mapping

    try:
        return [name, *Mapping.load(name).files]
    except CrmGraphError:  # the command itself will say what is wrong with it
        return [name]


def check_outputs(
    out: Path | None,
    reports: list[Path] | None,
    graphs: list[Path],
    ontology: list[Path] | None,
    context: list[str] | None,
) -> None:
    """Refuse names for a graph and its reports that would fail. The graph may replace an input."""
    from crmgraph.rdf.write import output_format
    from crmgraph.report.findings import Report

    output_format(out)
    for report in reports or ():
        Report.check_name(report)
    check_inputs_kept(reports or (), graphs)
    check_inputs_kept([out, *(reports or ())], [], ontology, context)
