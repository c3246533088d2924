"""`crmgraph map`."""

from __future__ import annotations

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli import reading as read
from crmgraph.cli.common import OntologyOption, ReportOption, finish, say


def command(
    inputs: Annotated[list[Path], typer.Argument(metavar="INPUT...", help="Files, folders, or -.")],
    mapping: Annotated[
        str | None,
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
            help=".nt, .ttl, .jsonld, .rdf or .nq, also with .gz. Left out, Turtle is printed.",
        ),
    ] = None,
    base: Annotated[
        str, typer.Option(metavar="IRI", help="What every minted IRI starts with.")
    ] = "https://example.org/",
    report: ReportOption = None,
    jobs: Annotated[int, typer.Option(metavar="N", help="Processes; 0 is one to each core.")] = 1,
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
) -> None:
    """Map records to a CIDOC CRM graph."""
    reading = read.reading(locals())
    from crmgraph.engine.convert import plan
    from crmgraph.engine.report import MapReport
    from crmgraph.engine.run.workers import workers_for
    from crmgraph.engine.runtime.state import Settings
    from crmgraph.language import Mapping
    from crmgraph.report.progress import progress_bar

    if report:
        MapReport.check_name(report)
    chosen = Mapping.load(mapping, ontology=ontology or ()) if mapping else None
    settings = Settings(base=base, include_private=include_private, keep_unmapped=keep_unmapped)
    job = plan(inputs, chosen, output, settings, reading)
    job.strict = strict
    if chosen is None:
        say(job.choices())
    with closing(workers_for(jobs, scheduler)) as job.workers, progress_bar(job.size) as job.watch:
        found = job.run()
    finish(found, report, to_stderr=True)
