"""The retired terms whose successor is a pattern of statements, and not just another name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

import pyoxigraph as ox

from crmgraph.graph.index import TYPE, Index, Rows
from crmgraph.namespaces import CG, RDF, RDFS
from crmgraph.ontology import Ontology
from crmgraph.ontology.load import code_of
from crmgraph.ontology.spellings import Spelling
from crmgraph.report.findings import Finding

_NumberedTriple = tuple[int, int, int]


def reshape(
    index: Index, as_predicates: dict[str, Spelling], as_nodes: dict[int, Spelling]
) -> list[Finding]:
    """Add and move statements in a graph that still has its old terms."""
    graph = _OldGraph(index, as_predicates, as_nodes)
    graph.add_types()
    return [
        *graph.add_literals("E50", link="P78", holder="E52", literal="P170i"),
        *graph.add_literals("E47", link="P87", holder="E53", literal="P168"),
        *graph.join_durations(),
    ]


def _iri(code: str) -> str:
    return Ontology.load()[code].iri


class _OldGraph:
    """Finds statements by code, in whichever namespace and spelling."""

    def __init__(
        self, index: Index, as_predicates: dict[str, Spelling], as_nodes: dict[int, Spelling]
    ) -> None:
        self.index, self._as_predicates, self._as_nodes = index, as_predicates, as_nodes

    @staticmethod
    def _code(iri: str, old: Spelling | None) -> str:
        if old is None:
            return code_of(iri) if Ontology.load().get(iri) else ""
        return old.retired_code or (old.successors[0].code if old.successors else "")

    def predicates(self, code: str) -> list[str]:
        known = self.index.by_predicate
        return [p for p in known if self._code(p, self._as_predicates.get(p)) == code]

    def links(self, code: str) -> list[_NumberedTriple]:
        """The statements of a property, with those of its inverse turned round."""
        rows = [row for p in self.predicates(code) for row in self.index.rows(p)]
        turned = (row for p in self.predicates(code + "i") for row in self.index.rows(p))
        return rows + [(value, subject, origin) for subject, value, origin in turned]

    def instances(self, code: str) -> set[int]:
        stated = self.index.classes().items()
        classes = {n for n, iri in stated if self._code(iri, self._as_nodes.get(n)) == code}
        return {node for node, cls in self.index.rows(TYPE).pairs() if cls in classes}

    def _warn(self, code: str, message: str, hint: str, nodes: Iterable[int]) -> Iterator[Finding]:
        if names := [str(self.index.terms[node]) for node in sorted(nodes)]:
            yield Finding(
                code=code,
                severity="warning",
                message=message,
                hint=hint,
                count=len(names),
                examples=tuple(names[:5]),
            )

    def add_types(self) -> None:
        """An E45 Address becomes an E41 of the type "Address", and so on."""
        index = self.index
        kinds = {n: old.entry.has_type for n, old in self._as_nodes.items() if old.entry}
        described = set()
        for node, cls, origin in [row for row in index.rows(TYPE) if kinds.get(row[1])]:
            kind = index.named(CG + kinds[cls].lower().replace(" ", "-"))
            index.writable(_iri("P2")).add(node, kind, origin)
            if (kind, origin) not in described:
                described.add((kind, origin))
                label = index.number(ox.Literal(kinds[cls], language="en"))
                index.writable(TYPE).add(kind, index.named(_iri("E55")), origin)
                index.writable(RDFS + "label").add(kind, label, origin)

    def add_literals(self, cls: str, *, link: str, holder: str, literal: str) -> Iterator[Finding]:
        """The text of a date or of coordinates becomes a literal of what it identified.

        The node stays, as an appellation, so that nothing else said of it is lost.
        """
        if not (nodes := self.instances(cls)):
            return
        texts: dict[int, list[int]] = {}
        notes = self.predicates("P3")
        for predicates in (self.predicates("P190"), [RDF + "value"], [RDFS + "label"], notes):
            found = defaultdict(list)
            for node, text in self.index.links(predicates, ()):
                if node in nodes and node not in texts and self.index.is_literal(text):
                    found[node].append(text)
            texts |= found
        holders, done = self.instances(holder), set()
        named = [row for row in self.links("P1") if row[0] in holders]
        for subject, node, origin in self.links(link) + named:
            for text in () if self.index.is_literal(subject) else texts.get(node, ()):
                self.index.writable(_iri(literal)).add(subject, text, origin)
                done.add(node)
        message = f"an {cls} has no text, or identifies no {holder}, so it is now only an E41"
        yield from self._warn(
            "no-literal", message, f"state its value with {literal}", nodes - done
        )

    def join_durations(self) -> Iterator[Finding]:
        """A least (P83) and a greatest (P84) duration become one dimension with two limits."""
        ends: list[dict[int, set[int]]] = [defaultdict(set), defaultdict(set)]
        spans_of: dict[int, set[int]] = defaultdict(set)
        limits: dict[int, list[str]] = defaultdict(list)
        for code, limit, found in (("P83", "P90a", ends[0]), ("P84", "P90b", ends[1])):
            for span, dimension, _ in self.links(code):
                found[span].add(dimension)
                spans_of[dimension].add(span)
                limits[dimension].append(_iri(limit))
        if not limits:
            return
        self._values_to_limits(limits)
        units: dict[int, set[int]] = defaultdict(set)
        for dimension, unit, _ in self.links("P91"):
            units[dimension].add(unit)
        merged, apart = {}, []
        for span in ends[0].keys() & ends[1].keys():
            (least, *more), (most, *others) = ends[0][span], ends[1][span]
            alone = not more and not others and spans_of[least] == spans_of[most] == {span}
            literal = self.index.is_literal(least) or self.index.is_literal(most)
            if alone and not literal and units[least] == units[most]:
                merged[most] = least
            elif len(ends[0][span] | ends[1][span]) > 1:
                apart.append(span)
        self._merge(merged)
        message = "the least and the greatest duration differ in unit or are shared, so both stay"
        hint = "P191 has one value: join them as P90a and P90b of one dimension"
        yield from self._warn("two-durations", message, hint, apart)

    def _values_to_limits(self, limits: dict[int, list[str]]) -> None:
        for predicate in self.predicates("P90"):
            rows, self.index.by_predicate[predicate] = self.index.rows(predicate), Rows()
            for row in rows:
                for target in limits.get(row[0], [predicate]):
                    self.index.writable(target).add(*row)

    def _merge(self, into: dict[int, int]) -> None:
        for rows in self.index.by_predicate.values() if into else ():
            for column in (rows.subjects, rows.values):
                for at, number in enumerate(column):
                    if number in into:
                        column[at] = into[number]
