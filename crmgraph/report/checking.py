"""The report of `check`, `lint` and `validate`: what a script judges a run by."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from crmgraph.files import StrPath
from crmgraph.report.cases import CaseList, by_their_lines
from crmgraph.report.findings import Finding, Report

if TYPE_CHECKING:
    from crmgraph.report.baseline import BaselineReport

FORMAT = 1  # of the JSON, as a baseline


class CheckingReport(Report):
    """`save` also writes JUnit (.xml) and SARIF (.sarif), and its JSON can serve as a baseline."""

    suffixes: ClassVar[tuple[str, ...]] = (".json", ".html", ".xml", ".sarif")
    command = "check"
    fail_on: Literal["violation", "warning"] = "violation"

    def fails_on(self, found: Finding) -> bool:
        return found.severity in ("violation", self.fail_on)

    @property
    def passed(self) -> bool:
        """Whether no finding is as grave as `fail_on`."""
        return not any(map(self.fails_on, self.findings))

    def against(self, baseline: StrPath) -> BaselineReport:
        """Only what is new since an earlier report, which was saved as JSON."""
        from crmgraph.report.baseline import Baseline

        return Baseline(baseline, self.command).compare(self)

    def case_lists(self) -> list[CaseList]:
        """One for each finding, in the same order."""
        return by_their_lines(self.findings)

    def to_dict(self) -> dict[str, Any]:
        findings = [listed.to_dict() for listed in self.case_lists()]
        return {**self.summary(), "command": self.command, "format": FORMAT, "findings": findings}

    def _render(self, suffix: str) -> str:
        if suffix == ".xml":
            from crmgraph.report.junit import junit

            return junit(self)
        if suffix == ".sarif":
            from crmgraph.report.sarif import sarif

            return sarif(self)
        return _json(self.to_dict()) + "\n" if suffix == ".json" else super()._render(suffix)


_flat = json.JSONEncoder(ensure_ascii=False).encode


def _json(value: Any, name: str = "", indent: str = "\n") -> str:
    """Indented, but with each case on one line."""
    if not value or not isinstance(value, dict | list):
        return _flat(value)
    inner = indent + "  "
    if isinstance(value, dict):
        ends, items = "{}", [f"{_flat(k)}: {_json(v, k, inner)}" for k, v in value.items()]
    else:
        ends, items = "[]", [_flat(v) if name == "cases" else _json(v, "", inner) for v in value]
    return ends[0] + inner + f",{inner}".join(items) + indent + ends[1]
