"""`crmgraph map`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli import reading as read
from crmgraph.cli.common import OntologyOption, ReportOption, finish, notify


def command(
    call: typer.Context,
    inputs: Annotated[list[Path], typer.Argument(metavar="INPUT...", help="Files, folders, or -.")],
    mappings: Annotated[
        list[str] | None,
        typer.Option(
            "-m", "--mapping", metavar="NAME|FILE", help="Left out, it is chosen by the content."
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="OUT",
            help=".nt, .ttl, .jsonld, .rdf, .nq or .trig, or any with .gz. Else Turtle is printed.",
        ),
    ] = None,
    base: Annotated[
        str, typer.Option(metavar="IRI", help="What every minted IRI starts with.")
    ] = "https://example.org/",
    report: ReportOption = None,
    jobs: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Processes; 0 is one to each core. Left out, it suits the input."
        ),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    include_private: Annotated[
        bool, typer.Option("--include-private", help="Map prices, lenders and the like too.")
    ] = False,
    keep_unmapped: Annotated[
        bool, typer.Option("--keep-unmapped", help="Keep values that no rule maps, as notes.")
    ] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Stop at the first record that cannot be mapped.")
    ] = False,
    ontology: OntologyOption = None,
    encoding: read.Encoding = None,
    delimiter: read.Delimiter = None,
    sheet: read.Sheet = None,
    header_row: read.HeaderRow = None,
    record: read.Record = None,
    nulls: read.Nulls = None,
    keep_nulls: read.KeepNulls = False,
    date_order: read.DateOrder = None,
    decimal: read.Decimal = None,
    component_key: Annotated[
        str | None,
        typer.Option(metavar="FIELD", help="Key EAD components by a unique field: did/unitid."),
    ] = None,
) -> None:
    """Map records to a CIDOC CRM graph."""
    from crmgraph.engine.convert import StoppedError, convert
    from crmgraph.engine.report import MapReport
    from crmgraph.errors import CrmGraphError
    from crmgraph.files import check_output
    from crmgraph.language import Mapping
    from crmgraph.language.iris import DEFAULT_BASE
    from crmgraph.sources.inputs import input_files

    if len(set(mappings or ())) > 1:
        hint = "read several tables in one mapping, with source: joins:, or run map once for each"
        raise CrmGraphError("-m is given more than once", hint=hint)
    mapping = Mapping.load(mappings[0], ontology=ontology or ()) if mappings else None
    for file in report or ():
        MapReport.check_name(file)
        check_output(file, [*input_files(inputs), *(mapping.files if mapping else ())])
        if output and output.resolve() == file.resolve():
            raise CrmGraphError("this is also the graph", file=file, hint="choose another name")
    try:
        found = convert(
            inputs,
            mapping,
            base=base,
            output=output or "-",
            reading=read.given(call),
            include_private=include_private,
            keep_unmapped=keep_unmapped,
            strict=strict,
            jobs=jobs,
            scheduler=scheduler,
        ).report
    except StoppedError as stopped:
        found = stopped.report
    if not mapping:
        for name, files in found.inputs.items():
            what = files[0] if len(files) == 1 else f"{len(files)} files"
            notify(f"using the mapping {name} for {what}")
    if base == DEFAULT_BASE and found.triples:
        notify(f"note: IRIs start with {base}; before you publish, give your own with --base")
    finish(found, report, to_stderr=True)
