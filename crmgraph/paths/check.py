"""The reports of `crmgraph check --path` and `--formula`."""

from __future__ import annotations

from dataclasses import replace

from crmgraph.errors import CrmGraphError
from crmgraph.ontology.extensions import Extensions, for_text, with_extensions
from crmgraph.paths.formula.formula import Formula
from crmgraph.paths.path import Path
from crmgraph.paths.path_reader import fault, read_path
from crmgraph.paths.report import NotationReport


def check_path(text: str, ontology: Extensions = None) -> NotationReport:
    """Every fault of a path, each with its repair.

    >>> print(*check_path("E22 > P4").violations)
    P4 starts from E2 Temporal Entity, not E22; did you mean P108i > E12 > P4?
    """
    read = read_path(text, for_text(with_extensions(ontology), text))
    findings = [*read.faults, *dict.fromkeys(read.warnings)]
    return NotationReport(findings, [str(Path(read.start, tuple(read.steps)))])


def check_formula(text: str, ontology: Extensions = None) -> NotationReport:
    """Every fault of a formula, bad syntax included.

    >>> print(*check_formula("[[p52]]: E22 -> E30").violations)
    P52 leads to E39 Actor, not E30; did you mean P104 > E30, or P52 > E39?
    """
    try:
        formula = Formula.parse(text, ontology)
    except CrmGraphError as error:
        return NotationReport([replace(fault("syntax", error), line=error.line)])
    return formula.check()
