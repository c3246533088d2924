"""The three kinds of thing that are matched, each with how to read it and how to weigh it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.matching.actors import ActorMatcher, read_actors
from crmgraph.matching.entries import Entry
from crmgraph.matching.inputs import Graphs
from crmgraph.matching.pairs import Matcher
from crmgraph.matching.places import PlaceMatcher, read_places
from crmgraph.matching.terms import TermMatcher, read_terms


class EntryKind(NamedTuple):
    name: str
    read: Callable[[Graphs], Iterable[Entry]]
    matcher: Callable[[Any], Matcher[Any]]


KINDS = (
    EntryKind("actors", read_actors, ActorMatcher),
    EntryKind("places", read_places, PlaceMatcher),
    EntryKind("terms", read_terms, TermMatcher),
)


def chosen_kinds(names: Iterable[str] | None) -> list[EntryKind]:
    """All of them, if none is named."""
    known = [kind.name for kind in KINDS]
    wanted = [names] if isinstance(names, str) else list(names or known)
    for name in wanted:
        if name not in known:
            hint = did_you_mean(name, known) or f"choose among {', '.join(known)}"
            raise CrmGraphError(f"{name!r} is no kind that is matched", hint=hint)
    return [kind for kind in KINDS if kind.name in wanted]
