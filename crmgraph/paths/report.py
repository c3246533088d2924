"""The report on a path or a formula."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from crmgraph.report.checking import CheckingReport
from crmgraph.report.findings import Finding


class NotationReport(CheckingReport):
    """Findings and, if there is no fault, the paths that the text was read as."""

    title = "Notation check"

    def __init__(self, findings: Iterable[Finding], reading: Iterable[str] = ()) -> None:
        super().__init__(findings)
        self.reading = list(reading) if self.conforms else []

    def summary(self) -> dict[str, Any]:
        read = {"reading": "; ".join(self.reading)} if self.reading else {}
        return {**super().summary(), **read}
