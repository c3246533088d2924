"""`previous()` and `next()`, in time that does not grow with the number of siblings."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence

from crmgraph.records import Node, fold

Keep = Callable[[Sequence[Node]], Sequence[Node]]


class Siblings:
    """Finds those of a node's name before it (`step` -1) or after it (1), nearest first.

    `tests` are applied to a group once, not once for each of its members. With `most`, only so
    many are found.
    """

    def __init__(self, step: int, tests: Sequence[Keep], most: int | None) -> None:
        self._step, self._tests, self._most = step, tests, most
        self._group: list[Node] = []
        self._places: dict[Node, int] = {}
        self._passing: list[int] = []

    def __call__(self, node: Node) -> Sequence[Node]:
        group = node.parent.fields.get(fold(node.name), []) if node.parent else []
        if len(group) < 2:
            return ()
        if group is not self._group or len(group) != len(self._places):
            self._index(group)
        if (place := self._places.get(node)) is None:
            return ()
        if self._step > 0:
            found = range(bisect_right(self._passing, place), len(self._passing))
        else:
            found = range(bisect_left(self._passing, place) - 1, -1, -1)
        return [group[self._passing[number]] for number in found[: self._most]]

    def _index(self, group: list[Node]) -> None:
        self._group = group
        self._places = {node: place for place, node in enumerate(group)}
        passing: Sequence[Node] = group
        for keep in self._tests:
            passing = keep(passing)
        self._passing = [self._places[node] for node in passing]
