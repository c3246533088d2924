"""The result of a validation, and its form as a W3C validation report."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import pyoxigraph as ox

from crmgraph.namespaces import PREFIXES, RDF, SH
from crmgraph.report.findings import Finding, Report, Table
from crmgraph.validation.crm.rules import SHAPE


class Result(NamedTuple):
    """One place where a cause shows. The nodes are pyoxigraph terms."""

    node: Any
    path: str | None = None
    value: Any = None


@dataclass(frozen=True)
class FindingGroup:
    """A finding, with every result behind it, and the shape and component that define it."""

    finding: Finding
    shape: Any
    component: str
    results: Callable[[], Iterator[Result]]  # there may be millions, and few reports need them


class ValidationReport(Report):
    """What `validate` found. `save` writes .json, .html, or .ttl for the W3C validation report."""

    title = "Validation"
    suffixes = (".json", ".html", ".ttl")

    def __init__(
        self, groups: Iterable[FindingGroup], figures: dict[str, Any], unchecked: dict[str, int]
    ) -> None:
        self._groups = sorted(groups, key=lambda g: (-g.finding.count, g.finding.message))
        self._figures, self._unchecked = figures, unchecked
        super().__init__(group.finding for group in self._groups)

    def summary(self) -> dict[str, Any]:
        return {**super().summary(), **self._figures, "unchecked": self._unchecked}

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
            for name, value in (
                ("resultSeverity", sh(group.finding.severity.title())),
                ("focusNode", result.node),
                ("resultPath", ox.NamedNode(result.path) if result.path else None),
                ("value", result.value),
                ("resultMessage", ox.Literal(group.finding.message)),
                ("sourceShape", group.shape),
                ("sourceConstraintComponent", ox.NamedNode(group.component)),
            ):
                if value is not None:
                    yield ox.Triple(node, sh(name), value)
