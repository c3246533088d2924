"""Can the cardinalities of a mapping hold, given the CRM's quantifiers?

Breaking the limit of the very property that a rule names is a violation. Breaking it in a way that
takes inference to see, as through a superproperty or an inverse, is a warning.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from crmgraph.errors import CrmGraphError
from crmgraph.language.faults import Faults
from crmgraph.language.meaning.exclusion import Exclusion
from crmgraph.language.meaning.nodes import refers
from crmgraph.language.model import Rule
from crmgraph.language.subjects import PlacedRule, RuleSubject, are_alternatives, never_both
from crmgraph.ontology import Ontology, Property
from crmgraph.ontology.limits import limits_of_one, nearest_common
from crmgraph.report.findings import Severity

_Verdict = tuple[CrmGraphError, Severity]


def check_cardinality(
    subject: RuleSubject, ontology: Ontology, exclusion: Exclusion, faults: Faults
) -> None:
    limited: list[tuple[PlacedRule, tuple[Property, ...]]] = []
    for link in subject.links:
        limits = limits_of_one(ontology, link.step.prop, reverse=link.step.reverse)
        for error, severity in _alone(link, limits):
            faults.add("cardinality", error, link.rule, severity)
        if limits:
            limited.append((link, limits))
    for (first, some), (second, others) in combinations(limited, 2):
        limit = nearest_common(some, others)
        verdict = limit and _together(limit, first, second)
        if verdict and not never_both(first, second, exclusion):
            faults.add("cardinality", verdict[0], second.rule, verdict[1])
    for way_in in subject.incoming:
        taken = limits_of_one(ontology, way_in.step.prop, reverse=not way_in.step.reverse)
        for link, limits in limited:
            limit = nearest_common(taken, limits)
            if limit and not (refers(link.rule) or link.rule.shared):  # it may be the node above
                faults.add("cardinality", _way_back(limit, way_in, link), link.rule, "warning")


def _alone(link: PlacedRule, limits: tuple[Property, ...]) -> Iterator[_Verdict]:
    rule, step = link.rule, link.step
    if limits and link.repeated and (not rule.merge if rule.is_date else not link.fixed):
        fields = rule.each or (rule.values.selectors if rule.values else ())
        what = " and ".join(str(s) for s in fields if s.hops and s.start != "value") or "its source"
        message = f"{limits[0]} takes one value at most, but {what} repeats"
        hint = "feed it from one value (repeat: false), or repeat a step further down the path"
        if rule.is_date:
            hint = "add merge: true, for one span over all the dates"
        yield CrmGraphError(message, hint=hint), "violation" if step.single else "warning"
    if rule.shared and (step.prop.values if step.reverse else step.prop.subjects).most == 1:
        message = f"the value of {step.prop} belongs to one subject, but this node is shared"
        yield CrmGraphError(message, hint="add shared: false"), "violation"


def _together(limit: Property, first: PlacedRule, second: PlacedRule) -> _Verdict | None:
    """What is wrong if both rules fire for one subject."""
    former, other = first.rule, second.rule
    is_direct = (first.step.prop, first.step.reverse) == (second.step.prop, second.step.reverse)
    is_direct &= first.step.single and not are_alternatives(first.branch, second.branch)
    hint = "put the two rules in a one_of, or give them conditions that exclude each other"
    if first.fixed and second.fixed and first.step.segment == second.step.segment:
        rival_dates = former.is_date and other.is_date and former.bound == other.bound
        if not (is_direct and rival_dates) or former.merge or other.merge:
            return None
        hint = "add merge: true, or put the two rules in a one_of"
    elif not is_direct and _same_shared_node(former, other):
        return None
    elif first.fixed and second.fixed:
        hint = f"give both nodes one name, as in {_named(second)}, or put the rules in a one_of"
    message = (
        f"{limit} takes one value at most, but {_told(first)} and {_told(second)} both feed it"
    )
    return CrmGraphError(message, hint=hint), "violation" if is_direct else "warning"


def _same_shared_node(first: Rule, second: Rule) -> bool:
    def identity(rule: Rule) -> object:
        return rule.each, rule.values, rule.key, rule.iri, rule.label, rule.namespace

    return first.shared and second.shared and identity(first) == identity(second)


def _way_back(limit: Property, way_in: PlacedRule, link: PlacedRule) -> CrmGraphError:
    message = (
        f"{limit} takes one value at most, but the node reached by {way_in.step} has one already, "
        f"and {_told(link)} makes another"
    )
    return CrmGraphError(message, hint="say it of the node above instead")


def _named(link: PlacedRule) -> str:
    return f"{link.step}({link.step.name or 'name'})"


def _told(link: PlacedRule) -> str:
    """A rule in words that outlast a change of its line: `P48 > E42 from old`."""
    for rule in link.rule.walk():
        if rule.values and rule.values.constant:
            return f"{link.step} of {rule.values.constant!r}"
        for selector in rule.selectors():
            if selector.hops:
                return f"{link.step} from {selector}"
    return str(link.step)
