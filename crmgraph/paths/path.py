"""Paths as values: identity, composition, inverse and cardinality."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Ontology, Quantity
from crmgraph.ontology.extensions import Extensions, for_text, with_extensions
from crmgraph.paths.link import Classes, Step, below, class_at, show, walked_back
from crmgraph.paths.path_reader import read_path
from crmgraph.paths.search import find_routes
from crmgraph.paths.steps import read_classes

if TYPE_CHECKING:
    from crmgraph.render.diagram import Diagram


@dataclass(frozen=True, repr=False)
class Path:
    """A chain of properties that composes. A path of one class and no step is its identity.

    >>> made = Path.parse("E22 > P108i")
    >>> made >> Path.parse("Activity > carried out by > Person")
    Path.parse('E22 > P108i > E12 > P14 > E21')
    >>> print(made.inverse())
    E12 > P108 > E22
    """

    start: Classes
    steps: tuple[Step, ...] = ()
    ontology: Ontology = field(default_factory=Ontology.load, compare=False, kw_only=True)
    meaning: str = field(default="", compare=False, kw_only=True)  # of a usual path, if found

    @classmethod
    def parse(cls, text: str, ontology: Extensions = None) -> Path:
        """Read `E22 > P108i > E12`. Raises CrmGraphError, with a repair, at the first fault.

        Terms are codes or names; `E7+E63` is one node of two classes; a class may be left out;
        `^P70` walks a property against its direction.
        """
        ontology = for_text(with_extensions(ontology), text)
        reading = read_path(text, ontology)
        if reading.faults:
            raise CrmGraphError(reading.faults[0].message, hint=reading.faults[0].hint)
        return cls(reading.start, tuple(reading.steps), ontology=ontology)

    @classmethod
    def between(
        cls, start: str, end: str, *, ontology: Extensions = None, limit: int = 10
    ) -> list[Path]:
        """The sensible paths from one class to another, the usual one first.

        >>> Path.between("E22", "Time-Span")[0]
        Path.parse('E22 > P108i > E12 > P4 > E52')
        """
        known = for_text(with_extensions(ontology), start, end)
        first, last = read_classes(known, start), read_classes(known, end)
        routes = find_routes(known, first, last, limit)
        return [cls(first, r.steps, ontology=known, meaning=r.meaning) for r in routes]

    @property
    def end(self) -> Classes:
        return self.steps[-1].end if self.steps else self.start

    def __rshift__(self, other: Path) -> Path:
        """This path, then the other, which must start from this one's end or a class above it."""
        if not isinstance(other, Path):
            return NotImplemented
        ontology = max(self.ontology, other.ontology, key=lambda known: len(known.properties))
        if not below(ontology, self.end, other.start):
            raise CrmGraphError(
                f"{self} ends at {show(self.end)}, but {other} starts from {show(other.start)}"
            )
        return Path(self.start, self.steps + other.steps, ontology=ontology)

    def inverse(self) -> Path:
        """The same links, walked from the end to the start."""
        steps = walked_back(self.ontology, self.start, self.steps)
        return Path(self.end, steps, ontology=self.ontology)

    @property
    def cardinality(self) -> Quantity:
        """How many ends one start has, from the CRM's quantifiers of the steps.

        >>> print(Path.parse("E21 > P98i > E67 > P4 > E52").cardinality)
        1,1
        """
        least, most = 1, Quantity(1, 1).most
        for step in self.steps:
            own = step.quantity
            reach = class_at(self.ontology, step.prop.domain if step.backwards else step.prop.range)
            # The value that must exist need not be of a narrower class that the path asks for.
            certain = own.least if below(self.ontology, reach, step.end) else 0
            # Several nodes may share their values, so the lower bounds do not multiply.
            least = certain if least else 0
            most = None if most is None or own.most is None else most * own.most
        return Quantity(least, most)

    def in_words(self) -> str:
        """The path with the name of each term.

        >>> Path.parse("E22 > P45").in_words()
        'Human-Made Object > consists of > Material'
        """
        words = ["+".join(cls.label for cls in self.start)]
        for step in self.steps:
            link = f"^{step.prop.label}" if step.backwards else step.prop.label
            words += [link, "+".join(c.label for c in step.end)]
        return " > ".join(words)

    def diagram(self) -> Diagram:
        from crmgraph.render.notation_diagram import path_diagram

        return path_diagram(self.ontology, self.start, self.steps)

    def __str__(self) -> str:
        return " > ".join([show(self.start), *map(str, self.steps)])

    def __repr__(self) -> str:
        return f"Path.parse({str(self)!r})"
