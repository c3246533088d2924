"""What a rule means: when it fires, which nodes it makes, and what they are labelled.

The compiler, the output schema, export and the diagrams all ask here. `iris` has the IRIs.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from crmgraph.language.model import Rule, Step, Values, slug
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.values.registry import parser_parts

FIGURES = ("number", "integer")  # the parsers whose values are numbers
AMOUNTS = ("measure", "money")  # those whose `$value` is one
_LONGEST_OWNER = 60  # characters of a record's label that the labels of its nodes repeat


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


def always_exists(rule: Rule) -> bool:
    """Whether a rule's node is made even if nothing under it finds a value.

    `{path: P102 > E35, from: title}` is a title for each value, with or without a type. But
    `{path: P108i > E12, optional: [...]}` is a production only if there is something to say of it.
    """
    return rule.values is not None or stands_alone(rule)


def node_per_value(rule: Rule, step: Step) -> bool:
    """Whether each value or group gets a node of its own, as titles do and productions do not."""
    own = bool(rule.values or rule.each) or not (step.single or step.name)
    return own and not (rule.is_date and step.single)


def first_only(rule: Rule) -> bool:
    """Whether a second value would break a limit of the CRM. It is then left unmapped."""
    fetches = rule.each or (rule.values and rule.values.selectors and not rule.values.passed_on)
    limited = (link for link in rule.links() if link.values or link.each)
    return bool(fetches) and any(
        link.step is not None and link.step.single and not link.is_date for link in limited
    )


def is_anonymous_role(rule: Rule) -> bool:
    """Whether no value or group tells its property class's node from that of another actor."""
    return bool(rule.shared and rule.qualifiers and not (rule.values or rule.each))


def multiplies(rule: Rule) -> bool:
    """Whether the rule may run several times. A user's parser may find any number of values."""
    parser = rule.values.parser if rule.values else None
    return rule.repeats or (parser not in (None, "date") and parser_parts(parser or "") is None)


def insisting(rule: Rule) -> Rule:
    """A rule that a record requires. It takes a placeholder too, or the record would be lost."""
    return replace(rule, placeholder=None, required=tuple(map(insisting, rule.required)))


def refers(rule: Rule) -> bool:
    """Whether its step leads to a record, rather than to a node that the rule makes."""
    return bool(rule.link or rule.kinds or rule.to_record)


def toward_records(rules: tuple[Rule, ...]) -> tuple[Rule, ...]:
    """The rules cut down to those that lead to a link or a nested record. They fire no less."""
    return tuple(
        replace(rule, required=(), one_of=(), optional=toward_records(rule.rules), qualifiers=())
        for rule in rules
        if any(one.link or one.kinds for one in rule.walk())
    )


def passes_value_on(rule: Rule) -> bool:
    """Whether a rule takes `$` as it is, with no condition, and so fires whenever there is one."""
    values = rule.values
    return bool(
        values and values.passed_on and not (values.derived or rule.conditions or rule.placeholder)
    )


def gives_title(rule: Rule) -> bool:
    """Whether a field is its subject's title or name, by default a record's label."""
    return str(rule.step) in ("P102 > E35", "P1 > E41") and rule.values is not None


def default_label_start(step: Step) -> str:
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


class Reification(NamedTuple):
    """A link stated again as a node, so that a .1 property can describe it.

    For `P14 > E39` it is: subject, `to_node` P01i, a PC14 named "role", `to_value` P02, the actor.
    For the inverse, P14i, the two ends swap: P02i and P01.
    """

    cls: Class
    to_node: Property
    to_value: Property
    segment: str  # the node's name below its subject


def reification(step: Step, ontology: Ontology) -> Reification:
    """That of a step whose property has a property class."""
    found = ontology.property_class(step.prop)
    assert found is not None
    cls = found[0]
    if step.literal:
        codes, segment = ("P01i", "P03"), step.segment
    else:
        forward = (step.prop.iri == cls.represents) != step.reverse
        codes = ("P01i", "P02") if forward else ("P02i", "P01")
        segment = "role" if step.prop.code == "P14" else slug(f"{cls.code} {step.segment}")
    return Reification(cls, ontology.prop(codes[0]), ontology.prop(codes[1]), segment)


def certain(rule: Rule, above: Values | None) -> bool:
    """Whether the rule says something whenever its subject is made. `above` made `$`."""
    if rule.one_of:
        return any(certain(alternative, above) for alternative in rule.one_of)
    if rule.placeholder or rule.withhold:
        return False
    if rule.conditions or rule.each or rule.link or rule.same_as:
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
    if [str(one) for one in values.selectors] == ["$value"] and before in AMOUNTS:
        before = "number"
    elif not (values.constant or (values.passed_on and above)):
        return False
    if values.extract or values.split or not values.keep_unlisted:
        return False
    if values.parser in FIGURES:
        return before in FIGURES and values.constant is None
    return values.parser in (None, "text") or (values.parser == "date" and not values.strict)


def waits_for_link(body: Rule) -> bool:
    """Whether a record, or a further link, exists only if some link finds its record."""

    def with_links(rules: tuple[Rule, ...]) -> int:
        return sum(any(one.link for one in rule.walk()) for rule in rules)

    def waits(rule: Rule) -> bool:
        if with_links(rule.qualifiers):
            return True
        return bool(with_links(rule.required)) and (rule is body or with_links(rule.rules) > 1)

    return any(map(waits, body.walk()))
