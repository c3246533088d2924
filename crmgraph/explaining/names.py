"""The actors, places, types and roles of a graph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from crmgraph.graph.names import name_of
from crmgraph.graph.years import Years, life_years, year_text
from crmgraph.matching.inputs import Graphs
from crmgraph.values.names import is_unknown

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


def name_lists(graphs: Graphs) -> dict[str, list[NamedEntry]]:
    """The commonest first. Places and types of one name are counted together; actors are not."""
    graph, links = graphs.walker, graphs.uses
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
