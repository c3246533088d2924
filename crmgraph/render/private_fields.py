"""Which of the fields that rules read are withheld by a mapping's `private` list."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from crmgraph.language.fields import Field
from crmgraph.language.model import Rule
from crmgraph.language.selectors import Hop, Selector

_ALWAYS, _SOMETIMES = " (private)", " (may be private)"

_Hops = tuple[Hop, ...]


@dataclass(frozen=True)
class Privacy:
    """`groups` are the paths from the record to the group in which a rule stands."""

    rules: tuple[Rule, ...] = ()
    groups: tuple[_Hops, ...] = ((),)

    def inside(self, selectors: Iterable[Selector]) -> Privacy:
        paths = (path for selector in selectors for path in self._paths(selector))
        return replace(self, groups=tuple(paths)) if self.rules else self

    def marked(self, field: Field, selector: Selector) -> Field:
        """A field that is withheld only under a condition "may be private"."""
        if not self.rules or selector.start == "value" or unmarked(field.name) != field.name:
            return field
        paths = self._paths(selector)
        marks = {
            _SOMETIMES if rule.conditions or any(hop.filters for hop in one.hops) else _ALWAYS
            for rule in self.rules
            for one in rule.each
            # A rule for the whole record, or for any element, singles out no field.
            if one.hops and one.hops[-1].names not in (("*",), (".",))
            if any(_covers(one.hops, path) for path in paths)
        }
        mark = _ALWAYS if _ALWAYS in marks else _SOMETIMES if marks else ""
        return replace(field, name=field.name + mark)

    def _paths(self, selector: Selector) -> list[_Hops]:
        starts = ((),) if selector.start == "top" else self.groups
        return [(*start, *_downward(selector.hops)) for start in starts]


def unmarked(name: str) -> str:
    return name.removesuffix(_ALWAYS).removesuffix(_SOMETIMES)


def _downward(hops: _Hops) -> Iterator[Hop]:
    return (hop for hop in hops if hop.names != (".",))


def _covers(private: _Hops, path: _Hops) -> bool:
    """Whether the path leads to the private field, or to something inside it."""
    if not private or not path:
        return not private
    hop = private[0]
    same = hop.names == ("*",) or not set(hop.names).isdisjoint(path[0].names)
    return (same and _covers(private[1:], path[1:])) or (hop.deep and _covers(private, path[1:]))
