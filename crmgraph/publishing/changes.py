"""The result of `diff`, as text, HTML and JSON."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from crmgraph.files import StrPath, atomic_output
from crmgraph.report.findings import Finding, check_report_name
from crmgraph.report.text import printable

_ORDER = ("added", "removed", "corrected", "renumbered", "merged")
_SUFFIXES = (".txt", ".html", ".json")
_MOST_IN_NOTEBOOK = 50  # of each sort


class Difference(NamedTuple):
    """The values that a record had under one label and no longer has, and those that are new."""

    label: str
    old: tuple[str, ...]
    new: tuple[str, ...]

    def __str__(self) -> str:
        old, new = ("; ".join(texts) or "(none)" for texts in (self.old, self.new))
        return f"{self.label}: {old} → {new}"


class Change(NamedTuple):
    """`new_iri`, `new_name` and `evidence` are for a record that was renumbered or merged."""

    change: str  # added, removed, corrected, renumbered or merged
    kind: str  # such as Object or Person
    name: str
    about: str  # its makers and date
    iri: str
    new_iri: str
    new_name: str
    evidence: str
    differences: tuple[Difference, ...]


class Changes:
    """Iterate for each `Change`. `findings` has what reading the graphs left out."""

    def __init__(self, changes: list[Change], unchanged: int, findings: list[Finding]) -> None:
        self._changes = sorted(
            changes,
            key=lambda one: (_ORDER.index(one.change), one.kind != "Object", one.kind, one.iri),
        )
        self.unchanged, self.findings = unchanged, findings

    def __iter__(self) -> Iterator[Change]:
        return iter(self._changes)

    def __len__(self) -> int:
        return len(self._changes)

    def summary(self) -> dict[str, int]:
        """How many records had each sort of change, and how many had none."""
        counts = {word: len(some) for word, some in self._groups().items()}
        return counts | {"unchanged": self.unchanged}

    def to_dict(self) -> dict[str, Any]:
        changes = [
            one._asdict() | {"differences": [each._asdict() for each in one.differences]}
            for one in self
        ]
        return {**self.summary(), "changes": changes}

    @staticmethod
    def check_name(path: StrPath) -> None:
        """Refuse a file name that `save` could not serve, before any work is done."""
        check_report_name(path, _SUFFIXES)

    def save(self, path: StrPath) -> None:
        """Write .txt, .html or .json, as the name says."""
        self.check_name(path)
        suffix = Path(path).suffix.lower()
        if suffix == ".json":
            text = json.dumps(self.to_dict(), indent=2, ensure_ascii=False) + "\n"
        else:
            text = self._html("changes.html") if suffix == ".html" else f"{self}\n"
        with atomic_output(path) as out:
            out.write(text.encode())

    def __repr__(self) -> str:
        lines = []
        for word, some in self._groups().items():
            lines += [f"{word.capitalize()}: {len(some):,}"] if some else []
            for one in some:
                about = f" ({one.about})" if one.about else ""
                lines += [f"  {one.kind}: {one.name}{about}", f"    {one.iri}"]
                if one.new_iri:
                    lines.append(f"    is now {one.new_iri}, since {one.evidence}")
                lines += (f"    {difference}" for difference in one.differences)
            lines += [""] if some else []
        return "\n".join([*map(printable, lines), self._tally()])

    def _repr_html_(self) -> str:
        return self._html("change_list.html", most=_MOST_IN_NOTEBOOK)

    def _groups(self) -> dict[str, list[Change]]:
        return {word: [one for one in self if one.change == word] for word in _ORDER}

    def _tally(self) -> str:
        counts = ", ".join(f"{n:,} {word}" for word, n in self.summary().items() if n)
        return f"Records: {counts}" if self else f"No record has changed, of {self.unchanged:,}"

    def _html(self, template: str, most: int | None = None) -> str:
        from crmgraph.report.templating import Templates

        return Templates().render(template, groups=self._groups(), tally=self._tally(), most=most)
