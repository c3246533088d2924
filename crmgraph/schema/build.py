"""Following a mapping's rules as the engine would, with no record, to find its slots.

It must agree with engine/compiler.py on when a rule says something, and on which rules meet on
one node. tests/wayback/test_shapes_random.py holds the two against each other.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from crmgraph.language import iris
from crmgraph.language.iri_patterns import DIGEST, ORDINAL, Salt, fixed, of_fields, samples
from crmgraph.language.meaning import (
    certain,
    is_picked,
    live,
    multiplies,
    refers,
    stands_alone,
)
from crmgraph.language.model import Kind, Rule, Step, Values, slug
from crmgraph.language.selectors import plain
from crmgraph.ontology import Class
from crmgraph.records import fold
from crmgraph.schema.claims import Called, Claims, Has, Is, Way, either, together
from crmgraph.schema.node_shape import Branch, Choice, Slot, Use

if TYPE_CHECKING:
    from crmgraph.language import Mapping


@dataclass(frozen=True, kw_only=True)
class _At:
    slot: Slot
    trail: tuple[Rule, ...] = ()
    repeated: bool = False  # a rule here may run more than once for one node of the slot
    merging: bool = False  # several rows or values describe one node, and so all that it owns
    always: bool = True
    branch: Branch = ()
    salt: tuple[Salt, ...] = ()  # what the engine would add to the IRI of a node made here
    source: tuple[object, ...] = ()  # equal where `$` is sure to be the same text
    value: Values | None = None  # what last fetched or changed `$`
    controlled: bool = False  # `$` comes from the mapping, and may be a listed term


class Forecast:
    """Walks the rules of a mapping. Each method returns what is sure if its rule said something."""

    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._ontology = mapping.ontology
        self._made: dict[tuple[Slot, object], Slot] = {}

    def record(self, kind: Kind) -> Slot:
        slot = Slot(kind=kind, labels=None)
        at = _At(slot=slot, repeated=kind.merge, merging=kind.merge)
        body = _copy(kind.body)
        slot.sure.append((*self._classes(kind.classes, slot), *self._body(body, at, made=True)))
        return slot

    def _rule(self, rule: Rule, at: _At) -> Claims:
        at = replace(at, trail=(*at.trail, rule))
        if rule.one_of:
            return self._choice(rule, at)
        at = _entered(rule, at, self._mapping.layout.aliases)
        if rule.step is None:
            classes = self._classes(rule.also, at.slot)
            return (*classes, *self._body(rule, at, made=stands_alone(rule)))
        slot = self._slot(rule, rule.step, at)
        way = Way(rule.step.prop, rule.step.reverse)
        link(rule, way, slot, at.slot, at)
        for iri in self._ontology.with_crm(rule.step.prop):
            if iri != way.prop.iri:
                above = Way(self._ontology.prop(iri), way.reverse)
                link(rule, above, slot, at.slot, replace(at, trail=()))
        is_node = not (rule.step.literal or refers(rule))
        said = self._node(rule, rule.step, slot, at) if is_node else ()
        if not is_node:
            slot.sure.append(())
        return (Has(way, said), *self._qualified(rule, rule.step, slot, at))

    def _classes(self, classes: tuple[Class, ...], slot: Slot) -> Claims:
        slot.classes.update(map(self._ontology.cls, self._ontology.with_crm(*classes)))
        return tuple(map(Is, classes))

    def _choice(self, rule: Rule, at: _At) -> Claims:
        at = replace(at, always=False)
        options = tuple(
            self._rule(one, at if at.repeated else replace(at, branch=(*at.branch, (rule, number))))
            for number, one in enumerate(rule.one_of)
        )
        if not at.repeated:
            at.slot.choices.append(Choice(rule, options))
        return either(options, choice=True)

    def _body(self, rule: Rule, at: _At, *, made: bool) -> Claims:
        required = live(rule.required)
        bound = [child for child in rule.rules if child in required or certain(child, at.value)]
        said = {
            child: self._rule(child, replace(at, always=at.always and child in bound))
            for child in rule.rules
        }
        sure = together(said[child] for child in bound)
        if required and len(sure) > 1:
            at.slot.groups.append((rule, sure))
        if required or made:
            return sure
        return together([sure, either(said[child] for child in live(rule.optional))])

    def _slot(self, rule: Rule, step: Step, at: _At) -> Slot:
        values = rule.values
        if refers(rule):
            classes = set(self._ontology.classes)
            return Slot(many=at.repeated, shared=True, pooled=True, classes=classes, labels=None)
        if rule.shared:
            same = values is not None and values.constant is not None and not multiplies(rule)
            many = at.repeated and not (same and not rule.key and not rule.iri)
            return Slot(many=many, shared=True, pattern=f"/{step.segment}([-/][^/]*)?$")
        if step.literal:
            many = at.repeated and not (values and values.constant and not multiplies(rule))
            key = (step.prop, at.source, rule.lang)
            return self._once(at.slot, key, many=many)
        if rule.key:
            slot = self._once(at.slot, (step.segment, "key"), many=at.repeated)
            slot.many |= bool(slot.incoming)
            slot.pattern = f"/{step.segment}([-/][^/]*)?$"
            return slot
        salted = _salted(rule, step)
        return self._owned(at, step.segment, at.salt if salted else (), salted and at.repeated)

    def _owned(self, at: _At, name: str, salt: tuple[Salt, ...], many: bool) -> Slot:
        salt = salt[1:] if salt[:1] == (fixed(f"-{name}"),) else salt
        slot = self._once(at.slot, name + "".join(part.key for part in salt), many=many)
        pattern = f"/{name}{''.join(part.pattern for part in salt)}$"
        if pattern not in (slot.pattern or ""):
            slot.pattern = f"{slot.pattern}|{pattern}" if slot.pattern else pattern
        slot.samples |= samples([fixed(f"/{name}"), *salt])
        return slot

    def _once(self, subject: Slot, key: object, *, many: bool) -> Slot:
        slot = self._made.setdefault((subject, key), Slot(pooled=subject.pooled or subject.shared))
        slot.many |= many
        return slot

    def _node(self, rule: Rule, step: Step, slot: Slot, at: _At) -> Claims:
        classes = self._classes(step.classes, slot)
        labels = _labels(rule, self._mapping.terms)
        slot.labels = None if labels is None or slot.labels is None else slot.labels | labels
        slot.terms |= bool(rule.iri) or at.controlled or not rule.values
        if rule.is_date:
            codes = ("P3", "P79", "P80", "P82a", "P82b")
            slot.open.update(Way(self._ontology.prop(code)) for code in codes)
        anew = _salted(rule, step) or rule.shared
        merging = at.merging or rule.shared or (at.repeated and bool(rule.key))
        repeated = merging or (at.repeated and not anew)
        inner = replace(at, slot=slot, repeated=repeated, merging=merging, always=True)
        inner = replace(inner, salt=() if anew else at.salt)
        made = rule.values is not None or stands_alone(rule) or is_picked(rule)
        said = (*classes, *self._name(rule, step), *self._body(rule, inner, made=made))
        slot.sure.append(said)
        return said

    def _name(self, rule: Rule, step: Step) -> Claims:
        values = rule.values
        is_shared = rule.shared and rule.reach == "base"
        if values is None or values.constant is None or not is_shared or multiplies(rule):
            return ()
        unchanged = not (values.extract or values.parser not in (None, "text"))
        if not unchanged or rule.label or rule.key or rule.iri or rule.lang:
            return ()
        row = values.lookup.rows.get(plain(values.constant), {}) if values.lookup else {}
        text = row.get("text", values.constant)
        is_term = any(self._ontology.is_a(c, top) for c in step.classes for top in ("E55", "E32"))
        identity = plain(row.get("identity") or text)
        return (Called(text, self._mapping.terms.get(identity) if is_term else None),)

    def _qualified(self, rule: Rule, step: Step, target: Slot, at: _At) -> Claims:
        """The link again, as a node of its property class."""
        found = self._ontology.property_class(step.prop) if rule.qualifiers else None
        if found is None:
            return ()
        forward = (step.prop.iri == found[0].represents) != step.reverse
        codes = ("P01i", "P03" if step.literal else "P02") if forward else ("P02i", "P01")
        there, onward = (Way(self._ontology.prop(code)) for code in codes)
        name = "role" if step.prop.code == "P14" else slug(f"{found[0].code} {step.segment}")
        slot = self._owned(at, step.segment if step.literal else name, at.salt, at.repeated)
        slot.classes.add(found[0])
        slot.labels = None
        inner = replace(at, slot=slot, repeated=at.merging, always=False, salt=())
        is_sure = any(certain(one, at.value) for one in rule.qualifiers)
        link(rule, there, slot, at.slot, replace(at, always=at.always and is_sure), sure=is_sure)
        # The target has a slot of its own here, since one such node has only one.
        again = self._once(slot, at.source if step.literal else target, many=at.merging)
        again.sure.append(())
        again.classes, again.labels, again.pooled = target.classes, None, True
        link(rule, onward, again, slot, inner)
        said = {one: self._rule(one, inner) for one in rule.qualifiers}
        sure = together(said[one] for one in rule.qualifiers if certain(one, at.value))
        slot.sure.append((Is(found[0]), Has(onward), *(sure or either(said.values()))))
        return (Has(there, slot.sure[-1]),) if sure else ()


def link(
    rule: Rule,
    way: Way,
    slot: Slot,
    subject: Slot,
    at: _At | None = None,
    *,
    sure: bool | None = None,
) -> None:
    """Join two slots. `sure` is given for a node of a property class: is it always made?"""
    at = at or _At(slot=subject, always=False)
    use = Use(
        rule=rule,
        way=way,
        subject=subject,
        slot=slot,
        trail=at.trail,
        branch=at.branch,
        always=at.always,
        twin=sure is not None,
        certain=sure is not False,
        number=sum(map(len, subject.links.values())),
    )
    subject.links.setdefault(way, []).append(use)
    subject.twins.update({rule: use} if use.twin else {})
    slot.incoming.append(use)
    slot.open.add(way.back)


def _copy(rule: Rule) -> Rule:
    """A tree in which no rule stands twice. A mapping reuses those that read the same."""
    return replace(
        rule,
        required=tuple(map(_copy, rule.required)),
        optional=tuple(map(_copy, rule.optional)),
        one_of=tuple(map(_copy, rule.one_of)),
        qualifiers=tuple(map(_copy, rule.qualifiers)),
    )


def _entered(rule: Rule, at: _At, aliases: dict[str, str]) -> _At:
    """Inside the loops over a rule's groups and values."""
    salt, source, values = at.salt, at.source, rule.values
    if rule.each:
        salt += () if rule.kinds else (*of_fields(rule.each, aliases), DIGEST)
        source += (rule.each,)
    if values is not None:
        if values.constant is not None and not values.split:
            salt += (fixed(iris.salt_of(values.constant)),)
        elif not values.selectors:
            texts = [str(one) for one in values.template] or [values.constant or ""]
            salt += (fixed(iris.salt_of(str(texts))), DIGEST)
        elif not values.passed_on:
            salt += (*of_fields(values.selectors, aliases), DIGEST)
        elif at.merging:
            salt += (DIGEST,)
        if values.extract:
            salt += (fixed(iris.salt_of(values.extract)),)
        if values.parser and multiplies(rule):
            salt += (ORDINAL,)
        if values.derived or not values.passed_on:
            from_mapping = values.constant is not None or values.lookup is not None
            is_part = any(selector.start == "value" for selector in values.selectors)
            at = replace(at, value=values, controlled=from_mapping or is_part)
            source += (replace(values, strict=False),)
    repeated = at.repeated or multiplies(rule) or (at.slot.many and _reads_around(rule))
    return replace(at, salt=salt, source=source, repeated=repeated)


def _reads_around(rule: Rule) -> bool:
    """Groups with the same content make one node, yet their places and parents may differ."""
    hops = (hop for selector in rule.selectors() for hop in selector.hops)
    return any(hop.names[0] == ".." or hop.names[0].endswith("()") for hop in hops)


def _salted(rule: Rule, step: Step) -> bool:
    """Whether each value or group gets a node of its own."""
    own = bool(rule.values or rule.each) or not (step.single or step.name)
    return own and not (rule.is_date and step.single)


def _labels(rule: Rule, terms: dict[str, str]) -> set[str] | None:
    """All the texts that a rule's nodes can be labelled with, if they can be known."""
    values = rule.values
    if values is None or rule.label or rule.key or rule.iri or values.extract or values.split:
        return None
    if values.parser not in (None, "text") or (values.keep_unlisted and values.constant is None):
        return None
    rows = values.lookup.rows if values.lookup else {}
    texts = list(rows) if values.constant is None else [values.constant]
    texts = [rows.get(plain(text), {}).get("text", text) for text in texts]
    return {*map(fold, texts), *filter(None, (terms.get(plain(text)) for text in texts))} or None
