"""What one record cannot know: repeated keys, the records that others name, the order of dates.

A pass maps everything as if there were none of these, and leaves sorted lines about the keys and
identifiers that it met. Only if those show one does another pass follow, which knows of it.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby


@dataclass(frozen=True)
class EarlierPasses:
    """`repeated` holds the IRIs of keys met twice, with whether the records differ."""

    repeated: dict[str, bool] = field(default_factory=dict)
    targets: dict[str, tuple[tuple[str, str], ...]] = field(default_factory=dict)  # IRI, classes
    orders: dict[tuple[int, str], str] = field(default_factory=dict)  # by source and field


def identifier(text: str) -> str:
    return " ".join(text.split())


def key_line(iri: str, digest: str, where: str) -> str:
    return f"K{iri}\t{digest}\t{where}\n"


def question_line(name: str) -> str:
    return f"L{name}\t\n"


def answer_line(name: str, iri: str, digest: str, below: str, classes: str) -> str:
    """`iri` and `digest` are those of the keyed record; `below` leads on to a nested one."""
    return f"L{name}\t{iri}\t{digest}\t{below}\t{classes}\n"


def learn(lines: Iterable[str], orders: dict[tuple[int, str], str]) -> EarlierPasses:
    """Read the sorted lines of a pass. Keys sort first, so they are known when links are read."""
    known = EarlierPasses(orders=orders)
    for head, group in groupby(lines, lambda line: line[: line.index("\t")]):
        first, *others = group
        if not others:
            continue
        if head[0] == "K":
            digests = {line.split("\t")[1] for line in (first, *others)} - {""}
            known.repeated[head[1:]] = len(digests) > 1
        elif first == question_line(head[1:]):
            found = (_target(line, known) for line in others)
            known.targets[head[1:]] = tuple(sorted(set(filter(None, found))))
    return known


def _target(line: str, known: EarlierPasses) -> tuple[str, str] | None:
    _, iri, digest, below, classes = line[:-1].split("\t")
    classes = sys.intern(classes)
    if known.repeated.get(iri):
        return (f"{iri}~{digest}{below}", classes) if digest else None
    return iri + below, classes
