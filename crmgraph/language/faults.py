"""The faults of a mapping, gathered so that all of them are reported at once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

from crmgraph.errors import CrmGraphError
from crmgraph.report.findings import Finding, Severity

BUILT_IN = Path(__file__).parent.parent / "mappings"
SHARED_PATTERNS = BUILT_IN / "patterns.yaml"


class Site(Protocol):
    @property
    def file(self) -> str: ...
    @property
    def line(self) -> int: ...


class Faults:
    def __init__(self) -> None:
        self._found: dict[Finding, None] = {}

    def add(
        self, code: str, error: CrmGraphError, site: Site, severity: Severity = "violation"
    ) -> None:
        """Keep an error. One that arose inside a shared pattern is placed at the call."""
        own = error.file not in (None, "", str(SHARED_PATTERNS))
        finding = Finding(
            code=code,
            severity=severity,
            message=error.message,
            hint=error.hint,
            file=error.file if own else site.file,
            line=error.line if own else site.line,
        )
        self._found[finding] = None

    def extend(self, code: str, errors: Iterable[CrmGraphError], site: Site) -> None:
        for error in errors:
            self.add(code, error, site)

    def update(self, other: Faults) -> None:
        self._found.update(other._found)

    @contextmanager
    def catch(self, site: Site) -> Iterator[None]:
        try:
            yield
        except CrmGraphError as error:
            self.add("mapping-syntax", error, site)

    def findings(self) -> list[Finding]:
        return sorted(self._found, key=lambda found: (found.file or "", found.line or 0))
