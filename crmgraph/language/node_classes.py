"""Can each node of a mapping have all the classes that its rules give it?"""

from __future__ import annotations

from itertools import combinations

from crmgraph.errors import CrmGraphError
from crmgraph.language.faults import Faults
from crmgraph.language.meaning.exclusion import Exclusion
from crmgraph.language.subjects import PlacedRule, RuleSubject, never_both
from crmgraph.ontology import Ontology
from crmgraph.paths.steps import Classes, doubt_classes


def check_classes(
    subject: RuleSubject, record: Classes, ontology: Ontology, exclusion: Exclusion, faults: Faults
) -> None:
    """`record` has the classes of the kind of record that the subject is, or lies under."""
    given: list[tuple[PlacedRule, Classes]] = [(one, one.step.classes) for one in subject.incoming]
    if pair := ontology.disjoint(cls for _, classes in given for cls in classes):
        last = subject.incoming[-1]
        message = f"the node {last.step.segment} would be both {pair[0]} and {pair[1]}"
        faults.add("path", CrmGraphError(message, hint="name one of them"), last.rule)
        return
    given = given or [(subject.rules[0], record)]
    own = given[0][1]
    for placed in subject.rules:
        if placed.rule.also and not ontology.disjoint(own + placed.rule.also):  # else refused
            given.append((placed, placed.rule.also))
    for placed, classes in given:
        if doubt := doubt_classes(ontology, classes):
            faults.add("unlikely-class", doubt, placed.rule, "warning")
    for (first, some), (second, more) in combinations(given, 2):
        if some == more or doubt_classes(ontology, some) or doubt_classes(ontology, more):
            continue
        doubt = doubt_classes(ontology, some + more)
        if doubt and not never_both(first, second, exclusion):
            faults.add("unlikely-class", doubt, second.rule, "warning")
