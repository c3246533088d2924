"""The constraints that hold of every node in some shapes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TypeAlias

from crmgraph.language.model import Rule
from crmgraph.schema.claims import (
    Claim,
    Claims,
    Edge,
    Either,
    Has,
    Is,
    Named,
    either,
    implies,
    implies_all,
    shortest,
    together,
)
from crmgraph.schema.node_shape import Choice, NodeShape, distinguishing


@dataclass(frozen=True)
class Count:
    """How many values of a link there are, of those for which `where` holds."""

    edge: Edge
    where: Claims = ()
    least: int = 0
    most: int | None = None


@dataclass(frozen=True)
class Every:
    edge: Edge
    constraint: Constraint


@dataclass(frozen=True)
class When:
    guard: Claims
    constraint: Constraint


@dataclass(frozen=True)
class OneOf:
    """No two of the options hold and, if it is `required`, one does."""

    options: tuple[Claims, ...]
    required: bool = False


Constraint: TypeAlias = Is | Named | Either | Count | Every | When | OneOf
NodeShapes = Sequence[NodeShape]


def constraints(shapes: NodeShapes) -> list[Constraint]:
    """What is true of all the nodes in the shapes, whichever each is in."""
    choices = list(dict.fromkeys(_choices(shapes)))
    exact = [Either(one.options) for one in choices if one.required]
    found: list[Constraint] = []
    for claim in _sure(shapes):
        if isinstance(claim, Has):
            found.append(Count(claim.edge, claim.where, _least(shapes, claim)))
            found.append(Count(claim.edge, (), _least(shapes, Has(claim.edge))))
        elif isinstance(claim, Is | Named) or (
            isinstance(claim, Either) and not implies(tuple(exact), claim)
        ):
            found.append(claim)
    for edge in dict.fromkeys(edge for shape in shapes for edge in shape.links):
        if all(shape.closed(edge) for shape in shapes):
            below = _below(shapes, edge)
            found += _maxima(shapes, edge, below)
            found += (Every(edge, one) for one in _with_particulars(below))
    return list(dict.fromkeys([*found, *choices, *_all_or_none(shapes)]))


def beyond(known: Iterable[Constraint], guard: Claims, shapes: NodeShapes) -> Iterator[When]:
    """What else is true of some shapes, for the nodes that pass a guard."""
    stated = {*known, *guard}
    for one in constraints(shapes):
        if one not in stated and not _follows(guard, one):
            yield When(guard, one)


def _follows(guard: Claims, count: Constraint) -> bool:
    is_presence = isinstance(count, Count) and (count.least, count.most) == (1, None)
    return is_presence and isinstance(count, Count) and implies(guard, Has(count.edge, count.where))


def _below(shapes: NodeShapes, edge: Edge) -> list[NodeShape]:
    return list(dict.fromkeys(child for shape in shapes for child in shape.below(edge)))


def _matching(shapes: NodeShapes, claims: Claims) -> list[NodeShape]:
    return [shape for shape in shapes if shape.may(claims)]


def _brief(signature: Claims, shapes: NodeShapes) -> Claims:
    """As little of a signature as picks out the same shapes."""
    count = len(_matching(shapes, signature))
    return shortest(signature, lambda less: len(_matching(shapes, less)) == count)


def _signatures(shapes: NodeShapes) -> list[Claims]:
    """Those that tell some of the shapes from the rest, the broadest first."""
    whole = [distinguishing(claims) for shape in shapes for claims in shape.sure]
    classes = [tuple(claim for claim in one if isinstance(claim, Is)) for one in whole]
    return list(
        filter(None, dict.fromkeys(_brief(s, shapes) for s in dict.fromkeys(classes + whole)))
    )


def _with_particulars(shapes: NodeShapes) -> list[Constraint]:
    """What holds of all the values of a link, and then of those with each signature."""
    found = constraints(shapes)
    common, done = list(found), list[tuple[list[NodeShape], list[Constraint]]]()
    for signature in _signatures(shapes):
        some = _matching(shapes, signature)
        if any(isinstance(claim, Named) for claim in signature):
            continue  # a constant, of which the mapping has said all
        wider = [said for others, said in done if set(some) <= set(others)]
        more = list(beyond([*common, *(c for said in wider for c in said)], signature, some))
        more = [one for one in more if not _about_types(one, signature)]
        if all(implies_all(shape.signature, signature) for shape in some):
            done.append((some, [one.constraint for one in more]))
        found += more
    return found


def _about_types(when: When, signature: Claims) -> bool:
    """Whether it only describes the types by which the node has just been recognised."""
    edges = [claim.edge for claim in signature if isinstance(claim, Has)]
    return isinstance(when.constraint, Every) and when.constraint.edge in edges


def _maxima(shapes: NodeShapes, edge: Edge, below: NodeShapes) -> Iterator[Count]:
    overall = _most(shapes, edge, ())
    if overall is not None:
        yield Count(edge, most=overall)
    for signature in _signatures(below):
        most = _most(shapes, edge, signature)
        if most is not None and most != overall:
            yield Count(edge, signature, most=most)


def _most(shapes: NodeShapes, edge: Edge, where: Claims) -> int | None:
    counts = [shape.most(edge, where) for shape in shapes]
    return None if None in counts else max(count or 0 for count in counts)


def _least(shapes: NodeShapes, claim: Has) -> int:
    """Two rules that are both required give two values, if each has a node of its own."""

    def least(shape: NodeShape) -> int:
        uses = shape.links.get(claim.edge, ()) if len(shape.sure) == 1 else ()
        owned = {use.shape for use in uses if use.always and use.shape.pattern}
        owned = {one for one in owned if not one.overlaps}
        return max(1, sum(not one.shared and all(map(one.must, claim.where)) for one in owned))

    return min(map(least, shapes))


def _sure(shapes: NodeShapes) -> list[Claim]:
    """The claims that hold of them all, without what is said of the values of their links."""
    said = [claim for shape in shapes[:1] for claims in shape.sure for claim in _spread(claims)]
    said += either(_links_of(claims) for shape in shapes for claims in shape.sure)
    offered: list[Claim] = []
    for claim in dict.fromkeys(said):
        offered.append(claim)
        if isinstance(claim, Has):
            offered += [Has(claim.edge, distinguishing(claim.where)), Has(claim.edge)]
            offered += [Has(claim.edge, (one,)) for one in _spread(claim.where)]
    held = [claim for claim in dict.fromkeys(offered) if all(shape.must(claim) for shape in shapes)]
    kept = list(together(_trimmed((claim,), shapes) for claim in held))
    for claim in list(kept):
        if implies(tuple(other for other in kept if other != claim), claim):
            kept.remove(claim)
    return kept


def _spread(claims: Claims) -> Iterator[Claim]:
    """The claims, and those of their options, which all the options may turn out to share."""
    for claim in claims:
        yield claim
        if isinstance(claim, Either):
            yield from _spread(claim.options[0])


def _links_of(claims: Claims) -> Claims:
    """That a node is not empty: it has one of these links."""
    for claim in claims:
        if isinstance(claim, Has):
            return (Has(claim.edge),)
    for claim in claims:
        if isinstance(claim, Either):
            return either(map(_links_of, claim.options))
    return ()


def _trimmed(claims: Claims, shapes: NodeShapes) -> Claims:
    """The claims, less what the constraints on the values of their links say already."""
    kept: list[Claim] = []
    for claim in claims:
        if isinstance(claim, Either):
            options = [
                _trimmed(one, shapes) if claim.choice else _links_of(one) for one in claim.options
            ]
            kept += _flat(either(options, choice=claim.choice))
        elif isinstance(claim, Has) and all(shape.closed(claim.edge) for shape in shapes):
            below = _below(shapes, claim.edge)
            signature = _brief(distinguishing(claim.where), below)
            some = _matching(below, signature)
            rest = tuple(c for c in claim.where if not all(shape.must(c) for shape in some))
            rest = tuple(c for c in rest if not implies(signature, c) and not distinguishing((c,)))
            kept.append(Has(claim.edge, together([signature, _trimmed(rest, some)])))
        else:
            kept.append(claim)
    return tuple(dict.fromkeys(kept))


def _flat(claims: Claims) -> Iterator[Claim]:
    """The same claims, with no `Either` directly inside another."""
    for claim in claims:
        if isinstance(claim, Either):
            options: list[Claims] = []
            for option in (tuple(_flat(one)) for one in claim.options):
                inner = option[0] if len(option) == 1 else None
                options += inner.options if isinstance(inner, Either) else [option]
            yield from either(options, choice=claim.choice)
        else:
            yield claim


def _choices(shapes: NodeShapes) -> Iterator[OneOf]:
    offered = dict.fromkeys(
        one for shape in shapes for c in shape.choices for one in _apart(shape, c)
    )
    for options in offered:
        if all(_never_two(shape, options) for shape in shapes):
            yield OneOf(options, all(shape.must(Either(options)) for shape in shapes))


def _silenced(choice: Choice) -> list[set[Rule]]:
    """The rules that say nothing if each alternative is taken."""
    rules = [set(one.walk()) for one in choice.rule.one_of]
    return [set[Rule]().union(*rules[:at], *rules[at + 1 :]) for at in range(len(rules))]


def _exclusive(shape: NodeShape, silenced: list[set[Rule]], options: Sequence[Claims]) -> bool:
    return all(sum(shape.may(one, rules) for one in options) < 2 for rules in silenced)


def _apart(shape: NodeShape, choice: Choice) -> Iterator[tuple[Claims, ...]]:
    """Sets of criteria, one for each alternative, of which no node shows two."""
    silenced, criteria = _silenced(choice), []
    for option in choice.options:
        cases = [shape.may(option, rules) for rules in silenced]
        if not all(cases):
            criteria.append(_criterion(shape, option, silenced, cases))
    criteria = list(dict.fromkeys(criteria))
    if len(criteria) > 1 and _exclusive(shape, silenced, criteria):
        yield tuple(criteria)
    else:
        yield from (pair for pair in combinations(criteria, 2) if _exclusive(shape, silenced, pair))


def _criterion(
    shape: NodeShape, option: Claims, silenced: list[set[Rule]], cases: list[bool]
) -> Claims:
    return shortest(option, lambda less: [shape.may(less, rules) for rules in silenced] == cases)


def _never_two(shape: NodeShape, options: tuple[Claims, ...]) -> bool:
    cases = [[set[Rule]()], *map(_silenced, shape.choices)]
    return any(_exclusive(shape, silenced, options) for silenced in cases)


def _all_or_none(shapes: NodeShapes) -> Iterator[When]:
    """Where an optional rule has `required` ones, a link that only it gives calls for the rest."""
    offered: dict[tuple[Claims, Claims], None] = {}
    for shape in shapes:
        for rule, claims in shape.groups:
            rules = set(rule.walk())
            for claim in claims if not all(map(shape.must, claims)) else ():
                if not shape.may((claim,), rules):
                    offered[_only_criterion(shape, claim, rules), claims] = None
    for criterion, claims in offered:
        if all(_brings(shape, criterion, claims) for shape in shapes):
            rest = (c for c in _trimmed(claims, shapes) if not implies(criterion, c))
            for one in rest:
                if isinstance(one, Has):
                    yield When(criterion, Count(one.edge, one.where, 1))
                elif isinstance(one, Is | Either):
                    yield When(criterion, one)


def _only_criterion(shape: NodeShape, claim: Claim, rules: set[Rule]) -> Claims:
    return shortest((claim,), lambda less: not shape.may(less, rules))


def _brings(shape: NodeShape, criterion: Claims, claims: Claims) -> bool:
    """Whether a node that shows the criterion is sure to meet the claims."""
    return not shape.may(criterion) or any(
        implies_all(said, claims) and not shape.may(criterion, set(rule.walk()))
        for rule, said in shape.groups
    )
