"""Whether a rule that withholds could ever withhold a field of the record's label.

Most cannot: a lender under `did/origination` is far from `did/unittitle`. Knowing that spares the
engine a dry run of the rule for each record.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from crmgraph.language.model import Rule
from crmgraph.language.selectors import Pick, Selector

# Hops that stay at a field, or go to its siblings of the same name.
_SAME_LEVEL = (".", "name()", "position()", "text()", "previous()", "next()")


class _FieldPath(NamedTuple):
    """The names on the way down from a record. Unless it is `exact`, the field may lie deeper."""

    levels: tuple[tuple[str, ...], ...] = ()
    exact: bool = True


_ANYWHERE = _FieldPath(exact=False)
_Paths = set[_FieldPath]


def may_withhold(rule: Rule, label: Pick) -> bool:
    """For a rule at the top of a record. False only if the fields are plainly apart."""
    record = {_FieldPath()}
    labels = _found([selector for part in label for selector in part.selectors], record, set())
    withheld = _withheld(rule, record, set(), in_group=False)
    return any(_may_overlap(private, public) for private in withheld for public in labels)


def _withheld(rule: Rule, group: _Paths, value: _Paths, *, in_group: bool) -> Iterator[_FieldPath]:
    """A rule that withholds takes its value, its group, and all that the rules under it read."""
    if rule.each:
        group, in_group = _found(rule.each, group, value), True
    if rule.values:
        joined = [selector for part in rule.values.template for selector in part.selectors]
        value = _found([*rule.values.selectors, *joined], group, value)
    if not rule.withhold:
        for child in (*rule.rules, *rule.qualifiers):
            yield from _withheld(child, group, value, in_group=in_group)
        return
    read = (selector for inner in rule.walk() for selector in inner.selectors())
    yield from _found([selector for selector in read if selector.start == "group"], group, value)
    yield from value
    if in_group:
        yield from group


def _found(selectors: Iterable[Selector], group: _Paths, value: _Paths) -> _Paths:
    starts = {"group": group, "value": value, "top": {_ANYWHERE}}
    return {_follow(start, selector) for selector in selectors for start in starts[selector.start]}


def _follow(path: _FieldPath, selector: Selector) -> _FieldPath:
    levels, exact = path
    for hop in selector.hops:
        name, exact = hop.names[0], exact and not hop.deep
        if name == ".." and exact and levels:
            levels = levels[:-1]
        elif name in ("..", "id()"):
            return _ANYWHERE
        elif name not in _SAME_LEVEL and exact:
            levels += (hop.names,)
    return _FieldPath(levels, exact)


def _may_overlap(first: _FieldPath, second: _FieldPath) -> bool:
    """Whether they could be one field, or one could hold the other."""
    levels = zip(first.levels, second.levels, strict=False)
    return all("*" in ours + theirs or set(ours) & set(theirs) for ours, theirs in levels)
