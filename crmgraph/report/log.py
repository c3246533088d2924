"""What a run met, counted by cause. The result is the same however the work was shared out."""

from __future__ import annotations

from bisect import insort
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from crmgraph.errors import place
from crmgraph.report.findings import Finding, Severity

_EXAMPLES = 5
_LISTED = 1000  # violations and repeated keys, which are named one by one


class Cause(NamedTuple):
    code: str
    severity: Severity
    message: str
    hint: str = ""
    field: str = ""


class Occurrence(NamedTuple):
    source: int
    line: int
    record: str = ""
    text: str = ""
    known_by: tuple[str, str] = ("", "")  # to a baseline: the record, and the value


@dataclass
class Log:
    counts: Counter[Cause] = field(default_factory=Counter)
    cases: dict[Cause, list[Occurrence]] = field(default_factory=dict)  # the first few of each
    added: int = 0  # how often `add` was called
    recent: list[tuple[Cause, Occurrence]] | None = None  # if a list, it is given every case

    def add(self, cause: Cause, case: Occurrence, count: int = 1) -> None:
        self.counts[cause] += count
        self.added += 1
        if self.recent is not None:
            self.recent.append((cause, case))
        self._keep(cause, case)

    def add_finding(self, found: Finding, source: int) -> None:
        cause = Cause(
            found.code, found.severity, found.message, found.hint or "", found.field or ""
        )
        example = found.examples[0] if found.examples else ""
        self.add(
            cause, Occurrence(source, found.line or 0, found.record or "", example), found.count
        )

    def update(self, other: Log) -> None:
        self.counts.update(other.counts)
        for cause, cases in other.cases.items():
            for case in cases:
                self._keep(cause, case)

    def _keep(self, cause: Cause, case: Occurrence) -> None:
        cases = self.cases.setdefault(cause, [])
        most = _LISTED if _one_by_one(cause) else _EXAMPLES
        if len(cases) < most or case < cases[-1]:
            insort(cases, case)
            del cases[most:]

    def findings(self, names: list[str]) -> list[Finding]:
        """In the order of the input. `names` are those of the sources."""
        return [
            replace(finding_of(cause, cases, names), count=count)
            for cause, cases, count in self.grouped()
        ]

    def grouped(self) -> list[tuple[Cause, list[Occurrence], int]]:
        """The cause, cases and count of each finding. Violations stand one by one, if few."""
        found = []
        for cause, cases in self.cases.items():
            count = self.counts[cause]
            if cause.severity == "violation" and count <= _LISTED:
                found += [(cause, [case], 1) for case in cases]
            else:
                found.append((cause, cases, count))
        return sorted(found, key=lambda group: (group[1][0], group[0]))


def _one_by_one(cause: Cause) -> bool:
    return cause.severity == "violation" or cause.code == "repeated-key"


def finding_of(cause: Cause, cases: list[Occurrence], names: list[str]) -> Finding:
    def file(case: Occurrence) -> str | None:
        return names[case.source] if case.source >= 0 else None

    def example(case: Occurrence) -> str:
        text = case.text if len(case.text) <= 120 else case.text[:119] + "…"
        where = place(file(case), case.line or None)
        return f"{text} ({where})" if text and where else text or where

    first = cases[0]
    return Finding(
        code=cause.code,
        severity=cause.severity,
        message=cause.message,
        hint=cause.hint or None,
        field=cause.field or None,
        file=file(first),
        line=first.line or None,
        record=first.record or None,
        examples=tuple(map(example, cases)) if first.text or len(cases) > 1 else (),
    )
