"""What a graph shows of each finding: its examples with their labels, its file, and its cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import pyoxigraph as ox

from crmgraph.graph.blank_nodes import lasting_names
from crmgraph.graph.index import TYPE, Index
from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import SH
from crmgraph.ontology import Ontology
from crmgraph.ontology.load import code_of, local_name
from crmgraph.ontology.spellings import is_crm
from crmgraph.report.cases import LONGEST_VALUE, Case, CaseList, one_case, portable
from crmgraph.report.findings import Finding
from crmgraph.validation.crm.rules import NO_VALUE, SHAPE
from crmgraph.validation.findings import FaultPlace, PendingFinding
from crmgraph.validation.report import FindingGroup, Result

_EXAMPLES = 5
_LONGEST_TEXT = 80
_GRAPH = ox.NamedNode(SHAPE + "graph")
_READING = ox.NamedNode(SHAPE + "reading")


class Evidence:
    def __init__(self, index: Index, ontology: Ontology) -> None:
        self._index, self._ontology = index, ontology
        self._files = {origin.file for origin in index.origins[1:]}
        self._origins: dict[str | None, dict[Any, int]] = {}  # by predicate

    @cached_property
    def graph(self) -> Walker:
        return Walker(self._index, self._ontology)

    def __getstate__(self) -> dict[str, Any]:
        """A report can be sent to another process, and a Walker cannot."""
        return {name: value for name, value in vars(self).items() if name != "graph"}

    def groups(self, drafts: list[PendingFinding]) -> list[FindingGroup]:
        groups = [of_no_node(found, [Result(_GRAPH)]) for found in self._index.findings]
        for draft in drafts:
            finding = self._finding(draft, range(len(draft.places)))
            results, listed = partial(self._results, draft), partial(self._listed, draft, finding)
            groups.append(FindingGroup(finding, draft.shape, draft.component, results, listed))
        return groups

    def _finding(self, draft: PendingFinding, positions: Sequence[int]) -> Finding:
        """As if it showed only at some of its places."""
        first = draft.places[positions[0]]
        shown = (at for at in positions[:_EXAMPLES] if draft.places[at].node != NO_VALUE)
        examples = draft.examples
        if examples is None:
            examples = tuple(self._example(draft, at) for at in shown)
        return Finding(
            code=draft.words.code,
            severity=draft.severity,
            message=draft.words.message,
            hint=draft.words.hint or None,
            file=self._file(first),
            node=None if first.node == NO_VALUE else self._index.terms.key(first.node),
            term=draft.term,
            count=len(positions),
            examples=examples,
        )

    def _results(self, draft: PendingFinding) -> Iterator[Result]:
        terms = self._index.terms
        for at, (node, path, value) in enumerate(draft.places):
            focus = _GRAPH if node == NO_VALUE else terms[node]
            stated = draft.details[at].stated if draft.details else None
            yield Result(focus, path, None if value == NO_VALUE else terms[value], stated)

    # Cases

    def _listed(self, draft: PendingFinding, finding: Finding) -> CaseList:
        cases, only = partial(self._cases, draft), partial(self._finding, draft)
        return CaseList(finding, portable(draft.rule), cases, only)

    def _cases(self, draft: PendingFinding) -> Iterator[Case]:
        for at, (node, _, value) in enumerate(draft.places):
            text = "" if draft.by_node else self._lasting(value)[:LONGEST_VALUE]
            reasons = tuple(map(portable, draft.details[at].reasons)) if draft.details else ()
            yield Case(self._lasting(node), "", text, reasons)

    def _lasting(self, number: int) -> str:
        """What a term is called in any reading of the graph."""
        if number == NO_VALUE:
            return ""
        key = self._index.terms.key(number)
        return f"_:{self._blank_names[number]}" if key.startswith("_:") else portable(key)

    @cached_property
    def _blank_names(self) -> dict[int, str]:
        return lasting_names(self._index)

    # Examples

    def _example(self, draft: PendingFinding, at: int) -> str:
        place = draft.places[at]
        step = "a" if place.path == TYPE else code_of(place.path) if place.path else "with"
        more = self._related(draft, place)
        values = [*map(self._text, more[:_EXAMPLES]), *(["..."] if more[_EXAMPLES:] else [])]
        text = self._text(place.node)
        if values:
            text += f" {draft.step or step} {', '.join(values)}"
        remark = draft.details[at].remark if draft.details else ""
        return f"{text}: {remark}" if remark else text

    def _related(self, draft: PendingFinding, place: FaultPlace) -> list[int]:
        if place.value != NO_VALUE:
            return [place.value]
        found = []
        for route in draft.beside:
            nodes = [place.node]
            for link in route:
                nodes = sorted({value for node in nodes for value in self.graph.along(node, link)})
            found += nodes
        return found

    def _text(self, number: int) -> str:
        return term_text(self._index.terms[number], name_of(self.graph, number))

    # Files

    def _file(self, place: FaultPlace) -> str | None:
        """The one that has the statement, or else one that speaks of the node."""
        if len(self._files) < 2:
            return next(iter(self._files), None)
        stated = self._origins_of(place.path) if place.path else {}
        origin = stated.get((place.node, place.value), stated.get(place.node))
        if origin is None:
            origin = self._origins_of(None).get(place.node, 0)
        return self._index.origins[origin].file

    def _origins_of(self, predicate: str | None) -> dict[Any, int]:
        """The first origin of each subject. For one predicate, that of each statement too."""
        if predicate not in self._origins:
            index, found = self._index, self._origins.setdefault(predicate, {})
            for rows in (
                [index.rows(predicate)] if predicate else reversed(index.by_predicate.values())
            ):
                origins = rows.origins[::-1]
                found.update(zip(rows.subjects[::-1], origins, strict=True))
                if predicate:
                    pairs = zip(rows.subjects[::-1], rows.values[::-1], strict=True)
                    found.update(zip(pairs, origins, strict=True))
        return self._origins[predicate]


def of_no_node(found: Finding, results: Sequence[Result] = ()) -> FindingGroup:
    """A finding about a file, or about the shapes. With no results, the W3C report lacks it."""
    component = f"{SH}SPARQLConstraintComponent"
    return FindingGroup(
        found, _READING, component, partial(iter, results), partial(one_case, found)
    )


def term_text(term: Any, label: str = "") -> str:
    def cut(text: str) -> str:
        return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "..."

    if type(term) is ox.Literal:
        return f'"{cut(term.value)}"'
    if type(term) is ox.NamedNode and not label and is_crm(term.value):
        return local_name(term.value)
    return f"{term} ({cut(label)})" if label else str(term)
