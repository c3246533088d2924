"""Which IRIs are one thing, by any chain of links, and which are kept apart."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Generic, TypeVar

Reason = TypeVar("Reason")


class Groups(Generic[Reason]):
    """
    >>> groups = Groups()
    >>> groups.keep_apart("a", "c", "line 2")
    >>> groups.join("a", "b")
    >>> groups.why_apart("b", "c")
    'line 2'
    """

    def __init__(self) -> None:
        self._heads: dict[str, str] = {}
        self._members: dict[str, list[str]] = {}
        self._apart: dict[str, dict[str, Reason]] = defaultdict(dict)  # by the heads of groups

    def head(self, iri: str) -> str:
        """The member that stands for the whole group."""
        return self._heads.get(iri, iri)

    def members(self, iri: str) -> list[str]:
        return self._members.get(self.head(iri)) or [iri]

    def __iter__(self) -> Iterator[list[str]]:
        """The groups of two or more."""
        return iter(self._members.values())

    def are_one(self, first: str, second: str) -> bool:
        return self.head(first) == self.head(second)

    def why_apart(self, first: str, second: str) -> Reason | None:
        return self._apart.get(self.head(first), {}).get(self.head(second))

    def keep_apart(self, first: str, second: str, reason: Reason) -> None:
        first, second = self.head(first), self.head(second)
        self._apart[first][second] = self._apart[second][first] = reason

    def join(self, first: str, second: str) -> None:
        """They must not be apart."""
        first, second = self.head(first), self.head(second)
        if first == second:
            return
        if len(self.members(first)) < len(self.members(second)):
            first, second = second, first
        moved = self._members.pop(second, [second])
        self._members.setdefault(first, [first]).extend(moved)
        self._heads.update(dict.fromkeys(moved, first))
        for other, reason in self._apart.pop(second, {}).items():
            del self._apart[other][second]
            self.keep_apart(first, other, reason)
