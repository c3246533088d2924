"""Whether two rules can both fire, as far as their conditions tell.

What a rule needs in order to fire is a logical formula over tests of fields. Two rules exclude each
other if no record meets both formulas. Whatever cannot be told is taken to be possible.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from crmgraph.language.meaning.firing import always_exists, is_picked, live, multiplies
from crmgraph.language.model import Condition, FieldTest, Layout, Rule
from crmgraph.language.selectors import Selector
from crmgraph.records import fold
from crmgraph.values.registry import SEVERAL

_MOST_TRIES = 2000


@dataclass(frozen=True)
class ConditionScope:
    """The group and the value that tests look at. Equal where they are sure to be the same.

    One is None inside a loop, where two rules may fire on different turns.
    """

    group: object = ()
    value: object = ()

    def inside(self, rule: Rule) -> ConditionScope:
        group, value, once = self.group, self.value, not multiplies(rule)
        if rule.each:
            known = once and None not in map(self.of, rule.each)
            group = (group, value, rule.each) if known else None
        if rule.values and (rule.values.derived or not rule.values.passed_on):
            known = once and None not in (group, value)
            value = (group, value, replace(rule.values, strict=False)) if known else None
        return ConditionScope(group, value)

    def one_turn(self) -> ConditionScope:
        """Under a node that is made anew on each turn, all rules see the same turn."""
        return ConditionScope(
            *(object() if part is None else part for part in (self.group, self.value))
        )

    def of(self, selector: Selector, *, compares: bool = False) -> object:
        """What a selector's findings depend on. A filter may look at the value too."""
        start = {"top": "top", "group": self.group, "value": self.value}[selector.start]
        if start is not None and (compares or selector.filters):
            return None if self.value is None else (start, self.value)
        return start


class _Outcome(NamedTuple):
    """That some value of a field passes a test or, if it is not `found`, that none does."""

    scope: object
    test: FieldTest
    found: bool


@dataclass(frozen=True)
class _Any:
    options: tuple[Needs, ...]


Needs = tuple[_Outcome | _Any, ...]  # all of these


def own_needs(rule: Rule, scope: ConditionScope) -> Needs:
    """What a rule's own conditions and source need. The scope is that inside the rule."""
    needs = tuple(need for one in rule.conditions for need in _condition(one, scope))
    fields = rule.values.selectors if rule.values else ()
    if fields and not any(field.start == "value" or field.filters for field in fields):
        needs += _any_of(_test(FieldTest(selector=field), scope) for field in fields)
    return needs


def inner_needs(rule: Rule, inside: ConditionScope) -> Needs:
    """What the rules under a rule need, where it says nothing without them."""

    def whole(child: Rule) -> Needs:
        scope = inside.inside(child)
        return own_needs(child, scope) + inner_needs(child, scope)

    if rule.one_of:
        return _any_of(map(whole, rule.one_of))
    if rule.withhold:
        return ()
    if required := live(rule.required):
        return tuple(need for child in required for need in whole(child))
    if always_exists(rule) or is_picked(rule):
        return ()
    return _any_of(map(whole, live(rule.optional)))


def _any_of(options: Iterable[Needs]) -> Needs:
    first, *others = options = tuple(options)
    if not others:
        return first
    return (_Any(options),) if all(options) else ()


def _condition(condition: Condition, scope: ConditionScope) -> Needs:
    if not condition.negated:
        return _any_of(
            tuple(need for test in tests for need in _test(test, scope))
            for tests in condition.alternatives
        )
    failing = (
        _any_of(_test(replace(test, negated=not test.negated), scope) for test in tests)
        for tests in condition.alternatives
        if tests
    )
    return tuple(need for needs in failing for need in needs)


def _test(test: FieldTest, scope: ConditionScope) -> Needs:
    seen = scope.of(test.selector, compares=bool(test.comparison))
    if seen is None or test.before_making:  # a making is dated while the rules run
        return ()
    # `Kind` and `kind` are one field, but `$role` is a part and `$/role` a child.
    selector = replace(test.selector, text="$" if test.selector.part else "$/")
    return (_Outcome(seen, replace(test, selector=selector, negated=False), not test.negated),)


class Exclusion:
    """Judges the needs of one kind's rules. A field has one value unless the mapping says more."""

    def __init__(self, layout: Layout, body: Rule) -> None:
        self._layout = layout
        self._body = body

    @cached_property
    def _repeated(self) -> set[str]:
        return set(_repeated_names(self._layout, self._body))

    def impossible(self, needs: Needs) -> bool:
        """Whether no record meets them all."""
        waiting: list[tuple[tuple[_Outcome, ...], Needs]] = [((), needs)]
        for _ in range(_MOST_TRIES):
            if not waiting:
                return True
            known, rest = waiting.pop()
            known += tuple(need for need in rest if isinstance(need, _Outcome))
            if self._contradict(known):
                continue
            choices = [need for need in rest if isinstance(need, _Any)]
            if not choices:
                return False
            waiting += ((known, (*option, *choices[1:])) for option in choices[0].options)
        return False

    def _contradict(self, outcomes: Iterable[_Outcome]) -> bool:
        fields: dict[object, list[_Outcome]] = defaultdict(list)
        for outcome in outcomes:
            fields[outcome.scope, outcome.test.selector].append(outcome)
        return any(map(self._contradict_on_field, fields.values()))

    def _contradict_on_field(self, outcomes: list[_Outcome]) -> bool:
        passed = [outcome.test for outcome in outcomes if outcome.found]
        failed = [outcome.test for outcome in outcomes if not outcome.found]
        for test in passed:
            if test in failed or FieldTest(selector=test.selector) in failed:
                return True
            reading = _reading(test)
            refused = [no.values for no in failed if _reading(no) == reading and not no.pattern]
            if not all(refused):  # nothing at all comes of reading the field in this way
                return True
            left = test.values.difference(*refused)
            if self._gives_one(test):
                wanted = (other.values for other in passed if _reading(other) == reading)
                left = left.intersection(*filter(None, wanted))
            if test.values and not left:
                return True
        return False

    def _gives_one(self, test: FieldTest) -> bool:
        """Whether a test sees one text at most. A word may have several meanings."""
        if test.words or (test.pipeline and test.pipeline.parser):
            return False
        for hop in test.selector.hops:
            alone = Selector("", hops=(hop,))
            if alone.singular:
                continue
            if self._layout.repeat or alone.plural or hop.names[0] in self._repeated:
                return False
        return True


def _reading(test: FieldTest) -> FieldTest:
    """How a test reads its field, apart from what it looks for."""
    return replace(test, values=frozenset(), pattern=None)


def _repeated_names(layout: Layout, body: Rule) -> Iterator[str]:
    """The fields and groups of which the source section, or some rule, expects several."""
    yield from layout.repeated
    yield from layout.aliases.values()  # a record may have the field under two of its names
    yield from (fold(group.name) for group in layout.groups)
    joins = list(layout.joins)
    for join in joins:
        joins += join.joins
        yield fold(join.name)
    for rule in body.walk():
        selectors, values = rule.each, rule.values
        if values and len(values.selectors) == 1 and not (values.split or values.parser in SEVERAL):
            selectors += values.selectors  # only the field itself can be what repeats
        for selector in selectors if rule.repeats else ():
            yield from (name for hop in selector.hops for name in hop.names)
