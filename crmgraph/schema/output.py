"""All the slots of a mapping, with what its records may add to one another's nodes."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from crmgraph.language.iris import Minter, encode
from crmgraph.language.meaning import refers
from crmgraph.language.model import Kind, Rule
from crmgraph.ontology import Class
from crmgraph.records import fold
from crmgraph.schema.build import Forecast, link
from crmgraph.schema.claims import Claim, Claims, Has, Is, Like, Not, Way
from crmgraph.schema.node_shape import Slot

if TYPE_CHECKING:
    from crmgraph.language import Mapping


class Prospect:
    """`records` has a slot for each kind, and `slots` all those that rules make."""

    def __init__(self, mapping: Mapping) -> None:
        self.mapping = mapping
        self.ontology = mapping.ontology
        self._minter = Minter("", mapping.ontology, {})
        forecast = Forecast(mapping)
        self.records = {kind: forecast.record(kind) for kind in mapping.kinds}
        every = dict.fromkeys(slot for record in self.records.values() for slot in record.walk())
        self.slots = [slot for slot in every if slot.kind or _makes_nodes(slot)]
        references = [u for s in every if s.shared for u in s.incoming if refers(u.rule)]
        # The links by which other records may hold or name one of each kind.
        self._links_to = {
            k: [u for u in references if self._leads(u.rule, k)] for k in self.records
        }
        self._share()
        for slot in every:
            _overlap(slot)
        for kind, record in self.records.items():
            record.open.update(use.way.back for use in self._links_to[kind])
            self._leftovers(kind, record)

    def prefix(self, classes: Iterable[Class], namespace: str) -> str:
        """What stands between the base and a key."""
        return self._minter.keyed(list(classes), namespace).removeprefix("<")

    def doubles(self, kind: Kind) -> list[Slot]:
        """The slots of nodes that may have the classes of a kind without being records."""
        classes = tuple(map(Is, kind.classes))
        return [slot for slot in self.slots if not slot.kind and slot.may(classes)]

    def recognition(self, kind: Kind) -> Claims:
        """False of every double of a kind, and true of its records unless they look like one."""
        unless: list[Claim] = []
        leading = self._leading_to(kind)
        for slot in self.doubles(kind):
            use = slot.incoming[0]
            signs: Claims = (Has(use.way.back),)
            if use.way in leading and (pattern := self._minted(slot)):
                signs += (Like(pattern),)
            unless.append(Not(signs))
        return (*map(Is, kind.classes), *dict.fromkeys(unless))

    def identification(self, kind: Kind) -> Claims:
        """True of a kind's records, by the IRIs that they were given."""
        prefix = self.prefix(kind.classes, kind.namespace).replace(".", "[.]")
        nested = any(use.rule.kinds for use in self._links_to[kind])
        names = "|".join(
            dict.fromkeys(encode(k.namespace).replace(".", "[.]") for k in self.records)
        )
        found, leading = [*self.records[kind].signature], self._leading_to(kind)
        found.append(Like(f"[/#:]({names})/" if nested else f"[/#:]{prefix}[^/]+$"))
        for slot in self.doubles(kind):
            use = slot.incoming[0]
            if nested:
                found.append(
                    Not((Has(use.way.back), Like(self._minted(slot) or slot.pattern or "")))
                )
            is_keyed = slot.shared and use.rule.key and use.rule.namespace != kind.namespace
            if is_keyed and use.way not in leading:
                found.append(Not((Has(use.way.back),)))
        return tuple(dict.fromkeys(found))

    def _leading_to(self, kind: Kind) -> set[Way]:
        return {use.way for use in self._links_to[kind]} | {
            w.back for w in self.records[kind].links
        }

    def _minted(self, slot: Slot) -> str | None:
        """A pattern for all the IRIs in a slot, if they are made from owners or names."""
        rule = slot.incoming[0].rule
        if not slot.shared:
            return slot.pattern
        is_term = any(self.ontology.is_a(c, top) for c in slot.classes for top in ("E55", "E32"))
        return None if rule.key or rule.iri or is_term else f"[0-9a-f]{{12}}$|{slot.pattern}"

    def _leads(self, rule: Rule, kind: Kind) -> bool:
        if rule.kinds or rule.step is None:
            return kind.name in rule.kinds
        return all(self.ontology.fits(kind.classes, cls.iri) for cls in rule.step.classes)

    def _share(self) -> None:
        """Let slots whose nodes may be one and the same have all that is said of any of them."""
        pools: dict[str, list[Slot]] = defaultdict(list)
        for slot in self.slots:
            for name in self._pools(slot):
                pools[name].append(slot)
        for slots in pools.values():
            nodes = [slot for slot in slots if slot.kind is None]
            _mix(slots, nodes)
            for record in (slot for slot in slots if slot.kind):
                # Two records are one only if they merge. A keyed node may be any record.
                merging = [s for s in slots if s.kind and s.kind.merge and s is not record]
                _mix([record], merging)
                _mix(nodes, [record])

    def _pools(self, slot: Slot) -> Iterator[str]:
        if slot.kind:
            yield "key " + self.prefix(slot.kind.classes, slot.kind.namespace)
        elif slot.shared and (rule := slot.incoming[0].rule).step:
            family = self.prefix(rule.step.classes, "-").removesuffix("-/")
            yield "name " + (family or rule.step.classes[0].code)
            if rule.iri:
                yield "iri"
            if rule.key and (rule.namespace or family):
                yield "key " + self.prefix(rule.step.classes, rule.namespace or self.mapping.name)

    def _leftovers(self, kind: Kind, record: Slot) -> None:
        """A text that no parser or rule could read may be kept as a note, typed with its field."""
        prop, cls = self.ontology.prop, self.ontology.cls
        types = None if self.mapping.keep_unmapped else _unreadable(kind)
        note = Slot(many=True, classes={cls("PC3")}, labels=None, pattern="/note-[0-9a-f]{10}$")
        typed = Slot(shared=True, pooled=True, classes={cls("E55")}, labels=types)
        typed.sure.append((Is(cls("E55")),))
        to_type, to_text = Way(prop("P3.1")), Way(prop("P03"))
        note.sure.append((Is(cls("PC3")), Has(to_text), Has(to_type, typed.sure[0])))
        link(kind.body, Way(prop("P3")), Slot(many=True, sure=[()]), record)
        link(kind.body, Way(prop("P01i")), note, record)
        link(kind.body, to_text, Slot(sure=[()]), note)
        link(kind.body, to_type, typed, note)


def _mix(takers: list[Slot], givers: list[Slot]) -> None:
    classes = set[Class]().union(*(slot.classes for slot in givers))
    ways = {way for slot in givers for way in slot.links}
    ways |= {way.back for way in {use.way for slot in givers for use in slot.incoming}}
    for slot in takers:
        slot.classes |= classes
        slot.open |= ways


def _overlap(subject: Slot) -> None:
    """Rules with different selectors may find one field, and then they describe one node."""
    below = (slot for way in subject.links for slot in subject.below(way))
    owned = [slot for slot in dict.fromkeys(below) if slot.samples]
    for slot in owned:
        found = re.compile(slot.pattern or "").search
        for other in owned:
            if other is not slot and any(map(found, other.samples)):
                slot.overlaps.add(other)
                other.overlaps.add(slot)
    for slot in owned:
        _mix([slot], list(slot.overlaps))


def _makes_nodes(slot: Slot) -> bool:
    """Whether it is more than a literal, or a second way to the nodes of another slot."""
    return any(isinstance(claim, Is) for claims in slot.sure for claim in claims)


def _unreadable(kind: Kind) -> set[str]:
    """The fields that only a parser reads, and that it may fail on."""
    parsed, whole = set(), set()
    for rule in kind.body.walk():
        if values := rule.values:
            names = {fold(selector.text) for selector in values.selectors}
            if values.parser not in (None, "text", "date"):
                parsed |= names
            elif rule.step and not (values.derived or rule.conditions):
                whole |= names
    return parsed - whole
