"""Findings, and the report that every checking command returns."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, fields
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar, Literal

from crmgraph.errors import CrmGraphError, place
from crmgraph.files import atomic_output, check_output

Severity = Literal["violation", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("violation", "warning", "info")
# The codes of findings about what is withheld, which are shown before all others.
_OF_PRIVACY = ("private-not-found", "open-question", "withheld-in-doubt", "held-back")


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One cause, seen `count` times. The location is that of the first time."""

    code: str
    severity: Severity
    message: str
    hint: str | None = None
    file: str | None = None
    line: int | None = None
    record: str | None = None
    field: str | None = None
    node: str | None = None
    term: str | None = None
    count: int = 1
    examples: tuple[str, ...] = ()

    @property
    def touches_privacy(self) -> bool:
        return self.code in _OF_PRIVACY

    def __str__(self) -> str:
        where = place(self.file, self.line)
        text = f"{self.message}; {self.hint}" if self.hint else self.message
        return f"{where}: {text}" if where else text

    def to_dict(self) -> dict[str, Any]:
        values = {f.name: getattr(self, f.name) for f in fields(self)}
        values["examples"] = list(self.examples)
        return {name: value for name, value in values.items() if value not in (None, [])}


@dataclass(frozen=True)
class Table:
    """A table of figures that a report shows beside its findings.

    A `folded` one needs no attention: a page shows it on request, and a terminal sums it up.
    """

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str | int, ...], ...]
    folded: bool = False

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it has a number."""
        return [any(isinstance(c, int) for c in column) for column in zip(*self.rows, strict=True)]


class Report:
    """Findings, worst first. Subclasses add figures through `summary` and `tables`."""

    title = "Report"
    suffixes: ClassVar[tuple[str, ...]] = (".json", ".html")

    def __init__(self, findings: Iterable[Finding] = ()) -> None:
        self.findings = sorted(findings, key=lambda found: SEVERITIES.index(found.severity))

    @property
    def violations(self) -> list[Finding]:
        return [found for found in self.findings if found.severity == "violation"]

    @property
    def warnings(self) -> list[Finding]:
        return [found for found in self.findings if found.severity == "warning"]

    @property
    def conforms(self) -> bool:
        """Whether there is no violation. Warnings are allowed."""
        return not self.violations

    def weight(self, found: Finding) -> int:
        """What a finding adds to the closing count of violations, warnings or notes."""
        return found.count

    def summary(self) -> dict[str, Any]:
        """The headline figures, which also head the JSON form."""
        return {"conforms": self.conforms}

    def tables(self) -> list[Table]:
        return []

    def lines_to_save(self) -> tuple[str, str] | None:
        """What to do with some lines, and the lines, which are shown so that they can be copied."""
        return None

    def short_names(self) -> dict[str, str]:
        """What to show for each field whose path is too long to read."""
        return {}

    def to_dict(self) -> dict[str, Any]:
        return {**self.summary(), "findings": [found.to_dict() for found in self.findings]}

    @classmethod
    def check_name(cls, path: str | PathLike[str]) -> None:
        """Refuse a file name that `save` could not serve, before any work is done."""
        check_report_name(path, cls.suffixes)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the report in the format that the file's extension names."""
        self.check_name(path)
        text = self._render(Path(path).suffix.lower())
        with atomic_output(path) as out:
            out.write(text.encode("utf-8", "backslashreplace"))

    def _render(self, suffix: str) -> str:
        import json

        if suffix == ".json":
            return json.dumps(self.to_dict(), indent=2, ensure_ascii=False) + "\n"
        from crmgraph.report.html import report_page

        return report_page(self)

    def __repr__(self) -> str:
        from crmgraph.report.text import report_text

        return report_text(self)

    def _repr_html_(self) -> str:
        from crmgraph.report.html import report_fragment

        return report_fragment(self)


def check_report_name(path: str | PathLike[str], suffixes: tuple[str, ...]) -> None:
    if Path(path).suffix.lower() not in suffixes:
        hint = f"end the name with {' or '.join(suffixes)}"
        raise CrmGraphError("unknown report format", file=path, hint=hint)
    check_output(path)
