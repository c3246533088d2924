"""Classes and properties, as values."""

from __future__ import annotations

import re
from dataclasses import dataclass


def namespace_of(iri: str) -> str:
    return re.sub(r"[^/#:]*$", "", iri)


@dataclass(frozen=True)
class Quantity:
    """How many values one subject has. `most` is None where there is no limit."""

    least: int = 0
    most: int | None = None

    def __str__(self) -> str:
        return f"{self.least},{'n' if self.most is None else self.most}"


@dataclass(frozen=True, kw_only=True)
class Term:
    iri: str
    code: str
    label: str
    parents: tuple[str, ...] = ()
    extension: str = ""  # the title of the built-in extension that it is from

    @property
    def namespace(self) -> str:
        return namespace_of(self.iri)

    def __str__(self) -> str:
        return self.code if self.label == self.code else f"{self.code} {self.label}"


@dataclass(frozen=True, kw_only=True)
class Class(Term):
    """A class. A `primitive` one (E59 and below) stands for literals and is never stated."""

    primitive: bool = False
    represents: str | None = None  # the property behind a property class such as PC14


@dataclass(frozen=True, kw_only=True)
class Property(Term):
    """One direction of a property: P108 and P108i are two of these. Other terms are IRIs."""

    domain: str | None = None
    range: str | None = None
    inverse: str | None = None
    values: Quantity = Quantity()  # per subject
    subjects: Quantity = Quantity()  # per value
    traits: frozenset[str] = frozenset()  # transitive, symmetric, asymmetric, irreflexive

    @property
    def backwards(self) -> bool:
        """Whether this is the inverse reading, such as P108i."""
        return self.code.endswith("i") and self.code[-2:-1].isdigit()
