"""The nodes that a kind's rules make, each with the rules that speak of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from crmgraph.language.meaning.exclusion import (
    ConditionScope,
    Exclusion,
    Needs,
    inner_needs,
    own_needs,
)
from crmgraph.language.model import Branch, Rule, RuleStep


@dataclass(frozen=True, eq=False)
class PlacedRule:
    """A rule where it stands. A pattern's rule may stand in many places."""

    rule: Rule
    outer: PlacedRule | None = None
    repeated: bool = False  # it may fire more than once for one subject
    branch: Branch = ()
    branch_once: Branch = ()  # the choices that are made once for its subject

    @property
    def step(self) -> RuleStep:
        assert self.rule.step is not None
        return self.rule.step

    @property
    def fixed(self) -> bool:
        """Whether the rule makes one node for its subject, however many values it finds.

        `P108i > E12` does, since a thing has one production. `{path: P102 > E35, from: title}` does
        not.
        """
        rule = self.rule
        if rule.is_date:
            return self.step.single
        own = rule.values or rule.each or rule.shared
        return not own and (self.step.single or bool(self.step.name) or not self.repeated)

    def children(self) -> Iterator[PlacedRule]:
        rule = self.rule
        repeated = self.repeated and not self._makes_several
        for number, child in enumerate(rule.rules):
            taken = ((rule, number),) if rule.one_of else ()
            once = self.branch_once + (() if repeated else taken)
            yield PlacedRule(child, self, repeated or child.repeats, self.branch + taken, once)

    @property
    def _makes_several(self) -> bool:
        return self.rule.step is not None and not self.fixed

    @cached_property
    def _scope(self) -> ConditionScope:
        """That of the rules under it."""
        inside = self._outside.inside(self.rule)
        return inside.one_turn() if self._makes_several else inside

    @property
    def _outside(self) -> ConditionScope:
        return self.outer._scope if self.outer else ConditionScope()

    @cached_property
    def _passed(self) -> Needs:
        """The conditions on the way to the rules under it."""
        inherited = self.outer._passed if self.outer else ()
        return inherited + own_needs(self.rule, self._scope)

    @cached_property
    def needs(self) -> Needs:
        """What a record must be like for the rule to fire."""
        inside = self._outside.inside(self.rule)
        inherited = self.outer._passed if self.outer else ()
        return inherited + own_needs(self.rule, inside) + inner_needs(self.rule, inside)


@dataclass(frozen=True)
class RuleSubject:
    """One node. `incoming` is empty for the record."""

    incoming: list[PlacedRule]
    rules: list[PlacedRule]  # down to those with a step

    @property
    def links(self) -> list[PlacedRule]:
        return [placed for placed in self.rules if placed.rule.step]


def subjects(body: Rule) -> Iterator[RuleSubject]:
    """The record and every node under it."""
    waiting = [RuleSubject([], list(_down_to_links([PlacedRule(body)])))]
    while waiting:
        yield (subject := waiting.pop())
        nodes: dict[object, list[PlacedRule]] = defaultdict(list)
        for link in subject.links:
            nodes[link.step.segment if link.fixed else link].append(link)
        for same in reversed(nodes.values()):
            under = _down_to_links(child for link in same for child in link.children())
            waiting.append(RuleSubject(same, list(under)))


def _down_to_links(rules: Iterable[PlacedRule]) -> Iterator[PlacedRule]:
    for placed in rules:
        yield placed
        if placed.rule.step is None:
            yield from _down_to_links(placed.children())


def are_alternatives(first: Branch, second: Branch) -> bool:
    taken = dict(first)
    return any(taken.get(choice, number) != number for choice, number in second)


def never_both(first: PlacedRule, second: PlacedRule, exclusion: Exclusion) -> bool:
    """Whether a `one_of` or their conditions keep two rules from both firing for one subject."""
    if are_alternatives(first.branch_once, second.branch_once):
        return True
    return exclusion.impossible(first.needs + second.needs)
