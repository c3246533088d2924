"""A property walked in one direction, and the classes that it allows at each end."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crmgraph.ontology import Class, Ontology, Property, Quantity

Classes = tuple[Class, ...]


def show(classes: Sequence[Class]) -> str:
    return "+".join(cls.code for cls in classes)


@dataclass(frozen=True)
class Step:
    """A property, and the classes of the node that it leads to.

    `backwards` is true only where a property that has no inverse is walked against its direction.
    """

    prop: Property
    end: Classes
    backwards: bool = False

    @property
    def code(self) -> str:
        return f"^{self.prop.code}" if self.backwards else self.prop.code

    @property
    def quantity(self) -> Quantity:
        """How many values the CRM allows one node in this direction."""
        return self.prop.subjects if self.backwards else self.prop.values

    def __str__(self) -> str:
        return f"{self.code} > {show(self.end)}"


def class_at(ontology: Ontology, iri: str | None) -> Classes:
    """The class of a domain or range; E1 where the ontology sets no limit."""
    found = ontology.get(iri)
    return (found if isinstance(found, Class) else ontology.cls("E1"),)


def inverse_of(ontology: Ontology, prop: Property) -> Property | None:
    found = ontology.get(prop.inverse)
    return found if isinstance(found, Property) else None


def turned(ontology: Ontology, step: Step, end: Classes) -> Step:
    """The same link walked the other way, to `end`."""
    inverse = inverse_of(ontology, step.prop)
    return Step(inverse, end) if inverse else Step(step.prop, end, not step.backwards)


def walked_back(ontology: Ontology, start: Classes, steps: Sequence[Step]) -> tuple[Step, ...]:
    """The steps that lead from the end of `steps` back to `start`."""
    starts = [start, *(step.end for step in steps)]
    return tuple(turned(ontology, step, at) for step, at in zip(steps, starts, strict=False))[::-1]


def below(ontology: Ontology, classes: Classes, others: Classes) -> bool:
    """Whether a node of `classes` is also of every one of `others`."""
    return all(ontology.fits(classes, other.iri) for other in others)


def is_literal(classes: Classes) -> bool:
    return any(cls.primitive for cls in classes)


def inherited_from(ontology: Ontology, start: Classes, prop: Property) -> Class | None:
    """The class above `start` that declares a property, unless `start` itself does."""
    (owner,) = class_at(ontology, prop.domain)
    return owner if owner not in start and ontology.fits(start, owner.iri) else None


@dataclass(frozen=True)
class Limits:
    """The domain and range of one step, as IRIs."""

    domain: str | None
    range: str | None


def limits(ontology: Ontology, start: Classes, prop: Property, end: Classes) -> Limits:
    """A property's domain and range. P01, P02 and P03 take theirs from the property qualified.

    >>> crm = Ontology.load()
    >>> print(crm.get(limits(crm, (crm.cls("PC14"),), crm.prop("P02"), ()).range))
    E39 Actor
    """
    if prop.code in ("P01", "P02", "P03", "P01i", "P02i"):
        for cls in end if prop.backwards else start:
            if isinstance(base := ontology.get(cls.represents), Property):
                limit = base.domain if prop.code.startswith("P01") else base.range
                if prop.backwards:
                    return Limits(limit, prop.range)
                return Limits(prop.domain, limit)
    return Limits(prop.domain, prop.range)


def composes(ontology: Ontology, start: Classes, prop: Property, end: Classes) -> bool:
    """Whether `start > prop > end` is allowed. An end that is not known, `()`, is not tested."""
    real = limits(ontology, start, prop, end)
    ends = ((start, prop.domain), (start, real.domain), (end, prop.range), (end, real.range))
    return all(ontology.fits(classes, limit) for classes, limit in ends if classes)
