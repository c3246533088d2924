"""`crmgraph check`."""

from __future__ import annotations

from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, ReportOption, finish
from crmgraph.cli.graph_options import check_inputs_kept
from crmgraph.errors import CrmGraphError


def command(
    mapping: Annotated[
        str | None,
        typer.Argument(metavar="MAPPING", help="A built-in name, or a YAML or X3ML file."),
    ] = None,
    path: Annotated[
        str | None, typer.Option(metavar="TEXT", help='Such as "E22 > P108i > E12".')
    ] = None,
    formula: Annotated[
        str | None, typer.Option(metavar="TEXT", help="In the notation of Zhou (2004).")
    ] = None,
    ontology: OntologyOption = None,
    report: ReportOption = None,
) -> None:
    """Check that a mapping, a path or a formula composes, before any data is read."""
    if [mapping, path, formula].count(None) != 2:
        raise CrmGraphError("give one of MAPPING, --path and --formula")
    check_inputs_kept([report], [], ontology, mapping=mapping)
    if mapping is not None:
        from crmgraph.language import Mapping
        from crmgraph.paths.x3ml.check import check_x3ml
        from crmgraph.paths.x3ml.read import is_x3ml

        if is_x3ml(mapping):
            found = check_x3ml(mapping, ontology)
        else:
            found = Mapping.load(mapping, ontology=ontology or ()).check()
    else:
        from crmgraph.ontology import Ontology
        from crmgraph.paths.check import check_formula, check_path

        crm = Ontology.load(*ontology or ())
        found = check_formula(formula or "", crm) if path is None else check_path(path, crm)
    finish(found, report)
