"""Statements about a node that hold for certain, and which of them follow from which."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from crmgraph.ontology import Class, Property


@dataclass(frozen=True)
class Edge:
    """A property, from its subject or, if `reverse`, from its value: P14, or ^P14."""

    prop: Property
    reverse: bool = False

    def __hash__(self) -> int:
        return hash((self.prop.iri, self.reverse))

    @property
    def back(self) -> Edge:
        return Edge(self.prop, not self.reverse)


@dataclass(frozen=True)
class Is:
    """The node is stated to be of this very class."""

    cls: Class


@dataclass(frozen=True)
class Named:
    """The node has this label or, if it is a listed term, this IRI."""

    text: str
    iri: str | None = None


@dataclass(frozen=True)
class IriMatches:
    """The node's IRI matches a regular expression."""

    pattern: str


@dataclass(frozen=True)
class Has:
    """`Has(P108i, (Is(E12),))`: the node has a P108i that leads to an E12."""

    edge: Edge
    where: Claims = ()  # all true of one of the values


@dataclass(frozen=True)
class Either:
    """All the claims of at least one option hold. A `choice` comes from a `one_of`."""

    options: tuple[Claims, ...]
    choice: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class Not:
    claims: Claims  # do not all hold


Claim: TypeAlias = Is | Named | IriMatches | Has | Either | Not
Claims: TypeAlias = tuple[Claim, ...]


def together(parts: Iterable[Claims]) -> Claims:
    return tuple(dict.fromkeys(claim for part in parts for claim in part))


def either(options: Iterable[Claims], *, choice: bool = False) -> Claims:
    """What follows if one of the options holds: what they have in common, and the rest."""
    distinct = list(dict.fromkeys(options))
    common = tuple(c for c in together(distinct[:1]) if all(c in other for other in distinct))
    rest = [tuple(claim for claim in option if claim not in common) for option in distinct]
    return (*common, Either(tuple(rest), choice)) if rest and all(rest) else common


def implies(known: Claims, claim: Claim) -> bool:
    """Whether the claim follows. False may also mean that it cannot be shown."""
    if claim in known:
        return True
    if isinstance(claim, Either) and any(implies_all(known, one) for one in claim.options):
        return True
    for fact in known:
        if isinstance(fact, Has) and isinstance(claim, Has):
            if fact.edge == claim.edge and implies_all(fact.where, claim.where):
                return True
        elif isinstance(fact, Either) and all(implies(one, claim) for one in fact.options):
            return True
    return False


def implies_all(known: Claims, claims: Claims) -> bool:
    return all(implies(known, claim) for claim in claims)


def shortest(claims: Claims, enough: Callable[[Claims], bool]) -> Claims:
    """The claims, with every part left out that they can lose and still be `enough`."""
    while (less := next(filter(enough, _weaker(claims)), None)) is not None:
        claims = less
    return claims


def _weaker(claims: Claims) -> Iterator[Claims]:
    # Classes go first: a link or a type tells a reader more.
    places = sorted(range(len(claims)), key=lambda at: (not isinstance(claims[at], Is), -at))
    for at in places:
        yield claims[:at] + claims[at + 1 :]
    for at, claim in enumerate(claims):
        forms: Iterable[Claim] = ()
        if isinstance(claim, Has):
            forms = (replace(claim, where=where) for where in _weaker(claim.where))
        elif isinstance(claim, Either):
            forms = _weaker_options(claim)
        for form in forms:
            yield (*claims[:at], form, *claims[at + 1 :])


def _weaker_options(claim: Either) -> Iterator[Either]:
    for at, option in enumerate(claim.options):
        for less in filter(None, _weaker(option)):
            yield replace(claim, options=(*claim.options[:at], less, *claim.options[at + 1 :]))
