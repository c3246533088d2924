"""An X3ML mapping as a diagram and as an outline."""

from __future__ import annotations

from collections.abc import Iterator

from crmgraph.files import StrPath
from crmgraph.ontology import Property
from crmgraph.ontology.extensions import Extensions
from crmgraph.ontology.load import local_name
from crmgraph.paths.x3ml.read import X3mlEntity, read_x3ml
from crmgraph.paths.x3ml.terms import MERGE, X3mlTerms
from crmgraph.render.diagram import Diagram
from crmgraph.render.diagram_parts import LITERAL, Box, Line, Sketch, branch_of
from crmgraph.report.text import printable


def _title(entity: X3mlEntity) -> str:
    return " + ".join(local_name(name.text).replace("_", " ") for name in entity.types) or "?"


def x3ml_diagram(path: StrPath, ontology: Extensions = None) -> Diagram:
    """The terms as they are written. Entities that share a variable share their box."""
    read = read_x3ml(path)
    terms = X3mlTerms(read, ontology)
    sketch = Sketch(terms.ontology)
    boxes: dict[X3mlEntity, int] = {}

    def box(entity: X3mlEntity) -> int:
        first = entity.same[0] if entity.same else entity
        if first not in boxes:
            kind = terms.kind(entity)
            branch = LITERAL if kind.is_literal else branch_of(terms.ontology, kind.classes)
            text = (first.source,) if first.source else ()
            boxes[first] = sketch.add(Box(_title(first), branch, text, focus=first in read.domains))
        return boxes[first]

    for entity in read.entities():
        start = box(entity)
        for link in entity.links:
            name = link.relationship
            known = name.text != MERGE and terms.look_up(name, Property)
            code, _, words = local_name(name.text).partition("_")
            if not known:
                code, words = name.text, ""
            if (
                line := Line(start, box(link.end), code, words.replace("_", " "))
            ) not in sketch.lines:
                sketch.line(line)
    return Diagram(read.file, tuple(sketch.boxes), tuple(sketch.lines))


def describe_x3ml(path: StrPath) -> str:
    """Each mapping as a tree of links, with the XPath that fills each node."""

    def rows(entity: X3mlEntity, lead: str, indent: str) -> Iterator[str]:
        source = f"  <- {entity.source}" if entity.source else ""
        yield printable(f"{indent}{lead}{_title(entity)}{source}")
        for link in entity.links:
            step = local_name(link.relationship.text).replace("_", " ")
            yield from rows(link.end, f"{step} > ", indent + "  ")

    return "\n\n".join("\n".join(rows(domain, "", "")) for domain in read_x3ml(path).domains)
