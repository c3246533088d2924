"""`let` and a rule's own `patterns`: names that hold only inside the rule that gives them.

Both are written out in full before a pattern's parameters are filled in, so they can use those.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice, product
from typing import Any

from crmgraph.language.yaml_tree import (
    MAX_ITEMS,
    Map,
    Seq,
    Text,
    as_list,
    as_map,
    fault,
    placed,
    unknown_keys,
)

Merge = Callable[[Map, Map, str], Map]  # a rule that uses a pattern, the pattern, and its name

_CONDITIONS = ("when", "unless")
_NO_RULES_INSIDE = (*_CONDITIONS, "lookup", "params")
_MOST_ALTERNATIVES = 1000


def written_out(rule: Map, merge: Merge) -> Map:
    """The rule without `let` and `patterns`, and with each use of their names replaced."""
    if "let" not in rule and "patterns" not in rule:
        return rule
    names = _LocalNames(as_map(rule.get("let"), "let"), merge)
    for name, pattern in as_map(rule.get("patterns"), "patterns").items():
        names.patterns[name] = names.replaced(as_map(pattern, f"pattern {name}"))
        _check_size(names.patterns[name])
    rest = Map((key, item) for key, item in rule.items() if key not in ("let", "patterns"))
    done: Map = names.replaced(placed(rest, rule))
    _check_size(done)
    return done


class _LocalNames:
    """The names that a rule defines. Each may use only earlier ones, so none can use itself."""

    def __init__(self, let: Map, merge: Merge) -> None:
        self.patterns: dict[str, Map] = {}
        self._merge = merge
        self._let = {name: as_map(item, f"let {name}") for name, item in let.items()}
        for name, entry in self._let.items():
            for error in unknown_keys(entry, ("from", "as", "lookup"), "an entry of let"):
                raise error
            if not entry.get("from"):
                raise fault(name, f"let {name} reads no field", "add from: FIELD")

    def replaced(self, item: Any) -> Any:
        if isinstance(item, Seq):
            return placed(Seq(map(self.replaced, item)), item)
        if not isinstance(item, Map):
            return item
        rule = placed(Map(), item)
        for key, inner in written_out(item, self._merge).items():
            if key.rstrip("+") in _CONDITIONS and inner:
                sets = (tests for given in as_list(inner) for tests in self._alternatives(given))
                rule[key] = placed(Seq(sets), item)
            else:
                rule[key] = inner if key in _NO_RULES_INSIDE else self.replaced(inner)
        name = rule.get("use")
        if isinstance(name, str) and name in self.patterns:
            return self._merge(rule, self.patterns[name], name)
        return rule

    def _alternatives(self, tests: Any) -> list[Any]:
        """`{job.meaning: donor}` holds if it does of any field of `job`: one set for each."""
        if not isinstance(tests, Map):
            return [tests]
        choices = [self._tests(field, test) for field, test in tests.items()]
        sets = list(islice(product(*choices), _MOST_ALTERNATIVES + 1))
        if len(sets) > _MOST_ALTERNATIVES:
            raise fault(tests, "this condition tests too many names of let at once")
        for chosen in sets:
            if len(dict(chosen)) < len(chosen):
                hint = "put one test in a rule around this one"
                raise fault(tests, "this condition tests one field twice", hint)
        return [placed(Map(chosen), tests) for chosen in sets]

    def _tests(self, field: Any, test: Any) -> list[tuple[Text, Any]]:
        name, _, part = field.partition(".")
        if name not in self._let:
            return [(field, test)]
        entry = self._let[name]
        whole = placed(Map((key, item) for key, item in entry.items() if key != "from"), field)
        if part:
            whole["part"] = placed(Text(part), field)
        is_flag = isinstance(test, Text) and test.plain and test in ("true", "false")
        if (is_flag and test == "false") or (isinstance(test, Map) and "not" in test):
            raise fault(field, f"a test of {field} cannot be negated", "put it under unless:")
        if isinstance(test, Map):
            whole.update(test)
        elif not is_flag:
            whole["is"] = test
        return [(source, whole) for source in as_list(entry["from"])]


def _check_size(rule: Map) -> None:
    if any(islice(_items(rule), MAX_ITEMS, None)):
        raise fault(rule, f"its patterns expand to more than {MAX_ITEMS:,} items")


def _items(item: Any) -> Iterator[bool]:
    yield True
    if isinstance(item, Map | Seq):
        inside = item.values() if isinstance(item, Map) else item
        for inner in inside:
            yield from _items(inner)
