"""Do the signs of a formula's target say what its brackets say?

The thesis often leaves out boxes and powers, and lists classes with commas. That says less, and
passes. Only a sign that says something else is reported.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, pairwise, product

from crmgraph.paths.formula import tree as tree
from crmgraph.report.findings import Finding

_SIGNS = {"required": "x", "optional": ",", "one_of": "+"}
_SAID = {"required": "go together", "optional": "are each optional", "one_of": "are a choice"}
_Matched = list[tuple[str, tree.ArrowPlace]]  # classes, each with the place of its property


def wrong_signs(
    target: tree.Target, slots: Mapping[int, int], places: Sequence[tree.ArrowPlace]
) -> Iterator[Finding]:
    """`slots` gives the slot of a class's property, by the class's number in the target."""
    numbers = count()
    messages: list[tuple[str, str]] = []

    def walk(part: tree.Target, *, boxed: bool, power: int) -> _Matched:
        if isinstance(part, tree.Entity):
            slot = slots.get(next(numbers))
            if slot is None:
                return []
            name, place = "&".join(part.names), places[slot]
            messages.extend(_of_class(name, place, boxed=boxed, power=power))
            return [(name, place)]
        if isinstance(part, tree.Boxed):
            return walk(part.inner, boxed=True, power=power)
        if isinstance(part, tree.Raised):
            return walk(part.inner, boxed=boxed, power=power * part.power)
        parts = [found for one in part.parts if (found := walk(one, boxed=boxed, power=power))]
        for left, right in pairwise(parts):
            messages.extend(_of_sign(part.operator, left, right, boxed=boxed))
        return [matched for found in parts for matched in found]

    walk(target, boxed=False, power=1)
    for message, hint in messages:
        yield Finding(code="target-sign", severity="warning", message=message, hint=hint)


def _of_class(
    name: str, place: tree.ArrowPlace, *, boxed: bool, power: int
) -> Iterator[tuple[str, str]]:
    if boxed and not place.optional:
        message = f"the target makes {name} optional, but {place.arrow.name} is not"
        yield message, "drop the box, or put the property in [[ ]]"
    if power > 1 and place.power % power:
        times = "once" if place.power == 1 else f"{place.power} times"
        message = f"the target has {name} {power} times, but {place.arrow.name} is taken {times}"
        yield message, "give both sides the same power"


def _of_sign(
    sign: tree.Operator, left: _Matched, right: _Matched, *, boxed: bool
) -> Iterator[tuple[str, str]]:
    """The classes at the ends of each side stand for it, the nearest first."""
    for (first, here), (second, there) in product((left[-1], left[0]), (right[0], right[-1])):
        need = tree.meeting(here, there)
        if sign not in (",", _SIGNS[need]) and not (boxed and (need, sign) == ("optional", "x")):
            properties = f"{here.arrow.name} and {there.arrow.name}"
            message = f"the target has {first} {sign} {second}, but {properties} {_SAID[need]}"
            yield message, "write x for < > and for a chain, + for [ ], and commas for [[ ]]"
            return
