"""Finding the pairs that may be one, without comparing everything with everything."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, Protocol, TypeVar

from crmgraph.matching.entries import Entry
from crmgraph.matching.evidence import LIKELY, Verdict

E = TypeVar("E", bound=Entry)

_NEIGHBOURS = 4  # so that time stays linear, however many bear one name
_CLOSE = 4.0  # bits within which a second candidate is a rival


class Matcher(Protocol[E]):
    """What knows one kind of thing. Its `entries` are in an order that puts like ones together."""

    kind: str

    @property
    def entries(self) -> Sequence[E]: ...

    def keys(self, entry: E) -> Iterable[Hashable]:
        """Only entries that share a key or an id are compared."""

    def compare(self, first: E, second: E) -> Verdict | None:
        """None if they have nothing in common."""

    def about(self, entry: E) -> list[str]:
        """What a person needs to know of it to decide."""


class Pair(NamedTuple, Generic[E]):
    """`left` is from the earlier graph."""

    left: E
    right: E
    verdict: Verdict
    matcher: Matcher[E]


def likely_pairs(matcher: Matcher[E]) -> list[Pair[E]]:
    """The likeliest first."""
    pairs = []
    for first, second in _neighbours(matcher):
        if first.is_authority and second.is_authority:
            continue
        if _order(second) < _order(first):
            first, second = second, first
        verdict = matcher.compare(first, second)
        if verdict and verdict.weight >= LIKELY:
            pairs.append(Pair(first, second, verdict, matcher))
    pairs.sort(key=lambda pair: (-pair.verdict.weight, _order(pair.left), _order(pair.right)))
    return list(_with_rivals(pairs, matcher))


def _order(entry: Entry) -> tuple[bool, int, str]:
    return entry.is_authority, entry.rank, entry.iri


def _neighbours(matcher: Matcher[E]) -> Iterator[tuple[E, E]]:
    """Each entry with the last few before it that have each of its keys."""
    recent: dict[Hashable, tuple[E, ...]] = {}
    for entry in matcher.entries:
        others: set[E] = set()
        for key in {*entry.ids, *matcher.keys(entry)}:
            before = recent.get(key, ())
            others.update(before)
            recent[key] = (entry, *before[: _NEIGHBOURS - 1])
        for other in others:
            yield other, entry


def _with_rivals(pairs: list[Pair[E]], matcher: Matcher[E]) -> Iterator[Pair[E]]:
    """A pair is not sure if one of the two fits somebody else nearly as well."""
    candidates = defaultdict(list)
    for left, right, verdict, _ in pairs:
        candidates[left].append((right, verdict.weight))
        candidates[right].append((left, verdict.weight))

    def rivals(entry: E, chosen: E, least: float) -> Iterator[E]:
        for other, weight in candidates[entry]:
            if weight >= least and other is not chosen and cannot_be_one(matcher, chosen, other):
                yield other

    for pair in pairs:
        left, right, verdict, _ = pair
        if verdict.is_sure:
            least = verdict.weight - _CLOSE
            if rival := next(rivals(left, right, least), None) or next(
                rivals(right, left, least), None
            ):
                told = ", ".join(filter(None, [rival.label, *matcher.about(rival)[:1]]))
                pair = pair._replace(verdict=verdict.but(f"another fits as well ({told})"))
        yield pair


def cannot_be_one(matcher: Matcher[E], first: E, second: E) -> bool:
    """Two records of one authority are two things."""
    if first.is_authority and second.is_authority:
        return first.iri != second.iri
    verdict = matcher.compare(first, second)
    return verdict is not None and verdict.is_contradicted
