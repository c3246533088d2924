"""One record: each of its values, beside what the graph says because of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from crmgraph.engine.trace import Reason, TracedRecord
from crmgraph.explaining.sentences import Link, RecordGraph, Sentence, by_start
from crmgraph.graph.walker import Walker
from crmgraph.language import Mapping
from crmgraph.rdf.terms import TYPE
from crmgraph.records import Element, Node, elements, fold
from crmgraph.report.findings import Finding
from crmgraph.report.log import Cause
from crmgraph.sources.ignored import IgnoredFields
from crmgraph.sources.texts import read_from
from crmgraph.values.confidential import is_confidential

Status = Literal["mapped", "not understood", "unmapped", "ignored", "withheld"]

_PRIVATE = "it is private; --include-private would map it"
_NOT_UNDERSTOOD = ("unreadable", "ambiguous-date", "unknown-word")


@dataclass
class Value:
    """A value of the source. One that is withheld has no `text`. `remarks` say why."""

    field: str
    text: str
    status: Status
    remarks: list[str]
    statements: list[Sentence]


class RecordMatch(NamedTuple):
    """`record` is the key, or else the IRI, that finds this record alone."""

    record: str
    label: str
    place: str


@dataclass(repr=False)
class Explanation:
    """What `explain` found. `statements` are those that follow from no single value.

    If several records were found, this is the first, and `matches` lists them all. `privacy` has
    the run's findings about what is withheld.
    """

    key: str
    label: str
    kind: str
    iri: str | None
    place: str  # its file and line
    remarks: list[str]
    statements: list[Sentence]
    values: list[Value]
    matches: list[RecordMatch] = field(default_factory=list)
    privacy: list[Finding] = field(default_factory=list)

    @property
    def triples(self) -> list[str]:
        """The N-Triples lines that `map` writes for this record."""
        shown = (
            *self.statements,
            *(sentence for value in self.values for sentence in value.statements),
        )
        return list(dict.fromkeys(line for sentence in shown for line in sentence.triples))

    def __repr__(self) -> str:
        from crmgraph.explaining.text import explanation_text

        return explanation_text(self)

    def _repr_html_(self) -> str:
        from crmgraph.explaining.record_html import explanation_fragment

        return explanation_fragment(self)


class Explainer:
    """Gives each statement of a traced record to the values behind it."""

    def __init__(
        self,
        traced: TracedRecord,
        mapping: Mapping,
        lines: dict[str, list[Reason]],
        written: Walker,
        include_private: bool,
    ) -> None:
        self._words, self._include_private = mapping.words, include_private
        self._traced, self._record = traced, traced.record
        self._ignored = IgnoredFields(mapping)
        self._graph = RecordGraph(f"{self._record.iri}>", lines, written)
        nesting = (selector for rule in mapping.nesting for selector in rule.each)
        self._nested = {name for selector in nesting for name in selector.hops[-1].names}
        self._paths = dict(self._walk(self._record, ""))
        self._whole = {
            piece: node
            for node in self._paths
            for pieces in (node.pieces or {}).values()
            for piece in pieces
        }
        self._lines: dict[Node, dict[str, None]] = defaultdict(dict)
        for line, reasons in lines.items():
            for node in (behind for why in reasons for behind in self._fields(why.field)):
                self._lines[node][line] = None
        self._links: dict[str, list[Link]] = defaultdict(list)
        for link in self._graph.links:
            self._links[link.lines[0]].append(link)
        # What the mapping adds of itself, such as the type of a title, goes with that title.
        sourced = {line for found in self._lines.values() for line in found}
        self._added = by_start(link for link in self._graph.links if link.lines[0] not in sourced)
        self._told: set[tuple[Cause, str]] = set()

    def explanation(self, place: str) -> Explanation:
        graph, record = self._graph, self._record
        values = [value for node in self._paths if (value := self._value(node))]
        shown = {
            line for value in values for sentence in value.statements for line in sentence.triples
        }
        rest = [link for link in graph.links if link.lines[0] not in shown]
        phrase = graph.phrase("is a", graph.root, graph.name(graph.root))
        own = list(graph.statements(rest))
        if record.iri:
            path = "+".join(cls.code for cls in graph.classes(graph.root))
            own.insert(0, Sentence(0, (phrase,), path, "", tuple(graph.node_lines[graph.root])))
        left = (finding for finding in self._traced.findings if finding not in self._told)
        remarks = list(dict.fromkeys(_remark(cause) for cause, _ in left))
        if record.withheld:
            remarks = ["the whole record is private, so nothing of it is in the graph"]
        iri = record.iri[1:] if record.iri else None
        return Explanation(
            self._traced.key, phrase.text, phrase.kind, iri, place, remarks, own, values
        )

    def _walk(self, node: Node, path: str) -> Iterator[tuple[Node, str]]:
        """Each field with its path, in the source's order. Nested records speak for themselves."""
        yield node, path or node.name
        if node.withheld and node is not self._record:
            return
        attributes = (child for child in node.children() if child.name[:1] == "@")
        for child in dict.fromkeys((*attributes, *elements(node), *node.children(), *node.hidden)):
            if not child.iri and child not in self._traced.output.records:
                yield from self._walk(child, f"{path}/{child.name}" if path else child.name)

    def _fields(self, source: Node | None) -> Iterator[Node]:
        for node in read_from(source):
            if (whole := self._whole.get(node, node)) in self._paths:
                yield whole

    def _value(self, node: Node) -> Value | None:
        path, lines = self._paths[node], self._lines.get(node, {})
        if node is self._record and not (node.has_value or lines):
            return None
        if node.withheld or self._record.withheld:
            withheld = Value(path, "", "withheld", [_PRIVATE], [])
            return withheld if node.withheld or node.has_value else None
        if not lines and (not node.has_value or self._in_used_text(node)):
            return None
        own = node.own_text if isinstance(node, Element) and not node.used else ""
        statements = list(self._graph.statements(self._links_of(lines)))
        value = Value(path, own or node.text, "mapped", [], statements)
        texts = {node.text, value.text, *(piece.text for piece in self._pieces(node))}
        lowered = value.text.lower()
        for cause, text in self._traced.findings:
            if cause.field == node.name and (text in texts or (text and text.lower() in lowered)):
                self._told.add((cause, text))
                if cause.code.startswith(_NOT_UNDERSTOOD):
                    value.status = "not understood"
                if (remark := _remark(cause)) not in value.remarks:
                    value.remarks.append(remark)
        self._account(node, value, bool(lines))
        if not (lines or self._include_private) and is_confidential(path, self._words):
            value.text = ""  # as in the report
            value.remarks.append("not shown, since the field's name sounds confidential")
        return value

    def _links_of(self, lines: dict[str, None]) -> list[Link]:
        """A value that only labels or classes a node is shown by the link to that node."""
        graph = self._graph
        links = [link for line in lines for link in self._links.get(line, ())]
        touched = {node for link in links for node in (link.start, link.end)}
        for line in lines:
            node = line[: line.index(" ")]
            if node not in touched and node in graph.way_to and line in graph.node_lines[node]:
                touched.add(node)
                links.append(graph.way_to[node])
        found = dict.fromkeys(links)
        for link in links:
            # Two notes of one text have a type each, on a node of its own.
            on = [
                qualifier
                for qualifier in self._added[link]
                if not lines.keys().isdisjoint(qualifier.lines)
            ]
            beyond = self._added[link.end] if link.end != graph.root else []
            for further in (*on, *beyond):
                if further not in found:
                    found[further] = None
                    links.append(further)
        return list(found)

    def _account(self, node: Node, value: Value, traced: bool) -> None:
        """Say what the statements do not: that it is the key, or why it has none."""
        graph, pieces = self._graph, self._pieces(node)
        if own := set(graph.node_lines[graph.root]).intersection(self._lines.get(node, ())):
            if value.text in self._traced.key:
                value.remarks.append("gives the record its IRI")
            elif not value.statements and value.text in " / ".join(graph.labels(graph.root)):
                value.remarks.append("gives the record its label")
            elif not value.statements and all(f" {TYPE} " in line for line in own):
                value.remarks.append("gives the record a class")
        if traced or node.used or node.own_used or any(piece.used for piece in pieces):
            if not (value.statements or value.remarks):
                value.remarks.append("a rule takes account of it, but states nothing from it alone")
            left = [piece.text for piece in pieces if not (piece.used or piece.unread or node.used)]
            if left and not any(reason.rule is None for reason in self._reasons(node)):
                value.remarks.append(f"no rule maps a part of it: {'; '.join(left)}")
        elif not self._record.iri:
            value.status = "unmapped"
        elif (why := self._ignored.reason(self._report_path(node))) is not None:
            value.status = "ignored"
            value.remarks.append(why or "the mapping lists it under ignore")
        else:
            value.status = "unmapped" if value.status == "mapped" else value.status
            value.remarks.append("no rule maps it: add one, or list it under ignore")

    def _reasons(self, node: Node) -> Iterator[Reason]:
        return (why for line in self._lines.get(node, ()) for why in self._graph.reasons[line])

    def _pieces(self, node: Node) -> list[Node]:
        splits = (node.pieces or {}).values()
        return max(splits, key=lambda items: sum(item.used for item in items), default=[])

    def _in_used_text(self, node: Node) -> bool:
        """Whether it is a part of the text of an element that is shown whole."""
        above = node.parent if isinstance(node, Element) and node.name[:1] != "@" else None
        while above is not None and above in self._paths and not above.used:
            above = above.parent
        return above is not None and above in self._lines and above.used

    def _report_path(self, node: Node) -> str:
        """As the report and `ignore` name it: from the top, or from the name of a nested record."""
        names = [node.name]
        while fold(node.name) not in self._nested and node.parent and node.parent.parent:
            node = node.parent
            names.insert(0, node.name)
        return "/".join(names)


def _remark(cause: Cause) -> str:
    return f"{cause.message}; {cause.hint}" if cause.hint else cause.message
