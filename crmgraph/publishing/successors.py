"""Which record took the place of one that has gone, where the evidence is sure.

A wrong redirect is worse than none, and may point from a withdrawn record to its like.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple
from urllib.parse import unquote

from crmgraph.language.iris import digest
from crmgraph.publishing.facts import Line

_ENOUGH_FACTS = 2  # beside the name


class Fingerprint(NamedTuple):
    """What a record is known by. A site keeps these for the next run."""

    kind: str
    name: str
    makers: str
    facts: str  # a digest of all but its name and identifiers, or "" if it says too little
    identifiers: list[str]


class Successor(NamedTuple):
    iri: str
    how: str  # "renumbered" or "merged"
    evidence: str


def fingerprint(
    kind: str, name: str, makers: str, lines: list[Line], identifiers: list[tuple[str, str]]
) -> Fingerprint:
    says_enough = len({label for label, _ in lines}) >= _ENOUGH_FACTS
    texts = [f"{label}\0{text}\0{remark}" for label, values in lines for text, _, remark in values]
    facts = digest("\n".join(sorted(texts)), 8) if says_enough else ""
    # The address of a web page changes with the number in it, so it is no evidence of its own.
    numbers = {text for _, text in identifiers if not text.startswith(("http://", "https://"))}
    return Fingerprint(kind, name, makers, facts, sorted(numbers))


def successors(
    old: Mapping[str, Fingerprint], new: Mapping[str, Fingerprint], same: Mapping[str, str]
) -> dict[str, Successor]:
    """For the IRIs that only `old` has. `same` is what the new graph states by owl:sameAs."""
    gone = [iri for iri in old if iri not in new]
    if not gone:
        return {}
    before, after = _by_mark(old), _by_mark(new)
    found: dict[str, tuple[str, str]] = {}
    for iri in gone:
        if iri in same:
            found[iri] = same[iri], "the graph says that they are the same"
            continue
        heirs: dict[str, str] = {}
        for mark in _marks(old[iri]):
            if len(before[mark]) == len(after.get(mark, ())) == 1:
                (heir,) = after[mark]
                if evidence := _evidence(mark, iri, old[iri], new[heir], is_new=heir not in old):
                    heirs.setdefault(heir, evidence)
        if len(heirs) == 1:
            found[iri] = heirs.popitem()
    sources = defaultdict(list)
    for iri, (heir, _) in found.items():
        sources[heir].append(iri)
    return {
        iri: Successor(
            heir, "merged" if heir in old or sources[heir] != [iri] else "renumbered", why
        )
        for iri, (heir, why) in found.items()
    }


def _marks(record: Fingerprint) -> Iterator[tuple[str, ...]]:
    """What no other record may have: each identifier, and its whole description."""
    yield from ((record.kind, number) for number in record.identifiers)
    if record.facts:
        yield record.kind, record.name, record.facts


def _by_mark(records: Mapping[str, Fingerprint]) -> dict[tuple[str, ...], list[str]]:
    found = defaultdict(list)
    for iri, record in records.items():
        for mark in _marks(record):
            found[mark].append(iri)
    return found


def _evidence(
    mark: tuple[str, ...], iri: str, old: Fingerprint, new: Fingerprint, *, is_new: bool
) -> str | None:
    """Why a mark that they alone share makes two records one, if it does."""
    if len(mark) == 3:
        # With two other numbers, it is more likely another print from the same plate.
        changed = len(set(old.identifiers) - set(new.identifiers))
        return "all else is as it was" if is_new and changed <= 1 else None
    number = mark[1]
    # Row numbers shift when a row is deleted. So an older record must have taken over the key.
    if not is_new and number != unquote(iri.rpartition("/")[2]):
        return None
    is_alike = old.name == new.name or (old.facts and old.facts == new.facts)
    return f"it has the number {number}" if is_alike and old.makers == new.makers else None
