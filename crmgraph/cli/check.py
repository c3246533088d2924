"""`crmgraph check`."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from crmgraph.cli.checking import BaselineOption, FailOn, FailOnOption, ReportsOption, run_check
from crmgraph.cli.common import OntologyOption
from crmgraph.cli.graph_options import check_inputs_kept
from crmgraph.errors import CrmGraphError

if TYPE_CHECKING:
    from crmgraph.report.checking import CheckingReport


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
    report: ReportsOption = None,
    baseline: BaselineOption = None,
    fail_on: FailOnOption = FailOn.VIOLATION,
) -> None:
    """Check that a mapping, a path or a formula composes, before any data is read."""
    from crmgraph.report.checking import CheckingReport

    if [mapping, path, formula].count(None) != 2:
        raise CrmGraphError("give one of MAPPING, --path and --formula")
    check_inputs_kept(report or (), [baseline], ontology, mapping=mapping)
    if mapping is not None:
        check = partial(_check_mapping, mapping, ontology)
    else:
        check = partial(_check_notation, path, formula, ontology)
    run_check(CheckingReport, check, report, baseline, fail_on)


def _check_mapping(mapping: str, ontology: list[Path] | None) -> CheckingReport:
    from crmgraph.language import Mapping
    from crmgraph.paths.x3ml.check import check_x3ml
    from crmgraph.paths.x3ml.read import is_x3ml

    if is_x3ml(mapping):
        return check_x3ml(mapping, ontology)
    return Mapping.load(mapping, ontology=ontology or ()).check()


def _check_notation(
    path: str | None, formula: str | None, ontology: list[Path] | None
) -> CheckingReport:
    from crmgraph.ontology import Ontology
    from crmgraph.paths.check import check_formula, check_path

    crm = Ontology.load(*ontology or ())
    return check_formula(formula or "", crm) if path is None else check_path(path, crm)
