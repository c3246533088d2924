"""Each place where a finding shows. Baselines and the formats of CI services need them all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from crmgraph.report.findings import Finding

LONGEST_VALUE = 200  # of a case


class Case(NamedTuple):
    """What tells one place from another in any run, so never a line number or a file's name."""

    node: str = ""
    record: str = ""
    value: str = ""
    reasons: tuple[str, ...] = ()  # of a shape with sh:node: the inner constraints that failed
    times: int = 1

    def __str__(self) -> str:
        record = f"record {self.record}" if self.record else ""
        return ": ".join(filter(None, (self.node, record, self.value, *self.reasons)))

    def to_dict(self) -> dict[str, Any]:
        values = {**self._asdict(), "reasons": list(self.reasons)}
        return {name: value for name, value in values.items() if value not in ("", [], 1)}


@dataclass(frozen=True)
class CaseList:
    """A finding with all its cases, which are made only on request: there may be millions.

    `rule` tells the finding from others of its code, in any run. `only` gives the finding as if
    it had shown only at some positions of `cases()`.
    """

    finding: Finding
    rule: str
    cases: Callable[[], Iterable[Case]]
    only: Callable[[Sequence[int]], Finding]

    def narrowed(self, kept: dict[int, Case]) -> CaseList:
        """With some of the cases, given by their positions."""
        positions = list(kept)
        return CaseList(
            self.only(positions),
            self.rule,
            kept.values,
            lambda some: self.only([positions[at] for at in some]),
        )

    def to_dict(self) -> dict[str, Any]:
        """The cases are sorted, so that two reports can be compared line by line."""
        counts: Counter[Case] = Counter()
        for case in self.cases():
            counts[case._replace(times=1)] += case.times
        cases = [case._replace(times=counts[case]).to_dict() for case in sorted(counts)]
        return {**self.finding.to_dict(), "rule": self.rule, "cases": cases}


def one_case(found: Finding, value: str = "") -> CaseList:
    """For a finding that is known by its words alone, or by those and a value."""
    case = Case(value=value, times=found.count)
    return CaseList(found, portable(found.message), lambda: [case], lambda _: found)


def by_their_lines(findings: Iterable[Finding]) -> list[CaseList]:
    """For findings about a file that people edit. Each is known by the text of its line."""
    lines: dict[str, list[bytes]] = {}

    def text(found: Finding) -> str:
        if not (found.file and found.line and found.count == 1):
            return ""
        if found.file not in lines:
            path = Path(found.file)
            lines[found.file] = path.read_bytes().splitlines() if path.is_file() else []
        line = b"".join(lines[found.file][found.line - 1 : found.line])
        return " ".join(line.decode(errors="replace").split())[:LONGEST_VALUE]

    return [one_case(found, text(found)) for found in findings]


def portable(text: str) -> str:
    """Without the working folder, in which a relative IRI of a file has its base."""
    return text.replace(Path.cwd().as_uri() + "/", "") if "file:" in text else text


def each_case(listed: CaseList, most: int) -> list[tuple[Case, Finding]]:
    """The first cases, each with the finding as if it were alone. The last stands for the rest."""
    found = [
        (case, listed.only([at])) for at, case in zip(range(most), listed.cases(), strict=False)
    ]
    if rest := listed.finding.count - sum(one.count for _, one in found):
        case, last = found.pop()
        found.append((case, replace(last, count=last.count + rest)))
    return found
