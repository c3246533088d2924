"""What can be told of a rule without a record: must it say something, and can it say more?"""

from __future__ import annotations

from crmgraph.language.model import Rule, Values
from crmgraph.values.registry import parser_parts

_FIGURES = ("number", "integer")


def live(rules: tuple[Rule, ...]) -> list[Rule]:
    """Those that depend on the record. A constant is no reason to make its subject."""
    return [rule for rule in rules if not rule.constant]


def is_picked(rule: Rule) -> bool:
    """Whether a field gives its node a label, key or IRI, which is enough to make the node."""
    return any(one.selectors for one in (*rule.label, *rule.key, *rule.iri))


def stands_alone(rule: Rule) -> bool:
    """Whether a rule holds even if no rule under it finds a value."""
    asked = rule.also and any(not condition.negated for condition in rule.conditions)
    return bool(asked) or not (live(rule.rules) or is_picked(rule))


def multiplies(rule: Rule) -> bool:
    """Whether the rule may run several times. A user's parser may find any number of values."""
    parser = rule.values.parser if rule.values else None
    return rule.repeats or (parser not in (None, "date") and parser_parts(parser or "") is None)


def refers(rule: Rule) -> bool:
    """Whether its step leads to a record, rather than to a node that the rule makes."""
    return bool(rule.link or rule.kinds or rule.to_record)


def certain(rule: Rule, above: Values | None) -> bool:
    """Whether the rule says something whenever its subject is made. `above` made `$`."""
    if rule.one_of:
        return any(certain(alternative, above) for alternative in rule.one_of)
    if rule.conditions or rule.each or rule.link:
        return False
    values = rule.values
    if values is not None:
        if not _has_value(values, above):
            return False
        above = above if values.passed_on and not values.derived else values
    if required := live(rule.required):
        return all(certain(child, above) for child in required)
    is_made = (values is not None and rule.step is not None) or stands_alone(rule)
    return is_made or any(certain(child, above) for child in live(rule.optional))


def _has_value(values: Values, above: Values | None) -> bool:
    before = above.parser if above else None
    if [str(one) for one in values.selectors] == ["$value"] and before in ("measure", "money"):
        before = "number"
    elif not (values.constant or (values.passed_on and above)):
        return False
    if values.extract or values.split or (values.lookup and not values.keep_unlisted):
        return False
    if values.parser in _FIGURES:
        return before in _FIGURES and values.constant is None
    return values.parser in (None, "text") or (values.parser == "date" and not values.strict)
