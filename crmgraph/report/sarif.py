"""A report as SARIF 2.1.0, which code hosts and editors show: one result for each case."""

from __future__ import annotations

import hashlib
import json
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import quote

from crmgraph.files import from_working_folder
from crmgraph.report.baseline import BaselineReport
from crmgraph.report.cases import Case, each_case
from crmgraph.report.checking import CheckingReport
from crmgraph.report.findings import Finding
from crmgraph.report.text import printable

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_LEVELS = {"violation": "error", "warning": "warning", "info": "note"}
_MOST_CASES = 1000  # of one finding


def sarif(report: CheckingReport) -> str:
    state = {"baselineState": "new"} if isinstance(report, BaselineReport) else {}
    results = [
        {**_result(found, listed.rule, case), **state}
        for listed in report.case_lists()
        for case, found in each_case(listed, _MOST_CASES)
    ]
    rules = [{"id": code} for code in sorted({result["ruleId"] for result in results})]
    tool = {"driver": {"name": "crmgraph", "version": version("crmgraph"), "rules": rules}}
    log = {"$schema": _SCHEMA, "version": "2.1.0", "runs": [{"tool": tool, "results": results}]}
    return json.dumps(log, indent=2, ensure_ascii=False) + "\n"


def _result(found: Finding, rule: str, case: Case) -> dict[str, Any]:
    lines = [found.message, *found.examples[:1]]
    if found.count > 1:
        lines.append(f"and {found.count - 1:,} more")
    if found.hint:
        lines.append(f"hint: {found.hint}")
    identity = json.dumps([found.code, rule, case.node, case.record, case.value])
    result = {
        "ruleId": found.code,
        "level": _LEVELS[found.severity],
        "message": {"text": "\n".join(map(_text, lines))},
        "partialFingerprints": {"case/v1": hashlib.sha256(identity.encode()).hexdigest()[:32]},
        "occurrenceCount": found.count,
    }
    location = _location(found)
    return {**result, "locations": [location]} if location else result


def _location(found: Finding) -> dict[str, Any]:
    location: dict[str, Any] = {}
    if found.file and found.file != "-":
        region = {"region": {"startLine": found.line}} if found.line else {}
        location["physicalLocation"] = {"artifactLocation": {"uri": _uri(found.file)}, **region}
    if name := found.node or (found.record and f"record {found.record}"):
        location["logicalLocations"] = [{"fullyQualifiedName": name}]
    return location


def _uri(file: str) -> str:
    """Relative to the working folder if it can be, which is how a code host finds the file."""
    path = from_working_folder(Path(file))
    return path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")


def _text(text: str) -> str:
    """In a message, `{0}` is a placeholder and `[words](address)` a link."""
    return printable(text).replace("{", "{{").replace("}", "}}").replace("](", "] (")
