"""What actors, places and terms all have for matching: names, ids and a source."""

from __future__ import annotations

import re
from dataclasses import dataclass

from crmgraph.matching.evidence import Clue
from crmgraph.values.addresses import authority_id

_LAST_PART = re.compile(r"[^/:#]*$")


@dataclass(slots=True, eq=False)
class Entry:
    """A node of a collection, or a record of an authority.

    `ids` has its own IRI and those that it is said to be the same as, each as `usual_address`.
    """

    iri: str
    label: str
    names: list[str]
    ids: frozenset[str]
    source: str = ""  # the name of its file
    rank: int = 0  # of that file among the inputs
    uses: int = 0  # the links that lead to it
    is_authority: bool = False
    description: str = ""  # as an authority gives it


def in_one_list(first: Entry, second: Entry) -> bool:
    """Whether one collection has both, under IRIs that differ only at the end."""
    if first.rank != second.rank or first.is_authority or second.is_authority:
        return False
    return _LAST_PART.sub("", first.iri) == _LAST_PART.sub("", second.iri)


def shared_id(first: Entry, second: Entry) -> str | None:
    """Says in words which id both have, if any."""
    if first.ids.isdisjoint(second.ids):
        return None
    shared = sorted(first.ids & second.ids)
    if known := next(filter(None, map(authority_id, shared)), None):
        return "both are {} {}".format(*known)
    return f"both are stated to be {shared[0]}"


def rival_ids(first: Entry, second: Entry, weight: float, *, contradicts: bool) -> list[Clue]:
    """A clue against two that have different ids in one authority, and no id in common."""
    ours = dict(filter(None, map(authority_id, sorted(first.ids))))
    for authority, number in filter(None, map(authority_id, sorted(second.ids) if ours else ())):
        if authority in ours:
            return [
                Clue(weight, f"{authority} has both {ours[authority]} and {number}", contradicts)
            ]
    return []
