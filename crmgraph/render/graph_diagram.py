"""The diagram of one record's part of a graph."""

from __future__ import annotations

import sys
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from urllib.parse import unquote

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import CRM, RDF, RDFS
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.ontology.load import local_name
from crmgraph.paths.link import Classes
from crmgraph.render.diagram import Diagram
from crmgraph.render.diagram_parts import LITERAL, Box, Line, Sketch, branch_of

MOST_BOXES = 60
_MOST_ALIKE = 8  # values of one property of one node
_DEPTH = 4
_TYPE, _LABEL = RDF + "type", RDFS + "label"
_CONTENT = CRM + "P190_has_symbolic_content"
_DOMAIN_OF, _RANGE_OF = CRM + "P01i_is_domain_of", CRM + "P02i_is_range_of"
_DOMAIN, _RANGE = CRM + "P01_has_domain", CRM + "P02_has_range"
_RANGE_TEXT = CRM + "P03_has_range_literal"

_Pairs = dict[str, list[tuple[str, str]]]


def graph_diagram(
    quads: Iterable[ox.Quad],
    ontology: Ontology,
    *,
    record: str | None = None,
    depth: int | None = None,
) -> Diagram:
    """What lies within `depth` links of a record. With neither, a small graph is drawn whole."""
    graph = _Graph(quads, ontology)
    if not graph.nodes:
        raise CrmGraphError("the graph is empty, so there is nothing to draw")
    whole = record is None and depth is None and graph.size() <= MOST_BOXES
    starts = graph.roots() if record is None else [graph.find(record)]
    drawing = _Drawing(graph, whole=whole)
    for start in [*starts, *sorted(graph.nodes)] if whole else starts[:1]:
        drawing.spread(start, MOST_BOXES if whole else _DEPTH if depth is None else depth)
    sketch = drawing.sketch
    title = "" if whole else graph.label(starts[0])
    return Diagram(title, tuple(sketch.boxes), tuple(sketch.lines))


class _Graph:
    """The statements by node. Property-class nodes always point at their two ends."""

    def __init__(self, quads: Iterable[ox.Quad], ontology: Ontology) -> None:
        self.ontology = ontology
        self.types: dict[str, list[str]] = defaultdict(list)
        self.texts: _Pairs = defaultdict(list)
        self.out: _Pairs = defaultdict(list)
        self.into: _Pairs = defaultdict(list)
        for subject, predicate, value, _ in quads:
            node, prop = _key(subject), sys.intern(predicate.value)
            if isinstance(value, ox.Literal):
                self.texts[node].append((prop, value.value))
            elif prop == _TYPE:
                self.types[node].append(_key(value))
            else:
                other = _key(value)
                if prop in (_DOMAIN_OF, _RANGE_OF):
                    node, prop, other = other, _DOMAIN if prop == _DOMAIN_OF else _RANGE, node
                self.out[node].append((prop, other))
                self.into[other].append((prop, node))
        self.nodes = {*self.types, *self.texts, *self.out, *self.into}

    def size(self) -> int:
        return len(self.nodes)

    def classes(self, node: str) -> Classes:
        """The most specific classes that the ontology knows."""
        stated = set(self.types.get(node, ()))
        implied = {above for iri in stated for above in self.ontology.ancestors(iri) - {iri}}
        terms = map(self.ontology.get, sorted(stated - implied))
        return tuple(term for term in terms if isinstance(term, Class))

    def label(self, node: str) -> str:
        texts = self.texts.get(node, ())
        named = [min(t for p, t in texts if p == q) for q in (_LABEL, _CONTENT) if q in dict(texts)]
        return named[0] if named else "" if node.startswith("_:") else unquote(local_name(node))

    def qualified(self, node: str) -> Property | None:
        """The property that a well-formed property-class node stands for."""
        props = [prop for prop, _ in {*self.out.get(node, ()), *self.texts.get(node, ())}]
        if props.count(_DOMAIN) != 1 or props.count(_RANGE) + props.count(_RANGE_TEXT) != 1:
            return None
        if node in self.into:
            return None
        bases = (self.ontology.get(cls.represents) for cls in self.classes(node))
        return next((base for base in bases if isinstance(base, Property)), None)

    def roots(self) -> list[str]:
        """Nodes that nothing points at, those with most to say first; failing that, any node."""
        linked = [node for node in self.out if _DOMAIN not in dict(self.out[node])]
        free = [n for n in linked if all(p == _DOMAIN for p, _ in self.into.get(n, ()))]
        return sorted(free or linked or self.nodes, key=lambda n: (-self._reach(n), n))

    def _reach(self, node: str) -> int:
        return sum(1 + len(self.out.get(other, ())) for _, other in set(self.out.get(node, ())))

    def find(self, text: str) -> str:
        """The node with this IRI, identifier, label or end of an IRI."""
        if text in self.nodes:
            return text
        saying = {
            n for n, pairs in self.texts.items() if {(_LABEL, text), (_CONTENT, text)} & {*pairs}
        }
        name = self.ontology.cls("E41").iri
        names = {node for node in saying if self.ontology.fits(self.classes(node), name)}
        named = {owner for node in names for _, owner in self.into.get(node, ())}
        ending = {node for node in self.nodes if unquote(node).endswith(("/" + text, "#" + text))}
        found = sorted(named or saying or ending)
        if len(found) == 1:
            return found[0]
        if found:
            hint = "give one IRI, such as " + " or ".join(found[:3])
            raise CrmGraphError(f"{len(found)} nodes answer to {text!r}", hint=hint)
        hint = f"give an IRI, an identifier or a label, such as {self.roots()[0]}"
        raise CrmGraphError(f"the graph has no record {text!r}", hint=hint)


def _key(term: object) -> str:
    return sys.intern(term.value if isinstance(term, ox.NamedNode) else str(term))


@dataclass(frozen=True)
class _Link:
    """A statement, seen from one of its ends. `through` is its property-class node, if any."""

    prop: str
    other: str
    reverse: bool = False
    through: str | None = None


class _Drawing:
    def __init__(self, graph: _Graph, *, whole: bool) -> None:
        self.graph, self.whole = graph, whole
        self.ontology = graph.ontology
        self.sketch = Sketch(graph.ontology)
        self.boxes: dict[str, int] = {}
        self.lines: dict[tuple[str, str, str], int] = {}
        self.waiting: deque[tuple[str, int]] = deque()
        self.left = 0

    def spread(self, start: str, depth: int) -> None:
        if start in self.boxes or self.graph.qualified(start):
            return
        self.left = depth + 1
        self._box(start)
        while self.waiting:
            node, self.left = self.waiting.popleft()
            links = list(self._links(node, is_start=node == start))
            alike: dict[str, int] = defaultdict(int)
            hidden = 0
            for link in links:
                alike[link.prop] += 1
                room = len(self.sketch.boxes) < MOST_BOXES and alike[link.prop] <= _MOST_ALIKE
                known = link.other in self.boxes and not link.through
                if self.whole or known or (room and self.left > 0):
                    self._link(node, link)
                else:
                    hidden += 1
            if hidden:
                box = self.sketch.boxes[self.boxes[node]]
                more = f"{hidden:,} more link{'s' * (hidden > 1)} not shown"
                self.sketch.boxes[self.boxes[node]] = replace(box, details=(*box.details, more))

    def _links(self, node: str, *, is_start: bool) -> Iterator[_Link]:
        graph = self.graph
        out = set(graph.out.get(node, ()))
        links = [_Link(prop, other) for prop, other in out]
        documented = is_start or any(self.lines.get((s, p, node)) == 0 for p, s in self._into(node))
        for prop, other in self._into(node):
            base = graph.qualified(other) if prop in (_DOMAIN, _RANGE) else None
            if base and prop == _DOMAIN:
                end = dict(graph.out[other]).get(_RANGE, other)
                links.append(_Link(base.iri, end, through=other))
            elif not base and documented and not self.whole:
                # Links into a shared node, such as a type, belong to other records.
                links.append(_Link(prop, other, reverse=True))
        yield from sorted(links, key=self._order)

    def _into(self, node: str) -> set[tuple[str, str]]:
        return set(self.graph.into.get(node, ()))

    def _order(self, link: _Link) -> tuple[bool, str, str, str, str]:
        label = self.graph.label(link.other)
        return link.reverse, link.prop, label, link.other, link.through or ""

    def _box(self, node: str) -> int:
        if node not in self.boxes:
            graph = self.graph
            classes, label = graph.classes(node), graph.label(node)
            unknown = [local_name(t) for t in graph.types.get(node, ()) if not self.ontology.get(t)]
            title = " + ".join([*map(str, classes), *sorted(set(unknown))])
            texts = sorted(set(graph.texts.get(node, ())) - self._said(node, label))
            notes = {text for link in self._notes(node) for text in link}
            details = [f"{self._term(p)[0]}: {t}" for p, t in texts if (p, t) not in notes]
            if len(details) > _MOST_ALIKE:
                details[_MOST_ALIKE - 1 :] = [f"{len(details) - _MOST_ALIKE + 1:,} more values"]
            branch = branch_of(self.ontology, classes)
            self.boxes[node] = len(self.sketch.boxes)
            self.sketch.boxes.append(
                Box(title, branch, (label,), tuple(details), len(self.boxes) == 1)
            )
            self.waiting.append((node, self.left - 1))
        return self.boxes[node]

    def _said(self, node: str, label: str) -> set[tuple[str, str]]:
        return {(_LABEL, label), (_CONTENT, label)}

    def _notes(self, node: str) -> Iterator[list[tuple[str, str]]]:
        """The literals of a node that a property class states again, with their kind."""
        for prop, other in self._into(node):
            if prop == _DOMAIN and (base := self.graph.qualified(other)):
                texts = self.graph.texts.get(other, ())
                yield [(base.iri, text) for p, text in texts if p == _RANGE_TEXT]

    def _term(self, iri: str) -> tuple[str, str]:
        term = self.ontology.get(iri)
        if term is None:
            return local_name(iri) or iri, ""
        return term.code, "" if term.label == term.code else term.label

    def _link(self, node: str, link: _Link) -> None:
        subject, value = (link.other, node) if link.reverse else (node, link.other)
        term = self.ontology.get(link.prop)
        inverse = term.inverse if isinstance(term, Property) else None
        drawn = self.lines.get((subject, link.prop, value))
        if drawn is None:
            drawn = self.lines.get((value, inverse or "", subject))
        if drawn is None:
            if link.through == link.other:
                text = dict(self.graph.texts[link.other])[_RANGE_TEXT]
                self.sketch.boxes.append(Box("", LITERAL, (text,)))
                end = len(self.sketch.boxes) - 1
            else:
                end = self._box(link.other)
            start, reverse = self.boxes[node], link.reverse
            if end < start:  # lines run away from the record, so that none doubles back
                start, end, reverse = end, start, not reverse
            drawn = self.sketch.line(Line(start, end, *self._term(link.prop), reverse=reverse))
            self.lines[subject, link.prop, value] = drawn
        for prop, other in sorted(set(self.graph.out.get(link.through or "", ()))):
            if prop not in (_DOMAIN, _RANGE):
                code, name = self._term(prop)
                self.sketch.line(Line(drawn, self._box(other), code, name, on_link=True))
