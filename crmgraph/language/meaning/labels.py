"""What a record, and the nodes that its rules make, are labelled."""

from __future__ import annotations

from dataclasses import replace

from crmgraph.language.model import Rule, RuleStep, Values, slug

SPAN_DASH = "–"  # between the two ends in a span's label: "1905 – 1907"
_LONGEST_OWNER = 60  # characters of a record's label that the labels of its nodes repeat


def gives_title(rule: Rule) -> bool:
    """Whether a field is its subject's title or name."""
    is_name = str(rule.step) in ("P102 > E35", "P1 > E41")
    return is_name and rule.values is not None and bool(rule.values.selectors)


def leads_to_title(rule: Rule) -> bool:
    """Whether it gives a title, or is a group, condition or choice around a rule that does."""
    if rule.step or rule.values:
        return gives_title(rule)
    return any(map(leads_to_title, rule.rules))


def title_rules(body: Rule) -> list[Rule]:
    """The rules whose first value labels a record, if the mapping names no `label`.

    A title that every record may have comes before one under a condition or in a group.
    """
    rules = [rule for rule in body.rules if leads_to_title(rule)]
    return sorted(rules, key=lambda rule: not rule.step or bool(rule.conditions or rule.each))


def as_label(rule: Rule) -> Rule:
    """A title's rule as a label reads it: the field's whole text, unless a condition needs more."""
    assert rule.values is not None
    whole = rule.values if rule.conditions else Values(selectors=rule.values.selectors)
    return replace(rule, values=whole, placeholder=None)


def is_only_key(rule: Rule) -> bool:
    """Whether the value is just its node's key, as an artist's number is.

    Such a value labels the node only if no record gives the node a name.
    """
    return rule.keyed_by_value or [str(template) for template in rule.key] == ["$"]


def default_label_start(step: RuleStep) -> str:
    """A node that nothing names is labelled with this and then the label of its subject.

    `P108i > E12` gives "Production of ", and `P16i > E7(spring-fair)` gives "Spring fair of ".
    """
    noun = step.name.replace("-", " ") if step.name else step.classes[0].label
    return f"{noun.capitalize()} of "


def short_label(label: str) -> str:
    """A record's label as the labels of its nodes repeat it."""
    if len(label) <= _LONGEST_OWNER:
        return label
    return label[:_LONGEST_OWNER].rsplit(" ", 1)[0] + "..."


def is_default_label(label: str, name: str, owner: str) -> bool:
    """Whether a label only says whose node it is. `name` is the last segment of the node's IRI.

    >>> is_default_label("Right of Jug", "right", "Jug")
    True
    >>> is_default_label("Copyright of the estate", "right-rights", "Jug")
    False
    """
    endings = (f" of {text}" for text in (owner, short_label(owner)))
    nouns = (slug(label.removesuffix(end)) for end in endings if label.endswith(end))
    return any(f"{name}-".startswith(f"{noun}-") for noun in nouns)
