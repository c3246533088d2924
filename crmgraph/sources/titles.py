"""The title that labels a record, where its rule stands under a condition or in a group."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from crmgraph.language.meaning import gives_title
from crmgraph.language.model import Rule
from crmgraph.records import Node
from crmgraph.sources.select import Evaluator


def title_finder(rules: Sequence[Rule], evaluator: Evaluator) -> Callable[[Node], Node | None]:
    finders = [_finder(rule, evaluator) for rule in rules if any(map(gives_title, rule.links()))]
    return lambda group: next((title for find in finders for title in find(group)), None)


def _finder(rule: Rule, evaluator: Evaluator) -> Callable[[Node], Iterator[Node]]:
    groups, holds = evaluator.finder(*rule.each), evaluator.tester(rule.conditions)
    fields = evaluator.finder(*rule.values.selectors) if rule.values else None
    below = title_finder(() if rule.step else rule.rules, evaluator)

    def find(outer: Node) -> Iterator[Node]:
        for group in groups(outer, None, None) if rule.each else (outer,):
            if fields and gives_title(rule):
                found = fields(group, None, None)
                yield from (one for one in found if one.text and holds(group, one, None))
            elif not fields and holds(group, None, None) and (title := below(group)):
                yield title

    return find
