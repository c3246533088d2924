"""Can the cardinalities of a mapping hold, given the CRM's quantifiers?"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

from crmgraph.errors import CrmGraphError
from crmgraph.language.faults import Faults
from crmgraph.language.model import Branch, Rule, RuleStep
from crmgraph.ontology import Ontology


@dataclass(frozen=True)
class _FedLink:
    rule: Rule
    step: RuleStep
    repeated: bool  # it may fire more than once for one subject
    branch: Branch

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

    def excludes(self, other: _FedLink) -> bool:
        taken = dict(self.branch)
        return any(taken.get(choice, number) != number for choice, number in other.branch)


def _links(rule: Rule, repeated: bool, branch: Branch) -> Iterator[_FedLink]:
    repeated = repeated or rule.repeats
    if rule.step is not None:
        yield _FedLink(rule, rule.step, repeated, branch)
    elif rule.one_of:
        for number, alternative in enumerate(rule.one_of):
            yield from _links(alternative, repeated, (*branch, (rule, number)))
    else:
        for child in rule.rules:
            yield from _links(child, repeated, branch)


def check_cardinality(body: Rule, ontology: Ontology, faults: Faults) -> None:
    _check_subject(_links(body, False, ()), ontology, faults)


def _check_subject(links: Iterable[_FedLink], ontology: Ontology, faults: Faults) -> None:
    limited: dict[tuple[str, bool], list[_FedLink]] = defaultdict(list)
    nodes: dict[object, list[_FedLink]] = defaultdict(list)
    for link in list(links):
        for error in _alone(link):
            faults.add("cardinality", error, link.rule)
        if link.step.single:
            limited[link.step.prop.iri, link.step.reverse].append(link)
        nodes[link.step.segment if link.fixed else id(link)].append(link)
    for rivals in limited.values():
        for first, second in combinations(rivals, 2):
            if not first.excludes(second) and (clash := _together(first, second)):
                faults.add("cardinality", clash, second.rule)
    for same in nodes.values():
        if pair := ontology.disjoint(cls for link in same for cls in link.step.classes):
            message = f"the node {same[0].step.segment} would be both {pair[0]} and {pair[1]}"
            faults.add("path", CrmGraphError(message, hint="name one of them"), same[-1].rule)
        below = (
            found
            for link in same
            for child in link.rule.rules
            for found in _links(child, link.repeated and link.fixed, link.branch)
        )
        _check_subject(below, ontology, faults)


def _alone(link: _FedLink) -> Iterator[CrmGraphError]:
    rule, step = link.rule, link.step
    if step.single and link.repeated and (rule.values or rule.each or rule.shared):
        fields = rule.each or (rule.values.selectors if rule.values else ())
        what = " and ".join(str(s) for s in fields if s.hops and s.start != "value") or "its source"
        message = f"{step.prop} takes one value at most, but {what} repeats"
        if not rule.is_date:
            hint = "feed it from one value (repeat: false), or repeat a step further down the path"
            yield CrmGraphError(message, hint=hint)
        elif not rule.merge:
            yield CrmGraphError(message, hint="add merge: true, for one span over all the dates")
    if rule.shared and (step.prop.values if step.reverse else step.prop.subjects).most == 1:
        message = f"the value of {step.prop} belongs to one subject, but this node is shared"
        yield CrmGraphError(message, hint="add shared: false")


def _together(first: _FedLink, second: _FedLink) -> CrmGraphError | None:
    message = f"{first.step.prop} takes one value at most, but line {first.rule.line} feeds it too"
    if not (first.fixed and second.fixed and first.step.segment == second.step.segment):
        return CrmGraphError(message, hint="put the two rules in a one_of")
    former, other = first.rule, second.rule
    rival_dates = former.is_date and other.is_date and former.bound == other.bound
    if rival_dates and not (former.merge or other.merge):
        return CrmGraphError(message, hint="add merge: true, or put the two rules in a one_of")
    return None
