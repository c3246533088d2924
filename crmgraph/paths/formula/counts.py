"""Does a formula give a node more values than the CRM allows?"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from crmgraph.ontology import Ontology, Property
from crmgraph.ontology.limits import limits_of_one, nearest_common
from crmgraph.paths.formula import tree as tree
from crmgraph.report.findings import Finding

if TYPE_CHECKING:
    from crmgraph.paths.formula.reader import ResolvedLink


def too_many(
    ontology: Ontology, links: Sequence[ResolvedLink], places: Sequence[tree.ArrowPlace]
) -> Iterator[Finding]:
    """`links` are in the order of their slots, and `places` has the place of each slot.

    `<p108i, p108i>` is `p108i^2`, and `<p108i, p92i>` is two beginnings. But
    `<p108i p4, p108i p14>` says two things of one production, as two such rules of a mapping do.
    """
    onward = _onward(links)

    def are_rivals(first: ResolvedLink, second: ResolvedLink) -> bool:
        here, there = places[first.slot], places[second.slot]
        if tree.meeting(here, there) == "one_of":
            return False
        if first.prop != second.prop:
            return True
        in_one_bracket = here.brackets[-1][0] == there.brackets[-1][0]
        return onward[first] == onward[second] and (in_one_bracket or not onward[first])

    earlier: dict[object, list[ResolvedLink]] = defaultdict(list)
    for link in links:
        limits = _limits(ontology, link.prop)
        if not limits:
            continue
        if link.power > 1:
            yield _finding(limits[0], f"{link.prop.code} is taken {link.power} times")
        for other in earlier[link.start]:
            limit = nearest_common(_limits(ontology, other.prop), limits)
            if limit and are_rivals(other, link):
                both = f"{other.prop.code} and {link.prop.code} are both taken"
                again = "it is taken more than once"
                yield _finding(limit, again if other.prop == link.prop else both)
                break
        earlier[link.start].append(link)


def _limits(ontology: Ontology, prop: Property) -> tuple[Property, ...]:
    if prop.code.startswith("^"):  # it stands in for an inverse that the ontology lacks
        return limits_of_one(ontology, ontology.prop(prop.iri), reverse=True)
    return limits_of_one(ontology, prop)


def _onward(links: Sequence[ResolvedLink]) -> dict[ResolvedLink, int]:
    """A number for each link, the same where the same properties follow, and 0 where none does."""
    numbers: dict[frozenset[object], int] = {frozenset(): 0}
    leaving: dict[object, set[object]] = defaultdict(set)
    onward = {}
    for link in reversed(links):
        onward[link] = numbers.setdefault(frozenset(leaving[link.end]), len(numbers))
        leaving[link.start].add((link.prop.code, onward[link]))
    return onward


def _finding(limit: Property, what: str) -> Finding:
    message = f"{limit} has at most one value, but {what}"
    return Finding(code="too-many", severity="warning", message=message, term=limit.code)
