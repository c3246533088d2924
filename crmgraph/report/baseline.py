"""Accepting the findings of an earlier report, case by case."""

from __future__ import annotations

import json
import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath
from crmgraph.report.cases import Case, CaseList
from crmgraph.report.checking import FORMAT, CheckingReport
from crmgraph.report.findings import Finding, Table

_EXAMPLES = 5
# A case's severity, code and rule; its node, record and value; and one of its reasons.
_Key = tuple[str, ...]


class _Known(NamedTuple):
    """A finding of the baseline."""

    kind: tuple[str, str, str]  # its severity, code and rule
    message: str
    cases: list[Case]


def _keys(kind: tuple[str, str, str], case: Case) -> list[_Key]:
    return [(*kind, case.node, case.record, case.value, why) for why in case.reasons or ("",)]


class Baseline:
    """The JSON report of an earlier run of `command`."""

    def __init__(self, file: StrPath, command: str) -> None:
        self.file = os.fspath(file)
        self._hint = f"save one with `crmgraph {command} ... --report FILE.json`"
        saved = self._read()
        if not isinstance(saved, dict) or not isinstance(saved.get("findings"), list):
            raise self._error("this is not a report of crmgraph")
        if "command" not in saved:
            raise self._error("this report has only examples, and a baseline needs every case")
        if saved["command"] != command:
            raise self._error(f"this is a report of `{saved['command']}`, not `{command}`")
        if saved.get("format") != FORMAT:
            raise self._error(f"this is not format {FORMAT}, so it may be of a later crmgraph")
        self._known = [self._finding(one, at) for at, one in enumerate(saved["findings"], 1)]

    def _error(self, message: str, line: int | None = None) -> CrmGraphError:
        return CrmGraphError(message, file=self.file, line=line, hint=self._hint)

    def _read(self) -> object:
        try:
            return json.loads(Path(self.file).read_bytes())
        except OSError as error:
            raise self._error(f"cannot read the baseline: {error.strerror}") from error
        except json.JSONDecodeError as error:
            raise self._error(f"the baseline is not JSON: {error.msg}", error.lineno) from error
        except (UnicodeError, RecursionError) as error:
            raise self._error("the baseline is not JSON in UTF-8") from error

    def _finding(self, saved: Any, number: int) -> _Known:
        try:
            kind = str(saved["severity"]), str(saved["code"]), str(saved["rule"])
            return _Known(kind, str(saved["message"]), list(map(_case, saved["cases"])))
        except KeyError as error:
            raise self._error(f"finding {number} has no {error}") from error
        except (AttributeError, OverflowError, TypeError, ValueError) as error:
            raise self._error(f"finding {number} is damaged") from error

    def compare(self, report: CheckingReport) -> BaselineReport:
        unseen: Counter[_Key] = Counter()
        for known in self._known:
            for case in known.cases:
                for key in _keys(known.kind, case):
                    unseen[key] += case.times
        new, accepted = [], 0
        for listed in report.case_lists():
            found, fresh = listed.finding, {}
            for at, case in enumerate(listed.cases()):
                keys = _keys((found.severity, found.code, listed.rule), case)
                if all(unseen[key] >= case.times for key in keys):
                    accepted += case.times
                else:
                    fresh[at] = case
                for key in keys:
                    unseen[key] -= case.times
            if fresh:
                new.append(listed.narrowed(fresh))
        return BaselineReport(report, self.file, new, accepted, list(self._gone(unseen)))

    def _gone(self, unseen: Counter[_Key]) -> Iterator[dict[str, Any]]:
        """The findings that have lost cases, with those cases, as in JSON."""
        for known in self._known:
            lost = []
            for case in known.cases:
                keys = _keys(known.kind, case)
                if (times := min(case.times, max(unseen[key] for key in keys))) > 0:
                    reasons = tuple(key[-1] for key in keys if key[-1] and unseen[key] > 0)
                    lost.append(case._replace(reasons=reasons, times=times))
                    unseen.subtract(dict.fromkeys(keys, times))
            if lost:
                severity, code, rule = known.kind
                yield {
                    "code": code,
                    "severity": severity,
                    "message": known.message,
                    "count": sum(case.times for case in lost),
                    "rule": rule,
                    "cases": [case.to_dict() for case in lost],
                }


def _case(saved: Any) -> Case:
    node, record, value = (str(saved.get(name, "")) for name in ("node", "record", "value"))
    reasons = tuple(map(str, saved.get("reasons", ())))
    return Case(node, record, value, reasons, int(saved.get("times", 1)))


class BaselineReport(CheckingReport):
    """The new findings, and a note for each that has gone. `whole` is the report with them all.

    JSON and the W3C report still say all that was found, so the JSON is the next baseline.
    """

    def __init__(
        self,
        whole: CheckingReport,
        file: str,
        new: list[CaseList],
        accepted: int,
        gone: list[dict[str, Any]],
    ) -> None:
        self.whole, self.accepted, self.gone = whole, accepted, list(map(_note, gone))
        self._file, self._new, self._gone = file, new, gone
        self.command, self.fail_on = whole.command, whole.fail_on
        self.title = f"{whole.title}, beyond the baseline"
        super().__init__([*(listed.finding for listed in new), *self.gone])

    def case_lists(self) -> list[CaseList]:
        return self._new

    def summary(self) -> dict[str, Any]:
        figures = {name: one for name, one in self.whole.summary().items() if name != "conforms"}
        new = sum(listed.finding.count for listed in self._new)
        gone = sum(found.count for found in self.gone)
        counts = {"new": new, "accepted": self.accepted, "gone": gone}
        return {"baseline": self._file, **counts, **figures}

    def tables(self) -> list[Table]:
        return self.whole.tables()

    def to_dict(self) -> dict[str, Any]:
        new = [listed.to_dict() for listed in self._new]
        compared = {"file": self._file, "accepted": self.accepted, "new": new, "gone": self._gone}
        return {**self.whole.to_dict(), "baseline": compared}

    def save(self, path: StrPath) -> None:
        if Path(path).suffix.lower() in self.suffixes:
            super().save(path)
        else:
            self.whole.save(path)


def _note(gone: dict[str, Any]) -> Finding:
    examples = filter(None, (str(_case(case)) for case in gone["cases"][:_EXAMPLES]))
    return Finding(
        code="gone",
        severity="info",
        message=f"gone since the baseline: {gone['message']}",
        hint="save a new baseline, or it can come back unseen",
        count=gone["count"],
        examples=tuple(examples),
    )
