"""Which fields of the source a rule reads, under the names that a person would give them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from crmgraph.language.model import Rule
from crmgraph.language.selectors import Pick, Selector


@dataclass(frozen=True)
class Place:
    """Where a rule stands in a record."""

    group: str = ""
    fields: tuple[str, ...] = ()  # those that `$` comes from
    whole: bool = True  # `$` is their text, not what a parser, lookup or pattern made of it
    part: bool = False  # `$` is a part of a parsed value, such as the year in a name
    separator: str | None = None  # that of the list which `$` is an item of

    def names(self, selectors: Iterable[Selector]) -> tuple[str, ...]:
        """The fields, or else the parts of a value, that selectors read."""
        given = list(selectors)
        given = [one for one in given if not one.part] or given
        return tuple(dict.fromkeys(name for one in given for name in self._names(one)))

    def picked(self, pick: Pick) -> tuple[str, ...]:
        """The fields that a key, label or IRI holds with no other text."""
        return self.names(one.selectors[0] for one in pick if one.pieces == one.selectors[:1])

    def _names(self, selector: Selector) -> Iterable[str]:
        rest = selector.text.removeprefix("$").lstrip("/")
        if selector.part:
            return [f"{name} ({rest})" for name in self.fields]
        if selector.start == "value":
            return [f"{name}/{rest}" if rest else name for name in self.fields]
        if selector.start == "top" or not self.group:
            return [selector.text]
        joint = "" if selector.text.startswith("//") else "/"
        return [f"{self.group}{joint}{selector.text}" if selector.hops else self.group]

    def inside(self, rule: Rule) -> Place:
        place, values = self, rule.values
        if rule.each:
            groups = place.names(rule.each)
            place = replace(place, group=groups[0] if len(groups) == 1 else f"({'|'.join(groups)})")
        if values is None:
            return place
        if not values.passed_on:
            part = bool(values.selectors) and all(one.part for one in values.selectors)
            fields = place.names(values.selectors) or place.picked(values.template)
            place = Place(place.group, fields, True, part, next(iter(values.split), None))
        changed = values.extract or values.lookup or values.parser not in (None, "text", "date")
        return replace(place, whole=False) if changed else place


def place_of(trail: Iterable[Rule]) -> Place:
    place = Place()
    for rule in trail:
        place = place.inside(rule)
    return place
