"""Places: reading each with its wider places, and whether two are one."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from math import cos, hypot, radians
from typing import NamedTuple

from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.matching.entries import Entry, rival_ids, shared_id
from crmgraph.matching.evidence import Clue, Verdict, weight_of
from crmgraph.matching.inputs import Graphs
from crmgraph.matching.vocabulary import heads, listed, plain, tables
from crmgraph.values.placeholders import is_placeholder

Point = tuple[float, float]

_PARTS = re.compile(r"[,(>)]|--")
_INNER_BRACKETS = re.compile(r"(\([^()]*\))([^,]*\w[^,]*)")
_POINT = re.compile(r"POINT ?\( ?(-?\d+\.?\d*) (-?\d+\.?\d*)", re.IGNORECASE)
_DOUBT = re.compile(r"\?| or |\b(?i:near|probably|possibly)\b")
_DEEPEST = 6
_NEAR, _FAR = 10, 100  # kilometres
_SURE, _UNSURE = 10.0, 2.0


@dataclass(slots=True, eq=False)
class Place(Entry):
    wider: tuple[str, ...] = ()  # the names of the places that it falls within
    point: Point | None = None  # longitude and latitude


class _Address(NamedTuple):
    """ "Shere, Surrey, England" has a name, a region and a country, and Surrey `between`."""

    name: str
    between: frozenset[str] = frozenset()
    region: str = ""
    country: str = ""
    is_listed: bool = False  # it is itself a country or a region


def read_places(graphs: Graphs) -> Iterator[Place]:
    """Shelves and boxes are left out: every store has its own "Box 1"."""
    graph = graphs.walker
    name = cache(partial(name_of, graph))
    stores = {place for _, place in graph.pairs("any:P53|any:P54")}
    for node in graphs.named(graphs.instances("E53")):
        wider = tuple(map(name, _wider(graph, node) or _named_beside(graph, node, name)))
        if node in stores and not _address(name(node), wider).country:
            continue
        found = next(filter(None, map(_POINT.search, graph.texts(node, "any:P168"))), None)
        point = (float(found[1]), float(found[2])) if found else None
        yield Place(*graphs.entry_fields(node), wider=wider, point=point)


def _wider(graph: Walker, place: int) -> list[int]:
    found, level = {place: None}, [place]
    for _ in range(_DEEPEST):
        above = (end for node in level for end in graph.follow(node, "any:P89|P127"))
        level = [node for node in above if node not in found]
        found |= dict.fromkeys(level)
    return list(found)[1:]


def _named_beside(graph: Walker, place: int, name: Callable[[int], str]) -> list[int]:
    """The country and region that stand beside it in every record that gives any.

    A table with the columns City and Country says that much, though it links neither to the other.
    """
    if _address(name(place), ()).is_listed:
        return []
    beside = {
        *graph.follow(place, "any:P7i", "any:P7"),
        *graph.follow(place, "any:P141i", "any:P140", "any:P140i", "any:P141"),
    }
    others = (beside - {place}) & graph.instances("E53")
    addresses = {node: _address(name(node), ()) for node in sorted(others)}
    wider = {node: address for node, address in addresses.items() if address.is_listed}
    countries = {address.country for address in wider.values()}
    regions = {address.region for address in wider.values()} - {""}
    return list(wider) if len(countries) == 1 and len(regions) < 2 else []


@cache
def _regions() -> dict[str, tuple[str, str]]:
    """The region that each name stands for, with its country."""
    return {
        name: (region, table.removeprefix("region of "))
        for table in tables("places")
        if table.startswith("region of ")
        for name, region in heads("places", table).items()
    }


def _key(text: str) -> str:
    """
    >>> _key("St. Ives"), _key("N.S.W."), _key("The Netherlands")
    ('saint ives', 'nsw', 'netherlands')
    """
    key = re.sub(r"(?<=\b\w) (?=\w\b)", "", plain(text))
    return re.sub(r"^st ", "saint ", key.removeprefix("the "))


def _parts(text: str) -> list[str]:
    """The names in a text, the narrowest first.

    >>> _parts("France, Paris"), _parts("Lebanon, Ohio"), _parts("Shere (Surrey) Mill")
    (['paris', 'france'], ['lebanon', 'ohio'], ['shere mill', 'surrey'])
    """
    parts = list(filter(None, map(_key, _PARTS.split(_INNER_BRACKETS.sub(r"\2\1", text)))))
    is_widest_first = len(parts) > 1 and _listed(parts[0]) and not _is_wider(parts[-1])
    return parts[::-1] if is_widest_first else parts


def _is_wider(part: str) -> bool:
    return part in heads("places", "country") or part in _regions()


def _listed(name: str) -> _Address | None:
    """The country or region that a name stands for by itself. "Ill." does not."""
    if name in listed("places", "name", "several places"):
        return None
    if country := heads("places", "country").get(name):
        return _Address(country, country=country, is_listed=True)
    region, country = _regions().get(name, ("", ""))
    is_written_out = region and (len(name) > 5 or plain(region) == name)
    return (
        _Address(region, region=region, country=country, is_listed=True) if is_written_out else None
    )


def _address(text: str, wider: Iterable[str]) -> _Address:
    """
    >>> _address("Springfield (Ill.)", ())[2:4]
    ('Illinois', 'United States')
    """
    name, *above = [part for one in (text, *wider) for part in _parts(one)] or [""]
    countries = heads("places", "country")
    country = next((countries[part] for part in above if part in countries), "")
    # In "Perth, Wash., Australia" no region of that country is named.
    fitting = (
        part for part in above if part in _regions() and country in ("", _regions()[part][1])
    )
    written = next(fitting, "")
    region, country = _regions().get(written, ("", country))
    own = _listed(name)
    if own and not region and country in ("", own.country):
        return own
    between = frozenset(part for part in above if part not in countries) - {written, name}
    return _Address(_key(heads("places", "town").get(name, name)), between, region, country)


class PlaceMatcher:
    kind = "place"

    def __init__(self, places: Iterable[Place]) -> None:
        self._addresses = {place: self._read(place) for place in places}

        def order(place: Place) -> tuple[list[tuple[str, str]], str]:
            return [(one.country, one.region) for one in self._addresses[place]], place.iri

        self.entries = sorted(self._addresses, key=order)

    @staticmethod
    def _read(place: Place) -> list[_Address]:
        names = [name for name in place.names if not _DOUBT.search(name)]
        addresses = [
            _address(name, place.wider) for name in names if not is_placeholder(name, "place")
        ]
        addresses.sort(key=lambda one: (bool(one.country), bool(one.region), len(one.between)))
        fullest = {one.name: one for one in addresses}  # "Salem, Oregon" before "Salem"
        return [one for name, one in fullest.items() if name and not any(map(str.isdigit, name))]

    def keys(self, place: Place) -> Iterator[Hashable]:
        return (address.name for address in self._addresses[place])

    def compare(self, first: Place, second: Place) -> Verdict | None:
        pairs = [(a, b) for a in self._addresses[first] for b in self._addresses[second]]
        alike = [_compare_addresses(a, b) for a, b in pairs if a.name == b.name]
        clues = max(alike, key=weight_of, default=[])
        if same_id := shared_id(first, second):
            clues.insert(0, Clue(3 * _SURE, same_id))
        elif not clues:
            return None
        else:
            clues += rival_ids(first, second, -_SURE, contradicts=True)
        if first.label in second.wider or second.label in first.wider:
            clues.append(Clue(-2 * _SURE, "one lies within the other", True))
        if first.point and second.point:
            apart = _kilometres(first.point, second.point)
            weight = _SURE if apart < _NEAR else -2 * _SURE if apart > _FAR else 0
            clues.append(Clue(weight, f"{apart:,.0f} km apart", weight < 0))
        return Verdict(clues)

    def about(self, place: Place) -> list[str]:
        point = "at {1}, {0}".format(*place.point) if place.point else ""
        return ["in " + ", ".join(place.wider) if place.wider else "", point]


def _compare_addresses(first: _Address, second: _Address) -> list[Clue]:
    if first.is_listed and second.is_listed:
        return [Clue(_SURE, "same region" if first.region else "same country")]
    name = Clue(_UNSURE, "same name")
    for ours, theirs in ((first.country, second.country), (first.region, second.region)):
        if ours and theirs and ours != theirs:
            return [name, Clue(-2 * _SURE, f"in {ours} and in {theirs}", True)]
    shared = first.between & second.between
    if shared and shared in (first.between, second.between):
        return [name, Clue(_SURE, f"both in {min(shared).title()}")]
    if first.between and second.between:
        return [
            name,
            Clue(
                -1.5 if first.country and second.country else -_SURE,
                "their wider places differ",
                True,
            ),
        ]
    if first.region and second.region:
        return [name, Clue(_SURE, f"both in {first.region}")]
    if not (first.country and second.country):
        return [name, Clue(-0.5, "a wider place is not known for both")]
    if plain(first.country) in listed("places", "name", "too wide"):
        return [name, Clue(1, f"both in {first.country}"), Clue(-0.5, "towns there share names")]
    return [name, Clue(_SURE - 2, f"both in {first.country}")]


def _kilometres(first: Point, second: Point) -> float:
    """Near enough over short distances."""
    east = ((first[0] - second[0] + 180) % 360 - 180) * cos(radians(first[1]))
    return 111 * hypot(east, first[1] - second[1])
