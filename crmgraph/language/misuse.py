"""Keys that can have no effect where they stand, and selectors that can find nothing."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.language.context import RuleContext
from crmgraph.language.keys import CHILDREN, NODE, SOURCES
from crmgraph.language.model import Rule, RuleStep
from crmgraph.language.yaml_tree import Map, fault
from crmgraph.ontology import Ontology
from crmgraph.paths.steps import Classes, show

Errors = Iterator[CrmGraphError]


def misplaced_qualifier(
    ontology: Ontology, code: str, steps: list[RuleStep], offered: Collection[str]
) -> CrmGraphError:
    hint = f"did you mean {' or '.join(offered)}?" if offered else None
    if not ontology.find(code):
        return fault(code, f"the CRM has no property {code}", hint)
    here = " > ".join(map(str, steps)) or "a rule with no path"
    return fault(code, f"{code} sits on {code.split('.')[0]}, not on {here}", hint)


def misuses(
    ontology: Ontology,
    kinds: dict[str, Classes],
    raw: Map,
    rule: Rule,
    at: RuleContext,
    inside: RuleContext,
) -> Errors:
    yield from _of_node(raw, rule)
    yield from _of_date(ontology, raw, rule)
    yield from _of_record(ontology, kinds, raw, rule, at)
    if pair := ontology.disjoint(inside.classes):
        yield fault(raw, f"nothing is both {pair[0]} and {pair[1]}")
    yield from _of_selectors(raw, rule, at, inside)


def _refused(raw: Map, keys: tuple[str, ...], where: str) -> Errors:
    return (fault(raw, f"{key} has no meaning {where}") for key in keys if key in raw)


def _of_node(raw: Map, rule: Rule) -> Errors:
    if rule.step is None:
        if "path" not in raw:
            yield from _refused(raw, (*NODE, "link", "record", "to"), "without a path")
        if not any(key in raw for key in (*CHILDREN, "also", "type", "path", "same_as")):
            yield fault(raw, "this rule says nothing", "add path: or use:")
        return
    yield from _refused(raw, ("also",), "beside a path; join the classes with +")
    if rule.step.literal:
        yield from _refused(
            raw, (*NODE, *CHILDREN, "link", "record"), f"on the literal {rule.step}"
        )
    elif rule.link or rule.kinds:
        yield from _refused(raw, (*NODE, *CHILDREN, "type"), "on a link to another record")
    if rule.shared and not (rule.values or rule.key or rule.iri or rule.label):
        yield fault(raw, "a shared node needs a value, key, iri or label")


def _of_date(ontology: Ontology, raw: Map, rule: Rule) -> Errors:
    step = rule.step
    if not rule.is_date:
        yield from _refused(raw, ("bound", "merge"), "except on a date")
        if rule.values and rule.values.parser == "date" and step is None:
            yield fault(raw, "as: date belongs on the rule that has the E52")
    elif step and not ontology.fits(step.classes, ontology.cls("E52").iri):
        yield fault(raw, f"a date is an E52, not {show(step.classes)}", "end the path in P4 > E52")


def _of_record(
    ontology: Ontology, kinds: dict[str, Classes], raw: Map, rule: Rule, at: RuleContext
) -> Errors:
    step = rule.step
    if rule.kinds and (
        rule.values or not rule.each or not all(selector.hops for selector in rule.each)
    ):
        yield fault(raw, "record takes each:, the groups that are the records")
    if rule.to_record:
        keys = (*SOURCES, *NODE, *CHILDREN, "type", "link")
        yield from _refused(raw, keys, "on a link to the record")
    targets = (at.kind,) if rule.to_record else rule.kinds
    for name in targets:
        if step and not all(ontology.fits(kinds[name], cls.iri) for cls in step.classes):
            yield fault(raw, f"a record of kind {name} is no {show(step.classes)}")


def _of_selectors(raw: Map, rule: Rule, at: RuleContext, inside: RuleContext) -> Errors:
    for selector in rule.selectors():
        if selector.start != "value":
            continue
        own = rule.values is not None and selector not in (*rule.values.selectors, *rule.each)
        scope = inside if own else at
        if not scope.has_value and len(selector.text) == 1:
            yield fault(raw, "$ is the value of a rule above, and there is none")
        elif selector.part not in (None, *scope.parts) and (
            hint := did_you_mean(str(selector.part), scope.parts)
        ):
            yield fault(raw, f"the value has no part {selector}", hint)
