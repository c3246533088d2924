"""The reports of `crmgraph check --path` and `--formula`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from crmgraph.findings import Finding, Report
from crmgraph.ontology import Ontology
from crmgraph.paths.path import Path
from crmgraph.paths.path_reader import read_path


class NotationReport(Report):
    """Findings, with the paths that a text was read as if it composes."""

    title = "Notation check"

    def __init__(self, findings: Iterable[Finding], reading: Iterable[str] = ()) -> None:
        super().__init__(findings)
        self.reading = list(reading) if self.conforms else []

    def summary(self) -> dict[str, Any]:
        read = {"reading": "; ".join(self.reading)} if self.reading else {}
        return {**super().summary(), **read}


def check_path(text: str, ontology: Ontology | None = None) -> Report:
    """Every fault of a path, each with its repair.

    >>> print(*check_path("E22 > P4").violations)
    P4 starts from E2 Temporal Entity, not E22; did you mean P108i > E12 > P4?
    """
    ontology = ontology or Ontology.load()
    read = read_path(text, ontology)
    return NotationReport(read.faults, [str(Path(read.start, tuple(read.steps)))])
