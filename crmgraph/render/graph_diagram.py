"""The diagram of one record's part of a graph."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass, replace

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, counted
from crmgraph.graph.view import CONTENT, DOMAIN, LABEL, RANGE, RANGE_TEXT, GraphView
from crmgraph.namespaces import CRM
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.ontology.load import code_of, local_name
from crmgraph.render.diagram import Diagram
from crmgraph.render.diagram_parts import LITERAL, Box, Line, Sketch, branch_of

MOST_BOXES = 60
MOST_LINES = 120
_MOST_ALIKE = 8  # values of one property of one node
_DEPTH = 4
_DOCUMENTS = CRM + "P70_documents"


def graph_diagram(
    quads: Iterable[ox.Quad],
    ontology: Ontology,
    *,
    record: str | None = None,
    depth: int | None = None,
) -> Diagram:
    """What lies within `depth` links of a record. With neither, a small graph is drawn whole."""
    graph = GraphView(quads, ontology)
    if not graph.nodes:
        raise CrmGraphError("the graph is empty, so there is nothing to draw")
    whole = record is None and depth is None and len(graph.nodes) <= MOST_BOXES
    starts = graph.roots() if record is None else [graph.find(record)]
    drawing, title = _Drawing(graph, whole=whole), ""
    if whole:
        for start in (*starts, *sorted(graph.nodes)):
            if not graph.qualified(start):
                drawing.spread(start, MOST_BOXES)
    else:
        drawing.spread(starts[0], _DEPTH if depth is None else depth)
        title = graph.label(starts[0])
    return Diagram(title, tuple(drawing.sketch.boxes), tuple(drawing.sketch.lines))


@dataclass(frozen=True)
class _DrawnLink:
    """A statement, seen from one of its ends. `through` is its property-class node, if any."""

    prop: str
    other: str
    reverse: bool = False
    through: str = ""


class _Drawing:
    def __init__(self, graph: GraphView, *, whole: bool) -> None:
        self.graph, self.whole = graph, whole
        self.ontology = graph.ontology
        self.sketch = Sketch(graph.ontology)
        self.boxes: dict[str, int] = {}
        self.lines: dict[tuple[str, str, str], int] = {}

    def spread(self, start: str, depth: int) -> None:
        """Draw outwards from a node, the nearest links first."""
        if start in self.boxes:
            return
        self._box(start)
        # Links into any other node, such as a shared type, belong to other records.
        own = {start, *(n for prop, n in self.graph.out(start) if prop == _DOCUMENTS)}
        waiting = deque([(start, depth)])
        while waiting:
            node, left = waiting.popleft()
            alike, hidden, known = Counter[str](), 0, len(self.boxes)
            for link in self._links(node, inward=node in own and not self.whole):
                alike[link.prop] += not link.through or link.through == link.other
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

    def _links(self, node: str, *, inward: bool) -> list[_DrawnLink]:
        graph = self.graph
        links = {_DrawnLink(prop, other) for prop, other in graph.out(node)}
        for prop, other in graph.into(node):
            base = graph.qualified(other) if prop in (DOMAIN, RANGE) else None
            if base and prop == DOMAIN:
                links.add(
                    _DrawnLink(base.iri, dict(graph.out(other)).get(RANGE, other), through=other)
                )
            elif inward and not base:
                links.add(_DrawnLink(prop, other, reverse=True))
        return sorted(links, key=lambda k: (k.reverse, k.prop, graph.label(k.other), str(k)))

    def _box(self, node: str) -> int:
        if node not in self.boxes:
            graph = self.graph
            classes, label = graph.classes(node), graph.label(node)
            unknown = {local_name(t) for t in graph.types(node) if not self.ontology.get(t)}
            title = " + ".join([*map(str, classes), *sorted(unknown)]).replace("_", " ")
            # A class under an older name or namespace keeps the colour of its code.
            alike = [term for name in sorted(unknown) for term in self.ontology.find(code_of(name))]
            classes += tuple(term for term in alike if isinstance(term, Class))
            shown = {(LABEL, label), (CONTENT, label), *self._typed_notes(node)}
            texts = sorted(set(graph.texts(node)) - shown)
            details = [f"{self._term(prop)[0]}: {text}" for prop, text in texts]
            if len(details) > _MOST_ALIKE:
                details[_MOST_ALIKE - 1 :] = [f"{len(details) - _MOST_ALIKE + 1:,} more values"]
            branch = branch_of(self.ontology, classes)
            box = Box(title, branch, (label,), tuple(details), focus=not self.boxes)
            self.boxes[node] = self.sketch.add(box)
        return self.boxes[node]

    def _typed_notes(self, node: str) -> list[tuple[str, str]]:
        """The literals of a node that a property class states again, and so get a box."""
        return [
            (base.iri, text)
            for prop, other in self.graph.into(node)
            if prop == DOMAIN and (base := self.graph.qualified(other))
            for link, text in self.graph.texts(other)
            if link == RANGE_TEXT
        ]

    def _term(self, iri: str) -> tuple[str, str]:
        """A property's code and name."""
        term = self.ontology.get(iri)
        if term is None:
            return local_name(iri) or iri, ""
        return term.code, "" if term.label == term.code else term.label

    def _link(self, node: str, link: _DrawnLink) -> None:
        """Draw a link, once however many ways it is stated, and then the links on it."""
        subject, value = (link.other, node) if link.reverse else (node, link.other)
        term = self.ontology.get(link.prop)
        inverse = term.inverse or "" if isinstance(term, Property) else ""
        drawn = self.lines.get((subject, link.prop, value))
        drawn = self.lines.get((value, inverse, subject), drawn)
        if drawn is None:
            if link.through == link.other:
                text = dict(self.graph.texts(link.other))[RANGE_TEXT]
                end = self.sketch.add(Box("", LITERAL, (text,)))
            else:
                end = self._box(link.other)
            start, reverse = self.boxes[node], link.reverse
            if end < start:  # lines run away from the record, so that none doubles back
                start, end, reverse = end, start, not reverse
            drawn = self.sketch.line(Line(start, end, *self._term(link.prop), reverse=reverse))
            self.lines[subject, link.prop, value] = drawn
        for prop, other in sorted(set(self.graph.out(link.through))):
            if prop not in (DOMAIN, RANGE):
                code, name = self._term(prop)
                self.sketch.line(Line(drawn, self._box(other), code, name, on_link=True))
