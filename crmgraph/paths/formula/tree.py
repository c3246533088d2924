"""A formula as it is written. Names are text: the tree knows nothing of the ontology."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count
from math import lcm
from typing import Literal

# ⟨ ⟩, [ ] and ⟦ ⟧. Round brackets only hold things together.
Need = Literal["required", "one_of", "optional"]
Bracket = Literal[Need, "plain"]
NEEDS: tuple[Need, ...] = ("required", "one_of", "optional")  # the strongest first
Operator = Literal["x", "+", ","]
_Brackets = tuple[tuple[int, Bracket, int], ...]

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


@dataclass(frozen=True)
class ArrowPlace:
    """A property with the brackets around it, the outermost first.

    Each is a number that tells the bracket from others, its kind, and the item that leads here.
    """

    arrow: Arrow
    brackets: _Brackets
    optional: bool  # it, or a link on the way to it, may be missing
    power: int  # how often it is taken for one source


def arrow_places(chain: Chain) -> list[ArrowPlace]:
    """The place of each property, in the order written."""
    places: list[ArrowPlace] = []
    numbers = count()

    def walk(chain: Chain, around: _Brackets, optional: bool, power: int) -> None:
        for atom in chain:
            first = len(places)
            if isinstance(atom, Arrow):
                places.append(ArrowPlace(atom, around, optional, power * atom.power))
            else:
                number, may_lack = next(numbers), optional or atom.bracket == "optional"
                for at, item in enumerate(atom.items):
                    walk(item, (*around, (number, atom.bracket, at)), may_lack, power * atom.power)
            optional = any(place.optional for place in places[first:])
            power = lcm(*(place.power for place in places[first:]))

    walk(chain, (), False, 1)
    return places


def meeting(first: ArrowPlace, second: ArrowPlace) -> Need:
    """The bracket in which two properties are apart. Those of one chain go together."""
    for (number, bracket, at), other in zip(first.brackets, second.brackets, strict=False):
        if number != other[0]:
            break
        if at != other[2]:
            return "required" if bracket == "plain" else bracket
    return "required"


def from_the_right(chain: Chain) -> Chain:
    """With every chain turned round that is written as `<p4> p108i` is: the bracket first."""
    atoms = tuple(
        replace(atom, items=tuple(map(from_the_right, atom.items)))
        if isinstance(atom, Group)
        else atom
        for atom in chain
    )
    is_turned = isinstance(atoms[0], Group) and isinstance(atoms[-1], Arrow)
    return atoms[::-1] if is_turned else atoms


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
