"""Which fields of the source a rule reads, under the names that a person would give them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from crmgraph.language.model import Rule
from crmgraph.language.selectors import Pick, Selector


@dataclass(frozen=True)
class Field:
    """A field of the source, or a part of its value, such as the birth date in a name."""

    name: str
    part: str = ""


def listed(fields: Iterable[Field], most: int) -> str:
    """Up to `most` names. A part is left out where its whole is named.

    >>> parts = [Field(name, part) for name in ("maker", "donor") for part in ("role", "@lang")]
    >>> listed([Field("title"), Field("title", "@lang"), *parts], 5)
    'title; maker, donor (role, @lang)'
    """
    parts: dict[str, dict[str, None]] = {}
    for field in fields:
        parts.setdefault(field.name, {})[field.part] = None
    hidden = len(parts) - most if len(parts) > most + 1 else 0
    alike: dict[str, list[str]] = {}
    for name, own in list(parts.items())[: len(parts) - hidden]:
        alike.setdefault("" if "" in own else f" ({', '.join(own)})", []).append(name)
    text = "; ".join(", ".join(names) + suffix for suffix, names in alike.items())
    return f"{text} and {hidden} more" if hidden else text


def own_name(selector: Selector) -> str:
    """A selector without the `$` that it may start from: `$role` is role, and `$/@lang` @lang."""
    if selector.start == "value":
        return selector.text.removeprefix("$").lstrip("/")
    return selector.text


def fields_read(
    selectors: Iterable[Selector], group: Sequence[Field], value: Sequence[Field], prefix: str = ""
) -> tuple[Field, ...]:
    """The fields that some selectors read.

    Under `each: maker`, the group is the field `maker` and the prefix is `maker/`. Then `.` reads
    `maker`, `name` reads `maker/name`, and `$` reads whatever gave the value.
    """
    fields: list[Field] = []
    for selector in selectors:
        name = own_name(selector)
        if selector.start == "value":
            fields += (replace(field, part=name or field.part) for field in value)
        elif selector.start == "top":
            fields.append(Field(name))
        else:
            fields += group if name == "." else [Field(prefix + name)]
    return tuple(dict.fromkeys(fields))


@dataclass(frozen=True)
class FieldScope:
    """Where a rule stands in a record. Under `each: maker`, `from: name` reads maker/name."""

    group: str = ""
    fields: tuple[str, ...] = ()  # those that `$` comes from
    whole: bool = True  # `$` is their text, not what a parser, lookup or pattern made of it
    part: bool = False  # `$` is a part of a parsed value, such as the year in a name
    separator: str | None = None  # that of the list which `$` is an item of

    def names(self, selectors: Iterable[Selector]) -> tuple[str, ...]:
        """The fields, or else the parts of a value, that selectors read."""
        given = list(selectors)
        given = [selector for selector in given if not selector.part] or given
        return tuple(dict.fromkeys(name for selector in given for name in self._names(selector)))

    def picked(self, pick: Pick) -> tuple[str, ...]:
        """The fields that a key, label or IRI holds with no other text."""
        return self.names(filter(None, (template.lone_selector for template in pick)))

    def _names(self, selector: Selector) -> Iterable[str]:
        prefix = self.group
        if prefix and not selector.text.startswith("//"):
            prefix += "/"
        group, value = [Field(self.group or ".")], list(map(Field, self.fields))
        for field in fields_read([selector], group, value, prefix):
            if selector.part:
                yield f"{field.name} ({field.part})"
            else:
                yield f"{field.name}/{field.part}" if field.part else field.name

    def inside(self, rule: Rule) -> FieldScope:
        place, values = self, rule.values
        if rule.each:
            groups = place.names(rule.each)
            place = replace(place, group=groups[0] if len(groups) == 1 else f"({'|'.join(groups)})")
        if values is None:
            return place
        if not values.passed_on:
            part = bool(values.selectors) and all(selector.part for selector in values.selectors)
            fields = place.names(values.selectors) or place.picked(values.template)
            place = FieldScope(place.group, fields, True, part, next(iter(values.split), None))
        changed = values.extract or values.lookup or values.parser not in (None, "text", "date")
        return replace(place, whole=False) if changed else place


def place_of(trail: Iterable[Rule]) -> FieldScope:
    place = FieldScope()
    for rule in trail:
        place = place.inside(rule)
    return place
