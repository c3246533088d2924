"""The constraints that hold of every node in some slots."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TypeAlias

from crmgraph.language.model import Rule
from crmgraph.schema.claims import (
    Called,
    Claim,
    Claims,
    Either,
    Has,
    Is,
    Way,
    either,
    implies,
    implies_all,
    shortest,
    together,
)
from crmgraph.schema.node_shape import Choice, Slot, marks


@dataclass(frozen=True)
class Count:
    """How many values of a link there are, of those for which `where` holds."""

    way: Way
    where: Claims = ()
    least: int = 0
    most: int | None = None


@dataclass(frozen=True)
class Every:
    way: Way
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


Constraint: TypeAlias = Is | Called | Either | Count | Every | When | OneOf
Slots = Sequence[Slot]


def constraints(slots: Slots) -> list[Constraint]:
    """What is true of all the nodes in the slots, whichever each is in."""
    choices = list(dict.fromkeys(_choices(slots)))
    exact = [Either(one.options) for one in choices if one.required]
    found: list[Constraint] = []
    for claim in _sure(slots):
        if isinstance(claim, Has):
            found.append(Count(claim.way, claim.where, _least(slots, claim)))
            found.append(Count(claim.way, (), _least(slots, Has(claim.way))))
        elif isinstance(claim, Is | Called) or (
            isinstance(claim, Either) and not implies(tuple(exact), claim)
        ):
            found.append(claim)
    for way in dict.fromkeys(way for slot in slots for way in slot.links):
        if all(slot.closed(way) for slot in slots):
            below = _below(slots, way)
            found += _maxima(slots, way, below)
            found += (Every(way, one) for one in _with_particulars(below))
    return list(dict.fromkeys([*found, *choices, *_all_or_none(slots)]))


def beyond(known: Iterable[Constraint], guard: Claims, slots: Slots) -> Iterator[When]:
    """What else is true of some slots, for the nodes that pass a guard."""
    stated = {*known, *guard}
    for one in constraints(slots):
        if one not in stated and not _follows(guard, one):
            yield When(guard, one)


def _follows(guard: Claims, count: Constraint) -> bool:
    is_presence = isinstance(count, Count) and (count.least, count.most) == (1, None)
    return is_presence and isinstance(count, Count) and implies(guard, Has(count.way, count.where))


def _below(slots: Slots, way: Way) -> list[Slot]:
    return list(dict.fromkeys(child for slot in slots for child in slot.below(way)))


def _matching(slots: Slots, claims: Claims) -> list[Slot]:
    return [slot for slot in slots if slot.may(claims)]


def _brief(signature: Claims, slots: Slots) -> Claims:
    """As little of a signature as picks out the same slots."""
    count = len(_matching(slots, signature))
    return shortest(signature, lambda less: len(_matching(slots, less)) == count)


def _signatures(slots: Slots) -> list[Claims]:
    """Those that tell some of the slots from the rest, the broadest first."""
    whole = [marks(claims) for slot in slots for claims in slot.sure]
    classes = [tuple(claim for claim in one if isinstance(claim, Is)) for one in whole]
    return list(
        filter(None, dict.fromkeys(_brief(s, slots) for s in dict.fromkeys(classes + whole)))
    )


def _with_particulars(slots: Slots) -> list[Constraint]:
    """What holds of all the values of a link, and then of those with each signature."""
    found = constraints(slots)
    common, done = list(found), list[tuple[list[Slot], list[Constraint]]]()
    for signature in _signatures(slots):
        some = _matching(slots, signature)
        if any(isinstance(claim, Called) for claim in signature):
            continue  # a constant, of which the mapping has said all
        wider = [said for others, said in done if set(some) <= set(others)]
        more = list(beyond([*common, *(c for said in wider for c in said)], signature, some))
        more = [one for one in more if not _about_types(one, signature)]
        if all(implies_all(slot.signature, signature) for slot in some):
            done.append((some, [one.constraint for one in more]))
        found += more
    return found


def _about_types(when: When, signature: Claims) -> bool:
    """Whether it only describes the types by which the node has just been recognised."""
    ways = [claim.way for claim in signature if isinstance(claim, Has)]
    return isinstance(when.constraint, Every) and when.constraint.way in ways


def _maxima(slots: Slots, way: Way, below: Slots) -> Iterator[Count]:
    overall = _most(slots, way, ())
    if overall is not None:
        yield Count(way, most=overall)
    for signature in _signatures(below):
        most = _most(slots, way, signature)
        if most is not None and most != overall:
            yield Count(way, signature, most=most)


def _most(slots: Slots, way: Way, where: Claims) -> int | None:
    counts = [slot.most(way, where) for slot in slots]
    return None if None in counts else max(count or 0 for count in counts)


def _least(slots: Slots, claim: Has) -> int:
    """Two rules that are both required give two values, if each has a node of its own."""

    def least(slot: Slot) -> int:
        uses = slot.links.get(claim.way, ()) if len(slot.sure) == 1 else ()
        owned = {use.slot for use in uses if use.always and use.slot.pattern}
        owned = {one for one in owned if not one.overlaps}
        return max(1, sum(not one.shared and all(map(one.must, claim.where)) for one in owned))

    return min(map(least, slots))


def _sure(slots: Slots) -> list[Claim]:
    """The claims that hold of them all, without what is said of the values of their links."""
    said = [claim for slot in slots[:1] for claims in slot.sure for claim in _spread(claims)]
    said += either(_links_of(claims) for slot in slots for claims in slot.sure)
    offered: list[Claim] = []
    for claim in dict.fromkeys(said):
        offered.append(claim)
        if isinstance(claim, Has):
            offered += [Has(claim.way, marks(claim.where)), Has(claim.way)]
            offered += [Has(claim.way, (one,)) for one in _spread(claim.where)]
    held = [claim for claim in dict.fromkeys(offered) if all(slot.must(claim) for slot in slots)]
    kept = list(together(_trimmed((claim,), slots) for claim in held))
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
            return (Has(claim.way),)
    for claim in claims:
        if isinstance(claim, Either):
            return either(map(_links_of, claim.options))
    return ()


def _trimmed(claims: Claims, slots: Slots) -> Claims:
    """The claims, less what the constraints on the values of their links say already."""
    kept: list[Claim] = []
    for claim in claims:
        if isinstance(claim, Either):
            options = [
                _trimmed(one, slots) if claim.choice else _links_of(one) for one in claim.options
            ]
            kept += _flat(either(options, choice=claim.choice))
        elif isinstance(claim, Has) and all(slot.closed(claim.way) for slot in slots):
            below = _below(slots, claim.way)
            signature = _brief(marks(claim.where), below)
            some = _matching(below, signature)
            rest = tuple(c for c in claim.where if not all(slot.must(c) for slot in some))
            rest = tuple(c for c in rest if not implies(signature, c) and not marks((c,)))
            kept.append(Has(claim.way, together([signature, _trimmed(rest, some)])))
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


def _choices(slots: Slots) -> Iterator[OneOf]:
    offered = dict.fromkeys(one for slot in slots for c in slot.choices for one in _apart(slot, c))
    for options in offered:
        if all(_never_two(slot, options) for slot in slots):
            yield OneOf(options, all(slot.must(Either(options)) for slot in slots))


def _silenced(choice: Choice) -> list[set[Rule]]:
    """The rules that say nothing if each alternative is taken."""
    rules = [set(one.walk()) for one in choice.rule.one_of]
    return [set[Rule]().union(*rules[:at], *rules[at + 1 :]) for at in range(len(rules))]


def _exclusive(slot: Slot, silenced: list[set[Rule]], options: Sequence[Claims]) -> bool:
    return all(sum(slot.may(one, rules) for one in options) < 2 for rules in silenced)


def _apart(slot: Slot, choice: Choice) -> Iterator[tuple[Claims, ...]]:
    """Sets of signs, one for each alternative, of which no node shows two."""
    silenced, signs = _silenced(choice), []
    for option in choice.options:
        cases = [slot.may(option, rules) for rules in silenced]
        if not all(cases):
            signs.append(_sign(slot, option, silenced, cases))
    signs = list(dict.fromkeys(signs))
    if len(signs) > 1 and _exclusive(slot, silenced, signs):
        yield tuple(signs)
    else:
        yield from (pair for pair in combinations(signs, 2) if _exclusive(slot, silenced, pair))


def _sign(slot: Slot, option: Claims, silenced: list[set[Rule]], cases: list[bool]) -> Claims:
    return shortest(option, lambda less: [slot.may(less, rules) for rules in silenced] == cases)


def _never_two(slot: Slot, options: tuple[Claims, ...]) -> bool:
    cases = [[set[Rule]()], *map(_silenced, slot.choices)]
    return any(_exclusive(slot, silenced, options) for silenced in cases)


def _all_or_none(slots: Slots) -> Iterator[When]:
    """Where an optional rule has `required` ones, a link that only it gives calls for the rest."""
    offered: dict[tuple[Claims, Claims], None] = {}
    for slot in slots:
        for rule, claims in slot.groups:
            rules = set(rule.walk())
            for claim in claims if not all(map(slot.must, claims)) else ():
                if not slot.may((claim,), rules):
                    offered[_only_sign(slot, claim, rules), claims] = None
    for sign, claims in offered:
        if all(_brings(slot, sign, claims) for slot in slots):
            rest = (c for c in _trimmed(claims, slots) if not implies(sign, c))
            for one in rest:
                if isinstance(one, Has):
                    yield When(sign, Count(one.way, one.where, 1))
                elif isinstance(one, Is | Either):
                    yield When(sign, one)


def _only_sign(slot: Slot, claim: Claim, rules: set[Rule]) -> Claims:
    return shortest((claim,), lambda less: not slot.may(less, rules))


def _brings(slot: Slot, sign: Claims, claims: Claims) -> bool:
    """Whether a node that shows the sign is sure to meet the claims."""
    return not slot.may(sign) or any(
        implies_all(said, claims) and not slot.may(sign, set(rule.walk()))
        for rule, said in slot.groups
    )
