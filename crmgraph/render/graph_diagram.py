"""The diagram of one record's part of a graph."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass, replace

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, counted
from crmgraph.graph.finding import DOMAIN, all_nodes, find, links_from, roots
from crmgraph.graph.index import Index
from crmgraph.graph.names import name_or_iri_end
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import CRM, RDFS, SKOS
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.ontology.load import code_of, local_name
from crmgraph.render.diagram import Diagram
from crmgraph.render.diagram_parts import LITERAL, Box, Line, Sketch, branch_of

MOST_BOXES = 60
MOST_LINES = 120
_MOST_ALIKE = 8  # values of one property of one node
_DEPTH = 4
_DOCUMENTS = CRM + "P70_documents"
_RANGE, _RANGE_TEXT = CRM + "P02_has_range", CRM + "P03_has_range_literal"
_NAMING = (RDFS + "label", SKOS + "prefLabel", CRM + "P190_has_symbolic_content")


def graph_diagram(
    quads: Iterable[ox.Quad],
    ontology: Ontology,
    *,
    record: str | None = None,
    depth: int | None = None,
) -> Diagram:
    """What lies within `depth` links of a record. With neither, a small graph is drawn whole."""
    index = Index.of(quads)
    # So that a property-class node always points at its two ends.
    index.turn_round(CRM + "P01i_is_domain_of", DOMAIN)
    index.turn_round(CRM + "P02i_is_range_of", _RANGE)
    graph = Walker(index, ontology)
    if not (nodes := all_nodes(graph)):
        raise CrmGraphError("the graph is empty, so there is nothing to draw")
    whole = record is None and depth is None and len(nodes) <= MOST_BOXES
    starts = roots(graph) if record is None else [find(graph, record)]
    drawing, title = _Drawing(graph, whole=whole), ""
    if whole:
        for start in (*starts, *nodes):
            if not _qualified(graph, start):
                drawing.spread(start, MOST_BOXES)
    else:
        drawing.spread(starts[0], _DEPTH if depth is None else depth)
        title = name_or_iri_end(graph, starts[0])
    return Diagram(title, tuple(drawing.sketch.boxes), tuple(drawing.sketch.lines))


def _qualified(graph: Walker, node: int) -> Property | None:
    """The property that a well-formed property-class node stands for."""
    props = [prop for prop, _ in set(graph.outward(node))]
    has_two_ends = props.count(DOMAIN) == 1 and props.count(_RANGE) + props.count(_RANGE_TEXT) == 1
    if not has_two_ends or graph.inward(node):
        return None
    bases = (graph.ontology.get(cls.represents) for cls in graph.classes(node))
    return next((base for base in bases if isinstance(base, Property)), None)


def _texts(graph: Walker, node: int) -> list[tuple[str, str]]:
    """Each literal of a node, after its property."""
    terms = graph.terms
    return [(prop, terms.value(end)) for prop, end in graph.outward(node) if terms.is_literal(end)]


@dataclass(frozen=True)
class _DrawnLink:
    """A statement, seen from one of its ends. `through` is its property-class node, if any."""

    prop: str
    other: int
    reverse: bool = False
    through: int | None = None


class _Drawing:
    def __init__(self, graph: Walker, *, whole: bool) -> None:
        self.graph, self.whole = graph, whole
        self.ontology = graph.ontology
        self.sketch = Sketch(graph.ontology)
        self.boxes: dict[int, int] = {}
        self.lines: dict[tuple[int, str, int], int] = {}

    def spread(self, start: int, depth: int) -> None:
        """Draw outwards from a node, the nearest links first."""
        if start in self.boxes:
            return
        self._box(start)
        # Links into any other node, such as a shared type, belong to other records.
        own = {start, *(n for prop, n in links_from(self.graph, start) if prop == _DOCUMENTS)}
        waiting = deque([(start, depth)])
        while waiting:
            node, left = waiting.popleft()
            alike, hidden, known = Counter[str](), 0, len(self.boxes)
            for link in self._links(node, inward=node in own and not self.whole):
                alike[link.prop] += link.through in (None, link.other)
                room = len(self.sketch.boxes) < MOST_BOXES and alike[link.prop] <= _MOST_ALIKE
                wanted = self.whole or link.other in self.boxes or (room and left)
                if wanted and len(self.sketch.lines) < MOST_LINES:
                    self._link(node, link)
                else:
                    hidden += 1
            waiting += ((other, max(left - 1, 0)) for other in list(self.boxes)[known:])
            if hidden:
                box = self.sketch.boxes[self.boxes[node]]
                more = f"{counted(hidden, 'more link')} not shown"
                self.sketch.boxes[self.boxes[node]] = replace(box, details=(*box.details, more))

    def _links(self, node: int, *, inward: bool) -> list[_DrawnLink]:
        graph = self.graph
        links = {_DrawnLink(prop, other) for prop, other in links_from(graph, node)}
        for prop, other in graph.inward(node):
            base = _qualified(graph, other) if prop in (DOMAIN, _RANGE) else None
            if base and prop == DOMAIN:
                far_end = dict(links_from(graph, other)).get(_RANGE, other)
                links.add(_DrawnLink(base.iri, far_end, through=other))
            elif inward and not base:
                links.add(_DrawnLink(prop, other, reverse=True))
        return sorted(links, key=self._order)

    def _order(self, link: _DrawnLink) -> tuple[bool, str, str, str, str]:
        key = self.graph.terms.key
        name = name_or_iri_end(self.graph, link.other)
        through = "" if link.through is None else key(link.through)
        return link.reverse, link.prop, name, key(link.other), through

    def _box(self, node: int) -> int:
        if node not in self.boxes:
            graph = self.graph
            classes, label = graph.classes(node), name_or_iri_end(graph, node)
            unknown = {local_name(t) for t in graph.types(node) if not self.ontology.get(t)}
            title = " + ".join([*map(str, classes), *sorted(unknown)]).replace("_", " ")
            # A class under an older name or namespace keeps the colour of its code.
            alike = [term for name in sorted(unknown) for term in self.ontology.find(code_of(name))]
            classes += tuple(term for term in alike if isinstance(term, Class))
            shown = {(prop, label) for prop in _NAMING}.union(self._typed_notes(node))
            texts = sorted(set(_texts(graph, node)) - shown)
            details = [f"{self._term(prop)[0]}: {text}" for prop, text in texts]
            if len(details) > _MOST_ALIKE:
                details[_MOST_ALIKE - 1 :] = [f"{len(details) - _MOST_ALIKE + 1:,} more values"]
            branch = branch_of(self.ontology, classes)
            box = Box(title, branch, (label,), tuple(details), focus=not self.boxes)
            self.boxes[node] = self.sketch.add(box)
        return self.boxes[node]

    def _typed_notes(self, node: int) -> list[tuple[str, str]]:
        """The literals of a node that a property class states again, and so get a box."""
        return [
            (base.iri, text)
            for prop, other in self.graph.inward(node)
            if prop == DOMAIN and (base := _qualified(self.graph, other))
            for link, text in _texts(self.graph, other)
            if link == _RANGE_TEXT
        ]

    def _term(self, iri: str) -> tuple[str, str]:
        """A property's code and name."""
        term = self.ontology.get(iri)
        if term is None:
            return local_name(iri) or iri, ""
        return term.code, "" if term.label == term.code else term.label

    def _link(self, node: int, link: _DrawnLink) -> None:
        """Draw a link, once however many ways it is stated, and then the links on it."""
        subject, value = (link.other, node) if link.reverse else (node, link.other)
        term = self.ontology.get(link.prop)
        inverse = term.inverse or "" if isinstance(term, Property) else ""
        drawn = self.lines.get((subject, link.prop, value))
        drawn = self.lines.get((value, inverse, subject), drawn)
        if drawn is None:
            if link.through == link.other:
                text = dict(_texts(self.graph, link.other))[_RANGE_TEXT]
                end = self.sketch.add(Box("", LITERAL, (text,)))
            else:
                end = self._box(link.other)
            start, reverse = self.boxes[node], link.reverse
            if end < start:  # lines run away from the record, so that none doubles back
                start, end, reverse = end, start, not reverse
            drawn = self.sketch.line(Line(start, end, *self._term(link.prop), reverse=reverse))
            self.lines[subject, link.prop, value] = drawn
        if link.through is not None:
            self._qualifiers(link.through, drawn)

    def _qualifiers(self, through: int, line: int) -> None:
        """Draw what a property-class node says of a link, such as a role, from the link's line."""
        links = set(links_from(self.graph, through))
        for prop, other in sorted(links, key=lambda link: (link[0], self.graph.terms.key(link[1]))):
            if prop not in (DOMAIN, _RANGE):
                code, name = self._term(prop)
                self.sketch.line(Line(line, self._box(other), code, name, on_link=True))
