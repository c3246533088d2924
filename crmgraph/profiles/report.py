"""The report of `lint`, and the log that it is made from."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from crmgraph.report.cases import LONGEST_VALUE, Case, CaseList, one_case
from crmgraph.report.checking import CheckingReport
from crmgraph.report.findings import SEVERITIES, Finding
from crmgraph.report.log import Cause, Log, Occurrence, finding_of

_EXAMPLES = 1000  # of one cause: a cataloguer corrects warnings one by one too


class LintLog(Log):
    """It keeps every case, for a baseline."""

    def add(self, cause: Cause, case: Occurrence, count: int = 1) -> None:
        self.counts[cause] += count
        if cause.severity != "violation" and case.record and not case.text:
            case = case._replace(text=f"record {case.record}")
        self.cases.setdefault(cause, []).append(case)


class LintReport(CheckingReport):
    title = "Profile check"
    command = "lint"

    def __init__(
        self, unread: Iterable[Finding], log: LintLog, files: list[str], profile: str, records: int
    ) -> None:
        self.profile = profile
        self.records_checked = records
        for cases in log.cases.values():
            cases.sort()
        self._unread, self._groups, self._files = list(unread), log.grouped(), files
        super().__init__(listed.finding for listed in self.case_lists())

    def summary(self) -> dict[str, Any]:
        figures = {"profile": self.profile, "records_checked": self.records_checked}
        return {**super().summary(), **figures}

    def case_lists(self) -> list[CaseList]:
        lists = [*map(one_case, self._unread), *(self._listed(*group) for group in self._groups)]
        return sorted(lists, key=lambda listed: SEVERITIES.index(listed.finding.severity))

    def _listed(self, cause: Cause, cases: list[Occurrence], count: int) -> CaseList:
        def only(positions: Sequence[int]) -> Finding:
            found = finding_of(cause, [cases[at] for at in positions[:_EXAMPLES]], self._files)
            examples = () if _says_nothing_new(found) else found.examples
            return replace(found, count=len(positions), examples=examples)

        whole = only(range(len(cases)))
        if not any(cases[0].known_by):  # a reader's finding, which is of no one record
            return one_case(replace(whole, count=count))
        return CaseList(whole, cause.field, lambda: map(_case, cases), only)


def _case(occurrence: Occurrence) -> Case:
    record, value = occurrence.known_by
    return Case(record=record, value=value[:LONGEST_VALUE])


def _says_nothing_new(found: Finding) -> bool:
    """One case with no value to show needs no example."""
    return len(found.examples) == 1 and found.examples[0].startswith(f"record {found.record}")
