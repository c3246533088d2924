"""Constraints in words, for `sh:message`."""

from __future__ import annotations

from crmgraph.schema.claims import Claim, Claims, Edge, Either, Has, Is, Named, Not
from crmgraph.schema.constraints import Constraint, Count, Every, OneOf, When

_MOST_LISTED = 6


def edge_words(edge: Edge) -> str:
    return f"^{edge.prop}" if edge.reverse else str(edge.prop)


def words(constraint: Constraint) -> str:
    """What a node must be or have, as a sentence."""
    if isinstance(constraint, Every):
        return f"each value {demand(constraint)}"
    if isinstance(constraint, When):
        return demand(constraint)
    return f"must have {demand(constraint)}"


def demand(constraint: Constraint) -> str:
    """What a node must have, such as "exactly 1 P45 consists of". Shapes are named after it."""
    match constraint:
        case Count(edge, where, least, most):
            return f"{_number(least, most)} {_link(edge, where)}"
        case OneOf(options, required):
            return f"{'exactly' if required else 'at most'} one of: {_listed(options)}"
        case Either(options):
            return f"at least one of: {_listed(options)}"
        case When(guard, inner):
            return conditional(guard, [inner])
        case Every(edge, inner):
            route = [edge]
            while isinstance(inner, Every):
                route.append(inner.edge)
                inner = inner.constraint
            return f"of {' > '.join(map(edge_words, route))} {words(inner)}"
    return described((constraint,))


def conditional(guard: Claims, constraints: list[Constraint]) -> str:
    shown = tuple(claim for claim in guard if not isinstance(claim, Not))
    said = _first_few([words(one) for one in constraints])
    return f"if it has {described(shown)}: {said}" if shown else said


def described(claims: Claims) -> str:
    return " and ".join(map(_claim, claims))


def _claim(claim: Claim) -> str:
    match claim:
        case Is(cls):
            return f"class {cls.code}"
        case Named(text):
            return f"the name '{text}'"
        case Has(edge, where):
            return _link(edge, where)
        case Either(options):
            return " or ".join(map(described, options))
        case Not(claims):
            return f"no {described(claims)}"
    return "an IRI of a certain form"


def _link(edge: Edge, where: Claims) -> str:
    if len(where) == 1 and isinstance(where[0], Named):
        return f"{edge_words(edge)} '{where[0].text}'"
    return f"{edge_words(edge)} (with {described(where)})" if where else edge_words(edge)


def _listed(options: tuple[Claims, ...]) -> str:
    return _first_few([described(one) for one in options])


def _first_few(texts: list[str]) -> str:
    return "; ".join(texts if len(texts) <= _MOST_LISTED else [*texts[:_MOST_LISTED], "…"])


def _number(least: int, most: int | None) -> str:
    if most is None:
        return f"at least {least}"
    if least == most:
        return f"exactly {most}" if most else "no"
    return f"from {least} to {most}" if least else f"at most {most}"
