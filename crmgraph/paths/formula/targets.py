"""Matching the classes of a formula's target to its properties.

The thesis mostly names one class for each property, in order. It also names only the last classes
of a composite, names a class once for several properties, and lists the parts in another order.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from crmgraph.paths.formula import tree as tree
from crmgraph.paths.formula.terms import FormulaTerms
from crmgraph.paths.link import Classes, show
from crmgraph.report.findings import Finding


class Targets:
    """Each property has its own class, by its place in the formula, or none."""

    def __init__(self, by_slot: Mapping[int, Classes]) -> None:
        self._by_slot = by_slot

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
        self._all = list(dict.fromkeys(classes))
        self._left = list(classes)
        self._last = last

    def choices(self, slot: int) -> list[Classes]:
        left_open: list[Classes] = [] if self._last[slot] else [()]
        return list(dict.fromkeys([*self._left, *left_open, *self._all]))

    def take(self, slot: int, classes: Classes, power: int) -> None:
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


def ways_to_match(statement: tree.Statement, terms: FormulaTerms) -> Iterator[Targets]:
    """The ways to read a target, the strictest first."""
    if statement.target is None:
        yield Targets({})
        return
    classes = [terms.classes(entity) for entity in tree.entities(statement.target)]
    last = list(tree.last_arrows(statement.chain))
    if len(classes) == len(last):
        yield Targets(dict(enumerate(classes)))
    elif len(classes) == sum(last):
        slots = [slot for slot, is_last in enumerate(last) if is_last]
        yield Targets(dict(zip(slots, classes, strict=True)))
    if len(classes) > 1 or sum(last) > 1:
        yield _Pool(classes, last)
