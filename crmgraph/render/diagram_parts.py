"""What a diagram is made of, whatever it is drawn with."""

from __future__ import annotations

import textwrap
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from crmgraph.ontology import Ontology, Property
from crmgraph.paths.formula.tree import Need
from crmgraph.paths.link import Classes, inherited_from, is_literal


@dataclass(frozen=True)
class ClassBranch:
    """A branch of the class hierarchy, and its colours."""

    name: str
    fill: str
    line: str


# A class takes the first branch that it lies under: a person is an actor before a physical thing.
_BRANCHES = {
    "E39": ClassBranch("actor", "#fbd9df", "#b5566a"),
    "E2": ClassBranch("event or period", "#cfe2f7", "#3f72a8"),
    "E18": ClassBranch("physical thing", "#e7d3bb", "#8c6239"),
    "E55": ClassBranch("type", "#fddcb5", "#c27a22"),
    "E41": ClassBranch("name", "#fdf7d8", "#a99a45"),
    "E28": ClassBranch("concept", "#faeaa0", "#a58b12"),
    "E53": ClassBranch("place", "#d3ebcd", "#4e8a45"),
    "E52": ClassBranch("time-span", "#d5f0f0", "#3d8c8c"),
    "E54": ClassBranch("dimension", "#e4dcf2", "#7560a3"),
}
LITERAL = ClassBranch("literal", "#ffffff", "#999999")
OTHER = ClassBranch("other", "#ececec", "#777777")


@dataclass(frozen=True)
class Box:
    """A class or a node. `text` is what it holds: a label, or the fields that fill it."""

    title: str
    branch: ClassBranch
    text: tuple[str, ...] = ()
    details: tuple[str, ...] = ()
    focus: bool = False


@dataclass(frozen=True)
class Line:
    """A link between two boxes, given by their places in the diagram.

    A link on a link has `on_link` set, and its `start` is the place of that other line.
    A line with no code joins a class to its subclass.
    """

    start: int
    end: int
    code: str = ""
    name: str = ""
    need: Need = "required"
    inherited: str = ""  # the class that declares the property
    remark: str = ""
    on_link: bool = False
    reverse: bool = False  # the arrow points at `start`


class Sketch:
    """Collects the boxes and lines of a diagram."""

    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self.boxes: list[Box] = []
        self.lines: list[Line] = []

    def box(self, classes: Classes, text: Sequence[str] = (), *, focus: bool = False) -> int:
        title = " + ".join(map(str, classes))
        return self.add(Box(title, branch_of(self.ontology, classes), tuple(text), focus=focus))

    def add(self, box: Box) -> int:
        self.boxes.append(box)
        return len(self.boxes) - 1

    def line(self, line: Line) -> int:
        self.lines.append(line)
        return len(self.lines) - 1

    def owner(self, start: Classes, prop: Property) -> str:
        """The code of the class from which `start` inherits a property, if it does."""
        owner = inherited_from(self.ontology, start, prop)
        return owner.code if owner else ""


def branch_of(ontology: Ontology, classes: Classes) -> ClassBranch:
    if is_literal(classes):
        return LITERAL
    for code, branch in _BRANCHES.items():
        if ontology.fits(classes, ontology.cls(code).iri):
            return branch
    return OTHER


def branches_used(boxes: Sequence[Box]) -> list[ClassBranch]:
    used = {box.branch for box in boxes}
    return [branch for branch in (*_BRANCHES.values(), OTHER, LITERAL) if branch in used]


def title_rows(box: Box) -> list[str]:
    """A node of several classes has one to a row."""
    return [row for name in box.title.split(" + ")[:6] for row in wrapped(name, 38)]


def wrapped(text: str, width: int = 34, most: int = 3) -> list[str]:
    r"""Anyone's text as a few short lines, with nothing in them that XML cannot hold.

    >>> wrapped("a\x00b " + "long " * 9, 12, 2)
    ['a b long', 'long long…']
    """
    shown = text[: width * (most + 1) * 4]
    safe = "".join(c if c.isprintable() or _joins(c) else " " for c in shown)
    return textwrap.wrap(" ".join(safe.split()), width, max_lines=most, placeholder="…")


def _joins(character: str) -> bool:
    """The zero-width joiners, without which Persian and Indic words are misspelt."""
    return unicodedata.name(character, "").endswith("JOINER")
