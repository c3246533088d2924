"""Diagrams of a path, of formulas, and of a part of the class hierarchy."""

from __future__ import annotations

from collections.abc import Sequence

from crmgraph.ontology import Class, Ontology
from crmgraph.paths.formula.reader import Reading, ResolvedLink, ResolvedNode
from crmgraph.paths.link import Classes, Step
from crmgraph.render.diagram import Diagram
from crmgraph.render.diagram_parts import Line, Sketch


def path_diagram(ontology: Ontology, start: Classes, steps: Sequence[Step]) -> Diagram:
    sketch = Sketch(ontology)
    here = sketch.box(start, focus=True)
    for step in steps:
        prop, there = step.prop, sketch.box(step.end)
        owner = sketch.owner(step.end if step.backwards else start, prop)
        line = Line(here, there, prop.code, prop.label, inherited=owner, reverse=step.backwards)
        sketch.line(line)
        here, start = there, step.end
    return Diagram("", tuple(sketch.boxes), tuple(sketch.lines))


def formula_diagram(ontology: Ontology, readings: Sequence[Reading]) -> Diagram:
    """Formulas that start from the same class share its box."""
    sketch = Sketch(ontology)
    sources: dict[Classes, int] = {}
    boxes: dict[ResolvedNode, int] = {}
    lines: dict[ResolvedLink, int] = {}

    def box(node: ResolvedNode) -> int:
        if node not in boxes:
            boxes[node] = sketch.box(node.classes)
        return boxes[node]

    for reading in readings:
        classes = reading.source.classes
        if classes not in sources:
            sources[classes] = sketch.box(classes, focus=True)
        boxes[reading.source] = sources[classes]
        for link in sorted(reading.links, key=lambda link: link.base is not None):
            line = Line(
                lines[link.base] if link.base else box(link.start),
                box(link.end),
                link.prop.code,
                link.prop.label,
                link.need,
                inherited=sketch.owner(link.start.classes, link.prop),
                remark=f"{link.power} times" if link.power > 1 else "",
                on_link=link.base is not None,
            )
            lines[link] = sketch.line(line)
    return Diagram("", tuple(sketch.boxes), tuple(sketch.lines), needs=True)


def hierarchy_diagram(ontology: Ontology, cls: Class, depth: int) -> Diagram:
    """Everything above a class, and `depth` levels below it."""
    shown, level = set(ontology.ancestors(cls.iri)), {cls.iri}
    for _ in range(min(depth, len(ontology.classes))):
        level = {other.iri for other in ontology.classes if level.intersection(other.parents)}
        shown |= level
    sketch = Sketch(ontology)
    classes = [other for other in ontology.classes if other.iri in shown]
    boxes = {}
    for other in classes:
        hidden = len(ontology.descendants(other.iri) - shown) if other.iri in level else 0
        text = [f"{hidden} more below"] if hidden else []
        boxes[other.iri] = sketch.box((other,), text, focus=other == cls)
    for other in classes:
        for parent in other.parents:
            if parent in boxes:
                sketch.line(Line(boxes[parent], boxes[other.iri]))
    return Diagram(f"{cls} in the class hierarchy", tuple(sketch.boxes), tuple(sketch.lines))
