"""Every check of plausibility, and its findings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import pyoxigraph as ox

from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import SH
from crmgraph.validation.crm.rules import SHAPE
from crmgraph.validation.crm.wording import Wording
from crmgraph.validation.findings import FaultPlace, PendingFinding
from crmgraph.validation.plausible import actors, dates
from crmgraph.validation.plausible.doubt import Doubt, first_end, mention

_EXAMPLES = 5


class DoubtKind(NamedTuple):
    title: str
    hint: str


KINDS = {
    "maker-dead": DoubtKind(
        "Made after the maker's death",
        "check both dates; a later cast, print or copy has a making of its own",
    ),
    "maker-unborn": DoubtKind(
        "Made before the maker's birth", "check both dates, and that this is not a namesake"
    ),
    "long-making": DoubtKind(
        "Centuries in the making",
        "check the bounds, and that every date given is one of the making",
    ),
    "long-life": DoubtKind(
        "Lives over 120 years", "check the dates; a firm or a family is a group, and has no birth"
    ),
    "future-date": DoubtKind(
        "Dates in the future", "correct the date, or leave it out if it stands for 'not yet'"
    ),
    "person-and-group": DoubtKind(
        "Both person and group",
        "two actors may share a key or a name, or one record has the wrong kind",
    ),
    "shared-role": DoubtKind("One role, two actors", "give each actor a role node of its own"),
    "unrelated-names": DoubtKind(
        "Unrelated names", "two things may share a key; if it is one, give the other name a type"
    ),
    "placeholder-name": DoubtKind(
        "Actors that name nobody", "leave the actor out, and keep the wording as a note"
    ),
    "list-name": DoubtKind(
        "Actors that may be several",
        "split the field into one actor for each name, or class the actor as a group",
    ),
    "zero-size": DoubtKind(
        "Sizes of zero", "leave the dimension out if 0 stands for 'not measured'"
    ),
}


def zero_sizes(graph: Walker) -> Iterator[Doubt]:
    """A price of nothing is a gift, and is left alone."""
    figures = {figure for _, figure in graph.pairs("any:P90") if graph.terms.is_literal(figure)}
    zeros = {figure for figure in figures if _is_zero(graph.terms.value(figure))}
    dimensions = [dimension for dimension, figure in graph.pairs("any:P90") if figure in zeros]
    for dimension in dict.fromkeys(dimensions):
        if not graph.is_a(dimension, "E97"):
            kinds = (name_of(graph, kind) for kind in graph.along(dimension, "any:P2"))
            what = next((f"the {kind}" for kind in kinds if kind), "a dimension")
            thing = mention(graph, first_end(graph, dimension, "any:P43i"))
            yield Doubt("zero-size", [dimension], f"{what} of {thing} is 0")


def _is_zero(text: str) -> bool:
    return "0" in text and not text.strip("0.,+- ")


_CHECKS = (
    dates.makers_outside_their_lives,
    dates.long_makings,
    dates.long_lives,
    dates.future_dates,
    actors.persons_and_groups,
    actors.crowded_roles,
    actors.unrelated_names,
    actors.odd_names,
    zero_sizes,
)


def all_doubts(graph: Walker) -> list[Doubt]:
    """Those that read alike, as for two untitled works, are one."""
    alike: dict[tuple[str, str], list[Doubt]] = defaultdict(list)
    for check in _CHECKS:
        for doubt in check(graph):
            alike[doubt.code, doubt.message].append(doubt)
    found = []
    for doubts in alike.values():
        doubts.sort(key=lambda doubt: graph.terms.key(doubt.nodes[0]))
        nodes = [node for doubt in doubts for node in doubt.nodes]
        evidence = tuple(node for doubt in doubts for node in doubt.evidence)
        found.append(doubts[0]._replace(nodes=nodes, evidence=evidence))
    return found


def find_doubts(graph: Walker) -> list[PendingFinding]:
    """A warning for each doubt."""
    return [
        PendingFinding(
            Wording(doubt.code, doubt.message, KINDS[doubt.code].hint),
            "warning",
            None,
            ox.NamedNode(SHAPE + doubt.code),
            SH + "SPARQLConstraintComponent",
            list(map(FaultPlace, doubt.nodes)),
            examples=doubt.examples[:_EXAMPLES],
        )
        for doubt in all_doubts(graph)
    ]
