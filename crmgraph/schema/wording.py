"""Constraints in words, for `sh:message`."""

from __future__ import annotations

from crmgraph.schema.claims import Called, Claim, Claims, Either, Has, Is, Not, Way
from crmgraph.schema.constraints import Constraint, Count, Every, OneOf, When

_MOST_LISTED = 6


def way_words(way: Way) -> str:
    return "^" * way.reverse + str(way.prop)


def words(constraint: Constraint) -> str:
    """What a node must be or have."""
    match constraint:
        case Count(way, where, least, most):
            return f"must have {_number(least, most)} {_link(way, where)}"
        case Every(way, Every() as inner):
            return words(inner).replace(" of ", f" of {way_words(way)} > ", 1)
        case Every(way, inner):
            return f"each value of {way_words(way)} {words(inner)}"
        case When(guard, inner):
            return conditional(guard, [inner])
        case OneOf(options, required):
            return f"must have {'exactly' if required else 'at most'} one of: {_listed(options)}"
        case Either(options):
            return f"must have at least one of: {_listed(options)}"
    return f"must have {described((constraint,))}"


def conditional(guard: Claims, constraints: list[Constraint]) -> str:
    shown = tuple(claim for claim in guard if not isinstance(claim, Not))
    said = "; ".join(map(words, constraints[:_MOST_LISTED]))
    said += "; …" * (len(constraints) > _MOST_LISTED)
    return f"if it has {described(shown)}: {said}" if shown else said


def described(claims: Claims) -> str:
    return " and ".join(map(_claim, claims))


def _claim(claim: Claim) -> str:
    match claim:
        case Is(cls):
            return f"class {cls.code}"
        case Called(text):
            return f"the name '{text}'"
        case Has(way, where):
            return _link(way, where)
        case Either(options):
            return " or ".join(map(described, options))
        case Not(claims):
            return f"no {described(claims)}"
    return "an IRI of a certain form"


def _link(way: Way, where: Claims) -> str:
    if len(where) == 1 and isinstance(where[0], Called):
        return f"{way_words(way)} '{where[0].text}'"
    return f"{way_words(way)} (with {described(where)})" if where else way_words(way)


def _listed(options: tuple[Claims, ...]) -> str:
    return "; ".join(map(described, options[:_MOST_LISTED])) + "; …" * (len(options) > _MOST_LISTED)


def _number(least: int, most: int | None) -> str:
    if most is None:
        return f"at least {least}"
    if least == most:
        return f"exactly {most}" if most else "no"
    return f"from {least} to {most}" if least else f"at most {most}"
