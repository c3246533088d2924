"""A formula as it is written. Names are text: the tree knows nothing of the ontology."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

# ⟨ ⟩, [ ] and ⟦ ⟧. Round brackets only hold things together.
Need = Literal["required", "one_of", "optional"]
Bracket = Literal[Need, "plain"]
NEEDS: tuple[Need, ...] = ("required", "one_of", "optional")  # the strongest first
Operator = Literal["x", "+", ","]

# A code, perhaps with its name: p14.1, P108i_was_produced_by. Any other name is quoted.
CODE = r"[A-Za-z]{1,4}[0-9]+(\.[0-9]+)?[abi]?(_([A-Za-z0-9]|-(?!>))+)*"


@dataclass(frozen=True)
class Arrow:
    """A property. `inherited` is the thesis's bar over one that a superclass declares."""

    name: str
    power: int = 1
    inherited: bool = False


@dataclass(frozen=True)
class Group:
    bracket: Bracket
    items: tuple[Chain, ...]
    power: int = 1


Chain = tuple[Arrow | Group, ...]  # composed from left to right


@dataclass(frozen=True)
class Entity:
    """One node, of one class or several."""

    names: tuple[str, ...]


@dataclass(frozen=True)
class Joined:
    operator: Operator
    parts: tuple[Target, ...]


@dataclass(frozen=True)
class Boxed:
    inner: Target


@dataclass(frozen=True)
class Raised:
    inner: Target
    power: int


Target = Entity | Joined | Boxed | Raised


@dataclass(frozen=True)
class Statement:
    """`chain: source -> target`, with the comment that follows it."""

    chain: Chain
    source: Entity
    target: Target | None = None
    note: str = field(default="", compare=False)
    line: int | None = field(default=None, compare=False)


def nested(outer: Need, inner: Need) -> Need:
    """What a bracket inside another says of its items. An optional choice is still a choice."""
    return outer if inner == "required" else inner


def spelt(name: str) -> str:
    """A code in the thesis's spelling: properties in lower case, classes in upper.

    >>> spelt("P14"), spelt("e22"), spelt("PC14")
    ('p14', 'E22', 'PC14')
    """
    if name[1:2].isdigit():
        return {"P": "p", "e": "E"}.get(name[0], name[0]) + name[1:]
    return name


def last_arrows(chain: Chain, *, followed: bool = False) -> Iterator[bool]:
    """For each property, in the order written, whether nothing is composed after it."""
    for number, atom in enumerate(chain, 1):
        more = followed or number < len(chain)
        if isinstance(atom, Arrow):
            yield not more
        else:
            for item in atom.items:
                yield from last_arrows(item, followed=more)


def entities(target: Target) -> Iterator[Entity]:
    """The nodes of a target, in the order written."""
    if isinstance(target, Entity):
        yield target
    else:
        for part in target.parts if isinstance(target, Joined) else (target.inner,):
            yield from entities(part)
