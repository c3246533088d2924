"""The result of a validation, and its form as a W3C validation report."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import pyoxigraph as ox

from crmgraph.namespaces import PREFIXES, RDF, SH
from crmgraph.report.cases import CaseList
from crmgraph.report.checking import CheckingReport
from crmgraph.report.findings import SEVERITIES, Finding, Table
from crmgraph.validation.crm.rules import SHAPE

# Of one node: each property with a pyoxigraph term, or with the statements of a blank node.
Statements: TypeAlias = list[tuple[str, "Any | Statements"]]


class Result(NamedTuple):
    """One place where a cause shows. The nodes are pyoxigraph terms."""

    node: Any
    path: str | None = None
    value: Any = None
    stated: Statements | None = None  # what replaces or adds to the finding's own


@dataclass(frozen=True)
class FindingGroup:
    """A finding, with every result behind it, and the shape and component that define it."""

    finding: Finding
    shape: Any
    component: str
    results: Callable[[], Iterator[Result]]  # there may be millions, and few reports need them
    case_list: Callable[[], CaseList]


class ValidationReport(CheckingReport):
    """What `validate` found. `save` also writes .ttl, for the W3C validation report."""

    title = "Validation"
    command = "validate"
    suffixes = (*CheckingReport.suffixes, ".ttl")

    def __init__(
        self,
        groups: Iterable[FindingGroup],
        figures: dict[str, Any],
        unchecked: dict[str, int],
        imports: Iterable[str] = (),
    ) -> None:
        def rank(group: FindingGroup) -> tuple[int, int, str]:
            found = group.finding
            return SEVERITIES.index(found.severity), -found.count, found.message

        self._groups = sorted(groups, key=rank)
        self._figures, self._unchecked = figures, unchecked
        self.imports = list(imports)  # the files that shapes imported
        super().__init__(group.finding for group in self._groups)

    def case_lists(self) -> list[CaseList]:
        return [group.case_list() for group in self._groups]

    def summary(self) -> dict[str, Any]:
        imports = {"imports": self.imports} if self.imports else {}
        return {**super().summary(), **self._figures, **imports, "unchecked": self._unchecked}

    def tables(self) -> list[Table]:
        title = "Vocabularies that were not loaded, so not checked (see --ontology)"
        return [Table(title, ("namespace", "triples"), tuple(self._unchecked.items()))]

    def _render(self, suffix: str) -> str:
        if suffix != ".ttl":
            return super()._render(suffix)
        prefixes = {**PREFIXES, "sh": SH, "shape": SHAPE}
        text = ox.serialize(self._triples(), format=ox.RdfFormat.TURTLE, prefixes=prefixes)
        return (text or b"").decode()

    def _triples(self) -> Iterator[ox.Triple]:
        def sh(name: str) -> ox.NamedNode:
            return ox.NamedNode(SH + name)

        report, kind = ox.BlankNode(), ox.NamedNode(RDF + "type")
        results = [(ox.BlankNode(), g, result) for g in self._groups for result in g.results()]
        yield ox.Triple(report, kind, sh("ValidationReport"))
        # In SHACL, unlike in `conforms`, a warning too makes a graph fail.
        yield ox.Triple(report, sh("conforms"), ox.Literal(not results))
        yield from (ox.Triple(report, sh("result"), node) for node, _, _ in results)
        for node, group, result in results:
            yield ox.Triple(node, kind, sh("ValidationResult"))
            said = {
                "resultSeverity": sh(group.finding.severity.title()),
                "focusNode": result.node,
                "resultPath": ox.NamedNode(result.path) if result.path else None,
                "value": result.value,
                "resultMessage": ox.Literal(group.finding.message),
                "sourceShape": group.shape,
                "sourceConstraintComponent": ox.NamedNode(group.component),
            }
            own = dict(result.stated or ())
            usual = [(SH + name, value) for name, value in said.items() if SH + name not in own]
            yield from _triples_of(node, [*usual, *(result.stated or ())])


def _triples_of(node: ox.BlankNode, statements: Statements) -> Iterator[ox.Triple]:
    blank = []
    for name, value in statements:
        if isinstance(value, list):
            blank.append((ox.BlankNode(), value))
            value = blank[-1][0]
        if value is not None:
            yield ox.Triple(node, ox.NamedNode(name), value)
    for inner, said in blank:
        yield from _triples_of(inner, said)
