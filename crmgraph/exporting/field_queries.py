"""Where in a graph each field of a mapping can be read."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from crmgraph.exporting.graph_patterns import literal, tests, triple, variables
from crmgraph.language.fields import Place, place_of
from crmgraph.language.iris import encode
from crmgraph.language.meaning import refers
from crmgraph.language.model import Kind, Rule
from crmgraph.schema.claims import Claims, Like, Not, implies_all, shortest
from crmgraph.schema.node_shape import Slot, Use
from crmgraph.schema.output import Prospect
from crmgraph.sparql.vocabulary import written

_BY_NAME = "/([^/]+-)?[0-9a-f]{12}$"  # the IRI of a shared node that has only a name
_TARGETS = ("P01", "P02", "P03")  # from a node of a property class to the value of its link


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A pattern from `?record`, and the expression in it that gives a value of some fields."""

    fields: tuple[str, ...]
    lines: tuple[str, ...]
    value: str
    node: str | None = None  # it gives one value, however many labels it has
    item: str | None = None  # the variable for one of several makers, measures, ...
    items: Slot | None = None  # the slot of those
    place: Place = Place()  # noqa: RUF009 (frozen)
    encoded: bool = False  # the value is a segment of an IRI
    sure: bool = False  # whenever the field had a value


@dataclass(frozen=True)
class _Route:
    node: str = "?record"
    lines: tuple[str, ...] = ()
    read: tuple[tuple[str, ...], ...] = ()  # the fields that nodes on the way stand for
    item: str | None = None
    items: Slot | None = None

    def on(self, use: Use, signs: Claims) -> _Route:
        node = f"?n{len(self.read) + 1}"
        lines = (triple(self.node, use.way, node), *tests(node, signs, variables(f"{node[1:]}_")))
        route = replace(self, node=node, lines=(*self.lines, *lines), read=(*self.read, ()))
        return route.counted(node, use.slot) if use.slot.many else route

    def counted(self, node: str, slot: Slot) -> _Route:
        return self if self.item else replace(self, item=node, items=slot)

    def reading(self, fields: tuple[str, ...], value: str, *lines: str) -> Reading:
        lines = (*self.lines, *lines)
        return Reading(fields=fields, lines=lines, value=value, item=self.item, items=self.items)


def readings(prospect: Prospect, kind: Kind) -> list[Reading]:
    """Those of one kind of record. A field that is kept whole is not also read in pieces."""
    found = [one for one in _Reader(prospect).under(prospect.records[kind], _Route()) if one.fields]
    whole = {one.fields for one in found if one.sure and one.place.whole}
    names = [name for fields in whole for name in fields]
    found = [
        one
        for one in found
        if (one.place.whole or one.fields not in whole)
        and not (one.place.part and any(one.fields[0].startswith(f"{n} (") for n in names))
    ]
    read = {name for one in found for name in one.fields}
    key, label = Place().picked(kind.body.key), Place().picked(kind.body.label)
    if len(kind.body.key) == len(key) == 1 and key[0] not in read:
        lines = ('?record a ?class . FILTER(!REGEX(STR(?record), "/~[^/]*$|~[0-9]+$"))',)
        value = 'REPLACE(STR(?record), "^.*/|~[^/]*$", "")'
        found.insert(0, Reading(fields=key, lines=lines, value=value, encoded=True))
    if len(kind.body.label) == len(label) == 1 and label[0] not in read and label != key:
        lines = ("?record rdfs:label ?text .",)
        found.append(Reading(fields=label, lines=lines, value="?text", node="?record"))
    return found


class _Reader:
    def __init__(self, prospect: Prospect) -> None:
        self._prospect = prospect

    def under(self, slot: Slot, route: _Route) -> Iterator[Reading]:
        uses = [use for some in slot.links.values() for use in some if use.trail]
        for use in sorted(uses, key=lambda use: use.number):
            if use.way.prop.code in _TARGETS or use.twin or use.rule.to_record:
                continue
            qualified = _qualifying(use)
            if qualified is not None:
                yield from self._qualified(use, qualified, route)
            if qualified is None or not _always_qualified(use):
                yield from self._direct(use, route)

    def _direct(self, use: Use, route: _Route) -> Iterator[Reading]:
        signs, alike = _signs(use)
        there = route.on(use, signs)
        others = (_qualifying(one) for one in use.subject.links[use.way] if one is not use)
        twin = next(filter(None, others), None)
        if twin is not None or use.way.prop.code == "P3":
            # A link that also has a node of its property class is read from that node.
            to_node, to_value = self._hops(use, twin)
            unless = f"{route.node} {to_node} ?twin . ?twin {to_value} {there.node}"
            there = replace(there, lines=(*there.lines, f"FILTER NOT EXISTS {{ {unless} }}"))
        yield from self._values(use, there, alike)

    def _hops(self, use: Use, twin: Use | None) -> list[str]:
        if twin is None:
            return [written(self._prospect.ontology.prop(code).iri) for code in ("P01i", "P03")]
        return [written(one.way.prop.iri) for one in (twin, _onward(twin))]

    def _qualified(self, use: Use, twin: Use, route: _Route) -> Iterator[Reading]:
        signs, alike = _signs(twin)
        at_twin = route.on(twin, signs)
        there = at_twin.on(_onward(twin), ())
        is_note = use.rule.step is not None and use.rule.step.literal
        if use.slot.many and not route.item:
            item = at_twin.node if is_note else there.node
            there = replace(there, item=item, items=use.slot)
        note = self._around(use, route, there)
        if note is not None:
            yield note
        elif _always_qualified(use) or len(use.subject.links[use.way]) > 1 or is_note:
            yield from self._values(use, there, alike)
        yield from self.under(twin.slot, replace(there, node=at_twin.node))

    def _around(self, use: Use, route: _Route, there: _Route) -> Reading | None:
        """A field in a note such as `{role} {$}`, where a neighbouring node stands for `$`."""
        values = use.rule.values
        pieces = values.template[0].pieces if values and len(values.template) == 1 else ()
        if len(pieces) != 3 or not isinstance(pieces[1], str) or str(pieces[2]) != "$":
            return None
        outer = place_of(use.trail[:-1])
        uses = (one for some in use.subject.links.values() for one in some)
        named = next((one for one in uses if _stands_for(one, use.trail[:-1])), None)
        if named is None or isinstance(pieces[0], str):
            return None
        ending = f"CONCAT({literal(pieces[1])}, STR(?name))"
        lines = (triple(route.node, named.way, "?who"), "?who rdfs:label ?name .")
        test = f"FILTER(STRENDS(STR({there.node}), {ending}))"
        value = f"SUBSTR({there.node}, 1, STRLEN({there.node}) - STRLEN({ending}))"
        there = replace(there, item=route.item, items=route.items)
        there = there.counted("?who", named.slot) if named.slot.many else there
        found = there.reading(outer.names([pieces[0]]), value, *lines, test)
        return replace(found, place=Place(part=bool(pieces[0].part)))

    def _values(self, use: Use, route: _Route, alike: list[Use]) -> Iterator[Reading]:
        rule, place, node = use.rule, use.place, route.node
        assert rule.step is not None
        fields = _fields(use)
        own = fields if fields not in route.read else ()
        own = own and tuple(dict.fromkeys(n for one in _in_order(use, alike) for n in _fields(one)))
        sure = not any(one.conditions or one.one_of for one in use.trail)
        if rule.kinds:
            yield route.reading((place.group,), f"STR({node})")
        elif rule.link or rule.step.literal:
            found = route.reading(own, node if rule.step.literal else f"STR({node})")
            yield replace(found, place=place, sure=sure, node=node if rule.link else None)
        else:
            labelled = f"{node} rdfs:label ?text ."
            if not rule.label or place.picked(rule.label) == fields:
                found = route.reading(own, _label_part(use, alike), labelled)
                found = replace(found, fields=fields) if found.value != "?text" else found
                yield replace(found, place=place, sure=sure, node=node)
                route = replace(route, read=(*route.read[:-1], fields))
            if not rule.label or place.picked(rule.label) != fields:
                yield from self._picked(use, route, place)
            if use.slot.incoming[0] is use or use.slot.incoming[0].way != use.way:
                yield from self.under(use.slot, route)

    def _picked(self, use: Use, route: _Route, place: Place) -> Iterator[Reading]:
        """The fields that became a node's label, key or IRI."""
        rule, node = use.rule, route.node
        assert rule.step is not None
        step = rule.step
        if (names := place.picked(rule.label)) and names not in route.read:
            usual = (step.name or step.classes[0].label).replace("-", " " if step.name else "-")
            test = f"FILTER(!STRSTARTS(STR(?text), {literal(usual.capitalize() + ' of ')}))"
            found = route.reading(names, "?text", f"{node} rdfs:label ?text .", test)
            yield replace(found, node=node)
        space = (
            encode(rule.namespace or self._prospect.mapping.name) if rule.shared else step.segment
        )
        keyed = Like(f"[/#:]{space.replace('.', '[.]')}/[^/]+$")
        if names := place.picked(rule.key):
            lines = tests(node, (keyed,), variables("k"))
            found = route.reading(names, f'REPLACE(STR({node}), "^.*/", "")', *lines)
            yield replace(found, encoded=True)
        if (names := place.picked(rule.iri)) and names not in route.read:
            minted = Like(f"{keyed.pattern}|{_BY_NAME}|{use.slot.pattern}")
            yield route.reading(
                names, f"STR({node})", *tests(node, (Not((minted,)),), variables("k"))
            )


def _fields(use: Use) -> tuple[str, ...]:
    if use.rule.values is None:
        place = use.place
        return place.fields if place.picked(use.rule.label) == place.fields else ()
    return use.place.fields


def _in_order(use: Use, alike: list[Use]) -> list[Use]:
    return sorted([use, *alike], key=lambda one: one.number)


def _stands_for(use: Use, trail: tuple[Rule, ...]) -> bool:
    values, step = use.rule.values, use.rule.step
    is_node = step is not None and not step.literal and not use.twin
    return is_node and use.trail[:-1] == trail and values is not None and values.passed_on


def _qualifying(use: Use) -> Use | None:
    return use.subject.twins.get(use.rule)


def _onward(twin: Use) -> Use:
    return next(u for some in twin.slot.links.values() for u in some if u.rule is twin.rule)


def _always_qualified(use: Use) -> bool:
    twin = _qualifying(use)
    return twin is not None and twin.certain


def _signs(use: Use) -> tuple[Claims, list[Use]]:
    """What tells a link's values from those of other rules, and the rules that it does not."""
    slot = use.slot
    rivals = [one for one in use.subject.links[use.way] if one is not use]
    others = [one.slot for one in rivals if one.slot is not slot]
    if slot.pattern and not slot.shared:
        alike = [one for one in rivals if one.slot is slot and one.rule.is_date]
        if met := [one for one in rivals if one.slot in slot.overlaps and one.trail]:
            signs, same = _signs_among(use, met, by_iri=False)
            return (Like(slot.pattern), *signs), alike + same
        if any(other.may(slot.signature) for other in others):
            return (Like(slot.pattern),), alike
        if use.subject.shared:  # other rules and records may have said more of it
            return slot.signature, alike
        return shortest(slot.signature, lambda less: not any(o.may(less) for o in others)), alike
    rivals = [one for one in rivals if one.trail and not _always_qualified(one)]
    return _signs_among(use, rivals, by_iri=True)


def _signs_among(use: Use, rivals: list[Use], *, by_iri: bool) -> tuple[Claims, list[Use]]:
    slot = use.slot
    rivals = [one for one in rivals if _fields(one) != _fields(use) or not _fields(use)]

    def matching(signs: Claims) -> list[Use]:
        return [one for one in rivals if implies_all(one.slot.signature, signs)]

    signs = shortest(slot.signature, lambda less: matching(less) == matching(slot.signature))
    alike, unless = [], []
    for one in matching(signs):
        if by_iri and one.slot.pattern and not one.slot.shared:
            unless.append(Not((Like(one.slot.pattern),)))
        elif refers(use.rule) and not refers(one.rule):
            unless.append(Not((Like(_BY_NAME),)))
        elif more := tuple(c for c in one.slot.signature if c not in slot.signature):
            unless.append(Not(more))
        else:
            alike.append(one)
    return (*signs, *dict.fromkeys(unless)), alike


def _label_part(use: Use, alike: list[Use]) -> str:
    """The label, or this rule's half of that of a span with a field for each end."""
    if sorted(str(one.rule.bound) for one in (use, *alike)) != ["begin", "end"]:
        return "?text"
    return (
        'REPLACE(?text, " ?–( .*)?$", "")'
        if use.rule.bound == "begin"
        else 'REPLACE(?text, "^(.* )?–( |$)", "")'
    )
