"""Matching the classes of a formula's target to its properties.

The thesis mostly names one class for each property, in order. It also names only the last classes
of a composite, names a class once for several properties, and lists the parts in another order.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from crmgraph.paths.formula import tree as tree
from crmgraph.paths.formula.terms import FormulaTerms
from crmgraph.paths.link import Classes, show
from crmgraph.report.findings import Finding


class Targets:
    """Each property has its own class, by its place in the formula, or none."""

    def __init__(self, by_slot: Mapping[int, Classes]) -> None:
        self._by_slot = by_slot

    def slots(self) -> dict[int, int]:
        """The slot of each class, by its number in the target, where that is certain."""
        return dict(enumerate(self._by_slot))

    def choices(self, slot: int) -> list[Classes]:
        """The ends to try for a property, the likeliest first. `()` leaves the end open."""
        return [self._by_slot.get(slot, ())]

    def take(self, slot: int, classes: Classes, power: int) -> None:
        """Note the end that a property was given."""

    def remarks(self, *, complete: bool) -> list[Finding]:
        return []


class _Pool(Targets):
    """Each property takes the first class that fits it. Every class must be taken."""

    def __init__(self, classes: Sequence[Classes], last: Sequence[bool]) -> None:
        self._written = classes
        self._all = list(dict.fromkeys(classes))
        self._left = list(classes)
        self._last = last
        self._takers: dict[Classes, list[int]] = defaultdict(list)

    def slots(self) -> dict[int, int]:
        times = Counter(self._written)
        return {
            number: self._takers[classes][0]
            for number, classes in enumerate(self._written)
            if times[classes] == len(self._takers[classes]) == 1
        }

    def choices(self, slot: int) -> list[Classes]:
        left_open: list[Classes] = [] if self._last[slot] else [()]
        return list(dict.fromkeys([*self._left, *left_open, *self._all]))

    def take(self, slot: int, classes: Classes, power: int) -> None:
        self._takers[classes].append(slot)
        for _ in range(min(power, self._left.count(classes))):
            self._left.remove(classes)

    def remarks(self, *, complete: bool) -> list[Finding]:
        if not complete:
            return []
        faults = [
            Finding(
                code="unused-target",
                severity="violation",
                message=f"the target names {show(classes)}, but no property is left to lead there",
                hint="name one class for each property, in the same order",
            )
            for classes in self._left
            if classes
        ]
        message = "the target's classes are matched to the properties by fit, not by order"
        return faults or [Finding(code="target-order", severity="info", message=message)]


def ways_to_match(
    statement: tree.Statement, terms: FormulaTerms
) -> Iterator[tuple[tree.Chain, Targets]]:
    """The ways to read a formula, the strictest first: its chain as composed, and its target."""
    chains = dict.fromkeys([statement.chain, tree.from_the_right(statement.chain)])
    if statement.target is None:
        yield from ((chain, Targets({})) for chain in chains)
        return
    classes = [terms.classes(entity) for entity in tree.entities(statement.target)]
    lasts = [(chain, list(tree.last_arrows(chain))) for chain in chains]
    for chain, last in lasts:
        if len(classes) == len(last):
            yield chain, Targets(dict(enumerate(classes)))
        elif len(classes) == sum(last):
            slots = [slot for slot, is_last in enumerate(last) if is_last]
            yield chain, Targets(dict(zip(slots, classes, strict=True)))
    for chain, last in lasts:
        if len(classes) > 1 or sum(last) > 1:
            yield chain, _Pool(classes, last)
