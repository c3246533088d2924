"""The actors, places, types and roles of a graph, and the names that are probably one person."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

from crmgraph.graph.index import TYPE
from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.graph.years import (
    Years,
    life_years,
    year_text,
)
from crmgraph.namespaces import CRM
from crmgraph.values.names import is_unknown
from crmgraph.values.text import fold, word_set

_WORD = re.compile(r"[^\W_]+")
_ASIDE = re.compile(r"\([^()]*\)")
_TITLES = word_set("sir dame dr prof professor rev hon bt")
_MOST_COMPARED = 100  # names with one surname and initial
_KINDS = {"E21": "person", "E74": "group", "E56": "language", "E57": "material", "E58": "unit"}


class NamedEntry(NamedTuple):
    """`count` is how many links lead to it."""

    name: str
    count: int  # type: ignore[assignment]
    kind: str = ""
    born: int | None = None
    died: int | None = None

    @property
    def detail(self) -> str:
        years = "–".join("" if year is None else year_text(year) for year in (self.born, self.died))
        return ", ".join(part for part in (self.kind, years) if part and part != "–")


def name_lists(graph: Walker) -> dict[str, list[NamedEntry]]:
    """The commonest first. Places and types of one name are counted together; actors are not."""
    links: Counter[int] = Counter()
    for predicate in graph.predicates:
        if predicate not in (TYPE, CRM + "P02_has_range"):  # a role node repeats its link
            links.update(graph.columns(predicate)[1])
    roles = Counter(role for _, role in set(graph.pairs("any:P14.1")))
    types = {node: links[node] - roles[node] for node in graph.instances("E55")}

    def entry(node: int, count: int) -> NamedEntry:
        name = name_of(graph, node) or graph.terms.value(node)
        kinds = (kind for code, kind in _KINDS.items() if node in graph.instances(code))
        return NamedEntry(name, count, next(kinds, ""))

    def actor(node: int) -> NamedEntry:
        born, died = map(_year, life_years(graph, node))
        return entry(node, links[node])._replace(born=born, died=died)

    actors = list(map(actor, graph.instances("E39")))
    nobody = [named for named in actors if is_unknown(named.name)]
    lists = {
        "Actors": [*(named for named in actors if not is_unknown(named.name)), *_together(nobody)],
        "Places": _together(entry(node, links[node]) for node in graph.instances("E53")),
        "Types": _together(entry(node, count) for node, count in types.items() if count),
        "Roles": _together(entry(node, count) for node, count in roles.items()),
    }
    return {
        title: sorted(entries, key=lambda named: (-named.count, named.name, named.detail))
        for title, entries in lists.items()
    }


def _year(years: Years) -> int | None:
    return years.begin if years.begin is not None else years.end


def _together(entries: Iterable[NamedEntry]) -> list[NamedEntry]:
    counts: Counter[NamedEntry] = Counter()
    for entry in entries:
        counts[entry._replace(count=0)] += entry.count
    return [entry._replace(count=count) for entry, count in counts.items()]


def probably_one(actors: list[NamedEntry]) -> list[tuple[NamedEntry, NamedEntry]]:
    """Pairs with one surname, forenames or initials that agree, and no life dates that differ."""
    alike: dict[tuple[str, str], list[tuple[NamedEntry, list[str]]]] = defaultdict(list)
    for actor in actors:
        if (words := _words(actor.name)) and not is_unknown(actor.name):
            alike[words[-1], words[0][0]].append((actor, words))
    return [
        (first, second)
        for group in alike.values()
        for (first, ours), (second, theirs) in combinations(group[:_MOST_COMPARED], 2)
        if _lives_agree(first, second) and _names_agree(first, ours, second, theirs)
    ]


def _words(name: str) -> list[str]:
    """In the order in which they are spoken.

    >>> _words("Gogh, Dr. Vincent van (painter)")
    ['vincent', 'van', 'gogh']
    """
    surname, _, rest = fold(_ASIDE.sub("", name)).partition(",")
    forenames, _, more = rest.partition(",")
    return [word for word in _WORD.findall(f"{forenames} {more} {surname}") if word not in _TITLES]


def _lives_agree(first: NamedEntry, second: NamedEntry) -> bool:
    years = ((first.born, second.born), (first.died, second.died))
    return all(a is None or b is None or abs(a - b) <= 2 for a, b in years)


def _names_agree(first: NamedEntry, ours: list[str], second: NamedEntry, theirs: list[str]) -> bool:
    if ours == theirs:
        # What stands in brackets may be all that tells a father from his son.
        asides = [_ASIDE.findall(fold(entry.name)) for entry in (first, second)]
        return not all(asides) or asides[0] == asides[1]
    if "group" in (first.kind, second.kind) or min(len(ours), len(theirs)) < 2:
        return False
    short, long = sorted((ours[:-1], theirs[:-1]), key=len)
    pairs = zip(short, long, strict=False)
    agree = all(a == b or (a[0] == b[0] and min(len(a), len(b)) == 1) for a, b in pairs)
    # A further forename in full is as likely to mark a namesake, unless both are dated.
    dated = first.born is not None and second.born is not None
    return agree and (dated or all(len(word) == 1 for word in long[len(short) :]))
